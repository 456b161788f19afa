//! The C structs of turbulence.

use super::c_group;
use super::column::{
    foehn_air, foehn_given_fluxes, foehn_ground, foehn_prescribed, foehn_tendencies,
};
use crate::ffi::fields::{foehn_input, foehn_input_stack, foehn_output, foehn_output_stack};
use crate::{
    Forcing, Input, Output, TracerTendencies, Tracers, TurbulenceDetails, TurbulenceInputs,
    TurbulenceMultipliers, TurbulenceOutputs, TurbulenceState,
};

/// What the host's other processes add to the implicit solves. An absent member is zero.
#[repr(C)]
pub struct foehn_forcing<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Tendency of u from the processes before this one (m s-2), per layer.
    pub prior_dudt: foehn_input<T>,
    /// Tendency of v from the processes before this one (m s-2), per layer.
    pub prior_dvdt: foehn_input<T>,
    /// Tendency of t from the processes before this one (K s-1), per layer.
    pub prior_dtdt: foehn_input<T>,
    /// Tendency of q from the processes before this one (kg kg-1 s-1), per layer.
    pub prior_dqdt: foehn_input<T>,
    /// Gradient of potential temperature at which no heat diffuses (K m-1), per base.
    pub counter_gradient_theta: foehn_input<T>,
    /// Gradient of total water at which none diffuses (m-1), per base.
    pub counter_gradient_q: foehn_input<T>,
    /// Upward kinematic heat flux of the host's own plumes (K m s-1), per base.
    pub nonlocal_flux_theta: foehn_input<T>,
    /// Upward kinematic moisture flux of the host's own plumes (m s-1), per base.
    pub nonlocal_flux_q: foehn_input<T>,
}

c_group!(foehn_forcing => Forcing<Input>, first released with 8:
    prior_dudt, prior_dvdt, prior_dtdt, prior_dqdt, counter_gradient_theta, counter_gradient_q,
    nonlocal_flux_theta, nonlocal_flux_q);

/// Passive tracers, in any units per mass of air. They sit where q does, and diffuse as it does.
#[repr(C)]
pub struct foehn_tracers<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Mixing ratios (1), per layer and tracer.
    pub tracers: foehn_input_stack<T>,
    /// Upward flux at the surface, in these units times the tracer's (kg m-2 s-1), per tracer.
    pub tracer_flux: foehn_input<T>,
}

c_group!(foehn_tracers => Tracers<Input>, first released with 2:
    tracers, tracer_flux);

/// Factors on the main coefficients, one per column, for ensembles. An absent one is 1.
#[repr(C)]
pub struct foehn_turbulence_multipliers<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Factor on the length that the mixing length relaxes to (1), per column.
    pub length_multiplier: foehn_input<T>,
    /// Factor on turbulence.tke_diffusion (1), per column.
    pub tke_diffusion_multiplier: foehn_input<T>,
}

c_group!(foehn_turbulence_multipliers => TurbulenceMultipliers<Input>, first released with 2:
    length_multiplier, tke_diffusion_multiplier);

/// What turbulence remembers between steps. Each member is read and updated; all start at zero.
#[repr(C)]
pub struct foehn_turbulence_state<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Turbulent kinetic energy; an undershoot counts as 0 (m2 s-2), per base.
    pub tke: foehn_output<T>,
    /// Mixing length (m), per base.
    pub mixing_length: foehn_output<T>,
    /// -1 turbulent, 1 laminar, 0 before the first step (1), per base.
    pub regime: foehn_output<T>,
    /// Condensate of the subgrid cloud (kg kg-1), per layer.
    pub qc: foehn_output<T>,
    /// Weight of saturated air in the buoyancy flux (1), per layer.
    pub flux_factor: foehn_output<T>,
    /// Height of the boundary layer (m), per column.
    pub pbl_height: foehn_output<T>,
    /// Height that a rising parcel reaches (m), per column.
    pub parcel_top: foehn_output<T>,
}

