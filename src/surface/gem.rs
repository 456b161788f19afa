//! What GEM's surface layer does in place of each of the [`continuous`] one's choices. Its numbers need
//! every one.

use super::continuous;
use super::integrals::Span;
use super::layer::{Ambient, Closure, Layer, Profiles};
use super::obukhov::{Limits, Solution};
use super::parameters::Parameters;
use super::roughness::{Lengths, Roughness};
use super::screen::{Reading, Screen};
use super::tile::Results;
use crate::column::air::Air;
use crate::column::constants::Constants;
use crate::column::ground::{Fluxes, surface_density};
use crate::simd::{Lane, Mask, Vector};

/// The least |ℓ| (m⁻¹).
const LEAST_INV_OBUKHOV: f64 = 1e-5;

/// Over water the fluxes take the density at this height (m).
const DENSITY_HEIGHT: f64 = 1.5;

/// Slivers of land or of water count as none.
#[inline(always)]
pub fn land_fraction<V: Vector>(given: Lane<V>) -> Lane<V> {
    given.gt(0.999).select(1.0, given.only(given.ge(0.001)))
}

/// The lengths that are added to the heights are those passed in, whatever a coupled rule makes of them.
#[inline(always)]
pub fn origins<V: Vector>(roughness: &Roughness<V>, current: Lengths<V>) -> Lengths<V> {
    match *roughness {
        Roughness::Coupled { given, .. } => given,
        _ => current,
    }
}

/// The limiter takes the roughness passed in, and the depth of the neutral friction velocity. The root is then
/// not quite the limit. GEM has no prescribed fluxes, so with those it has no quirk either.
#[inline(always)]
pub fn profiles_at_limit<V: Vector>(
    layer: &Layer<V>,
    (spans, neutral): (&[Span<V>; 2], &Profiles<V>),
    ceiling: Lane<V>,
    wanted: Mask<V>,
) -> Profiles<V> {
    if layer.has_flux() {
        return continuous::profiles_at_limit(layer, (spans, neutral), ceiling, wanted);
    }
    let spans = layer.spans(origins(&layer.roughness, neutral.lengths));
    let ustar = layer.air.constants.von_karman * layer.speed / spans[0].neutral;
    layer.profiles_from_guess(&spans, ceiling, Closure::Buoyancy, ustar, wanted)
}

/// The `buoyancy` (m s⁻²) gives a bulk Richardson number between 1e-5 and 1e5 in magnitude, which ends free
/// convection in calm air. `banded` lanes get just enough to count as stable. The limiter only sets the `wind`.
#[inline(always)]
pub fn clip_search<V: Vector>(
    layer: &Layer<V>,
    wind: Lane<V>,
    banded: Mask<V>,
    buoyancy: Lane<V>,
    limits: Limits<V>,
) -> (Lane<V>, Limits<V>) {
    if layer.has_flux() {
        return (buoyancy, limits);
    }
    let unit = wind.squared() * layer.air.z_scalar / layer.air.z_wind.squared();
    let magnitude = buoyancy.abs().clamp(banded.select(1e-12, 1e-5) * unit, 1e5 * unit);
    let limits = Limits { least: wind.constant(LEAST_INV_OBUKHOV), ..Limits::none(wind) };
    (buoyancy.lt(0.0).select(-magnitude, magnitude), limits)
}

/// There are no gusts.
#[inline(always)]
pub fn stir_water<V: Vector>(_: &mut Layer<V>) {}

/// The density (kg m⁻³) over water is that of the screen's air.
#[inline(always)]
pub fn density_over_water<V: Vector>(
    layer: &Layer<V>,
    solution: &Solution<V>,
    depth: Lane<V>,
    speed: Lane<V>,
) -> Lane<V> {
    if layer.has_flux() {
        return layer.air.density;
    }
    let screen = Screen::new(layer, solution, depth, speed, [DENSITY_HEIGHT; 2]);
    surface_density(layer.air.p_surface, screen.t, screen.q, layer.air.constants)
}

/// Water absorbs all longwave radiation, although it does not emit as a black body.
pub fn longwave_absorptivity(_emissivity: f64) -> f64 {
    1.0
}

/// The warm layer ignores the albedo.
#[inline(always)]
pub fn sunlight_in_water<V: Vector>(downward: Lane<V>, _albedo: Lane<V>) -> Lane<V> {
    downward
}

/// A warm layer does not overturn, so no night removes it.
#[inline(always)]
pub fn overturning<V: Vector>(mixing: Lane<V>, _convective: Lane<V>) -> Lane<V> {
    mixing.constant(0.0)
}

/// ℓ (m⁻¹) is a mean by area.
#[inline(always)]
pub fn mean_inv_obukhov<V: Vector>(
    [one, other]: &[Fluxes<Lane<V>>; 2],
    shares: [Lane<V>; 2],
) -> Lane<V> {
    shares[0] * one.inv_obukhov + shares[1] * other.inv_obukhov
}

/// Profiles are extrapolated however stable the air.
#[inline(always)]
pub fn screen_integrals<V: Vector>(
    _: &Layer<V>,
    _: &Solution<V>,
    _depth: Lane<V>,
    _: (&[Span<V>; 2], [f64; 2]),
    found: [Lane<V>; 2],
) -> [Lane<V>; 2] {
    found
}

/// A reading has no bounds.
#[inline(always)]
pub fn bound_reading<V: Vector>(_: &Ambient<V>, _height: f64, reading: Reading<V>) -> Reading<V> {
    reading
}

/// Screen values scale a wind (m s⁻¹) of the floored `speed`, along x if there is none.
#[inline(always)]
pub fn wind_to_scale<V: Vector>(air: &Ambient<V>, speed: Lane<V>) -> [Lane<V>; 2] {
    if speed.gt(air.parameters.least_wind).all() {
        return [air.u, air.v];
    }
    let actual = (air.u.squared() + air.v.squared()).sqrt();
    let (calm, factor) = (actual.eq(0.0), speed / actual.nonzero());
    [calm.select(speed, air.u * factor), (air.v * factor).only(!calm)]
}

/// The screen may be supersaturated.
#[inline(always)]
pub fn settle_screen<V: Vector>(_: &mut Results<V>, _p_surface: Lane<V>, _: &Constants) {}

/// It knows only the lowest level.
#[inline(always)]
pub fn screen_in_column<V: Vector>(
    _: &mut Results<V>,
    _: &Air<&[Lane<V>]>,
    _: &Parameters,
    _: &Constants,
) {
}
