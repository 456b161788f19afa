//! What a survey tells its user about cells whose statistics are in doubt.

use super::geometry::raster::Raster;
use super::geometry::sphere::Pole;
use super::parameters::Recipe;
use super::recipe::FORM_DRAG_SPACING;
use super::survey::Surveyor;
use crate::error::{Error, Result};

/// What may be wrong with a cell.
#[derive(Clone, Copy, Default)]
pub struct Remarks {
    /// It has no data at all.
    pub is_empty: bool,
    pub is_partial: bool,
    pub is_sparse: bool,
    /// It has too few pixels of the smoothed heights.
    pub is_band_sparse: bool,
    /// No scale lies between those that its band keeps and removes.
    pub is_band_empty: bool,
    /// A smoother or a neighbouring box reaches beyond the raster.
    pub lacks_margin: bool,
    /// It is under two pixels wide, where GEM's spectrum diverges.
    pub is_unresolved: bool,
}

impl Remarks {
    /// Adds those of another pass.
    pub fn join(&mut self, other: &Self) {
        self.is_empty |= other.is_empty;
        self.is_partial |= other.is_partial;
        self.is_sparse |= other.is_sparse;
        self.is_band_sparse |= other.is_band_sparse;
        self.is_band_empty |= other.is_band_empty;
        self.lacks_margin |= other.lacks_margin;
        self.is_unresolved |= other.is_unresolved;
    }
}

impl Surveyor<'_> {
    /// Refuses cells without data, and a grid too fine for GEM's spectrum.
    pub(super) fn refuse(&self, remarks: &[Remarks], raster: &Raster) -> Result<()> {
        let count =
            |holds: fn(&Remarks) -> bool| remarks.iter().filter(|remarks| holds(remarks)).count();
        let empty = if self.parameters.empty_cells_are_sea {
            None
        } else {
            remarks.iter().position(|remarks| remarks.is_empty)
        };
        let problem = if let Some(cell) = empty {
            let [longitude, latitude] = raster
                .pole
                .convert(self.place(cell, raster)?.centre, Pole::NORTH)
                .map(f64::to_degrees);
            format!(
                "{} of {} have no data, the first at longitude {longitude:.3}, latitude {latitude:.3} degrees; \
                 give more of the elevation model, or make them sea with terrain.empty_cells=sea",
                count(|remarks| remarks.is_empty),
                remarks.len()
            )
        } else if 2 * count(|remarks| remarks.is_unresolved) > remarks.len() {
            format!(
                "the gem recipe needs them at least twice as wide as the pixels, which are {:.0} m; \
                 take a finer elevation model or another terrain.recipe",
                raster.spacing()
            )
        } else {
            return Ok(());
        };
        Err(Error::Shape { argument: "cells", problem })
    }

    pub(super) fn notes(&self, remarks: &[Remarks], raster: &Raster) -> Vec<String> {
        type Kind = (fn(&Remarks) -> bool, &'static str);
        let kinds: [Kind; 7] = [
            (|cell| cell.is_empty, "have no data, and are sea"),
            (
                |cell| cell.is_partial && !cell.is_empty,
                "lack data over more than 1 % of their area; see coverage",
            ),
            (
                |cell| cell.is_sparse && !cell.is_empty,
                "have statistics from too few pixels, under 4 by 4; one with none takes the pixel under its centre",
            ),
            (
                |cell| cell.is_band_sparse && !cell.is_sparse,
                "hold too few of the smoothed heights, under 4 by 4; a larger terrain.band_samples keeps more",
            ),
            (
                |cell| cell.is_band_empty && !cell.is_empty,
                "have an empty band: the grid resolves all that terrain.small_scale and the pixels leave, so their \
                 sso_stddev and sso_slope are next to nothing",
            ),
            (
                |cell| cell.lacks_margin,
                "are so near the edge of the elevation model that their smoothing is one-sided; a wider model mends it",
            ),
            (
                |cell| cell.is_unresolved,
                "are under two pixels wide, and their spectrum is taken as if they were two",
            ),
        ];
        let counted = kinds
            .into_iter()
            .map(|(holds, text)| (remarks.iter().filter(|cell| holds(cell)).count(), text));
        let mut notes: Vec<_> = counted
            .filter(|&(count, _)| count > 0)
            .map(|(count, text)| format!("{count} of {} cells {text}", remarks.len()))
            .collect();
        if self.parameters.recipe == Recipe::Ifs && raster.spacing() > FORM_DRAG_SPACING {
            notes.push(format!(
                "there is no sso_stddev_filtered: form drag needs pixels of about 1 km or less, and these are {:.1} km; \
                 run without it by drag.form_drag=off",
                raster.spacing() / 1000.0
            ));
        }
        notes
    }
}
