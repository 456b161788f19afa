//! Takes a recipe over a whole grid, band by band.

use std::collections::BTreeMap;
use std::ops::Range;

use ndarray::Array2;

use super::EARTH_RADIUS;
use super::fields::{Record, TerrainFields};
use super::geometry::cell::{Cells, Placed};
use super::geometry::raster::Raster;
use super::geometry::sphere::Pole;
use super::parameters::Parameters;
use super::recipe::{HILLS, Pass, Scratch, Task};
use super::remarks::Remarks;
use super::sampling::band::Band;
use super::sampling::elevation::{Elevation, Ground};
use super::sampling::lakes::Lakes;
use super::sampling::window::{Rows, Window};
use super::workers::Workers;
use crate::column::variable::{Group, Variable};
use crate::error::{Error, Result};

/// A batch holds the cells that start within this many rows, and at most this many.
const BATCH_ROWS: i32 = 32;
const BATCH_CELLS: usize = 1 << 16;

/// A batch is cut into about this many pieces, for threads to share.
const PIECES: usize = 64;

/// What a recipe found.
#[non_exhaustive]
pub struct Survey {
    /// Each field as (directions or 1, cells); none where the recipe has no such field.
    pub fields: TerrainFields<Option<Array2<f64>>>,
    /// What the user should know about them, a sentence each.
    pub notes: Vec<String>,
}

/// A survey's arguments.
pub struct Surveyor<'a> {
    pub parameters: &'a Parameters,
    pub cells: &'a dyn Cells,
    /// The number that messages give the first cell.
    pub first_number: i64,
    pub workers: Workers<'a>,
}

/// One reading of the elevation model, for the `own` fields of some `cells`.
struct Reading<'a> {
    pass: Pass,
    cells: &'a [u32],
    own: &'a TerrainFields<bool>,
    lakes: &'a Lakes,
}

/// A cell, and the rows that it reads.
struct Visit {
    rows: Range<i32>,
    cell: u32,
}

/// One thread's share of a batch.
struct Piece<'a> {
    visits: &'a [Visit],
    /// Each cell's wanted values, one after another.
    values: Vec<f64>,
    remarks: Vec<Remarks>,
}

fn rows_of(variable: &Variable) -> usize {
    variable.position.directions().unwrap_or(1)
}

/// The fields that a recipe gives from a raster.
pub fn given_fields(parameters: &Parameters, raster: &Raster) -> TerrainFields<bool> {
    let mut given = Pass::Raw.fields(parameters, raster);
    for pass in [Pass::Mountains, Pass::Hills] {
        given.zip(&pass.fields(parameters, raster), |given, &also| *given |= also);
    }
    given
}

