//! Whole steps against the numbers of GEM's compiled routines.

use std::path::Path;

use crate::support::Call;
use crate::support::fields::{data, full_reference};
use crate::support::gem_step::{CASES, DT, assert_matches, read, settings};

/// Our name and the reference's, which has some of them in each case.
const OUTPUTS: [(&str, &str); 16] = [
    ("mixing_length", "length"),
    ("dissipation_length", "length_diss"),
    ("regime", "regime"),
    ("tke", "tke"),
    ("k_m", "k_m"),
    ("k_h", "k_h"),
    ("dudt", "dudt"),
    ("dvdt", "dvdt"),
    ("dtdt", "dtdt"),
    ("dqdt", "dqdt"),
    ("stress_x", "stress_x"),
    ("stress_y", "stress_y"),
    ("cloud_fraction", "cloud_fraction"),
    ("qc", "qc"),
    ("flux_factor", "flux_factor"),
    ("parcel_top", "parcel_top"),
];

fn assert_steps(path: &Path) {
    let (inputs, file) = read(path);
    for (prefix, changes) in CASES {
        let [double, single] = Call::Turbulence(DT).both(&settings(changes), &inputs);
        let mut compared = 0;
        for (ours, theirs) in OUTPUTS {
            if let Some(expected) = file.0.get(&format!("{prefix}{theirs}")) {
                assert_matches(&format!("{prefix}{theirs}"), &double[ours], expected, 6e-8);
                assert_matches(&format!("single {prefix}{theirs}"), &single[ours], expected, 4e-3);
                compared += 1;
            }
        }
        assert!(compared >= 4);
        assert_matches("h", &double["pbl_height"], &file["h"], 5e-5);
    }
}

#[test]
fn gem_matches_in_all_five_whole_steps() {
    assert_steps(&data("tke.nc"));
}

#[test]
#[ignore = "needs FOEHN_REFERENCE"]
fn gem_matches_in_every_reference_column() {
    assert_steps(&full_reference("tke.nc"));
}
