//! The mixing of heat and tracers by breaking waves (Lindzen 1981), as CAM has it.

use super::fields::{Breaking, WaveMixing};
use super::parameters::Parameters;
use crate::column::air::Air;
use crate::column::constants::Constants;
use crate::column::diffusion::{self, Diffused};
use crate::column::profile::Work;
use crate::column::stratification::Stratification;
use crate::simd::{Lane, Vector};

/// The most scratch profiles that it takes.
pub const PROFILES: usize = 10;

/// The least N² (s⁻²), so that neutral air has a finite diffusivity.
const LEAST_STABILITY: f64 = 5e-5;

/// What the mixing reads, for one vector of columns.
pub struct Mixer<'a, V: Vector> {
    pub air: &'a Air<&'a [Lane<V>]>,
    pub waves: &'a Breaking<&'a [Lane<V>]>,
    /// (s)
    pub dt: f64,
    pub parameters: &'a Parameters,
    pub constants: &'a Constants,
}

impl<V: Vector> Mixer<'_, V> {
    /// One backward step of the diffusion of c_p T + gz, and of the `tracers`, with
    ///
    /// ```text
    /// K = c ε/(2N²),        ε = max(−u · ∂u/∂t, 0)
    /// ```
    #[inline(always)]
    pub fn mix(
        &self,
        tracers: &[Lane<V>],
        out: WaveMixing<&mut [Lane<V>]>,
        tracer_tendencies: &mut [Lane<V>],
        mut work: Work<V>,
    ) {
        let (Self { air, waves, constants, .. }, mut work) = (self, work.lend());
        let (levels, zero, gravity) = (air.u.len(), air.u[0].constant(0.0), constants.gravity);
        let Stratification { density, frequency, .. } =
            Stratification::dry(air, constants, LEAST_STABILITY, &mut work);
        let (mass, energy) = (work.layers(), work.layers());
        let (exchange, flux) = (work.interfaces(), work.interfaces());

        // The model top counts as isothermal.
        let mut frequency_above = gravity / (constants.dry_heat_capacity * air.t[0]).sqrt();
        let mut diffusivity_above = zero;
        (out.wave_diffusivity[0], out.wave_diffusivity[levels]) = (zero, zero);
        for k in 0..levels {
            let dissipation = -air.u[k].mul_add(waves.wave_dudt[k], air.v[k] * waves.wave_dvdt[k]);
            let stability = (0.5 * (frequency_above + frequency[k + 1])).squared();
            let diffusivity =
                0.5 * self.parameters.mixing_coefficient * dissipation.max(0.0) / stability;
            if k > 0 {
                out.wave_diffusivity[k] = 0.5 * (diffusivity_above + diffusivity);
                exchange[k] = gravity * density[k].squared() * out.wave_diffusivity[k]
                    / (air.p_full[k] - air.p_full[k - 1]);
            }
            (frequency_above, diffusivity_above) = (frequency[k + 1], diffusivity);
            mass[k] = (air.p_half[k + 1] - air.p_half[k]) * (1.0 / gravity);
            energy[k] = air.t[k].mul_add(constants.dry_heat_capacity, gravity * air.z_full[k]);
        }

        let tracers = tracers.chunks(levels).zip(tracer_tendencies.chunks_mut(levels));
        for (values, tendency) in [(&*energy, out.mixing_heating)].into_iter().chain(tracers) {
            let quantity = Diffused {
                values,
                nonlocal: &[],
                surface_flux: zero,
                surface_exchange: zero,
                source: &[],
                change: tendency,
                flux,
            };
            diffusion::solve(exchange, self.dt, mass, [quantity], work.lend());
        }
    }
}
