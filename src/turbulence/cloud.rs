//! The subgrid cloud, from the variance of the saturation surplus (Bechtold and Siebesma 1998).

use super::flow::{Saturation, latent_warming};
use super::parameters::{CloudExtent, DIFFUSION_CONSTANT};
use super::scalars::Solution;
use super::{Mixing, Results, TurbulenceColumns};
use crate::column::profile::{Work, level_or};
use crate::simd::{Lane, Vector, outlined};

/// The least length (m) in the variance.
const LEAST_LENGTH: f64 = 50.0;

/// What is added to the deviation (kg kg⁻¹) before it divides.
const LEAST_DEVIATION: f64 = 1e-10;

/// The most condensate (kg kg⁻¹); the rest is for the host's own cloud scheme.
const MOST_CONDENSATE: f64 = 1e-3;

/// Under this normalised surplus there is no flux factor.
const DRIEST: f64 = -6.0;

/// A delayed flux factor under this is dropped, so that clear air costs nothing.
const LEAST_FLUX_FACTOR: f64 = 1e-9;

/// The distribution of the saturation surplus, on the levels that can have cloud.
#[cfg_attr(not(test), expect(dead_code, reason = "tests compare it with the reference"))]
pub struct Distribution<'a, V: Vector> {
    /// σ_s (kg kg⁻¹).
    pub deviation: &'a [Lane<V>],
    /// Q₁.
    pub normalised: &'a [Lane<V>],
}

/// Writes the cloud fraction, condensate and flux factor of the diffused air.
#[inline(always)]
pub fn diagnose<'a, V: Vector>(
    mixing: &Mixing<V>,
    solution: &Solution<V>,
    out: &mut Results<V>,
    work: &mut Work<'a, V>,
) -> Distribution<'a, V> {
    outlined!(mixing.height, {
        let Mixing { columns, frame, flow, .. } = mixing;
        let TurbulenceColumns { air, parameters, constants, dt, .. } = **columns;
        let (zero, lowest) = (columns.zero(), air.t.len() - 1);
        let (deviation, normalised) = (work.layers(), work.layers());
        for profile in [&mut *out.state.qc, out.state.flux_factor, out.details.cloud_fraction] {
            profile.fill(zero);
        }
        if parameters.cloud == CloudExtent::None {
            return Distribution { deviation, normalised };
        }

        let mut work = work.lend();
        let (heat, water) = (work.layers(), work.layers());
        for k in 0..=lowest {
            heat[k] = flow.heat[k] + dt * solution.changes[0][k];
            water[k] = flow.water[k] + dt * solution.changes[1][k];
        }
        let [wind_heat, wind_water] = frame.cells.scalars_at_wind([heat, water], &mut work);
        let land = if parameters.flux_reduction_over_land {
            zero
        } else {
            level_or(columns.ground.land_fraction, 0, zero + 1.0)
        };
        let reduction = zero.constant(parameters.flux_reduction).towards(1.0, land);
        let sensible = level_or(
            columns.fluxes.sensible_heat,
            0,
            frame.surface_density * constants.dry_heat_capacity * columns.fluxes.flux_theta[0],
        );
        let (heated, per_height) = ((0.5 + 0.1 * sensible).clamp(0.0, 1.0), 1.0 / mixing.height);

        for k in (1..lowest).rev() {
            let mut weight = columns.fade(frame.p_cloud_fade[k]);
            if parameters.cloud == CloudExtent::BoundaryLayer {
                weight *= heated * (4.0 - 2.0 * frame.z_scalar[k] * per_height).clamp(0.0, 1.0);
            }
            if !weight.gt(0.0).any() {
                break;
            }
            let exner = level_or(frame.exner, k, zero + 1.0);
            let t_liquid = air.t[k] - latent_warming(air.t[k], constants) * flow.qc[k]
                + exner * dt * solution.changes[0][k];
            let saturation =
                Saturation::new(t_liquid, air.t[k], frame.cells.p_scalar[k], frame, constants);
            deviation[k] = zero;
            for base in frame.cells.bases_of_scalar(k) {
                let lengths = out.state.mixing_length[base].max(LEAST_LENGTH)
                    * out.details.dissipation_length[base].max(LEAST_LENGTH);
                let reach =
                    (0.8 * DIFFUSION_CONSTANT * mixing.functions.inv_prandtl[base] * lengths)
                        .sqrt();
                let gradient = frame.gradient(wind_water, base)
                    - exner * saturation.slope * frame.gradient(wind_heat, base);
                deviation[k] += 0.5 * reach * saturation.share * gradient.abs();
            }
            let layer = Layer::new(
                saturation.share * (water[k] - saturation.humidity),
                deviation[k],
                frame.surplus_limits,
            );
            let cloud = match &mixing.cumulus {
                Some(cumulus) => layer.with_cumulus(cumulus.fraction[k]),
                None => layer.alone(parameters.flux_enhancement),
            };
            normalised[k] = layer.normalised;
            out.details.cloud_fraction[k] = weight * cloud.fraction;
            out.state.qc[k] =
                (weight * cloud.condensate.min(MOST_CONDENSATE)).min(water[k].max(0.0));
            out.state.flux_factor[k] = weight * reduction * cloud.flux_factor;
        }
        delay(columns, out.state.flux_factor);
        Distribution { deviation, normalised }
    })
}

