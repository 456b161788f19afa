//! The entry points of the physics. cbindgen reads no macros, so each is written out for both precisions.

use std::ffi::{c_char, c_int};

use super::block::foehn_block;
use super::settings::foehn_settings;
use super::structs::{
    foehn_budget_inputs, foehn_budget_outputs, foehn_coupled_inputs, foehn_coupled_outputs,
    foehn_drag_inputs, foehn_drag_outputs, foehn_means, foehn_mixing_inputs, foehn_mixing_outputs,
    foehn_rates, foehn_surface_inputs, foehn_surface_outputs, foehn_tiles, foehn_turbulence_inputs,
    foehn_turbulence_outputs,
};

/// Calls a Rust `$function` behind the barrier. `$ordered` says whether the order of levels matters,
/// and `$dt` is evaluated where the host's traps are off.
macro_rules! enter {
    ($function:ident($settings:ident, $block:ident, $inputs:ident, $outputs:ident $(, $dt:expr)?),
     $ordered:literal, $message:ident, $message_size:ident) => {{
        use crate::ffi::fields::Lent;
        use crate::ffi::pointers::require;
        use crate::ffi::{barrier, block, settings};

        let body = || {
            require($inputs, "inputs")?;
            require($outputs, "outputs")?;
            let mut inputs = Default::default();
            let mut outputs = Default::default();
            // SAFETY: the entry point's caller vouches for every pointer that is not null.
            unsafe {
                $inputs.fill(&mut inputs, "inputs")?;
                $outputs.fill(&mut outputs, "outputs")?;
                let settings = settings::borrow($settings)?;
                block::serve($block, $ordered, |block| {
                    crate::$function(settings, block, $($dt,)? inputs, outputs)
                })
            }
        };
        // SAFETY: the entry point's caller vouches for the buffer.
        unsafe { barrier::call($message, $message_size, body) }
    }};
}
pub(super) use enter;

/// The drag as an acceleration and two implicit rates, for a host that solves for the wind itself.
///
/// Only what `outputs` asks for is computed. form_rate takes z_full, u, v and sso_stddev_filtered; the
/// rest depends on the scheme. `dt` (s) is the host's step, which the schemes' limiters take; 0 means no
/// limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_drag_rates_f64(
    settings: *const foehn_settings,
    block: *const foehn_block,
    dt: f64,
    inputs: *const foehn_drag_inputs<f64>,
    outputs: *const foehn_rates<f64>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(
        drag_rates(settings, block, inputs, outputs, (dt != 0.0).then_some(dt)),
        true,
        message,
        message_size
    )
}

/// foehn_drag_rates_f64 in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_drag_rates_f32(
    settings: *const foehn_settings,
    block: *const foehn_block,
    dt: f64,
    inputs: *const foehn_drag_inputs<f32>,
    outputs: *const foehn_rates<f32>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(
        drag_rates(settings, block, inputs, outputs, (dt != 0.0).then_some(dt)),
        true,
        message,
        message_size
    )
}

/// The drag's tendencies, stresses and heating over a step of `dt` (s), from one implicit solve that
/// includes the host's turbulent exchange if it is given.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_drag_step_f64(
    settings: *const foehn_settings,
    block: *const foehn_block,
    dt: f64,
    inputs: *const foehn_drag_inputs<f64>,
    outputs: *const foehn_drag_outputs<f64>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(drag_step(settings, block, inputs, outputs, dt), true, message, message_size)
}

/// foehn_drag_step_f64 in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_drag_step_f32(
    settings: *const foehn_settings,
    block: *const foehn_block,
    dt: f64,
    inputs: *const foehn_drag_inputs<f32>,
    outputs: *const foehn_drag_outputs<f32>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(drag_step(settings, block, inputs, outputs, dt), true, message, message_size)
}

/// The diffusion of heat and tracers by breaking waves, over a step of `dt` (s).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_wave_mixing_f64(
    settings: *const foehn_settings,
    block: *const foehn_block,
    dt: f64,
    inputs: *const foehn_mixing_inputs<f64>,
    outputs: *const foehn_mixing_outputs<f64>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(wave_mixing(settings, block, inputs, outputs, dt), true, message, message_size)
}

