//! The coupled step: surface layer, turbulence and the three drags, with one implicit solve for the wind.

use super::drag::{DragInputs, check_levels, drag_needs, drop_zeros};
use super::settings::Settings;
use super::surface::{SurfaceInputs, surface_needs, water_state_needs};
use super::sweep::Process;
use super::turbulence::{
    TurbulenceInputs, check_call, state_needs, surface_layer_of, turbulence_needs,
};
use super::{Precision, driver};
use crate::column::air::Air;
use crate::column::block::Block;
use crate::column::field::{Input, Output};
use crate::column::ground::{Fluxes, Ground, Prescribed};
use crate::column::profile::{Work, store};
use crate::column::tendencies::Tendencies;
use crate::column::variable::{Checked, Need, Variable, groups};
use crate::drag::fields::{Coupling, DragMultipliers, DragParts, DragRates, HostInputs, Terrain};
use crate::drag::parameters::Wanted;
use crate::drag::step::{self, Applied};
use crate::drag::terms::Terms;
use crate::error::Result;
use crate::simd::{Lane, Real, Vector};
use crate::surface::checks::MASKED;
use crate::surface::fields::{LowestLevel, SurfaceDetails, SurfaceMultipliers, Water, WaterState};
use crate::turbulence::fields::{
    Forcing, TracerTendencies, Tracers, TurbulenceDetails, TurbulenceMultipliers, TurbulenceState,
};
use crate::turbulence::wind::Momentum;
use crate::turbulence::{Mixing, Results};
use crate::{drag, surface, turbulence};

groups! {
    /// What the coupled step reads. [`coupled_needs`] tells which members it requires.
    CoupledInputs {
        /// The state of the air.
        air: Air,
        /// The solid surface, and where it is.
        ground: Ground,
        /// Open water; all optional.
        water: Water,
        /// Surface fluxes that are given; all optional.
        prescribed: Prescribed,
        /// The subgrid terrain.
        terrain: Terrain,
        /// The host's part in the implicit solves; all optional.
        forcing: Forcing,
        /// Passive tracers, if the block has any.
        tracers: Tracers,
        /// Per-column factors of the surface layer; all optional.
        surface_multipliers: SurfaceMultipliers,
        /// Per-column factors of turbulence; all optional.
        turbulence_multipliers: TurbulenceMultipliers,
        /// Per-column factors of the drag; all optional.
        drag_multipliers: DragMultipliers,
    }
}

groups! {
    /// What [`coupled_step`] writes. Every member but the turbulence's state is optional.
    CoupledOutputs {
        /// The turbulence's state, which is also read.
        state: TurbulenceState,
        /// The water's state, which is also read.
        water_state: WaterState,
        /// The totals.
        tendencies: Tendencies,
        /// The tendencies of the tracers.
        tracers: TracerTendencies,
        /// The surface layer's results, with the fluxes of heat and moisture that the step applied.
        fluxes: Fluxes,
        /// What else the surface layer knows.
        surface_details: SurfaceDetails,
        /// Diffusivities and cloud.
        turbulence_details: TurbulenceDetails,
        /// The wind tendency and the stress by process.
        parts: DragParts,
        /// The acceleration and rates of the drag.
        rates: DragRates,
    }
}

groups! {
    /// The inputs, and the state as it was.
    Reads {
        /// The caller's inputs.
        inputs: CoupledInputs,
        /// The turbulence's state.
        state: TurbulenceState,
        /// The water's state.
        water_state: WaterState,
    }
}

/// One step of `dt` (s) of all the physics. A state of zeros starts it cold.
///
/// # Errors
///
/// As for [`surface_layer`](crate::surface_layer), [`turbulence_step`](crate::turbulence_step) and
/// [`drag_step`](crate::drag_step).
pub fn coupled_step<'a, T: Precision>(
    settings: &'a Settings,
    block: Block,
    dt: f64,
    inputs: CoupledInputs<Input<'a, T>>,
    outputs: CoupledOutputs<Output<'a, T>>,
) -> Result<()> {
    T::run_coupled(CoupledCall { settings, block, dt, inputs, outputs })
}

