//! The height of the boundary layer (Vogelezang and Holtslag 1996; Seidel et al. 2012).

use super::TurbulenceColumns;
use super::flow::latent_warming;
use super::frame::Frame;
use super::parameters::by_scheme;
use crate::column::profile::level_or;
use crate::simd::{Lane, Mask, Vector, outlined};

const CRITICAL_RICHARDSON: f64 = 0.25;

/// Where the bulk Richardson number from screen height first becomes critical (m). Screen values that
/// the caller lacks come from a neutral profile under the lowest level.
#[inline(always)]
pub fn diagnose<V: Vector>(columns: &TurbulenceColumns<V>, frame: &Frame<V>) -> Lane<V> {
    outlined!(columns.zero(), {
        let TurbulenceColumns { air, fluxes, ground, constants, .. } = *columns;
        let (lowest, screen) = (air.u.len() - 1, columns.surface_layer.screen_height);
        let roughness = ground.z0m[0].max(1e-10);
        let slower = (screen / roughness).ln_1p() / (air.z_full[lowest] / roughness).ln_1p();
        let u_screen = level_or(fluxes.u_2m, 0, slower * air.u[lowest]);
        let v_screen = level_or(fluxes.v_2m, 0, slower * air.v[lowest]);
        let t_screen = level_or(
            fluxes.t_2m,
            0,
            air.t[lowest] + constants.lapse_rate() * (frame.z_scalar[lowest] - screen),
        );
        let virtual_screen =
            t_screen * (1.0 + frame.humidity_weight * level_or(fluxes.q_2m, 0, air.q[lowest]));
        let stirring = (100.0 * fluxes.ustar[0].squared()).max(1e-12);

        let condensate = by_scheme!(frame.scheme, condensate_in_height(columns));
        let (mut height, mut previous) = (columns.zero() + screen, columns.zero());
        let mut searching = Mask::uniform(height, true);
        for k in (0..=lowest).rev() {
            let (wind_rise, rise) = (air.z_full[k] - screen, frame.z_scalar[k] - screen);
            let qc = level_or(condensate, k, columns.zero());
            let t_liquid = air.t[k] - latent_warming(air.t[k], constants) * qc;
            let virtual_t = t_liquid * (1.0 + frame.humidity_weight * (air.q[k] + qc));
            let excess = virtual_t - virtual_screen + constants.lapse_rate() * rise;
            let shear =
                (air.u[k] - u_screen).squared() + (air.v[k] - v_screen).squared() + stirring;
            let richardson = 2.0 * constants.gravity * wind_rise.squared() * excess
                / (rise * (virtual_t + virtual_screen) * shear).nonzero();

            let (counts, reached) = (searching & rise.gt(0.0), richardson.ge(CRITICAL_RICHARDSON));
            let share =
                reached.select((CRITICAL_RICHARDSON - previous) / (richardson - previous), 1.0);
            height = counts
                .select(height.towards(0.5 * (air.z_full[k] + frame.z_scalar[k]), share), height);
            previous = counts.select(richardson, previous);
            searching &= !(counts & reached);
            if !searching.any() {
                break;
            }
        }
        height
    })
}
