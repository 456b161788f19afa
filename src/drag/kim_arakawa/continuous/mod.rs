//! Choi and Hong (2015) with true heights and integrals. docs/drag-kim-arakawa.md explains each choice.

mod blocking;
mod waves;

use super::parameters::BlockingHeight;
use super::ridges::{Cell, LEAST_LENGTH, Ridges};
use super::statistics::{Seen, highest_peak};
use crate::column::profile::Work;
use crate::column::stratification::Stratification;
use crate::drag::columns::DragColumns;
use crate::drag::fields::DragRates;
use crate::drag::flow::StratifiedFlow;
use crate::drag::terrain::{LEAST_STDDEV, Strengths};
use crate::drag::waves::rising_share;
use crate::simd::{Lane, Vector, outlined};

/// Wave acceleration and blocking rate. It returns the highest layer whose blocking it wrote.
#[inline(always)]
pub fn rates<V: Vector>(
    columns: &DragColumns<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
    mut work: Work<V>,
) -> usize {
    let DragColumns { air, constants, parameters, .. } = columns;
    outlined!(air.u[0], {
        let (strengths, mut work) = (Strengths::new(columns), work.lend());
        let (active, zero) = (strengths.stddev.gt(0.0), strengths.stddev.constant(0.0));
        let stratification =
            Stratification::moist(air, constants, parameters.least_stability, &mut work);
        let reference = 2.0 * strengths.stddev.max(LEAST_STDDEV);
        let peak = highest_peak(columns).max(0.0);
        let flow = StratifiedFlow::new(columns, &stratification, reference.max(peak), &mut work);
        let incident = flow.means(zero, reference, (zero + 1.0, zero));

        let mut seen = Seen::smooth(columns, incident.heading);
        // With this floor on both, a table of zeros is round and not infinitely narrow.
        seen.cross_length = seen.cross_length.max(LEAST_LENGTH);
        let cell = ellipse(columns, seen.angle);
        let rising = rising_share(&incident, cell.along);
        let mut forces = Ridges::new(columns, seen, cell).forces(&incident);
        forces.launch.stress *= rising;

        let depth = match parameters.kim_arakawa.blocking_height {
            _ if !parameters.blocking => zero,
            BlockingHeight::Froude => forces.froude_depth,
            _ => blocking::depth(&flow, peak, strengths.critical_height),
        };
        rates.blocking_height[0] = depth.only(active);
        waves::accelerate(&flow, &forces.launch, reference, rates, work);
        rates.breaking_height[0] = rates.breaking_height[0].only(active);
        blocking::rate(&flow, rates.blocking_height[0], forces.resistance, rates.block_rate)
    })
}

/// The cell with the diameters of the ellipse inside it, for a flow at `angle` (rad). The rectangle's
/// own chords would give round hills √2 times the blocking along a diagonal.
#[inline(always)]
fn ellipse<V: Vector>(columns: &DragColumns<V>, angle: Lane<V>) -> Cell<V> {
    let ([dx, dy], (sine, cosine)) = (Cell::sides(columns), angle.sin_cos());
    let area = dx * dy;
    Cell {
        along: area / ((dy * cosine).squared() + (dx * sine).squared()).sqrt(),
        across: area / ((dy * sine).squared() + (dx * cosine).squared()).sqrt(),
        size: area.sqrt(),
        area,
    }
}