/// Which inputs [`coupled_step`] reads, for a caller that has those marked in `given`.
pub fn coupled_needs(settings: &Settings, given: &CoupledInputs<bool>) -> CoupledInputs<Need> {
    let (air, tracers) = (given.air, given.tracers);
    let mixing =
        turbulence_needs(settings, &TurbulenceInputs { air, tracers, ..Default::default() });
    let SurfaceInputs { ground, water, prescribed, multipliers: surface_multipliers, .. } =
        surface_needs(
            settings,
            &SurfaceInputs {
                ground: given.ground,
                water: given.water,
                prescribed: given.prescribed,
                ..Default::default()
            },
        );
    let (terrain, cell) = (given.terrain, given.ground);
    let drag =
        drag_needs(settings, &DragInputs { air, terrain, ground: cell, ..Default::default() });
    // The drag takes its roughness from the surface layer, and the boundary layer's height from turbulence.
    let (mut air, mut ground) = (mixing.air, ground);
    air.p_nominal = air.p_nominal.or(drag.air.p_nominal);
    air.z_half = air.z_half.or(drag.air.z_half);
    ground.dx = mixing.ground.dx.or(drag.ground.dx);
    ground.dy = mixing.ground.dy.or(drag.ground.dy);
    ground.launch_height = mixing.ground.launch_height.or(drag.ground.launch_height);
    CoupledInputs {
        air,
        ground,
        water,
        terrain: drag.terrain,
        tracers: mixing.tracers,
        prescribed,
        forcing: mixing.forcing,
        surface_multipliers,
        turbulence_multipliers: mixing.multipliers,
        drag_multipliers: drag.multipliers,
    }
}

/// The arguments of [`coupled_step`].
pub struct CoupledCall<'a, T> {
    settings: &'a Settings,
    block: Block,
    dt: f64,
    inputs: CoupledInputs<Input<'a, T>>,
    outputs: CoupledOutputs<Output<'a, T>>,
}

impl<T: Real> CoupledCall<'_, T> {
    pub(super) fn run(self) -> Result<()> {
        let Self { settings, block, dt, inputs, outputs } = self;
        let given = inputs.map(Input::is_present);
        let mut needs = coupled_needs(settings, &given);
        check_call(&block, dt, &mut needs.tracers)?;
        let drags = Wanted::all(&settings.drag);
        if drags.waves_and_blocking {
            check_levels(&settings.drag, block.levels)?;
        }
        let water_state =
            water_state_needs(&needs.water, &outputs.water_state.map(Output::is_present))?;
        let process = Coupled {
            settings,
            dt,
            needs: Reads { inputs: needs, state: state_needs(settings), water_state },
            drags,
            rates: outputs.rates.map(Output::is_present),
            parts: outputs.parts.map(Output::is_present),
            has_water: inputs.ground.land_fraction.is_present(),
            reports_unsolved: outputs.surface_details.unsolved.is_present(),
        };
        let reads = Reads {
            inputs,
            state: outputs.state.map(Output::as_input),
            water_state: outputs.water_state.map(Output::as_input),
        };
        driver::run::<_, _, { driver::room::<Coupled>() }>(
            &process, settings, &block, &reads, outputs,
        )
    }
}

struct Coupled<'a> {
    settings: &'a Settings,
    dt: f64,
    needs: Reads<Need>,
    drags: Wanted,
    /// The drag's outputs that the caller passed.
    rates: DragRates<bool>,
    parts: DragParts<bool>,
    reports_unsolved: bool,
    has_water: bool,
}

impl Coupled<'_> {
    /// The surface layer under the lowest level.
    #[inline(always)]
    fn surface_columns<'p, V: Vector>(
        &'p self,
        reads: &Reads<&'p [Lane<V>]>,
    ) -> surface::SurfaceColumns<'p, V> {
        let CoupledInputs { air, ground, water, prescribed, surface_multipliers, .. } =
            reads.inputs;
        let Air { u, v, t, q, z_full, p_full, z_scalar, p_scalar, p_half, p_surface, .. } =
            air.map(|&profile| &profile[profile.len().saturating_sub(1)..]);
        let p_surface = if p_surface.is_empty() { p_half } else { p_surface };
        surface::SurfaceColumns {
            air: LowestLevel {
                u,
                v,
                t,
                q,
                z_full,
                p_full,
                z_scalar,
                p_scalar,
                p_surface,
                t_potential: &[],
            },
            ground,
            water,
            state: reads.water_state,
            prescribed,
            multipliers: surface_multipliers,
            dt: self.dt,
            screen: true,
            screen_wind: true,
            parameters: &self.settings.surface,
            constants: &self.settings.constants,
        }
    }
}

