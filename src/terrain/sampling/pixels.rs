//! The pixels of one cell, with their places and slopes in the cell's own axes.

use std::f64::consts::FRAC_PI_2;

use crate::terrain::EARTH_RADIUS;
use crate::terrain::geometry::cell::{Outline, Placed};
use crate::terrain::geometry::raster::{Patch, Raster};
use crate::terrain::geometry::sphere::Point;

/// Pixel centres are moved by this (rad) to the east, and by 0.7 of it away from the south pole, before
/// they are tested against an outline. One that lies on an edge then belongs to just one side.
const NUDGE: f64 = 1e-9;

/// A pixel that has data.
#[derive(Clone, Copy)]
pub struct Pixel {
    /// Its area on the unit sphere.
    pub weight: f64,
    /// (m)
    pub height: f64,
    /// From the cell's centre, along its x and y axes (m).
    pub offset: [f64; 2],
    /// The same in cell widths, from −½ to ½ in a box.
    pub share: [f64; 2],
    /// Along those axes; NaN if a neighbour has no data.
    pub slope: [f64; 2],
    /// Its column and row.
    pub index: [isize; 2],
}

/// What fills a run of a raster's row, given the row and the first column.
pub type Reader<'a> = &'a mut dyn FnMut(usize, usize, &mut [f64]);

/// A cell's pixels. One of these serves cell after cell.
#[derive(Default)]
pub struct Pixels {
    pub list: Vec<Pixel>,
    /// The place (rad) that offsets are measured from, and the sides X and Y (m). For a box of the
    /// raster's own coordinates they are those of its pixels together, which are symmetric about it.
    pub centre: [f64; 2],
    pub sides: [f64; 2],
    /// A pixel's size in cell widths.
    pub grain: [f64; 2],
    /// The share of the cell that has data.
    pub coverage: f64,
    /// Whether the cell holds no pixel's centre, so that the list has the pixel under its own.
    pub is_borrowed: bool,
    /// The area of the cell's pixels, with data or without, and their number.
    extent: (f64, usize),
    /// The row below, the row itself and the row above.
    lines: [Vec<f64>; 3],
    /// The sine and cosine of each column's longitude.
    meridians: Vec<(f64, f64)>,
}

/// Near a pole a zonal difference spans this many columns each way, to stay about one row long.
fn zonal_span(raster: &Raster, row: isize) -> usize {
    let ratio =
        raster.latitude.step / (raster.longitude.step * raster.latitude.at(row).cos().abs());
    ((ratio + 1e-6) as usize).min(raster.longitude.count / 4).max(1)
}

impl Pixels {
    /// Finds those of a `cell`, and their slopes too if `sloped`.
    pub fn gather(&mut self, cell: &Placed, raster: &Raster, sloped: bool, read: Reader) {
        let Patch { rows, columns } = &cell.patch;
        let (longitude, latitude) = (raster.longitude, raster.latitude);
        (self.centre, self.sides) = (cell.centre, cell.sides);
        let pixel =
            [longitude.step * cell.centre[1].cos(), latitude.step].map(|side| side * EARTH_RADIUS);
        self.grain = [0, 1].map(|axis| (pixel[axis] / cell.sides[axis]).clamp(1e-9, 1.0));
        let is_aligned = matches!(cell.outline, Outline::Aligned);
        if is_aligned && !rows.is_empty() && !columns.is_empty() {
            self.centre = [
                0.5 * (longitude.at(columns.start) + longitude.at(columns.end - 1)),
                0.5 * (latitude.at(rows.start) + latitude.at(rows.end - 1)),
            ];
            self.grain = [1.0 / columns.len() as f64, 1.0 / rows.len() as f64];
            self.sides = [
                longitude.step * self.centre[1].cos() / self.grain[0],
                latitude.step / self.grain[1],
            ]
            .map(|side| side * EARTH_RADIUS);
        }

        let inside = raster.clip(&cell.patch);
        self.collect(cell, raster, &inside, false, sloped, read);
        let found: f64 = self.list.iter().map(|pixel| pixel.weight).sum();
        let is_cut = inside.rows != *rows || inside.columns != *columns;
        let beyond = if is_cut { cell.area / EARTH_RADIUS.powi(2) } else { 0.0 };
        self.coverage = if self.list.len() == self.extent.1 && !is_cut {
            1.0
        } else {
            found / self.extent.0.max(beyond)
        };
        self.is_borrowed = self.extent.1 == 0;
        if self.is_borrowed {
            self.collect(
                cell,
                raster,
                &raster.clip(&raster.patch_under(cell.centre)),
                true,
                sloped,
                read,
            );
            self.coverage = self.list.len() as f64;
        }
    }

