//! The turbulent kinetic energy: ∂E/∂t = B √E − C E^(3/2) + diffusion.

use std::f64::consts::FRAC_PI_2;

use super::frame::Frame;
use super::onset::SMALL_ENERGY;
use super::parameters::{DIFFUSION_CONSTANT, DISSIPATION_CONSTANT, Scheme};
use super::{Mixing, Results, TurbulenceColumns, transport};
use crate::column::diffusion::{self, Diffused};
use crate::column::profile::{Work, level_or};
use crate::simd::{Lane, Mask, Vector, outlined};

/// E/u*² and E/w*² at the surface.
const SHEAR_SHARE: f64 = 3.75;
const CONVECTIVE_SHARE: f64 = 0.2;

/// The energy with which a step starts.
pub struct Start<'a, V: Vector> {
    /// √E (m s⁻¹).
    pub velocity: &'a [Lane<V>],
    /// The columns that have no regime or length yet.
    pub is_first: Mask<V>,
    /// Those of them that have no energy either. They get a profile, and it is not stepped near the ground.
    is_cold: Mask<V>,
}

impl<'a, V: Vector> Start<'a, V> {
    /// `height` (m) is that of the boundary layer.
    #[inline(always)]
    pub fn new(
        columns: &TurbulenceColumns<V>,
        frame: &Frame<V>,
        height: Lane<V>,
        work: &mut Work<'a, V>,
    ) -> Self {
        let (tke, velocity) = (columns.state.tke, work.layers());
        let is_first = columns.state.regime[tke.len() - 1].eq(0.0);
        let mut is_cold = is_first;
        for k in 0..tke.len() {
            velocity[k] = tke[k].max(0.0).sqrt();
            is_cold &= tke[k].le(0.0);
        }
        let surface = SHEAR_SHARE * columns.fluxes.ustar[0].squared();
        if is_cold.any() {
            for k in 0..tke.len() {
                let guess =
                    (surface * (-frame.z_base[k] / height).exp()).max(columns.parameters.least_tke);
                velocity[k] = is_cold.select(guess.sqrt(), velocity[k]);
            }
        }
        Self { velocity, is_first, is_cold }
    }
}

/// √E after `dt` (s), exactly, for a frozen `production` B (m s⁻²) and `dissipation` C (m⁻¹).
#[inline(always)]
pub fn source_step<V: Vector>(
    velocity: Lane<V>,
    production: Lane<V>,
    dissipation: Lane<V>,
    dt: f64,
) -> Lane<V> {
    let (gain, loss) = (0.5 * dt * production, 0.5 * dt * dissipation);
    let x = (gain.abs() * loss).max(1e-20).sqrt();

    // The step is that of x = 0, shortened by tanh(x)/x in growth and lengthened by tan(x)/x in decay.
    let (grows, mut above, mut below) = (gain.gt(0.0), x.constant(1.0), x.constant(0.0));
    let survives = !grows & x.lt(FRAC_PI_2);
    if survives.any() {
        let (sine, cosine) = x.min(FRAC_PI_2).sin_cos();
        (above, below) = (survives.select(sine, above), (x * cosine).only(survives));
    }
    if grows.any() {
        (above, below) = (grows.select(x.tanh(), above), grows.select(x, below));
    }
    (velocity * below + above * gain).max(0.0) / (below + above * loss * velocity).nonzero()
}

