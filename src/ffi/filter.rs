//! The horizontal filter's entry points.

use std::ffi::{c_char, c_int};

use super::barrier;
use super::block::{self, foehn_block};
use super::fields::{Lent, foehn_input, foehn_output};
use super::pointers::require;
use super::settings::{self, foehn_settings};
use crate::{Precision, Result};

/// # Safety
///
/// Each pointer is null, or valid for what it describes.
unsafe fn run<T: Precision>(
    settings: *const foehn_settings,
    block: *const foehn_block,
    spacing_ratio: f64,
    field: *const foehn_input<T>,
    filtered: *const foehn_output<T>,
) -> Result<()> {
    require(field, "field")?;
    require(filtered, "filtered")?;
    let (mut input, mut output) = Default::default();
    // SAFETY: the caller vouches for every pointer that is not null.
    unsafe {
        field.read().fill(&mut input, "field")?;
        filtered.read().fill(&mut output, "filtered")?;
        let settings = settings::borrow(settings)?;
        block::serve(block, false, |block| {
            crate::horizontal_filter(settings, block, spacing_ratio, input, output)
        })
    }
}

/// Smooths one level of one component of the wave tendency, as GEM does. `spacing_ratio` is the grid
/// length along x over that along y.
///
/// Columns count points along x and levels those along y; their order is not read. `filtered` has the
/// block's shape, and `field` a halo round that, equal on opposite sides. `filtered` may be its inside.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_horizontal_filter_f64(
    settings: *const foehn_settings,
    block: *const foehn_block,
    spacing_ratio: f64,
    field: *const foehn_input<f64>,
    filtered: *const foehn_output<f64>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    // SAFETY: the caller vouches for every pointer that is not null.
    unsafe {
        barrier::call(message, message_size, || {
            run(settings, block, spacing_ratio, field, filtered)
        })
    }
}

/// foehn_horizontal_filter_f64 in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_horizontal_filter_f32(
    settings: *const foehn_settings,
    block: *const foehn_block,
    spacing_ratio: f64,
    field: *const foehn_input<f32>,
    filtered: *const foehn_output<f32>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    // SAFETY: the caller vouches for every pointer that is not null.
    unsafe {
        barrier::call(message, message_size, || {
            run(settings, block, spacing_ratio, field, filtered)
        })
    }
}
