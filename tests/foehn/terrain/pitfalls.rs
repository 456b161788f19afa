//! Seas, holes, edges and cells too small for their pixels.

use foehn::Cell;

use super::{ALL, Map, RECIPES, assert_agree, boxes, cell, hills};
use crate::support::fields::assert_same_bits;

fn region(height: impl Fn(f64, f64) -> f64) -> Map {
    Map::round([10.0, 45.0], 0.75, 1.0 / 120.0, height)
}

fn middle() -> Vec<Cell<'static>> {
    boxes([9.8, 44.8], 0.2, [2, 2])
}

#[test]
fn the_sea_floor_is_set_to_zero_unless_the_settings_keep_it() {
    let coast = |x, y| hills(x, y) - hills(10.0, 45.0);
    for recipe in RECIPES {
        let changes = [("recipe", recipe)];
        let clipped = region(|x, y| coast(x, y).max(0.0)).survey(&changes, &middle());
        assert_same_bits(recipe, &region(coast).survey(&changes, &middle()), &clipped);
        assert!((0.1..0.9).contains(&clipped["land_fraction"].mean().unwrap()));
    }
    let depression = region(|x, _| if x < 10.0 { -400.0 } else { 0.0 });
    for (sea, heights, land) in [
        ("zero", [-400.0, 0.0], [1.0, 0.0]),
        ("none", [-400.0, 0.0], [1.0, 1.0]),
        ("at-or-below-zero", [0.0; 2], [0.0; 2]),
    ] {
        let found = depression.survey(&[("sea", sea)], &middle());
        assert_eq!(
            (
                [0, 1].map(|cell| found.at("orography", cell)),
                [0, 1].map(|cell| found.at("land_fraction", cell))
            ),
            (heights, land)
        );
    }
}

#[test]
fn a_hole_has_no_weight_and_no_slope_however_it_is_marked() {
    let is_hole = |x: f64, y: f64| (x - 9.9).hypot(y - 44.9) < 0.05;
    for recipe in RECIPES {
        let with = |mark: f64| {
            region(|x, y| if is_hole(x, y) { mark } else { 2000.0 })
                .attempt(&[("recipe", recipe)], &middle())
                .unwrap()
        };
        let (found, notes) = with(f64::NAN);
        assert!((found.at("coverage", 0) - 0.8).abs() < 0.02 && found.at("coverage", 3) == 1.0);
        assert!(notes.contains("1 of 4 cells lack data"), "{notes}");
        assert!(
            found.at("orography", 0) == 2000.0
                && found["sso_slope"].sum() == 0.0
                && found["sso_stddev"].sum() < 1e-7
        );
        for mark in [-9999.0, -32_768.0] {
            assert_same_bits(recipe, &with(mark).0, &found);
        }
    }
    let [marked, sea] = [f64::NAN, 0.0].map(|mark| {
        region(|x, y| if is_hole(x, y) { mark } else { 2000.0 })
            .survey(&[("no_data", "sea")], &middle())
    });
    assert_same_bits("holes as sea", &marked, &sea);
}

