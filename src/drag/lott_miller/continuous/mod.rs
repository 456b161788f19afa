//! Lott and Miller (1997) with true heights and integrals, after Zadra (2020).
//!
//! Nothing snaps to a level, so the drag varies smoothly and converges as layers thin.

mod blocking;
mod source;
mod waves;

use super::mountain::Mountain;
use crate::column::profile::Work;
use crate::column::stratification::Stratification;
use crate::drag::columns::DragColumns;
use crate::drag::fields::DragRates;
use crate::drag::flow::StratifiedFlow;
use crate::simd::{Lane, Vector};
use source::Source;

/// Wave acceleration and blocking rate. It returns the highest layer whose blocking it wrote.
#[inline(always)]
pub(super) fn rates<V: Vector>(
    columns: &DragColumns<V>,
    mountain: &Mountain<V>,
    stratification: &Stratification<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
    mut work: Work<V>,
) -> usize {
    let mut work = work.lend();
    let flow = StratifiedFlow::new(columns, stratification, 4.0 * mountain.stddev, &mut work);
    let source = Source::new(&flow, mountain, work.lend());
    waves::accelerate(&flow, mountain.stddev, &source, rates, work);
    rates.blocking_height[0] = source.blocking_height;
    rates.breaking_height[0] = source.breaking_height;
    blocking::rate(&flow, mountain, source.blocking_height, rates.block_rate)
}
