//! The `gem` preset against GEM's compiled drag.

use std::path::Path;

use foehn::Settings;
use foehn::ndarray::{Array2, Axis, Zip};

use crate::drag::STEP;
use crate::support::fields::{data, full_reference};
use crate::support::{Call, Fields};

/// The figures of docs/drag-gem.md.
const DOUBLE: f64 = 6e-8;
const SINGLE: f64 = 5e-4;

const NAMELIST: [(&str, &str); 8] = [
    ("drag.wavenumber", "taufac"),
    ("drag.blocking_coefficient", "sgo_cdmin"),
    ("drag.critical_height", "sgo_phic"),
    ("drag.gem.height_factor", "sgo_bhfac"),
    ("drag.gem.stability_factor", "sgo_stabfac"),
    ("drag.gem.direction_factor", "sgo_nldirfac"),
    ("drag.gem.ramp_wind", "sgo_windfac_1"),
    ("drag.gem.ramp_width", "sgo_windfac_2"),
];

/// Each column's largest error, over its largest magnitude plus 1e-8; the worst of them.
fn error(found: &Array2<f64>, expected: &Array2<f64>) -> f64 {
    let largest = |values: &Array2<f64>| {
        values.fold_axis(Axis(0), 0.0, |most: &f64, value| most.max(value.abs()))
    };
    Zip::from(&largest(&(found - expected)))
        .and(&largest(expected))
        .fold(0.0, |worst: f64, error, size| worst.max(error / (size + 1e-8)))
}

/// A case's file, settings and inputs. A thinned file has every `stride`-th column of the sample.
fn case(path: &Path, stride: usize, number: usize) -> (Fields, Settings, Fields) {
    let (file, sample) =
        (Fields::read(path, number), Fields::sample().select((0..256).step_by(stride)));
    let mut settings = Settings::preset("gem").unwrap();
    for (key, name) in NAMELIST {
        settings.set_number(key, file.at(name, 0)).unwrap();
    }
    let names = [("launch_height", "lh"), ("sso_gxx", "y7"), ("sso_gyy", "y8"), ("sso_gxy", "y9")];
    let warming = file["sigma_t"].mapv(|sigma| file.at("warming", 0) * (sigma - 0.75).max(0.0));
    let inputs = (file.renamed("", &names))
        .joined(file.renamed("", &["q", "p_surface", "land_fraction"].map(|name| (name, name))))
        .with("p_full", &file["sigma_m"] * &file["p_surface"])
        .with("p_scalar", &file["sigma_t"] * &file["p_surface"])
        .with("t", &file["t"] + warming)
        .with("u", &sample["u"] * &file["wind_scale"])
        .with("v", &sample["v"] * &file["wind_scale"]);
    (file, settings, inputs)
}

fn assert_matches(path: &Path, stride: usize) {
    for number in 0..5 {
        let (file, settings, inputs) = case(path, stride, number);
        let [double, single] = Call::DragStep(file.at("dt", 0)).both(&settings, &inputs);
        for name in ["dudt", "dvdt", "wave_dudt", "wave_dvdt", "dtdt"] {
            let errors = [&double, &single].map(|results| error(&results[name], &file[name]));
            println!("gem, case {number}, {name}: {:.1e}, single {:.1e}", errors[0], errors[1]);
            assert!(errors[0] < DOUBLE && errors[1] < SINGLE, "case {number}, {name}: {errors:?}");
        }
        // The peer exports its blocking height also where it then finds no blocking, and we give zero there.
        let blocking = (&file["dudt"] - &file["wave_dudt"]).abs().sum_axis(Axis(0));
        assert!(blocking.iter().any(|&drag| drag > 0.0));
        for (column, &drag) in blocking.iter().enumerate() {
            let (found, peer) = (double.at("blocking_height", column), file.at("z_block", column));
            assert!(
                (found - peer).abs() <= 1e-9 * peer || drag == 0.0 && found == 0.0,
                "case {number}: {found} m"
            );
        }
    }

    let (file, mut settings, _) = case(path, stride, 0);
    for (key, value) in [("waves", "off"), ("blocking", "off"), ("form_drag", "on")] {
        settings.set(&format!("drag.{key}"), value).unwrap();
    }
    let [double, single] = STEP.both(&settings, &Fields::sample().select((0..256).step_by(stride)));
    for name in ["dudt", "dvdt"] {
        let errors =
            [&double, &single].map(|results| error(&results[name], &file[&format!("form_{name}")]));
        println!("gem, form drag, {name}: {errors:?}");
        assert!(errors[0] < DOUBLE && errors[1] < SINGLE, "form drag, {name}: {errors:?}");
    }
}

#[test]
fn gem_matches_its_reference() {
    assert_matches(&data("gem-sgo.nc"), 7);
}

#[test]
#[ignore = "needs FOEHN_REFERENCE"]
fn gem_matches_its_full_reference() {
    assert_matches(&full_reference("gem-sgo.nc"), 1);
}

#[test]
fn an_unstaggered_host_gets_the_same_winds_from_the_usual_statistics() {
    let (file, settings, _) = case(&data("gem-sgo.nc"), 7, 0);
    let sample = Fields::sample().select((0..256).step_by(7));
    let ellipse = sample.clone().without("sso_gxx").without("sso_gyy").without("sso_gxy");
    // The reference rounded its staggered temperatures to single precision.
    for inputs in [sample, ellipse] {
        let found = error(&STEP.double(&settings, &inputs)["dudt"], &file["dudt"]);
        assert!(found < 5e-3, "{found:e}");
    }
}
