//! The default scheme has no preferred level, threshold or direction.

use foehn::Settings;
use foehn::ndarray::{Array1, Array2, Zip};

use super::{RATES, STEP};
use crate::support::fields::{assert_close, column_error, full_reference};
use crate::support::{Call, Fields, Grid, configured};

type Stress = [Array1<f64>; 2];

/// The stress of the parts with the wind at the start of the step, and after a 900 s step.
fn stresses(settings: &Settings, fields: &Fields, parts: &[&str]) -> [Stress; 2] {
    let (rates, step) = (RATES.double(settings, fields), STEP.double(settings, fields));
    let sum = |of: &dyn Fn(&str) -> Array1<f64>| {
        parts.iter().map(|part| of(part)).reduce(|sum, one| sum + one).unwrap()
    };
    let at_start = |wind: &str| {
        sum(&|part| match part {
            "wave" => -fields.integral(&rates[&format!("wave_accel_{wind}")]),
            _ => fields.integral(&(&rates[&format!("{part}_rate")] * &fields[wind])),
        })
    };
    let stepped =
        |axis: &str| sum(&|part| step[&format!("{part}_stress_{axis}")].row(0).to_owned());
    [["u", "v"].map(at_start), ["x", "y"].map(stepped)]
}

/// Σ|X − Y|/Σ|Y| in per cent.
fn difference(found: &Stress, expected: &Stress) -> f64 {
    let size = |x: &Array1<f64>, y: &Array1<f64>| {
        Zip::from(x).and(y).fold(0.0, |sum, x, y| sum + x.hypot(*y))
    };
    100.0 * size(&(&found[0] - &expected[0]), &(&found[1] - &expected[1]))
        / size(&expected[0], &expected[1])
}

fn differences(name: &str, coarse: &Fields, fine: &Fields, parts: &[&str]) -> [f64; 2] {
    let [coarse, fine] = [coarse, fine].map(|fields| {
        stresses(&configured(name, &Grid::with_levels(fields.levels()), &[]), fields, parts)
    });
    [0, 1].map(|index| difference(&coarse[index], &fine[index]))
}

#[test]
fn stress_converges_when_the_sample_is_refined() {
    let [coarse, fine] =
        [137, 548].map(|levels| Grid::with_levels(levels).resample(&Fields::sample()));
    let found = differences("default", &coarse, &fine, &["wave", "block"]);
    assert!(found.iter().all(|&percent| percent < 0.5), "{found:?}");
    let [_, stepped] = differences("kim-arakawa", &coarse, &fine, &["wave", "block"]);
    assert!(stepped < 2.0, "{stepped}");
    assert!(
        differences("ifs", &coarse, &fine, &["wave", "block"]).iter().all(|&percent| percent > 3.0)
    );
}

/// With `--nocapture` this prints the table in docs/drag-lott-miller.md.
#[test]
#[ignore = "needs FOEHN_REFERENCE"]
fn stress_at_137_levels_is_within_half_a_percent_of_548() {
    let read = |suffix| Fields::read(&full_reference(&format!("columns{suffix}.nc")), 0);
    let (fine, coarser) = (read("-l548"), ["-l60", "", "-l274"].map(read));
    for (name, parts) in
        [("default", &["wave", "block"][..]), ("ifs", &["wave", "block"]), ("default", &["form"])]
    {
        let found = coarser.each_ref().map(|coarse| differences(name, coarse, &fine, parts));
        println!("{name} {parts:?}, [at the start, stepped] at L60, L137, L274: {found:.2?}");
        assert!(found[0][0] > found[1][0] && found[1][0] > found[2][0]);
        if (name, parts.len()) == ("default", 2) {
            assert!(found[1].iter().all(|&percent| percent < 0.5));
        }
    }
}

/// With `--nocapture` this prints the errors in docs/drag.md.
#[test]
#[ignore = "needs FOEHN_REFERENCE"]
fn kim_arakawa_at_137_levels_is_within_two_percent_of_548() {
    let read = |suffix| Fields::read(&full_reference(&format!("columns{suffix}.nc")), 0);
    let (fine, coarser) = (read("-l548"), ["-l60", "", "-l274"].map(read));
    for name in ["kim-arakawa", "wrf", "kim", "e3sm", "cam", "gem"] {
        let found = coarser
            .each_ref()
            .map(|coarse| differences(name, coarse, &fine, &["wave", "block"])[1]);
        println!("{name}, stepped, at L60, L137, L274: {found:.2?}");
        assert!(found[0] > found[1] && found[1] > found[2]);
        assert!(name != "kim-arakawa" || found[1] < 2.0);
        assert!(name != "wrf" || found[1] > 300.0);
    }
}

pub fn turn(fields: Fields, pairs: &[(String, String)], angle: f64) -> Fields {
    pairs.iter().fold(fields, |fields, (x, y)| {
        let (sine, cosine) = angle.sin_cos();
        let turned =
            (&fields[x] * cosine - &fields[y] * sine, &fields[x] * sine + &fields[y] * cosine);
        fields.with(x, turned.0).with(y, turned.1)
    })
}

