//! The slips that people make when they wire a scheme in. Each message names the likely cause.

use foehn::Settings;
use foehn::ndarray::s;

use crate::support::{Call, Fields, GRAVITY, preset};

fn columns() -> Fields {
    Fields::sample().select(0..40).with_each("land_fraction", |_| 1.0)
}

fn scaled(names: &[&str], factor: f64) -> Fields {
    names.iter().fold(columns(), |fields, name| fields.mapped(name, |value| value * factor))
}

#[track_caller]
fn assert_refused(call: &Call, name: &str, fields: &Fields, cause: &str) {
    let settings = preset(name);
    for outcome in [call.attempt::<f64>(&settings, fields), call.attempt::<f32>(&settings, fields)]
    {
        let message =
            outcome.map(|_| "accepted".to_owned()).unwrap_or_else(|error| error.to_string());
        assert!(message.contains(cause) && message.len() < 256, "{name}, {cause}: {message}");
    }
}

#[test]
fn slips_in_the_air_are_named_in_every_preset() {
    let flip = |(name, array): (String, foehn::ndarray::Array2<f64>)| {
        (name, array.slice(s![..;-1, ..]).to_owned())
    };
    let slips = [
        (Fields(columns().0.into_iter().map(flip).collect()), "is the level order right?"),
        (scaled(&["p_half", "p_full", "p_surface"], 0.01), "in hPa?"),
        (scaled(&["p_full"], 0.01), "in hPa?"),
        (columns().mapped("t", |t| t - 273.15), "in degrees Celsius?"),
        (columns().poked("t", 50, 7, 0.0), "was it never set?"),
        (columns().poked("u", 50, 7, 9.969_209_968_386_869e36), "a fill value?"),
        (columns().poked("v", 50, 7, -999.0), "a fill value?"),
        (columns().poked("t", 50, 7, 1e20), "a fill value?"),
        (columns().poked("sso_stddev", 0, 7, -9999.0), "a fill value?"),
        (columns().mapped("sso_stddev", |stddev| stddev * stddev), "a variance?"),
        (columns().poked("t", 3, 31, f64::NAN), "t, column 31, level 3: value NaN"),
    ];
    let heights = [
        (scaled(&["z_half", "z_full"], GRAVITY), "a geopotential?"),
        (scaled(&["z_half", "z_full"], 1e-3), "in km?"),
    ];
    for name in Settings::presets() {
        for (fields, cause) in slips.iter().chain(&heights) {
            assert_refused(&Call::Coupled(900.0), name, fields, cause);
        }
        // GEM's drag derives its own heights.
        for (fields, cause) in slips.iter().chain(heights.iter().filter(|_| name != "gem")) {
            assert_refused(&Call::DragStep(900.0), name, fields, cause);
        }
    }
}

#[test]
fn slips_in_the_other_inputs_are_named() {
    let raised = columns().mapped("z_half", |z| z + 256.0).mapped("z_full", |z| z + 256.0);
    for (fields, cause) in [
        (raised.clone(), "above sea level?"),
        (raised.clone().without("z_half"), "above sea level"),
        (columns().mapped("sso_angle", f64::to_degrees), "in degrees?"),
        (columns().mapped("latitude", f64::to_degrees), "in degrees?"),
        (scaled(&["q"], 1e3), "in g/kg?"),
        (scaled(&["land_fraction"], 100.0), "in per cent?"),
        (columns().with_each("z0m", |_| 150.0), "in centimetres?"),
        (columns().mapped("t_surface", |t| t - 273.15), "in degrees Celsius?"),
    ] {
        assert_refused(&Call::Coupled(900.0), "default", &fields, cause);
    }
    let mut with_form_drag = preset("wrf");
    with_form_drag.set("drag.form_drag", "on").unwrap();
    let error = Call::DragStep(900.0).attempt::<f64>(&with_form_drag, &raised).unwrap_err();
    assert!(error.to_string().contains("above sea level"), "{error}");
    assert_refused(&Call::Surface(900.0), "default", &scaled(&["p_surface"], 0.01), "in hPa?");
    let plateau = columns().with_each("orography", |_| 4000.0 * GRAVITY);
    assert_refused(&Call::DragStep(900.0), "kim", &plateau, "a geopotential?");
}
