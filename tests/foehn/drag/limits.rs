//! Cases with an answer in closed form.

use std::f64::consts::{FRAC_PI_2, SQRT_2};

use approx::assert_relative_eq;
use foehn::Settings;
use foehn::ndarray::{Array2, s};

use super::{RATES, STEP};
use crate::support::fields::assert_close;
use crate::support::{
    Call, Fields, GAS_CONSTANT, GRAVITY, Grid, HEAT_CAPACITY, configured, preset,
};

/// N of isothermal air at 250 K.
fn frequency() -> f64 {
    GRAVITY / (HEAT_CAPACITY * 250.0).sqrt()
}

/// The mass-weighted mean density between μ and 2μ in that air.
fn band_density(stddev: f64) -> f64 {
    let at = |z: f64| 1e5 / (GAS_CONSTANT * 250.0) * (-GRAVITY * z / (GAS_CONSTANT * 250.0)).exp();
    0.5 * (at(stddev) + at(2.0 * stddev))
}

fn launched(results: &Fields, column: usize) -> f64 {
    *results["wave_stress"].column(column).last().unwrap()
}

#[test]
fn the_blocking_height_is_exact_on_any_grid() {
    for levels in [5, 16, 60, 137, 548] {
        let stddevs = [500.0, 900.0, 80.0, 60.0];
        let columns = Grid::with_levels(levels)
            .isothermal(4)
            .with_each("sso_stddev", |column| stddevs[column]);
        let results = RATES.double(&Settings::default(), &columns);
        assert_relative_eq!(results["blocking_height"][[0, 0]], 1295.577, epsilon = 5e-4);
        for (column, stddev) in stddevs.into_iter().enumerate() {
            let exact = (3.0 * stddev - 0.4 * 10.0 / frequency()).max(0.0);
            assert_relative_eq!(
                results["blocking_height"][[0, column]],
                exact,
                max_relative = 1e-12
            );
        }
        assert!(results["block_rate"].column(3).iter().all(|&rate| rate == 0.0));
    }
}

#[test]
fn the_launched_stress_has_its_blocked_and_unblocked_limits() {
    let blocked = |stddev: f64| {
        4.0 / 9.0 * 0.15 * 0.16 * band_density(stddev) * 1000.0 * 0.02 * 0.78
            / (stddev * frequency())
    };
    let unblocked = 4.0 * 0.15 * band_density(60.0) * 10.0 * frequency() * 0.02 * 60.0 * 0.78;
    assert_relative_eq!(blocked(500.0), 0.02140, epsilon = 5e-6);

    // What is left is the error of density's being constant between layers.
    let columns = Grid::with_levels(548)
        .isothermal(3)
        .with_each("sso_stddev", |column| [500.0, 1000.0, 60.0][column]);
    for results in RATES.both(&Settings::default(), &columns) {
        for (column, exact) in [blocked(500.0), blocked(1000.0), unblocked].into_iter().enumerate()
        {
            assert_relative_eq!(launched(&results, column), exact, max_relative = 1e-4);
        }
    }
    let ifs = RATES.double(&preset("ifs"), &Grid::l137().isothermal(1));
    assert_relative_eq!(launched(&ifs, 0), 0.02465, epsilon = 5e-6);
}

#[test]
fn the_blocking_rate_integrates_to_the_mountains_frontal_area() {
    let columns = Grid::with_levels(60).isothermal(1);
    let results = RATES.double(&Settings::default(), &columns);
    let depths = &columns["z_half"].slice(s![..-1, ..]) - &columns["z_half"].slice(s![1.., ..]);
    let top = results["blocking_height"][[0, 0]];
    let width = |step: u32| {
        let z = top * (f64::from(step) + 0.5) / 1e6;
        ((top - z) / (z + 500.0)).sqrt()
    };
    let area = (0..1_000_000).map(width).sum::<f64>() * top / 1e6;
    let exact = 3.0 * 0.02 / (2.0 * 500.0) * area * 0.78 * 10.0 / 2.0;
    assert_relative_eq!((&results["block_rate"] * depths).sum(), exact, max_relative = 1e-8);
}

#[test]
fn round_hills_drag_along_the_wind_whatever_their_angle() {
    let columns = Grid::l137().isothermal(9).mapped("u", |_| 6.0).mapped("v", |_| -8.0);
    let columns = columns.with_each("sso_angle", |column| 0.7 * column as f64 - 3.0);
    for name in ["default", "ifs", "ifs-control"] {
        let results = STEP.double(&preset(name), &columns);
        for part in ["wave_stress", "block_stress", "form_stress"] {
            let (x, y) = (&results[&format!("{part}_x")], &results[&format!("{part}_y")]);
            assert!(x[[0, 0]] > 0.0);
            assert_close(part, x, &Array2::from_elem((1, 9), x[[0, 0]]), 1e-12);
            assert_close(part, y, &(x * -8.0 / 6.0), 1e-12);
        }
    }
}

#[test]
fn a_ridge_drags_across_itself_and_does_not_block_flow_along_it() {
    let angles = [0.0, 0.4, -1.0, FRAC_PI_2];
    let ridges = Grid::l137()
        .isothermal(4)
        .mapped("sso_anisotropy", |_| 0.0)
        .with_each("sso_angle", |column| angles[column]);
    let results = Call::DragStep(1.0).double(&Settings::default(), &ridges);
    let round = launched(&RATES.double(&Settings::default(), &Grid::l137().isothermal(1)), 0);
    for (column, angle) in angles.into_iter().enumerate() {
        let size = round / 0.78 * angle.cos().abs();
        assert_relative_eq!(
            results["wave_stress_x"][[0, column]],
            size * angle.cos(),
            epsilon = 1e-8
        );
        assert_relative_eq!(
            results["wave_stress_y"][[0, column]],
            size * angle.sin(),
            epsilon = 1e-8
        );
    }
    assert!(results["block_rate"].column(3).iter().all(|&rate| rate == 0.0));
    assert!(results["block_rate"][[136, 0]] > 0.0);
}