/// Steps the energy with the new lengths in `out`.
#[inline(always)]
pub fn advance<V: Vector>(
    mixing: &Mixing<V>,
    start: &Start<V>,
    out: &mut Results<V>,
    mut work: Work<V>,
) {
    outlined!(mixing.height, {
        let Mixing { columns, frame, flow, .. } = mixing;
        let TurbulenceColumns { air, parameters, constants, dt, .. } = **columns;
        let (zero, ground, least) = (columns.zero(), air.u.len() - 1, parameters.least_tke);
        let (tke, length) = (&mut *out.state.tke, &*out.state.mixing_length);
        let (diffusivity, mass, change) = (work.layers(), work.layers(), work.layers());
        let ratio = DIFFUSION_CONSTANT
            * parameters.tke_diffusion
            * level_or(columns.multipliers.tke_diffusion_multiplier, 0, zero + 1.0);
        // ∂√E/∂t = ½ (B − C E),    B = c_K λ (S² − P N²),    C = c_ε/λ_ε
        for k in 0..ground {
            let production = DIFFUSION_CONSTANT * length[k] * (flow.shear[k] - mixing.buoyancy[k]);
            let dissipation = DISSIPATION_CONSTANT / out.details.dissipation_length[k].max(1e-6);
            let (before, mut after) =
                (start.velocity[k], source_step(start.velocity[k], production, dissipation, dt));
            if parameters.tke_damping > 0.0 && after.gt(before).any() {
                // The production is frozen, but a long step would have mixed its cause away.
                let lifetimes = 0.25 * dt * dt * production.max(0.0) * dissipation;
                after = after.towards(
                    before,
                    (parameters.tke_damping * lifetimes / (1.0 + lifetimes)).only(after.gt(before)),
                );
            }
            tke[k] = after.squared().max(least);
            if let Some(cumulus) = &mixing.cumulus {
                tke[k] += dt * cumulus.production(mixing, k);
            }
            diffusivity[k] = ratio * length[k] * start.velocity[k];
            mass[k] = (air.p_full[k + 1] - air.p_full[k]) * (1.0 / constants.gravity);
        }
        diffusivity[ground] = ratio * length[ground] * start.velocity[ground];

        let wstar = (mixing.height * frame.buoyancy_flux).cbrt();
        let surface =
            SHEAR_SHARE * columns.fluxes.ustar[0].squared() + CONVECTIVE_SHARE * wstar.squared();
        (tke[ground], out.details.wstar[0]) =
            (if parameters.zero_surface_tke { zero } else { surface }, wstar);

        let (exchange, flux) = (work.interfaces(), work.interfaces());
        transport::exchange(diffusivity, flow.density, frame.p_base, true, constants, exchange);
        let energy = Diffused {
            values: tke,
            nonlocal: &[],
            surface_flux: exchange[ground] * (tke[ground] - tke[ground - 1]),
            surface_exchange: exchange[ground],
            source: &[],
            change,
            flux,
        };
        diffusion::solve(
            exchange,
            parameters.tke_implicit_weight * dt,
            &mass[..ground],
            [energy],
            work,
        );
        change[ground] = zero;
        // A cold start's profile describes the boundary layer. Over that, eddies begin at once.
        let starts_aloft = Mask::uniform(zero, parameters.scheme == Scheme::Conservative);
        for k in 0..=ground {
            let stepped = tke[k] + dt * change[k];
            let begun =
                stepped.min(SMALL_ENERGY).only(starts_aloft & frame.z_base[k].gt(mixing.height));
            tke[k] =
                start.is_cold.select(start.velocity[k].squared().max(begun), stepped).max(least);
        }
    });
}

/// K_M and K_H from the new energy. The ground's row describes the lowest scalar level, by
/// surface-layer similarity, and so does the length that it carries to the next step.
#[inline(always)]
pub fn diffusivities<V: Vector>(mixing: &Mixing<V>, out: &mut Results<V>) {
    let TurbulenceColumns { fluxes, ground, constants, .. } = *mixing.columns;
    let (length, lowest) = (&mut *out.state.mixing_length, out.state.tke.len() - 1);
    for k in 0..lowest {
        out.details.k_m[k] = DIFFUSION_CONSTANT * length[k] * out.state.tke[k].sqrt();
        out.details.k_h[k] = mixing.functions.inv_prandtl[k] * out.details.k_m[k];
    }
    // λ = κ (z + z₀)/φ_m and K_M = u* λ (1 − z/h), with the φ of Delage (1997) and of Delage and Girard (1992).
    let z = mixing.frame.z_scalar[lowest];
    let zeta = (z * fluxes.inv_obukhov[0]).clamp(-1e15, 1e15);
    let stable = zeta.gt(0.0);
    let remaining = stable.select(1.0 - z / fluxes.surface_layer_depth[0].max(z + 1.0), 1.0);
    let phi = stable.select(
        0.5 + 0.5 * (1.0 + 48.0 * zeta.max(0.0) / remaining).sqrt(),
        (1.0 - 40.0 * zeta.min(0.0)).pow(-1.0 / 6.0),
    );
    length[lowest] = constants.von_karman * (z + ground.z0m[0]) / phi;
    out.details.k_m[lowest] = fluxes.ustar[0] * length[lowest] * remaining;
    out.details.k_h[lowest] = out.details.k_m[lowest] / stable.select(1.0, phi);
}
