mod analytic;
mod arrays;
mod filters;
mod fine_grids;
mod invariants;
mod lakes;
mod pitfalls;
mod reference;

use foehn::ndarray::{Array1, Array2};
use foehn::{
    Block, Boxes, Cell, Dem, Elevation, Group, LevelOrder, Pole, Precision, Raster, RasterAxis,
    Settings, TerrainFields, TerrainInputs,
};

use crate::support::Fields;

type Changes<'a> = &'a [(&'a str, &'a str)];

const RECIPES: [&str; 4] = ["ifs", "gem", "four-directions", "all-directions"];
const ALL: Changes = &[("recipe", "all-directions")];

/// An elevation model, as (rows from the south, columns).
#[derive(Clone)]
struct Map {
    raster: Raster,
    heights: Array2<f64>,
}

impl Elevation for Map {
    fn raster(&self) -> Raster {
        self.raster
    }

    fn heights(&mut self, row: usize, heights: &mut [f64]) -> Result<(), String> {
        heights.copy_from_slice(self.heights.row(row).to_slice().unwrap());
        Ok(())
    }
}

/// The default settings, with some under `terrain.` or `run.` changed.
fn settings(changes: Changes) -> Settings {
    let mut settings = Settings::default();
    for (key, value) in changes {
        settings
            .set(&if key.contains('.') { key.to_string() } else { format!("terrain.{key}") }, value)
            .unwrap();
    }
    settings
}

/// A box, in degrees.
fn cell(longitudes: [f64; 2], latitudes: [f64; 2]) -> Cell<'static> {
    Cell::Box {
        longitudes: longitudes.map(f64::to_radians),
        latitudes: latitudes.map(f64::to_radians),
        pole: Pole::NORTH,
    }
}

/// Boxes of one `size` from a south-western `corner`, row after row, in degrees.
fn boxes(corner: [f64; 2], size: f64, [across, up]: [usize; 2]) -> Vec<Cell<'static>> {
    let edges = |axis: usize, index: usize| {
        [index, index + 1].map(|edge| corner[axis] + size * edge as f64)
    };
    (0..across * up).map(|index| cell(edges(0, index % across), edges(1, index / across))).collect()
}

/// Hills of many sizes, for a longitude and a latitude in degrees.
fn hills(x: f64, y: f64) -> f64 {
    let wave = |n: f64| {
        (1.7_f64.powf(n) * (x * (2.4 * n).cos() + y * (2.4 * n).sin()) + n * n).sin()
            / 1.4_f64.powf(n)
    };
    1500.0 + 400.0 * (0..10).map(|n| wave(n.into())).sum::<f64>()
}

impl Map {
    /// With its first pixel's centre at `first`, and the `height` of each longitude and latitude; in degrees.
    fn new(
        first: [f64; 2],
        step: f64,
        counts: [usize; 2],
        height: impl Fn(f64, f64) -> f64,
    ) -> Self {
        let [longitude, latitude] = [0, 1].map(|axis| RasterAxis {
            first: first[axis].to_radians(),
            step: step.to_radians(),
            count: counts[axis],
        });
        let heights = Array2::from_shape_fn((counts[1], counts[0]), |(row, column)| {
            height(first[0] + step * column as f64, first[1] + step * row as f64)
        });
        Self { raster: Raster { longitude, latitude, pole: Pole::NORTH }, heights }
    }

    /// One that reaches `half` a side (degrees) from a `centre`, in pixels of a `step`.
    fn round(centre: [f64; 2], half: f64, step: f64, height: impl Fn(f64, f64) -> f64) -> Self {
        let count = (2.0 * half / step).round() as usize;
        Self::new(
            centre.map(|middle| middle - 0.5 * step * (count - 1) as f64),
            step,
            [count; 2],
            height,
        )
    }

    fn attempt(&self, changes: Changes, cells: &[Cell]) -> foehn::Result<(Fields, String)> {
        let survey = foehn::terrain_survey(
            &settings(changes),
            &mut self.clone(),
            &cells.to_vec(),
            &mut |_| (),
        )?;
        let mut fields = Fields::default();
        survey.fields.for_each(&mut |variable, values| {
            fields.0.extend(values.map(|values| (variable.name.to_owned(), values)))
        });
        assert!(fields.0.values().flatten().all(|value| value.is_finite()));
        Ok((fields, survey.notes.join("\n")))
    }

    #[track_caller]
    fn survey(&self, changes: Changes, cells: &[Cell]) -> Fields {
        self.attempt(changes, cells).unwrap().0
    }

    /// The main fields of two by two boxes of a `size` from a `corner` (degrees), by the call on arrays in double
    /// and in single precision.
    fn on_arrays(
        &self,
        changes: Changes,
        corner: [f64; 2],
        size: f64,
        mask: Option<&Array2<f64>>,
    ) -> [Fields; 2] {
        let edges = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(axis, side)| {
            Array1::from_shape_fn(4, |cell| {
                (corner[axis] + size * ([cell % 2, cell / 2][axis] + side) as f64).to_radians()
            })
        });
        [
            self.in_precision::<f64>(changes, &edges, mask),
            self.in_precision::<f32>(changes, &edges, mask),
        ]
    }

    fn in_precision<T: Precision>(
        &self,
        changes: Changes,
        edges: &[Array1<f64>; 4],
        mask: Option<&Array2<f64>>,
    ) -> Fields {
        let [longitudes, latitudes] = [self.raster.longitude, self.raster.latitude].map(|axis| {
            Array1::from_shape_fn(axis.count, |index| {
                T::nearest(axis.first + axis.step * index as f64)
            })
        });
        let (heights, mask) =
            (self.heights.mapv(T::nearest), mask.map(|mask| mask.mapv(T::nearest)));
        let mut dem = Dem::default()
            .height(heights.view())
            .pixel_longitude(longitudes.view())
            .pixel_latitude(latitudes.view());
        dem.land_mask = mask.as_ref().map(|mask| mask.view().into()).unwrap_or_default();
        let [west, east, south, north] = edges.each_ref().map(|edge| edge.mapv(T::nearest));
        let cells = Boxes::default()
            .cell_west(west.view())
            .cell_east(east.view())
            .cell_south(south.view())
            .cell_north(north.view());

        let mut arrays = [(); 4].map(|()| Array2::from_elem((1, 4), T::nearest(f64::NAN)));
        let [orography, land, stddev, slope] = arrays.each_mut().map(|values| values.view_mut());
        let outputs = TerrainFields::default()
            .orography(orography)
            .land_fraction(land)
            .sso_stddev(stddev)
            .sso_slope(slope);
        let (block, inputs) = (
            Block::new(4, 1, LevelOrder::TopFirst),
            TerrainInputs::default().dem(dem).cells(cells),
        );
        foehn::terrain_statistics(&settings(changes), block, inputs, outputs).unwrap();
        let names = ["orography", "land_fraction", "sso_stddev", "sso_slope"].map(str::to_owned);
        Fields(names.into_iter().zip(arrays.map(|values| values.mapv(Into::into))).collect())
    }
}

/// Every value is within `tolerance` of the largest in its field, or of 1e-3 if that is more.
#[track_caller]
fn assert_agree(what: &str, found: &Fields, expected: &Fields, tolerance: f64) {
    assert!(found.0.keys().eq(expected.0.keys()), "{what}");
    for (name, values) in &expected.0 {
        let largest =
            |values: &Array2<f64>| values.fold(0.0_f64, |most, value| most.max(value.abs()));
        let error = largest(&(&found[name] - values)) / largest(values).max(1e-3);
        assert!(error <= tolerance, "{what}, {name}: {error:e}");
    }
}
