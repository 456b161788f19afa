//! The turbulent transport of momentum.

use super::{Mixing, transport};
use crate::column::diffusion::{self, Diffused};
use crate::column::profile::{Work, level_or};
use crate::column::tendencies::Tendencies;
use crate::simd::{Lane, Vector, outlined};

/// What turbulence puts into a solve for the wind, at interfaces.
pub struct Momentum<'a, V: Vector> {
    /// ρK/Δz, and ρ C_m at the ground (kg m⁻² s⁻¹).
    pub exchange: &'a [Lane<V>],
    /// The upward fluxes of u and v in cumulus (Pa); empty for none.
    pub nonlocal: [&'a [Lane<V>]; 2],
}

impl<'a, V: Vector> Momentum<'a, V> {
    /// For the viscosity `k_m` (m² s⁻¹).
    #[inline(always)]
    pub fn new(mixing: &Mixing<V>, k_m: &[Lane<V>], work: &mut Work<'a, V>) -> Self {
        outlined!(mixing.height, {
            let (columns, density, exchange) =
                (mixing.columns, mixing.flow.density, work.interfaces());
            transport::exchange(
                k_m,
                density,
                columns.air.p_full,
                false,
                columns.constants,
                exchange,
            );
            exchange[k_m.len()] = mixing.frame.surface_density * columns.fluxes.c_m[0];
            let mut nonlocal = [&[][..]; 2];
            if let Some(cumulus) = &mixing.cumulus {
                for (flux, excess) in nonlocal.iter_mut().zip(cumulus.wind_excess) {
                    let room = work.interfaces();
                    transport::nonlocal(
                        #[inline(always)]
                        |k| excess * cumulus.mass_flux[k],
                        density,
                        false,
                        room,
                    );
                    *flux = room;
                }
            }
            Self { exchange, nonlocal }
        })
    }

    /// Solves for the wind with no other drag. Writes its tendencies and the stress, and returns the
    /// upward fluxes of u and v (Pa).
    #[inline(always)]
    pub fn solve<'w>(
        &self,
        mixing: &Mixing<V>,
        out: &mut Tendencies<&mut [Lane<V>]>,
        work: &mut Work<'w, V>,
    ) -> [&'w [Lane<V>]; 2] {
        let (flux_u, flux_v) = (work.interfaces(), work.interfaces());
        let (columns, mut work) = (mixing.columns, work.lend());
        let (air, forcing, zero) = (&columns.air, &columns.forcing, columns.zero());
        let ([mass, source_u, source_v], levels) = ([(); 3].map(|()| work.layers()), air.u.len());
        transport::masses(mixing.frame.cells.wind_edges, columns.constants, mass);
        for k in 0..levels {
            source_u[k] = mass[k] * level_or(forcing.prior_dudt, k, zero);
            source_v[k] = mass[k] * level_or(forcing.prior_dvdt, k, zero);
        }
        let surface_exchange = self.exchange[levels];
        let (drag_u, drag_v) =
            (-surface_exchange * air.u[levels - 1], -surface_exchange * air.v[levels - 1]);
        let winds = [
            Diffused {
                values: air.u,
                nonlocal: self.nonlocal[0],
                surface_flux: drag_u,
                surface_exchange,
                source: source_u,
                change: out.dudt,
                flux: flux_u,
            },
            Diffused {
                values: air.v,
                nonlocal: self.nonlocal[1],
                surface_flux: drag_v,
                surface_exchange,
                source: source_v,
                change: out.dvdt,
                flux: flux_v,
            },
        ];
        diffusion::solve(self.exchange, columns.implicit_step(), mass, winds, work);
        // The call's own tendency is the fluxes' divergence, without the prior one.
        for k in 0..levels {
            let per_mass = 1.0 / mass[k];
            out.dudt[k] = (flux_u[k + 1] - flux_u[k]) * per_mass;
            out.dvdt[k] = (flux_v[k + 1] - flux_v[k]) * per_mass;
        }
        (out.stress_x[0], out.stress_y[0]) = (-flux_u[levels], -flux_v[levels]);
        [flux_u, flux_v]
    }
}
