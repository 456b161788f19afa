//! The C structs of the drag.

use super::c_group;
use super::column::{foehn_air, foehn_ground, foehn_tendencies};
use crate::ffi::fields::{foehn_input, foehn_output};
use crate::{
    Coupling, DragInputs, DragMultipliers, DragOutputs, DragParts, DragRates, HostInputs, Input,
    Output, SlopeCovariances, Terrain, TerrainEllipse,
};

/// Statistics of the terrain that the grid does not resolve. All zero means flat.
#[repr(C)]
pub struct foehn_terrain<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Standard deviation of the subgrid terrain (m), per column.
    pub sso_stddev: foehn_input<T>,
    /// Root-mean-square slope in the steepest direction (1), per column.
    pub sso_slope: foehn_input<T>,
    /// Anisotropy, from 0 for a ridge to 1 for round hills (1), per column.
    pub sso_anisotropy: foehn_input<T>,
    /// Direction of the steepest slope, anticlockwise from the x axis (rad), per column.
    pub sso_angle: foehn_input<T>,
    /// Standard deviation of the terrain at scales under 5 km (m), per column.
    pub sso_stddev_filtered: foehn_input<T>,
    /// Mean square of the slope along the x axis (1), per column.
    pub sso_gxx: foehn_input<T>,
    /// Mean square of the slope along the y axis (1), per column.
    pub sso_gyy: foehn_input<T>,
    /// Mean product of those two slopes (1), per column.
    pub sso_gxy: foehn_input<T>,
    /// Kurtosis of the subgrid terrain (1), per column.
    pub sso_convexity: foehn_input<T>,
    /// Height of the highest peak above the mean terrain (m), per column.
    pub sso_max: foehn_input<T>,
    /// Height of the mean terrain above sea level (m), per column.
    pub orography: foehn_input<T>,
    /// Asymmetry, positive where the high ground is upstream (1), for each of 4 axes.
    pub sso_asymmetry: foehn_input<T>,
    /// Share of high ground in a central strip along the flow (1), for each of 4 axes.
    pub sso_length: foehn_input<T>,
    /// Asymmetry as a vector, x component (1), per column.
    pub sso_asymmetry_x: foehn_input<T>,
    /// Asymmetry as a vector, y component (1), per column.
    pub sso_asymmetry_y: foehn_input<T>,
    /// That share of high ground for every direction (1), for each of 180 degrees.
    pub sso_length_all: foehn_input<T>,
    /// Angle from the x axis of these statistics anticlockwise to that of the wind (rad), per column.
    pub grid_angle: foehn_input<T>,
}

c_group!(foehn_terrain => Terrain<Input>, first released with 17:
    sso_stddev, sso_slope, sso_anisotropy, sso_angle, sso_stddev_filtered, sso_gxx, sso_gyy,
    sso_gxy, sso_convexity, sso_max, orography, sso_asymmetry, sso_length, sso_asymmetry_x,
    sso_asymmetry_y, sso_length_all, grid_angle);

/// Factors on the main coefficients, one per column, for ensembles. An absent one is 1.
#[repr(C)]
pub struct foehn_drag_multipliers<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Factor on drag.wave_coefficient (1), per column.
    pub wave_multiplier: foehn_input<T>,
    /// Factor on drag.blocking_coefficient (1), per column.
    pub block_multiplier: foehn_input<T>,
    /// Factor on drag.form_coefficient (1), per column.
    pub form_multiplier: foehn_input<T>,
    /// Factor on drag.critical_height (1), per column.
    pub critical_height_multiplier: foehn_input<T>,
    /// Factor on sso_stddev (1), per column.
    pub stddev_multiplier: foehn_input<T>,
}

c_group!(foehn_drag_multipliers => DragMultipliers<Input>, first released with 5:
    wave_multiplier, block_multiplier, form_multiplier, critical_height_multiplier,
    stddev_multiplier);

