//! Kinds of fault that have struck other models' drag schemes.

use foehn::Settings;
use foehn::ndarray::{array, s};

use super::continuity::turn;
use super::{OURS, RATES, STEP};
use crate::support::fields::{assert_close, assert_same_bits};
use crate::support::{Call, Fields, GRAVITY, Grid, HEAT_CAPACITY, configured, preset};

#[test]
fn unstable_air_launches_no_waves() {
    let column = Grid::l137().isothermal(1).mapped("sso_stddev", |_| 300.0);
    let with_gradient = |theta_gradient: f64| {
        let lapse = GRAVITY / HEAT_CAPACITY - theta_gradient;
        column.clone().with("t", column["z_full"].mapv(|z| 260.0 - lapse * z.min(2000.0)))
    };
    for name in Settings::presets() {
        let stable = RATES.double(&preset(name), &with_gradient(1e-4 * 260.0 / GRAVITY));
        for unstable in RATES.both(&preset(name), &with_gradient(-1e-3)) {
            let share = unstable["wave_stress"][[137, 0]] / stable["wave_stress"][[137, 0]];
            let has_floor = ["gem", "e3sm", "cam", "cam-sima"].contains(&name);
            assert_eq!(share < 1e-3, !has_floor, "{name}: {share}");
        }
    }
}

#[test]
fn a_columns_grid_length_is_its_own() {
    let pair = Grid::l137().isothermal(2).with_each("dx", |column| [3e3, 50e3][column]);
    for name in Settings::presets() {
        let together = STEP.both(&preset(name), &pair);
        for order in [&[1, 0][..], &[0], &[1]] {
            let others = STEP.both(&preset(name), &pair.select(order.to_vec()));
            for (other, together) in others.iter().zip(&together) {
                assert_same_bits(name, other, &together.select(order.to_vec()));
            }
        }
    }
    let stress = &STEP.double(&preset("kim-arakawa"), &pair)["stress_x"];
    assert!(stress[[0, 0]] > 2.0 * stress[[0, 1]]);
}

#[test]
fn a_turned_grid_gets_the_same_physical_drag_from_its_angle() {
    let ridge = Grid::l137()
        .isothermal(1)
        .mapped("sso_anisotropy", |_| 0.1)
        .with("sso_length", array![[0.2], [0.8], [0.4], [0.5]])
        .with("sso_asymmetry", array![[0.4], [-0.1], [0.2], [0.3]]);
    let (winds, tendencies) = ([("u".into(), "v".into())], [("dudt".into(), "dvdt".into())]);
    for name in Settings::presets() {
        // GEM's integrator is not linear, and the IFS keeps u from zero.
        let tolerance: f64 = if name == "gem" || name.starts_with("ifs") { 1e-2 } else { 1e-10 };
        let expected = STEP.both(&preset(name), &ridge);
        for angle in [90.0_f64, 30.0].map(f64::to_radians) {
            let turned = turn(ridge.clone(), &winds, -angle).with_each("grid_angle", |_| angle);
            let found = STEP.both(&preset(name), &turned).map(|one| turn(one, &tendencies, angle));
            for (index, tolerance) in [tolerance, tolerance.max(1e-3)].into_iter().enumerate() {
                assert_close(name, &found[index]["dudt"], &expected[index]["dudt"], tolerance);
            }
        }
    }
}

#[test]
fn all_drags_together_do_not_overshoot_in_a_long_step() {
    let column = Grid::l137().isothermal(1).mapped("u", |_| 25.0);
    let column = column.mapped("sso_stddev", |_| 800.0).mapped("sso_stddev_filtered", |_| 300.0);
    for name in ["default", "kim-arakawa", "ifs", "ifs-control"] {
        let settings = configured(name, &Grid::l137(), &[("drag.form_drag", "on")]);
        for results in Call::DragStep(1800.0).both(&settings, &column) {
            let after = &column["u"] + &results["dudt"] * 1800.0;
            assert!(after.slice(s![100.., ..]).iter().all(|&u| 0.0 < u && u <= 25.0));
            assert!(after[[136, 0]] < 10.0);
            let parts = &results["wave_dudt"] + &results["block_dudt"] + &results["form_dudt"];
            assert_close(name, &parts, &results["dudt"], 1e-6);
        }
    }
}