    /// Lists the pixels of a `patch` of the raster that are in the cell, or `all` of them.
    fn collect(
        &mut self,
        cell: &Placed,
        raster: &Raster,
        patch: &Patch,
        all: bool,
        sloped: bool,
        read: Reader,
    ) {
        let (is_aligned, width) = (matches!(cell.outline, Outline::Aligned), patch.columns.len());
        self.list.clear();
        self.meridians.clear();
        self.extent = (0.0, 0);
        if !is_aligned {
            self.meridians.extend(
                patch.columns.clone().map(|column| (raster.longitude.at(column) + NUDGE).sin_cos()),
            );
        }
        let (mut margins, neighbours) = ([0; 3], isize::from(sloped));
        let middle = [&cell.patch.columns, &cell.patch.rows]
            .map(|range| 0.5 * (range.start + range.end - 1) as f64);
        if width > 0 && !patch.rows.is_empty() {
            for next in patch.rows.start - neighbours..patch.rows.end + neighbours {
                self.lines.rotate_left(1);
                margins.rotate_left(1);
                margins[2] =
                    if sloped && patch.rows.contains(&next) { zonal_span(raster, next) } else { 0 };
                self.lines[2].resize(width + 2 * margins[2], 0.0);
                raster.line(
                    (next, patch.columns.start - margins[2] as isize),
                    &mut self.lines[2],
                    &mut *read,
                );
                let (row, own) = (next - neighbours, 2 - neighbours as usize);
                if row < patch.rows.start {
                    continue;
                }

                let (latitude, weight, span) =
                    (raster.latitude.at(row), raster.pixel_area(row), margins[own]);
                let spacing = [raster.longitude.step * latitude.cos(), raster.latitude.step]
                    .map(|side| side * EARTH_RADIUS);
                let has_slopes = sloped && latitude.abs() < FRAC_PI_2 - 0.1 * raster.latitude.step;
                let per_run = [0.5 / (span as f64 * spacing[0]), 0.5 / spacing[1]];
                let parallel = (latitude + 0.7 * NUDGE).min(FRAC_PI_2 - NUDGE).sin_cos();
                let ([below, _, above], line) = (&self.lines, &self.lines[own]);
                for (at, column) in patch.columns.clone().enumerate() {
                    let axes = (!is_aligned).then(|| Point::axes(self.meridians[at], parallel));
                    if !all && axes.is_some_and(|axes| !cell.outline.contains(axes[2])) {
                        continue;
                    }
                    self.extent = (self.extent.0 + weight, self.extent.1 + 1);
                    let height = line[at + span];
                    if height.is_nan() {
                        continue;
                    }
                    let mut slope = [f64::NAN; 2];
                    if has_slopes {
                        let rises = [
                            line[at + 2 * span] - line[at],
                            above[at + margins[2]] - below[at + margins[0]],
                        ];
                        slope = [rises[0] * per_run[0], rises[1] * per_run[1]];
                    }
                    let (offset, share) = if let Some([east, north, up]) = axes {
                        let uphill = east * slope[0] + north * slope[1];
                        slope = [uphill.dot(cell.axes[0]), uphill.dot(cell.axes[1])];
                        let offset = [
                            up.dot(cell.axes[0]) * EARTH_RADIUS,
                            up.dot(cell.axes[1]) * EARTH_RADIUS,
                        ];
                        (offset, [offset[0] / cell.sides[0], offset[1] / cell.sides[1]])
                    } else {
                        let steps = [column as f64 - middle[0], row as f64 - middle[1]];
                        (
                            [steps[0] * spacing[0], steps[1] * spacing[1]],
                            [steps[0] * self.grain[0], steps[1] * self.grain[1]],
                        )
                    };
                    self.list.push(Pixel {
                        weight,
                        height,
                        offset,
                        share,
                        slope,
                        index: [column, row],
                    });
                }
            }
        }
    }
}