/// What the host's other processes tell the drag. An absent member is zero.
#[repr(C)]
pub struct foehn_coupling<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Turbulent exchange of momentum: density times diffusivity over distance (kg m-2 s-1), per interface.
    pub exchange: foehn_input<T>,
    /// Tendency of u from the processes before this one (m s-2), per layer.
    pub prior_dudt: foehn_input<T>,
    /// Tendency of v from the processes before this one (m s-2), per layer.
    pub prior_dvdt: foehn_input<T>,
    /// Velocity of the surface along the x axis (m s-1), per column.
    pub u_surface: foehn_input<T>,
    /// Velocity of the surface along the y axis (m s-1), per column.
    pub v_surface: foehn_input<T>,
    /// Height of the boundary layer (m), per column.
    pub pbl_height: foehn_input<T>,
}

c_group!(foehn_coupling => Coupling<Input>, first released with 6:
    exchange, prior_dudt, prior_dvdt, u_surface, v_surface, pbl_height);

/// What only one host's scheme reads. Every member is optional.
#[repr(C)]
pub struct foehn_host_inputs<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Exner function for N² in wrf and kim, if not that of p_full (1), per layer.
    pub exner_full: foehn_input<T>,
    /// Reference pressure of interfaces, for the damping of cam-sima (Pa), per interface.
    pub p_nominal_half: foehn_input<T>,
    /// Molecular diffusivity of heat, which damps the waves of cam-sima (m2 s-1), per interface.
    pub molecular_diffusivity: foehn_input<T>,
    /// Factor on the stress that cam-sima launches (1), per column.
    pub launch_multiplier: foehn_input<T>,
}

c_group!(foehn_host_inputs => HostInputs<Input>, first released with 4:
    exner_full, p_nominal_half, molecular_diffusivity, launch_multiplier);

/// The drag as ∂u/∂t = wave_accel_u + block_accel_u − (block_rate + form_rate) u, with its diagnostics.
#[repr(C)]
pub struct foehn_rates<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Acceleration by gravity waves, x component (m s-2), per layer.
    pub wave_accel_u: foehn_output<T>,
    /// Acceleration by gravity waves, y component (m s-2), per layer.
    pub wave_accel_v: foehn_output<T>,
    /// Implicit rate of flow blocking (s-1), per layer.
    pub block_rate: foehn_output<T>,
    /// Implicit rate of turbulent form drag (s-1), per layer.
    pub form_rate: foehn_output<T>,
    /// Magnitude of the wave stress (Pa), per interface.
    pub wave_stress: foehn_output<T>,
    /// Top of the blocked flow above the ground (m), per column.
    pub blocking_height: foehn_output<T>,
    /// Top of low-level wave breaking above the ground (m), per column.
    pub breaking_height: foehn_output<T>,
    /// Acceleration by a host scheme's explicit blocking, x component (m s-2), per layer.
    pub block_accel_u: foehn_output<T>,
    /// Acceleration by a host scheme's explicit blocking, y component (m s-2), per layer.
    pub block_accel_v: foehn_output<T>,
    /// Unit vector along wave_stress, or zero without waves, x component (1), per column.
    pub wave_heading_x: foehn_output<T>,
    /// Unit vector along wave_stress, or zero without waves, y component (1), per column.
    pub wave_heading_y: foehn_output<T>,
}

c_group!(foehn_rates => DragRates<Output>, first released with 9:
    wave_accel_u, wave_accel_v, block_rate, form_rate, wave_stress, blocking_height,
    breaking_height, block_accel_u, block_accel_v, wave_heading_x, wave_heading_y);

