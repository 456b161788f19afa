//! The diffusion of heat, water and tracers, and its effect on temperature and vapour.

use super::fields::TracerTendencies;
use super::flow::ice_fraction;
use super::parameters::{Scheme, by_scheme};
use super::{Mixing, Results, TurbulenceColumns, drain, transport};
use crate::column::diffusion::{self, Diffused};
use crate::column::enthalpy::Phases;
use crate::column::profile::{Work, level_or};
use crate::column::tendencies::Tendencies;
use crate::simd::{Lane, Mask, Real, Vector, outlined};

/// The conserved heat and water over a step, in that order.
pub struct Solution<'a, V: Vector> {
    /// Their rates of change, with their sources (K s⁻¹, s⁻¹).
    pub changes: [&'a [Lane<V>]; 2],
    /// Their upward fluxes at interfaces (K kg m⁻² s⁻¹, kg m⁻² s⁻¹).
    pub fluxes: [&'a [Lane<V>]; 2],
    /// One over the mass of each cell (m² kg⁻¹).
    pub per_mass: &'a [Lane<V>],
}

/// Solves for heat and water with the diffusivity in `out` and a `heating` (W kg⁻¹), and writes the
/// tracers' tendencies.
#[inline(always)]
pub fn diffuse<'a, V: Vector>(
    mixing: &Mixing<V>,
    heating: &[Lane<V>],
    out: &mut Results<V>,
    work: &mut Work<'a, V>,
) -> Solution<'a, V> {
    outlined!(mixing.height, {
        let Mixing { columns, frame, flow, .. } = mixing;
        let TurbulenceColumns { forcing, constants, .. } = **columns;
        let (zero, cells, k_h) = (columns.zero(), &frame.cells, &*out.details.k_h);
        let [heat_change, water_change, per_mass] = [(); 3].map(|()| work.layers());
        let [heat_flux, water_flux] = [(); 2].map(|()| work.interfaces());
        let mut work = work.lend();
        let ([mass, heat_source, water_source], exchange) =
            ([(); 3].map(|()| work.layers()), work.interfaces());
        transport::masses(cells.scalar_edges, constants, mass);
        transport::exchange(
            k_h,
            flow.density,
            cells.p_scalar,
            cells.is_staggered(),
            constants,
            exchange,
        );
        for k in 0..mass.len() {
            per_mass[k] = 1.0 / mass[k];
            let warming = by_scheme!(frame.scheme, diffused_heating(heating[k]))
                * (1.0 / constants.dry_heat_capacity);
            heat_source[k] = mass[k] * (level_or(forcing.prior_dtdt, k, zero) + warming);
            water_source[k] = mass[k] * level_or(forcing.prior_dqdt, k, zero);
            if !forcing.prior_dtdt.is_empty() && !frame.exner.is_empty() {
                heat_source[k] = heat_source[k] / frame.exner[k];
            }
        }

        let mut nonlocal = [&[][..]; 2];
        let given = [
            (forcing.counter_gradient_theta, forcing.nonlocal_flux_theta),
            (forcing.counter_gradient_q, forcing.nonlocal_flux_q),
        ];
        for (index, (gradient, flux)) in given.into_iter().enumerate() {
            if gradient.is_empty() && flux.is_empty() && mixing.cumulus.is_none() {
                continue;
            }
            let (excess, mass_flux) = mixing.cumulus.as_ref().map_or((zero, &[][..]), |cumulus| {
                (cumulus.scalar_excess[index], cumulus.mass_flux)
            });
            let room = work.interfaces();
            transport::nonlocal(
                #[inline(always)]
                |k| {
                    k_h[k] * level_or(gradient, k, zero)
                        + level_or(flux, k, zero)
                        + excess * level_or(mass_flux, k, zero)
                },
                flow.density,
                cells.is_staggered(),
                room,
            );
            nonlocal[index] = room;
        }

        let (density, step) = (frame.surface_density, columns.implicit_step());
        let (link, implicit) =
            (density * level_or(columns.fluxes.c_h, 0, zero), columns.implicit_fluxes());
        let heat = Diffused {
            values: flow.heat,
            nonlocal: nonlocal[0],
            surface_flux: density * frame.surface_fluxes[0],
            surface_exchange: if implicit[0] { link } else { zero },
            source: heat_source,
            change: heat_change,
            flux: heat_flux,
        };
        let water = Diffused {
            values: flow.water,
            nonlocal: nonlocal[1],
            surface_flux: density * frame.surface_fluxes[1],
            surface_exchange: if implicit[1] { link } else { zero },
            source: water_source,
            change: water_change,
            flux: water_flux,
        };
        diffusion::solve(exchange, step, mass, [heat, water], work.lend());

        let mut solution =
            [(&mut *heat_change, &mut *heat_flux), (&mut *water_change, &mut *water_flux)];
        if columns.parameters.scheme == Scheme::Conservative {
            for (index, (change, flux)) in solution.iter_mut().enumerate() {
                let has_nonlocal = !nonlocal[index].is_empty();
                limit_drain(mixing, index, has_nonlocal, mass, change, flux, work.lend());
            }
        }
        diffuse_tracers(columns, exchange, [mass, per_mass], &mut out.tracers, work);
        Solution { changes: [heat_change, water_change], fluxes: [heat_flux, water_flux], per_mass }
    })
}

