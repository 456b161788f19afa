//! On fine grids the sampling follows the grid.

use super::{Map, boxes, hills};

/// Ridges from 50 km down to 400 m apart, in pixels of 6 arc seconds.
fn alps() -> Map {
    Map::round([10.0, 46.0], 0.6, 1.0 / 600.0, |x, y| hills(14.0 * x, 14.0 * y))
}

#[test]
fn the_deviation_and_the_slope_are_within_a_tenth_of_finely_sampled_ones() {
    let map = alps();
    for size in [0.1, 0.05, 0.025] {
        let corner = [10.0 - size, 46.0 - size];
        let [fine, _] = map.on_arrays(&[("band_spacing", "300")], corner, size, None);
        for found in map.on_arrays(&[], corner, size, None) {
            for name in ["sso_stddev", "sso_slope"] {
                let ratio = &found[name] / &fine[name];
                assert!(
                    ratio.iter().all(|ratio| (ratio - 1.0).abs() < 0.1),
                    "{size} degrees, {name}: {ratio}"
                );
            }
            assert!(found["sso_stddev"].iter().all(|&stddev| stddev > 1.0));
        }
    }
}

#[test]
fn a_cell_is_sampled_alike_whatever_other_cells_the_grid_has() {
    let (map, small, large) =
        (alps(), boxes([10.0, 46.0], 0.025, [1, 1]), boxes([9.9, 45.9], 0.1, [1, 1]));
    let together = map.survey(&[], &[small[0], large[0]]);
    assert_eq!(together.select([0]).0, map.survey(&[], &small).0);
    assert_eq!(together.select([1]).0, map.survey(&[], &large).0);
}

#[test]
fn a_band_that_is_truly_empty_gets_a_note() {
    let notes = |size| alps().attempt(&[], &boxes([10.0, 46.0], size, [1, 1])).unwrap().1;
    assert!(notes(0.01).contains("1 of 1 cells have an empty band"), "{}", notes(0.01));
    assert_eq!(notes(0.025), "");
}
