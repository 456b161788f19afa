//! One thread's pass over a range of columns: gather a strip, check it, run the kernel, scatter.

use std::ops::Range;

use super::arguments::{Inputs, Members};
use super::scratch::Scratch;
use crate::column::block::{Block, LevelOrder};
use crate::column::field::{Output, Tile};
use crate::column::profile::Work;
use crate::column::variable::{Checked, Fault, Group, Need, Variable};
use crate::error::Error;
use crate::simd::{Lane, Real, Vector, VectorJob, outlined};

/// A piece of physics, as the driver sees it.
pub trait Process: Sync {
    type Inputs<F>: Group<F>;
    type Outputs<F>: Group<F>;

    /// The most scratch profiles that [`run`](Self::run) takes.
    const PROFILES: usize;

    /// Which inputs this call reads.
    fn needs(&self) -> Self::Inputs<Need>;

    /// The inputs whose ranges [`check`](Self::check) tests itself, and only where it reads them.
    fn masked(&self) -> &'static [&'static Variable] {
        &[]
    }

    /// Checks the rules that relate inputs to each other. Other ranges are checked already.
    fn check<V: Vector>(&self, inputs: &Self::Inputs<&[Lane<V>]>, work: Work<V>) -> Checked;

    /// Computes one vector of columns. Every output has room, whether or not the caller wants it.
    fn run<V: Vector>(
        &self,
        inputs: &Self::Inputs<&[Lane<V>]>,
        outputs: Self::Outputs<&mut [Lane<V>]>,
        work: Work<V>,
    );
}

/// Columns in a strip, which is copied in at once: four cache lines of each level. At 137 levels it
/// and the host's own copy fit a second-level cache of 1 MB. Points without levels are small, so a
/// strip takes more of them.
pub fn strip_columns<T>(block: &Block) -> usize {
    (if block.levels == 1 { 2048 } else { 256 }) / size_of::<T>()
}

/// The columns whose results can wait in scratch until the last has passed its checks. Most hosts'
/// blocks have no more, and so are read only once. Fewer wait if the `outputs` would outgrow the cache.
pub fn waiting_columns<T>(block: &Block, outputs: &[(&Variable, Output<T>)]) -> usize {
    const FEW_PROFILES: usize = 8;
    let rows: usize = outputs.iter().map(|(_, field)| field.layout().rows()).sum();
    let strips = if rows <= FEW_PROFILES * block.levels { 4 } else { 2 };
    strips * strip_columns::<T>(block)
}

/// What a sweep does. One that does both has at most the [`waiting_columns`].
#[derive(Clone, Copy)]
pub struct Stages {
    pub check: bool,
    pub compute: bool,
}

/// Why a sweep stopped.
pub enum Stop {
    /// These columns hold a bad value: the fault, or `None` for a value out of range.
    Refused(Range<usize>, Option<Fault>),
    Failed(Error),
}

pub struct Sweep<'a, 'f, P, T> {
    pub process: &'a P,
    pub block: &'a Block,
    pub inputs: &'a Inputs<'a, 'f, T>,
    /// The outputs that the caller wants, and their places in the group.
    pub outputs: &'a mut [(&'static Variable, Output<'f, T>)],
    pub wanted: Members,
    pub columns: Range<usize>,
    pub stages: Stages,
}

/// Copies a strip in, and tells whether every value is in range.
#[inline(always)]
fn gather<V: Vector>(
    inputs: &Inputs<V::Real>,
    tile: &Tile,
    slots: &mut [Lane<V>],
    zero: Lane<V>,
) -> bool {
    outlined!(zero, {
        let (mut start, mut inside) = (0, true);
        for (variable, field) in inputs.fields {
            let range = (zero + *variable.range.start(), zero + *variable.range.end());
            // Tracers and directions keep their order whatever that of the levels.
            let order =
                if variable.position.has_levels() { tile.order } else { LevelOrder::TopFirst };
            let tile = &Tile { order, ..tile.clone() };
            for sheet in 0..field.layout().sheets {
                let (levels, slots) = (field.layout().levels, &mut slots[start..]);
                inside &= field.sheet(sheet).gather(tile, slots, range)
                    || limit(variable, tile, levels, slots)
                    || inputs.is_masked(variable);
                start += levels;
            }
        }
        inside
    })
}

/// Moves the values of one field of a strip from their margins to their limits, and tells whether all are
/// then in range.
#[inline(always)]
fn limit<V: Vector>(
    variable: &Variable,
    tile: &Tile,
    levels: usize,
    slots: &mut [Lane<V>],
) -> bool {
    let seed = slots[0];
    outlined!(seed, {
        let mut inside = true;
        for vector in 0..tile.vectors::<V>() {
            inside &= variable.limit(&mut slots[vector * tile.pitch..][..levels]);
        }
        inside
    })
}

