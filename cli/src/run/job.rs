//! One process on the columns of some files, a slab at a time.

use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use foehn::{Need, Position, Settings, Variable};

use super::Options;
use super::tracers::{Tracer, Tracers};
use crate::files::dataset::Dataset;
use crate::files::reader::Reader;
use crate::files::slab::{Slab, Slabs};
use crate::files::{Fields, Number, missing};
use crate::process::{Process, is_state};
use crate::vertical::{self, Coefficients};

/// What the library asks for only once it meets land.
const OF_LAND: [&str; 4] = ["t_surface", "q_surface", "z0m", "z0h"];

/// Reading or writing a field holds this many more copies of it, in double precision.
const COPIES: usize = 3;

const MEGABYTE: usize = 1_000_000;

pub struct Job<'a> {
    options: &'a Options,
    dataset: &'a Dataset<'a>,
    pub settings: Settings,
    pub reader: Reader<'a>,
    tracers: Vec<Tracer<'a>>,
    outputs: Vec<&'static Variable>,
    /// With `run.serve_good_columns`: how many columns had a bad value, and what was wrong with the first.
    unserved: (usize, Option<anyhow::Error>),
}

impl<'a> Job<'a> {
    /// The `unread` inputs are left alone. Uncompressed copies of others may go in the `folder`.
    pub fn new(
        options: &'a Options,
        dataset: &'a Dataset<'a>,
        settings: Settings,
        unread: &[&str],
        folder: &Path,
    ) -> Result<Self> {
        let has = |name: &str| !name.starts_with("tracer") && dataset.has(name);
        let mut needs = options.process.needs(&settings, has);
        for (variable, need) in &mut needs {
            if variable.name.starts_with("tracer") || unread.contains(&variable.name) {
                *need = Need::Unused;
            }
        }
        let mut reader = Reader::new(dataset, &needs, options.level_order.map(Into::into))?;
        reader.spool_in(folder);
        let tracers = Tracer::open_all(&options.tracer, dataset, &reader.grid, folder)?;
        let (mut outputs, block) =
            (options.process.outputs(has), reader.block(&reader.grid.whole()));
        outputs.retain(|variable| {
            reader.grid.rows(variable.position) == block.rows(variable.position)
        });
        Ok(Self { options, dataset, settings, reader, tracers, outputs, unserved: (0, None) })
    }

    /// How many values are written for each column.
    pub fn results_per_column(&self) -> usize {
        let grid = &self.reader.grid;
        self.outputs.iter().map(|variable| grid.rows(variable.position)).sum::<usize>()
            + self.tracers.len() * grid.levels()
    }

    /// The largest slabs that fit `--memory`.
    pub fn slabs<T: Number>(&self) -> Result<Slabs> {
        let (grid, megabytes) = (&self.reader.grid, self.options.memory as usize);
        let values = self.reader.values_per_column()
            + self.results_per_column()
            + 2 * self.tracers.len() * grid.levels();
        let bytes = values * size_of::<T>() + COPIES * (grid.levels() + 1) * size_of::<f64>();
        let slabs = grid.slabs(megabytes * MEGABYTE / bytes);
        // Under a cap, asking now gives a message where a later allocation would abort.
        let needed = slabs.get(0).size() * bytes;
        let mut probe = Vec::<u8>::new();
        let is_granted = probe.try_reserve_exact(needed + needed / 4).is_ok();
        std::hint::black_box(&probe);
        ensure!(
            is_granted,
            "the system refuses {} MB of memory; lower --memory",
            needed.div_ceil(MEGABYTE)
        );
        Ok(slabs)
    }

    /// Gives the IFS scheme its level numbers, which are the same for all `slabs`.
    pub fn complete_settings<T: Number>(&mut self, slabs: &Slabs) -> Result<()> {
        let (reader, stops_at_faults) =
            (&mut self.reader, self.settings.get("run.check_values")? == "true");
        if !matches!(self.options.process, Process::Drag | Process::All) {
            return Ok(());
        }
        vertical::complete_grid_levels(&mut self.settings, || {
            if let Some(coefficients) = &reader.coefficients {
                return Ok(Some((coefficients.clone(), true)));
            }
            let order = reader.order;
            let Some(p_half) = reader.source("p_half") else { return Ok(None) };
            let interfaces = p_half.rows();
            let read =
                |index| Ok(p_half.read(&slabs.get(index))?.mapv(|value| T::nearest(value).into()));
            Coefficients::recover(read, slabs.count(), interfaces, order, stops_at_faults).map(Some)
        })
    }

