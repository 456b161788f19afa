//! The waves aloft, for the schemes that snap nothing to a level. All launched momentum stays in the column.

use super::Pair;
use super::fields::DragRates;
use super::flow::Flow;
use super::saturation::Saturation;
use crate::column::profile::{fraction, interpolate, interpolate_upward, level_or};
use crate::simd::{Lane, Vector};

/// The waves that the mountain sends up.
#[derive(Clone, Copy)]
pub struct Launch<V: Vector> {
    /// τ_s (Pa).
    pub stress: Lane<V>,
    /// e, the direction of the stress.
    pub direction: Pair<V>,
    /// (m⁻¹): a displacement h carries the stress ρ N V h² times this.
    pub efficiency: Lane<V>,
}

impl<V: Vector> Launch<V> {
    /// The component of a wind along the stress.
    #[inline(always)]
    pub fn along(&self, u: Lane<V>, v: Lane<V>) -> Lane<V> {
        u.mul_add(self.direction.0, v * self.direction.1)
    }
}

/// The wind along the stress in layers, and the most stress (Pa) that each interface can carry.
#[inline(always)]
pub fn saturation_stress<V: Vector>(
    flow: &Flow<V>,
    launch: &Launch<V>,
    wind: &mut [Lane<V>],
    saturated: &mut [Lane<V>],
) {
    let (air, ground) = (&flow.columns.air, wind.len());
    let (u, v, z, z_half) =
        (&air.u[..ground], &air.v[..ground], &air.z_full[..ground], &flow.z_half[..ground]);
    let (density, frequency) =
        (&flow.stratification.density[..=ground], &flow.stratification.frequency[..=ground]);
    let (launch, saturated) = (*launch, &mut saturated[..=ground]);
    let saturation = Saturation::new(flow.columns.parameters.critical_richardson);
    wind[0] = launch.along(u[0], v[0]);
    for i in 1..ground {
        wind[i] = launch.along(u[i], v[i]);
        let depth = z[i - 1] - z[i];
        let shared = 1.0 / (depth * frequency[i]);
        let shear = (wind[i - 1] - wind[i]) * shared;
        let rise = (z_half[i] - z[i]) * frequency[i];
        let speed = shear.mul_add(rise, wind[i]).max(0.0);
        let capacity = launch.efficiency * density[i] * depth * shared * speed.cubed();
        saturated[i] = saturation.amplitude(shear.abs()).squared() * capacity;
    }
    let speed = wind[ground - 1].max(0.0);
    let push = (saturation.amplitude(speed.constant(0.0)) * speed).squared() * speed;
    saturated[ground] = launch.efficiency * density[ground] * push / frequency[ground];
    saturated[0] = saturated[1];
}

/// Carries the stress `at_peaks` (Pa) up from the height of the `peaks` (m), never over saturation.
/// Returns what is left at the `breaking` height (m).
#[inline(always)]
pub fn propagate<V: Vector>(
    flow: &Flow<V>,
    at_peaks: Lane<V>,
    [peaks, breaking]: [Lane<V>; 2],
    saturated: &[Lane<V>],
    stress: &mut [Lane<V>],
) -> Lane<V> {
    let (z_half, saturated) = (&flow.z_half[..stress.len()], &saturated[..stress.len()]);
    let mut carried = at_peaks.min(interpolate_upward(z_half, saturated, peaks));
    let mut at_breaking = carried;
    let (mut unwritten, highest) = (stress.len(), peaks.max(breaking));
    while unwritten > 0 && z_half[unwritten - 1].le(highest).any() {
        let i = unwritten - 1;
        carried = z_half[i].gt(peaks).select(carried.min(saturated[i]), carried);
        at_breaking = z_half[i].le(breaking).select(carried, at_breaking);
        (stress[i], unwritten) = (carried, i);
    }
    for (stress, &saturated) in stress[..unwritten].iter_mut().zip(saturated).rev() {
        carried = carried.min(saturated);
        *stress = carried;
    }
    at_breaking.min(interpolate_upward(z_half, saturated, breaking))
}

/// Spreads the stress that reaches the sponge, or the top layer, evenly over it by mass.
#[inline(always)]
fn absorb_at_top<V: Vector>(flow: &Flow<V>, stress: &mut [Lane<V>]) {
    let p_half = flow.columns.air.p_half;
    let base = p_half[1].max(flow.columns.parameters.top_pressure).min(p_half[p_half.len() - 1]);
    let arriving = interpolate(p_half.iter().copied().zip(stress.iter().copied()), base);
    for i in 0..stress.len() {
        let inside = p_half[i].lt(base);
        if !inside.any() {
            break;
        }
        stress[i] = inside.select(arriving * fraction(p_half[i], p_half[0], base), stress[i]);
    }
}

/// The acceleration from the stress's divergence.
///
/// Given a time step, a layer takes no more than removes a set fraction of its wind along the
/// stress. The rest goes to the layers below, which are heavier; upward it would meet ever thinner
/// air, or a critical level. The stress profile is rewritten to the one applied.
#[inline(always)]
pub fn deposit<V: Vector>(
    flow: &Flow<V>,
    launch: &Launch<V>,
    wind: &[Lane<V>],
    rates: &mut DragRates<&mut [Lane<V>]>,
) {
    absorb_at_top(flow, rates.wave_stress);
    let columns = flow.columns;
    let (levels, coupling, dt) = (wind.len(), &columns.coupling, columns.dt);
    let (p_half, stress) = (&columns.air.p_half[..=levels], &mut rates.wave_stress[..=levels]);
    let (dudt, dvdt) = (&mut rates.wave_accel_u[..levels], &mut rates.wave_accel_v[..levels]);
    let gravity = columns.constants.gravity;
    let zero = launch.stress.constant(0.0);
    let (x, y) = (-gravity * launch.direction.0, -gravity * launch.direction.1);
    let allowance = columns.parameters.wave_wind_fraction / (gravity * dt);
    let has_prior = !(coupling.prior_dudt.is_empty() && coupling.prior_dvdt.is_empty());

    let mut above = zero;
    for k in 0..levels {
        let thickness = p_half[k + 1] - p_half[k];
        let mut below = stress[k + 1];
        let mut taken = (below - above).max(0.0);
        if dt > 0.0 {
            let mut available = wind[k];
            if has_prior {
                let prior = level_or(coupling.prior_dudt, k, zero);
                available += dt * launch.along(prior, level_or(coupling.prior_dvdt, k, zero));
            }
            let room = available.max(0.0) * allowance * thickness;
            (taken, below) = (taken.min(room), below.min(above + room));
        }
        let divergence = taken / thickness;
        (dudt[k], dvdt[k]) = (x * divergence, y * divergence);
        (stress[k + 1], above) = (below, below);
    }
}