/// Copies the outputs that the caller wants out of a tile.
#[inline(always)]
fn scatter<V: Vector>(
    outputs: &mut [(&Variable, Output<V::Real>)],
    tile: &Tile,
    slots: &[Lane<V>],
    zero: Lane<V>,
) {
    outlined!(zero, {
        let mut start = 0;
        for (_, field) in outputs {
            for sheet in 0..field.layout().sheets {
                field.sheet(sheet).scatter(tile, &slots[start..]);
                start += field.layout().levels;
            }
        }
    });
}

impl<P: Process, T: Real> Sweep<'_, '_, P, T> {
    /// One vector's inputs, which lie in `slots` one after another.
    #[inline(always)]
    fn input_profiles<'s, V: Vector>(&self, mut slots: &'s [Lane<V>]) -> P::Inputs<&'s [Lane<V>]> {
        let (block, members, mut index) = (*self.block, self.inputs.members, 0);
        Group::from_fn(&mut {
            #[inline(always)]
            |variable| {
                index += 1;
                if !members.contains(index - 1) {
                    return &slots[..0];
                }
                slots.split_off(..block.rows(variable.position)).expect("sized for the inputs")
            }
        })
    }

    /// Room for one vector's outputs.
    #[inline(always)]
    fn output_profiles<'s, V: Vector>(
        &self,
        mut wanted: &'s mut [Lane<V>],
        mut unwanted: &'s mut [Lane<V>],
    ) -> P::Outputs<&'s mut [Lane<V>]> {
        let (block, members, mut index) = (*self.block, self.wanted, 0);
        Group::from_fn(&mut {
            #[inline(always)]
            |variable| {
                let rows = ..block.rows(variable.position);
                index += 1;
                let profile = match members.contains(index - 1) {
                    true => wanted.split_off_mut(rows),
                    false => unwanted.split_off_mut(rows),
                };
                profile.expect("sized for the outputs")
            }
        })
    }
}

impl<P: Process, T: Real> VectorJob<T> for Sweep<'_, '_, P, T> {
    type Output = Result<(), Stop>;

    #[inline(always)]
    fn run<V: Vector<Real = T>>(self, vector: V) -> Result<(), Stop> {
        let (zero, levels) = (Lane::zeros(vector), self.block.levels);
        let input_rows: usize =
            self.inputs.fields.iter().map(|(_, field)| field.layout().rows()).sum();
        let output_rows: usize = self.outputs.iter().map(|(_, field)| field.layout().rows()).sum();
        let mut all_rows = 0;
        P::Outputs::<()>::from_fn(&mut {
            #[inline(always)]
            |variable| all_rows += self.block.rows(variable.position)
        });
        let strip_columns = strip_columns::<T>(self.block);
        let strip_vectors = strip_columns / Lane::<V>::WIDTH;
        let waiting = waiting_columns(self.block, self.outputs);
        let does_both = self.stages.check && self.stages.compute;
        assert!(!does_both || self.columns.len() <= waiting, "a refusal would follow a write");
        let tile_columns = if self.stages.check { waiting } else { strip_columns };

        let mut scratch = Scratch::take();
        let sizes = [
            strip_vectors * input_rows,
            waiting / Lane::<V>::WIDTH * output_rows,
            all_rows - output_rows,
        ];
        let size = sizes.iter().sum::<usize>() + Work::<V>::size(P::PROFILES, levels);
        let mut work = scratch.lanes(zero, size).map_err(Stop::Failed)?;
        let [read, results, unwanted] =
            sizes.map(|size| work.split_off_mut(..size).expect("sized for all"));

        for first in self.columns.clone().step_by(tile_columns) {
            let columns = first..self.columns.end.min(first + tile_columns);
            let tile = Tile { columns, pitch: output_rows, order: self.block.level_order };
            for start in (0..tile.vectors::<V>()).step_by(strip_vectors) {
                let strip = tile.part::<V>(start, strip_vectors, input_rows);
                if !gather(self.inputs, &strip, read, zero) && self.stages.check {
                    return Err(Stop::Refused(strip.columns, None));
                }
                // A vector is computed while its check has it in the cache.
                for index in 0..strip.vectors::<V>() {
                    let inputs = self.input_profiles(&read[index * input_rows..]);
                    if self.stages.check
                        && let Err(fault) = self.process.check(&inputs, Work::new(work, levels))
                    {
                        return Err(Stop::Refused(strip.columns, Some(fault)));
                    }
                    if self.stages.compute {
                        let wanted = &mut results[(start + index) * output_rows..];
                        let outputs = self.output_profiles(wanted, unwanted);
                        self.process.run(&inputs, outputs, Work::new(work, levels));
                    }
                }
            }
            if self.stages.compute {
                scatter(self.outputs, &tile, results, zero);
            }
        }
        Ok(())
    }
}
