//! The isotropic waves of McFarlane (1987) as CAM and E3SM have them, with no blocking.

mod column;
mod e3sm;
pub mod parameters;
mod sima;

use super::columns::DragColumns;
use super::fields::DragRates;
use super::parameters::Scheme;
use super::terrain::Strengths;
use crate::column::profile::{Upward, Work};
use crate::column::stratification::Stratification;
use crate::simd::{Lane, Vector, outlined};
use column::Column;

/// Wave acceleration.
#[inline(always)]
pub fn rates<V: Vector>(
    columns: &DragColumns<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
    mut work: Work<V>,
) {
    let DragColumns { air, constants, parameters, .. } = columns;
    outlined!(air.u[0], {
        let (strengths, mut work) = (Strengths::new(columns), work.lend());
        let column = Column {
            columns,
            levels: air.t.len(),
            t: Upward(air.t),
            p_half: Upward(air.p_half),
            stratification: Stratification::dry(
                air,
                constants,
                parameters.least_stability,
                &mut work,
            ),
            top_frequency: constants.gravity / (constants.dry_heat_capacity * air.t[0]).sqrt(),
        };
        let is_sima = parameters.scheme == Scheme::CamSima;
        // E3SM's source is never more than the lower half of the layers.
        let deepest = if is_sima { column.levels } else { column.levels + 1 - column.levels / 2 };
        let (launch, source_top) = column.launch(&strengths, deepest);
        let wind = work.layers();
        for ((wind, &u), &v) in wind.iter_mut().zip(air.u).zip(air.v) {
            *wind = launch.along(u, v);
        }
        if is_sima {
            sima::propagate(&column, &launch, source_top, wind, rates.wave_stress);
            sima::deposit(columns, &launch, strengths.wave, wind, rates);
        } else {
            column.propagate(&launch, source_top, wind, rates.wave_stress);
            column.deposit(&launch, strengths.wave, wind, rates);
        }
        rates.set_heading(launch.direction);
        rates.breaking_height[0] = source_top.constant(0.0);
    });
}