c_group!(foehn_turbulence_state => TurbulenceState<Output>, first released with 7:
    tke, mixing_length, regime, qc, flux_factor, pbl_height, parcel_top);

/// What else turbulence knows.
#[repr(C)]
pub struct foehn_turbulence_details<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Eddy viscosity (m2 s-1), per base.
    pub k_m: foehn_output<T>,
    /// Eddy diffusivity of heat, water and tracers (m2 s-1), per base.
    pub k_h: foehn_output<T>,
    /// Dissipation length (m), per base.
    pub dissipation_length: foehn_output<T>,
    /// Gradient Richardson number (1), per base.
    pub richardson: foehn_output<T>,
    /// Area fraction of the subgrid cloud (1), per layer.
    pub cloud_fraction: foehn_output<T>,
    /// Share of ice in qc (1), per layer.
    pub ice_fraction: foehn_output<T>,
    /// Tendency of qc, which the state already includes (kg kg-1 s-1), per layer.
    pub dqcdt: foehn_output<T>,
    /// Convective velocity (m s-1), per column.
    pub wstar: foehn_output<T>,
    /// Upward sensible heat flux that the implicit step applied (W m-2), per column.
    pub applied_sensible_heat: foehn_output<T>,
    /// Upward water flux that the implicit step applied (kg m-2 s-1), per column.
    pub evaporation: foehn_output<T>,
}

c_group!(foehn_turbulence_details => TurbulenceDetails<Output>, first released with 10:
    k_m, k_h, dissipation_length, richardson, cloud_fraction, ice_fraction, dqcdt, wstar,
    applied_sensible_heat, evaporation);

/// What turbulence does to the tracers.
#[repr(C)]
pub struct foehn_tracer_tendencies<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Tendencies of the tracers, in their own units per second (s-1), per layer and tracer.
    pub tracer_tendencies: foehn_output_stack<T>,
    /// Upward flux at the surface that the step applied (kg m-2 s-1), per tracer.
    pub applied_tracer_flux: foehn_output<T>,
}

c_group!(foehn_tracer_tendencies => TracerTendencies<Output>, first released with 1:
    tracer_tendencies, applied_tracer_flux);

/// What turbulence reads. A null member has all its fields absent.
#[repr(C)]
pub struct foehn_turbulence_inputs<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// The state of the air.
    pub air: *const foehn_air<T>,
    /// The surface.
    pub ground: *const foehn_ground<T>,
    /// What a surface layer has found.
    pub fluxes: *const foehn_given_fluxes<T>,
    /// Surface fluxes to apply just as they are; all optional.
    pub prescribed: *const foehn_prescribed<T>,
    /// The host's part in the implicit solves; all optional.
    pub forcing: *const foehn_forcing<T>,
    /// Passive tracers, if the block has any.
    pub tracers: *const foehn_tracers<T>,
    /// Per-column factors; all optional.
    pub multipliers: *const foehn_turbulence_multipliers<T>,
}

c_group!(foehn_turbulence_inputs => TurbulenceInputs<Input>, first released with 7:
    air, ground, fluxes, prescribed, forcing, tracers, multipliers);

/// What turbulence writes. A null member has all its fields absent.
#[repr(C)]
pub struct foehn_turbulence_outputs<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// The state, which is also read.
    pub state: *const foehn_turbulence_state<T>,
    /// Tendencies, stress and heating.
    pub tendencies: *const foehn_tendencies<T>,
    /// Diffusivities, cloud and the fluxes that were applied.
    pub details: *const foehn_turbulence_details<T>,
    /// The tendencies of the tracers.
    pub tracers: *const foehn_tracer_tendencies<T>,
}

c_group!(foehn_turbulence_outputs => TurbulenceOutputs<Output>, first released with 4:
    state, tendencies, details, tracers);
