//! The budget call.

use super::arguments::{any_present, check_step};
use super::settings::Settings;
use super::sweep::Process;
use super::{Precision, driver};
use crate::budget::Budget;
use crate::budget::correction::{self, NEGATIVE_HUMIDITY, PRECIPITATION, TOO_LITTLE_TENDENCY};
use crate::budget::fields::{Boundaries, Changes, Condensate, Corrections, Residuals};
use crate::column::air::Air;
use crate::column::block::Block;
use crate::column::cells::Cells;
use crate::column::field::{Input, Output};
use crate::column::profile::{Work, store};
use crate::column::variable::{Checked, Group, Need, groups, needed};
use crate::error::Result;
use crate::simd::{Lane, Real, Vector};

groups! {
    /// What [`column_budget`] reads.
    BudgetInputs {
        /// The air before the step: `t`, the pressures that give its masses, and the wind and humidity
        /// if they change.
        air: Air,
        /// The condensed water before the step.
        condensate: Condensate,
        /// The tendencies.
        changes: Changes,
        /// The fluxes through the ends of the column.
        boundaries: Boundaries,
    }
}

groups! {
    /// What [`column_budget`] writes. Every member is optional.
    BudgetOutputs {
        /// The residuals before any correction.
        residuals: Residuals,
        /// The corrections.
        corrections: Corrections,
    }
}

/// The momentum, water and energy that a process creates in a step of `dt` (s), and the corrections
/// that close its budgets.
///
/// # Errors
///
/// An argument is missing, misshapen, out of range or out of order; or a correction fails, and the
/// output `uncorrected` is not there to say so.
pub fn column_budget<'a, T: Precision>(
    settings: &'a Settings,
    block: Block,
    dt: f64,
    inputs: BudgetInputs<Input<'a, T>>,
    outputs: BudgetOutputs<Output<'a, T>>,
) -> Result<()> {
    T::run_budget(BudgetCall { settings, block, dt, inputs, outputs })
}

/// The arguments of [`column_budget`].
pub struct BudgetCall<'a, T> {
    settings: &'a Settings,
    block: Block,
    dt: f64,
    inputs: BudgetInputs<Input<'a, T>>,
    outputs: BudgetOutputs<Output<'a, T>>,
}

impl<T: Real> BudgetCall<'_, T> {
    pub(super) fn run(self) -> Result<()> {
        let Self { settings, block, dt, inputs, outputs } = self;
        check_step(dt)?;
        let (given, wanted) =
            (inputs.map(Input::is_present), outputs.corrections.map(Output::is_present));
        let corrects = any_present(&outputs.corrections);
        driver::run::<_, _, { driver::room::<Audit>() }>(
            &Audit { settings, dt, given, wanted, corrects },
            settings,
            &block,
            &inputs,
            outputs,
        )
    }
}

struct Audit<'a> {
    settings: &'a Settings,
    dt: f64,
    given: BudgetInputs<bool>,
    wanted: Corrections<bool>,
    corrects: bool,
}

impl Audit<'_> {
    #[inline(always)]
    fn budget<'b, V: Vector>(
        &'b self,
        inputs: &BudgetInputs<&'b [Lane<V>]>,
        work: &mut Work<'b, V>,
    ) -> Budget<'b, V> {
        let BudgetInputs { air, condensate, changes, boundaries } = *inputs;
        let (cells, constants) = (Cells::new(&air, work), &self.settings.constants);
        Budget { air, condensate, changes, boundaries, cells, dt: self.dt, constants }
    }
}

impl Process for Audit<'_> {
    type Inputs<F> = BudgetInputs<F>;
    type Outputs<F> = BudgetOutputs<F>;
    const PROFILES: usize = 10;

    fn needs(&self) -> BudgetInputs<Need> {
        let (BudgetInputs { air, changes, .. }, wanted) = (&self.given, &self.wanted);
        BudgetInputs {
            air: Air {
                p_half: Need::required_if(!air.p_scalar),
                p_full: Need::Required.when(air.p_scalar),
                u: Need::required_if(changes.dudt || wanted.corrected_dudt),
                v: Need::required_if(changes.dvdt || wanted.corrected_dvdt),
                t: Need::Required,
                q: Need::required_if(changes.dqdt || wanted.corrected_dqdt),
                p_scalar: Need::Optional,
                p_surface: Need::Required.when(air.p_scalar && !air.p_half),
                ..Air::default()
            },
            condensate: needed!(Condensate, Need::Optional, [q_liquid, q_ice, qc, ice_fraction]),
            changes: needed!(
                Changes,
                Need::Optional,
                [dudt, dvdt, dtdt, dqdt, dqldt, dqidt, dqcdt]
            ),
            boundaries: needed!(
                Boundaries,
                Need::Optional,
                [
                    stress_x,
                    stress_y,
                    sensible_heat,
                    evaporation,
                    rain,
                    snow,
                    radiation,
                    p_cloud_top
                ]
            ),
        }
    }

    #[inline(always)]
    fn check<V: Vector>(&self, inputs: &BudgetInputs<&[Lane<V>]>, mut work: Work<V>) -> Checked {
        inputs.air.check_order()?;
        if self.wanted.uncorrected || !self.corrects {
            return Ok(());
        }
        let mut work = work.lend();
        let mut trial = Corrections::from_fn(&mut |_| work.layers());
        let (failure, budget) =
            (std::mem::take(&mut trial.uncorrected), self.budget(inputs, &mut work));
        correction::correct(
            &budget,
            &self.wanted,
            Corrections { uncorrected: &mut *failure, ..trial },
        );
        for (code, rule) in [
            (
                TOO_LITTLE_TENDENCY,
                "tendencies large enough to take their correction (or ask for the output uncorrected)",
            ),
            (
                NEGATIVE_HUMIDITY,
                "a correction that leaves the humidity positive (or ask for the output uncorrected)",
            ),
            (
                PRECIPITATION,
                "precipitation that can balance the water lost (or ask for the output uncorrected)",
            ),
        ] {
            if failure[0].eq(code).any() {
                return Err(Corrections::VARIABLES.uncorrected.fault(code as usize, rule));
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn run<V: Vector>(
        &self,
        inputs: &BudgetInputs<&[Lane<V>]>,
        mut out: BudgetOutputs<&mut [Lane<V>]>,
        mut work: Work<V>,
    ) {
        let budget = self.budget(inputs, &mut work.lend());
        out.residuals.zip(&budget.residuals(), store);
        if self.corrects {
            correction::correct(&budget, &self.wanted, out.corrections);
        }
    }
}