impl Surveyor<'_> {
    /// Computes those of the `wanted` fields that the recipe gives. `progress` hears the share that is done.
    pub fn survey(
        &self,
        model: &mut dyn Elevation,
        wanted: &TerrainFields<bool>,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Survey> {
        let (parameters, raster, count) = (self.parameters, model.raster(), self.cells.count());
        self.check(&raster)?;
        let passes: Vec<_> = [Pass::Raw, Pass::Mountains, Pass::Hills]
            .into_iter()
            .filter_map(|pass| {
                let (mut own, mut any) = (pass.fields(parameters, &raster), pass == Pass::Raw);
                own.zip(wanted, |own, &wanted| {
                    *own &= wanted;
                    any |= *own;
                });
                any.then_some((pass, own))
            })
            .collect();

        let (mut fields, mut remarks) =
            (TerrainFields::<Option<Array2<f64>>>::default(), vec![Remarks::default(); count]);
        let lakes = Lakes::find(model)?;
        for (done, (pass, own)) in passes.iter().enumerate() {
            allocate(&mut fields, own, count)?;
            let mut visited = 0;
            for (halvings, cells) in self.by_spacing(*pass, &raster)? {
                let (mut ground, mut band) = (Ground::new(model, &lakes, parameters), None);
                let source: &mut dyn Rows = match pass.widest_spacing(parameters, &raster) {
                    Some(widest) => {
                        let (kept, removed) = match pass {
                            Pass::Hills => (HILLS[0], Some(HILLS[1])),
                            _ => (parameters.small_scale, None),
                        };
                        let spacing = widest / EARTH_RADIUS * 0.5_f64.powi(halvings.into());
                        band.insert(Band::new(&mut ground, kept, removed, spacing, self.workers))
                    }
                    None => &mut ground,
                };
                let report = &mut |more: usize| {
                    visited += more;
                    progress((done as f64 + visited as f64 / count as f64) / passes.len() as f64)
                };
                let reading = Reading { pass: *pass, cells: &cells, own, lakes: &lakes };
                self.read(&reading, source, (&mut fields, &mut remarks), report)?;
            }
            if *pass == Pass::Raw {
                self.refuse(&remarks, &raster)?;
            }
        }
        Ok(Survey { fields, notes: self.notes(&remarks, &raster) })
    }

    fn check(&self, raster: &Raster) -> Result<()> {
        let Parameters { ufs_rules, earth_centred, .. } = *self.parameters;
        if (ufs_rules || earth_centred) && !raster.pole.is_same(Pole::NORTH) {
            let key =
                if ufs_rules { "terrain.ufs_rules" } else { "terrain.earth_centred" }.to_owned();
            return Err(Error::Setting {
                key,
                problem: "needs an elevation model on true longitudes and latitudes".to_owned(),
            });
        }
        if u32::try_from(self.cells.count()).is_err() {
            return Err(Error::Shape {
                argument: "cells",
                problem: "expected at most 4 billion".to_owned(),
            });
        }
        raster.check()
    }

    pub(super) fn place(&self, cell: usize, raster: &Raster) -> Result<Placed> {
        Placed::new(self.cells.cell(cell), raster).map_err(|problem| Error::Shape {
            argument: "cells",
            problem: format!("cell {}: {problem}", self.first_number.saturating_add(cell as i64)),
        })
    }

    /// The cells, by how often a `pass` halves its spacing for them.
    fn by_spacing(&self, pass: Pass, raster: &Raster) -> Result<BTreeMap<u8, Vec<u32>>> {
        let (mut groups, smooths) =
            (BTreeMap::<_, Vec<_>>::new(), pass.widest_spacing(self.parameters, raster).is_some());
        for cell in 0..self.cells.count() {
            let halvings = match smooths {
                true => pass.halvings(&self.place(cell, raster)?, raster, self.parameters),
                false => 0,
            };
            groups.entry(halvings).or_default().push(cell as u32);
        }
        Ok(groups)
    }

    /// The `cells` from south to north.
    fn itinerary(&self, pass: Pass, cells: &[u32], raster: &Raster) -> Result<Vec<Visit>> {
        let mut visits = Vec::with_capacity(cells.len());
        for &cell in cells {
            let placed = self.place(cell as usize, raster)?;
            // A slope reads one more row, which beyond a pole is two back; a tiny cell borrows a pixel.
            let (halo, rows) =
                (pass.halo(&placed, raster, self.parameters) + 2, &placed.patch.rows);
            let [start, end] = [rows.start - halo, rows.end + halo]
                .map(|row| row.clamp(0, raster.latitude.count as isize) as i32);
            visits.push(Visit { rows: start..end, cell });
        }
        visits.sort_unstable_by_key(|visit| (visit.rows.start, visit.cell));
        Ok(visits)
    }

    /// `progress` hears how many more cells are done.
    fn read(
        &self,
        reading: &Reading,
        source: &mut dyn Rows,
        (fields, remarks): (&mut TerrainFields<Option<Array2<f64>>>, &mut [Remarks]),
        progress: &mut dyn FnMut(usize),
    ) -> Result<()> {
        let Reading { pass, cells, own, .. } = *reading;
        let mut window = Window::new(
            source.raster(),
            pass == Pass::Mountains && self.parameters.band_cells > 0.0,
        );
        let visits = self.itinerary(pass, cells, &window.raster)?;
        let mut sizes = TerrainFields::from_fn(&mut rows_of);
        sizes.zip(own, |size, &own| *size *= usize::from(own));
        let mut length = 0;
        sizes.for_each_ref(&mut |_, size| length += size);

        let mut rest = &visits[..];
        while let Some(first) = rest.first() {
            let near =
                rest.partition_point(|visit| visit.rows.start < first.rows.start + BATCH_ROWS);
            let batch = rest.split_off(..near.min(BATCH_CELLS)).expect("within the rest");
            let end = batch.iter().map(|visit| visit.rows.end).max().unwrap_or(0);
            window.slide(first.rows.start as isize..end as isize, source, self.workers)?;

            let pieces = batch.chunks(batch.len().div_ceil(PIECES));
            let mut pieces: Vec<_> = pieces
                .map(|visits| Piece { visits, values: Vec::new(), remarks: Vec::new() })
                .collect();
            self.workers.each(&mut pieces, |_, piece| {
                self.compute(reading, &window, (&sizes, length), piece)
            });
            for piece in &pieces {
                piece.store((&sizes, length), fields, remarks);
            }
            progress(batch.len());
        }
        Ok(())
    }

    /// `sizes` are those of a record's members, and `length` is their sum.
    fn compute(
        &self,
        reading: &Reading,
        window: &Window,
        (sizes, length): (&TerrainFields<usize>, usize),
        piece: &mut Piece,
    ) {
        let mut scratch = Scratch::default();
        piece.values = vec![0.0; length * piece.visits.len()];
        let mut free = &mut piece.values[..];
        for visit in piece.visits {
            let (cell, mut record) = (visit.cell as usize, Record::default());
            record.zip(sizes, |member, &size| {
                *member = free.split_off_mut(..size).expect("sized for the records")
            });
            let task = Task {
                cell: self.cells.cell(cell),
                placed: self.place(cell, &window.raster).expect("placed for the itinerary"),
                vegetation_roughness: self
                    .cells
                    .vegetation_roughness(cell)
                    .unwrap_or(self.parameters.vegetation_roughness),
                window,
                lakes: reading.lakes,
                parameters: self.parameters,
                instructions: self.workers.instructions,
            };
            piece.remarks.push(reading.pass.run(&task, &mut scratch, &mut record));
        }
    }
}

