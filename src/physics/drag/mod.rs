//! The two drag calls.

pub mod ellipse;
pub mod mixing;
mod needs;

use std::mem;

use super::arguments::check_step;
use super::settings::Settings;
use super::sweep::Process;
use super::{Precision, driver};
use crate::column::air::Air;
use crate::column::block::Block;
use crate::column::cells::Cells;
use crate::column::constants::Constants;
use crate::column::field::{Input, Output};
use crate::column::ground::Ground;
use crate::column::profile::{Work, kept_if};
use crate::column::tendencies::Tendencies;
use crate::column::variable::{Checked, Group, Need, groups};
use crate::drag;
use crate::drag::columns::DragColumns;
use crate::drag::fields::{Coupling, DragMultipliers, DragParts, DragRates, HostInputs, Terrain};
use crate::drag::parameters::Wanted;
use crate::drag::parameters::{Parameters, Scheme};
use crate::drag::step::{self, Applied};
use crate::drag::terms::Terms;
use crate::error::{Error, Result};
use crate::simd::{Lane, Real, Vector};

groups! {
    /// What the drag reads. [`drag_needs`] tells which members a configuration requires.
    DragInputs {
        /// The state of the air.
        air: Air,
        /// The subgrid terrain.
        terrain: Terrain,
        /// Per-column factors; all optional.
        multipliers: DragMultipliers,
        /// The host's boundary layer, and its part in the implicit solve of [`drag_step`].
        coupling: Coupling,
        /// The grid cell and its surface, for the schemes that read them.
        ground: Ground,
        /// What only one host's scheme reads; all optional.
        host: HostInputs,
    }
}

groups! {
    /// What [`drag_step`] writes. Every member is optional.
    DragOutputs {
        /// The totals.
        tendencies: Tendencies,
        /// The same by process.
        parts: DragParts,
        /// The acceleration and rates that the step applied.
        rates: DragRates,
    }
}

/// The drag as an acceleration and two implicit rates, for a host that solves for the wind itself.
///
/// Only what `rates` asks for is computed, and only the inputs that it needs are read: `form_rate`
/// alone takes `z_full`, `u`, `v` and `sso_stddev_filtered`. Given the host's step `dt` (s), each
/// scheme applies its limiters. Those whose blocking is explicit need `block_accel_u` and `_v` beside
/// `block_rate`, which is zero with them.
///
/// # Errors
///
/// An argument is missing, misshapen, out of range or out of order, or the settings do not fit
/// the block.
pub fn drag_rates<'a, T: Precision>(
    settings: &'a Settings,
    block: Block,
    dt: Option<f64>,
    inputs: DragInputs<Input<'a, T>>,
    rates: DragRates<Output<'a, T>>,
) -> Result<()> {
    let outputs = DragOutputs::default().rates(rates);
    T::run_drag(DragCall { settings, block, dt, steps: false, inputs: &inputs, outputs })
}

/// The drag's tendencies, stresses and heating over a step of `dt` (s), from one implicit solve
/// that includes the host's turbulent exchange if it is given.
///
/// # Errors
///
/// As for [`drag_rates`].
pub fn drag_step<'a, T: Precision>(
    settings: &'a Settings,
    block: Block,
    dt: f64,
    inputs: DragInputs<Input<'a, T>>,
    outputs: DragOutputs<Output<'a, T>>,
) -> Result<()> {
    T::run_drag(DragCall { settings, block, dt: Some(dt), steps: true, inputs: &inputs, outputs })
}

/// Which inputs [`drag_step`] reads, for a caller that has those marked in `given`.
pub fn drag_needs(settings: &Settings, given: &DragInputs<bool>) -> DragInputs<Need> {
    needs::needs(&settings.drag, Wanted::all(&settings.drag), true, given)
}

/// The arguments of either call.
pub struct DragCall<'a, T> {
    settings: &'a Settings,
    block: Block,
    dt: Option<f64>,
    steps: bool,
    inputs: &'a DragInputs<Input<'a, T>>,
    outputs: DragOutputs<Output<'a, T>>,
}

