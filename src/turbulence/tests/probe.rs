//! Runs kernels on named arrays, and names what they keep to themselves.

use std::collections::BTreeMap;

use ndarray::Array2;

use super::fields::Fields;
use super::gem_step::DT;
use crate::column::diffusion::{self, Diffused};
use crate::column::profile::Work;
use crate::column::similarity::{Stable, Unstable};
use crate::physics::turbulence::surface_layer_of;
use crate::simd::{InstructionSet, Lane, Vector, VectorJob};
use crate::turbulence::wind::Momentum;
use crate::turbulence::{
    Mixing, PROFILES, Results, TurbulenceColumns, cloud, energy, heating, scalars, stability,
    transport,
};
use crate::{Block, Group, LevelOrder, Settings, Tendencies, TurbulenceInputs, Variable};

#[derive(Clone, Copy)]
pub enum Kernel {
    Step,
    Diffusion,
    Functions((Stable, Unstable), [f64; 2]),
    Source(f64),
}

type Profiles<V> = BTreeMap<String, Vec<Lane<V>>>;

struct Probe<'a>(&'a Settings, &'a Fields, Kernel);

pub fn probe(settings: &Settings, fields: &Fields, kernel: Kernel) -> Fields {
    InstructionSet::Auto.run(Probe(settings, fields, kernel))
}

impl VectorJob<f64> for Probe<'_> {
    type Output = Fields;

    fn run<V: Vector<Real = f64>>(self, vector: V) -> Fields {
        let (Self(settings, fields, kernel), zero) = (self, Lane::zeros(vector));
        let (levels, columns) = fields["u"].dim();
        let mut results = Fields::default();
        for column in 0..columns {
            let spread = |values: &Array2<f64>| {
                values.column(column).iter().map(|&value| zero + value).collect()
            };
            let given: Profiles<V> =
                fields.0.iter().map(|(name, values)| (name.clone(), spread(values))).collect();
            let mut scratch = vec![zero; Work::<V>::size(PROFILES, levels)];
            let mut keep = |name: &str, profile: &[Lane<V>]| {
                let values = results
                    .0
                    .entry(name.to_owned())
                    .or_insert_with(|| Array2::zeros((profile.len(), columns)));
                values
                    .column_mut(column)
                    .iter_mut()
                    .zip(profile)
                    .for_each(|(value, lane)| *value = lane.values()[0]);
            };
            match kernel {
                Kernel::Step => step(settings, &given, Work::new(&mut scratch, levels), &mut keep),
                Kernel::Diffusion => {
                    keep("change", &diffuse(settings, &given, Work::new(&mut scratch, levels)))
                }
                Kernel::Functions(families, error) => {
                    let [momentum, heat] = stability::evaluate(families, given["u"][0], error);
                    keep("phi_m", &[momentum]);
                    keep("phi_h", &[heat]);
                }
                Kernel::Source(dt) => keep(
                    "velocity",
                    &[energy::source_step(
                        given["u"][0],
                        given["production"][0],
                        given["dissipation"][0],
                        dt,
                    )],
                ),
            }
        }
        results
    }
}

