//! What each recipe computes in a cell, pass by pass.

use std::f64::consts::PI;

use super::EARTH_RADIUS;
use super::fields::{Record, TerrainFields, put};
use super::geometry::cell::{Cell, Placed};
use super::geometry::raster::Raster;
use super::parameters::{Parameters, Recipe};
use super::remarks::Remarks;
use super::sampling::elevation::is_sea;
use super::sampling::lakes::Lakes;
use super::sampling::pixels::{Pixels, Reader};
use super::sampling::smoother::{self, Kernel};
use super::sampling::window::Window;
use super::statistics::moments::{Moments, Slopes};
use super::statistics::ufs::{self, Square};
use super::statistics::{all_axes, four_axes, spectrum};
use crate::column::variable::Group;
use crate::simd::InstructionSet;

/// The deviation for form drag needs pixels of at most this size (m).
pub const FORM_DRAG_SPACING: f64 = 1200.0;

/// The widths (m) of the two smoothers whose difference is the terrain of form drag.
pub const HILLS: [f64; 2] = [2000.0, 20_000.0];

/// The widest spacing (m) at which that terrain is kept: 15″.
const HILL_SPACING: f64 = EARTH_RADIUS * PI / 43_200.0;

/// Statistics need about four pixels by four.
const FEW_PIXELS: usize = 16;

/// One reading of the elevation model.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pass {
    /// Of its own heights.
    Raw,
    /// Of the heights smoothed over 5 km, less a smoothing over some cells.
    Mountains,
    /// Of the scales from 2 to 20 km.
    Hills,
}

/// What a thread keeps from cell to cell.
#[derive(Default)]
pub struct Scratch {
    pixels: Pixels,
    /// The kernels of one width (m), by row.
    kernels: (f64, Vec<(usize, Kernel)>),
}

/// One cell's task.
pub struct Task<'a> {
    pub cell: Cell<'a>,
    pub placed: Placed,
    /// (m)
    pub vegetation_roughness: f64,
    pub window: &'a Window,
    pub lakes: &'a Lakes,
    pub parameters: &'a Parameters,
    pub instructions: InstructionSet,
}

impl Pass {
    /// The fields that this pass gives.
    pub fn fields(self, parameters: &Parameters, raster: &Raster) -> TerrainFields<bool> {
        let recipe = parameters.recipe;
        let (is_ifs, is_raw) = (recipe == Recipe::Ifs, self == Self::Raw);
        TerrainFields::from_fn(&mut |variable| match variable.name {
            "sso_stddev" | "sso_slope" | "sso_anisotropy" | "sso_angle" | "sso_gxx" | "sso_gyy"
            | "sso_gxy" => self == if is_ifs { Self::Mountains } else { Self::Raw },
            "sso_stddev_filtered" if is_ifs => {
                self == Self::Hills && raster.spacing() <= FORM_DRAG_SPACING
            }
            "sso_stddev_filtered" | "launch_height" | "sso_roughness" => {
                is_raw && recipe == Recipe::Gem
            }
            "sso_convexity" | "sso_asymmetry" | "sso_length" => {
                is_raw && matches!(recipe, Recipe::FourDirections | Recipe::AllDirections)
            }
            "sso_asymmetry_x" | "sso_asymmetry_y" | "sso_length_all" => {
                is_raw && recipe == Recipe::AllDirections
            }
            _ => is_raw,
        })
    }

    /// The widest spacing (m) at which this pass keeps its smoothed heights; none if it reads the raster's own.
    pub fn widest_spacing(self, parameters: &Parameters, raster: &Raster) -> Option<f64> {
        match self {
            Self::Mountains if raster.spacing() < 0.9 * parameters.small_scale => {
                Some(parameters.band_spacing)
            }
            Self::Hills => Some(HILL_SPACING),
            _ => None,
        }
    }

    /// How often that spacing is halved for a `cell`, so that enough heights lie along its longer side. It
    /// depends on no other cell, so a mesh may vary in size and a region gives what the globe does.
    pub fn halvings(self, cell: &Placed, raster: &Raster, parameters: &Parameters) -> u8 {
        let Some(mut spacing) = self.widest_spacing(parameters, raster) else { return 0 };
        let wanted = cell.sides[0].max(cell.sides[1]) / parameters.band_samples;
        let pixel = EARTH_RADIUS * raster.longitude.step.min(raster.latitude.step);
        let mut halvings = 0;
        while spacing > wanted && spacing >= 1.99 * pixel {
            (spacing, halvings) = (0.5 * spacing, halvings + 1);
        }
        // Over a much finer model one more costs little, and halves the error of the worst cells.
        halvings + u8::from(halvings > 0 && spacing > 500.0_f64.max(6.0 * pixel))
    }

