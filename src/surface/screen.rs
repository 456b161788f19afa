//! Wind, temperature and humidity at the heights of instruments.

use super::integrals::{Span, integrate};
use super::layer::{Ambient, Layer};
use super::obukhov::Solution;
use super::parameters::by_scheme;
use crate::column::constants::Constants;
use crate::column::moisture::VapourPressure;
use crate::simd::{Lane, Vector, outlined};

/// The air at a height for the wind and another for the scalars.
#[derive(Clone, Copy)]
pub struct Screen<V: Vector> {
    /// (m s⁻¹)
    pub u: Lane<V>,
    pub v: Lane<V>,
    /// (K)
    pub t: Lane<V>,
    /// (kg kg⁻¹)
    pub q: Lane<V>,
}

/// What the profiles give at an instrument: the factor on the lowest level's wind, the excess (K) over its
/// potential temperature, and the humidity (kg kg⁻¹).
#[derive(Clone, Copy)]
pub struct Reading<V: Vector> {
    pub scale: Lane<V>,
    pub warmer: Lane<V>,
    pub q: Lane<V>,
}

/// The humidity (kg kg⁻¹) nearest to `q` that air at `t` (K) and `pressure` (Pa) can have.
#[inline(always)]
pub fn possible_humidity<V: Vector>(
    q: Lane<V>,
    t: Lane<V>,
    pressure: Lane<V>,
    constants: &Constants,
) -> Lane<V> {
    q.clamp(0.0, VapourPressure::over_water(t).humidity(pressure, constants.epsilon()))
}

impl<V: Vector> Screen<V> {
    /// Follows a solution's profiles to `heights` (m) for the wind and the scalars. `depth` (m) is
    /// the one reported, and `speed` (m s⁻¹) the true wind after its numerical floor.
    #[inline(always)]
    pub fn new(
        layer: &Layer<V>,
        solution: &Solution<V>,
        depth: Lane<V>,
        speed: Lane<V>,
        heights: [f64; 2],
    ) -> Self {
        outlined!(depth, {
            let Ambient { parameters, constants, theta, q, z_wind, .. } = *layer.air;
            let Solution { inv_obukhov, profiles, .. } = *solution;
            let depth = depth.max(layer.least_depth(inv_obukhov, profiles.lengths));
            let spans = [
                Span::new(profiles.lengths.momentum, depth.constant(heights[0])),
                Span::new(profiles.lengths.scalar, depth.constant(heights[1])),
            ];
            let [momentum, heat] = integrate(parameters, &spans, inv_obukhov, depth, layer.present);
            let (scheme, found) = (parameters.scheme, [momentum.value, heat.value]);
            let [momentum, heat] = by_scheme!(
                scheme,
                screen_integrals(layer, solution, depth, (&spans, heights), found)
            );

            // U F_m(z)/F_m, and the air's value plus its contrast with the surface times 1 − F_h(z)/F_h.
            let ([warmer, moister], rest) =
                (solution.contrasts(layer), 1.0 - heat / profiles.heat.value);
            let reading = Reading {
                scale: momentum / profiles.momentum.value,
                warmer: warmer * rest,
                q: q + moister * rest,
            };
            let Reading { scale, warmer, q: q_screen } =
                by_scheme!(scheme, bound_reading(layer.air, heights[1], reading));
            // Scaling the true wind, not the limiter's, keeps the result under the model's own.
            let [u, v] = by_scheme!(scheme, wind_to_scale(layer.air, speed));
            let turning = 0.85 * layer.air.sine_latitude * (z_wind - heights[0]) / depth;
            let (sine, cosine) = turning.only(inv_obukhov.gt(0.0)).sin_cos();
            Self {
                u: scale * (u * cosine - v * sine),
                v: scale * (v * cosine + u * sine),
                t: theta + (warmer - constants.lapse_rate() * heights[1]),
                q: q_screen,
            }
        })
    }
}
