//! The choices of the continuous surface layer. [`gem`](super::gem) has a function for each.

use super::integrals::{Span, integrate};
use super::layer::{Ambient, Closure, Layer, Profiles};
use super::obukhov::{Limits, Solution};
use super::parameters::Parameters;
use super::roughness::{Lengths, Roughness};
use super::screen::Reading;
use super::tile::Results;
use crate::column::air::Air;
use crate::column::constants::Constants;
use crate::column::ground::Fluxes;
use crate::simd::{Lane, Mask, Vector};

/// Similarity holds in stable air up to about this z/L, and is not extrapolated further.
const MOST_ZETA: f64 = 2.0;

/// An instrument above a very low level sees at most this multiple of its wind, this difference (K) from its
/// potential temperature, and at least this share of its humidity.
const MOST_WIND: f64 = 5.0;
const MOST_DIFFERENCE: f64 = 5.0;
const LEAST_HUMIDITY: f64 = 0.5;

/// The share of land that counts.
#[inline(always)]
pub fn land_fraction<V: Vector>(given: Lane<V>) -> Lane<V> {
    given
}

/// The lengths (m) that are added to the heights: the `current` roughness.
#[inline(always)]
pub fn origins<V: Vector>(_: &Roughness<V>, current: Lengths<V>) -> Lengths<V> {
    current
}

/// The profiles from which the limiter takes its wind: those at its `ceiling` on ℓ (m⁻¹).
#[inline(always)]
pub fn profiles_at_limit<V: Vector>(
    layer: &Layer<V>,
    (spans, neutral): (&[Span<V>; 2], &Profiles<V>),
    ceiling: Lane<V>,
    wanted: Mask<V>,
) -> Profiles<V> {
    if layer.is_coupled() || layer.has_flux() {
        layer.consistent(ceiling, Closure::Buoyancy, neutral, wanted)
    } else {
        layer.profiles_from_guess(spans, ceiling, Closure::Buoyancy, neutral.ustar, wanted)
    }
}

/// The buoyancy (m s⁻²) and the limits of the search for ℓ, as they are.
#[inline(always)]
pub fn clip_search<V: Vector>(
    _: &Layer<V>,
    _wind: Lane<V>,
    _banded: Mask<V>,
    buoyancy: Lane<V>,
    limits: Limits<V>,
) -> (Lane<V>, Limits<V>) {
    (buoyancy, limits)
}

/// Gives a `layer` over water its least wind and its gusts. A given friction velocity already holds them.
#[inline(always)]
pub fn stir_water<V: Vector>(layer: &mut Layer<V>) {
    let water = &layer.air.parameters.water;
    if layer.ustar.is_none() {
        layer.speed = layer.speed.max(water.least_wind);
        layer.has_gusts = water.gust_factor > 0.0;
    }
}

/// The density (kg m⁻³) in the fluxes over water, which is that over land.
#[inline(always)]
pub fn density_over_water<V: Vector>(
    layer: &Layer<V>,
    _: &Solution<V>,
    _depth: Lane<V>,
    _speed: Lane<V>,
) -> Lane<V> {
    layer.air.density
}

/// Water absorbs as much of the longwave radiation as its `emissivity` says (Kirchhoff's law).
pub fn longwave_absorptivity(emissivity: f64) -> f64 {
    emissivity
}

/// The sunlight (W m⁻²) that enters the water.
#[inline(always)]
pub fn sunlight_in_water<V: Vector>(downward: Lane<V>, albedo: Lane<V>) -> Lane<V> {
    (1.0 - albedo) * downward
}

/// What a cooling surface adds to the `mixing` of a warm layer, for its `convective` factor 1/Φ.
#[inline(always)]
pub fn overturning<V: Vector>(mixing: Lane<V>, convective: Lane<V>) -> Lane<V> {
    mixing * (convective - 1.0)
}

/// The mean ℓ (m⁻¹) of two `tiles` with these `shares`. Weighted by u*³ it follows the mean buoyancy flux;
/// by area, a calm stable sliver would rule it.
#[inline(always)]
pub fn mean_inv_obukhov<V: Vector>(
    [one, other]: &[Fluxes<Lane<V>>; 2],
    shares: [Lane<V>; 2],
) -> Lane<V> {
    let per_largest = 1.0 / one.ustar.max(other.ustar).nonzero();
    let weights = [
        shares[0] * (one.ustar * per_largest).cubed(),
        shares[1] * (other.ustar * per_largest).cubed(),
    ];
    (weights[0] * one.inv_obukhov + weights[1] * other.inv_obukhov)
        / (weights[0] + weights[1]).nonzero()
}

/// F_m and F_h over the `spans` up to the instruments' `heights` (m), from those `found` at the solution's ℓ.
/// Over the lowest level, they rise as in the most stable air in which similarity holds.
#[inline(always)]
pub fn screen_integrals<V: Vector>(
    layer: &Layer<V>,
    solution: &Solution<V>,
    depth: Lane<V>,
    (spans, heights): (&[Span<V>; 2], [f64; 2]),
    mut found: [Lane<V>; 2],
) -> [Lane<V>; 2] {
    let Ambient { parameters, z_wind, z_scalar, .. } = *layer.air;
    let Solution { inv_obukhov, profiles, .. } = *solution;
    let most = MOST_ZETA / heights[0].max(heights[1]);
    let is_above = [z_wind.lt(heights[0]), z_scalar.lt(heights[1])];
    let too_stable = layer.present & inv_obukhov.gt(most) & (is_above[0] | is_above[1]);
    if too_stable.any() {
        let most = depth.constant(most);
        let high = integrate(parameters, spans, most, depth, too_stable);
        let low = integrate(parameters, &layer.spans(profiles.lengths), most, depth, too_stable);
        for (index, at_level) in
            [profiles.momentum.value, profiles.heat.value].into_iter().enumerate()
        {
            let extrapolated = at_level + (high[index].value - low[index].value);
            found[index] = (too_stable & is_above[index]).select(extrapolated, found[index]);
        }
    }
    found
}

/// Keeps a `reading` near the lowest level's `air`, if the screen's `height` (m) lies over it.
#[inline(always)]
pub fn bound_reading<V: Vector>(air: &Ambient<V>, height: f64, reading: Reading<V>) -> Reading<V> {
    let (Reading { scale, warmer, q }, is_above) = (reading, air.z_scalar.lt(height));
    Reading {
        scale: scale.min(MOST_WIND),
        warmer: is_above.select(warmer.clamp(-MOST_DIFFERENCE, MOST_DIFFERENCE), warmer),
        q: is_above.select(q.max(LEAST_HUMIDITY * air.q), q),
    }
}

/// The wind (m s⁻¹) that screen values scale.
#[inline(always)]
pub fn wind_to_scale<V: Vector>(air: &Ambient<V>, _speed: Lane<V>) -> [Lane<V>; 2] {
    [air.u, air.v]
}

/// The last step of the mean screen values, at `p_surface` (Pa).
#[inline(always)]
pub fn settle_screen<V: Vector>(
    results: &mut Results<V>,
    p_surface: Lane<V>,
    constants: &Constants,
) {
    results.limit_screen_humidity(p_surface, constants);
}

/// The screen values of a whole column of `air`.
#[inline(always)]
pub fn screen_in_column<V: Vector>(
    results: &mut Results<V>,
    air: &Air<&[Lane<V>]>,
    parameters: &Parameters,
    constants: &Constants,
) {
    results.read_screen_from_levels(air, parameters, constants);
}
