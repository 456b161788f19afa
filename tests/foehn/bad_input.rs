//! Bad input gets a message with argument, column, level and value, and nothing is written.

use foehn::ndarray::{Array2, s};
use foehn::{Error, LevelOrder, Settings};

use crate::support::Arrangement;
use crate::support::fields::assert_same_bits;
use crate::support::weather::configurations;
use crate::support::{Call, Fields, Grid, configured, preset};

const STEP: Call = Call::DragStep(900.0);

fn columns() -> Fields {
    Fields::sample().select(0..100)
}

/// The message, which must be the same in both precisions.
#[track_caller]
fn refusal(settings: &Settings, fields: &Fields) -> String {
    let double = STEP.attempt::<f64>(settings, fields).unwrap_err().to_string();
    assert_eq!(STEP.attempt::<f32>(settings, fields).unwrap_err().to_string(), double);
    double
}

#[test]
fn a_value_that_is_not_finite_is_found_in_every_input_that_is_read() {
    let fields = Fields::sample().select(0..18).complete().with_each("stddev_multiplier", |_| 1.0);
    for name in Settings::presets() {
        let fields = if name == "e3sm" { fields.clone().with_all_axes() } else { fields.clone() };
        for call in Call::all().into_iter().filter(|call| call.is_distinct_in(name)) {
            let settings = preset(name);
            let clean = call.run::<f32>(&settings, &fields);
            for (input, values) in &fields.0 {
                let level = values.nrows() - 1;
                let bad = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY][input.len() % 3];
                match call.attempt::<f32>(&settings, &fields.clone().poked(input, level, 17, bad)) {
                    Ok(results) => assert_same_bits(&format!("unread {input}"), &results, &clean),
                    Err(Error::Value { argument, column, level: found, value, expected }) => {
                        assert_eq!((argument, column), (input.as_str(), Some(17)));
                        let has_directions = Fields::has_directions(input);
                        assert_eq!(
                            expected.contains(&format!("direction {level} ")),
                            has_directions
                        );
                        let has_levels =
                            level > 0 && !has_directions && !matches!(call, Call::Surface(_));
                        assert_eq!(found, has_levels.then_some(level as i64));
                        assert!(!value.is_finite());
                    }
                    Err(other) => panic!("{other}"),
                }
            }
        }
    }
}

/// Each way of copying has its own range check, and a block may be read once or twice.
#[test]
fn a_bad_value_is_found_at_any_place_in_a_block_of_any_width_and_layout() {
    let (settings, sample) = (preset("default"), Fields::sample());
    let plain = Arrangement { wanted: &["dudt", "dvdt"], ..Arrangement::PLAIN };
    let layouts = [
        plain,
        Arrangement { level_fastest: true, ..plain },
        Arrangement { steps: (2, 1), ..plain },
    ];
    for width in [5, 35, 128, 137, 256] {
        let fields = sample.select(0..width);
        for turn in 0..28 {
            let (column, level) = (width - 1 - turn * 9 % width, (136 + turn * 41) % 137);
            let spoilt =
                fields.clone().poked("v", level, column, [f64::NAN, 901.0, -901.0][turn % 3]);
            let place = format!("v, column {column}, level {level}:");
            for layout in layouts {
                for outcome in [
                    STEP.arranged::<f64>(&settings, &spoilt, layout),
                    STEP.arranged::<f32>(&settings, &spoilt, layout),
                ] {
                    let message = outcome.unwrap_err().to_string();
                    assert!(message.starts_with(&place), "{place} {layout:?}: {message}");
                }
            }
        }
    }
}

#[test]
fn messages_name_argument_column_level_value_and_expectation() {
    for name in Settings::presets() {
        let message = |input, level, column, value| {
            refusal(&preset(name), &columns().poked(input, level, column, value))
        };
        assert_eq!(
            message("t", 120, 77, -5.5),
            "t, column 77, level 120: value -5.5, expected 80 to 2500 K (is it in degrees Celsius?)"
        );
        assert_eq!(
            message("u", 0, 0, f64::NAN),
            "u, column 0, level 0: value NaN, expected -900 to 900 m s-1 \
             (was it never set, or has the model blown up?)"
        );
        assert_eq!(
            message("sso_stddev", 0, 99, -45.0),
            "sso_stddev, column 99: value -45, expected 0 to 9000 m"
        );
        assert_eq!(
            message("p_half", 100, 41, 10.0),
            "p_half, column 41, level 100: value 10, expected pressure to rise towards the ground \
             (is the level order right?)"
        );
    }
}

#[test]
fn the_first_bad_column_is_reported_whatever_the_threads_and_vector_width() {
    let fields =
        columns().poked("p_full", 5, 70, 9e4).poked("u", 3, 71, 1e9).poked("t", 0, 98, 0.0);
    for change in [("run.threads", "1"), ("run.threads", "4"), ("run.instruction_set", "baseline")]
    {
        let message = refusal(&configured("default", &Grid::l137(), &[change]), &fields);
        assert!(message.starts_with("p_full, column 70, level 6:"), "{message}");
    }
}