    /// How many rows beyond its own a cell's statistics read, besides those of its slopes.
    pub fn halo(self, cell: &Placed, raster: &Raster, parameters: &Parameters) -> isize {
        match self {
            Self::Raw if uses_squares(parameters) => {
                (1.51 * cell.size() / raster.spacing()) as isize + 1
            }
            Self::Mountains if parameters.band_cells > 0.0 => {
                smoother::reach(raster, band_width(cell, parameters))
            }
            _ => 0,
        }
    }

    /// Fills a cell's `record`, which starts as zeros.
    pub fn run(self, task: &Task, scratch: &mut Scratch, record: &mut Record) -> Remarks {
        let Task { placed, window, .. } = task;
        let copy = &mut |row, first, run: &mut [f64]| window.copy(row, first, run);
        let mut remarks = match self {
            Self::Raw => task.raw(&mut scratch.pixels, copy, record),
            Self::Mountains => task.mountains(scratch, record),
            Self::Hills => {
                scratch.pixels.gather(placed, &window.raster, false, copy);
                put(record.sso_stddev_filtered, Moments::new(&scratch.pixels.list).stddev);
                Remarks::default()
            }
        };
        let halo = match self {
            Self::Hills => smoother::reach(&window.raster, HILLS[1]),
            _ => self.halo(placed, &window.raster, task.parameters),
        };
        remarks.lacks_margin = halo > 0 && !has_margin(placed, &window.raster, halo);
        remarks
    }
}

fn uses_squares(parameters: &Parameters) -> bool {
    matches!(parameters.recipe, Recipe::FourDirections | Recipe::AllDirections)
        && (parameters.detrend || parameters.ufs_rules)
}

/// nΔ (m), rounded so that the cells of a row agree on it and share their kernels.
fn band_width(cell: &Placed, parameters: &Parameters) -> f64 {
    f64::from((parameters.band_cells * cell.size()) as f32)
}

/// Whether a raster goes on for as far as `rows` of it beyond a cell, or to a pole.
fn has_margin(cell: &Placed, raster: &Raster, rows: isize) -> bool {
    let (patch, margin) = (&cell.patch, rows as f64 * raster.latitude.step);
    let columns = (margin / (raster.longitude.step * cell.centre[1].cos())) as isize;
    let [south, north] = raster
        .latitude
        .edges()
        .map(|edge| edge.abs() > std::f64::consts::FRAC_PI_2 - raster.latitude.step);
    (south || patch.rows.start >= rows)
        && (north || patch.rows.end + rows <= raster.latitude.count as isize)
        && (raster.wraps()
            || patch.columns.start >= columns
                && patch.columns.end.saturating_add(columns) <= raster.longitude.count as isize)
}

