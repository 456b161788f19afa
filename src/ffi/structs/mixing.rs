//! The C structs of the mixing by breaking waves.

use super::c_group;
use super::column::foehn_air;
use super::turbulence::{foehn_tracer_tendencies, foehn_tracers};
use crate::ffi::fields::{foehn_input, foehn_output};
use crate::{Breaking, Input, MixingInputs, MixingOutputs, Output, WaveMixing};

/// The waves whose breaking mixes the air.
#[repr(C)]
pub struct foehn_breaking<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Tendency of u from gravity waves (m s-2), per layer.
    pub wave_dudt: foehn_input<T>,
    /// Tendency of v from gravity waves (m s-2), per layer.
    pub wave_dvdt: foehn_input<T>,
}

c_group!(foehn_breaking => Breaking<Input>, first released with 2:
    wave_dudt, wave_dvdt);

/// How breaking waves mix the air.
#[repr(C)]
pub struct foehn_mixing<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Diffusivity of heat and tracers by breaking waves (m2 s-1), per interface.
    pub wave_diffusivity: foehn_output<T>,
    /// Heating by their diffusion of dry static energy (W kg-1), per layer.
    pub mixing_heating: foehn_output<T>,
}

c_group!(foehn_mixing => WaveMixing<Output>, first released with 2:
    wave_diffusivity, mixing_heating);

/// What the mixing by breaking waves reads. A null member has all its fields absent.
#[repr(C)]
pub struct foehn_mixing_inputs<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// u, v, t, p_half, p_full and z_full, as the drag had them.
    pub air: *const foehn_air<T>,
    /// What the drag made of them.
    pub waves: *const foehn_breaking<T>,
    /// Passive tracers, if the block has any. They have no flux at the surface here.
    pub tracers: *const foehn_tracers<T>,
}

c_group!(foehn_mixing_inputs => MixingInputs<Input>, first released with 3:
    air, waves, tracers);

/// What the mixing by breaking waves writes. A null member has all its fields absent.
#[repr(C)]
pub struct foehn_mixing_outputs<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// The diffusivity and the heating.
    pub mixing: *const foehn_mixing<T>,
    /// The tendencies of the tracers.
    pub tracers: *const foehn_tracer_tendencies<T>,
}

c_group!(foehn_mixing_outputs => MixingOutputs<Output>, first released with 2:
    mixing, tracers);
