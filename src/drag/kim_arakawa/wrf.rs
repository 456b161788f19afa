//! Choi and Hong (2015) as WRF and MPAS ran it, with the faults that its numbers depend on.

use super::layers::{Layers, Waves};
use super::ridges::{Cell, Ridges};
use super::statistics::Seen;
use crate::column::profile::Work;
use crate::drag::columns::DragColumns;
use crate::drag::fields::DragRates;
use crate::drag::terrain::Strengths;
use crate::simd::{Lane, Vector, outlined};

/// The accelerations by waves and blocking. It returns the highest layer whose blocking it wrote.
#[inline(always)]
pub fn rates<V: Vector>(
    columns: &DragColumns<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
    mut work: Work<V>,
) -> usize {
    outlined!(columns.air.u[0], {
        let layers = Layers::new(columns, &mut work.lend());
        let stddev = Strengths::new(columns).stddev;
        let reference = layers.over_hills(stddev).min(layers.count);
        let (flow, active) = layers.low_level(reference);
        let active = active & stddev.gt(0.0);

        let seen = Seen::nearest(columns, flow.heading);
        let cell = Cell::rectangle(columns, seen.angle);
        let forces = Ridges::new(columns, seen, cell).forces(&flow);
        let blocked = layers.blocked(layers.summit_at(reference), &flow, &forces, active);

        let waves = Waves::new(&layers, &forces.launch, reference, active);
        rates.wave_stress[layers.count] = waves.launch.stress;
        waves.propagate(1, rates.wave_stress);
        let factor = waves.column_factor(rates.wave_stress, &blocked);
        waves.accelerate(
            &blocked,
            rates,
            #[inline(always)]
            |_, _, [wave, block]| [factor * wave, factor * block],
        )
    })
}