/// Keeps the fluxes of heat (`index` 0) or water (1) from draining a layer, and its rate of `change` in step.
#[inline(always)]
fn limit_drain<V: Vector>(
    mixing: &Mixing<V>,
    index: usize,
    has_nonlocal: bool,
    mass: &[Lane<V>],
    change: &mut [Lane<V>],
    flux: &mut [Lane<V>],
    mut work: Work<V>,
) {
    /// No given flux cools air under this (K), so the next step accepts it.
    const COLDEST: f64 = 100.0;
    let TurbulenceColumns { air, forcing, dt, .. } = *mixing.columns;
    let (zero, levels) = (mixing.columns.zero(), mass.len());
    let exposed = flux[levels].lt(0.0) | Mask::uniform(zero, has_nonlocal);
    if !exposed.any() {
        return;
    }
    let (values, prior, floor) = match index {
        0 => (air.t, forcing.prior_dtdt, COLDEST),
        _ => (mixing.flow.water, forcing.prior_dqdt, 0.0),
    };
    let asked = work.interfaces();
    asked.copy_from_slice(flux);
    let is_cut = drain::limit(
        flux,
        exposed,
        #[inline(always)]
        |k| mass[k] * ((values[k] - floor) * (1.0 / dt) + level_or(prior, k, zero)).max(0.0),
    );
    if is_cut.any() {
        for k in 0..levels {
            let gain = (flux[k + 1] - asked[k + 1]) - (flux[k] - asked[k]);
            change[k] = is_cut.select(change[k] + gain / mass[k], change[k]);
        }
    }
}

/// Writes each tracer's tendency and the surface flux that it got, for the `exchange` (kg m⁻² s⁻¹) between
/// cells of this `mass` (kg m⁻²).
#[inline(always)]
fn diffuse_tracers<V: Vector>(
    columns: &TurbulenceColumns<V>,
    exchange: &[Lane<V>],
    [mass, per_mass]: [&[Lane<V>]; 2],
    out: &mut TracerTendencies<&mut [Lane<V>]>,
    mut work: Work<V>,
) {
    let TurbulenceColumns { tracers, parameters, dt, .. } = *columns;
    let (zero, levels, flux) = (columns.zero(), mass.len(), work.interfaces());
    let keeps_positive = parameters.scheme == Scheme::Conservative && parameters.positive_tracers;
    let pairs = tracers.tracers.chunks(levels).zip(out.tracer_tendencies.chunks_mut(levels));
    for (index, (values, tendency)) in pairs.enumerate() {
        let surface_flux = level_or(tracers.tracer_flux, index, zero);
        let tracer = Diffused {
            values,
            nonlocal: &[],
            surface_flux,
            surface_exchange: zero,
            source: &[],
            change: tendency,
            flux,
        };
        diffusion::solve(exchange, columns.implicit_step(), mass, [tracer], work.lend());

        let mut exposed = surface_flux.lt(0.0) & Mask::uniform(zero, keeps_positive);
        if exposed.any() {
            exposed &= drain::is_concentration(values);
        }
        let is_cut = drain::limit(
            flux,
            exposed,
            #[inline(always)]
            |k| mass[k] * values[k].max(0.0) * (1.0 / dt),
        );
        for k in 0..levels {
            tendency[k] = (flux[k + 1] - flux[k]) * per_mass[k];
        }
        // A flux that passes through a drained layer rounds more coarsely than what is left in it.
        if is_cut.any() {
            for k in 0..levels {
                let least = values[k].max(0.0) * (-removable::<V>() / dt);
                tendency[k] = is_cut.select(tendency[k].max(least), tendency[k]);
            }
        }
        out.applied_tracer_flux[index] = flux[levels];
    }
}