#[test]
fn a_cell_without_data_is_an_error_or_sea_and_an_impossible_height_has_its_place() {
    let cells = boxes([10.0, 45.0], 1.0, [2, 1]);
    let message = region(hills).attempt(&[], &cells).unwrap_err().to_string();
    assert!(
        message.starts_with(
            "cells: 1 of 2 have no data, the first at longitude 11.500, latitude 45.500"
        ),
        "{message}"
    );
    for recipe in RECIPES {
        let (found, notes) =
            region(hills).attempt(&[("recipe", recipe), ("empty_cells", "sea")], &cells).unwrap();
        assert!(
            ["orography", "land_fraction", "coverage", "sso_stddev"]
                .iter()
                .all(|name| found.at(name, 1) == 0.0)
        );
        assert!(
            (found.at("coverage", 0) - 0.5625).abs() < 0.01
                && notes.contains("1 of 2 cells have no data")
        );
    }
    let message = region(|x, y| if x > 10.0 && y > 45.0 { 14_176.0 } else { 100.0 })
        .attempt(&[], &middle())
        .unwrap_err()
        .to_string();
    assert!(
        message.starts_with(
            "height: value 14176, expected -12000 to 9000 m at longitude 10.0042, latitude 45.0042"
        ),
        "{message}"
    );
    let message =
        region(hills).attempt(&[], &[cell([10.0, 9.0], [45.0, 46.0])]).unwrap_err().to_string();
    assert!(message.starts_with("cells: cell 0: expected west < east"), "{message}");
    let bow = [[0.0, 0.0], [0.1, 0.1], [0.1, 0.0], [0.0, 0.1]];
    for corners in [&bow[..], &bow[..2], &bow[..1], &[]] {
        assert!(
            region(hills).attempt(&[], &[Cell::Polygon { centre: [0.05; 2], corners }]).is_err()
        );
    }
}

#[test]
fn a_cell_with_no_pixel_or_one_takes_the_ground_under_it() {
    let map = region(|x, y| 1000.0 + 3000.0 * (x - 10.0) + 1000.0 * (y - 45.0));
    // Cells of about 500 m, of which one in four holds a pixel's centre.
    let cells = boxes([10.001, 45.001], 1.0 / 240.0, [6, 6]);
    for recipe in ["ifs", "four-directions", "all-directions"] {
        let (found, notes) = map.attempt(&[("recipe", recipe)], &cells).unwrap();
        assert!(notes.contains("36 of 36 cells have statistics from too few pixels"), "{notes}");
        assert_eq!(
            (found["pixel_count"].sum(), found["sso_stddev"].sum(), found["coverage"].sum()),
            (9.0, 0.0, 36.0)
        );
        for (cell, &height) in found["orography"].iter().enumerate() {
            let centre = [cell % 6, cell / 6].map(|index| 0.001 + (index as f64 + 0.5) / 240.0);
            assert!(
                (height - 1000.0 - 3000.0 * centre[0] - 1000.0 * centre[1]).abs() < 4000.0 / 240.0
            );
        }
    }
}

#[test]
fn the_notes_say_when_the_model_is_too_small_or_too_coarse() {
    let notes = |map: &Map, changes, cells: &[Cell]| map.attempt(changes, cells).unwrap().1;
    let wide = Map::round([10.0, 45.0], 1.2, 1.0 / 120.0, hills);
    assert_eq!(notes(&wide, &[], &middle()), "");
    assert!(
        notes(&wide, &[("band_cells", "16")], &middle())
            .contains("4 of 4 cells are so near the edge")
    );
    let fine = boxes([10.0, 45.0], 0.05, [1, 1]);
    assert!(notes(&wide, &[("band_samples", "0")], &fine).contains("terrain.band_samples"));
    assert_eq!(notes(&wide, &[], &fine), "");

    let (found, notes) = Map::round([10.0, 45.0], 4.0, 1.0 / 12.0, hills)
        .attempt(&[], &boxes([10.0, 45.0], 1.0, [1, 1]))
        .unwrap();
    assert!(
        notes.contains("there is no sso_stddev_filtered")
            && !found.0.contains_key("sso_stddev_filtered")
    );
}

#[test]
fn the_date_line_is_like_any_other_meridian() {
    let at = |middle: f64, west: f64| {
        let map = Map::round([middle, 45.0], 0.75, 1.0 / 120.0, |x, y| hills(x - middle, y));
        [&[][..], ALL].map(|changes| map.survey(changes, &boxes([west - 0.1, 44.8], 0.2, [2, 2])))
    };
    for (found, expected) in at(180.0, -180.0).iter().zip(&at(0.0, 0.0)) {
        assert_agree("across 180 degrees", found, expected, 1e-9);
    }
}