/// A step's wind tendency and surface stress, by process. The parts add up to the totals.
#[repr(C)]
pub struct foehn_drag_parts<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Tendency of u from gravity waves (m s-2), per layer.
    pub wave_dudt: foehn_output<T>,
    /// Tendency of v from gravity waves (m s-2), per layer.
    pub wave_dvdt: foehn_output<T>,
    /// Tendency of u from flow blocking (m s-2), per layer.
    pub block_dudt: foehn_output<T>,
    /// Tendency of v from flow blocking (m s-2), per layer.
    pub block_dvdt: foehn_output<T>,
    /// Tendency of u from form drag (m s-2), per layer.
    pub form_dudt: foehn_output<T>,
    /// Tendency of v from form drag (m s-2), per layer.
    pub form_dvdt: foehn_output<T>,
    /// Tendency of u from turbulent exchange (m s-2), per layer.
    pub turbulent_dudt: foehn_output<T>,
    /// Tendency of v from turbulent exchange (m s-2), per layer.
    pub turbulent_dvdt: foehn_output<T>,
    /// Surface stress from gravity waves, x component (Pa), per column.
    pub wave_stress_x: foehn_output<T>,
    /// Surface stress from gravity waves, y component (Pa), per column.
    pub wave_stress_y: foehn_output<T>,
    /// Surface stress from flow blocking, x component (Pa), per column.
    pub block_stress_x: foehn_output<T>,
    /// Surface stress from flow blocking, y component (Pa), per column.
    pub block_stress_y: foehn_output<T>,
    /// Surface stress from form drag, x component (Pa), per column.
    pub form_stress_x: foehn_output<T>,
    /// Surface stress from form drag, y component (Pa), per column.
    pub form_stress_y: foehn_output<T>,
    /// Surface stress from turbulent exchange, x component (Pa), per column.
    pub turbulent_stress_x: foehn_output<T>,
    /// Surface stress from turbulent exchange, y component (Pa), per column.
    pub turbulent_stress_y: foehn_output<T>,
}

c_group!(foehn_drag_parts => DragParts<Output>, first released with 16:
    wave_dudt, wave_dvdt, block_dudt, block_dvdt, form_dudt, form_dvdt, turbulent_dudt,
    turbulent_dvdt, wave_stress_x, wave_stress_y, block_stress_x, block_stress_y, form_stress_x,
    form_stress_y, turbulent_stress_x, turbulent_stress_y);

/// What the drag reads. A null member has all its fields absent.
#[repr(C)]
pub struct foehn_drag_inputs<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// The state of the air.
    pub air: *const foehn_air<T>,
    /// The subgrid terrain.
    pub terrain: *const foehn_terrain<T>,
    /// Per-column factors; all optional.
    pub multipliers: *const foehn_drag_multipliers<T>,
    /// The host's boundary layer, and its part in the implicit solve of the step.
    pub coupling: *const foehn_coupling<T>,
    /// The grid cell and its surface, for the schemes that read them.
    pub ground: *const foehn_ground<T>,
    /// What only one host's scheme reads; all optional.
    pub host: *const foehn_host_inputs<T>,
}

c_group!(foehn_drag_inputs => DragInputs<Input>, first released with 5:
    air, terrain, multipliers, coupling, ground, host);

/// What the drag's step writes. A null member has all its fields absent.
#[repr(C)]
pub struct foehn_drag_outputs<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// The totals.
    pub tendencies: *const foehn_tendencies<T>,
    /// The same by process.
    pub parts: *const foehn_drag_parts<T>,
    /// The acceleration and rates that the step applied.
    pub rates: *const foehn_rates<T>,
}

c_group!(foehn_drag_outputs => DragOutputs<Output>, first released with 3:
    tendencies, parts, rates);

/// The covariances of the subgrid slopes.
#[repr(C)]
pub struct foehn_covariances<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Mean square of the slope along the x axis (1), per column.
    pub sso_gxx: foehn_input<T>,
    /// Mean square of the slope along the y axis (1), per column.
    pub sso_gyy: foehn_input<T>,
    /// Mean product of those two slopes (1), per column.
    pub sso_gxy: foehn_input<T>,
}

c_group!(foehn_covariances => SlopeCovariances<Input>, first released with 3:
    sso_gxx, sso_gyy, sso_gxy);

/// The elliptical mountain that has the terrain's slopes.
#[repr(C)]
pub struct foehn_ellipse<T> {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// Root-mean-square slope in the steepest direction (1), per column.
    pub sso_slope: foehn_output<T>,
    /// Anisotropy, from 0 for a ridge to 1 for round hills (1), per column.
    pub sso_anisotropy: foehn_output<T>,
    /// Direction of the steepest slope, anticlockwise from the x axis (rad), per column.
    pub sso_angle: foehn_output<T>,
}

c_group!(foehn_ellipse => TerrainEllipse<Output>, first released with 3:
    sso_slope, sso_anisotropy, sso_angle);
