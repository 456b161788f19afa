//! The variables that `--tracer` names, stacked as the library takes them.

use std::path::Path;

use anyhow::{Result, ensure};
use foehn::{Block, Input, Output, Position, TracerTendencies};
use ndarray::{Array2, Array3, Axis};

use crate::files::dataset::Dataset;
use crate::files::grid::Grid;
use crate::files::slab::Slab;
use crate::files::source::Source;
use crate::files::{Field, Number, missing};

/// A tracer in the files, and its surface flux if they have one.
pub struct Tracer<'a> {
    values: Source<'a>,
    flux: Option<Source<'a>>,
}

impl<'a> Tracer<'a> {
    /// An uncompressed copy may go in the `folder`.
    pub fn open_all(
        names: &[String],
        dataset: &Dataset<'a>,
        grid: &Grid,
        folder: &Path,
    ) -> Result<Vec<Self>> {
        ensure!(
            names.len() <= Block::MOST_TRACERS,
            "--tracer: the limit is {}",
            Block::MOST_TRACERS
        );
        missing::check(dataset, names.iter().map(String::as_str))?;
        let open = |name: &String| {
            let mut values = Source::new(dataset.only(name)?, Position::Full, grid)?;
            values.spool_in(folder);
            let flux = dataset.find(&format!("{name}_flux"));
            Ok(Self {
                values,
                flux: flux.map(|found| Source::new(found, Position::Surface, grid)).transpose()?,
            })
        };
        names.iter().map(open).collect()
    }
}

pub struct Tracers<T> {
    /// (tracers, levels, columns)
    values: Array3<T>,
    tendencies: Array3<T>,
    /// (tracers, columns)
    fluxes: Array2<T>,
    applied_fluxes: Array2<T>,
}

impl<T: Number> Tracers<T> {
    pub fn read(tracers: &mut [Tracer], slab: &Slab, levels: usize) -> Result<Self> {
        let mut values = Array3::default((tracers.len(), levels, slab.size()));
        let mut fluxes = Array2::default((tracers.len(), slab.size()));
        for (index, tracer) in tracers.iter_mut().enumerate() {
            values
                .index_axis_mut(Axis(0), index)
                .assign(&tracer.values.read(slab)?.mapv(T::nearest));
            if let Some(flux) = &mut tracer.flux {
                fluxes.row_mut(index).assign(&flux.read(slab)?.row(0).mapv(T::nearest));
            }
        }
        let (tendencies, applied_fluxes) =
            (Array3::default(values.dim()), Array2::default(fluxes.dim()));
        Ok(Self { values, tendencies, fluxes, applied_fluxes })
    }

    /// The tracers and their fluxes as inputs, and their tendencies and applied fluxes as outputs.
    pub fn fields(&mut self) -> ([Input<'_, T>; 2], [Output<'_, T>; 2]) {
        (
            [self.values.view().into(), self.fluxes.view().into()],
            [self.tendencies.view_mut().into(), self.applied_fluxes.view_mut().into()],
        )
    }

    /// The tendency of each tracer NAME as the field dNAMEdt, and if it has a flux, applied_NAME_flux.
    pub fn into_results(self, names: &[String], tracers: &[Tracer]) -> Vec<Field<T>> {
        let mut fields = Vec::new();
        for (index, (name, tracer)) in names.iter().zip(tracers).enumerate() {
            fields.push(Field {
                name: format!("d{name}dt"),
                variable: TracerTendencies::VARIABLES.tracer_tendencies,
                values: self.tendencies.index_axis(Axis(0), index).to_owned(),
            });
            fields.extend(tracer.flux.is_some().then(|| Field {
                name: format!("applied_{name}_flux"),
                variable: TracerTendencies::VARIABLES.applied_tracer_flux,
                values: self.applied_fluxes.select(Axis(0), &[index]),
            }));
        }
        fields
    }
}
