//! Waves and blocking of Lott and Miller (1997), on an elliptical mountain.

mod continuous;
pub mod ifs;
mod mountain;

use super::columns::DragColumns;
use super::fields::DragRates;
use super::parameters::Scheme;
use crate::column::profile::Work;
use crate::column::stratification::Stratification;
use crate::simd::{Lane, Vector, outlined};
use mountain::Mountain;

/// Wave acceleration and blocking rate. It returns the highest layer whose blocking it wrote,
/// or writes nothing.
#[inline(always)]
pub(super) fn rates<V: Vector>(
    columns: &DragColumns<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
    mut work: Work<V>,
) -> Option<usize> {
    outlined!(columns.air.u[0], {
        let (parameters, mountain) = (columns.parameters, Mountain::new(columns));
        if !mountain.active.any() {
            return None;
        }
        let least_stability = parameters.least_stability;
        let air = Stratification::dry(&columns.air, columns.constants, least_stability, &mut work);
        let highest = match parameters.scheme {
            Scheme::Ifs => ifs::rates(columns, &mountain, &air, rates),
            _ => continuous::rates(columns, &mountain, &air, rates, work),
        };
        rates.blocking_height[0] = rates.blocking_height[0].only(mountain.active);
        rates.breaking_height[0] = rates.breaking_height[0].only(mountain.active);
        Some(highest)
    })
}