    /// The inputs and the results of a `slab`.
    pub fn step<T: Number>(&mut self, slab: &Slab) -> Result<[Fields<T>; 2]> {
        self.call(slab).map_err(|error| self.explain(error))
    }

    fn call<T: Number>(&mut self, slab: &Slab) -> Result<[Fields<T>; 2]> {
        let (inputs, mut block) =
            (self.reader.read::<T>(slab, &self.settings)?, self.reader.block(slab));
        let mut tracers = Tracers::read(&mut self.tracers, slab, block.levels)?;
        block.tracers = self.tracers.len();
        let mut results =
            Fields::zeros(self.outputs.clone(), block.columns, |position| block.rows(position));
        for field in results.0.iter_mut().filter(|field| is_state(field.variable)) {
            if let Some(given) = inputs.get(&field.name) {
                field.values.assign(given);
            }
        }
        {
            let (([values, fluxes], [mut tendencies, mut applied]), mut others) =
                (tracers.fields(), results.outputs());
            let mut input = |variable: &Variable| match variable.position {
                Position::TracerFull => values,
                Position::Tracer => fluxes,
                _ => inputs.input(variable),
            };
            let mut output = |variable: &Variable| match variable.position {
                Position::TracerFull => std::mem::take(&mut tendencies),
                Position::Tracer => std::mem::take(&mut applied),
                _ => others(variable),
            };
            let Options { process, dt, .. } = *self.options;
            match process.call(&self.settings, block, dt, &mut input, &mut output) {
                Err(foehn::Error::Unserved { columns, first }) => {
                    let first =
                        self.unserved.1.take().unwrap_or_else(|| self.explain((*first).into()));
                    self.unserved = (self.unserved.0 + columns.len(), Some(first));
                }
                outcome => outcome?,
            }
        }
        for field in tracers.into_results(&self.options.tracer, &self.tracers) {
            ensure!(
                results.get(&field.name).is_none(),
                "--tracer: the output already has {}",
                field.name
            );
            results.0.push(field);
        }
        Ok([inputs, results])
    }

    /// What the user must know of the columns that were not served, if there are any.
    pub fn warning(&self) -> Option<String> {
        let (count, first) = (self.unserved.0, self.unserved.1.as_ref()?);
        let all = self.reader.grid.columns();
        Some(format!(
            "{count} of {all} columns were not served: they keep their state, and their other results \
             are zero. The first:\n  {first:#}"
        ))
    }

    /// Adds to a bad value's message where the files hold it, or that they do not.
    fn explain(&self, error: anyhow::Error) -> anyhow::Error {
        let (argument, column) = match error.downcast_ref() {
            Some(&foehn::Error::Value { argument, column, .. }) => (argument, column),
            Some(&foehn::Error::Missing { argument }) => (argument, None),
            _ => return error,
        };
        if let Some((found, column)) = self.dataset.find(argument).zip(column) {
            let place = self.reader.grid.locate(column as usize);
            return anyhow!("{error}\n  in {}, at {place} (counted from 0)", found.describe());
        }
        let is_prescribed = |names: [&str; 2]| {
            names.iter().any(|name| self.dataset.has(&format!("prescribed_{name}")))
        };
        let is_needed = |name: &&str| match *name {
            "t_surface" => !is_prescribed(["flux_theta", "sensible_heat"]),
            "q_surface" => !is_prescribed(["flux_q", "latent_heat"]),
            "z0h" => self.settings.get("surface.roughness_rule").is_ok_and(|rule| rule == "given"),
            _ => true,
        };
        match missing::check(self.dataset, OF_LAND.into_iter().filter(is_needed)) {
            Err(lack) if OF_LAND.contains(&argument) => lack.context("there is land"),
            _ => error,
        }
    }
}
