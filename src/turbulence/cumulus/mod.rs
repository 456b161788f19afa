//! The non-local transport by shallow cumulus (Lock and Mailhot 2006).

mod inversion;
mod parcel;

use std::f64::consts::PI;

use super::frame::Frame;
use super::{Mixing, TurbulenceColumns};
use crate::column::profile::{Work, fraction, interpolate_upward};
use crate::simd::{Lane, Vector, outlined};
use inversion::Inversion;
use parcel::{Ascent, Environment};

/// What the cumulus does. Profiles are at the bases, and zero where there is no cumulus.
pub struct Cumulus<'a, V: Vector> {
    /// H, the top of the parcel (m).
    pub top: Lane<V>,
    /// The mass flux (m s⁻¹), which carries these excesses of heat (K) and water, and of u and v (m s⁻¹).
    pub mass_flux: &'a [Lane<V>],
    pub scalar_excess: [Lane<V>; 2],
    pub wind_excess: [Lane<V>; 2],
    /// W_H, W_M and W_E (m s⁻¹).
    pub velocities: [&'a [Lane<V>]; 3],
    /// 𝒩_b/(1 − F) (m² s⁻³).
    pub buoyancy_flux: &'a [Lane<V>],
    /// The area fraction, on wind levels.
    pub fraction: &'a [Lane<V>],
    /// f: how far the lengths of a stable layer hold, before it is clipped to 1.
    pub stable_weight: &'a [Lane<V>],
}

impl<'a, V: Vector> Cumulus<'a, V> {
    /// `old_top` (m) is the parcel's top in the last step.
    #[inline(always)]
    pub fn new(
        columns: &TurbulenceColumns<V>,
        frame: &Frame<V>,
        old_top: Lane<V>,
        work: &mut Work<'a, V>,
    ) -> Self {
        outlined!(old_top, {
            let [mass_flux, w_h, w_m, w_e, buoyancy_flux, cover, stable_weight] =
                [(); 7].map(|()| work.layers());
            let (air, zero, mut work) = (&columns.air, columns.zero(), work.lend());
            let environment = Environment::new(columns, frame, &mut work);
            let ascent = Ascent::new(&environment, old_top, &mut work);
            let Inversion { depth, frequency, cape } = Inversion::new(&environment, &ascent);

            let (rises, base) = (frame.buoyancy_flux.gt(0.0), ascent.cloud_base);
            let (top, cloudy) =
                (rises.select(ascent.top, environment.mixed_depth), rises & cape.gt(0.0));
            let convection = (frame.buoyancy_flux * cloudy.select(base, top)).only(rises);
            let base_flux = (0.04 * convection.cbrt()).only(cloudy);
            let buoyant = (base_flux * cape).only(cloudy);
            let (cloud_velocity, velocity) =
                (buoyant.cbrt().max(1e-10), (convection + buoyant).cbrt().only(cloudy));
            let per_depth = 1.0 / (top - base).max(50.0);
            let end = 1.0 + (depth * per_depth).min(1.0);
            let area = base_flux / cloud_velocity;

            let roughness = 1.0 + (columns.ground.z0m[0].ln() + 2.3).tanh();
            let sheared = (1.0
                - 0.5 * columns.constants.von_karman * convection
                    / (1e-10 + columns.fluxes.ustar[0].cubed()))
            .max(0.0);
            let energy = (2.0 * cape).max(0.0);
            let stirring = (energy * energy.sqrt() + convection).cbrt().max(1e-10);
            let capped = (1.0 - ((top * frequency / stirring - 12.0) * 0.25).tanh()).only(rises);

            for k in 0..air.u.len() {
                let z = frame.z_base[k];
                let polyline = fraction(z, zero, top) - fraction(z, top + depth, top + 2.0 * depth);
                stable_weight[k] = ((z * (-1.0 / 500.0)).exp() * roughness * sheared)
                    .max((capped * polyline).only(rises));

                let (eta, wind_eta) = ((z - base) * per_depth, (air.z_full[k] - base) * per_depth);
                let shape =
                    eta.gt(0.0).select(1.0 + eta * (eta * (3.0 - 2.0 * eta) - 2.0), z / base);
                mass_flux[k] = (base_flux * shape).only(cloudy & eta.le(1.0));
                let (inside, covered) = (
                    cloudy & eta.gt(0.0) & eta.le(end),
                    cloudy & wind_eta.gt(0.0) & wind_eta.le(end),
                );
                (w_h[k], w_m[k], w_e[k], buoyancy_flux[k], cover[k]) =
                    (zero, zero, zero, zero, zero);
                if k + 1 == air.u.len() || !(inside | covered).any() {
                    continue;
                }
                let eddies = velocity * tapered(1.8 * eta.pow(1.4) * (1.543 - eta), eta, end);
                (w_h[k], w_m[k]) = ((0.0936 * eddies).only(inside), (0.12 * eddies).only(inside));
                let polyline = fraction(eta, zero, zero + 0.1)
                    - 0.2 * fraction(eta, zero + 0.1, zero + 1.0)
                    - 0.8 * fraction(eta, zero + 1.0, end);
                w_e[k] = (0.21 * velocity * polyline).only(inside);
                let share = eta.max(0.0) * (1.0 / 0.9);
                buoyancy_flux[k] = (3.7
                    * buoyant
                    * per_depth
                    * area.sqrt()
                    * tapered(0.5 * share.sqrt() * (3.0 - share), eta, end))
                .only(inside);
                cover[k] = (0.5
                    * area.min(0.5)
                    * tapered(1.0 + 3.0 * (-5.0 * wind_eta).exp(), wind_eta, end))
                .only(covered);
            }

            let excess = {
                #[inline(always)]
                |level: Lane<V>, profile: &[Lane<V>]| {
                    level.pick(profile) - interpolate_upward(air.z_full, profile, 1.1 * base)
                }
            };
            Self {
                top,
                mass_flux,
                scalar_excess: [
                    excess(ascent.source, environment.theta_liquid),
                    excess(ascent.source, environment.water),
                ],
                wind_excess: [excess(ascent.base_level, air.u), excess(ascent.base_level, air.v)],
                velocities: [w_h, w_m, w_e],
                buoyancy_flux,
                fraction: cover,
                stable_weight,
            }
        })
    }