#[test]
fn levels_are_reported_in_the_callers_order() {
    let upward = Arrangement { order: LevelOrder::BottomFirst, block: 24, ..Arrangement::PLAIN };
    let error =
        STEP.arranged::<f64>(&preset("default"), &columns().poked("t", 130, 30, 20.0), upward);
    assert!(error.unwrap_err().to_string().starts_with("t, column 30, level 6: value 20"));
}

#[test]
fn interface_heights_passed_as_layer_heights_are_refused() {
    let fields = columns();
    let (tops, bottoms) =
        (fields["z_half"].slice(s![..-1, ..]), fields["z_half"].slice(s![1.., ..]));
    // The other two read no heights of layers.
    for name in Settings::presets().filter(|name| !["gem", "e3sm"].contains(name)) {
        let message = refusal(&preset(name), &fields.clone().with("z_full", bottoms.to_owned()));
        assert!(message.starts_with("z_full, column 0, level 136: value 0,"), "{message}");
    }
    for name in ["default", "kim-arakawa"] {
        let message = refusal(&preset(name), &fields.clone().with("z_full", tops.to_owned()));
        assert!(message.starts_with("z_full, column 0, level 0:"), "{message}");
        assert!(message.contains("strictly between"), "{message}");
    }
}

#[test]
fn tables_of_directions_must_be_whole() {
    let settings = preset("kim-arakawa");
    assert_eq!(
        refusal(&settings, &columns().with("sso_length", Array2::zeros((8, 100)))),
        "sso_length: has 100 columns by 8 levels, expected 100 by 4 (one value per direction)"
    );
    assert_eq!(
        refusal(&settings, &columns().with_all_axes().without("sso_asymmetry_y")),
        "sso_asymmetry_y: required, but absent or null"
    );
}

#[test]
fn a_host_cannot_lose_explicit_blocking_by_asking_for_its_rate() {
    let wanted = &["wave_accel_u", "wave_accel_v", "block_rate"];
    let rates = |name| {
        let arrangement = Arrangement { wanted, ..Arrangement::PLAIN };
        Call::DragRates(None).arranged::<f64>(&preset(name), &columns(), arrangement)
    };
    for name in ["wrf", "kim", "e3sm"] {
        assert!(rates(name).unwrap_err().to_string().contains("ask for block_accel_u"));
    }
    assert!(rates("kim-arakawa").unwrap()["block_rate"].sum() > 0.0);
}

#[test]
fn wrong_shapes_and_absent_fields_are_refused_even_without_value_checks() {
    for name in Settings::presets() {
        let settings = configured(name, &Grid::l137(), &[("run.check_values", "false")]);
        assert_eq!(
            refusal(&settings, &columns().with("p_half", columns()["p_full"].clone())),
            "p_half: has 100 columns by 137 levels, expected 100 by 138 (one value per interface)"
        );
        let short = columns().with("sso_slope", Array2::zeros((1, 99)));
        assert!(refusal(&settings, &short).starts_with("sso_slope: has 99 columns"));
        assert_eq!(refusal(&settings, &columns().without("v")), "v: required, but absent or null");
    }
}

#[test]
fn bad_time_steps_are_refused() {
    for dt in [0.0, -900.0, f64::NAN, f64::INFINITY] {
        for call in [Call::DragStep(dt), Call::DragRates(Some(dt))] {
            let error = call.attempt::<f64>(&preset("default"), &columns()).unwrap_err();
            assert!(matches!(error, Error::Value { argument: "dt", .. }), "{error}");
        }
    }
}

#[test]
fn the_ifs_scheme_asks_for_level_numbers_that_fit_the_grid() {
    let message = refusal(&Settings::preset("ifs").unwrap(), &columns());
    assert!(message.starts_with("drag.ifs.low_level: is 0") && message.contains("set_grid"));
    let message = refusal(&preset("ifs"), &Grid::l16().isothermal(1));
    assert!(message.starts_with("drag.ifs.low_level: is 124, expected 1 to 16"), "{message}");
}

#[test]
fn no_columns_is_a_valid_call_and_one_level_a_clear_error() {
    assert_eq!(STEP.double(&preset("default"), &columns().select([]))["dudt"].dim(), (137, 0));
    let message = refusal(&Settings::default(), &Grid::with_levels(1).isothermal(3));
    assert_eq!(message, "block: has 1 levels; waves and blocking need at least 2");
}

#[test]
fn without_value_checks_garbage_spoils_only_its_own_column() {
    let fields = Fields::sample().select(0..6).complete();
    let others = || (0..6).filter(|&column| column != 3);
    for (name, mut settings) in configurations() {
        settings.set("run.check_values", "false").unwrap();
        for call in [STEP, Call::Coupled(900.0)] {
            let clean = call.run::<f32>(&settings, &fields).select(others());
            for (input, values) in &fields.0 {
                for (garbage, level) in
                    [(f64::NAN, 9), (f64::INFINITY, 0), (-1e30, 9), (0.0, 9), (f64::NAN, 0)]
                {
                    let spoilt =
                        fields.clone().poked(input, values.nrows() * level / 10, 3, garbage);
                    let results = call.attempt::<f32>(&settings, &spoilt).unwrap();
                    assert_same_bits(
                        &format!("{name}, {input} = {garbage}"),
                        &results.select(others()),
                        &clean,
                    );
                }
            }
        }
    }
}
