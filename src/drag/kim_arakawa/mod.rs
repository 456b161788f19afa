//! The family of Kim and Arakawa (1995): waves and blocking from the terrain's convexity, asymmetry and
//! effective length, with the blocking and anisotropy of Choi and Hong (2015).

mod continuous;
mod e3sm;
mod kim;
mod layers;
pub mod parameters;
mod ridges;
mod statistics;
mod wrf;

use super::columns::DragColumns;
use super::fields::DragRates;
use super::parameters::Scheme;
use crate::column::profile::Work;
use crate::simd::{Lane, Vector};

/// Waves and blocking. It returns the highest layer whose blocking it wrote.
#[inline(always)]
pub(super) fn rates<V: Vector>(
    columns: &DragColumns<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
    work: Work<V>,
) -> usize {
    match columns.parameters.scheme {
        Scheme::Wrf => wrf::rates(columns, rates, work),
        Scheme::Kim => kim::rates(columns, rates, work),
        Scheme::E3sm => e3sm::rates(columns, rates, work),
        _ => continuous::rates(columns, rates, work),
    }
}