/// Makes room for the `own` fields of `count` cells.
fn allocate(
    fields: &mut TerrainFields<Option<Array2<f64>>>,
    own: &TerrainFields<bool>,
    count: usize,
) -> Result<()> {
    let (mut rows, mut outcome) = (TerrainFields::from_fn(&mut rows_of), Ok(()));
    rows.zip(own, |rows, &own| *rows *= usize::from(own));
    fields.zip(&rows, |field, &rows| {
        let mut values = Vec::new();
        if values.try_reserve_exact(rows * count).is_err() {
            outcome = Err(Error::Resources(format!(
                "out of memory for {rows} values in each of {count} cells"
            )));
        } else if rows > 0 {
            values.resize(rows * count, 0.0);
            *field = Array2::from_shape_vec((rows, count), values).ok();
        }
    });
    outcome
}

impl Piece<'_> {
    fn store(
        &self,
        (sizes, length): (&TerrainFields<usize>, usize),
        fields: &mut TerrainFields<Option<Array2<f64>>>,
        all: &mut [Remarks],
    ) {
        let mut start = 0;
        fields.zip(sizes, |field, &size| {
            for (row, mut values) in
                field.iter_mut().flat_map(|field| field.rows_mut()).take(size).enumerate()
            {
                for (visit, record) in self.visits.iter().zip(self.values.chunks(length)) {
                    values[visit.cell as usize] = record[start + row];
                }
            }
            start += size;
        });
        for (visit, new) in self.visits.iter().zip(&self.remarks) {
            all[visit.cell as usize].join(new);
        }
    }
}
