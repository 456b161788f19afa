//! Wind, temperature and humidity at the heights of instruments.

use super::gem;
use super::integrals::{Span, integrate};
use super::layer::{Ambient, Layer};
use super::obukhov::Solution;
use super::parameters::Scheme;
use crate::column::constants::Constants;
use crate::column::moisture::VapourPressure;
use crate::simd::{Lane, Vector, outlined};

/// Similarity holds in stable air up to about this z/L, and is not extrapolated further.
const MOST_ZETA: f64 = 2.0;

/// An instrument above a very low level sees at most this multiple of its wind, this difference (K) from its
/// potential temperature, and at least this share of its humidity.
const MOST_WIND: f64 = 5.0;
const MOST_DIFFERENCE: f64 = 5.0;
const LEAST_HUMIDITY: f64 = 0.5;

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
            let Ambient { parameters, constants, theta, q, z_wind, z_scalar, .. } = *layer.air;
            let Solution { inv_obukhov, profiles, .. } = *solution;
            let depth = depth.max(layer.least_depth(inv_obukhov, profiles.lengths));
            let [momentum, heat] = integrals(layer, solution, depth, heights);

            // Scaling the true wind, not the limiter's, keeps the result under the model's own.
            let [u, v] = match parameters.scheme {
                Scheme::Continuous => [layer.air.u, layer.air.v],
                Scheme::Gem => gem::floored_wind(layer.air, speed),
            };
            let (mut scale, rest) =
                (momentum / profiles.momentum.value, 1.0 - heat / profiles.heat.value);
            let [warmer, moister] = solution.contrasts(layer);
            let (mut warmer, mut q_screen) = (warmer * rest, q + moister * rest);
            if parameters.scheme == Scheme::Continuous {
                let is_above = z_scalar.lt(heights[1]);
                scale = scale.min(MOST_WIND);
                warmer = is_above.select(warmer.clamp(-MOST_DIFFERENCE, MOST_DIFFERENCE), warmer);
                q_screen = is_above.select(q_screen.max(LEAST_HUMIDITY * q), q_screen);
            }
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

/// F_m and F_h from the surface to the two `heights` (m), under a boundary layer of this `depth` (m).
#[inline(always)]
fn integrals<V: Vector>(
    layer: &Layer<V>,
    solution: &Solution<V>,
    depth: Lane<V>,
    heights: [f64; 2],
) -> [Lane<V>; 2] {
    let Ambient { parameters, z_wind, z_scalar, .. } = *layer.air;
    let Solution { inv_obukhov, profiles, .. } = *solution;
    let spans = [
        Span::new(profiles.lengths.momentum, depth.constant(heights[0])),
        Span::new(profiles.lengths.scalar, depth.constant(heights[1])),
    ];
    let [momentum, heat] = integrate(parameters, &spans, inv_obukhov, depth, layer.present);
    let mut found = [momentum.value, heat.value];

    // Over the lowest level, the rise of F is that of the most stable air in which similarity holds.
    let most = MOST_ZETA / heights[0].max(heights[1]);
    let is_above = [z_wind.lt(heights[0]), z_scalar.lt(heights[1])];
    let too_stable = layer.present & inv_obukhov.gt(most) & (is_above[0] | is_above[1]);
    if parameters.scheme == Scheme::Continuous && too_stable.any() {
        let most = depth.constant(most);
        let high = integrate(parameters, &spans, most, depth, too_stable);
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