#[test]
fn turning_wind_and_terrain_turns_the_answer() {
    let pairs = |names: &[(&str, &str)]| {
        names.iter().map(|&(x, y)| (x.into(), y.into())).collect::<Vec<_>>()
    };
    let inputs = pairs(&[("u", "v"), ("prior_dudt", "prior_dvdt"), ("u_surface", "v_surface")]);
    let mut outputs = pairs(&[
        ("dudt", "dvdt"),
        ("stress_x", "stress_y"),
        ("wave_accel_u", "wave_accel_v"),
        ("wave_heading_x", "wave_heading_y"),
    ]);
    for part in ["wave", "block", "form", "turbulent"] {
        outputs.push((format!("{part}_dudt"), format!("{part}_dvdt")));
        outputs.push((format!("{part}_stress_x"), format!("{part}_stress_y")));
    }
    for factor in [1.0, 1.0 / 64.0, 4.0] {
        let sample = Fields::sample().wind_times(factor).coupled();
        let expected = STEP.double(&Settings::default(), &sample);
        for degrees in [0.1, 30.0, 90.0, 137.5, 180.0, -101.0, 359.0_f64] {
            let angle = degrees.to_radians();
            let turned =
                turn(sample.clone(), &inputs, angle).mapped("sso_angle", |theta| theta + angle);
            let found = turn(STEP.double(&Settings::default(), &turned), &outputs, -angle);
            for (name, values) in &expected.0 {
                // A vector's error is measured against both of its components.
                let pair = outputs.iter().find(|(x, y)| x == name || y == name);
                let joined = |fields: &Fields| match pair {
                    Some((x, y)) => {
                        foehn::ndarray::concatenate![foehn::ndarray::Axis(0), fields[x], fields[y]]
                    }
                    None => fields[name].clone(),
                };
                assert_eq!(found[name].dim(), values.dim());
                assert_close(
                    &format!("{name} at {degrees} degrees"),
                    &joined(&found),
                    &joined(&expected),
                    1e-9,
                );
            }
        }
    }
}

/// The size of the wave and blocking stress of each column.
pub fn mountain_stress(settings: &Settings, fields: &Fields) -> Array2<f64> {
    let results = STEP.double(settings, fields);
    let total = |axis: &str| {
        &results[&format!("wave_stress_{axis}")] + &results[&format!("block_stress_{axis}")]
    };
    Zip::from(&total("x")).and(&total("y")).map_collect(|x, y| x.hypot(*y))
}

#[test]
fn a_small_change_of_wind_changes_the_stress_little() {
    let jump = |name| {
        let settings = configured(name, &Grid::l137(), &[]);
        let [low, high] = [1.0, 1.005]
            .map(|factor| mountain_stress(&settings, &Fields::sample().wind_times(factor)));
        column_error(high.view(), low.view())
    };
    assert!(jump("default") < 0.02, "{}", jump("default"));
    assert!(jump("kim-arakawa") < 0.03, "{}", jump("kim-arakawa"));
    assert!(jump("ifs") > 0.1);
}

#[test]
fn small_hills_fade_out_where_the_ifs_switches() {
    let hills = Grid::l137().isothermal(1001).with_each("sso_stddev", |column| 0.1 * column as f64);
    let largest_step = |name| {
        let stress = mountain_stress(&configured(name, &Grid::l137(), &[]), &hills);
        assert_eq!(stress[[0, 0]], 0.0);
        let steps =
            stress.windows((1, 2)).into_iter().map(|pair| (pair[[0, 1]] - pair[[0, 0]]).abs());
        steps.fold(0.0, f64::max) / stress[[0, 501]]
    };
    assert!(largest_step("default") < 0.02, "{}", largest_step("default"));
    assert_eq!(largest_step("ifs").min(1.0), 1.0);

    // Half way, the drag is half of what it would be without the fade.
    let unfaded = configured("default", &Grid::l137(), &[("drag.small_hill_stddev", "0")]);
    let [faded, full] = [&Settings::default(), &unfaded]
        .map(|settings| RATES.double(settings, &hills.select([250])));
    assert_close("half", &(&faded["wave_stress"] * 2.0), &full["wave_stress"], 1e-12);
}

#[test]
fn interface_heights_are_derived_for_a_host_that_has_none() {
    let sample = Fields::sample();
    let [given, derived] = [sample.clone(), sample.without("z_half")]
        .map(|fields| stresses(&Settings::default(), &fields, &["wave", "block"]));
    assert!(difference(&derived[1], &given[1]) < 0.05, "{}", difference(&derived[1], &given[1]));
}

#[test]
fn the_step_applies_the_rates_that_the_other_call_returns() {
    let sample = Fields::sample().wind_times(2.0);
    let (rates, step) = (Call::DragRates(Some(900.0)), STEP.double(&Settings::default(), &sample));
    for (name, values) in rates.double(&Settings::default(), &sample).0 {
        assert_eq!(values, step[&name], "{name}");
    }
}
