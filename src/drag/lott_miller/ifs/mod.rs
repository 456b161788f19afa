//! Lott and Miller (1997) as the IFS discretises it, with the faults that its numbers depend on.
//!
//! Heights snap to layers. A layer's number, counted from zero at the top, is held in a lane like
//! any other value.

mod grid;
pub mod parameters;
mod source;
mod waves;

use super::mountain::Mountain;
use crate::column::stratification::Stratification;
use crate::drag::columns::DragColumns;
use crate::drag::fields::DragRates;
use crate::drag::form_law::Law;
use crate::simd::{Lane, Vector};
use source::{Source, bearing};

/// The IFS rounds each of the form drag's published constants to single precision first.
pub(in crate::drag) const FORM_DRAG: Law =
    Law { spectrum: 9.031007598288632e-9, exponent: -1.2_f32 as f64, ..Law::PUBLISHED };

/// Wave acceleration and blocking rate. It returns the highest layer whose blocking it wrote.
#[inline(always)]
pub(super) fn rates<V: Vector>(
    columns: &DragColumns<V>,
    mountain: &Mountain<V>,
    air: &Stratification<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
) -> usize {
    let source = Source::new(columns, mountain, air);
    waves::propagate(columns, air, &source, rates.wave_stress);
    waves::spread_low_level_breaking(columns, &source, rates.wave_stress);
    waves::deposit(columns, &source, rates);
    rates.set_heading(source.launch.direction);

    let z = columns.air.z_full;
    rates.blocking_height[0] = layer_top(z, source.blocking);
    rates.breaking_height[0] = layer_top(z, source.breaking);
    block(columns, mountain, source.blocking, rates.blocking_height[0], rates.block_rate)
}

/// The height that stands for the top of a layer: halfway to the layer above.
#[inline(always)]
fn layer_top<V: Vector>(z: &[Lane<V>], layer: Lane<V>) -> Lane<V> {
    0.5 * (layer.pick(z) + (layer - 1.0).pick(z))
}

/// The blocking rate from layer `first`, whose top is at `top` (m), down to the ground. It returns the
/// highest layer that it wrote.
#[inline(always)]
fn block<V: Vector>(
    columns: &DragColumns<V>,
    mountain: &Mountain<V>,
    first: Lane<V>,
    top: Lane<V>,
    rate: &mut [Lane<V>],
) -> usize {
    let air = &columns.air;
    let least_height = 1.0 / columns.constants.gravity;
    let top = top.max(least_height);
    let highest = first.least_index();
    for k in highest..rate.len() {
        let z = air.z_full[k].max(least_height);
        let width = ((top - z).max(0.0) / (z + mountain.stddev)).sqrt();
        let wind = (air.u[k], air.v[k]);
        let blocking = mountain.blocking(wind, bearing(wind, columns.parameters.least_wind));
        rate[k] = (blocking * width).only(first.le(k));
    }
    highest
}
