//! The turbulence call.

use super::arguments::check_step;
use super::settings::Settings;
use super::sweep::Process;
use super::{Precision, driver};
use crate::column::air::Air;
use crate::column::block::Block;
use crate::column::field::{Input, Output};
use crate::column::ground::{Fluxes, Ground, Prescribed};
use crate::column::profile::Work;
use crate::column::tendencies::Tendencies;
use crate::column::variable::{Checked, Need, groups, needed};
use crate::error::{Error, Result};
use crate::simd::{Lane, Real, Vector};
use crate::turbulence::fields::{
    Forcing, TracerTendencies, Tracers, TurbulenceDetails, TurbulenceMultipliers, TurbulenceState,
};
use crate::turbulence::parameters::{Asymptote, CloudExtent, Length, Scheme};
use crate::turbulence::wind::Momentum;
use crate::turbulence::{self, LEAST_LEVELS, Mixing, Results, SurfaceLayer, TurbulenceColumns};

groups! {
    /// What turbulence reads. [`turbulence_needs`] tells which members it requires.
    TurbulenceInputs {
        /// The state of the air.
        air: Air,
        /// The surface.
        ground: Ground,
        /// What a surface layer has found.
        fluxes: Fluxes,
        /// Surface fluxes to apply just as they are; all optional.
        prescribed: Prescribed,
        /// The host's part in the implicit solves; all optional.
        forcing: Forcing,
        /// Passive tracers, if the block has any.
        tracers: Tracers,
        /// Per-column factors; all optional.
        multipliers: TurbulenceMultipliers,
    }
}

groups! {
    /// What [`turbulence_step`] writes. Every member but the state is optional.
    TurbulenceOutputs {
        /// The state, which is also read.
        state: TurbulenceState,
        /// Tendencies, stress and heating.
        tendencies: Tendencies,
        /// Diffusivities, cloud and the fluxes that were applied.
        details: TurbulenceDetails,
        /// The tendencies of the tracers.
        tracers: TracerTendencies,
    }
}

groups! {
    /// The inputs, and the state as it was.
    Reads {
        /// The caller's inputs.
        inputs: TurbulenceInputs,
        /// The state.
        state: TurbulenceState,
    }
}

/// One step of `dt` (s) of the boundary layer, driven by given surface fluxes. A state of zeros starts
/// it cold.
///
/// # Errors
///
/// An argument is missing, misshapen, out of range or out of order, or there are under three levels.
pub fn turbulence_step<'a, T: Precision>(
    settings: &'a Settings,
    block: Block,
    dt: f64,
    inputs: TurbulenceInputs<Input<'a, T>>,
    outputs: TurbulenceOutputs<Output<'a, T>>,
) -> Result<()> {
    T::run_turbulence(TurbulenceCall { settings, block, dt, inputs, outputs })
}

/// Which inputs [`turbulence_step`] reads, for a caller that has those marked in `given`.
pub fn turbulence_needs(
    settings: &Settings,
    given: &TurbulenceInputs<bool>,
) -> TurbulenceInputs<Need> {
    let (air, parameters) = (&given.air, &settings.turbulence);
    let (is_gem, is_staggered) = (parameters.scheme == Scheme::Gem, air.p_scalar || air.z_scalar);
    let has_cloud = parameters.cloud != CloudExtent::None;
    TurbulenceInputs {
        air: Air {
            p_half: Need::required_if(!is_staggered),
            z_half: Need::Optional.when(!is_staggered),
            z_scalar: Need::required_if(is_staggered),
            p_scalar: Need::required_if(is_staggered),
            p_surface: Need::required_if(is_staggered && !air.p_half),
            p_nominal: Need::Optional.when(is_gem),
            ..needed!(Air, Need::Required, [p_full, z_full, u, v, t, q])
        },
        ground: Ground {
            t_surface: Need::Optional.when(is_gem),
            q_surface: Need::Optional.when(is_gem),
            z0m: Need::Required,
            land_fraction: Need::Optional.when(has_cloud),
            dx: Need::Optional.when(parameters.length == Length::Blackadar),
            dy: Need::Optional.when(parameters.length == Length::Blackadar),
            launch_height: Need::Optional.when(parameters.asymptote == Asymptote::Lock07),
            ..Ground::default()
        },
        fluxes: Fluxes {
            c_h: Need::Required.when(parameters.implicit_surface_flux),
            sensible_heat: Need::Optional.when(has_cloud),
            t_2m: Need::Optional,
            q_2m: Need::Optional,
            u_2m: Need::Optional,
            v_2m: Need::Optional,
            ..needed!(
                Fluxes,
                Need::Required,
                [ustar, c_m, inv_obukhov, flux_theta, flux_q, surface_layer_depth]
            )
        },
        prescribed: needed!(
            Prescribed,
            Need::Optional,
            [
                prescribed_flux_theta,
                prescribed_sensible_heat,
                prescribed_flux_q,
                prescribed_latent_heat
            ]
        ),
        tracers: Tracers {
            tracers: Need::required_if(given.tracers.tracer_flux),
            ..needed!(Tracers, Need::Optional, [tracer_flux])
        },
        forcing: needed!(
            Forcing,
            Need::Optional,
            [
                prior_dudt,
                prior_dvdt,
                prior_dtdt,
                prior_dqdt,
                counter_gradient_theta,
                counter_gradient_q,
                nonlocal_flux_theta,
                nonlocal_flux_q
            ]
        ),
        multipliers: needed!(
            TurbulenceMultipliers,
            Need::Optional,
            [length_multiplier, tke_diffusion_multiplier]
        ),
    }
}

