//! The isotropic waves of McFarlane (1987) as CAM and E3SM have them, with no blocking.

use super::Columns;
use super::fields::DragRates;
use super::terrain::Strengths;
use super::waves::Launch;
use crate::column::contrast::log_ratio;
use crate::column::profile::{Upward, Work};
use crate::column::stratification::Stratification;
use crate::simd::{Lane, SMALL_EXPONENT, Vector, outlined};

/// There are no waves in a weaker wind (m s⁻¹), or from a lower mountain (m).
const LEAST_WIND: f64 = 2.0;
const LEAST_HEIGHT: f64 = 10.0;

/// A stress up to this (Pa) counts as none.
const NO_STRESS: f64 = 1e-10;

/// The floors on the waves' diffusivity (m² s⁻¹) and on the squared wind in their decay (m² s⁻²).
const LEAST_DIFFUSIVITY: f64 = 0.05;
const LEAST_SQUARED_WIND: f64 = 0.01;

/// The column. Its [`Upward`] profiles are numbered from the ground, and their rows from the top.
struct Column<'a, V: Vector> {
    columns: &'a Columns<'a, V>,
    levels: usize,
    t: Upward<&'a [Lane<V>]>,
    p_half: Upward<&'a [Lane<V>]>,
    stratification: Stratification<'a, V>,
    /// N (s⁻¹) at the model top, which counts as isothermal.
    top_frequency: Lane<V>,
}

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

/// Wave acceleration.
#[inline(always)]
pub fn rates<V: Vector>(
    columns: &Columns<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
    mut work: Work<V>,
) {
    let Columns { air, constants, parameters, .. } = columns;
    outlined!(air.u[0], {
        let (strengths, mut work) = (Strengths::new(columns), work.lend());
        let column = Column {
            columns,
            levels: air.t.len(),
            t: Upward(air.t),
            p_half: Upward(air.p_half),
            stratification: Stratification::dry(
                air,
                constants,
                parameters.least_stability,
                &mut work,
            ),
            top_frequency: constants.gravity / (constants.dry_heat_capacity * air.t[0]).sqrt(),
        };
        let (launch, source_top) = column.launch(&strengths);
        let wind = work.layers();
        for ((wind, &u), &v) in wind.iter_mut().zip(air.u).zip(air.v) {
            *wind = launch.along(u, v);
        }
        column.propagate(&launch, source_top, wind, rates.wave_stress);
        column.deposit(&launch, strengths.wave, wind, rates);
        rates.breaking_height[0] = source_top.constant(0.0);
    });
}

impl<V: Vector> Column<'_, V> {
    /// N (s⁻¹) at an interface.
    #[inline(always)]
    fn frequency(&self, i: usize) -> Lane<V> {
        if i > self.levels { self.top_frequency } else { Upward(self.stratification.frequency)[i] }
    }

    /// N (s⁻¹) in a layer.
    #[inline(always)]
    fn layer_frequency(&self, j: usize) -> Lane<V> {
        0.5 * (self.frequency(j) + self.frequency(j + 1))
    }

    /// The waves from the means over the layers under 2σ, and the highest of those layers.
    #[inline(always)]
    fn launch(&self, strengths: &Strengths<V>) -> (Launch<V>, Lane<V>) {
        let Columns { air, constants, parameters, .. } = self.columns;
        let [z, p, u, v] = [air.z_full, air.p_full, air.u, air.v].map(Upward);
        let (height, zero) = (2.0 * strengths.stddev, strengths.stddev.constant(0.0));
        let (mut sums, mut mass, mut top) = ([zero; 4], zero, zero);
        for j in 1..=self.levels + 1 - self.levels / 2 {
            let inside = if j == 1 { zero.eq(0.0) } else { (z[j] * z[j - 1]).sqrt().lt(height) };
            if !inside.any() {
                break;
            }
            let weight = self.p_half[j] - self.p_half[j + 1];
            let density = p[j] / (constants.dry_gas_constant * self.t[j]);
            for (sum, value) in sums.iter_mut().zip([u[j], v[j], density, self.layer_frequency(j)])
            {
                *sum += (weight * value).only(inside);
            }
            mass += weight.only(inside);
            top = inside.select(j, top);
        }
        let (u, v) = (sums[0] / mass, sums[1] / mass);
        let (density, frequency) = (sums[2] / mass, sums[3] / mass);
        let speed = (u.squared() + v.squared()).sqrt();
        let active = speed.gt(LEAST_WIND) & height.gt(LEAST_HEIGHT);
        let amplitude = height.min(strengths.critical_height * speed / frequency);
        let stress =
            0.5 * parameters.wavenumber * density * frequency * speed * amplitude.squared();
        let launch = Launch {
            stress: stress.only(active),
            direction: ((u / speed).only(active), (v / speed).only(active)),
            efficiency: 0.5 * parameters.wavenumber * strengths.critical_height.squared(),
        };
        (launch, top)
    }

    /// Carries the stress up from the source's top layer. It saturates, and it decays by Newtonian
    /// damping and by the diffusion that the waves cause.
    #[inline(always)]
    fn propagate(
        &self,
        launch: &Launch<V>,
        source_top: Lane<V>,
        wind: &[Lane<V>],
        stress: &mut [Lane<V>],
    ) {
        let Columns { constants, parameters, .. } = self.columns;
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
                let shared = 1.0 / (frequency * mean_t * square);
                let (per_frequency, per_square) =
                    (shared * mean_t * square, shared * mean_t * frequency);

                // k F_c² Û²/(N T), which both the saturation stress and the diffusivity hold.
                let reach = efficiency * speed.squared() * (shared * square);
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

        // Each passage is worked out a turn ahead, while the stress is still in the one under it.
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
    fn deposit(
        &self,
        launch: &Launch<V>,
        efficiency: Lane<V>,
        wind: &[Lane<V>],
        rates: &mut DragRates<&mut [Lane<V>]>,
    ) {
        let Columns { air, constants, parameters, dt, .. } = *self.columns;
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
        for k in 0..levels {
            let mass = (p_half[k + 1] - p_half[k]) * per_gravity;
            let (speed, offered) = (wind[k].abs(), stress[k + 1]);
            let inertia = t[k] * (0.5 * (upper_frequency + frequency[k + 1]));
            let shared = 1.0 / (inertia * mass);
            let mut most = (saturation * speed.cubed() * (shared * mass)).min(cap);
            if dt > 0.0 {
                most = most.min(speed * share);
            }
            let deceleration = ((offered - above) * (shared * inertia)).min(most).copysign(wind[k]);
            (dudt[k], dvdt[k]) = (x * deceleration, y * deceleration);
            (above, upper_frequency) = (offered.min(most.mul_add(mass, above)), frequency[k + 1]);
            stress[k + 1] = efficiency * above;
        }
    }
}
