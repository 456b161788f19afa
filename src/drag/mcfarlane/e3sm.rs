//! How the waves rise and break in E3SM, which keeps an older CAM's form.

use super::column::{Column, LEAST_DIFFUSIVITY, LEAST_SQUARED_WIND, NO_STRESS};
use crate::column::contrast::log_ratio;
use crate::drag::columns::DragColumns;
use crate::drag::fields::DragRates;
use crate::drag::waves::Launch;
use crate::simd::{Lane, SMALL_EXPONENT, Vector};

/// What an interface does to the stress τ that arrives: it leaves τ eᵈ, and no more than is `saturated`.
#[derive(Clone, Copy)]
struct Passage<V: Vector> {
    /// (Pa)
    saturated: Lane<V>,
    /// d is `damping` + `diffusion` τ, kept between the `limits`.
    damping: Lane<V>,
    diffusion: Lane<V>,
    limits: [Lane<V>; 2],
}

impl<V: Vector> Passage<V> {
    /// The stress (Pa) that is left of the one `arriving`.
    #[inline(always)]
    fn leaving(&self, arriving: Lane<V>) -> Lane<V> {
        let decay =
            arriving.mul_add(self.diffusion, self.damping).clamp(self.limits[0], self.limits[1]);
        // The next interface waits for this. For a weak decay a series takes half as long as `exp`.
        let mut damped = decay.small_exp_m1().mul_add(arriving, arriving);
        let strong = self.limits[0].lt(-SMALL_EXPONENT);
        if (strong & arriving.gt(0.0)).any() {
            damped = strong.select(arriving * decay.exp(), damped);
        }
        damped.min(self.saturated).only(damped.gt(NO_STRESS))
    }
}

