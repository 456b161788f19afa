//! Against GenPhysX, UFS's `orog_gsl` and E3SM's `cube_to_target`, on part of ETOPO5.

use foehn::EARTH_RADIUS;
use foehn::ndarray::{Array2, Zip};

use super::filters::filtered;
use super::{ALL, Map, boxes, cell};
use crate::support::Fields;
use crate::support::fields::full_reference;

fn reference() -> (Fields, Map) {
    let file = Fields::read(&full_reference("terrain.nc"), 0);
    let mut map = Map::new([-125.0, 30.0], 1.0 / 12.0, [240, 240], |_, _| 0.0);
    map.heights.assign(&file["dem"]);
    (file, map)
}

/// The largest error in the cells that are `counted`.
#[track_caller]
fn assert_within(
    what: &str,
    found: &Array2<f64>,
    expected: &[f64],
    counted: &[bool],
    tolerance: f64,
) {
    assert_eq!(found.len(), expected.len());
    let errors =
        found.iter().zip(expected).zip(counted.iter().cycle()).filter(|(_, counted)| **counted);
    let worst =
        errors.fold(0.0_f64, |worst, ((found, expected), _)| worst.max((found - expected).abs()));
    println!("{what}: {worst:.1e}");
    assert!(worst <= tolerance, "{what}: {worst:e}");
}

#[test]
#[ignore = "needs FOEHN_REFERENCE"]
fn the_filters_match() {
    let (file, _) = reference();
    for (name, change) in [
        ("filter_nine", ("filter", "nine-point")),
        ("filter_sharp_r3_p20", ("filter_clips", "off")),
        ("filter_sharp_r3_p20_clipped", ("filter", "sharp")),
        ("filter_sharp_r5_p20_clipped", ("filter_wavelength", "5")),
    ] {
        assert_within(
            name,
            &filtered(&[change], &file["filter_input"]).unwrap(),
            file[name].as_slice().unwrap(),
            &[true],
            1e-10,
        );
    }
}

#[test]
#[ignore = "needs FOEHN_REFERENCE"]
fn ufs_rules_match() {
    let (file, map) = reference();
    let mut cells = Vec::new();
    Zip::from(&file["box_lon"]).and(&file["box_lat"]).and(&file["box_area"]).for_each(
        |longitude, latitude, area| {
            let width = (area
                / EARTH_RADIUS.powi(2)
                / (2.0 * latitude.to_radians().cos() * 0.5_f64.to_radians().sin()))
            .to_degrees();
            cells.push(cell(
                [longitude - 0.5 * width, longitude + 0.5 * width],
                [latitude - 0.5, latitude + 0.5],
            ));
        },
    );
    let found = map.survey(&[("recipe", "four-directions"), ("ufs_rules", "on")], &cells);
    for (name, tolerance) in
        [("stddev", 0.005), ("convexity", 2e-4), ("asymmetry", 3e-8), ("length", 3e-8)]
    {
        assert_within(
            name,
            &found[&format!("sso_{name}")],
            file[&format!("box_{name}")].as_slice().unwrap(),
            &[true],
            tolerance,
        );
    }
}

#[test]
#[ignore = "needs FOEHN_REFERENCE"]
fn all_directions_match_in_both_forms() {
    let ((file, map), cells) = (reference(), boxes([-125.0, 30.0], 1.0, [20, 20]));
    let counted: Vec<_> = file["cell_stddev"].iter().map(|&stddev| stddev >= 0.005).collect();
    let (local, earth_centred) =
        (map.survey(ALL, &cells), map.survey(&[ALL[0], ("earth_centred", "on")], &cells));
    let expected = |name: &str| file[name].as_slice().unwrap();
    for (ours, theirs, tolerance) in [
        ("orography", "cell_mean", 1e-11),
        ("sso_stddev", "cell_stddev", 1e-11),
        ("sso_convexity", "cell_convexity", 1e-11),
        ("sso_length_all", "cell_length", 3e-8),
    ] {
        assert_within(theirs, &local[ours], expected(theirs), &counted, tolerance);
    }
    for (found, theirs) in [(local, "cell_asymmetry"), (earth_centred, "cell_asymmetry_e3sm")] {
        for (ours, expected) in
            ["sso_asymmetry_x", "sso_asymmetry_y"].into_iter().zip(expected(theirs).chunks(400))
        {
            assert_within(theirs, &found[ours], expected, &counted, 1e-11);
        }
    }
}
