//! What GEM's boundary layer does in place of each of the [`conservative`](super::conservative) one's choices.
//! Its numbers need every one.

use super::TurbulenceColumns;
use super::frame::{Frame, buoyancy_flux};
use crate::column::enthalpy::Enthalpy;
use crate::column::ground::surface_density;
use crate::column::profile::{Work, level_or};
use crate::simd::{Lane, Vector, outlined};

/// Air within this much (Pa) of the ground stands for the surface layer.
const SURFACE_LAYER: f64 = 1000.0;

/// Above this nominal pressure (Pa) the regime never changes.
const REGIME_TOP: f64 = 60_000.0;

/// Replaces the levels and the numbers of the conservative scheme.
#[inline(always)]
pub fn complete_frame<'a, V: Vector>(
    frame: &mut Frame<'a, V>,
    columns: &TurbulenceColumns<'a, V>,
    work: &mut Work<'a, V>,
) {
    outlined!(columns.zero(), {
        let TurbulenceColumns { air, ground, fluxes, constants, .. } = *columns;
        let (cells, lowest) = (frame.cells, air.u.len() - 1);
        let (exner, frozen, p_turbulent) = (work.layers(), work.layers(), work.layers());
        let per_surface = 1.0 / cells.p_surface;
        for k in 0..=lowest {
            exner[k] = (cells.p_scalar[k] * per_surface).pow(constants.exner_exponent());
            frozen[k] = REGIME_TOP - level_or(air.p_nominal, k, 1e5 * air.p_full[k] * per_surface);
            p_turbulent[k] = if k < 2 { columns.zero() - 1e6 } else { frame.p_base[k - 1] };
        }
        if cells.is_staggered() {
            // The air over the highest wind level belongs to no scalar.
            let edges = work.interfaces();
            edges.copy_from_slice(cells.scalar_edges);
            edges[0] = air.p_full[0];
            frame.cells.scalar_edges = edges;
        }

        // With the surface's values at hand, the implicit fluxes start from them.
        let air_values = [air.t[lowest] / exner[lowest], air.q[lowest]];
        let known = !ground.t_surface.is_empty() && !ground.q_surface.is_empty();
        for (index, surface) in [ground.t_surface, ground.q_surface].into_iter().enumerate() {
            if known && columns.implicit_fluxes()[index] {
                frame.surface_fluxes[index] = fluxes.c_h[0] * (surface[0] - air_values[index]);
            }
        }
        let q_surface = level_or(ground.q_surface, 0, air.q[lowest]);
        frame.surface_density =
            surface_density(cells.p_surface, air.t[lowest], q_surface, constants);
        let near = top_of_surface_layer(cells.p_scalar, cells.p_surface);
        frame.buoyancy_flux = buoyancy_flux(columns, near.pick(air.t), near.pick(air.q));

        frame.per_spacing = hydrostatic_spacing(frame, columns, work);
        (frame.exner, frame.lapse_rate) = (exner, 0.0);
        (frame.p_length_fade, frame.p_cloud_fade, frame.z_blend) =
            (air.p_full, air.p_full, &air.z_full[1..]);
        (frame.p_turbulent, frame.frozen) = (p_turbulent, frozen);
        frame.parcel_level = Some(top_of_surface_layer(air.p_full, cells.p_surface));
        (frame.humidity_weight, frame.enthalpy) =
            (constants.epsilon(), Enthalpy::new(constants, false));
        frame.richardson_error = [1e-3, 0.0];
        frame.surplus_limits = Some([-6.0, 4.0]);
    });
}

/// The heights (m) of the boundary layer and of the parcel are those of the state, once it has any.
#[inline(always)]
pub fn heights<V: Vector>(columns: &TurbulenceColumns<V>, diagnosed: Lane<V>) -> [Lane<V>; 2] {
    let height = level_or(columns.state.pbl_height, 0, columns.zero());
    let height = height.gt(0.0).select(height, diagnosed);
    let top = level_or(columns.state.parcel_top, 0, columns.zero());
    [height, top.gt(0.0).select(top, height)]
}

/// The bulk Richardson number keeps the latent heat, so a cloud lowers its own ceiling.
#[inline(always)]
pub fn condensate_in_height<'a, V: Vector>(_: &TurbulenceColumns<'a, V>) -> &'a [Lane<V>] {
    &[]
}

/// The lowest temperature is moved to the ground without warming.
#[inline(always)]
pub fn heat_at_ground<V: Vector>(frame: &Frame<V>, lowest_heat: Lane<V>) -> Lane<V> {
    lowest_heat * frame.exner[frame.exner.len() - 1]
}

/// Saturation's slope includes that from `freezing`, which jumps at two temperatures.
#[inline(always)]
pub fn saturation_slope<V: Vector>(at_fixed_phase: Lane<V>, freezing: Lane<V>) -> Lane<V> {
    at_fixed_phase + freezing
}

/// The cumulus `velocity` is added to lengths as if it were one.
#[inline(always)]
pub fn cumulus_length<V: Vector>(velocity: Lane<V>, _stability: Lane<V>) -> Lane<V> {
    velocity
}

/// The heating is added after the diffusion, so a storm's piles up in the lowest layer.
#[inline(always)]
pub fn diffused_heating<V: Vector>(heating: Lane<V>) -> Lane<V> {
    heating.constant(0.0)
}

/// The highest level but the first that lies in the surface layer, or else the lowest.
#[inline(always)]
fn top_of_surface_layer<V: Vector>(pressure: &[Lane<V>], p_surface: Lane<V>) -> Lane<V> {
    let mut level = p_surface.constant(pressure.len() - 1);
    for k in (1..pressure.len()).rev() {
        let inside = pressure[k].gt(p_surface - SURFACE_LAYER);
        if !inside.any() {
            break;
        }
        level = inside.select(k, level);
    }
    level
}

/// One over the distance between wind levels (m⁻¹), from their pressures and not their heights.
#[inline(always)]
fn hydrostatic_spacing<'a, V: Vector>(
    frame: &Frame<V>,
    columns: &TurbulenceColumns<V>,
    work: &mut Work<'a, V>,
) -> &'a [Lane<V>] {
    let TurbulenceColumns { air, constants, .. } = *columns;
    let per_spacing = work.layers();
    let mut work = work.lend();
    let [t, q] = frame.cells.scalars_at_base([air.t, air.q], &mut work);
    for k in 0..air.u.len() - 1 {
        let depth = (air.p_full[k + 1] / air.p_full[k]).ln().nonzero();
        let virtual_t = t[k] * (1.0 + constants.delta() * q[k]);
        per_spacing[k] = constants.gravity / constants.dry_gas_constant / (virtual_t * depth);
    }
    per_spacing
}
