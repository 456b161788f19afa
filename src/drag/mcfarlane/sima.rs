//! How the waves rise and break in present CAM and in CAM-SIMA.

use super::column::{Column, LEAST_DIFFUSIVITY, LEAST_SQUARED_WIND, NO_STRESS};
use crate::column::contrast::log_ratio;
use crate::column::profile::level_or;
use crate::drag::columns::DragColumns;
use crate::drag::fields::DragRates;
use crate::drag::waves::Launch;
use crate::simd::{Lane, Vector};

/// The radiative damping (day⁻¹) of Wehrbein and Leovy (1982, figure 5) as CAM reads it, every 2 km of
/// log-pressure height from `LOWEST_NODE`. It is level beyond both ends.
const COOLING: [f64; 46] = [
    0.084, 0.096, 0.108, 0.12133333, 0.136, 0.152, 0.168, 0.184, 0.19333333, 0.196, 0.192, 0.188,
    0.184, 0.18266667, 0.184, 0.188, 0.192, 0.196, 0.20133333, 0.208, 0.216, 0.224, 0.232,
    0.23466667, 0.232, 0.224, 0.216, 0.208, 0.19933333, 0.19, 0.18, 0.17, 0.16, 0.15133333, 0.144,
    0.138, 0.132, 0.126, 0.12066667, 0.116, 0.112, 0.108, 0.104, 0.10133333, 0.1, 0.1,
];

/// The pressure (Pa) of the first value, and that of each next one as a share of the last: e^(−2/7).
const LOWEST_NODE: f64 = 777.266;
const NODE_RATIO: f64 = 0.751_477_293_075_286;

/// (s)
const DAY: f64 = 86_400.0;

/// γ (s⁻¹) at a reference `pressure` (Pa): linear in pressure between the nodes, each at least `floor` (s⁻¹).
#[inline(always)]
fn newtonian_damping<V: Vector>(pressure: Lane<V>, floor: f64) -> Lane<V> {
    let rate = |node: usize| (COOLING[node] / DAY).max(floor);
    let (mut damping, mut bottom) = (pressure.constant(rate(0)), LOWEST_NODE);
    for node in 1..COOLING.len() {
        if !pressure.lt(bottom).any() {
            break;
        }
        let share = ((bottom - pressure) * (1.0 / (bottom * (1.0 - NODE_RATIO)))).clamp(0.0, 1.0);
        damping += share * (rate(node) - rate(node - 1));
        bottom *= NODE_RATIO;
    }
    damping
}

/// Carries the stress up from the layer `source_top`. With U the wind along it and K a diffusivity,
///
/// ```text
/// τ ≤ k F_c² ρ |U|³/(2N),        ∂ln τ/∂z = −N (γ + N² K/U²)/(k U²)
/// ```
#[inline(always)]
pub(super) fn propagate<V: Vector>(
    column: &Column<V>,
    launch: &Launch<V>,
    source_top: Lane<V>,
    wind: &[Lane<V>],
    stress: &mut [Lane<V>],
) {
    let DragColumns { air, host, constants, parameters, .. } = column.columns;
    let (levels, zero) = (column.levels, source_top.constant(0.0));
    let (t, p_half, gas_constant) = (air.t, air.p_half, constants.dry_gas_constant);
    let to_nominal = 1e5 / p_half[levels];
    let mut carried = launch.stress * level_or(host.launch_multiplier, 0, zero + 1.0);
    // At the ground the wind is the source's own, which is positive.
    let mut speed_below = zero + 1.0;
    stress[levels] = carried;
    for k in (0..levels).rev() {
        if !carried.gt(0.0).any() {
            return stress[..=k].fill(zero);
        }
        let above = k.saturating_sub(1);
        let speed = 0.5 * (wind[k] + wind[above]);
        let (frequency, square) =
            (column.frequency(levels + 1 - k), speed.squared().max(LEAST_SQUARED_WIND));
        let mean_t = 0.5 * (t[k] + t[above]);
        let [per_frequency, per_square, per_t] = Lane::reciprocals([frequency, square, mean_t]);

        let density = p_half[k] * per_t * (1.0 / gas_constant);
        let saturated = launch.efficiency * density * speed.abs().cubed() * per_frequency;
        let is_critical =
            (speed.gt(0.0) & speed_below.le(0.0)) | (speed.le(0.0) & speed_below.gt(0.0));
        let saturated = saturated.only(!is_critical & saturated.gt(NO_STRESS));
        speed_below = speed;

        let nominal = level_or(host.p_nominal_half, k, p_half[k] * to_nominal);
        let diffusivity = LEAST_DIFFUSIVITY + level_or(host.molecular_diffusivity, k, zero);
        let loss = newtonian_damping(nominal, parameters.wave_damping)
            + frequency.squared() * per_square * diffusivity;
        let depth = gas_constant / constants.gravity * t[k] * log_ratio(p_half[k + 1], p_half[k]);
        let damped = carried
            * (-depth * frequency * per_square * loss * (1.0 / parameters.wavenumber)).exp();

        let leaving = damped.only(damped.gt(NO_STRESS)).min(saturated);
        carried = source_top.lt(levels - k).select(leaving, carried);
        stress[k] = carried;
    }
    if parameters.cam_sima.closed_top {
        stress[0] = zero;
    }
}

/// The acceleration. A layer loses at most a share of its wind in the step, and at most the cap; what it
/// refuses is offered to the layers below. The `efficiency` η comes before those limits or after them.
#[inline(always)]
pub(super) fn deposit<V: Vector>(
    columns: &DragColumns<V>,
    launch: &Launch<V>,
    efficiency: Lane<V>,
    wind: &[Lane<V>],
    rates: &mut DragRates<&mut [Lane<V>]>,
) {
    let DragColumns { air, constants, parameters, dt, .. } = *columns;
    let one = efficiency.constant(1.0);
    let [before, after] =
        if parameters.cam_sima.efficiency_first { [efficiency, one] } else { [one, efficiency] };
    let (x, y) = (-after * launch.direction.0, -after * launch.direction.1);
    let stress = &mut *rates.wave_stress;
    let mut above = before * stress[0];
    stress[0] = after * above;
    for k in 0..wind.len() {
        let mass = (air.p_half[k + 1] - air.p_half[k]) * (1.0 / constants.gravity);
        let mut most = one * parameters.tendency_cap;
        if dt > 0.0 {
            most = most.min(wind[k].abs() * (parameters.wave_wind_fraction / dt));
        }
        let offered = before * stress[k + 1];
        let deceleration = ((offered - above) / mass).min(most).copysign(wind[k]);
        (rates.wave_accel_u[k], rates.wave_accel_v[k]) = (x * deceleration, y * deceleration);
        above = offered.min(most.mul_add(mass, above));
        stress[k + 1] = after * above;
    }
}