impl Process for Coupled<'_> {
    type Inputs<F> = Reads<F>;
    type Outputs<F> = CoupledOutputs<F>;
    const PROFILES: usize = turbulence::PROFILES + drag::PROFILES;

    fn needs(&self) -> Reads<Need> {
        self.needs
    }

    fn masked(&self) -> &'static [&'static Variable] {
        if self.has_water { &MASKED } else { &[] }
    }

    #[inline(always)]
    fn check<V: Vector>(&self, reads: &Reads<&[Lane<V>]>, _: Work<V>) -> Checked {
        reads.inputs.air.check_order()?;
        reads.inputs.air.check_heights(&self.settings.constants, true)?;
        self.surface_columns(reads).check(self.reports_unsolved)
    }

    #[inline(always)]
    fn run<V: Vector>(
        &self,
        reads: &Reads<&[Lane<V>]>,
        mut out: CoupledOutputs<&mut [Lane<V>]>,
        mut work: Work<V>,
    ) {
        let (inputs, constants, dt) = (&reads.inputs, &self.settings.constants, self.dt);
        let (mut layer, water_state) = self.surface_columns(reads).exchange();
        layer.place_screen_in_column(&inputs.air, &self.settings.surface, constants);
        out.water_state.zip(&water_state, store);
        out.fluxes.zip(&layer.fluxes, store);
        out.surface_details.zip(&layer.details, store);

        // Over land and water together, only the mean flux says what the surface is.
        let (q_surface, z0m) = ([layer.details.q_skin], [layer.details.z0m_effective]);
        let columns = turbulence::TurbulenceColumns {
            air: inputs.air,
            ground: Ground { t_surface: &[], q_surface: &q_surface, z0m: &z0m, ..inputs.ground },
            fluxes: layer.fluxes.map(std::slice::from_ref),
            prescribed: inputs.prescribed,
            forcing: inputs.forcing,
            tracers: inputs.tracers,
            multipliers: inputs.turbulence_multipliers,
            state: reads.state,
            dt,
            surface_layer: surface_layer_of(self.settings),
            parameters: &self.settings.turbulence,
            constants,
        };
        let mut results =
            Results { state: out.state, details: out.turbulence_details, tracers: out.tracers };
        let mut work = work.lend();
        let mixing = Mixing::new(&columns, &mut results, &mut work);
        let Momentum { exchange, nonlocal } =
            Momentum::new(&mixing, results.details.k_m, &mut work);

        let (cells, Forcing { prior_dudt, prior_dvdt, .. }) = (mixing.frame.cells, inputs.forcing);
        let (parameters, pbl_height) = (&self.settings.drag, &[results.state.pbl_height[0]]);
        let mountains = drag::columns::DragColumns {
            air: Air { p_half: cells.wind_edges, ..inputs.air },
            cells: Some(&cells),
            terrain: &inputs.terrain,
            ground: &columns.ground,
            multipliers: &inputs.drag_multipliers,
            coupling: &Coupling {
                exchange,
                prior_dudt,
                prior_dvdt,
                pbl_height,
                ..Coupling::default()
            },
            host: &HostInputs::default(),
            dt,
            parameters,
            constants,
        };
        drop_zeros(parameters, &self.rates, &mut out.rates);
        // Turbulence couples every layer, so the profiles are whole and none is aloft.
        let aloft = drag::rates(&mountains, self.drags, true, &mut out.rates, work.lend());
        let step = columns.implicit_step();
        let terms = Terms::new(&mountains, self.drags, &out.rates, aloft, step, &mut work);
        let fluxes = step::turbulent_fluxes(&mountains, &terms, nonlocal, step, &mut work);
        let applied = Applied { terms, fluxes, step, parts: &self.parts, heats: true };
        step::advance(&mountains, &applied, &mut out.tendencies, out.parts);
        mixing.finish(fluxes, &mut out.tendencies, &mut results, work);

        let (heat, water) =
            (results.details.applied_sensible_heat[0], results.details.evaporation[0]);
        let density = mixing.frame.surface_density;
        (out.fluxes.sensible_heat[0], out.fluxes.flux_theta[0]) =
            (heat, heat / (density * constants.dry_heat_capacity));
        (out.fluxes.latent_heat[0], out.fluxes.flux_q[0]) =
            (water * constants.vaporisation_heat, water / density);
    }
}
