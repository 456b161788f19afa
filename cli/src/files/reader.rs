//! The inputs of a call, read from files a slab of columns at a time.

use std::path::Path;

use anyhow::{Result, ensure};
use foehn::{Block, HybridState, LevelOrder, Need, Position, Settings, Terrain, Variable};
use ndarray::{Axis, Slice};

use super::agreement::{self, Places};
use super::dataset::Dataset;
use super::grid::Grid;
use super::hybrid::{self, Hybrid, LEVELS};
use super::slab::Slab;
use super::source::{Source, lowest};
use super::{Field, Fields, Number, levels, missing, names};
use crate::vertical::Coefficients;

/// The variables for which the lowest level of a profile will do.
const PROFILES: [&str; 11] = [
    "u",
    "v",
    "t",
    "q",
    "z_full",
    "p_full",
    "z_scalar",
    "p_scalar",
    "t_potential",
    "p_surface",
    "q_surface",
];

pub struct Reader<'a> {
    pub grid: Grid,
    pub order: LevelOrder,
    /// Those of the files' hybrid coordinate, if that gives pressures or heights.
    pub coefficients: Option<Coefficients>,
    /// What the call gets.
    wanted: Vec<&'static Variable>,
    /// What is read: for the call, or in order to derive the rest.
    sources: Vec<(&'static Variable, Source<'a>)>,
    /// The ground's height, and the heights above the sea from which it is taken.
    orography: Option<(Source<'a>, Vec<&'static str>)>,
    places: Places<'a>,
}

/// The hybrid coordinate, if the call `needs` pressures or heights that the files lack.
fn coordinate(
    dataset: &Dataset,
    needs: &[(&'static Variable, Need)],
    order: Option<LevelOrder>,
) -> Result<Option<Hybrid>> {
    let lacks = |kind: Need| {
        needs.iter().any(|&(variable, need)| {
            need == kind && LEVELS.contains(&variable.name) && !dataset.has(variable.name)
        })
    };
    if lacks(Need::Required) {
        Hybrid::find(dataset, order)
    } else if lacks(Need::Optional) && !dataset.states("z_full") && !dataset.has("p_full") {
        // The surface layer could do with a geopotential alone, but does better with the pressure too.
        Ok(Hybrid::find(dataset, order).unwrap_or_default())
    } else {
        Ok(None)
    }
}

/// The source of one of `ours`, which the files have under this `name`.
fn source<'a>(
    dataset: &Dataset<'a>,
    ours: &Variable,
    name: &str,
    grid: &Grid,
    order: LevelOrder,
) -> Result<Source<'a>> {
    let found = dataset.only(name)?;
    let stored = grid.position(&found.dimensions());
    let only_level = (ours.position == Position::Surface
        && ["orography", "p_surface"].contains(&name))
    .then(|| names::only_level(found.file, &found.variable))
    .flatten();
    // Of a profile the surface layer takes the lowest row; of interfaces, bases are all but the top.
    let (position, rows) = match (ours.position, stored, only_level) {
        (_, Position::Full, Some(level)) => (stored, level..level + 1),
        (Position::Surface, ..) if PROFILES.contains(&ours.name) => {
            (stored, lowest(1, grid.rows(stored), order))
        }
        (Position::Base, Position::Half, _) => {
            (stored, lowest(grid.levels(), grid.rows(stored), order))
        }
        (position, ..) => (position, 0..grid.rows(position)),
    };
    Ok(Source::of(ours, found, position, grid)?.keep(rows, grid))
}

