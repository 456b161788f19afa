//! The entry points of the terrain.

use std::ffi::{c_char, c_int};

use super::block::foehn_block;
use super::calls::enter;
use super::settings::foehn_settings;
use super::structs::{
    foehn_covariances, foehn_dem, foehn_ellipse, foehn_filtered, foehn_terrain_fields,
    foehn_terrain_inputs,
};

/// The fields of terrain.recipe that `outputs` asks for, from an elevation model in memory.
///
/// The block's columns count the cells; its levels and their order are not read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_terrain_statistics_f64(
    settings: *const foehn_settings,
    block: *const foehn_block,
    inputs: *const foehn_terrain_inputs<f64>,
    outputs: *const foehn_terrain_fields<f64>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(terrain_statistics(settings, block, inputs, outputs), false, message, message_size)
}

/// foehn_terrain_statistics_f64 in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_terrain_statistics_f32(
    settings: *const foehn_settings,
    block: *const foehn_block,
    inputs: *const foehn_terrain_inputs<f32>,
    outputs: *const foehn_terrain_fields<f32>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(terrain_statistics(settings, block, inputs, outputs), false, message, message_size)
}

/// Filters a model's orography by terrain.filter. `filtered` may be the same array as `height`.
///
/// The block's columns count points along x, and its levels those along y. Only `height` is read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_orography_filter_f64(
    settings: *const foehn_settings,
    block: *const foehn_block,
    inputs: *const foehn_dem<f64>,
    outputs: *const foehn_filtered<f64>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(orography_filter(settings, block, inputs, outputs), false, message, message_size)
}

/// foehn_orography_filter_f64 in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_orography_filter_f32(
    settings: *const foehn_settings,
    block: *const foehn_block,
    inputs: *const foehn_dem<f32>,
    outputs: *const foehn_filtered<f32>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(orography_filter(settings, block, inputs, outputs), false, message, message_size)
}

/// Smooths an elevation model over a disc `width` (m) across, after setting its sea to zero.
///
/// The block has the shape of `height`. A hole stays NaN, and `filtered` may be the same array.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_smooth_heights_f64(
    settings: *const foehn_settings,
    block: *const foehn_block,
    width: f64,
    inputs: *const foehn_dem<f64>,
    outputs: *const foehn_filtered<f64>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(smooth_heights(settings, block, inputs, outputs, width), false, message, message_size)
}

/// foehn_smooth_heights_f64 in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_smooth_heights_f32(
    settings: *const foehn_settings,
    block: *const foehn_block,
    width: f64,
    inputs: *const foehn_dem<f32>,
    outputs: *const foehn_filtered<f32>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(smooth_heights(settings, block, inputs, outputs, width), false, message, message_size)
}

/// The slope, anisotropy and angle that the drag takes from the covariances of the slopes. Level ground
/// has 0, 1 and 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_terrain_ellipse_f64(
    settings: *const foehn_settings,
    block: *const foehn_block,
    inputs: *const foehn_covariances<f64>,
    outputs: *const foehn_ellipse<f64>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(terrain_ellipse(settings, block, inputs, outputs), false, message, message_size)
}

/// foehn_terrain_ellipse_f64 in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_terrain_ellipse_f32(
    settings: *const foehn_settings,
    block: *const foehn_block,
    inputs: *const foehn_covariances<f32>,
    outputs: *const foehn_ellipse<f32>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(terrain_ellipse(settings, block, inputs, outputs), false, message, message_size)
}
