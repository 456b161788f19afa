//! The call that mixes heat and tracers where waves break.

use crate::column::air::Air;
use crate::column::block::Block;
use crate::column::field::{Input, Output};
use crate::column::profile::Work;
use crate::column::variable::{Checked, Need, groups, needed};
use crate::drag::fields::{Breaking, WaveMixing};
use crate::drag::mixing::{self, Mixer};
use crate::error::{Error, Result};
use crate::physics::arguments::check_step;
use crate::physics::settings::Settings;
use crate::physics::sweep::Process;
use crate::physics::{Precision, driver};
use crate::simd::{Lane, Real, Vector};
use crate::turbulence::fields::{TracerTendencies, Tracers};

groups! {
    /// What [`wave_mixing`] reads.
    MixingInputs {
        /// `u`, `v`, `t`, `p_half`, `p_full` and `z_full`, as the drag had them.
        air: Air,
        /// What the drag made of them.
        waves: Breaking,
        /// Passive tracers, if the block has any. They have no flux at the surface here.
        tracers: Tracers,
    }
}

groups! {
    /// What [`wave_mixing`] writes. Every member is optional.
    MixingOutputs {
        /// The diffusivity and the heating.
        mixing: WaveMixing,
        /// The tendencies of the tracers.
        tracers: TracerTendencies,
    }
}

/// The diffusion of heat and tracers by breaking waves, over a step of `dt` (s).
///
/// # Errors
///
/// An argument is missing, misshapen, out of range or out of order, or there is only one level.
pub fn wave_mixing<'a, T: Precision>(
    settings: &'a Settings,
    block: Block,
    dt: f64,
    inputs: MixingInputs<Input<'a, T>>,
    outputs: MixingOutputs<Output<'a, T>>,
) -> Result<()> {
    T::run_mixing(MixingCall { settings, block, dt, inputs, outputs })
}

/// The arguments of [`wave_mixing`].
pub struct MixingCall<'a, T> {
    settings: &'a Settings,
    block: Block,
    dt: f64,
    inputs: MixingInputs<Input<'a, T>>,
    outputs: MixingOutputs<Output<'a, T>>,
}

impl<T: Real> MixingCall<'_, T> {
    pub(in crate::physics) fn run(self) -> Result<()> {
        let Self { settings, block, dt, inputs, outputs } = self;
        check_step(dt)?;
        if block.levels == 1 {
            let problem = "has 1 level; mixing needs at least 2".to_owned();
            return Err(Error::Shape { argument: "block", problem });
        }
        let process = Mix { settings, dt, has_tracers: block.tracers > 0 };
        driver::run::<_, _, { driver::room::<Mix>() }>(&process, settings, &block, &inputs, outputs)
    }
}

struct Mix<'a> {
    settings: &'a Settings,
    dt: f64,
    has_tracers: bool,
}

impl Process for Mix<'_> {
    type Inputs<F> = MixingInputs<F>;
    type Outputs<F> = MixingOutputs<F>;
    const PROFILES: usize = mixing::PROFILES;

    fn needs(&self) -> MixingInputs<Need> {
        use Need::Required;
        MixingInputs {
            air: needed!(Air, Required, [p_half, p_full, z_full, u, v, t]),
            waves: needed!(Breaking, Required, [wave_dudt, wave_dvdt]),
            tracers: Tracers { tracers: Required.when(self.has_tracers), ..Tracers::default() },
        }
    }

    #[inline(always)]
    fn check<V: Vector>(&self, inputs: &MixingInputs<&[Lane<V>]>, _: Work<V>) -> Checked {
        inputs.air.check_order()?;
        inputs.air.check_heights(&self.settings.constants, false)
    }

    #[inline(always)]
    fn run<V: Vector>(
        &self,
        inputs: &MixingInputs<&[Lane<V>]>,
        out: MixingOutputs<&mut [Lane<V>]>,
        work: Work<V>,
    ) {
        let Settings { drag: parameters, constants, .. } = self.settings;
        let mixer =
            Mixer { air: &inputs.air, waves: &inputs.waves, dt: self.dt, parameters, constants };
        out.tracers.applied_tracer_flux.fill(inputs.air.u[0].constant(0.0));
        mixer.mix(inputs.tracers.tracers, out.mixing, out.tracers.tracer_tendencies, work);
    }
}