impl<T: Real> DragCall<'_, T> {
    pub(super) fn run(self) -> Result<()> {
        let Self { settings, block, dt, steps, inputs, outputs } = self;
        dt.map_or(Ok(()), check_step)?;
        let (parameters, rates) = (&settings.drag, outputs.rates.map(Output::is_present));
        let mut wanted = Wanted::all(parameters);
        if !steps {
            let mut count = 0;
            rates.for_each(&mut |_, is_present| count += usize::from(is_present));
            wanted.waves_and_blocking &= count > usize::from(rates.form_rate);
            wanted.form_drag &= rates.form_rate;
            check_explicit_blocking(parameters, &rates)?;
        }
        if wanted.waves_and_blocking {
            check_levels(parameters, block.levels)?;
        }
        let tendencies = outputs.tendencies.map(Output::is_present);
        let process = Drag {
            parameters,
            constants: &settings.constants,
            dt: dt.unwrap_or(0.0),
            needs: needs::needs(parameters, wanted, steps, &inputs.map(Input::is_present)),
            wanted,
            steps,
            rates,
            parts: outputs.parts.map(Output::is_present),
            tendencies,
        };
        driver::run::<_, _, { driver::room::<Drag>() }>(&process, settings, &block, inputs, outputs)
    }
}

/// Empties the `rates` that hold only zeros with these settings, unless the caller `asked` for them.
#[inline(always)]
pub(super) fn drop_zeros<V: Vector>(
    parameters: &Parameters,
    asked: &DragRates<bool>,
    rates: &mut DragRates<&mut [Lane<V>]>,
) {
    let explicit = parameters.scheme.blocks_explicitly();
    for (profile, is_needed) in [
        (&mut rates.block_accel_u, asked.block_accel_u || explicit),
        (&mut rates.block_accel_v, asked.block_accel_v || explicit),
        (&mut rates.block_rate, asked.block_rate || !explicit),
        (&mut rates.form_rate, asked.form_rate || parameters.form_drag),
    ] {
        *profile = kept_if(is_needed, mem::take(profile));
    }
}

/// Refuses a caller that would take a zero `block_rate` for the blocking, and so lose it.
fn check_explicit_blocking(parameters: &Parameters, asked: &DragRates<bool>) -> Result<()> {
    let is_explicit = parameters.blocking && parameters.scheme.blocks_explicitly();
    if is_explicit && asked.block_rate && !(asked.block_accel_u && asked.block_accel_v) {
        let problem = "this scheme's blocking is an acceleration and its block_rate is zero; ask for \
                       block_accel_u and block_accel_v too, and add them to the waves'";
        return Err(Error::Setting { key: "drag.scheme".to_owned(), problem: problem.to_owned() });
    }
    Ok(())
}

/// Refuses a number of levels that waves and blocking cannot take.
pub(super) fn check_levels(parameters: &Parameters, levels: usize) -> Result<()> {
    if levels < 2 {
        let problem = format!("has {levels} levels; waves and blocking need at least 2");
        return Err(Error::Shape { argument: "block", problem });
    }
    let numbers = parameters.ifs.levels;
    let keyed = [
        ("drag.ifs.low_level", numbers.low),
        ("drag.ifs.top_level", numbers.top),
        ("drag.ifs.uncapped_level", numbers.uncapped),
    ];
    match keyed.into_iter().find(|(_, number)| !(1..=levels).contains(number)) {
        Some((key, number)) if parameters.scheme == Scheme::Ifs => Err(Error::Setting {
            key: key.to_owned(),
            problem: format!(
                "is {number}, expected 1 to {levels}; the IFS scheme takes three level numbers from \
                 the vertical grid: give its hybrid coefficients to set_grid, or set the numbers"
            ),
        }),
        _ => Ok(()),
    }
}

