//! The terrain calls on arrays in memory, which C and Fortran have too.

use ndarray::Array2;

use super::workers;
use crate::column::block::{Block, LevelOrder};
use crate::column::field::{Input, Output};
use crate::column::variable::{Group, Variable, groups};
use crate::error::{Error, Result};
use crate::physics::Precision;
use crate::physics::arguments::{Outputs, check_distinct, check_extents};
use crate::physics::settings::Settings;
use crate::terrain::fields::{Boxes, Dem, Filtered, TerrainFields};
use crate::terrain::filter;
use crate::terrain::geometry::cell::{Cell, Cells};
use crate::terrain::geometry::raster::{Axis, Raster};
use crate::terrain::geometry::sphere::Pole;
use crate::terrain::sampling::band::Band;
use crate::terrain::sampling::elevation::{Elevation, Ground};
use crate::terrain::sampling::lakes::Lakes;
use crate::terrain::sampling::window::Window;
use crate::terrain::survey::{Surveyor, given_fields};

groups! {
    /// What [`terrain_statistics`] reads. Only `land_mask` and `z0m_vegetation` are optional.
    TerrainInputs {
        /// The elevation model, whose shape is its own.
        dem: Dem,
        /// The cells, which the block's columns count.
        cells: Boxes,
    }
}

/// The vegetation's roughness length (m) counts as within these; hosts have 0 where there is none.
const SMOOTHEST: f64 = 1e-6;
const ROUGHEST: f64 = 100.0;

fn require<T: Precision>(
    variable: &'static Variable,
    field: &Input<T>,
    block: &Block,
) -> Result<()> {
    if !field.is_present() {
        return Err(Error::Missing { argument: variable.name });
    }
    check_extents(variable, field.layout(), block)
}

/// An elevation model in the caller's arrays, in either order along each axis.
struct InMemory<'a, T> {
    dem: Dem<Input<'a, T>>,
    raster: Raster,
    /// Whether the longitudes fall, and whether the latitudes do.
    falls: [bool; 2],
}

impl<'a, T: Precision> InMemory<'a, T> {
    fn new(dem: Dem<Input<'a, T>>) -> Result<Self> {
        let (names, layout) = (Dem::VARIABLES, dem.height.layout());
        let shape = |columns| Block::new(columns, layout.levels, LevelOrder::TopFirst);
        require(names.height, &dem.height, &shape(layout.columns))?;
        if dem.land_mask.is_present() {
            require(names.land_mask, &dem.land_mask, &shape(layout.columns))?;
        }
        let axis = |variable: &'static Variable, field: Input<T>, count| {
            require(variable, &field, &shape(count))?;
            Axis::through(
                variable.name,
                &(0..count).map(|index| field.get(index, 0, 0).into()).collect::<Vec<_>>(),
            )
        };
        let (longitude, east_first) =
            axis(names.pixel_longitude, dem.pixel_longitude, layout.columns)?;
        let (latitude, north_first) =
            axis(names.pixel_latitude, dem.pixel_latitude, layout.levels)?;
        let mut raster = Raster { longitude, latitude, pole: Pole::NORTH };
        let shorter =
            Raster { longitude: Axis { count: longitude.count - 1, ..longitude }, ..raster };
        if shorter.wraps()
            && longitude.step * (longitude.count as f64 - 1.5) < std::f64::consts::TAU
        {
            raster = shorter;
        }
        raster.check().map(|()| Self { dem, raster, falls: [east_first, north_first] })
    }

    /// The caller's column and level for a column and row of the raster, or the reverse.
    fn flipped(&self, [column, row]: [usize; 2]) -> [usize; 2] {
        let layout = self.dem.height.layout();
        [
            if self.falls[0] { layout.columns - 1 - column } else { column },
            if self.falls[1] { layout.levels - 1 - row } else { row },
        ]
    }

    fn copy(&self, field: Input<T>, row: usize, values: &mut [f64]) {
        if field.is_present() {
            for (column, value) in values.iter_mut().enumerate() {
                let [column, level] = self.flipped([column, row]);
                *value = field.get(column, level, 0).into();
            }
        }
    }
}

