//! The scheme for all flow directions of Xie et al. (2020) as E3SM runs it, with the faults that its
//! numbers depend on.

use super::layers::{LEAST_STABILITY, Layers, Waves};
use super::ridges::{Cell, Ridges};
use super::statistics::Seen;
use crate::column::air::Air;
use crate::column::hybrid::interface_heights;
use crate::column::profile::{Upward, Work, level_or};
use crate::column::stratification::Stratification;
use crate::drag::columns::DragColumns;
use crate::drag::fields::DragRates;
use crate::drag::terrain::Strengths;
use crate::simd::{Lane, Vector, outlined};

/// A cell counts as at least this long (m).
const LEAST_CELL: f64 = 13e3;

/// The reference level lies at most one layer above this share of the surface pressure.
const HIGHEST_REFERENCE: f64 = 0.6;

/// The accelerations by waves and blocking. It returns the highest layer whose blocking it wrote.
#[inline(always)]
pub fn rates<V: Vector>(
    columns: &DragColumns<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
    mut work: Work<V>,
) -> usize {
    let (parameters, dt) = (columns.parameters, columns.dt);
    outlined!(columns.air.u[0], {
        let layers = layers(columns, &mut work.lend());
        let stddev = Strengths::new(columns).stddev;
        let over_hills = layers.over_hills(stddev);
        let reference = reference(&layers, over_hills);
        let (flow, active) = layers.low_level(reference);
        let active = active & stddev.gt(0.0);

        let seen = Seen::nearest(columns, flow.heading);
        let mut cell = Cell::rectangle(columns, seen.angle);
        cell.size = (cell.along.squared() + cell.across.squared()).sqrt().max(LEAST_CELL);
        cell.area = cell.along.max(LEAST_CELL).squared();
        let forces =
            Ridges { height: 2.0 * stddev, ..Ridges::new(columns, seen, cell) }.forces(&flow);
        let blocked = layers.blocked(layers.summit_at(reference), &flow, &forces, active);

        let waves = Waves::new(&layers, &forces.launch, reference, active);
        rates.wave_stress[layers.count] = waves.launch.stress;
        let known = if parameters.kim_arakawa.scorer {
            trap(&waves, over_hills, rates.wave_stress)
        } else {
            1
        };
        waves.propagate(known, rates.wave_stress);
        let factor = waves.column_factor(rates.wave_stress, &blocked);
        let (cap, share) = (parameters.tendency_cap, parameters.wave_wind_fraction / dt);
        waves.accelerate(
            &blocked,
            rates,
            #[inline(always)]
            |waves, j, [wave, block]| {
                let is_top = j == waves.layers.count;
                let factor = if is_top { 0.5 * factor } else { factor };
                let mut wave = (factor * wave).min(cap);
                if dt > 0.0 && !is_top {
                    wave = wave.min(waves.wind(j).abs() * share);
                }
                [wave, factor * block]
            },
        )
    })
}

/// The column, with each layer at the height of its bottom, and with the dry N² of each layer for the
/// gap above it. That has a floor, so unstable air has drag too.
#[inline(always)]
fn layers<'a, V: Vector>(columns: &'a DragColumns<'a, V>, work: &mut Work<'a, V>) -> Layers<'a, V> {
    let (air, constants, parameters) =
        (&{ columns.air }, &{ *columns.constants }, columns.parameters);
    let (density, stability, delta) = (work.layers(), work.layers(), constants.delta());
    let dry = Stratification::dry(air, constants, parameters.least_stability, work);
    let count = density.len();
    let (frequency, stability) = (&dry.frequency[..=count], &mut stability[..count]);
    let (p, moist) = (&air.p_full[..count], Air { t: &air.t[..count], q: &air.q[..count], ..*air });
    for k in 0..count {
        density[k] = p[k] / (constants.dry_gas_constant * moist.virtual_temperature(k, delta));
        stability[k] = (0.5 * (frequency[k] + frequency[k + 1])).squared().max(LEAST_STABILITY);
    }
    stability[0] = stability[0].constant(0.0);
    Layers::with(columns, interface_heights(air, work), density, stability)
}

/// The reference interface: that `over_hills`, or the bottom of the layer with the boundary layer's top.
#[inline(always)]
fn reference<V: Vector>(layers: &Layers<V>, over_hills: Lane<V>) -> Lane<V> {
    let DragColumns { air, coupling, .. } = layers.columns;
    let (two, per_surface) = (over_hills.constant(2.0), 1e5 / air.surface_pressure());
    let mut reference = two;
    for j in 2..layers.count {
        let k = layers.count - j;
        let nominal = level_or(air.p_nominal, k, air.p_full[k] * per_surface);
        let wanted = over_hills.gt(j) | layers.z[j + 1].le(coupling.pbl_height[0]);
        let rises = reference.eq(j) & wanted & nominal.gt(HIGHEST_REFERENCE * 1e5);
        if !rises.any() {
            break;
        }
        reference = rises.select(j + 1, reference);
    }
    reference
}

/// Low-level breaking: up to the first fall of Ri over the reference level, a wave near breaking loses
/// stress as the Scorer parameter N²/V² falls. Fills the `stress` (Pa) up to the interface returned.
#[inline(always)]
fn trap<V: Vector>(waves: &Waves<V>, over_hills: Lane<V>, stress: &mut [Lane<V>]) -> usize {
    outlined!(over_hills, {
        let (layers, reference, mut stress) =
            (&waves.layers, waves.reference, Upward(&mut *stress));
        let (mut fall, mut below) = (reference.constant(0.0), reference.constant(0.0));
        for j in 1..layers.count {
            let richardson = waves.richardson(j).value();
            let found = fall.eq(0.0) & reference.lt(j) & richardson.lt(below);
            (fall, below) = (found.select(j, fall), richardson);
            if fall.gt(0.0).all() {
                break;
            }
        }
        let mut j = 1;
        while j + 1 < layers.count && fall.ge(j - 1).any() {
            let ([largest, saturated], richardson) =
                (waves.saturated(j), waves.richardson(j).value());
            let amplitude = largest * (stress[j] / saturated).sqrt();
            let near = (richardson * (1.0 - amplitude))
                .le((1.0 + amplitude * richardson.sqrt()).squared());
            let scorer = layers.stability[j + 1] * waves.wind(j).squared()
                / (layers.stability[j] * waves.wind(j + 1).squared()).nonzero();
            let trapped = near & over_hills.lt(j) & fall.gt(0.0) & fall.ge(j - 1);
            let leaving = trapped.select(stress[j] * scorer.min(1.0), stress[j]).min(saturated);
            stress[j + 1] = reference.le(j).select(leaving, stress[j]);
            j += 1;
        }
        j
    })
}