impl Task<'_> {
    /// For a pixel whose column may lie beyond the date line.
    fn is_lake(&self, [column, row]: [isize; 2]) -> bool {
        let (row, columns) = (row as usize, self.window.raster.longitude.count as isize);
        !self.lakes.in_row(row).is_empty()
            && self.lakes.contains(row, column.rem_euclid(columns) as usize)
    }

    fn raw(&self, pixels: &mut Pixels, read: Reader, record: &mut Record) -> Remarks {
        let (Self { placed, parameters, .. }, raster) = (self, &self.window.raster);
        pixels.gather(placed, raster, parameters.recipe != Recipe::Ifs, read);
        let (moments, mut areas, mut peak) =
            (Moments::new(&pixels.list), [f64::MIN_POSITIVE, 0.0], 0.0_f64);
        for pixel in &pixels.list {
            let is_water = is_sea(pixel.height) || self.is_lake(pixel.index);
            areas = [areas[0] + pixel.weight, areas[1] + if is_water { 0.0 } else { pixel.weight }];
            peak = peak.max(pixel.height - moments.mean);
        }
        let (land_fraction, count) =
            (areas[1] / areas[0], if pixels.is_borrowed { 0 } else { pixels.list.len() });
        // The rounding of the areas must not decide a cell that is half land.
        let lift = if land_fraction > 0.5 - 1e-12 {
            parameters.envelope_factor * moments.stddev
        } else {
            0.0
        };
        put(record.orography, moments.mean);
        put(record.orography_envelope, moments.mean + lift);
        put(record.land_fraction, land_fraction);
        put(record.coverage, pixels.coverage);
        put(record.pixel_count, count as f64);
        put(record.dx, placed.sides[0]);
        put(record.dy, placed.sides[1]);
        put(record.sso_max, peak);

        let mut remarks = Remarks {
            is_empty: pixels.list.is_empty(),
            is_partial: pixels.coverage < 0.99,
            is_sparse: count < FEW_PIXELS,
            ..Remarks::default()
        };
        match parameters.recipe {
            Recipe::Ifs => {}
            Recipe::Gem => {
                let spacing = spectrum::nominal_spacing(raster);
                remarks.is_unresolved = placed.size() < 2.0 * spacing;
                let scales = [spacing, placed.size().max(2.0 * spacing)];
                let seen = spectrum::Seen {
                    stddev: moments.stddev,
                    slopes: Slopes::new(&pixels.list),
                    land_fraction,
                    scales,
                };
                seen.write(parameters, self.vegetation_roughness, record);
            }
            Recipe::FourDirections | Recipe::AllDirections => {
                self.directions(pixels, moments, read, record)
            }
        }
        remarks
    }

    /// From the cell's raw `pixels`, which have these `moments`.
    fn directions(
        &self,
        pixels: &mut Pixels,
        mut moments: Moments,
        read: Reader,
        record: &mut Record,
    ) {
        let (Self { placed, parameters, instructions, .. }, raster) = (self, &self.window.raster);
        Slopes::new(&pixels.list).write(record);
        let square = Square::new(placed);
        let boxed = parameters.ufs_rules.then(|| square.placed(placed, raster));
        if let Some(boxed) = &boxed {
            pixels.gather(boxed, raster, false, read);
            pixels.list.iter_mut().for_each(|pixel| pixel.weight = 1.0);
        }
        if uses_squares(parameters) {
            square.detrend(&mut pixels.list, raster, read);
            moments = Moments::new(&pixels.list);
        }
        put(record.sso_stddev, moments.stddev);
        match &boxed {
            Some(boxed) => ufs::write(&pixels.list, &boxed.patch, &moments, record),
            None => four_axes::write(pixels, &moments, record),
        }
        if parameters.recipe == Recipe::AllDirections {
            let method = all_axes::Method {
                is_box: boxed.is_some() || matches!(self.cell, Cell::Box { .. }),
                earth_centred: parameters.earth_centred.then_some(raster),
                instructions: *instructions,
            };
            all_axes::write(pixels, &moments, &method, record);
        }
    }

    /// Each cell smooths its own pixels with its own width, so that a mesh may vary in size.
    fn mountains(&self, Scratch { pixels, kernels }: &mut Scratch, record: &mut Record) -> Remarks {
        let (Self { placed, window, .. }, width) =
            (self, band_width(&self.placed, self.parameters));
        if kernels.0 != width {
            *kernels = (width, Vec::new());
        }
        let subtract = &mut |row: usize, first: usize, run: &mut [f64]| {
            if width == 0.0 {
                return window.copy(row, first, run);
            }
            let known = kernels.1.iter().position(|(own, _)| *own == row).unwrap_or_else(|| {
                kernels.1.push((row, Kernel::new(&window.raster, row, width)));
                kernels.1.len() - 1
            });
            kernels.1[known].1.apply(window, [first, 1], run, self.instructions);
            run.iter_mut()
                .zip(&window.row(row).values[first..])
                .for_each(|(value, height)| *value = height - *value);
        };
        pixels.gather(placed, &window.raster, true, subtract);
        put(record.sso_stddev, Moments::new(&pixels.list).stddev);
        Slopes::new(&pixels.list).write(record);
        // The two smoothers then remove the same scales, or the wider one sees a single pixel.
        let finest = self.parameters.small_scale.max(2.0 * window.raster.spacing());
        Remarks {
            is_band_sparse: pixels.list.len() < FEW_PIXELS,
            is_band_empty: width > 0.0 && width <= finest,
            ..Remarks::default()
        }
    }
}
