//! Turbulent orographic form drag (Beljaars et al. 2004).

use super::columns::DragColumns;
use super::form_law::Law;
use super::gem;
use super::lott_miller::ifs;
use super::parameters::Scheme;
use crate::column::profile::{Work, level_or};
use crate::simd::{Lane, Vector};

/// The implicit rate c (s⁻¹) in ∂u/∂t = −c u, up to the layer that it returns.
#[inline(always)]
pub fn rate<V: Vector>(columns: &DragColumns<V>, rate: &mut [Lane<V>], mut work: Work<V>) -> usize {
    let DragColumns { air, parameters, .. } = columns;
    let stddev = columns.terrain.sso_stddev_filtered[0];
    let multiplier = level_or(columns.multipliers.form_multiplier, 0, stddev.constant(1.0));
    let zero = stddev.constant(0.0);
    let (law, origin) = match parameters.scheme {
        Scheme::Ifs => (ifs::FORM_DRAG, zero),
        Scheme::Gem => (gem::FORM_DRAG, columns.ground.z0m[0]),
        _ => (Law::PUBLISHED, zero),
    };
    let strength = law.spectrum * parameters.form_coefficient * multiplier * stddev.squared();
    let rough = strength.gt(0.0);
    let per_decay_height = 1.0 / parameters.form_decay_height;

    let (z, mut top) = (air.z_full, rate.len());
    while top > 0 && (rough & z[top - 1].le(parameters.form_ceiling)).any() {
        top -= 1;
    }
    // c = strength |u| f(z),    ln f = exponent ln z − (z/z₀)^1.5
    // Two short loops overlap their roots and polynomials. With AVX2 that saves 4 to 11 % of the call.
    let log_profile = work.layers();
    for (log_profile, &z) in log_profile[top..].iter_mut().zip(&z[top..]) {
        let scaled = (z + origin) * per_decay_height;
        *log_profile = (z + origin).ln().mul_add(law.exponent, -scaled * scaled.sqrt());
    }
    for k in top..rate.len() {
        let speed = air.u[k].mul_add(air.u[k], air.v[k].squared()).sqrt().max(law.least_speed);
        let acts = rough & z[k].le(parameters.form_ceiling);
        rate[k] = (strength * speed * log_profile[k].exp()).only(acts);
    }
    top
}