fn step<V: Vector>(
    settings: &Settings,
    given: &Profiles<V>,
    mut work: Work<V>,
    keep: &mut impl FnMut(&str, &[Lane<V>]),
) {
    let mut find =
        |variable: &'static Variable| given.get(variable.name).map_or(&[][..], Vec::as_slice);
    let TurbulenceInputs { air, ground, fluxes, prescribed, forcing, tracers, multipliers } =
        Group::from_fn(&mut find);
    let columns = TurbulenceColumns {
        air,
        ground,
        fluxes,
        prescribed,
        forcing,
        tracers,
        multipliers,
        state: Group::from_fn(&mut find),
        dt: DT,
        surface_layer: surface_layer_of(settings),
        parameters: &settings.turbulence,
        constants: &settings.constants,
    };
    let (block, mut work) = (Block::new(1, air.u.len(), LevelOrder::TopFirst), work.lend());
    let mut arrays = vec![air.u.to_vec(); 32];
    let mut arrays = arrays.iter_mut();
    let mut room =
        |variable: &'static Variable| &mut arrays.next().unwrap()[..block.rows(variable.position)];
    let mut out = Results {
        state: Group::from_fn(&mut room),
        details: Group::from_fn(&mut room),
        tracers: Default::default(),
    };
    let mut tendencies = Tendencies::from_fn(&mut room);

    let mixing = Mixing::new(&columns, &mut out, &mut work);
    let wind_fluxes = Momentum::new(&mixing, out.details.k_m, &mut work).solve(
        &mixing,
        &mut tendencies,
        &mut work,
    );
    heating::heat(&mixing, wind_fluxes, out.details.k_m, &mut tendencies, work.lend());
    let solution = scalars::diffuse(&mixing, tendencies.heating, &mut out, &mut work);
    let distribution = cloud::diagnose(&mixing, &solution, &mut out, &mut work);

    out.state.for_each_ref(&mut |variable, profile| keep(variable.name, profile));
    out.details.for_each_ref(&mut |variable, profile| keep(variable.name, profile));
    let Mixing { frame, flow, functions, .. } = &mixing;
    for (name, profile) in [
        ("wind_edges", frame.cells.wind_edges),
        ("surface_density", &[frame.surface_density]),
        ("density", flow.density),
        ("shear", flow.shear),
        ("stability", flow.stability),
        ("phi_m", functions.momentum),
        ("inv_prandtl", functions.inv_prandtl),
        ("buoyancy", mixing.buoyancy),
        ("heating", tendencies.heating),
        ("heat_change", solution.changes[0]),
        ("water_change", solution.changes[1]),
        ("deviation", distribution.deviation),
        ("normalised", distribution.normalised),
    ] {
        keep(name, profile);
    }
    if let Some(cumulus) = &mixing.cumulus {
        let carried =
            |excess| cumulus.mass_flux.iter().map(|&flux| flux * excess).collect::<Vec<_>>();
        keep("nonlocal_thl", &carried(cumulus.scalar_excess[0]));
        keep("nonlocal_qt", &carried(cumulus.scalar_excess[1]));
        keep("nonlocal_u", &carried(cumulus.wind_excess[0]));
        keep(
            "nonlocal_buoyancy",
            &(0..block.levels).map(|k| cumulus.buoyancy(&mixing, k)).collect::<Vec<_>>(),
        );
        keep("cumulus_fraction", cumulus.fraction);
        keep("stable_weight", cumulus.stable_weight);
        for (name, profile) in ["w_h", "w_m", "w_e"].into_iter().zip(cumulus.velocities) {
            keep(name, profile);
        }
    }
}

fn diffuse<V: Vector>(settings: &Settings, given: &Profiles<V>, mut work: Work<V>) -> Vec<Lane<V>> {
    let (values, density, surface_exchange) =
        (&given["values"], &given["density"], given["surface_exchange"][0]);
    let [exchange, nonlocal, flux] = [(); 3].map(|()| work.interfaces());
    let (mass, mut change) = (work.layers(), vec![surface_exchange.constant(0.0); values.len()]);
    transport::masses(&given["edges"], &settings.constants, mass);
    transport::exchange(
        &given["k_h"],
        density,
        &given["p_full"],
        false,
        &settings.constants,
        exchange,
    );
    transport::nonlocal(|k| given["kinematic"][k], density, false, nonlocal);
    let surface_flux = surface_exchange * (given["t_surface"][0] - values[values.len() - 1]);
    let scalar = Diffused {
        values,
        nonlocal,
        surface_flux,
        surface_exchange,
        source: &[],
        change: &mut change,
        flux,
    };
    diffusion::solve(exchange, DT, mass, [scalar], work);
    change
}
