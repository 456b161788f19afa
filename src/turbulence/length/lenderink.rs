//! The lengths of Lenderink and Holtslag (2004): they grow with distance through weakly stable air.

use std::f64::consts::PI;

use super::Scales;
use crate::column::profile::{Work, level_or};
use crate::simd::{Lane, Vector, outlined};
use crate::turbulence::onset::Onset;
use crate::turbulence::parameters::{DIFFUSION_CONSTANT, DISSIPATION_CONSTANT, Scheme};

/// For momentum and for heat: the growth in free convection over the neutral one, and the least
/// integral (m) that counts.
const CONVECTIVE: [f64; 2] = [3.0, 5.0];
const LEAST_INTEGRAL: [f64; 2] = [0.1, 1e-5];

/// The paper's dissipation constant.
const THEIR_DISSIPATION: f64 = 0.071;

/// Moves `length` (m) from Blackadar's to this one under the fade, and writes the `dissipation`
/// length (m) and the inverse Prandtl number.
#[inline(always)]
pub fn blend<V: Vector>(
    scales: &Scales<V>,
    length: &mut [Lane<V>],
    dissipation: &mut [Lane<V>],
    inv_prandtl: &mut [Lane<V>],
    mut work: Work<V>,
) {
    outlined!(scales.height, {
        let Scales { columns, frame, flow, richardson, start, .. } = *scales;
        let (zero, ground) = (columns.zero(), length.len() - 1);
        let neutral = DIFFUSION_CONSTANT * columns.constants.von_karman;
        let [for_momentum, for_heat] = [(); 2].map(|()| work.layers());
        integrate(scales, neutral, [&mut *for_momentum, &mut *for_heat], work);

        let limit = (0.1 * scales.top).clamp(75.0, 200.0);
        let (weights, [w_h, w_m, w_e]) = scales
            .cumulus
            .map_or((&[][..], [&[][..]; 3]), |cumulus| (cumulus.stable_weight, cumulus.velocities));
        for k in 0..ground {
            let wall = 0.5 * neutral * frame.z_base[k];
            let least = (limit * wall / (limit + wall)).squared();
            let (weight, richardson) =
                (level_or(weights, k, zero + 1.0).clamp(0.0, 1.0), richardson[k].max(0.0));
            let (stable, cloudy) =
                (columns.parameters.stable_length_coefficient * weight, 1.0 - weight);
            let sheared = (1.0 + 2.0 * richardson).min(3.0);
            let mut eddy =
                Eddy { stability: flow.stability[k].max(0.0), velocity: start.velocity[k], least };
            if columns.parameters.scheme == Scheme::Conservative {
                // For small eddies P is 1/`sheared`.
                let onset = Onset {
                    drive: flow.shear[k] - eddy.stability / sheared,
                    stability: eddy.stability,
                    coefficient: stable * sheared,
                    dissipation: THEIR_DISSIPATION,
                    free_length_squared: for_momentum[k].squared() + least,
                };
                eddy.velocity =
                    onset.velocity(eddy.velocity, columns.parameters.least_tke, columns.dt);
            }
            let heat = eddy.length(for_heat[k], stable + 0.072 * cloudy, level_or(w_h, k, zero));
            let momentum = eddy.length(
                for_momentum[k],
                (stable + 0.05 * cloudy) * sheared,
                level_or(w_m, k, zero),
            );
            let mut energy = momentum;
            if scales.cumulus.is_some() {
                energy = eddy.length(
                    for_momentum[k],
                    stable * sheared + 0.1 * cloudy * (1.0 + 5.0 * richardson).min(3.0),
                    w_e[k],
                );
            }
            let fade = columns.fade(frame.p_length_fade[k]);
            dissipation[k] =
                length[k].towards(DISSIPATION_CONSTANT / THEIR_DISSIPATION * energy, fade);
            length[k] = length[k].towards(momentum * (1.0 / DIFFUSION_CONSTANT), fade);
            inv_prandtl[k] = heat / momentum.nonzero();
        }
        length[ground] *= 1.0 - columns.fade(frame.p_length_fade[ground]);
        (dissipation[ground], inv_prandtl[ground]) = (length[ground], zero);
    });
}

/// What limits an eddy at one base.
struct Eddy<V: Vector> {
    /// N² (s⁻²), not negative.
    stability: Lane<V>,
    /// √E (m s⁻¹).
    velocity: Lane<V>,
    /// l₀² (m²).
    least: Lane<V>,
}

impl<V: Vector> Eddy<V> {
    /// l⁻² = 1/(`integral`² + l₀²) + N²/w², with w³ = (`share` √E)³ + `cumulus`³, in m and m s⁻¹.
    #[inline(always)]
    fn length(&self, integral: Lane<V>, share: Lane<V>, cumulus: Lane<V>) -> Lane<V> {
        let mut velocity = share * self.velocity;
        if cumulus.gt(0.0).any() {
            velocity =
                cumulus.gt(0.0).select((velocity.cubed() + cumulus.cubed()).cbrt(), velocity);
        }
        let (free, energy) = (integral.squared() + self.least, velocity.squared().max(1e-20));
        (free * energy / (energy + free * self.stability)).sqrt()
    }
}

/// The harmonic sum (m) of the growth integrated from below and from above, for momentum and heat.
#[inline(always)]
fn integrate<V: Vector>(
    scales: &Scales<V>,
    neutral: f64,
    integrals: [&mut [Lane<V>]; 2],
    mut work: Work<V>,
) {
    let (z, zero) = (scales.frame.z_base, scales.columns.zero());
    let mut growths = [(); 2].map(|()| work.layers());
    let from_below = [(); 2].map(|()| work.layers());
    let mut sums = [zero; 2];
    // G = α_n (1 − 8 Ri) in stable air, and α_n (1 − (2/π) c atan(4π Ri/c)) in unstable air, where it levels off at
    // 1 + c times α_n. An integral ∫ G dz starts anew wherever it would turn negative.
    for k in (0..z.len()).rev() {
        let richardson = scales.richardson[k];
        for which in 0..2 {
            let (growth, gain) = (&mut growths[which], CONVECTIVE[which] - 1.0);
            growth[k] = neutral * (1.0 - 8.0 * richardson);
            if richardson.lt(0.0).any() {
                let convective =
                    neutral * (1.0 - 2.0 / PI * gain * (4.0 * PI / gain * richardson).atan());
                growth[k] = richardson.lt(0.0).select(convective, growth[k]);
            }
            if k + 1 < z.len() {
                sums[which] =
                    (sums[which] + 0.5 * (growth[k] + growth[k + 1]) * (z[k] - z[k + 1])).max(0.0);
            }
            from_below[which][k] = sums[which];
        }
    }

    // 1/I = 1/up + 1/down, with down at least 75 m exp(−z/500 m).
    (sums, integrals[0][0], integrals[1][0]) = ([zero; 2], zero, zero);
    for k in 1..z.len() {
        let rises = from_below[0][k].gt(0.0) | from_below[1][k].gt(0.0);
        let least = if rises.any() { 75.0 * (z[k] * (-1.0 / 500.0)).exp() } else { zero };
        for which in 0..2 {
            sums[which] = (sums[which]
                + 0.5 * (growths[which][k - 1] + growths[which][k]) * (z[k - 1] - z[k]))
                .max(0.0);
            integrals[which][k] = if rises.any() {
                let (up, down) = (from_below[which][k], sums[which].max(least));
                (up * down / (up + down).nonzero()).only(up.min(down).gt(LEAST_INTEGRAL[which]))
            } else {
                zero
            };
        }
    }
}
