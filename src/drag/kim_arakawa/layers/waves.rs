//! The wave stress on interfaces, and the decelerations.

use super::blocking::Blocked;
use super::column::{LEAST_STABILITY, LEAST_WIND, Layers};
use crate::column::profile::Upward;
use crate::drag::fields::DragRates;
use crate::drag::saturation::Saturation;
use crate::drag::waves::Launch;
use crate::simd::{Lane, Mask, Vector, outlined};

/// The least squared change of wind across a gap (m² s⁻²), however thin.
const LEAST_SQUARED_SHEAR: f64 = 1.0;

/// The waves of a column. The loops take a copy, whose members then stay in registers.
#[derive(Clone, Copy)]
pub struct Waves<'a, V: Vector> {
    pub layers: Layers<'a, V>,
    pub launch: Launch<V>,
    /// r: the stress is the launched one up to this interface.
    pub reference: Lane<V>,
    saturation: Saturation,
    critical_richardson: f64,
    /// (s)
    dt: f64,
}

/// Ri of a gap, as a fraction whose denominator is positive.
#[derive(Clone, Copy)]
pub struct Richardson<V: Vector> {
    buoyancy: Lane<V>,
    shear: Lane<V>,
}

impl<V: Vector> Richardson<V> {
    #[inline(always)]
    pub fn value(self) -> Lane<V> {
        self.buoyancy / self.shear
    }
}

impl<'a, V: Vector> Waves<'a, V> {
    /// Those of a `launch`, where the drag is `active`.
    #[inline(always)]
    pub fn new(
        layers: &Layers<'a, V>,
        launch: &Launch<V>,
        reference: Lane<V>,
        active: Mask<V>,
    ) -> Self {
        let critical_richardson = layers.columns.parameters.critical_richardson;
        Self {
            layers: *layers,
            launch: Launch { stress: launch.stress.only(active), ..*launch },
            reference,
            saturation: Saturation::new(critical_richardson),
            critical_richardson,
            dt: layers.columns.dt,
        }
    }

    /// V (m s⁻¹) of a gap.
    #[inline(always)]
    pub fn wind(&self, j: usize) -> Lane<V> {
        self.layers.wind(j, self.launch.direction)
    }

    /// It has its own estimate of N², from the lapse rate.
    #[inline(always)]
    pub fn richardson(&self, j: usize) -> Richardson<V> {
        self.richardson_over(self.layers.count - j)
    }

    /// The same for the gap over the layer in row `below`.
    #[inline(always)]
    fn richardson_over(&self, below: usize) -> Richardson<V> {
        let Layers { air, z, gravity, lapse_rate, delta, .. } = &self.layers;
        let above = below - 1;
        let depth = z.0[above] - z.0[below];
        let (du, dv) = (air.u[above] - air.u[below], air.v[above] - air.v[below]);
        Richardson {
            buoyancy: 2.0
                * gravity
                * depth
                * depth.mul_add(*lapse_rate, air.virtual_warming(below, *delta)),
            shear: (air.t[above] + air.t[below])
                * du.mul_add(du, dv.squared()).max(LEAST_SQUARED_SHEAR),
        }
    }

    /// Ri^−½ of the gap over the layer in row `below`, and the stress (Pa) that a wave of amplitude
    /// N h/V = 1 would carry there.
    #[inline(always)]
    fn capacity(&self, below: usize) -> [Lane<V>; 2] {
        let Layers { density, stability, .. } = &self.layers;
        let Richardson { buoyancy, shear } = self.richardson_over(below);
        let wind = self.layers.mean_wind(below, self.launch.direction);
        let stress = 0.5
            * self.launch.efficiency
            * (density.0[below] + density.0[below - 1])
            * wind.max(LEAST_WIND).cubed()
            * stability.0[below].max(LEAST_STABILITY).inverse_sqrt();
        let passes = buoyancy.ge(self.critical_richardson * shear) & wind.gt(0.0);
        [(shear / buoyancy.max(1.0)).sqrt(), stress.only(passes)]
    }

    /// The largest wave's amplitude f in a gap, and the stress S (Pa) that it carries.
    #[inline(always)]
    pub fn saturated(&self, j: usize) -> [Lane<V>; 2] {
        let [shear, capacity] = self.capacity(self.layers.count - j);
        let amplitude = self.saturation.amplitude(shear);
        [amplitude, amplitude.squared() * capacity]
    }

