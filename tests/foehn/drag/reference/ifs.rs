//! Against the numbers of the compiled IFS routines.

use std::path::Path;

use foehn::ndarray::{Array2, Axis, s};

use crate::drag::{RATES, STEP};
use crate::support::fields::{assert_close, data, full_reference};
use crate::support::{Call, Fields, preset};

/// The inputs and the reference outputs of one of the five cases.
pub fn case(path: &Path, number: usize) -> (Fields, Fields) {
    let reference = Fields::read(path, number);
    let inputs = Fields::sample().select((0..256).step_by(256 / reference["block_rate"].ncols()));
    let inputs = match number {
        0 => inputs,
        1 => inputs.wind_times(1.0 / 64.0),
        2 => inputs.wind_times(4.0),
        3 => {
            let t = &inputs["t"] + inputs["z_full"].mapv(|z| (2000.0 - z).max(0.0) / 128.0);
            inputs.with("t", t)
        }
        _ => inputs.wind_times(4.0).mapped("sso_slope", |slope| slope / 256.0),
    };
    (inputs, reference)
}

fn assert_rates(path: &Path) {
    for number in 0..5 {
        let (inputs, reference) = case(path, number);
        let [double, single] = RATES.both(&preset("ifs"), &inputs);
        // The figures of docs/drag-lott-miller.md.
        let (tolerance, single_tolerance) = if number < 2 { (2e-13, 3e-5) } else { (3e-12, 1e-3) };
        for name in ["wave_accel_u", "wave_accel_v", "block_rate", "wave_stress"] {
            assert_close(
                &format!("case {number}, {name}"),
                &double[name],
                &reference[name],
                tolerance,
            );
            assert_close(
                &format!("case {number}, single {name}"),
                &single[name],
                &reference[name],
                single_tolerance,
            );
        }
        for (height, level) in [("blocking_height", "k_block"), ("breaking_height", "k_break")] {
            let top = |(_, column): (usize, usize)| match reference[level][[0, column]] as usize {
                0 => 0.0,
                k => 0.5 * (inputs["z_full"][[k - 1, column]] + inputs["z_full"][[k - 2, column]]),
            };
            assert_eq!(
                double[height],
                Array2::from_shape_fn((1, inputs.columns()), top),
                "{level}"
            );
        }
    }
    let (inputs, reference) = case(path, 0);
    let [double, single] = RATES.both(&preset("ifs"), &inputs);
    assert_close("form_rate", &double["form_rate"], &reference["form_rate"], 3e-15);
    assert_close("single form_rate", &single["form_rate"], &reference["form_rate"], 5e-7);
    let control = RATES.double(&preset("ifs-control"), &inputs);
    assert_close(
        "control block_rate",
        &control["block_rate"],
        &reference["control_block_rate"],
        2e-13,
    );
    assert_close(
        "control form_rate",
        &control["form_rate"],
        &(&reference["form_rate"] * 35.0 / 24.0),
        1e-6,
    );
}

fn assert_step(path: &Path) {
    let (inputs, reference) = case(path, 0);
    let (dudt, dvdt) = (&inputs["v"] / 65536.0, &inputs["u"] / -65536.0);
    let inputs = inputs
        .with("exchange", reference["step_exchange"].clone())
        .with("prior_dudt", dudt)
        .with("prior_dvdt", dvdt);
    let found = STEP.double(&preset("ifs"), &inputs);
    for (theirs, ours) in
        [("sso", &["wave", "block"][..]), ("form", &["form"]), ("turb", &["turbulent", "form"])]
    {
        let sum = |suffix: &str| {
            ours.iter()
                .map(|part| found[&format!("{part}_{suffix}")].clone())
                .reduce(|sum, part| sum + part)
                .unwrap()
        };
        for (wind, axis) in [("u", "x"), ("v", "y")] {
            let name = format!("step_{theirs}_tend_{wind}");
            assert_close(&name, &sum(&format!("d{wind}dt")), &reference[&name], 6e-8);
            let name = format!("step_{theirs}_stress_{wind}");
            assert_close(&name, &sum(&format!("stress_{axis}")), &reference[&name], 6e-8);
        }
    }
    assert_close("heating", &found["heating"], &reference["step_heating"], 6e-8);
    let dissipation = &reference["step_turb_dissipation"] + &reference["step_sso_dissipation"];
    assert_close(
        "dissipation",
        &inputs.integral(&found["heating"]).insert_axis(Axis(0)),
        &dissipation,
        1e-6,
    );
}

/// The prototype has no fade and no limiter, so it stands for hills over 50 m and no time step.
fn assert_prototype(path: &Path) {
    let (inputs, reference) = case(path, 0);
    let hills = || (0..inputs.columns()).filter(|&column| inputs["sso_stddev"][[0, column]] > 50.0);
    let reference = reference.select(hills());
    let [double, single] = Call::DragRates(None).both(&preset("default"), &inputs.select(hills()));
    for (ours, theirs, tolerance) in [
        ("blocking_height", "cont_z_block", 1e-10),
        ("breaking_height", "cont_z_break", 1e-10),
        ("block_rate", "cont_block_rate", 1e-6),
    ] {
        assert_close(ours, &double[ours], &reference[theirs], tolerance);
        assert_close(&format!("single {ours}"), &single[ours], &reference[theirs], 1.4e-3);
    }
    // The prototype saturates with the mean of two layers' winds, which grows teeth. So only the launch is the
    // same, and the profiles are close.
    let (found, expected) = (&double["wave_stress"], &reference["cont_wave_stress"]);
    let launched = |stress: &Array2<f64>| stress.slice(s![-1.., ..]).to_owned();
    assert_close("launch", &launched(found), &launched(expected), 1e-6);
    assert_close("single launch", &launched(&single["wave_stress"]), &launched(expected), 1.4e-3);
    let error = (found - expected).abs().sum() / expected.sum();
    assert!(error < 0.02, "{error}");
}

#[test]
fn ifs_rates_match_in_all_five_cases() {
    assert_rates(&data("lott-miller.nc"));
}

#[test]
fn the_joint_solve_matches() {
    assert_step(&data("lott-miller.nc"));
}

#[test]
fn the_continuous_scheme_matches_its_prototype() {
    assert_prototype(&data("lott-miller.nc"));
}

#[test]
#[ignore = "needs FOEHN_REFERENCE"]
fn all_columns_of_the_full_reference_match() {
    let path = full_reference("lott-miller.nc");
    assert_rates(&path);
    assert_step(&path);
    assert_prototype(&path);
}
