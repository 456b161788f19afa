//! The Obukhov length L of a tile, as ℓ = 1/L, and the limiter that raises the wind to keep it long.

mod equation;
mod search;

pub use search::{Limits, Solution};

use super::layer::{Ambient, Closure, Layer};
use super::parameters::by_scheme;
use crate::simd::{Mask, Vector, outlined};
use equation::Equation;
use search::find_root;

/// Solves a tile in the lanes that have it.
#[inline(always)]
pub fn solve<V: Vector>(layer: &Layer<V>) -> Solution<V> {
    outlined!(layer.speed, {
        let Ambient { parameters, constants, .. } = *layer.air;
        let (zero, by_wind) = (layer.speed.constant(0.0), Closure::Wind(layer.speed));
        let nowhere = Mask::uniform(zero, false);
        let guess = layer.ustar.unwrap_or(0.035 * layer.speed);
        let spans = layer.spans(layer.roughness.at(guess, parameters, constants));
        let mut neutral = layer.profiles_from_guess(&spans, zero, by_wind, guess, nowhere);
        if layer.is_coupled() && layer.has_flux() {
            // Heat and moisture may pull against each other, and then the roughness picks the sign.
            neutral = layer.consistent(zero, by_wind, &neutral, layer.present);
        }

        let (neutral, spans) = (&neutral, &spans);
        let stable = layer.buoyancy(layer.resistance(neutral)).value.gt(0.0);
        let watched = layer.present & stable & layer.least_length.gt(0.0);
        let watched = watched & Mask::uniform(zero, layer.ustar.is_none());
        let mut equation = Equation { layer, spans, neutral, wind: layer.speed };
        let mut limits = Limits::none(zero);
        if !watched.any() {
            return find_root(&equation, limits);
        }
        limits.ceiling = watched.select(1.0 / layer.least_length.nonzero(), limits.ceiling);

        // A prescribed flux can have a true root although the limit is met too; that root wins.
        let mut raised = watched;
        if layer.has_flux() {
            raised &= find_root(&equation, limits).unsolved;
        }
        // The wind at which ℓ is the ceiling: V = u* F_m/κ.
        let at_limit = by_scheme!(
            parameters.scheme,
            profiles_at_limit(layer, (spans, neutral), limits.ceiling, watched)
        );
        let least_wind = at_limit.ustar * at_limit.momentum.value * (1.0 / constants.von_karman);
        limits.pinned = raised & least_wind.gt(layer.speed);
        equation.wind = limits.pinned.select(least_wind, layer.speed);
        find_root(&equation, limits)
    })
}
