//! The waves aloft, for the schemes that snap nothing to a level. All launched momentum stays in the column.

use std::f64::consts::TAU;

use super::columns::{DragColumns, Pair};
use super::fields::DragRates;
use super::flow::{Incident, StratifiedFlow};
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

/// The share of its stress that a `launch` keeps in the `flow` over a cell of this `width` (m).
///
/// Ridges much narrower than 2πU/N make no waves that rise (Queney 1948), and a cell holds none wider than
/// itself. With x the cell's width over that length, the share grows as x³, as for round hills in linear
/// theory, and joins 1 smoothly at x = 1.
#[inline(always)]
pub fn rising_share<V: Vector>(flow: &Incident<V>, width: Lane<V>) -> Lane<V> {
    let x = (width * flow.frequency / (TAU * flow.speed).nonzero()).min(1.0);
    x.cubed() * (10.0 + x * (6.0 * x - 15.0))
}

/// The smaller in magnitude of two slopes, or zero if their signs differ.
#[inline(always)]
fn gentler<V: Vector>(one: Lane<V>, other: Lane<V>) -> Lane<V> {
    one.min(other).max(0.0) + one.max(other).min(0.0)
}

/// The wind V along the stress in layers, and the most stress S (Pa) that each interface can carry:
///
/// ```text
/// S = efficiency ρ A(|V′|/N)² V³/N
/// ```
///
/// Where waves break, ∂V/∂t = −g ∂S/∂p carries any change of V downward. So an interface takes V from the
/// layer above it, and the step is backward; the mean of two layers, or a forward step, would grow teeth.
/// V′ is a mean over the depth V/N above, since a wave feels no finer shear and A would amplify it. Only a
/// thinner layer that is about to overturn by itself still stops the waves.
#[inline(always)]
pub fn saturation_stress<V: Vector>(
    flow: &StratifiedFlow<V>,
    launch: &Launch<V>,
    wind: &mut [Lane<V>],
    saturated: &mut [Lane<V>],
) {
    /// ∂ln S/∂ln V is 3, and through A at most one more.
    const SENSITIVITY: f64 = 4.0;
    /// The depth (m) of such a layer.
    const THIN: f64 = 400.0;
    let (DragColumns { air, parameters, constants, dt, .. }, ground) = (flow.columns, wind.len());
    let (u, v, z) = (&air.u[..ground], &air.v[..ground], &air.z_full[..ground]);
    let (z_half, p_half) = (&flow.z_half[..ground], &air.p_half[..ground]);
    let (density, frequency) =
        (&flow.stratification.density[..=ground], &flow.stratification.frequency[..=ground]);
    let (launch, saturated) = (*launch, &mut saturated[..=ground]);
    let saturation = Saturation::new(parameters.critical_richardson);
    let response = SENSITIVITY * constants.gravity * dt;

    let zero = launch.stress.constant(0.0);
    wind[0] = launch.along(u[0], v[0]);
    let top_shear = (wind[0] - launch.along(u[1], v[1])) / (z[0] - z[1]);
    let [mut shear_above, mut mean_shear, mut thin_shear] = [top_shear; 3];
    let mut stress_above = zero;
    for i in 1..ground {
        wind[i] = launch.along(u[i], v[i]);
        let (above, depth) = (wind[i - 1].max(0.0), z[i - 1] - z[i]);
        let (change, span) = (wind[i - 1] - wind[i], frequency[i].mul_add(depth, above));
        let [per_depth, per_frequency, per_span] = Lane::reciprocals([depth, frequency[i], span]);
        let shear = change * per_depth;
        let speed = (wind[i - 1] - gentler(shear, shear_above) * (z[i - 1] - z_half[i]))
            .clamp(0.0, 2.0 * above);
        // The weights of the mean so far and of this gap are V/N and the depth.
        mean_shear = mean_shear.mul_add(above * per_span, change * frequency[i] * per_span);
        thin_shear = thin_shear.towards(shear, (depth * (1.0 / THIN)).min(1.0));
        shear_above = shear;

        let overturning = saturation.near_critical(thin_shear * per_frequency);
        let amplitude = saturation.amplitude((mean_shear.abs() * per_frequency).max(overturning));
        let per_speed =
            launch.efficiency * density[i] * per_frequency * (amplitude * speed).squared();
        let stress = per_speed * speed;
        // With the Courant number ν = g Δt (∂S/∂V)/Δp, the layer takes 1/(1 + ν) of what S above leaves it.
        let slowing = response * per_speed;
        let withheld = slowing / (slowing + (p_half[i] - p_half[i - 1]));
        stress_above = stress.min(stress.towards(stress_above, withheld));
        saturated[i] = stress_above;
    }
    let speed = wind[ground - 1].max(0.0);
    let push = (saturation.amplitude(zero) * speed).squared() * speed;
    saturated[ground] = launch.efficiency * density[ground] * push / frequency[ground];
    saturated[0] = saturated[1];
}

