//! The call that turns a hybrid coordinate into pressures and heights.

use super::arguments::overlaps_input;
use super::settings::Settings;
use super::sweep::Process;
use super::{Precision, driver};
use crate::column::block::Block;
use crate::column::constants::Constants;
use crate::column::field::{Footprint, Input, Output};
use crate::column::hybrid::{HybridGrid, HybridState, Levels};
use crate::column::profile::Work;
use crate::column::variable::{Checked, Group, Need, needed};
use crate::error::{Error, Result};
use crate::simd::{Lane, Real, Vector};

/// Pressures and heights of a hybrid coordinate's levels. `q` and every output are optional.
///
/// # Errors
///
/// An argument is missing, misshapen or out of range, or a surface pressure is so low that the
/// coordinate folds over.
pub fn hybrid_levels<'a, T: Precision>(
    settings: &'a Settings,
    block: Block,
    grid: HybridGrid<'a>,
    state: HybridState<Input<'a, T>>,
    levels: Levels<Output<'a, T>>,
) -> Result<()> {
    T::run_hybrid(HybridCall { settings, block, grid, state, levels })
}

/// The arguments of [`hybrid_levels`].
pub struct HybridCall<'a, T> {
    settings: &'a Settings,
    block: Block,
    grid: HybridGrid<'a>,
    state: HybridState<Input<'a, T>>,
    levels: Levels<Output<'a, T>>,
}

impl<T: Real> HybridCall<'_, T> {
    pub(super) fn run(self) -> Result<()> {
        let Self { settings, block, grid, state, levels } = self;
        if grid.levels() != block.levels {
            let (found, layers) = (grid.levels() + 1, block.levels);
            let problem =
                format!("has {found} values, expected one per interface of {layers} layers");
            return Err(Error::Shape { argument: "hybrid_a", problem });
        }
        check_apart(&grid, &levels)?;
        let process = Hybrid { grid, constants: settings.constants };
        driver::run::<_, _, { driver::room::<Hybrid>() }>(
            &process, settings, &block, &state, levels,
        )
    }
}

/// Refuses an output that lies over the coefficients, which every column reads.
fn check_apart<T: Real>(grid: &HybridGrid, levels: &Levels<Output<T>>) -> Result<()> {
    let mut outcome = Ok(());
    for (name, values) in grid.arrays() {
        levels.for_each_ref(&mut |variable, field| {
            if let (Some(own), Some(input)) = (field.footprint(), Footprint::of_slice::<T>(values))
                && own.meets(&input)
            {
                outcome = Err(overlaps_input(variable.name, name));
            }
        });
    }
    outcome
}

struct Hybrid<'a> {
    grid: HybridGrid<'a>,
    constants: Constants,
}

impl Process for Hybrid<'_> {
    type Inputs<F> = HybridState<F>;
    type Outputs<F> = Levels<F>;
    const PROFILES: usize = 0;

    fn needs(&self) -> HybridState<Need> {
        HybridState { q: Need::Optional, ..needed!(HybridState, Need::Required, [p_surface, t]) }
    }

    #[inline(always)]
    fn check<V: Vector>(&self, state: &HybridState<&[Lane<V>]>, _: Work<V>) -> Checked {
        self.grid.check(state.p_surface[0])
    }

    #[inline(always)]
    fn run<V: Vector>(
        &self,
        state: &HybridState<&[Lane<V>]>,
        out: Levels<&mut [Lane<V>]>,
        _: Work<V>,
    ) {
        self.grid.integrate(state, &self.constants, out);
    }
}
