//! The hybrid coordinate's entry points.

use std::ffi::{c_char, c_int};
use std::slice;

use super::barrier;
use super::block::{self, foehn_block};
use super::fields::Lent;
use super::pointers::require;
use super::settings::{self, foehn_settings};
use super::structs::{foehn_hybrid_state, foehn_levels};
use crate::{Block, Error, HybridGrid, Precision, Result};

/// # Safety
///
/// Each pointer is null, or points to `interfaces` values that do not change during `'a`.
pub unsafe fn read_grid<'a>(
    block: &Block,
    hybrid_a: *const f64,
    hybrid_b: *const f64,
    interfaces: usize,
) -> Result<HybridGrid<'a>> {
    require(hybrid_a, "hybrid_a")?;
    require(hybrid_b, "hybrid_b")?;
    if block.levels > Block::MOST_LEVELS || interfaces != block.levels + 1 {
        let problem = format!(
            "has {interfaces} values, expected one per interface of {} layers, at most {}",
            block.levels,
            Block::MOST_LEVELS
        );
        return Err(Error::Shape { argument: "hybrid_a", problem });
    }
    // SAFETY: the caller vouches for the values.
    let [a, b] =
        [hybrid_a, hybrid_b].map(|values| unsafe { slice::from_raw_parts(values, interfaces) });
    HybridGrid::numbered_from(block.first_level, a, b, block.level_order)
}

unsafe fn run_levels<T: Precision>(
    settings: *const foehn_settings,
    block: *const foehn_block,
    hybrid_a: *const f64,
    hybrid_b: *const f64,
    interfaces: usize,
    state: *const foehn_hybrid_state<T>,
    levels: *const foehn_levels<T>,
) -> Result<()> {
    // SAFETY: the entry point's caller vouches for every pointer that is not null.
    unsafe {
        block::serve(block, true, |block| {
            require(state, "state")?;
            require(levels, "levels")?;
            let (mut inputs, mut outputs) = Default::default();
            state.fill(&mut inputs, "state")?;
            levels.fill(&mut outputs, "levels")?;
            let grid = read_grid(&block, hybrid_a, hybrid_b, interfaces)?;
            crate::hybrid_levels(settings::borrow(settings)?, block, grid, inputs, outputs)
        })
    }
}

/// Pressures and heights of the coordinate whose interfaces are at hybrid_a + hybrid_b * p_surface.
///
/// `hybrid_a` (Pa) and `hybrid_b` (1) have `interfaces` values each, in the level order of `block`.
/// q and every member of `levels` are optional.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_hybrid_levels_f64(
    settings: *const foehn_settings,
    block: *const foehn_block,
    hybrid_a: *const f64,
    hybrid_b: *const f64,
    interfaces: usize,
    state: *const foehn_hybrid_state<f64>,
    levels: *const foehn_levels<f64>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    // SAFETY: the caller vouches for every pointer that is not null.
    unsafe {
        barrier::call(message, message_size, || {
            run_levels(settings, block, hybrid_a, hybrid_b, interfaces, state, levels)
        })
    }
}

/// foehn_hybrid_levels_f64 in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_hybrid_levels_f32(
    settings: *const foehn_settings,
    block: *const foehn_block,
    hybrid_a: *const f64,
    hybrid_b: *const f64,
    interfaces: usize,
    state: *const foehn_hybrid_state<f32>,
    levels: *const foehn_levels<f32>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    // SAFETY: the caller vouches for every pointer that is not null.
    unsafe {
        barrier::call(message, message_size, || {
            run_levels(settings, block, hybrid_a, hybrid_b, interfaces, state, levels)
        })
    }
}
