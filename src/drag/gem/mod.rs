//! GEM5's drag: the waves of McFarlane (1987), and the blocking of Lott and Miller (1997) from bulk
//! means (Zadra 2020), with the faults that its numbers depend on.

mod air;
mod blocking;
mod integral;
pub mod step;
mod waves;

use super::Columns;
use super::fields::DragRates;
use super::form::Law;
use super::terrain::Strengths;
use crate::column::cells::Cells;
use crate::column::profile::{Work, level_or};
use crate::simd::{Lane, Vector, outlined};
use air::Sounding;

/// The settings that only this scheme reads.
#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    /// f.
    pub height_factor: f64,
    pub stability_factor: bool,
    pub direction_factor: bool,
    /// U₀ (m s⁻¹).
    pub ramp_wind: f64,
    /// U_w (m s⁻¹).
    pub ramp_width: f64,
    /// ς (grid lengths).
    pub filter_width: f64,
    pub joint_step: bool,
    pub means_end_from_above: bool,
}

impl Parameters {
    /// The defaults of GEM 5.2's namelist.
    pub const DEFAULT: Self = Self {
        height_factor: 1.5,
        stability_factor: true,
        direction_factor: true,
        ramp_wind: 2.0,
        ramp_width: 0.01,
        filter_width: 1.0,
        joint_step: false,
        means_end_from_above: false,
    };
}

/// GEM has 2.019 for the published 2.109, and no least wind.
pub(super) const FORM_DRAG: Law =
    Law { spectrum: 8.6456134763e-9, least_speed: 0.0, ..Law::PUBLISHED };

/// Wave acceleration and blocking rate. It returns the highest layer whose blocking it wrote,
/// or writes nothing.
#[inline(always)]
pub(super) fn rates<V: Vector>(
    columns: &Columns<V>,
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
