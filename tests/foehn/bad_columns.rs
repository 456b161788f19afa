//! With `run.serve_good_columns`, a bad value costs only its own column.

use foehn::{Error, Group, Precision, TurbulenceState, WaterState};

use crate::support::fields::assert_same_bits;
use crate::support::{Call, Fields, Grid, configured, preset};

const SERVING: (&str, &str) = ("run.serve_good_columns", "true");

fn assert_served<T: Precision>(
    call: &Call,
    changes: &[(&str, &str)],
    fields: &Fields,
    bad: &[usize],
) {
    let settings = configured("default", &Grid::l137(), changes);
    let spoilt = (bad.iter().zip([f64::NAN, -40.0, f64::INFINITY].iter().cycle()))
        .fold(fields.clone(), |fields, (&column, &value)| fields.poked("t", 136, column, value));
    assert!(matches!(call.attempt::<T>(&preset("default"), &spoilt), Err(Error::Value { .. })));

    let (found, expected) = (call.run::<T>(&settings, &spoilt), call.run::<T>(&settings, fields));
    let flagged = (0..fields.columns()).filter(|&column| found.at("unserved", column) > 0.0);
    assert_eq!(flagged.collect::<Vec<_>>(), bad, "{call:?}");
    let (found, good) = (found.without("unserved"), || {
        (0..fields.columns()).filter(|column| !bad.contains(column))
    });
    assert_same_bits(&format!("{call:?}"), &found.select(good()), &expected.select(good()));

    let mut state = Vec::new();
    TurbulenceState::from_fn(&mut |variable| state.push(variable.name));
    WaterState::from_fn(&mut |variable| state.push(variable.name));
    let before = fields.select(bad.to_vec());
    for (name, values) in found.select(bad.to_vec()).0 {
        match state.contains(&name.as_str()) {
            true => {
                assert_eq!(values, before[&name].mapv(|value| T::nearest(value).into()), "{name}")
            }
            false => assert!(values.iter().all(|&value| value == 0.0), "{call:?}: {name}"),
        }
    }
}

#[test]
fn the_others_keep_their_bits_and_the_bad_ones_their_state() {
    let sample = Fields::sample().select(0..200).complete();
    let every: Vec<_> = (0..9).collect();
    for call in Call::all() {
        for (width, threads, bad) in [
            (60, "1", &[17][..]),
            (60, "1", &[0, 1, 31, 32, 59]),
            (200, "1", &[3, 190]),
            (200, "3", &[64, 65, 199]),
            (9, "1", &every),
        ] {
            let (fields, changes) = (sample.select(0..width), [SERVING, ("run.threads", threads)]);
            assert_served::<f64>(&call, &changes, &fields, bad);
            assert_served::<f32>(&call, &changes, &fields, bad);
        }
    }
}

#[test]
fn a_column_out_of_order_is_bad_too_but_a_missing_argument_stops_the_call() {
    let (settings, call) =
        (configured("default", &Grid::l137(), &[SERVING]), Call::DragStep(900.0));
    let fields = Fields::sample().select(0..60).poked("p_half", 100, 41, 10.0);
    for found in call.both(&settings, &fields) {
        assert_eq!((found["unserved"].sum(), found.at("unserved", 41)), (1.0, 1.0));
    }
    let error = call.attempt::<f64>(&settings, &fields.without("v")).unwrap_err();
    assert_eq!(error.to_string(), "v: required, but absent or null");
}