/// Holds the `flux_factor` back. It sets the stability, and so the lengths, the variance and its own next
/// value; without a time scale of its own that loop alternates from one short step to the next.
#[inline(always)]
fn delay<V: Vector>(columns: &TurbulenceColumns<V>, flux_factor: &mut [Lane<V>]) {
    let (time, dt) = (columns.parameters.flux_factor_time, columns.dt);
    if time > 0.0 {
        let memory = columns.zero().constant(-dt / time).exp();
        for (new, old) in flux_factor.iter_mut().zip(columns.state.flux_factor) {
            let delayed = new.towards(*old, memory);
            *new = delayed.only(delayed.max(*new).gt(LEAST_FLUX_FACTOR));
        }
    }
}

/// The saturation surplus of one layer.
struct Layer<V: Vector> {
    /// s and σ_s (kg kg⁻¹), and Q₁.
    surplus: Lane<V>,
    deviation: Lane<V>,
    normalised: Lane<V>,
    is_clipped: bool,
}

struct Cloud<V: Vector> {
    fraction: Lane<V>,
    /// (kg kg⁻¹)
    condensate: Lane<V>,
    flux_factor: Lane<V>,
}

impl<V: Vector> Layer<V> {
    #[inline(always)]
    fn new(surplus: Lane<V>, deviation: Lane<V>, limits: Option<[f64; 2]>) -> Self {
        let [low, high] = limits.unwrap_or([-1e12, 1e12]);
        let normalised = (surplus / (deviation + LEAST_DEVIATION)).clamp(low, high);
        Self { surplus, deviation, normalised, is_clipped: limits.is_some() }
    }

    /// The mean condensate (kg kg⁻¹). Unless the surplus is clipped, saturated air condenses all of it.
    #[inline(always)]
    fn condensate(&self, deviation: Lane<V>, normalised: Lane<V>) -> Lane<V> {
        let fitted = if self.is_clipped { normalised } else { normalised.min(2.0) };
        let moist =
            (std::f64::consts::E.recip() + fitted * (0.66 + 0.086 * fitted)).max(normalised);
        (deviation + LEAST_DEVIATION)
            * normalised.ge(0.0).select(moist, (1.2 * normalised.min(0.0) - 1.0).exp())
    }

    /// If `enhanced`, a few clouds carry more than their share of the buoyancy flux.
    #[inline(always)]
    fn alone(&self, enhanced: bool) -> Cloud<V> {
        let q1 = self.normalised;
        let fraction = q1
            .gt(-1.2)
            .select((0.5 + 0.36 * (1.55 * q1).atan()).clamp(0.0, 1.0), (q1.min(0.0) - 1.0).exp());
        let mut flux_factor = fraction;
        if enhanced {
            let exponent =
                q1.ge(-1.68).select(-0.3 * (q1.min(1.0) - 1.0), -2.9 * (q1.max(-2.39) + 1.4));
            flux_factor = q1
                .gt(-2.39)
                .select(fraction * exponent.exp(), (0.3 * (q1 - DRIEST)).clamp(0.0, 0.6));
        }
        Cloud { fraction, condensate: self.condensate(self.deviation, q1), flux_factor }
    }

    /// Lock and Mailhot (2006): the variance is at least what the `cumulus` fraction implies.
    #[inline(always)]
    fn with_cumulus(&self, cumulus: Lane<V>) -> Cloud<V> {
        let (q1, possible) = (self.normalised, self.normalised.gt(DRIEST));
        let widened = self.surplus.lt(0.0) & cumulus.gt(1e-4) & cumulus.lt(0.4999);
        let share = cumulus.clamp(1e-4, 0.4999);
        let deviation =
            self.deviation.max((1.6 * self.surplus / (share / (1.0 - share)).ln()).only(widened));
        Cloud {
            fraction: (0.5 + 0.5 * (0.8 * q1).tanh()).only(possible).max(cumulus),
            condensate: self
                .condensate(deviation, widened.select(self.surplus / deviation.nonzero(), q1)),
            flux_factor: (0.5 + 0.5 * (0.8 * (q1 + 0.5)).tanh()).only(possible),
        }
    }
}
