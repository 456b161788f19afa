//! The levels of a step, and the numbers that the two schemes choose differently.

use super::TurbulenceColumns;
use super::parameters::{Scheme, by_scheme};
use crate::column::cells::Cells;
use crate::column::enthalpy::Enthalpy;
use crate::column::ground::surface_density;
use crate::column::hybrid::interface_heights;
use crate::column::profile::Work;
use crate::simd::{Lane, Real, Vector, outlined};

/// The kernels read this, and so need not know the grid.
pub struct Frame<'a, V: Vector> {
    pub scheme: Scheme,
    pub cells: Cells<'a, V>,
    /// (m)
    pub z_scalar: &'a [Lane<V>],
    /// Of the bases (Pa, m).
    pub p_base: &'a [Lane<V>],
    pub z_base: &'a [Lane<V>],
    /// One over the distance between the wind levels round each base but the ground (m⁻¹).
    pub per_spacing: &'a [Lane<V>],
    /// Heat is diffused as T_l/`exner` + `lapse_rate` z. An empty `exner` is 1.
    pub exner: &'a [Lane<V>],
    /// (K m⁻¹)
    pub lapse_rate: f64,
    pub enthalpy: Enthalpy,
    /// (kg m⁻³)
    pub surface_density: Lane<V>,
    /// The upward fluxes of heat (K m s⁻¹) and of water (m s⁻¹) at the start of the step.
    pub surface_fluxes: [Lane<V>; 2],
    /// B_s (m² s⁻³).
    pub buoyancy_flux: Lane<V>,
    /// The pressures (Pa) by which the lengths fade at each base, and the cloud at each level.
    pub p_length_fade: &'a [Lane<V>],
    pub p_cloud_fade: &'a [Lane<V>],
    /// The height (m) by which the parcel length takes over, at each base but the ground.
    pub z_blend: &'a [Lane<V>],
    /// The pressure (Pa) that decides whether a base is near enough to the ground to be turbulent.
    pub p_turbulent: &'a [Lane<V>],
    /// Positive at bases that keep their regime; empty for none.
    pub frozen: &'a [Lane<V>],
    /// The level whose temperature turns a parcel's energy into buoyancy, if not the parcel's own.
    pub parcel_level: Option<Lane<V>>,
    /// The weight of humidity in the bulk Richardson number.
    pub humidity_weight: f64,
    /// The most absolute and relative error in the Richardson number of a stability function's ζ.
    pub richardson_error: [f64; 2],
    /// The limits of the normalised saturation surplus, if it has any.
    pub surplus_limits: Option<[f64; 2]>,
}

impl<'a, V: Vector> Frame<'a, V> {
    #[inline(always)]
    pub fn new(columns: &TurbulenceColumns<'a, V>, work: &mut Work<'a, V>) -> Self {
        outlined!(columns.zero(), {
            let TurbulenceColumns { air, fluxes, constants, .. } = *columns;
            let (cells, lowest) = (Cells::new(&air, work), air.u.len() - 1);
            let (z_scalar, [p_base, z_base]) = if cells.is_staggered() {
                let (p_base, z_base) = (work.layers(), work.layers());
                p_base.copy_from_slice(air.p_scalar);
                z_base.copy_from_slice(air.z_scalar);
                (p_base[lowest], z_base[lowest]) = (cells.p_surface, columns.zero());
                (air.z_scalar, [&*p_base, z_base])
            } else {
                (air.z_full, [&air.p_half[1..], &interface_heights(&air, work)[1..]])
            };

            let scheme = columns.parameters.scheme;
            let theta = air.t[lowest]
                * (cells.p_surface / cells.p_scalar[lowest]).pow(constants.exner_exponent());
            let mut frame = Self {
                scheme,
                cells,
                z_scalar,
                p_base,
                z_base,
                per_spacing: &[],
                exner: &[],
                lapse_rate: constants.lapse_rate(),
                enthalpy: Enthalpy::new(constants, constants.moist_enthalpy),
                surface_density: surface_density(cells.p_surface, theta, air.q[lowest], constants),
                surface_fluxes: [fluxes.flux_theta[0], fluxes.flux_q[0]],
                buoyancy_flux: buoyancy_flux(columns, theta, air.q[lowest]),
                p_length_fade: p_base,
                p_cloud_fade: cells.p_scalar,
                z_blend: z_base,
                p_turbulent: p_base,
                frozen: &[],
                parcel_level: None,
                humidity_weight: constants.delta(),
                richardson_error: [0.0, V::Real::either(2e-6, 1e-13)],
                surplus_limits: None,
            };
            by_scheme!(scheme, complete_frame(&mut frame, columns, work));
            let (density, [heat, water]) = (frame.surface_density, frame.surface_fluxes);
            frame.surface_fluxes = [
                columns.prescribed.heat(density, constants).unwrap_or(heat),
                columns.prescribed.moisture(density, constants).unwrap_or(water),
            ];
            frame
        })
    }

    /// ∂/∂z at base `k`, which is not the ground, of a `profile` on wind levels.
    #[inline(always)]
    pub fn gradient(&self, profile: &[Lane<V>], k: usize) -> Lane<V> {
        (profile[k] - profile[k + 1]) * self.per_spacing[k]
    }
}

/// The surface's buoyancy flux (m² s⁻³) into air at `t` (K) with the humidity `q` (kg kg⁻¹).
#[inline(always)]
pub fn buoyancy_flux<V: Vector>(columns: &TurbulenceColumns<V>, t: Lane<V>, q: Lane<V>) -> Lane<V> {
    let TurbulenceColumns { fluxes, constants, .. } = columns;
    let delta = constants.delta();
    constants.gravity * (fluxes.flux_theta[0] / t + delta * fluxes.flux_q[0]) / (1.0 + delta * q)
}