/// The share of a layer's content that a step may take, so that rounding leaves the rest positive.
#[inline(always)]
fn removable<V: Vector>() -> f64 {
    1.0 - V::Real::either(1e-6, 1e-15)
}

/// The tendencies of temperature and vapour, given the heating and the new condensate. Temperature
/// follows from the budget of enthalpy, so that this closes exactly.
#[inline(always)]
pub fn convert<V: Vector>(
    mixing: &Mixing<V>,
    solution: &Solution<V>,
    tendencies: &mut Tendencies<&mut [Lane<V>]>,
    out: &mut Results<V>,
) {
    outlined!(mixing.height, {
        let Mixing { columns, frame, flow, .. } = mixing;
        let TurbulenceColumns { air, forcing, dt, .. } = **columns;
        let (zero, enthalpy, [heat_flux, water_flux]) =
            (columns.zero(), frame.enthalpy, solution.fluxes);
        let mut above = zero;
        // Rounding alone must not take a humidity under zero. A real deficit stays, to keep the budget.
        let rounding = V::Real::either(1e-5, 1e-10);
        let mut mends = Mask::uniform(zero, columns.parameters.scheme == Scheme::Conservative);
        // Diffusion may spread a host's deficit, unless the water's fluxes were limited.
        let is_limited = water_flux[air.t.len()].lt(0.0);
        for (k, &q) in air.q.iter().enumerate() {
            mends &= is_limited | (q + dt * level_or(forcing.prior_dqdt, k, zero)).ge(0.0);
        }
        for k in 0..air.t.len() {
            let t = air.t[k] + dt * level_or(forcing.prior_dtdt, k, zero);
            let (q, ice) =
                (air.q[k] + dt * level_or(forcing.prior_dqdt, k, zero), ice_fraction(air.t[k]));
            let dqcdt = (out.state.qc[k] - flow.qc[k]) * (1.0 / dt);
            let dqdt = (water_flux[k + 1] - water_flux[k]) * solution.per_mass[k] - dqcdt;
            let least = q.max(0.0) * (-removable::<V>() / dt);
            let dqdt = (mends & dqdt.gt(least - rounding / dt)).select(dqdt.max(least), dqdt);

            let below = enthalpy.flux(
                enthalpy.dry * heat_flux[k + 1],
                water_flux[k + 1],
                t,
                q + flow.qc[k],
            );
            let gain =
                (below - above) * solution.per_mass[k] * level_or(frame.exner, k, zero + 1.0);
            let change = Phases::split(dqdt, dqcdt, ice);
            let capacity =
                enthalpy.capacity(&Phases::split(q, flow.qc[k], ice).stepped(&change, dt));
            tendencies.dtdt[k] =
                (gain + tendencies.heating[k] - enthalpy.of_water(&change, t)) / capacity;
            (tendencies.dqdt[k], out.details.dqcdt[k], out.details.ice_fraction[k]) =
                (dqdt, dqcdt, ice);
            above = below;
        }
        out.details.applied_sensible_heat[0] = enthalpy.dry * heat_flux[air.t.len()];
        out.details.evaporation[0] = water_flux[air.t.len()];
    });
}
