//! Faults that have struck other models.

use foehn::ndarray::{Array2, Zip};
use foehn::{Precision, Settings};

use crate::support::fields::{assert_close, assert_same_bits};
use crate::support::weather::configurations;
use crate::support::{Call, Fields, Grid};

/// Stable air with a lowest layer of 20 m over land.
fn column(wind: f64, z0m: f64) -> Fields {
    let air = Grid::l137().isothermal(1).wind_times(wind / 10.0).with("q", Array2::zeros((137, 1)));
    [("t_surface", 250.0), ("q_surface", 0.0), ("z0m", z0m), ("z0h", 0.1 * z0m)]
        .into_iter()
        .fold(air, |fields, (name, value)| fields.with_each(name, |_| value))
}

#[test]
fn all_drags_together_neither_reverse_the_wind_nor_add_energy() {
    let mut inputs = column(25.0, 1.0)
        .with_each("sso_stddev", |_| 800.0)
        .with_each("sso_stddev_filtered", |_| 300.0);
    for _ in 0..6 {
        let results = Call::Coupled(1800.0).both(&Settings::default(), &inputs);
        for (found, tolerance) in results.iter().zip([1e-13, 1e-5]) {
            let after = &inputs["u"] + 1800.0 * &found["dudt"];
            assert!(after.iter().all(|&u| u > 0.0));
            assert!(inputs.integral(&after.pow2())[0] < inputs.integral(&inputs["u"].pow2())[0]);
            for total in ["dudt", "stress_x"] {
                let parts = ["wave", "block", "form", "turbulent"]
                    .map(|part| &found[&format!("{part}_{total}")]);
                assert!(parts.iter().all(|part| part.abs().sum() > 0.0));
                assert_close(
                    total,
                    &(parts[0] + parts[1] + parts[2] + parts[3]),
                    &found[total],
                    tolerance,
                );
            }
        }
        inputs = inputs.stepped(&results[0], 1800.0);
    }
}

fn assert_smooth_approach<T: Precision>() {
    let flat = ["sso_stddev", "sso_stddev_filtered"]
        .into_iter()
        .fold(column(10.0, 2.0), |fields, name| fields.with_each(name, |_| 0.0));
    let (mut inputs, mut winds) = (flat, Vec::new());
    for _ in 0..100 {
        let forcing = (10.0 - &inputs["u"]) / 10_800.0;
        let found = Call::Coupled(1800.0)
            .run::<T>(&Settings::default(), &inputs.clone().with("prior_dudt", forcing.clone()));
        let applied = -inputs.integral(&found["dudt"])[0];
        assert!((found.at("stress_x", 0) / applied - 1.0).abs() < T::either(1e-5, 1e-13));
        let t = inputs["t"].clone();
        inputs = inputs.stepped(&found, 1800.0).with("t", t);
        Zip::from(inputs.0.get_mut("u").unwrap())
            .and(&forcing)
            .for_each(|u, forcing| *u += 1800.0 * forcing);
        winds.push(inputs["u"][[136, 0]]);
    }
    let turns = (2..100).filter(|&step| {
        (winds[step] - winds[step - 1]) * (winds[step - 1] - winds[step - 2]) < -1e-10
    });
    assert!(turns.is_sorted_by(|earlier, later| later - earlier > 10), "{winds:?}");
    assert!((winds[99] - winds[90]).abs() < 1e-4 && winds[99] > 0.5);
}

#[test]
fn a_forced_wind_over_rough_ground_settles_smoothly_under_the_stress_reported() {
    assert_smooth_approach::<f64>();
    assert_smooth_approach::<f32>();
}

fn assert_restarts<T: Precision>(name: &str, settings: &Settings) {
    let advance = |fields: Fields, settings: &Settings| {
        (0..10).fold(fields, |fields, _| {
            let found = Call::Coupled(900.0).run::<T>(settings, &fields);
            fields.stepped(&found, 900.0)
        })
    };
    let halfway = advance(Fields::sample().select(0..20).with_water().moistened(), settings);
    let straight = advance(halfway.clone(), settings);

    // A new thread has none of the first one's scratch, and these settings are rebuilt from their text.
    let mut rebuilt = Settings::default();
    for setting in Settings::table() {
        rebuilt.set(setting.key, &settings.get(setting.key).unwrap()).unwrap();
    }
    let restarted =
        std::thread::scope(|scope| scope.spawn(|| advance(halfway, &rebuilt)).join().unwrap());
    assert_same_bits(name, &restarted, &straight);
}

#[test]
fn a_restart_from_the_documented_state_changes_no_bit() {
    for (name, settings) in configurations() {
        assert_restarts::<f64>(&name, &settings);
        assert_restarts::<f32>(&name, &settings);
    }
}

/// A storm dissipates hundreds of watts per square metre in the lowest twenty metres.
#[test]
fn a_storms_heat_is_mixed_whatever_the_step() {
    let sea = ["sso_stddev", "sso_stddev_filtered", "land_fraction"]
        .into_iter()
        .fold(column(40.0, 0.1), |fields, name| fields.with_each(name, |_| 0.0));
    let [short, long] = [60.0, 3600.0].map(|dt| {
        let end = (0..(21_600.0 / dt) as usize).fold(sea.clone(), |fields, _| {
            let forcing = (40.0 - &fields["u"]) / 7200.0;
            let found = Call::Coupled(dt)
                .double(&Settings::default(), &fields.clone().with("prior_dudt", forcing.clone()));
            let pushed = &fields["u"] + dt * forcing;
            fields.with("u", pushed).stepped(&found, dt)
        });
        end["t"][[136, 0]] - end["t"][[135, 0]]
    });
    assert!((long - short).abs() < 0.1, "{short} and {long} K");
}

#[test]
fn a_fault_that_the_surface_layer_finds_names_the_lowest_level() {
    let air = column(10.0, 0.1);
    let ground = air["p_half"][[137, 0]];
    // Pressures in order, but all of them far under that of the ground.
    let inputs = air
        .mapped("p_full", |p| 0.01 * p)
        .mapped("p_half", |p| 0.01 * p)
        .poked("p_half", 137, 0, ground);
    let error = Call::Coupled(900.0).attempt::<f64>(&Settings::default(), &inputs).unwrap_err();
    let lowest = inputs["p_full"][[136, 0]];
    let start =
        format!("p_full, column 0, level 136: value {lowest}, expected a pressure a little");
    assert!(error.to_string().starts_with(&start), "{error}");
}
