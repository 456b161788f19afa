//! What GEM's surface layer does differently. Its numbers need each of these.

use super::layer::{Ambient, Closure, Layer, Profiles};
use super::roughness::{Lengths, Roughness};
use crate::simd::{Lane, Mask, Vector};

/// The least |ℓ| (m⁻¹).
pub const LEAST_INV_OBUKHOV: f64 = 1e-5;

/// Over water the fluxes take the density at this height (m).
pub const DENSITY_HEIGHT: f64 = 1.5;

/// The buoyancy (m s⁻²) that gives a bulk Richardson number between 1e-5 and 1e5 in magnitude. The
/// upper clip ends free convection in calm air. `banded` lanes get just enough to count as stable.
#[inline(always)]
pub fn clip_buoyancy<V: Vector>(
    air: &Ambient<V>,
    buoyancy: Lane<V>,
    wind: Lane<V>,
    banded: Mask<V>,
) -> Lane<V> {
    let unit = wind.squared() * air.z_scalar / air.z_wind.squared();
    let magnitude = buoyancy.abs().clamp(banded.select(1e-12, 1e-5) * unit, 1e5 * unit);
    buoyancy.lt(0.0).select(-magnitude, magnitude)
}

/// The lengths that are added to the heights: those passed in, whatever a coupled rule makes of them.
#[inline(always)]
pub fn origins<V: Vector>(roughness: &Roughness<V>, current: Lengths<V>) -> Lengths<V> {
    match *roughness {
        Roughness::Coupled { given, .. } => given,
        _ => current,
    }
}

/// The profiles from which the limiter takes its wind: with the roughness passed in, and the depth
/// of the neutral friction velocity. The root is then not quite the limit.
#[inline(always)]
pub fn profiles_at_limit<V: Vector>(
    layer: &Layer<V>,
    neutral: &Profiles<V>,
    inv_obukhov: Lane<V>,
    wanted: Mask<V>,
) -> Profiles<V> {
    let spans = layer.spans(origins(&layer.roughness, neutral.lengths));
    let ustar = layer.air.constants.von_karman * layer.speed / spans[0].neutral;
    layer.profiles_from_guess(&spans, inv_obukhov, Closure::Buoyancy, ustar, wanted)
}

/// The wind (m s⁻¹) that screen values scale: of the floored `speed`, and along x if there is none.
#[inline(always)]
pub fn floored_wind<V: Vector>(air: &Ambient<V>, speed: Lane<V>) -> [Lane<V>; 2] {
    if speed.gt(air.parameters.least_wind).all() {
        return [air.u, air.v];
    }
    let actual = (air.u.squared() + air.v.squared()).sqrt();
    let (calm, factor) = (actual.eq(0.0), speed / actual.nonzero());
    [calm.select(speed, air.u * factor), (air.v * factor).only(!calm)]
}

/// Slivers of land or of water count as none.
#[inline(always)]
pub fn land_fraction<V: Vector>(fraction: Lane<V>) -> Lane<V> {
    fraction.gt(0.999).select(1.0, fraction.only(fraction.ge(0.001)))
}