/// What one call computes.
struct Drag<'a> {
    parameters: &'a Parameters,
    constants: &'a Constants,
    dt: f64,
    needs: DragInputs<Need>,
    wanted: Wanted,
    steps: bool,
    /// The outputs that the caller passed.
    rates: DragRates<bool>,
    parts: DragParts<bool>,
    tendencies: Tendencies<bool>,
}

impl Process for Drag<'_> {
    type Inputs<F> = DragInputs<F>;
    type Outputs<F> = DragOutputs<F>;
    const PROFILES: usize = drag::PROFILES + 2;

    fn needs(&self) -> DragInputs<Need> {
        self.needs
    }

    #[inline(always)]
    fn check<V: Vector>(&self, inputs: &DragInputs<&[Lane<V>]>, _: Work<V>) -> Checked {
        inputs.air.check_order()?;
        // The hosts of these two do not pass the ground's height, and their schemes do not need it.
        let from_ground =
            self.wanted.form_drag || !matches!(self.parameters.scheme, Scheme::Wrf | Scheme::Kim);
        inputs.air.check_heights(self.constants, from_ground)
    }

    #[inline(always)]
    fn run<V: Vector>(
        &self,
        inputs: &DragInputs<&[Lane<V>]>,
        outputs: DragOutputs<&mut [Lane<V>]>,
        mut work: Work<V>,
    ) {
        let (DragInputs { terrain, multipliers, coupling, ground, host, .. }, mut air) =
            (inputs, inputs.air);
        let DragOutputs { mut tendencies, parts, mut rates } = outputs;
        let Self { parameters, constants, dt, wanted, .. } = *self;
        let (mut work, mut cells) = (work.lend(), None);
        if wanted.waves_and_blocking || self.steps {
            air.p_half = cells.insert(Cells::new(&air, &mut work)).wind_edges;
        }
        let columns = DragColumns {
            air,
            cells: cells.as_ref(),
            terrain,
            ground,
            multipliers,
            coupling,
            host,
            dt,
            parameters,
            constants,
        };
        drop_zeros(parameters, &self.rates, &mut rates);
        if !(wanted.waves_and_blocking || self.steps) {
            let DragRates { wave_accel_u, wave_accel_v, wave_stress, block_rate, .. } = &mut rates;
            for (profile, is_asked) in [
                (wave_accel_u, self.rates.wave_accel_u),
                (wave_accel_v, self.rates.wave_accel_v),
                (wave_stress, self.rates.wave_stress),
                (block_rate, self.rates.block_rate),
            ] {
                *profile = kept_if(is_asked, mem::take(profile));
            }
        }
        let asked = &self.rates;
        let gives_low_rates =
            asked.block_rate || asked.form_rate || asked.block_accel_u || asked.block_accel_v;
        let whole_profiles = gives_low_rates || !coupling.exchange.is_empty();
        if self.steps {
            step::lend_tendencies(&mut tendencies, &mut rates);
        }
        let aloft = drag::rates(&columns, wanted, whole_profiles, &mut rates, work.lend());
        if !self.steps {
            return;
        }
        let first_read = if asked.wave_accel_u || asked.wave_accel_v { 0 } else { aloft };
        step::reclaim_tendencies(&mut tendencies, &mut rates, first_read);

        let step = parameters.implicit_weight * dt;
        let terms = Terms::new(&columns, wanted, &rates, aloft, step, &mut work);
        let fluxes = step::turbulent_fluxes(&columns, &terms, [&[]; 2], step, &mut work);
        let heats = self.tendencies.heating || self.tendencies.dtdt;
        let applied = Applied { terms, fluxes, step, parts: &self.parts, heats };
        step::advance(&columns, &applied, &mut tendencies, parts);
        if heats {
            step::place_heating(&columns, &terms, &mut tendencies, work.lend());
            for (dtdt, &heating) in tendencies.dtdt.iter_mut().zip(&*tendencies.heating) {
                *dtdt = heating * (1.0 / constants.dry_heat_capacity);
            }
        }
        if self.tendencies.dqdt {
            tendencies.dqdt.fill(air.u[0].constant(0.0));
        }
    }
}
