//! The profile of the wave stress.

use super::source::Source;
use crate::column::profile::{Work, fraction, interpolate_upward};
use crate::drag::fields::DragRates;
use crate::drag::flow::StratifiedFlow;
use crate::drag::waves::{
    deposit, end_at_low_critical_level, passing_share, propagate, saturation_stress,
};
use crate::simd::{Lane, Vector};

/// Fills the wave stress and the wave acceleration of `rates`, over terrain of deviation `stddev` (m).
#[inline(always)]
pub fn accelerate<V: Vector>(
    flow: &StratifiedFlow<V>,
    stddev: Lane<V>,
    source: &Source<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
    mut work: Work<V>,
) {
    let (wind, saturated) = (work.layers(), work.interfaces());
    saturation_stress(flow, &source.launch, wind, saturated);
    let at_peaks = source.launch.stress * share_past_peaks(flow, stddev, wind);
    let heights = [3.0 * stddev, source.breaking_height];
    let at_breaking = propagate(flow, at_peaks, heights, saturated, rates.wave_stress);
    spread_low_level_breaking(flow, source, at_breaking, rates.wave_stress);
    end_at_low_critical_level(flow, at_breaking, heights, wind, rates.wave_stress);
    deposit(flow, &source.launch, wind, rates);
}

/// The share of the stress that gets past the peaks, at 3μ.
#[inline(always)]
fn share_past_peaks<V: Vector>(
    flow: &StratifiedFlow<V>,
    stddev: Lane<V>,
    wind: &[Lane<V>],
) -> Lane<V> {
    let z = flow.columns.air.z_full;
    let (floor, peaks) = (stddev, 3.0 * stddev);
    let mut weakest = interpolate_upward(z, wind, floor).min(interpolate_upward(z, wind, peaks));
    for k in (0..z.len()).rev() {
        let under_peaks = z[k].lt(peaks);
        if !under_peaks.any() {
            break;
        }
        weakest = (under_peaks & z[k].gt(floor)).select(weakest.min(wind[k]), weakest);
    }
    passing_share(flow, weakest)
}

/// What breaks under the breaking height is spread evenly, by mass, down to the blocking height.
#[inline(always)]
fn spread_low_level_breaking<V: Vector>(
    flow: &StratifiedFlow<V>,
    source: &Source<V>,
    at_breaking: Lane<V>,
    stress: &mut [Lane<V>],
) {
    let (p_half, z_half, breaking) = (flow.columns.air.p_half, flow.z_half, source.breaking_height);
    let p_breaking = interpolate_upward(z_half, p_half, breaking);
    let p_blocking = interpolate_upward(z_half, p_half, source.blocking_height);
    for i in (0..stress.len()).rev() {
        let low = z_half[i].le(breaking);
        if !low.any() {
            break;
        }
        let share = fraction(p_half[i], p_breaking, p_blocking);
        stress[i] =
            low.select(at_breaking + share * (source.launch.stress - at_breaking), stress[i]);
    }
}