/// foehn_wave_mixing_f64 in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_wave_mixing_f32(
    settings: *const foehn_settings,
    block: *const foehn_block,
    dt: f64,
    inputs: *const foehn_mixing_inputs<f32>,
    outputs: *const foehn_mixing_outputs<f32>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(wave_mixing(settings, block, inputs, outputs, dt), true, message, message_size)
}

/// Fluxes, transfer velocities and screen values over land and open water. Only the warm layer reads
/// `dt` (s).
///
/// Every field has one value per column, so the block's levels and their order are not read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_surface_layer_f64(
    settings: *const foehn_settings,
    block: *const foehn_block,
    dt: f64,
    inputs: *const foehn_surface_inputs<f64>,
    outputs: *const foehn_surface_outputs<f64>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(surface_layer(settings, block, inputs, outputs, dt), false, message, message_size)
}

/// foehn_surface_layer_f64 in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_surface_layer_f32(
    settings: *const foehn_settings,
    block: *const foehn_block,
    dt: f64,
    inputs: *const foehn_surface_inputs<f32>,
    outputs: *const foehn_surface_outputs<f32>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(surface_layer(settings, block, inputs, outputs, dt), false, message, message_size)
}

/// Averages one quantity over the tiles of each grid cell.
///
/// The block's levels count the tiles, and their order is not read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_tile_means_f64(
    settings: *const foehn_settings,
    block: *const foehn_block,
    inputs: *const foehn_tiles<f64>,
    outputs: *const foehn_means<f64>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(tile_means(settings, block, inputs, outputs), false, message, message_size)
}

/// foehn_tile_means_f64 in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_tile_means_f32(
    settings: *const foehn_settings,
    block: *const foehn_block,
    inputs: *const foehn_tiles<f32>,
    outputs: *const foehn_means<f32>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(tile_means(settings, block, inputs, outputs), false, message, message_size)
}

/// One step of `dt` (s) of the boundary layer, driven by given surface fluxes. A state of zeros starts
/// it cold.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_turbulence_step_f64(
    settings: *const foehn_settings,
    block: *const foehn_block,
    dt: f64,
    inputs: *const foehn_turbulence_inputs<f64>,
    outputs: *const foehn_turbulence_outputs<f64>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(turbulence_step(settings, block, inputs, outputs, dt), true, message, message_size)
}

/// foehn_turbulence_step_f64 in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_turbulence_step_f32(
    settings: *const foehn_settings,
    block: *const foehn_block,
    dt: f64,
    inputs: *const foehn_turbulence_inputs<f32>,
    outputs: *const foehn_turbulence_outputs<f32>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(turbulence_step(settings, block, inputs, outputs, dt), true, message, message_size)
}

/// One step of `dt` (s) of the surface layer, turbulence and the three drags, with one implicit solve
/// for the wind. A state of zeros starts it cold.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_coupled_step_f64(
    settings: *const foehn_settings,
    block: *const foehn_block,
    dt: f64,
    inputs: *const foehn_coupled_inputs<f64>,
    outputs: *const foehn_coupled_outputs<f64>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(coupled_step(settings, block, inputs, outputs, dt), true, message, message_size)
}

/// foehn_coupled_step_f64 in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_coupled_step_f32(
    settings: *const foehn_settings,
    block: *const foehn_block,
    dt: f64,
    inputs: *const foehn_coupled_inputs<f32>,
    outputs: *const foehn_coupled_outputs<f32>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(coupled_step(settings, block, inputs, outputs, dt), true, message, message_size)
}

/// The momentum, water and energy that a process creates in a step of `dt` (s), and the corrections
/// that close its budgets.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_column_budget_f64(
    settings: *const foehn_settings,
    block: *const foehn_block,
    dt: f64,
    inputs: *const foehn_budget_inputs<f64>,
    outputs: *const foehn_budget_outputs<f64>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(column_budget(settings, block, inputs, outputs, dt), true, message, message_size)
}

/// foehn_column_budget_f64 in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn foehn_column_budget_f32(
    settings: *const foehn_settings,
    block: *const foehn_block,
    dt: f64,
    inputs: *const foehn_budget_inputs<f32>,
    outputs: *const foehn_budget_outputs<f32>,
    message: *mut c_char,
    message_size: usize,
) -> c_int {
    enter!(column_budget(settings, block, inputs, outputs, dt), true, message, message_size)
}