impl<T: Precision> Elevation for InMemory<'_, T> {
    fn raster(&self) -> Raster {
        self.raster
    }

    fn heights(&mut self, row: usize, heights: &mut [f64]) -> std::result::Result<(), String> {
        self.copy(self.dem.height, row, heights);
        Ok(())
    }

    fn land(&mut self, row: usize, mask: &mut [f64]) -> std::result::Result<(), String> {
        self.copy(self.dem.land_mask, row, mask);
        Ok(())
    }
}

impl<T: Precision> Cells for Boxes<Input<'_, T>> {
    fn count(&self) -> usize {
        self.cell_west.layout().columns
    }

    fn cell(&self, index: usize) -> Cell<'_> {
        let edge = |field: Input<T>| field.get(index, 0, 0).into();
        let (longitudes, latitudes) = (
            [self.cell_west, self.cell_east].map(edge),
            [self.cell_south, self.cell_north].map(edge),
        );
        Cell::Box { longitudes, latitudes, pole: Pole::NORTH }
    }

    fn vegetation_roughness(&self, index: usize) -> Option<f64> {
        let given = || self.z0m_vegetation.get(index, 0, 0).into().clamp(SMOOTHEST, ROUGHEST);
        self.z0m_vegetation.is_present().then(given)
    }
}

/// The fields of `terrain.recipe` that `outputs` asks for, for each of the block's columns.
///
/// # Errors
///
/// An argument is missing, misshapen or out of range, a cell has no data, or the recipe does not give
/// one of the outputs.
pub fn terrain_statistics<'a, T: Precision>(
    settings: &'a Settings,
    block: Block,
    inputs: TerrainInputs<Input<'a, T>>,
    outputs: TerrainFields<Output<'a, T>>,
) -> Result<()> {
    if block.columns == 0 {
        return Ok(());
    }
    let (mut model, cells, mut outcome) = (InMemory::new(inputs.dem)?, inputs.cells, Ok(()));
    let vegetation = Boxes::VARIABLES.z0m_vegetation;
    cells.for_each_ref(&mut |variable, field| {
        if outcome.is_ok() && (field.is_present() || variable != vegetation) {
            outcome = require(variable, field, &block);
        }
    });
    outcome?;
    if cells.z0m_vegetation.is_present() {
        for index in 0..block.columns {
            let value = cells.z0m_vegetation.get(index, 0, 0).into();
            if !vegetation.accepted().contains(&value) {
                let column = Some(block.first_column.saturating_add(index as i64));
                return Err(Error::Value {
                    argument: vegetation.name,
                    column,
                    level: None,
                    value,
                    expected: "0 to 100 m".to_owned(),
                });
            }
        }
    }

    let wanted = outputs.map(Output::is_present);
    let (mut lacking, mut first) = (wanted, None);
    lacking.zip(&given_fields(&settings.terrain, &model.raster), |lacks, given| *lacks &= !given);
    lacking.for_each(&mut |variable, lacks| first = first.or(lacks.then_some(variable.name)));
    if let Some(name) = first {
        let problem = format!("gives no {name} from pixels of {:.0} m", model.raster.spacing());
        return Err(Error::Setting { key: "terrain.recipe".to_owned(), problem });
    }
    let mut listed = Outputs::<T, { <TerrainFields<()> as Group<()>>::COUNT }>::default();
    // All is read before anything is written, so the outputs may overlap the inputs.
    listed.fill(outputs, &[], &block)?;

    let surveyor = Surveyor {
        parameters: &settings.terrain,
        cells: &cells,
        first_number: block.first_column,
        workers: workers(settings),
    };
    let mut outputs = listed.fields.iter_mut().peekable();
    surveyor.survey(&mut model, &wanted, &mut |_| ())?.fields.for_each(&mut |variable, values| {
        let output = outputs.next_if(|(listed, _)| listed.name == variable.name);
        if let (Some((_, output)), Some(values)) = (output, values) {
            values
                .indexed_iter()
                .for_each(|((row, column), &value)| output.set(column, row, T::nearest(value)));
        }
    });
    Ok(())
}

