//! The caller's elevation model, with its sea and its holes sorted out.

use super::lakes::Lakes;
use super::window::{Row, Rows};
use crate::error::{Error, Result};
use crate::terrain::geometry::raster::Raster;
use crate::terrain::parameters::{Parameters, Sea};

/// From the deepest trench to a little over the highest peak (m).
const HEIGHTS: std::ops::RangeInclusive<f64> = -12_000.0..=9000.0;

/// Values that files use for no data without saying so.
const HOLES: [f64; 2] = [-32_768.0, -9999.0];

/// An elevation model. Each pass asks for its rows once, from south to north.
pub trait Elevation {
    /// Where its pixels lie.
    fn raster(&self) -> Raster;

    /// Fills a row of `heights` (m) above sea level, with NaN where there is no data.
    ///
    /// # Errors
    ///
    /// Why the row cannot be read.
    fn heights(&mut self, row: usize, heights: &mut [f64]) -> std::result::Result<(), String>;

    /// Fills a row of the land `mask`, which is at least a half on land. Where it is left NaN,
    /// `terrain.sea` decides. A pass may ask for the mask alone.
    ///
    /// # Errors
    ///
    /// Why the row cannot be read.
    fn land(&mut self, _row: usize, _mask: &mut [f64]) -> std::result::Result<(), String> {
        Ok(())
    }
}

/// The height of the sea. Its sign tells it from land at sea level, and changes no sum.
pub const SEA: f64 = -0.0;

/// Whether a height from [`Ground`] is the sea's.
#[inline]
pub fn is_sea(height: f64) -> bool {
    height.to_bits() == SEA.to_bits()
}

/// Reads a row's `heights` (m), with NaN for every mark of no data, and its `mask`.
pub fn read_row(
    model: &mut dyn Elevation,
    row: usize,
    heights: &mut [f64],
    mask: &mut [f64],
) -> Result<()> {
    let failure = |argument| move |problem| Error::Shape { argument, problem };
    model.heights(row, heights).map_err(failure("height"))?;
    model.land(row, mask).map_err(failure("land_mask"))?;
    let is_wild =
        |&height: &f64| !(HEIGHTS.contains(&height) | height.is_nan() | (height == HOLES[0]));
    if heights.iter().fold(false, |found, height| found | is_wild(height)) {
        let column = heights.iter().position(is_wild).expect("just found");
        let Raster { longitude, latitude, .. } = model.raster();
        let expected = format!(
            "-12000 to 9000 m at longitude {:.4}, latitude {:.4} degrees (is it in feet, a geopotential, \
             or a mark for no data?)",
            longitude.at(column as isize).to_degrees(),
            latitude.at(row as isize).to_degrees()
        );
        return Err(Error::scalar("height", heights[column], expected));
    }
    for height in heights {
        *height = if (*height == HOLES[0]) | (*height == HOLES[1]) { f64::NAN } else { *height };
    }
    Ok(())
}

/// The rows of an elevation model, with the sea at 0 m and each lake at its level.
pub struct Ground<'a> {
    model: &'a mut dyn Elevation,
    lakes: &'a Lakes,
    parameters: &'a Parameters,
    mask: Vec<f64>,
}

impl<'a> Ground<'a> {
    pub fn new(model: &'a mut dyn Elevation, lakes: &'a Lakes, parameters: &'a Parameters) -> Self {
        Self { mask: vec![f64::NAN; model.raster().longitude.count], model, lakes, parameters }
    }

    fn read(&mut self, row: usize, heights: &mut [f64]) -> Result<()> {
        read_row(self.model, row, heights, &mut self.mask)?;
        let [deepest, highest] = match self.parameters.sea {
            Sea::AtOrBelowZero => [f64::MIN, 0.0],
            Sea::Zero => [0.0, 0.0],
            Sea::None => [1.0, 0.0],
        };
        let hole = if self.parameters.no_data_is_sea { SEA } else { f64::NAN };
        for (height, &land) in heights.iter_mut().zip(&self.mask) {
            let is_wet = land.is_nan() & (*height >= deepest) & (*height <= highest);
            let is_raised = *height > 0.0;
            *height = if ((land < 0.5) & !is_raised) | is_wet {
                SEA
            } else if height.is_nan() {
                hole
            } else {
                *height + 0.0
            };
        }
        for (columns, lake) in self.lakes.in_row(row) {
            heights[columns.clone()].iter_mut().for_each(|height| *height = lake.surface(*height));
        }
        Ok(())
    }
}

impl Rows for Ground<'_> {
    fn raster(&self) -> Raster {
        self.model.raster()
    }

    fn fill(&mut self, first: usize, rows: &mut [Row]) -> Result<()> {
        (first..).zip(rows).try_for_each(|(index, row)| self.read(index, &mut row.values))
    }
}
