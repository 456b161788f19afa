//! The stress profile and the acceleration that it gives.

use super::source::Source;
use crate::column::stratification::Stratification;
use crate::drag::columns::DragColumns;
use crate::drag::fields::DragRates;
use crate::drag::saturation::Saturation;
use crate::simd::{Lane, Mask, Vector};

/// Carries the stress (Pa) up from the peaks; it saturates, and ends at a critical level.
#[inline(always)]
pub fn propagate<V: Vector>(
    columns: &DragColumns<V>,
    stratification: &Stratification<V>,
    source: &Source<V>,
    stress: &mut [Lane<V>],
) {
    let DragColumns { air, parameters, .. } = columns;
    let launch = &source.launch;
    let levels = air.u.len();
    let saturation = Saturation::new(parameters.critical_richardson);
    let per_floor = 1.0 / parameters.least_stability;

    let mut carried = launch.stress;
    let mut absorbed = Mask::uniform(carried, false);
    let mut wind_below = launch.along(air.u[levels - 1], air.v[levels - 1]);
    stress[levels] = carried;
    // τ ≤ k h², with the stiffness k = efficiency ρ N V and the displacement h = A(|V′|/N) V/N.
    for i in (1..levels).rev() {
        let (density, frequency) = (stratification.density[i], stratification.frequency[i]);
        let spacing = air.p_full[i] - air.p_full[i - 1];
        let [per_spacing, per_frequency] = Lane::reciprocals([spacing, frequency]);
        let wind_above = launch.along(air.u[i - 1], air.v[i - 1]);
        let change = wind_below - wind_above;
        let weight = (air.p_half[i] - air.p_full[i - 1]) * per_spacing;
        let wind = change.mul_add(weight, wind_above);
        absorbed |= wind.lt(parameters.least_wind) & source.band_bottom.ge(i);

        // The floor on the shear is per layer, however thin.
        let wind = wind.max(parameters.least_wind);
        let jump = change.abs().max(parameters.least_wind);
        let shear = columns.constants.gravity * density * jump * per_spacing;
        let amplitude = saturation.amplitude(shear * per_frequency);
        let displacement = amplitude * wind * per_frequency;
        let stiffness = launch.efficiency * density * frequency * wind;
        // Where the stiffness is under its floor, stress drains away without breaking.
        let passed =
            (carried * (stiffness * per_floor).min(1.0)).min(stiffness * displacement.squared());
        let alive = !absorbed & carried.ge(parameters.ifs.stress_cutoff);
        carried = source.peaks.le(i).select(launch.stress, passed.only(alive));
        stress[i] = carried;
        wind_below = wind_above;
    }
    stress[0] = carried.constant(0.0);
}

/// Replaces the stress between the blocking and the breaking level by a straight line in pressure.
#[inline(always)]
pub fn spread_low_level_breaking<V: Vector>(
    columns: &DragColumns<V>,
    source: &Source<V>,
    stress: &mut [Lane<V>],
) {
    let p_half = columns.air.p_half;
    let (top, bottom) = (source.breaking, source.blocking);
    let (p_top, stress_top) = (top.pick(p_half), top.pick(stress));
    let slope = (bottom.pick(stress) - stress_top) / (bottom.pick(p_half) - p_top);
    for i in top.least_index()..stress.len() {
        let line = slope.mul_add(p_half[i] - p_top, stress_top);
        stress[i] = (top.lt(i) & bottom.gt(i)).select(line, stress[i]);
    }
}

/// The acceleration from the stress's divergence. The sponge and the cap both lose momentum.
#[inline(always)]
pub fn deposit<V: Vector>(
    columns: &DragColumns<V>,
    source: &Source<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
) {
    let DragColumns { air, parameters, .. } = columns;
    let (levels, cap) = (parameters.ifs.levels, parameters.tendency_cap);
    let stress = &*rates.wave_stress;
    let (x, y) = source.launch.direction;
    let (x, y) = (-columns.constants.gravity * x, -columns.constants.gravity * y);
    // a = −g e Δτ/Δp; in the sponge, −g e τ Δp/P², for its depth P and the stress τ at its base.
    let sponge = stress[levels.top] / (air.p_half[levels.top] - air.p_half[0]).squared();
    for k in 0..air.u.len() {
        let thickness = air.p_half[k + 1] - air.p_half[k];
        let divergence = air.p_full[k]
            .lt(parameters.top_pressure)
            .select(sponge * thickness, (stress[k + 1] - stress[k]) / thickness)
            .only(source.blocking.gt(k));
        let (u, v) = (x * divergence, y * divergence);
        (rates.wave_accel_u[k], rates.wave_accel_v[k]) =
            if k + 1 < levels.uncapped { (u.clamp(-cap, cap), v.clamp(-cap, cap)) } else { (u, v) };
    }
}