/// Carries the stress `at_peaks` (Pa) up from the height of the `peaks` (m), never over saturation.
/// Returns what is left at the `breaking` height (m).
#[inline(always)]
pub fn propagate<V: Vector>(
    flow: &StratifiedFlow<V>,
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

/// The share of the stress that gets past a `wind` (m s⁻¹) along it. It fades as a critical level forms.
#[inline(always)]
pub fn passing_share<V: Vector>(flow: &StratifiedFlow<V>, wind: Lane<V>) -> Lane<V> {
    (wind * (0.5 / flow.columns.parameters.least_wind)).clamp(0.0, 1.0)
}

/// Ends the `stress` (Pa) that was spread up to the `breaking` height (m) at any critical level over the
/// `peaks` (m). Only what is `passing` (Pa) that height has seen the saturation.
#[inline(always)]
pub fn end_at_low_critical_level<V: Vector>(
    flow: &StratifiedFlow<V>,
    passing: Lane<V>,
    [peaks, breaking]: [Lane<V>; 2],
    wind: &[Lane<V>],
    stress: &mut [Lane<V>],
) {
    let mut share = passing.constant(1.0);
    for i in (1..wind.len()).rev() {
        let low = flow.z_half[i].lt(breaking);
        if !low.any() {
            break;
        }
        let is_over_peaks = flow.z_half[i].gt(peaks);
        share = is_over_peaks.select(share.min(passing_share(flow, wind[i - 1])), share);
        stress[i] = (low & share.lt(1.0)).select(passing.towards(stress[i], share), stress[i]);
    }
}

/// Spreads the stress that reaches the sponge, or the top layer, evenly over it by mass, but never over
/// saturation. The sponge ends where viscosity has removed the waves.
#[inline(always)]
fn absorb_at_top<V: Vector>(flow: &StratifiedFlow<V>, stress: &mut [Lane<V>]) {
    let (p_half, parameters) = (flow.columns.air.p_half, flow.columns.parameters);
    let base = p_half[1].max(parameters.top_pressure.max(2.0 * parameters.viscous_pressure));
    let (top, base) =
        (p_half[0].max(parameters.viscous_pressure), base.min(p_half[p_half.len() - 1]));
    let arriving = interpolate(p_half.iter().copied().zip(stress.iter().copied()), base);
    for i in 0..stress.len() {
        let inside = p_half[i].lt(base);
        if !inside.any() {
            break;
        }
        stress[i] =
            inside.select(stress[i].min(arriving * fraction(p_half[i], top, base)), stress[i]);
    }
}

/// The acceleration from the stress's divergence.
///
/// Given a time step, a layer takes no more than removes a set fraction of its wind along the
/// stress. The rest goes to the layers below, which are heavier; upward it would meet ever thinner
/// air, or a critical level. The stress profile is rewritten to the one applied.
#[inline(always)]
pub fn deposit<V: Vector>(
    flow: &StratifiedFlow<V>,
    launch: &Launch<V>,
    wind: &[Lane<V>],
    rates: &mut DragRates<&mut [Lane<V>]>,
) {
    absorb_at_top(flow, rates.wave_stress);
    rates.set_heading(launch.direction);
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
