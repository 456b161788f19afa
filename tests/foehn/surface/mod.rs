mod coare;
mod gusts;
mod limits;
mod modes;
mod reference;
mod robustness;
mod water;

use foehn::Settings;
use foehn::ndarray::Array2;

use crate::support::{Call, Fields, Grid, configured};

const SURFACE: Call = Call::Surface(600.0);
const KARMAN: f64 = 0.4;

const STABLE: [&str; 3] = ["delage97", "beljaars91", "lock07"];
const UNSTABLE: [&str; 2] = ["delage92", "dyer74"];

fn settings(preset: &str, changes: &[(&str, &str)]) -> Settings {
    configured(preset, &Grid::l137(), changes)
}

/// `default` with each pair of stability families.
fn families() -> impl Iterator<Item = Settings> {
    STABLE.into_iter().flat_map(|stable| {
        UNSTABLE.map(|unstable| {
            settings("default", &[("surface.stable", stable), ("surface.unstable", unstable)])
        })
    })
}

/// Dry, neutral air at 285 K with a 5 m/s westerly at 10 m, over land of roughness 0.1 m and 0.02 m.
fn points(count: usize) -> Fields {
    let uniform = [
        ("u", 5.0),
        ("v", 0.0),
        ("t_potential", 285.0),
        ("q", 0.0),
        ("z_full", 10.0),
        ("p_surface", 1e5),
        ("t_surface", 285.0),
        ("q_surface", 0.0),
        ("z0m", 0.1),
        ("z0h", 0.02),
    ];
    Fields(
        uniform.map(|(name, value)| (name.to_owned(), Array2::from_elem((1, count), value))).into(),
    )
}

/// Asserts |found − expected| ≤ `relative` |expected| + `absolute` at every point.
#[track_caller]
fn assert_near(
    what: &str,
    found: &Array2<f64>,
    expected: &Array2<f64>,
    relative: f64,
    absolute: f64,
) {
    assert_eq!(found.dim(), expected.dim());
    for ((point, found), expected) in found.indexed_iter().zip(expected) {
        let near = (found - expected).abs() <= relative * expected.abs() + absolute;
        assert!(near, "{what} at {point:?}: {found:e}, expected {expected:e}");
    }
}
