//! One thread's pass over a range of columns: gather a tile, check it, run the kernel, scatter.

use std::ops::Range;

use super::arguments::Inputs;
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
        inputs: Self::Inputs<&[Lane<V>]>,
        outputs: Self::Outputs<&mut [Lane<V>]>,
        work: Work<V>,
    );
}

/// Columns in a tile: eight cache lines of each level. Its results wait until all of it has passed the
/// checks, so most hosts' blocks are read only once. Points without levels are small, so a tile takes
/// more of them.
pub fn tile_columns<T>(block: &Block) -> usize {
    (if block.levels == 1 { 4096 } else { 512 }) / size_of::<T>()
}

/// A tile is copied in by so many strips. At 137 levels a strip and the host's own copy of it fit a
/// second-level cache of 1 MB.
const STRIPS: usize = 2;

/// The most inputs, and the most outputs, that a process has.
const MOST_VARIABLES: usize = 96;

/// What a sweep does to each tile.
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
    pub outputs: &'a mut [Output<'f, T>],
    pub columns: Range<usize>,
    pub stages: Stages,
}

/// Copies a tile in, and tells whether every value is in range.
#[inline(always)]
fn gather<V: Vector>(
    inputs: &Inputs<V::Real>,
    tile: &Tile,
    slots: &mut [Lane<V>],
    zero: Lane<V>,
) -> bool {
    outlined!(zero, {
        let (mut start, mut inside) = (0, true);
        for (variable, field) in inputs.present() {
            let range = (zero + *variable.range.start(), zero + *variable.range.end());
            // Tracers and directions keep their order whatever that of the levels.
            let order = if variable.position.has_levels() { tile.order } else { LevelOrder::TopFirst };
            let tile = &Tile { order, ..tile.clone() };
            for sheet in 0..field.layout().sheets {
                inside &= field.sheet(sheet).gather(tile, &mut slots[start..], range)
                    || inputs.is_masked(variable);
                start += field.layout().levels;
            }
        }
        inside
    })
}

/// Copies the outputs that the caller wants out of a tile.
#[inline(always)]
fn scatter<V: Vector>(
    outputs: &mut [Output<V::Real>],
    tile: &Tile,
    slots: &[Lane<V>],
    zero: Lane<V>,
) {
    outlined!(zero, {
        let mut start = 0;
        for field in outputs.iter_mut().filter(|field| field.is_present()) {
            for sheet in 0..field.layout().sheets {
                field.sheet(sheet).scatter(tile, &slots[start..]);
                start += field.layout().levels;
            }
        }
    });
}

/// Where the profiles of one vector lie. It is worked out once, since a call without levels would
/// otherwise spend a tenth of its time on it.
struct Places {
    /// The rows of each input; none for an absent one.
    inputs: [u32; MOST_VARIABLES],
    /// The rows of each output, and whether the caller wants it.
    outputs: [(u32, bool); MOST_VARIABLES],
    /// The rows of all outputs that the caller does not want, and of those that it does.
    output_rows: [usize; 2],
}

impl Places {
    fn new<P: Process, T: Real>(sweep: &Sweep<P, T>) -> Self {
        let mut places = Self {
            inputs: [0; MOST_VARIABLES],
            outputs: [(0, false); MOST_VARIABLES],
            output_rows: [0; 2],
        };
        for (index, rows) in
            places.inputs[..<P::Inputs<()> as Group<()>>::COUNT].iter_mut().enumerate()
        {
            *rows = sweep.inputs.rows(index) as u32;
        }
        let mut outputs = places.outputs.iter_mut().zip(&*sweep.outputs);
        P::Outputs::<()>::from_fn(&mut |variable| {
            let (place, field) = outputs.next().expect("no group is larger");
            let rows = sweep.block.rows(variable.position);
            *place = (rows as u32, field.is_present());
            places.output_rows[usize::from(field.is_present())] += rows;
        });
        places
    }

    #[inline(always)]
    fn inputs<'s, V: Vector, G: Group<&'s [Lane<V>]>>(&self, mut slots: &'s [Lane<V>]) -> G {
        let mut index = 0;
        let mut take = {
            #[inline(always)]
            |_: &Variable| {
                index += 1;
                slots.split_off(..self.inputs[index - 1] as usize).expect("sized for the inputs")
            }
        };
        G::from_fn(&mut take)
    }

    #[inline(always)]
    fn outputs<'s, V: Vector, G: Group<&'s mut [Lane<V>]>>(
        &self,
        mut wanted: &'s mut [Lane<V>],
        mut unwanted: &'s mut [Lane<V>],
    ) -> G {
        let mut index = 0;
        let mut take = {
            #[inline(always)]
            |_: &Variable| {
                let (rows, is_wanted) = (self.outputs[index].0 as usize, self.outputs[index].1);
                index += 1;
                let profile = if is_wanted {
                    wanted.split_off_mut(..rows)
                } else {
                    unwanted.split_off_mut(..rows)
                };
                profile.expect("sized for the outputs")
            }
        };
        G::from_fn(&mut take)
    }
}

impl<P: Process, T: Real> VectorJob<T> for Sweep<'_, '_, P, T> {
    type Output = Result<(), Stop>;

    #[inline(always)]
    fn run<V: Vector<Real = T>>(self, vector: V) -> Result<(), Stop> {
        let (zero, levels) = (Lane::zeros(vector), self.block.levels);
        let places = Places::new(&self);
        let input_rows: usize = self.inputs.present().map(|(_, field)| field.layout().rows()).sum();
        let [unwanted_rows, output_rows] = places.output_rows;
        let tile_columns = tile_columns::<T>(self.block);
        let tile_vectors = tile_columns / Lane::<V>::WIDTH;
        let strip_vectors = tile_vectors / STRIPS;

        let mut scratch = Scratch::take();
        let sizes = [strip_vectors * input_rows, tile_vectors * output_rows, unwanted_rows];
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
                    let inputs = places.inputs(&read[index * input_rows..]);
                    if self.stages.check
                        && let Err(fault) = self.process.check(&inputs, Work::new(work, levels))
                    {
                        return Err(Stop::Refused(strip.columns, Some(fault)));
                    }
                    if self.stages.compute {
                        let wanted = &mut results[(start + index) * output_rows..];
                        let outputs = places.outputs(wanted, unwanted);
                        self.process.run(inputs, outputs, Work::new(work, levels));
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