impl<V: Vector> Column<'_, V> {
    /// Carries the stress up from the source's top layer. It saturates, and it decays by Newtonian
    /// damping γ and by the diffusivity K that the waves cause:
    ///
    /// ```text
    /// τ ≤ S = k F_c² ρ |U|³/(2N),        ∂ln τ/∂z = −N (γ + N² K/U²)/(k U²)
    /// K = (τ/S) (U/N)² (k F_c² g U²/(R N T) − γ), and at least 0.05 m² s⁻¹
    /// ```
    #[inline(always)]
    pub(super) fn propagate(
        &self,
        launch: &Launch<V>,
        source_top: Lane<V>,
        wind: &[Lane<V>],
        stress: &mut [Lane<V>],
    ) {
        let DragColumns { constants, parameters, .. } = self.columns;
        let (damping_rate, per_wavenumber) = (parameters.wave_damping, 1.0 / parameters.wavenumber);
        let (gas_constant, gravity) = (constants.dry_gas_constant, constants.gravity);
        let efficiency = 2.0 * launch.efficiency;

        // The top of the layer in this row is the lowest interface over any lane's source.
        let Some(lowest) = self.levels.checked_sub(source_top.least_index().max(1) + 1) else {
            return stress.fill(launch.stress);
        };
        stress[lowest + 1..].fill(launch.stress);
        let mut speed_below = 0.5 * (wind[lowest] + wind[lowest + 1]);
        let (t, p_half) = (&self.t.0[..=lowest], &self.p_half.0[..lowest + 2]);
        let (wind, stress) = (&wind[..=lowest], &mut stress[..=lowest]);
        let frequencies = &self.stratification.frequency[..=lowest];
        // The top of the layer in row `k`. Calls go upward, since each leaves the next its speed.
        let mut passage_over = {
            #[inline(always)]
            |k: usize| {
                let (above, frequency) =
                    if k == 0 { (0, self.top_frequency) } else { (k - 1, frequencies[k]) };
                let (speed, mean_t) = (0.5 * (wind[k] + wind[above]), 0.5 * (t[k] + t[above]));
                let square = speed.squared().max(LEAST_SQUARED_WIND);
                let [per_frequency, per_t, per_square] =
                    Lane::reciprocals([frequency, mean_t, square]);

                // k F_c² Û²/(N T), which both the saturation stress and the diffusivity hold.
                let reach = efficiency * speed.squared() * (per_frequency * per_t);
                let saturated = 0.5 / gas_constant * reach * p_half[k] * speed.abs();
                let saturated =
                    saturated.only((speed * speed_below).gt(0.0) & saturated.gt(NO_STRESS));
                speed_below = speed;

                // The diffusivity grows with the stress, up to this at saturation.
                let most = (speed * per_frequency).squared()
                    * reach.mul_add(gravity / gas_constant, -damping_rate);
                let depth = t[k] * log_ratio(p_half[k + 1], p_half[k]);
                let exposure =
                    depth * frequency * per_square * (-gas_constant / gravity * per_wavenumber);
                let (damping, mixing) =
                    (exposure * damping_rate, exposure * frequency.squared() * per_square);
                Passage {
                    saturated,
                    damping,
                    diffusion: mixing * (most / (saturated + NO_STRESS)),
                    limits: [
                        mixing.mul_add(most.max(LEAST_DIFFUSIVITY), damping),
                        mixing.mul_add(LEAST_DIFFUSIVITY, damping),
                    ],
                }
            }
        };

        // Each passage is worked out a turn ahead, while the stress is still in the one under it. With AVX2 that
        // saves about a twentieth of the whole call.
        let (mut passage, mut carried) = (passage_over(lowest), launch.stress);
        let mut distance = source_top - (self.levels - lowest);
        for k in (0..=lowest).rev() {
            let next = passage_over(k.saturating_sub(1));
            carried = distance.lt(0.0).select(passage.leaving(carried), carried);
            (stress[k], passage, distance) = (carried, next, distance - 1.0);
            if !carried.gt(0.0).any() {
                return stress[..k].fill(carried);
            }
        }
    }

    /// The acceleration, times the `efficiency` η. What a layer's three limits refuse is offered to
    /// the layers below, and the stress is rewritten to match.
    #[inline(always)]
    pub(super) fn deposit(
        &self,
        launch: &Launch<V>,
        efficiency: Lane<V>,
        wind: &[Lane<V>],
        rates: &mut DragRates<&mut [Lane<V>]>,
    ) {
        let DragColumns { air, constants, parameters, dt, .. } = *self.columns;
        let saturation = launch.efficiency * (constants.gravity / constants.dry_gas_constant);
        let (x, y) = (-efficiency * launch.direction.0, -efficiency * launch.direction.1);
        let levels = wind.len();
        let (t, p_half) = (&air.t[..levels], &air.p_half[..=levels]);
        let (frequency, stress) =
            (&self.stratification.frequency[..=levels], &mut rates.wave_stress[..=levels]);
        let (dudt, dvdt) = (&mut rates.wave_accel_u[..levels], &mut rates.wave_accel_v[..levels]);
        let (cap, share) = (parameters.tendency_cap, parameters.wave_wind_fraction / dt);
        let (mut above, mut upper_frequency) = (stress[0], self.top_frequency);
        stress[0] *= efficiency;
        let per_gravity = 1.0 / constants.gravity;
        // |a| = min(Δτ/mass, k F_c² g |U|³/(2 R T N), a share of |U|/Δt, the cap)
        for k in 0..levels {
            let mass = (p_half[k + 1] - p_half[k]) * per_gravity;
            let (speed, offered) = (wind[k].abs(), stress[k + 1]);
            let inertia = t[k] * (0.5 * (upper_frequency + frequency[k + 1]));
            let [per_inertia, per_mass] = Lane::reciprocals([inertia, mass]);
            let mut most = (saturation * speed.cubed() * per_inertia).min(cap);
            if dt > 0.0 {
                most = most.min(speed * share);
            }
            let deceleration = ((offered - above) * per_mass).min(most).copysign(wind[k]);
            (dudt[k], dvdt[k]) = (x * deceleration, y * deceleration);
            (above, upper_frequency) = (offered.min(most.mul_add(mass, above)), frequency[k + 1]);
            stress[k + 1] = efficiency * above;
        }
    }
}
