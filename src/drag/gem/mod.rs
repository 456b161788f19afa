//! GEM5's drag: the waves of McFarlane (1987), and the blocking of Lott and Miller (1997) from bulk
//! means (Zadra 2020), with the faults that its numbers depend on.

mod air;
mod blocking;
mod integral;
pub mod parameters;
pub mod step;
mod waves;

use super::columns::DragColumns;
use super::fields::DragRates;
use super::form_law::{INTEGRAL, Law};
use super::terrain::Strengths;
use crate::column::cells::Cells;
use crate::column::profile::{Work, level_or};
use crate::simd::{Lane, Vector, outlined};
use air::Sounding;

/// GEM has 2.019 for the published 2.109, and no least wind.
pub(super) const FORM_DRAG: Law = Law {
    spectrum: Law::PUBLISHED.spectrum * (2.019 / INTEGRAL),
    least_speed: 0.0,
    ..Law::PUBLISHED
};

/// Wave acceleration and blocking rate. It returns the highest layer whose blocking it wrote,
/// or writes nothing.
#[inline(always)]
pub(super) fn rates<V: Vector>(
    columns: &DragColumns<V>,
    cells: &Cells<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
    mut work: Work<V>,
) -> Option<usize> {
    outlined!(cells.p_surface, {
        let mut strengths = Strengths::new(columns);
        let land = level_or(columns.ground.land_fraction, 0, strengths.stddev.constant(1.0));
        strengths.stddev = strengths.stddev.only(land.ge(0.5));
        if !strengths.stddev.gt(0.0).any() {
            return None;
        }
        let mut work = work.lend();
        let air = Sounding::new(columns, cells, &mut work);
        waves::accelerate(columns, &air, &strengths, rates, work);
        Some(match columns.parameters.blocking {
            true => blocking::rate(columns, &air, &strengths, rates),
            false => air.z.len(),
        })
    })
}