#[test]
fn without_shear_waves_saturate_at_their_known_amplitude() {
    let column = Grid::l137().isothermal(1);
    let results = RATES.double(&Settings::default(), &column);
    for i in 10..40 {
        let density = column["p_half"][[i, 0]] / (GAS_CONSTANT * 250.0);
        let amplitude = 2.0 * SQRT_2 - 2.0;
        let exact =
            0.15 * density * 0.02 * 0.78 * amplitude.powi(2) * 1000.0 / (4.0 * 500.0 * frequency());
        assert_relative_eq!(results["wave_stress"][[i, 0]], exact, max_relative = 1e-12);
    }
}

#[test]
fn no_stress_passes_critical_shear_or_a_critical_level() {
    let column = Grid::l137().isothermal(1);
    let jet = column["z_full"].mapv(|z| 10.0 + 2.0 * frequency() * (z - 9000.0).clamp(0.0, 1500.0));
    let reversal = column["z_full"].mapv(|z| 10.0 - 0.02 * (z - 9000.0).clamp(0.0, 1500.0));
    for wind in [jet, reversal] {
        let results = RATES.double(&Settings::default(), &column.clone().with("u", wind));
        for (&z, &stress) in column["z_half"].iter().zip(&results["wave_stress"]) {
            assert!(z < 10_500.0 || stress < 1e-25, "{stress} Pa at {z} m");
            assert!(z > 8000.0 || stress > 1e-3, "{stress} Pa at {z} m");
        }
    }
}

#[test]
fn stress_never_grows_upward() {
    for name in Settings::presets() {
        let stress = RATES.double(&preset(name), &Fields::sample())["wave_stress"].clone();
        for pair in stress.windows((2, 1)) {
            assert!(0.0 <= pair[[0, 0]] && pair[[0, 0]] <= pair[[1, 0]] * (1.0 + 1e-14));
        }
    }
}

#[test]
fn form_drag_has_its_published_size_and_needs_no_other_input() {
    let layer = |value| Array2::from_elem((1, 2), value);
    let columns =
        Fields::default().with("t", layer(f64::NAN)).with("u", layer(6.0)).with("v", layer(8.0));
    let columns = columns
        .with("z_full", layer(100.0))
        .poked("z_full", 0, 1, 5001.0)
        .with("sso_stddev_filtered", layer(100.0));
    let alone = configured(
        "default",
        &Grid::l137(),
        &[("drag.waves", "false"), ("drag.blocking", "false")],
    );
    for results in RATES.both(&alone, &columns) {
        assert_relative_eq!(results["form_rate"][[0, 0]], 8.48148e-5, max_relative = 1e-6);
        assert_eq!(results["form_rate"][[0, 1]], 0.0);
    }
}

#[test]
fn an_overwhelming_rate_leaves_the_wind_that_the_implicit_weight_says() {
    let rough = Grid::l137().isothermal(1).mapped("sso_stddev_filtered", |_| 9000.0);
    for weight in ["1", "1.5"] {
        let settings = configured("default", &Grid::l137(), &[("drag.implicit_weight", weight)]);
        let after = 10.0 + 1e6 * Call::DragStep(1e6).double(&settings, &rough)["dudt"][[136, 0]];
        assert_relative_eq!(
            after,
            10.0 * (1.0 - 1.0 / weight.parse::<f64>().unwrap()),
            epsilon = 1e-5
        );
    }
}

#[test]
fn a_multiplier_acts_as_its_setting_does_and_ones_change_no_bit() {
    let sample = Fields::sample().select(0..40);
    for name in Settings::presets() {
        let settings = configured(name, &Grid::l137(), &[("drag.form_drag", "on")]);
        let plain = STEP.double(&settings, &sample);
        for (multiplier, key) in [
            ("wave_multiplier", "drag.wave_coefficient"),
            ("block_multiplier", "drag.blocking_coefficient"),
            ("form_multiplier", "drag.form_coefficient"),
            ("critical_height_multiplier", "drag.critical_height"),
            ("stddev_multiplier", ""),
        ] {
            let (mut doubled, mut inputs) = (settings.clone(), sample.clone());
            match key {
                "drag.blocking_coefficient" if name.starts_with("cam") => continue,
                "" => inputs = inputs.mapped("sso_stddev", |stddev| 2.0 * stddev),
                _ => doubled.set_number(key, 2.0 * settings.get_number(key).unwrap()).unwrap(),
            }
            let changed = STEP.double(&doubled, &inputs);
            let mixed = sample.clone().with_each(multiplier, |column| [1.0, 2.0][column % 2]);
            let found = STEP.double(&settings, &mixed);
            let (even, odd) = (|| (0..40).step_by(2), || (1..40).step_by(2));
            assert!(found.select(even()).0 == plain.select(even()).0, "{multiplier}");
            assert!(
                found.select(odd()).0 == changed.select(odd()).0 && changed.0 != plain.0,
                "{multiplier}"
            );
        }
    }
}
