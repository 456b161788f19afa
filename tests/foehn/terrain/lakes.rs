//! A land mask says where water is, and sinks none of it.

use foehn::ndarray::Array2;

use super::{Map, RECIPES};
use crate::support::Fields;

/// Four cells of 0.25 degrees that meet in the middle of a `map`, in both precisions.
fn cells(map: &Map, is_water: impl Fn(f64, f64) -> bool, recipe: &str) -> [Fields; 2] {
    let mask = shaped(|x, y| f64::from(!is_water(x, y))).heights;
    map.on_arrays(&[("recipe", recipe)], [-69.25, -16.25], 0.25, Some(&mask))
}

/// A map of `height` (m) for the distances east and north of its middle, in degrees.
fn shaped(height: impl Fn(f64, f64) -> f64) -> Map {
    Map::round([-69.0, -16.0], 1.0, 1.0 / 120.0, |x, y| height(x + 69.0, y + 16.0))
}

fn is_lake(x: f64, y: f64) -> bool {
    x.abs() < 0.2 && y.abs() < 0.2
}

#[track_caller]
fn assert_all(values: &Array2<f64>, expected: f64, tolerance: f64) {
    assert!(values.iter().all(|value| (value - expected).abs() <= tolerance), "{values}");
}

#[test]
fn a_lake_keeps_its_level_whether_the_model_holds_its_surface_its_bed_or_nothing() {
    let bed = |x: f64, y: f64| 3600.0 + 1000.0 * x.abs().max(y.abs());
    let maps = [
        (3810.0, shaped(|_, _| 3810.0)),
        (3810.0, shaped(|x, y| if is_lake(x, y) { bed(x, y) } else { 3810.0 })),
        (3810.0, shaped(|x, y| if is_lake(x, y) { f64::NAN } else { 3810.0 })),
        (456.0, shaped(|x, y| if is_lake(x, y) { -1100.0 + 100.0 * x } else { 456.0 })),
        (-430.0, shaped(|_, _| -430.0)),
    ];
    for (recipe, (level, map)) in
        RECIPES.iter().flat_map(|recipe| maps.iter().map(move |map| (recipe, map)))
    {
        for found in cells(map, is_lake, recipe) {
            assert_all(&found["orography"], *level, 0.01);
            assert_all(&found["sso_stddev"], 0.0, 0.01);
            assert_all(&found["land_fraction"], 0.36, 1e-3);
        }
    }
}

#[test]
fn the_sea_is_at_zero_and_a_river_that_reaches_it_keeps_its_slope() {
    let coast = shaped(|x, _| if x < 0.0 { -3000.0 } else { 2000.0 * x });
    let is_river = |y: f64| (y.abs() - 0.1).abs() < 0.01;
    for recipe in RECIPES {
        let dry = cells(&coast, |x, _| x < 0.0, recipe);
        for (found, dry) in cells(&coast, |x, y| x < 0.0 || is_river(y), recipe).iter().zip(&dry) {
            assert_eq!((found.at("orography", 0), found.at("land_fraction", 0)), (0.0, 0.0));
            assert_eq!(found["orography"], dry["orography"]);
            // GEM's recipe weighs the deviation by the share of land.
            let weight = if recipe == "gem" { found.at("land_fraction", 1) } else { 1.0 };
            assert!((found.at("sso_stddev", 1) / dry.at("sso_stddev", 1) - weight).abs() < 1e-6);
            assert!(found.at("land_fraction", 1) < 0.95 && dry.at("land_fraction", 1) == 1.0);
        }
    }
}