/// Which members of the state a step must have.
pub(super) fn state_needs(settings: &Settings) -> TurbulenceState<Need> {
    let parameters = &settings.turbulence;
    let cloud = Need::required_if(parameters.cloud != CloudExtent::None);
    let (is_gem, has_top) =
        (parameters.scheme == Scheme::Gem, parameters.length == Length::LenderinkHoltslag);
    TurbulenceState {
        qc: cloud,
        flux_factor: cloud,
        pbl_height: Need::required_if(is_gem),
        parcel_top: Need::required_if(parameters.cumulus || is_gem && has_top),
        ..needed!(TurbulenceState, Need::Required, [tke, mixing_length, regime])
    }
}

/// Refuses a step that turbulence cannot take. A block with tracers must have their values.
pub(super) fn check_call(block: &Block, dt: f64, tracers: &mut Tracers<Need>) -> Result<()> {
    if block.tracers > 0 {
        tracers.tracers = Need::Required;
    }
    if (1..LEAST_LEVELS).contains(&block.levels) {
        let problem =
            format!("has {} levels; turbulence needs at least {LEAST_LEVELS}", block.levels);
        return Err(Error::Shape { argument: "block", problem });
    }
    check_step(dt)
}

/// What turbulence must know of the surface layer of these settings.
pub(crate) fn surface_layer_of(settings: &Settings) -> SurfaceLayer {
    let surface = &settings.surface;
    SurfaceLayer {
        families: (surface.stable, surface.unstable),
        screen_height: surface.screen_height,
    }
}

/// The arguments of [`turbulence_step`].
pub struct TurbulenceCall<'a, T> {
    settings: &'a Settings,
    block: Block,
    dt: f64,
    inputs: TurbulenceInputs<Input<'a, T>>,
    outputs: TurbulenceOutputs<Output<'a, T>>,
}

impl<T: Real> TurbulenceCall<'_, T> {
    pub(super) fn run(self) -> Result<()> {
        let Self { settings, block, dt, inputs, outputs } = self;
        let mut needs = turbulence_needs(settings, &inputs.map(Input::is_present));
        check_call(&block, dt, &mut needs.tracers)?;
        let process = Turbulence {
            settings,
            dt,
            needs: Reads { inputs: needs, state: state_needs(settings) },
        };
        let reads = Reads { inputs, state: outputs.state.map(Output::as_input) };
        driver::run::<_, _, { driver::room::<Turbulence>() }>(
            &process, settings, &block, &reads, outputs,
        )
    }
}

struct Turbulence<'a> {
    settings: &'a Settings,
    dt: f64,
    needs: Reads<Need>,
}

impl Process for Turbulence<'_> {
    type Inputs<F> = Reads<F>;
    type Outputs<F> = TurbulenceOutputs<F>;
    const PROFILES: usize = turbulence::PROFILES;

    fn needs(&self) -> Reads<Need> {
        self.needs
    }

    #[inline(always)]
    fn check<V: Vector>(&self, reads: &Reads<&[Lane<V>]>, _: Work<V>) -> Checked {
        reads.inputs.prescribed.check()?;
        reads.inputs.air.check_order()?;
        reads.inputs.air.check_heights(&self.settings.constants, true)
    }

    #[inline(always)]
    fn run<V: Vector>(
        &self,
        reads: &Reads<&[Lane<V>]>,
        outputs: TurbulenceOutputs<&mut [Lane<V>]>,
        mut work: Work<V>,
    ) {
        let TurbulenceInputs { air, ground, fluxes, prescribed, forcing, tracers, multipliers } =
            reads.inputs;
        let columns = TurbulenceColumns {
            air,
            ground,
            fluxes,
            prescribed,
            forcing,
            tracers,
            multipliers,
            state: reads.state,
            dt: self.dt,
            surface_layer: surface_layer_of(self.settings),
            parameters: &self.settings.turbulence,
            constants: &self.settings.constants,
        };
        let TurbulenceOutputs { state, mut tendencies, details, tracers } = outputs;
        let mut results = Results { state, details, tracers };
        let mut work = work.lend();
        let mixing = Mixing::new(&columns, &mut results, &mut work);
        let momentum = Momentum::new(&mixing, results.details.k_m, &mut work);
        let wind_fluxes = momentum.solve(&mixing, &mut tendencies, &mut work);
        mixing.finish(wind_fluxes, &mut tendencies, &mut results, work);
    }
}