impl<'a> Reader<'a> {
    /// Finds what a call `needs`. The user may have `given` the level order.
    pub fn new(
        dataset: &Dataset<'a>,
        needs: &[(&'static Variable, Need)],
        given: Option<LevelOrder>,
    ) -> Result<Self> {
        missing::check_renames(dataset, needs)?;
        let hybrid = coordinate(dataset, needs, given)?;
        // Heights that are part the file's and part derived would not nest.
        let has_heights = dataset.states("z_full")
            || dataset.states("z_half")
                && !needs
                    .iter()
                    .any(|&(variable, need)| variable.name == "z_full" && need == Need::Required);
        let is_hybrid = hybrid.is_some();
        let is_derived = |name: &str| {
            is_hybrid
                && LEVELS.contains(&name)
                && !dataset.states(name)
                && !(has_heights && name.starts_with('z'))
        };
        let is_wanted = |&&(variable, need): &&(&Variable, Need)| {
            need == Need::Required
                || need == Need::Optional
                    && (is_derived(variable.name) || dataset.has(variable.name))
        };
        let wanted: Vec<_> =
            needs.iter().filter(is_wanted).map(|&(variable, _)| variable).collect();

        let mut read = Vec::new();
        if is_hybrid {
            let HybridState { p_surface, t, q, .. } = HybridState::VARIABLES;
            read.extend([p_surface, t].into_iter().chain(dataset.has("q").then_some(q)));
        }
        for &variable in wanted.iter().filter(|variable| !is_derived(variable.name)) {
            read.extend(
                read.iter()
                    .all(|other: &&Variable| other.name != variable.name)
                    .then_some(variable),
            );
        }
        let name_of = |variable: &Variable| match variable.name {
            "p_surface" if !dataset.has("p_surface") && dataset.has("p_half") => "p_half",
            name => name,
        };
        missing::check(dataset, read.iter().map(|variable| name_of(variable)))?;

        let (grid, order, coefficients) = match hybrid {
            Some(Hybrid { grid, order, coefficients, note }) => {
                note.inspect(|note| eprintln!("foehn: note: {note}"));
                (grid, order, Some(coefficients))
            }
            None => {
                levels::find(dataset).map(|(grid, order)| (grid, given.unwrap_or(order), None))?
            }
        };
        agreement::check_axes(dataset, &grid)?;
        let open = |variable: &'static Variable| {
            Ok((variable, source(dataset, variable, name_of(variable), &grid, order)?))
        };
        let sources = read.into_iter().map(open).collect::<Result<Vec<_>>>()?;
        let places = Places::new(dataset, &grid);
        let mut reader =
            Self { grid, order, coefficients, wanted, sources, orography: None, places };
        reader.find_ground(dataset)?;
        if given.is_none() {
            reader.check_upright()?;
        }
        Ok(reader)
    }

    /// Finds the orography, if some heights are above the sea.
    fn find_ground(&mut self, dataset: &Dataset<'a>) -> Result<()> {
        let mut heights = Vec::new();
        for (ours, Source { found, .. }) in
            self.sources.iter().filter(|(ours, _)| ["z_full", "z_half"].contains(&ours.name))
        {
            let (name, is_metres) =
                (found.variable.name(), !names::is_geopotential(&found.variable));
            if name == ours.name || !names::is_above_sea(&found.variable) {
                continue;
            }
            if dataset.has("orography") {
                heights.push(ours.name);
            } else {
                let other = format!(
                    ", or take these heights as above the ground with --var {}={name}",
                    ours.name
                );
                ensure!(
                    is_metres && dataset.states(ours.name),
                    "{} is measured from the sea, and no input file has orography; name it with --var orography=NAME{}",
                    found.describe(),
                    if is_metres { &other } else { "" }
                );
            }
        }
        if !heights.is_empty() {
            let ground =
                source(dataset, Terrain::VARIABLES.orography, "orography", &self.grid, self.order)?;
            self.orography = Some((ground, heights));
        }
        Ok(())
    }

    /// Derived pressures are in order whichever way up the air is, so only its humidity can show a mistake.
    fn check_upright(&mut self) -> Result<()> {
        let is_deep = self.coefficients.as_ref().is_some_and(|found| found.top_pressure() < 3e4);
        let (sample, order) = (self.grid.slabs(levels::SAMPLE_COLUMNS).get(0), self.order);
        let Some(humidity) = self.source("q").filter(|_| is_deep) else { return Ok(()) };
        let totals = humidity.read(&sample)?.sum_axis(Axis(1));
        let (first, last) = (totals[0], totals[totals.len() - 1]);
        let (top, ground, [taken, other]) = match order {
            LevelOrder::TopFirst => (first, last, ["top-first", "bottom-first"]),
            LevelOrder::BottomFirst => (last, first, ["bottom-first", "top-first"]),
        };
        let is_inverted = top > 10.0 * ground.abs();
        ensure!(
            !is_inverted,
            "{}: the coordinate says {taken}, but then the top is far moister than the ground; give --level-order {other}, or {taken} if that is so",
            humidity.found.describe()
        );
        Ok(())
    }

    /// The source of one of our variables, if it is read from a file.
    pub fn source(&mut self, name: &str) -> Option<&mut Source<'a>> {
        self.sources
            .iter_mut()
            .find(|(variable, _)| variable.name == name)
            .map(|(_, source)| source)
    }

    /// Allows uncompressed copies in a `folder`.
    pub fn spool_in(&mut self, folder: &Path) {
        self.sources.iter_mut().for_each(|(_, source)| source.spool_in(folder));
    }

    /// How many values a column has while it is read.
    pub fn values_per_column(&self) -> usize {
        let derived =
            if self.coefficients.is_some() { LEVELS.len() * (self.grid.levels() + 1) } else { 0 };
        derived + self.sources.iter().map(|(_, source)| source.rows()).sum::<usize>()
    }

    /// A slab as the library takes it; its messages count the columns of the whole file.
    pub fn block(&self, slab: &Slab) -> Block {
        let mut block = Block::new(slab.size(), self.grid.levels(), self.order);
        block.first_column = slab.first as i64;
        block
    }

    pub fn read<T: Number>(&mut self, slab: &Slab, settings: &Settings) -> Result<Fields<T>> {
        self.places.check(slab, &self.grid)?;
        let mut fields = Fields(Vec::new());
        for (variable, source) in &mut self.sources {
            let mut values = source.read(slab)?;
            if let Some((ground, _)) =
                self.orography.as_mut().filter(|(_, heights)| heights.contains(&variable.name))
            {
                values -= &ground.read(slab)?;
            }
            fields.0.push(Field::new(variable, values.mapv(T::nearest)));
        }
        if let Some(coefficients) = &self.coefficients {
            let mut derived = hybrid::levels(settings, self.block(slab), coefficients, &fields)?;
            derived.0.retain(|field| fields.get(&field.name).is_none());
            fields.0.extend(derived.0);
        }
        fields.0.retain_mut(|field| {
            let Some(&variable) = self.wanted.iter().find(|variable| variable.name == field.name)
            else {
                return false;
            };
            if variable.position == Position::Surface {
                let rows = lowest(1, field.values.nrows(), self.order);
                field.values.slice_axis_inplace(Axis(0), Slice::from(rows));
            }
            field.variable = variable;
            true
        });
        Ok(fields)
    }
}

/// Reads the whole of every variable that a call `needs` and some small files have.
pub fn read_whole<T: Number>(
    dataset: &Dataset,
    needs: &[(&'static Variable, Need)],
) -> Result<Fields<T>> {
    let mut reader = Reader::new(dataset, needs, None)?;
    reader.read(&reader.grid.whole(), &Settings::default())
}
