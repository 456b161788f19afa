//! Density and static stability at interfaces.

use super::air::Air;
use super::constants::Constants;
use super::profile::Work;
use crate::simd::{Lane, Vector};

/// Profiles on interfaces. The model top and the ground copy their neighbours.
pub struct Stratification<'a, V: Vector> {
    /// ρ (kg m⁻³).
    pub density: &'a [Lane<V>],
    /// N² (s⁻²), negative in unstable air.
    pub stability: &'a [Lane<V>],
    /// N (s⁻¹), from N² raised to a floor.
    pub frequency: &'a [Lane<V>],
}

impl<'a, V: Vector> Stratification<'a, V> {
    /// N² = g²/(c_p T) (1 − c_p ρ ∂T/∂p), for two layers or more; `least_stability` is in s⁻².
    #[inline(always)]
    pub fn dry(
        air: &Air<&[Lane<V>]>,
        constants: &Constants,
        least_stability: f64,
        work: &mut Work<'a, V>,
    ) -> Self {
        Self::moist(&Air { q: &[], ..*air }, constants, least_stability, work)
    }

    /// The same with the virtual temperature.
    #[inline(always)]
    pub fn moist(
        air: &Air<&[Lane<V>]>,
        constants: &Constants,
        least_stability: f64,
        work: &mut Work<'a, V>,
    ) -> Self {
        let (density, stability) = (work.interfaces(), work.interfaces());
        let frequency = work.interfaces();
        let levels = air.t.len();
        let heat_capacity = constants.dry_heat_capacity;
        let per_gas_constant = 1.0 / constants.dry_gas_constant;
        let isothermal = constants.gravity * constants.gravity / heat_capacity;
        let (t, p_full, p_half) = (air.t, &air.p_full[..levels], &air.p_half[..levels]);
        let [density, stability, frequency] =
            [density, stability, frequency].map(|profile| &mut profile[..=levels]);
        let (air, delta) =
            (Air { t, q: air.q.get(..levels).unwrap_or_default(), ..*air }, constants.delta());
        let mut above = air.virtual_temperature(0, delta);
        // ρ = p/(R T),    N² = g²/(c_p T) (1 − c_p ρ ∂T/∂p)
        for i in 1..levels {
            let below = air.virtual_temperature(i, delta);
            let temperature = 0.5 * (above + below);
            let spacing = p_full[i] - p_full[i - 1];
            let [per_temperature, per_spacing] = Lane::reciprocals([temperature, spacing]);
            let gradient = (below - above) * per_spacing;
            above = below;
            density[i] = p_half[i] * per_gas_constant * per_temperature;
            stability[i] =
                isothermal * per_temperature * (1.0 - heat_capacity * density[i] * gradient);
            frequency[i] = stability[i].max(least_stability).sqrt();
        }
        for profile in [&mut *density, &mut *stability, &mut *frequency] {
            (profile[0], profile[levels]) = (profile[1], profile[levels - 1]);
        }
        Self { density, stability, frequency }
    }
}