/// Checks the shapes of a filter's two arrays, and tells whether they hold anything.
fn check_filter<T: Precision>(
    block: &Block,
    height: &Input<T>,
    filtered: &Output<T>,
) -> Result<bool> {
    if block.columns == 0 || block.levels == 0 {
        return Ok(false);
    }
    let variable = Filtered::VARIABLES.filtered;
    require(Dem::VARIABLES.height, height, block)?;
    require(variable, &filtered.as_input(), block)?;
    check_distinct(variable, filtered.layout()).map(|()| true)
}

/// Filters a model's orography by `terrain.filter`. Of the `inputs` it reads only `height`, whose columns
/// run along x and levels along y. `filtered` may be the same array.
///
/// # Errors
///
/// An array is missing or misshapen, or a height is not finite.
pub fn orography_filter<'a, T: Precision>(
    settings: &'a Settings,
    block: Block,
    inputs: Dem<Input<'a, T>>,
    mut outputs: Filtered<Output<'a, T>>,
) -> Result<()> {
    if !check_filter(&block, &inputs.height, &outputs.filtered)? {
        return Ok(());
    }
    let heights = Array2::from_shape_fn((block.levels, block.columns), |(y, x)| {
        inputs.height.get(x, y, 0).into()
    });
    if let Some(((y, x), &value)) =
        heights.indexed_iter().find(|(_, height)| !(-1e6..=1e6).contains(*height))
    {
        let [column, level] = [(block.first_column, x), (block.first_level, y)]
            .map(|(first, index)| Some(first.saturating_add(index as i64)));
        return Err(Error::Value {
            argument: "height",
            column,
            level,
            value,
            expected: "a magnitude of at most 1e6 m".to_owned(),
        });
    }
    for ((y, x), &value) in filter::filtered(heights.view(), &settings.terrain).indexed_iter() {
        outputs.filtered.set(x, y, T::nearest(value));
    }
    Ok(())
}

/// Smooths an elevation model over a disc `width` (m) across, after setting its sea to zero. A hole stays
/// NaN. `filtered` may be the same array as `height`.
///
/// # Errors
///
/// An argument is missing, misshapen or out of range.
pub fn smooth_heights<'a, T: Precision>(
    settings: &'a Settings,
    block: Block,
    width: f64,
    inputs: Dem<Input<'a, T>>,
    mut outputs: Filtered<Output<'a, T>>,
) -> Result<()> {
    if !(1.0..=2e7).contains(&width) {
        return Err(Error::scalar("width", width, "1 to 2e7 m"));
    }
    if !check_filter(&block, &inputs.height, &outputs.filtered)? {
        return Ok(());
    }
    let mut model = InMemory::new(inputs)?;
    let (raster, lakes) = (model.raster, Lakes::find(&mut model)?);
    let mut ground = Ground::new(&mut model, &lakes, &settings.terrain);
    let (mut band, mut window) =
        (Band::new(&mut ground, width, None, 0.0, workers(settings)), Window::new(raster, false));
    window.slide(0..raster.latitude.count as isize, &mut band, workers(settings))?;
    for (level, column) in
        (0..block.levels).flat_map(|level| (0..block.columns).map(move |column| (level, column)))
    {
        let [across, row] = model.flipped([column, level]);
        outputs.filtered.set(
            column,
            level,
            T::nearest(window.row(row).values[across % raster.longitude.count]),
        );
    }
    Ok(())
}
