//! Which of a land mask's waters are lakes, and their levels.
//!
//! A mask says where water is, but not how high. Under it an elevation model may hold the surface, the bed
//! or nothing. So each connected body of water is judged as a whole, by its own heights and by its shore.

use std::ops::Range;

use super::elevation::{Elevation, SEA, is_sea, read_row};
use crate::error::Result;

/// An enclosed water whose bed lies under sea level, and whose shore lies between these heights (m), is
/// taken for a part of the sea that the mask has cut off.
const COASTAL: Range<f64> = -10.0..50.0;

/// The masked waters that are not all at sea level, as runs of pixels, row by row.
#[derive(Default)]
pub struct Lakes {
    rows: Vec<Vec<(Range<usize>, Lake)>>,
}

/// How high one of them stands. A pixel over sea level never sinks: it may be a river's, or a shore that
/// the mask fits badly.
#[derive(Clone, Copy)]
pub struct Lake {
    /// That of its surface (m).
    level: f64,
    /// Whether the model holds its bed.
    has_bed: bool,
}

impl Lake {
    /// The surface (m) over a pixel whose `height` (m) is the sea's unless it lies above that.
    pub fn surface(self, height: f64) -> f64 {
        if is_sea(height) || self.has_bed && height < self.level { self.level } else { height }
    }
}

/// What is known of one body of water.
#[derive(Default)]
struct Body {
    pixels: usize,
    /// Those that have a height above sea level.
    raised: usize,
    /// The only height (m) that most pixels can share, and its lead over the others (Boyer and Moore 1991).
    commonest: (f64, usize),
    /// The heights (m) of the land beside it.
    shore: Vec<f32>,
    /// Whether it goes on beyond the model.
    is_open: bool,
}

impl Body {
    fn vote(&mut self, (height, votes): (f64, usize)) {
        let (leader, lead) = self.commonest;
        self.commonest = match height == leader {
            true => (leader, lead + votes),
            false if votes > lead => (height, votes - lead),
            false => (leader, lead - votes),
        };
    }

    fn note_shore(&mut self, height: f64) {
        self.shore.extend(Some(height as f32).filter(|height| !height.is_nan()));
    }

    fn absorb(&mut self, mut other: Self) {
        if other.shore.len() > self.shore.len() {
            std::mem::swap(&mut self.shore, &mut other.shore);
        }
        self.shore.append(&mut other.shore);
        self.vote(other.commonest);
        self.pixels += other.pixels;
        self.raised += other.raised;
        self.is_open |= other.is_open;
    }

    /// None for a sea with nothing over sea level.
    fn lake(&mut self) -> Option<Lake> {
        // Water stands at its lowest shore. The lower quartile is proof against a mask that fits badly.
        let quartile = self.shore.len() / 4;
        let shore = (!self.shore.is_empty())
            .then(|| f64::from(*self.shore.select_nth_unstable_by(quartile, f32::total_cmp).1));
        let (commonest, lead) = self.commonest;
        // Beyond the model it may join the sea.
        let is_sunken = !self.is_open && shore.is_some_and(|shore| shore < COASTAL.start);
        let is_level = 2 * lead > self.pixels && !commonest.is_nan();
        if is_level && (commonest > 0.0 || commonest < 0.0 && is_sunken) {
            return Some(Lake { level: commonest, has_bed: false });
        }
        let is_raised = 2 * self.raised > self.pixels;
        match shore.filter(|shore| is_raised || !(self.is_open || COASTAL.contains(shore))) {
            // A river has more shore than water, and no one level.
            Some(level) => Some(Lake { level, has_bed: self.pixels > self.shore.len() }),
            None => (self.raised > 0).then_some(Lake { level: SEA, has_bed: false }),
        }
    }
}

/// The runs of water so far, and the bodies that they form.
#[derive(Default)]
struct Waters {
    /// Each run's columns and body, row by row.
    rows: Vec<Vec<(Range<usize>, usize)>>,
    /// The body that each has joined, or itself.
    parents: Vec<usize>,
    bodies: Vec<Body>,
}

impl Waters {
    fn root(&mut self, mut body: usize) -> usize {
        while self.parents[body] != body {
            self.parents[body] = self.parents[self.parents[body]];
            body = self.parents[body];
        }
        body
    }

    fn join(&mut self, one: usize, other: usize) {
        let (one, other) = (self.root(one), self.root(other));
        if one != other {
            let absorbed = std::mem::take(&mut self.bodies[other]);
            self.bodies[one].absorb(absorbed);
            self.parents[other] = one;
        }
    }

