//! The revision of Hong et al. (2025), as in KIM and WRF 4.8, with the faults that its numbers depend on.

use super::layers::{Layers, Summit, Waves};
use super::ridges::{Cell, LEAST_LENGTH, Ridges};
use super::statistics::Seen;
use crate::column::profile::{Upward, Work, level_or};
use crate::drag::columns::DragColumns;
use crate::drag::fields::DragRates;
use crate::drag::terrain::Strengths;
use crate::simd::{Lane, Mask, Vector, outlined};

/// A peak up to this (m) above sea level, not above the ground, has no drag.
const LEAST_PEAK: f64 = 50.0;

/// In the upper half of the levels only those at up to this pressure (Pa) are limited, and more
/// tightly under this density (kg m⁻³).
const LIMITED_PRESSURE: f64 = 750.0;
const THIN_AIR: f64 = 0.01;

/// The accelerations by waves and blocking. It returns the highest layer whose blocking it wrote.
#[inline(always)]
pub fn rates<V: Vector>(
    columns: &DragColumns<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
    mut work: Work<V>,
) -> usize {
    outlined!(columns.air.u[0], {
        let layers = Layers::new(columns, &mut work.lend());
        let (stddev, peak) = (Strengths::new(columns).stddev, columns.terrain.sso_max[0]);
        let (half, zero) = (layers.count / 2, stddev.constant(0.0));
        let reference = layers.over_hills(stddev).min(half).max(2.0);
        let (flow, active) = layers.low_level(reference);
        let is_high = (peak + level_or(columns.terrain.orography, 0, zero)).gt(LEAST_PEAK);
        let active = stable_throughout(&layers, reference, active & stddev.gt(0.0) & is_high);

        let mut seen = Seen::nearest(columns, flow.heading);
        seen.length = seen.length.max(LEAST_LENGTH);
        seen.cross_length = seen.cross_length.max(LEAST_LENGTH);
        let cell = Cell::rectangle(columns, seen.angle);
        let mut ridges = Ridges::new(columns, seen, cell);
        ridges.convexity = ridges.convexity.clamp(1.0, 10.0);
        let forces = ridges.forces(&flow);

        // Stable layers between the summit and 2σ over the peak count against blocking.
        let top = (layers.first_over(zero, peak) + 1.0).max(reference).min(layers.count);
        let counted = (layers.first_over(zero, peak + 2.0 * stddev) + 1.0).min(layers.count);
        let summit = Summit { height: layers.z.pick(top), counted, blockable: top };
        let blocked = layers.blocked(summit, &flow, &forces, active);

        let waves = Waves::new(&layers, &forces.launch, reference, active);
        rates.wave_stress[layers.count] = waves.launch.stress;
        waves.propagate(1, rates.wave_stress);
        let mut factor = zero + 1.0;
        waves.accelerate(
            &blocked,
            rates,
            #[inline(always)]
            |waves, j, [wave, block]| {
                // The top layer keeps the factor of the one below.
                if j < half {
                    factor = waves.restraint(waves.wind(j), wave + block);
                } else if j < layers.count {
                    factor = restraint_aloft(waves, j, wave + block);
                }
                [factor * wave, factor * block]
            },
        )
    })
}

/// Those of the `active` columns that have no unstable gap from the second to the `reference` interface.
#[inline(always)]
fn stable_throughout<V: Vector>(
    layers: &Layers<V>,
    reference: Lane<V>,
    mut active: Mask<V>,
) -> Mask<V> {
    for j in 2..layers.count {
        let low = reference.gt(j);
        if !low.any() {
            break;
        }
        active &= layers.stability[j].ge(0.0) | !low;
    }
    active
}

/// The factor on a `deceleration` (m s⁻²) in the upper half of the levels.
#[inline(always)]
fn restraint_aloft<V: Vector>(waves: &Waves<V>, j: usize, deceleration: Lane<V>) -> Lane<V> {
    let limited = Upward(waves.layers.air.p_full)[j].le(LIMITED_PRESSURE);
    if !limited.any() {
        return deceleration.constant(1.0);
    }
    let thinness = (waves.layers.density[j] * (1.0 / THIN_AIR)).min(1.0);
    limited.select(waves.restraint(thinness * waves.wind(j), deceleration), 1.0)
}