    /// Fills the `stress` (Pa) above the interface `from`, where it is known, with the running least
    /// of the saturation stresses.
    #[inline(always)]
    pub fn propagate(&self, from: usize, stress: &mut [Lane<V>]) {
        outlined!(self.reference, {
            let (count, mut j) = (self.layers.count, from);
            let mut carried = stress[count + 1 - from];
            while j < count && self.reference.gt(j).all() {
                stress[count - j] = carried;
                j += 1;
            }
            let rows = count + 1 - j;
            let (waves, stress) =
                (Self { layers: self.layers.top(rows), ..*self }, &mut stress[..rows]);
            // The gaps still to pass before each lane's reference interface.
            let mut distance = waves.reference - j;
            // τ ≤ f(Ri)² · efficiency ρ V³/N
            let mut climb = {
                #[inline(always)]
                |[shear, capacity]: [Lane<V>; 2]| {
                    let saturated = waves.saturation.amplitude(shear).squared() * capacity;
                    carried = distance.le(0.0).select(carried.min(saturated), carried);
                    distance -= 1.0;
                    carried
                }
            };
            let zero = waves.reference.constant(0.0);
            if rows > 1 {
                // Each gap's first root is taken a turn ahead, so that the second need not wait for it. With AVX2
                // that saves about a twelfth of the whole call. Unlike `j`, `below` is a row, counted from the top.
                let mut gap = waves.capacity(rows - 1);
                for below in (1..rows - 1).rev() {
                    let next = waves.capacity(below);
                    (stress[below + 1], gap) = (climb(gap), next);
                    if !stress[below + 1].gt(0.0).any() {
                        return stress[..=below].fill(zero);
                    }
                }
                stress[1] = climb(gap);
            }
            stress[0] = zero;
        });
    }

    /// The decelerations (m s⁻²) of a layer by the wave `stress` (Pa) and by blocking.
    #[inline(always)]
    pub fn decelerations(
        &self,
        j: usize,
        stress: &[Lane<V>],
        blocked: &Blocked<V>,
    ) -> [Lane<V>; 2] {
        let per_mass = self.layers.gravity / self.layers.thickness(j);
        let stress = Upward(stress);
        [(stress[j] - stress[j + 1]) * per_mass, (blocked.share * per_mass).only(blocked.top.gt(j))]
    }

    /// The factor, at most 1, that keeps a `deceleration` (m s⁻²) from removing more than a `wind`
    /// (m s⁻¹) in the step.
    #[inline(always)]
    pub fn restraint(&self, wind: Lane<V>, deceleration: Lane<V>) -> Lane<V> {
        let change = self.dt * deceleration;
        let exceeds = change.gt(wind.abs());
        if exceeds.any() { exceeds.select(wind.abs() / change, 1.0) } else { wind.constant(1.0) }
    }

    /// φ: the least restraint up to the reference level. It scales the whole column.
    #[inline(always)]
    pub fn column_factor(&self, stress: &[Lane<V>], blocked: &Blocked<V>) -> Lane<V> {
        let (count, mut factor) = (self.layers.count, self.reference.constant(1.0));
        let (waves, stress) = (Self { layers: self.layers.top(count), ..*self }, &stress[..=count]);
        for j in 1..count.min(self.reference.greatest_index() + 1) {
            let [wave, block] = waves.decelerations(j, stress, blocked);
            let deceleration = (wave + block).only(waves.reference.ge(j));
            factor = factor.min(waves.restraint(waves.wind(j), deceleration));
        }
        factor
    }

    /// Fills the accelerations, from the ground up. `limit` turns a layer's two decelerations into those
    /// applied. It returns the highest layer, from the top, whose blocking it wrote.
    #[inline(always)]
    pub fn accelerate(
        &self,
        blocked: &Blocked<V>,
        rates: &mut DragRates<&mut [Lane<V>]>,
        mut limit: impl FnMut(&Self, usize, [Lane<V>; 2]) -> [Lane<V>; 2],
    ) -> usize {
        let (blocked, count) = (*blocked, self.layers.count);
        let waves = Self { layers: self.layers.top(count), ..*self };
        let (x, y) = (-waves.launch.direction.0, -waves.launch.direction.1);
        let DragRates {
            wave_stress, wave_accel_u, wave_accel_v, block_accel_u, block_accel_v, ..
        } = rates;
        let stress = &wave_stress[..=count];
        let (wave_u, wave_v) = (&mut wave_accel_u[..count], &mut wave_accel_v[..count]);
        let (block_u, block_v) = (&mut block_accel_u[..count], &mut block_accel_v[..count]);
        let mut highest = count;
        while highest > 0 && blocked.top.gt(count - highest + 1).any() {
            let k = highest - 1;
            let [wave, block] =
                limit(&waves, count - k, waves.decelerations(count - k, stress, &blocked));
            (wave_u[k], wave_v[k]) = (wave * x, wave * y);
            (block_u[k], block_v[k], highest) = (block * x, block * y, k);
        }
        let (p_half, zero) = (&waves.layers.air.p_half[..=count], x.constant(0.0));
        for k in (0..highest).rev() {
            let per_mass = waves.layers.gravity / (p_half[k + 1] - p_half[k]);
            let [wave, _] =
                limit(&waves, count - k, [(stress[k + 1] - stress[k]) * per_mass, zero]);
            (wave_u[k], wave_v[k]) = (wave * x, wave * y);
        }
        (rates.blocking_height[0], rates.breaking_height[0]) = (blocked.height, zero);
        rates.set_heading(self.launch.direction);
        highest
    }
}
