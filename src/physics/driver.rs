//! Runs a process on a block: every check first, then the work, on one thread or several.

use std::ops::Range;

use rayon::ThreadPool;

use super::arguments::{Inputs, List, Outputs, check_block};
use super::settings::Settings;
use super::sweep::{Process, Stages, Stop, Sweep, strip_columns, waiting_columns};
use crate::column::block::Block;
use crate::column::field::{Input, Output};
use crate::column::variable::Group;
use crate::error::{Error, Result};
use crate::simd::Real;

const CHECK: Stages = Stages { check: true, compute: false };
const COMPUTE: Stages = Stages { check: false, compute: true };

struct Driver<'a, 'f, P, T, const N: usize> {
    process: &'a P,
    settings: &'a Settings,
    block: &'a Block,
    inputs: Inputs<'a, 'f, T>,
}

/// The most fields that a process has on either side.
pub const fn room<P: Process>() -> usize {
    let (inputs, outputs) = (P::Inputs::<()>::COUNT, P::Outputs::<()>::COUNT);
    if inputs > outputs { inputs } else { outputs }
}

/// Runs `process`, for which `N` is its [`room`]. Nothing is written unless every
/// column passes the checks, or the settings ask for the good ones to be served.
pub fn run<'f, P: Process, T: Real, const N: usize>(
    process: &P,
    settings: &Settings,
    block: &Block,
    inputs: &P::Inputs<Input<'f, T>>,
    outputs: P::Outputs<Output<'f, T>>,
) -> Result<()> {
    check_block(block)?;
    let mut room = List::<_, N>::new();
    let inputs = Inputs::new(inputs, &process.needs(), process.masked(), block, &mut room)?;
    let mut listed = Outputs::<T, N>::default();
    listed.fill(outputs, inputs.fields, block)?;
    if block.columns == 0 {
        return Ok(());
    }
    let driver = Driver { process, settings, block, inputs };

    // A few strips are checked and computed from one copy. More, or those that threads share, are
    // checked in a pass of their own.
    let mut stages = Stages { check: settings.run.check_values, compute: true };
    let (all, mut outcome) = (0..block.columns, Ok(()));
    let is_wide = block.columns > waiting_columns(block, &listed.fields);
    if stages.check && (is_wide || driver.pool().is_some()) {
        outcome = driver.sweep_all(&mut Outputs::default(), all.clone(), CHECK);
        stages = COMPUTE;
    }
    match outcome.and_then(|()| driver.sweep_all(&mut listed, all, stages)) {
        Ok(()) => Ok(()),
        Err(Stop::Failed(error)) => Err(error),
        Err(Stop::Refused(..)) if settings.run.serve_good_columns => driver.serve_good(listed),
        Err(Stop::Refused(columns, _)) => Err(driver.diagnose(columns)),
    }
}

/// The refusal of values that passed a second check.
fn changed_meanwhile() -> Error {
    let problem = "an input changed during the call; is another thread writing to it?".into();
    Error::Shape { argument: "block", problem }
}

