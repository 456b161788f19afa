//! The choices of the conservative boundary layer. [`gem`](super::gem) has a function for each.

use super::TurbulenceColumns;
use super::frame::Frame;
use crate::column::profile::{Work, level_or};
use crate::simd::{Lane, Vector};

/// The least N² (s⁻²) that stops a cumulus eddy.
const CUMULUS_STABILITY: f64 = 1e-4;

/// Gives the `frame` the distances between wind levels, from their heights.
#[inline(always)]
pub fn complete_frame<'a, V: Vector>(
    frame: &mut Frame<'a, V>,
    columns: &TurbulenceColumns<'a, V>,
    work: &mut Work<'a, V>,
) {
    let (z, per_spacing) = (columns.air.z_full, work.layers());
    for k in 0..z.len() - 1 {
        per_spacing[k] = 1.0 / (z[k] - z[k + 1]);
    }
    frame.per_spacing = per_spacing;
}

/// The heights (m) of the boundary layer and of the parcel: the one `diagnosed`, unless cumulus has left a top.
#[inline(always)]
pub fn heights<V: Vector>(columns: &TurbulenceColumns<V>, diagnosed: Lane<V>) -> [Lane<V>; 2] {
    if !columns.parameters.cumulus {
        return [diagnosed; 2];
    }
    let top = level_or(columns.state.parcel_top, 0, columns.zero());
    [diagnosed, top.gt(0.0).select(top, diagnosed)]
}

/// The condensate (kg kg⁻¹) whose latent heat the bulk Richardson number leaves out.
#[inline(always)]
pub fn condensate_in_height<'a, V: Vector>(columns: &TurbulenceColumns<'a, V>) -> &'a [Lane<V>] {
    columns.state.qc
}

/// The virtual heat (K) at the ground, which is that of the lowest level.
#[inline(always)]
pub fn heat_at_ground<V: Vector>(_: &Frame<V>, lowest_heat: Lane<V>) -> Lane<V> {
    lowest_heat
}

/// The slope (Pa K⁻¹) of the saturation pressure.
#[inline(always)]
pub fn saturation_slope<V: Vector>(at_fixed_phase: Lane<V>, _freezing: Lane<V>) -> Lane<V> {
    at_fixed_phase
}

/// How far (m) an eddy of this `velocity` (m s⁻¹) gets against the `stability` (s⁻²).
#[inline(always)]
pub fn cumulus_length<V: Vector>(velocity: Lane<V>, stability: Lane<V>) -> Lane<V> {
    velocity / stability.max(CUMULUS_STABILITY).sqrt()
}

/// The part of the `heating` (W kg⁻¹) that is diffused in its own step.
#[inline(always)]
pub fn diffused_heating<V: Vector>(heating: Lane<V>) -> Lane<V> {
    heating
}
