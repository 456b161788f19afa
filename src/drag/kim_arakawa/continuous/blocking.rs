//! The dividing streamline between levels, and the blocking as a rate.

use crate::column::profile::fraction;
use crate::drag::flow::StratifiedFlow;
use crate::simd::{Lane, Vector};

/// The depth (m) of all the air under the `peak` (m) that is too slow to climb to it: where H_c |u| is
/// under √(2W), and W = ∫ N² (H − z) dz from there to the peak.
///
/// If the two cross once, that is the height of the crossing; if more often, it still does not jump.
/// Their difference is taken as linear between levels, which is exact in uniform flow.
#[inline(always)]
pub fn depth<V: Vector>(
    flow: &StratifiedFlow<V>,
    peak: Lane<V>,
    critical_height: Lane<V>,
) -> Lane<V> {
    let (z, zero) = (flow.columns.air.z_full, peak.constant(0.0));
    let mut highest = z.len();
    while highest > 0 && z[highest - 1].lt(peak).any() {
        highest -= 1;
    }
    let (mut doubled_work, mut depth) = (zero, zero);
    let mut surplus_above = zero;
    for i in highest..=z.len() {
        let segment = flow.segment(i);
        let (low, high) = (segment.bottom.min(peak), segment.top.min(peak));
        let at_peak = segment.top.ge(peak);
        if at_peak.any() {
            let (u, v) = segment.wind(fraction(peak, segment.bottom, segment.top));
            let surplus = -critical_height * (u.squared() + v.squared()).sqrt();
            surplus_above = at_peak.select(surplus, surplus_above);
        }
        doubled_work += flow.stratification.stability[i] * (high - low) * (2.0 * peak - high - low);
        let (u, v) = segment.wind(zero);
        let surplus =
            doubled_work.max(0.0).sqrt() - critical_height * (u.squared() + v.squared()).sqrt();
        let share = (surplus.max(0.0) + surplus_above.max(0.0))
            / (surplus.abs() + surplus_above.abs()).nonzero();
        depth += share * (high - low);
        surplus_above = surplus;
    }
    depth
}

/// The rate β (s⁻¹) under the height `top` (m), up to the layer that it returns. Each metre of depth takes `resistance` (kg m⁻³ s⁻¹)
/// times its own wind, so that uniform flow gets the paper's stress.
#[inline(always)]
pub fn rate<V: Vector>(
    flow: &StratifiedFlow<V>,
    top: Lane<V>,
    resistance: Lane<V>,
    rate: &mut [Lane<V>],
) -> usize {
    let (p_half, z_half) = (flow.columns.air.p_half, flow.z_half);
    let mut highest = rate.len();
    while highest > 0 && z_half[highest].max(0.0).lt(top).any() {
        let k = highest - 1;
        let depth = (z_half[k].min(top) - z_half[k + 1].max(0.0)).max(0.0);
        rate[k] = flow.columns.constants.gravity * resistance * depth / (p_half[k + 1] - p_half[k]);
        highest = k;
    }
    highest
}
