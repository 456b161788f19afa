//! McFarlane's (1987) waves along the wind of one level, with a partly implicit deceleration.
//!
//! Fluxes are F = gτ/p_s (m s⁻²), each through the bottom of its layer.

use super::air::Sounding;
use crate::column::profile::Work;
use crate::drag::columns::DragColumns;
use crate::drag::fields::DragRates;
use crate::drag::terrain::Strengths;
use crate::simd::{Lane, Vector};

/// Waves start at the highest level up to this height (m).
const LAUNCH_HEIGHT: f64 = 130.0;

/// There are none in a weaker wind (m s⁻¹) or from a lower mountain (m), and they end at a `CRITICAL`
/// wind (m s⁻¹).
const LEAST_WIND: f64 = 2.0;
const LEAST_HEIGHT: f64 = 10.0;
const CRITICAL: f64 = 1.0;

/// A layer that takes more flux than this is breaking.
const BREAKING: f64 = 1e-10;

/// Fills the wave stress and the wave acceleration.
#[inline(always)]
pub fn accelerate<V: Vector>(
    columns: &DragColumns<V>,
    air: &Sounding<V>,
    strengths: &Strengths<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
    mut work: Work<V>,
) {
    let (u, v, constants) = (columns.air.u, columns.air.v, columns.constants);
    let (levels, height) = (u.len(), 2.0 * strengths.stddev);
    let zero = height.constant(0.0);
    let mut launch = zero + (levels - 2);
    for k in (0..levels - 2).rev() {
        let low = air.z[k].le(LAUNCH_HEIGHT);
        if !low.any() {
            break;
        }
        launch = low.select(k, launch);
    }
    let (x, y) = (launch.pick(u), launch.pick(v));
    let speed = (x.squared() + y.squared()).sqrt();
    let active = speed.ge(LEAST_WIND) & height.ge(LEAST_HEIGHT);
    let (x, y) = ((x / speed).only(active), (y / speed).only(active));
    let scale = strengths.wave
        * (columns.parameters.wavenumber * constants.gravity / constants.dry_gas_constant);

    let (flux, wind) = (work.layers(), work.layers());
    // Launched: F = (K g/R) σ̄ Ñ V h²/T.
    let mut carried = (scale
        * air.sigma_below(launch)
        * launch.pick(air.smooth_frequency)
        * speed
        * height.squared()
        / launch.pick(air.t))
    .only(active);
    let [v, t, frequency] = [v, air.t, air.smooth_frequency].map(|profile| &profile[..levels]);
    let (flux, wind) = (&mut flux[..levels], &mut wind[..levels]);
    // Saturated: F ≤ (K g/R) σ V³/(2 T Ñ).
    for k in (0..levels).rev() {
        wind[k] = u[k].mul_add(x, v[k] * y).max(1e-6);
        let saturated = 0.5 * scale * air.sigma(k) * wind[k].cubed() / (t[k] * frequency[k]);
        carried = launch.ge(k).select(carried.min(saturated.only(wind[k].ge(CRITICAL))), carried);
        flux[k] = carried;
    }
    let at_launch = launch.pick(flux);
    for k in launch.least_index()..levels {
        flux[k] = flux[k].min(at_launch);
    }

    // Since saturation goes as V³, slowing the wind for half a step withholds 1.5 Δt F G/V of the flux.
    // The next layer gets that if it breaks too; otherwise it is lost.
    //     G/V = (ΔF + withheld above)/(Δσ V + 1.5 Δt F)
    let to_stress = air.p_surface * (1.0 / constants.gravity);
    let mut above = flux[0].only(!(flux[1] - flux[0]).gt(BREAKING));
    let mut withheld = zero;
    let (dudt, dvdt) = (&mut rates.wave_accel_u[..levels], &mut rates.wave_accel_v[..levels]);
    let stress = &mut rates.wave_stress[..=levels];
    stress[0] = above * to_stress;
    for k in 0..levels {
        let taken = flux[k] - above;
        let breaks = taken.gt(if k == 0 { 0.0 } else { BREAKING });
        let response = 1.5 * columns.dt * flux[k];
        // Dividing first keeps the division out of the chain from layer to layer.
        let share = (taken + withheld.only(breaks))
            * (1.0 / (air.thickness(k) * wind[k] + response.only(breaks)));
        (above, withheld) = (flux[k], share * response);
        let deceleration = share * wind[k];
        (dudt[k], dvdt[k]) = (-deceleration * x, -deceleration * y);
        stress[k + 1] = flux[k] * to_stress;
    }
    rates.breaking_height[0] = zero;
    rates.set_heading((x, y));
}