    /// Adds the `row` north of the one `before`, which is absent at first.
    fn add(&mut self, row: &Line, before: Option<&Line>, wraps: bool, is_last: bool) {
        let (columns, earlier) = (row.heights.len(), self.rows.last().cloned().unwrap_or_default());
        for (run, body) in &earlier {
            let body = self.root(*body);
            run.clone().for_each(|column| self.bodies[body].note_shore(row.land(column)));
        }
        let (mut runs, mut start, mut touching) = (Vec::new(), 0, &earlier[..]);
        for stretch in row.mask.chunk_by(|one, other| (*one < 0.5) == (*other < 0.5)) {
            let run = start..start + stretch.len();
            start = run.end;
            if stretch[0] >= 0.5 || stretch[0].is_nan() {
                continue;
            }
            let is_at_side = !wraps && (run.start == 0 || run.end == columns);
            let is_open = is_at_side || is_last || before.is_none();
            let mut body = Body { pixels: run.len(), is_open, ..Body::default() };
            for column in run.clone() {
                body.vote((row.heights[column], 1));
                body.raised += usize::from(row.heights[column] > 0.0);
                body.note_shore(before.map_or(f64::NAN, |before| before.land(column)));
            }
            body.note_shore(run.start.checked_sub(1).map_or(f64::NAN, |west| row.land(west)));
            body.note_shore(if run.end < columns { row.land(run.end) } else { f64::NAN });

            let own = self.bodies.len();
            self.bodies.push(body);
            self.parents.push(own);
            // A corner is enough to join two waters.
            touching = &touching[touching.partition_point(|(other, _)| other.end < run.start)..];
            for (_, other) in touching.iter().take_while(|(other, _)| other.start <= run.end) {
                self.join(*other, own);
            }
            runs.push((run, own));
        }
        if let (true, [(west, one), .., (east, other)]) = (wraps, &runs[..])
            && west.start == 0
            && east.end == columns
        {
            self.join(*one, *other);
        }
        self.rows.push(runs);
    }
}

/// One row of the model: heights (m) with NaN for no data, and the mask.
struct Line {
    heights: Vec<f64>,
    mask: Vec<f64>,
}

impl Line {
    /// The height (m) of a pixel, or NaN if it is water.
    fn land(&self, column: usize) -> f64 {
        if self.mask[column] < 0.5 { f64::NAN } else { self.heights[column] }
    }
}

impl Lakes {
    /// Reads the `model` once, if its mask has any water.
    pub fn find(model: &mut dyn Elevation) -> Result<Self> {
        let raster = model.raster();
        let (columns, rows) = (raster.longitude.count, raster.latitude.count);
        let [mut row, mut before] =
            [(); 2].map(|()| Line { heights: vec![0.0; columns], mask: vec![f64::NAN; columns] });
        if !has_water(model, &mut row.mask) {
            return Ok(Self::default());
        }
        let mut waters = Waters::default();
        for index in 0..rows {
            read_row(model, index, &mut row.heights, &mut row.mask)?;
            waters.add(&row, (index > 0).then_some(&before), raster.wraps(), index + 1 == rows);
            std::mem::swap(&mut row, &mut before);
        }
        let lakes: Vec<_> = waters.bodies.iter_mut().map(Body::lake).collect();
        let rows = std::mem::take(&mut waters.rows);
        let mut lake = |(run, body)| Some((run, lakes[waters.root(body)]?));
        Ok(Self {
            rows: rows
                .into_iter()
                .map(|row| row.into_iter().filter_map(&mut lake).collect())
                .collect(),
        })
    }

    /// The lakes of a `row`, each with its columns.
    pub fn in_row(&self, row: usize) -> &[(Range<usize>, Lake)] {
        self.rows.get(row).map_or(&[], Vec::as_slice)
    }

    /// Whether a pixel is a lake's.
    pub fn contains(&self, row: usize, column: usize) -> bool {
        let runs = self.in_row(row);
        runs.get(runs.partition_point(|(run, _)| run.end <= column))
            .is_some_and(|(run, _)| run.start <= column)
    }
}

/// Whether any row of the mask has water, or cannot be read; the full reading then says why.
fn has_water(model: &mut dyn Elevation, mask: &mut [f64]) -> bool {
    (0..model.raster().latitude.count)
        .any(|row| model.land(row, mask).is_err() || mask.iter().any(|&land| land < 0.5))
}
