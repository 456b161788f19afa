//! Drag from terrain that the grid does not resolve: gravity waves, flow blocking and form drag.

pub mod columns;
pub mod fields;
pub mod filter;
mod flow;
mod form;
mod form_law;
pub mod gem;
pub mod kim_arakawa;
pub mod lott_miller;
pub mod mcfarlane;
pub mod mixing;
pub mod parameters;
mod saturation;
pub mod step;
pub mod terms;
pub mod terrain;
mod waves;

use crate::column::air::Air;
use crate::column::profile::Work;
use crate::simd::{Lane, Vector, outlined};
use columns::DragColumns;
use fields::DragRates;
use parameters::{Scheme, Wanted};

/// The most scratch profiles that any drag kernel takes.
pub const PROFILES: usize = 14;

/// Fills `rates`, with zeros for the drags that are not `wanted`. Members that hold only zeros with these
/// settings may be empty.
///
/// It returns a number of layers from the top that have neither blocking nor form drag. Those members
/// are not written there, so it is zero if the caller needs `whole_profiles`.
#[inline(always)]
pub fn rates<V: Vector>(
    columns: &DragColumns<V>,
    wanted: Wanted,
    whole_profiles: bool,
    rates: &mut DragRates<&mut [Lane<V>]>,
    mut work: Work<V>,
) -> usize {
    let (levels, zero) = (columns.air.u.len(), columns.air.u[0].constant(0.0));
    outlined!(zero, {
        rates.blocking_height[0] = zero;
        let found = if wanted.waves_and_blocking {
            waves_and_blocking(columns, rates, work.lend())
        } else {
            None
        };
        if found.is_none() {
            rates.clear_waves();
        }
        let unblocked = found.unwrap_or(levels);
        let smooth = if wanted.form_drag {
            form::rate(columns, rates.form_rate, work.lend())
        } else {
            levels
        };

        let aloft = if whole_profiles { 0 } else { unblocked.min(smooth) };
        let [explicit, implicit] = match columns.parameters.scheme.blocks_explicitly() {
            true => [unblocked, levels],
            false => [levels, unblocked],
        };
        for (profile, unwritten) in [
            (&mut rates.block_accel_u, explicit),
            (&mut rates.block_accel_v, explicit),
            (&mut rates.block_rate, implicit),
            (&mut rates.form_rate, smooth),
        ] {
            profile.get_mut(aloft..unwritten).unwrap_or_default().fill(zero);
        }
        aloft
    })
}

/// Runs the scheme, unless no column has a mountain. It returns the highest layer whose blocking it wrote.
#[inline(always)]
fn waves_and_blocking<V: Vector>(
    columns: &DragColumns<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
    mut work: Work<V>,
) -> Option<usize> {
    let (scheme, mut work) = (columns.parameters.scheme, work.lend());
    let cells = columns.cells.expect("waves and blocking need pressures");
    if !terrain::Strengths::new(columns).stddev.gt(0.0).any() {
        return None;
    }
    let mut columns = *columns;
    // GEM alone takes the scalars where a staggered grid has them.
    if scheme != Scheme::Gem {
        let Air { t, q, .. } = &mut columns.air;
        if q.is_empty() {
            [*t] = cells.scalars_at_wind([t], &mut work);
        } else {
            [*t, *q] = cells.scalars_at_wind([t, q], &mut work);
        }
    }
    match scheme {
        Scheme::LottMiller | Scheme::Ifs => lott_miller::rates(&columns, rates, work),
        Scheme::Gem => gem::rates(&columns, cells, rates, work),
        Scheme::KimArakawa | Scheme::Wrf | Scheme::Kim | Scheme::E3sm => {
            Some(kim_arakawa::rates(&columns, rates, work))
        }
        Scheme::Cam | Scheme::CamSima => {
            mcfarlane::rates(&columns, rates, work);
            Some(columns.air.u.len())
        }
    }
}