#[test]
fn thin_air_stays_bounded_and_grows_no_zigzag() {
    let mut grid = Grid::l137();
    grid.a[0] = 1.0;
    let start = grid.isothermal(1).mapped("sso_stddev", |_| 600.0);
    let wind = start["z_full"].mapv(|z| 30.0 - 25.0 * ((z - 50e3) / 20e3).clamp(0.0, 1.0));
    for (name, precision) in OURS.into_iter().flat_map(|name| [(name, 0), (name, 1)]) {
        let mut column = start.clone().with("u", wind.clone());
        for _ in 0..50 {
            let results = &STEP.both(&preset(name), &column)[precision];
            let applied = -column.integral(&results["wave_dudt"])[0];
            assert!((applied / results["wave_stress"][[137, 0]] - 1.0).abs() < 1e-4);
            let after = &column["u"] + &results["dudt"] * 900.0;
            assert!(
                after
                    .iter()
                    .zip(&column["u"])
                    .all(|(after, before)| 0.0 < *after && after <= before)
            );
            column = column.with("u", after);
        }
        // Aloft the wind began by falling with height; a zigzag would make it rise again.
        let aloft = column["u"].slice(s![..60, 0]);
        let rises: f64 =
            aloft.windows(2).into_iter().map(|pair| (pair[0] - pair[1]).max(0.0)).sum();
        assert!(rises < 1.0, "{name}: {aloft}");
    }
}

#[test]
fn flat_terrain_and_calm_air_give_exactly_no_drag() {
    let mut flat = Fields::sample().select(0..20);
    for (_, values) in flat.0.iter_mut().filter(|(name, _)| name.starts_with("sso_")) {
        values.fill(0.0);
    }
    let calm = Fields::sample().select(0..20).wind_times(0.0);
    for name in Settings::presets() {
        for results in Call::DragStep(900.0).both(&preset(name), &flat) {
            assert!(results.0.values().flatten().all(|value| value.to_bits() == 0));
        }
        for results in Call::DragStep(900.0).both(&preset(name), &calm) {
            for output in ["dudt", "dvdt", "dtdt", "wave_accel_u", "block_rate", "stress_x"] {
                assert!(results[output].iter().all(|&value| value == 0.0), "{output}");
            }
            let has_form_drag = preset(name).get("drag.form_drag").unwrap() == "true";
            assert!(
                results["form_rate"].row(136).iter().all(|&rate| (rate > 0.0) == has_form_drag)
            );
        }
    }
}

#[test]
fn peaks_under_the_lowest_level_or_over_the_model_top_are_defined() {
    let shallow = Grid { a: vec![0.0; 5], b: vec![0.8, 0.85, 0.9, 0.95, 1.0] };
    let columns = (shallow.isothermal(2))
        .with_each("sso_stddev", |column| [55.0, 3000.0][column])
        .with_each("sso_max", |column| [100.0, 9000.0][column])
        .with_each("pbl_height", |column| [1.0, 9000.0][column]);
    assert!(columns["z_full"][[3, 0]] > 3.0 * 55.0 && columns["z_half"][[0, 1]] < 3000.0);
    for name in Settings::presets() {
        for results in STEP.both(&configured(name, &shallow, &[]), &columns) {
            if OURS.contains(&name) {
                assert!(results["wave_stress_x"].iter().all(|&stress| stress > 0.0), "{name}");
                assert!(results["block_rate"].column(1).iter().all(|&rate| rate > 0.0), "{name}");
            }
        }
    }
}