    /// The non-local buoyancy flux (m² s⁻³) at base `k`.
    #[inline(always)]
    pub fn buoyancy(&self, mixing: &Mixing<V>, k: usize) -> Lane<V> {
        let flow = &mixing.flow;
        let excess = flow.heat_buoyancy[k] * self.scalar_excess[0]
            + flow.water_buoyancy[k] * self.scalar_excess[1];
        (1.0 - flow.flux_factor[k]) * self.buoyancy_flux[k] + self.mass_flux[k] * excess
    }

    /// What the non-local fluxes add to the energy (m² s⁻³) at base `k`, which is not the ground.
    #[inline(always)]
    pub fn production(&self, mixing: &Mixing<V>, k: usize) -> Lane<V> {
        let (frame, air) = (&mixing.frame, &mixing.columns.air);
        let shear = self.wind_excess[0] * frame.gradient(air.u, k)
            + self.wind_excess[1] * frame.gradient(air.v, k);
        self.buoyancy(mixing, k) - self.mass_flux[k] * shear
    }
}

/// A `shape` up to the share 0.9 of the cloud layer, and from there a cosine that vanishes at `end`.
#[inline(always)]
fn tapered<V: Vector>(shape: Lane<V>, eta: Lane<V>, end: Lane<V>) -> Lane<V> {
    let angle = PI * fraction(eta, eta.constant(0.9), end);
    eta.gt(0.9).select(0.5 + 0.5 * angle.sin_cos().1, shape)
}
