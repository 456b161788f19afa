//! The wave stress. The launched stress often far exceeds saturation; that excess breaks over a
//! physical depth, as an implicit drag.

use crate::column::profile::{Work, level_or};
use crate::drag::fields::DragRates;
use crate::drag::flow::StratifiedFlow;
use crate::drag::parameters::BREAKING_PHASE;
use crate::drag::waves::{
    Launch, deposit, end_at_low_critical_level, propagate, saturation_stress,
};
use crate::simd::{Lane, Vector};

/// Fills the wave stress, the wave acceleration and the breaking height, for waves that start at the
/// `reference` height (m).
#[inline(always)]
pub fn accelerate<V: Vector>(
    flow: &StratifiedFlow<V>,
    launch: &Launch<V>,
    reference: Lane<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
    mut work: Work<V>,
) {
    let (wind, saturated) = (work.layers(), work.interfaces());
    saturation_stress(flow, launch, wind, saturated);
    let heights = [reference, breaking_height(flow, launch, reference)];
    let passing = propagate(flow, launch.stress, heights, saturated, rates.wave_stress);
    break_low(flow, launch, passing, heights, wind, rates.wave_stress, work);
    end_at_low_critical_level(flow, passing, heights, wind, rates.wave_stress);
    deposit(flow, launch, wind, rates);
    rates.breaking_height[0] = heights[1];
}

/// The height (m) a quarter of a vertical wavelength above the `reference` height (m).
#[inline(always)]
fn breaking_height<V: Vector>(
    flow: &StratifiedFlow<V>,
    launch: &Launch<V>,
    reference: Lane<V>,
) -> Lane<V> {
    let (mut remaining, z) = (reference.constant(BREAKING_PHASE), flow.columns.air.z_full);
    // The segments under this interface lie under every reference height.
    let mut lowest = z.len();
    while lowest > 0 && z[lowest - 1].le(reference).all() {
        lowest -= 1;
    }
    // Of the last segment that each lane enters: its ends, and the phase left and the wavenumber in it.
    let mut last = [reference, reference, remaining, remaining];
    for i in (0..=lowest).rev() {
        let segment = flow.segment(i);
        let (bottom, top) = (segment.bottom.max(reference), segment.top.max(reference));
        let (wavenumber, enters) = (flow.wavenumber(i, launch.direction), remaining.gt(0.0));
        if !enters.any() {
            break;
        }
        for (last, value) in last.iter_mut().zip([bottom, top, remaining, wavenumber]) {
            *last = enters.select(value, *last);
        }
        remaining -= wavenumber * (top - bottom);
    }
    let [bottom, top, remaining, wavenumber] = last;
    top.min(bottom + remaining / wavenumber)
}

/// Rewrites the `stress` (Pa) under the breaking height, over which only `passing` (Pa) is left.
///
/// The excess is a drag on the `wind` along the stress, at a rate that rises from zero at the ground
/// to the reference height, and is level from there. That drag takes a backward step, and the mountain
/// launches what it then comes to.
#[inline(always)]
fn break_low<V: Vector>(
    flow: &StratifiedFlow<V>,
    launch: &Launch<V>,
    passing: Lane<V>,
    [reference, breaking]: [Lane<V>; 2],
    wind: &[Lane<V>],
    stress: &mut [Lane<V>],
    mut work: Work<V>,
) {
    let shapes = work.layers();
    let (columns, z_half, zero) = (flow.columns, flow.z_half, passing.constant(0.0));
    let (p_half, per_gravity) = (columns.air.p_half, 1.0 / columns.constants.gravity);
    let per_reference = 0.5 / reference;

    // `shapes` gets the layer means of the rate's shape, from its integral up to each interface.
    let (mut highest, mut under, mut momentum) = (wind.len(), zero, zero);
    while highest > 0 && z_half[highest].lt(breaking).any() {
        let k = highest - 1;
        let ramp = z_half[k].min(reference);
        let integral = ramp.squared() * per_reference + (z_half[k].min(breaking) - ramp);
        shapes[k] = (integral - under).max(0.0) / (z_half[k] - z_half[k + 1]).nonzero();
        momentum += shapes[k] * wind[k].max(0.0) * (p_half[k + 1] - p_half[k]) * per_gravity;
        (highest, under) = (k, integral);
    }
    let rate = (launch.stress - passing) / momentum.max(1e-15);

    let mut low = zero;
    for k in highest..wind.len() {
        let coupling = &columns.coupling;
        let prior = launch
            .along(level_or(coupling.prior_dudt, k, zero), level_or(coupling.prior_dvdt, k, zero));
        let (rate, wind) = (rate * shapes[k], prior.mul_add(columns.dt, wind[k]).max(0.0));
        low +=
            rate * wind * (p_half[k + 1] - p_half[k]) * per_gravity / rate.mul_add(columns.dt, 1.0);
        stress[k + 1] = z_half[k + 1].lt(breaking).select(passing + low, stress[k + 1]);
    }
}