impl<'f, P: Process, T: Real, const N: usize> Driver<'_, 'f, P, T, N> {
    /// The fewest columns that are worth a thread.
    fn least_share(&self) -> usize {
        2 * strip_columns::<T>(self.block)
    }

    /// The threads, if the host wants some and the call has work for them.
    fn pool(&self) -> Option<&ThreadPool> {
        if self.block.columns > self.least_share() { self.settings.pool() } else { None }
    }

    fn sweep_all(
        &self,
        outputs: &mut Outputs<'f, T, N>,
        columns: Range<usize>,
        stages: Stages,
    ) -> std::result::Result<(), Stop> {
        match self.pool() {
            Some(pool) => {
                // Several pieces per thread even out the cost of sea and mountains.
                let piece = columns.len() / (8 * pool.current_num_threads());
                pool.install(|| self.share(outputs, columns, stages, piece))
            }
            None => self.sweep(outputs, columns, stages),
        }
    }

    /// Halves the columns until they fit a `piece`. The stop reported is that of the first columns.
    fn share(
        &self,
        outputs: &mut Outputs<'f, T, N>,
        columns: Range<usize>,
        stages: Stages,
        piece: usize,
    ) -> std::result::Result<(), Stop> {
        let shares = columns.len().div_ceil(self.least_share());
        if shares <= 1 || columns.len() <= piece {
            return self.sweep(outputs, columns, stages);
        }
        let middle = columns.start + shares / 2 * self.least_share();
        let mut rest = outputs.split_off(middle);
        let (first, second) = rayon::join(
            || self.share(outputs, columns.start..middle, stages, piece),
            || self.share(&mut rest, middle..columns.end, stages, piece),
        );
        first.and(second)
    }

    #[inline(never)]
    fn sweep(
        &self,
        outputs: &mut Outputs<'f, T, N>,
        columns: Range<usize>,
        stages: Stages,
    ) -> std::result::Result<(), Stop> {
        let Self { process, block, inputs, .. } = self;
        let (wanted, outputs) = (outputs.members, &mut outputs.fields[..]);
        let sweep = Sweep { process: *process, block, inputs, outputs, wanted, columns, stages };
        self.settings.run.instruction_set.run(sweep)
    }

    /// Why one column is refused, if it is.
    fn refusal(&self, column: usize) -> Result<Option<Error>> {
        let fault = match self.sweep(&mut Outputs::default(), column..column + 1, CHECK) {
            Ok(()) => None,
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::Refused(_, fault)) => {
                fault.or_else(|| self.inputs.out_of_range(column, self.block))
            }
        };
        Ok(fault.map(|fault| self.inputs.explain(fault, column, self.block)))
    }

    /// Checks refused columns one by one, so that the message names the first bad column whatever
    /// the vector width.
    fn diagnose(&self, mut columns: Range<usize>) -> Error {
        columns
            .find_map(|column| self.refusal(column).unwrap_or_else(Some))
            .unwrap_or_else(changed_meanwhile)
    }

    /// The columns that the checks refuse, and the reason for the first. A fault of the whole call, such
    /// as a missing argument, is still an error.
    fn bad_columns(&self) -> Result<(Vec<usize>, Error)> {
        let (mut bad, mut first, mut next) = (Vec::new(), None, 0);
        while next < self.block.columns {
            let suspects =
                match self.sweep(&mut Outputs::default(), next..self.block.columns, CHECK) {
                    Ok(()) => break,
                    Err(Stop::Failed(error)) => return Err(error),
                    Err(Stop::Refused(columns, _)) => columns,
                };
            next = suspects.end;
            for column in suspects {
                match self.refusal(column)? {
                    None => {}
                    Some(reason @ Error::Value { .. }) => {
                        bad.push(column);
                        first.get_or_insert(reason);
                    }
                    Some(error) => return Err(error),
                }
            }
        }
        Ok((bad, first.ok_or_else(changed_meanwhile)?))
    }

    /// Computes the runs of good columns between the bad ones. Those get zeros, and keep their state.
    #[cold]
    fn serve_good(&self, mut outputs: Outputs<'f, T, N>) -> Result<()> {
        let (bad, first) = self.bad_columns()?;
        for (variable, field) in &mut outputs.fields {
            let is_state = self.inputs.fields.iter().any(|(input, _)| input == variable);
            if !is_state {
                bad.iter().for_each(|&column| field.clear(column));
            }
        }
        let mut start = 0;
        for end in bad.iter().copied().chain([self.block.columns]) {
            let rest = outputs.split_off(end);
            if let Err(Stop::Failed(error)) = self.sweep_all(&mut outputs, start..end, COMPUTE) {
                return Err(error);
            }
            (outputs, start) = (rest, end + 1);
        }
        Err(Error::Unserved { columns: bad, first: Box::new(first) })
    }
}
