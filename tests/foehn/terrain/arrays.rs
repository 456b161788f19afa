//! The calls on arrays, which C and Fortran share.

use foehn::ndarray::{Array1, Array2, s};
use foehn::{Block, Boxes, Dem, Group, LevelOrder, Precision, TerrainFields, TerrainInputs};

use super::{ALL, Changes, Map, assert_agree, boxes, hills, settings};
use crate::support::Fields;

const STEP: f64 = 1.0 / 60.0;

fn map() -> Map {
    Map::new([9.0 + 0.5 * STEP, 44.0 + 0.5 * STEP], STEP, [120, 100], hills)
}

/// The `wanted` fields of two cells, from the map with its rows from the north.
fn statistics<T: Precision>(
    changes: Changes,
    wanted: &Fields,
    mask: Option<&Array2<T>>,
) -> foehn::Result<Fields> {
    let radians = |first: f64, step: f64, count| {
        Array1::from_shape_fn(count, |index| T::nearest((first + step * index as f64).to_radians()))
    };
    let (heights, longitudes, latitudes) = (
        map().heights.mapv(T::nearest),
        radians(9.0 + 0.5 * STEP, STEP, 120),
        radians(44.0 + 0.5 * STEP, STEP, 100),
    );
    let mut dem = Dem::default()
        .height(heights.slice(s![..;-1, ..]))
        .pixel_longitude(longitudes.view())
        .pixel_latitude(latitudes.slice(s![..;-1]));
    dem.land_mask = mask.map(|mask| mask.view().into()).unwrap_or_default();
    let [west, east, south, north] = [(9.5, 0.5), (10.0, 0.5), (44.5, 0.0), (45.0, 0.0)]
        .map(|(first, step)| radians(first, step, 2));
    let cells = Boxes::default()
        .cell_west(west.view())
        .cell_east(east.view())
        .cell_south(south.view())
        .cell_north(north.view());

    let mut arrays: Vec<_> =
        wanted.0.iter().map(|(name, values)| (name, values.mapv(|_| T::nearest(-7.0)))).collect();
    let mut views: Vec<_> =
        arrays.iter_mut().map(|(name, values)| (name.as_str(), Some(values.view_mut()))).collect();
    let outputs = TerrainFields::from_fn(&mut |variable| {
        views
            .iter_mut()
            .find(|view| view.0 == variable.name)
            .map(|view| view.1.take().unwrap().into())
            .unwrap_or_default()
    });
    let (settings, block) = (settings(changes), Block::new(2, 1, LevelOrder::TopFirst));
    let outcome = foehn::terrain_statistics(
        &settings,
        block,
        TerrainInputs::default().dem(dem).cells(cells),
        outputs,
    );
    let found = Fields(
        arrays.into_iter().map(|(name, values)| (name.clone(), values.mapv(Into::into))).collect(),
    );
    assert!(outcome.is_ok() || found.0.values().flatten().all(|&value| value == -7.0));
    outcome.map(|()| found)
}

#[test]
fn arrays_give_the_surveys_fields_in_both_precisions() {
    for changes in [&[][..], &[("recipe", "gem")], ALL] {
        let expected = map().survey(changes, &boxes([9.5, 44.5], 0.5, [2, 1]));
        assert_agree(
            "double",
            &statistics::<f64>(changes, &expected, None).unwrap(),
            &expected,
            1e-10,
        );
        assert_agree(
            "single",
            &statistics::<f32>(changes, &expected, None).unwrap(),
            &expected,
            1e-4,
        );
    }
}

#[test]
fn a_mask_decides_what_is_water_and_wrong_requests_write_nothing() {
    let wanted = map().survey(ALL, &boxes([9.5, 44.5], 0.5, [2, 1]));
    let mask = Array2::from_shape_fn((100, 120), |(_, column)| f64::from(column >= 60));
    let found = statistics(ALL, &wanted, Some(&mask)).unwrap();
    assert_eq!((found.at("land_fraction", 0), found.at("land_fraction", 1)), (0.0, 1.0));
    assert!(found.at("orography", 0) >= wanted.at("orography", 0), "water does not sink");

    let message = statistics::<f64>(&[], &wanted, None).unwrap_err().to_string();
    assert!(message.starts_with("terrain.recipe: gives no sso_convexity"), "{message}");
    let message =
        statistics(ALL, &wanted, Some(&Array2::<f64>::zeros((99, 120)))).unwrap_err().to_string();
    assert!(message.starts_with("land_mask: has 120 columns by 99 levels"), "{message}");
}
