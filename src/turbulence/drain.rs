//! Keeps a given flux from taking more than a layer holds.
//!
//! Diffusion alone makes no new minimum, but a flux that does not answer to the air can: one that is
//! prescribed at the surface, or a non-local one. Only fluxes are cut, so every budget still closes.

use crate::simd::{Lane, Mask, Real, Vector};

/// Cuts the upward `flux` at interfaces so that no layer loses more than its `reserve`, which is in the
/// same units and not negative. Only the `exposed` lanes can change; it returns those that did.
#[inline(always)]
pub fn limit<V: Vector>(
    flux: &mut [Lane<V>],
    exposed: Mask<V>,
    reserve: impl Fn(usize) -> Lane<V>,
) -> Mask<V> {
    let (levels, mut is_short) = (flux.len() - 1, Mask::uniform(flux[0], false));
    if !exposed.any() {
        return is_short;
    }
    for k in 0..levels {
        is_short |= (flux[k] - flux[k + 1]).gt(reserve(k));
    }
    is_short &= exposed;
    if !is_short.any() {
        return is_short;
    }
    // What is left over keeps the host's own rounding from crossing the limit.
    let usable = 1.0 - V::Real::either(1e-5, 1e-12);
    // Upward fluxes from the ground up, and then downward ones from the top, so that each layer's inflow is
    // final before its outflow is cut.
    for k in (1..levels).rev() {
        let most = usable * reserve(k) + flux[k + 1].max(0.0);
        flux[k] = is_short.select(flux[k].min(most), flux[k]);
    }
    for k in 0..levels {
        let least = (flux[k] - usable * reserve(k)).min(0.0);
        flux[k + 1] = is_short.select(flux[k + 1].max(least), flux[k + 1]);
    }
    is_short
}

/// Where a tracer's `values` are those of a concentration: nowhere more negative than advection leaves one.
#[inline(always)]
pub fn is_concentration<V: Vector>(values: &[Lane<V>]) -> Mask<V> {
    const UNDERSHOOT: f64 = 0.01;
    let (mut least, mut most) = (values[0], values[0]);
    for &value in values {
        (least, most) = (least.min(value), most.max(value));
    }
    least.ge(-UNDERSHOOT * most.max(0.0))
}
