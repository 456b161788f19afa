//! What interpolation and couplers leave just outside a range counts as the limit.

use foehn::ndarray::Array2;
use foehn::{Precision, Settings, Variable};

use crate::support::fields::assert_same_bits;
use crate::support::{Call, Fields, preset};

fn columns() -> Fields {
    let ones = ["stddev", "block", "form", "c_m", "c_h", "tke_diffusion", "launch"];
    (ones.iter()).fold(Fields::sample().select(0..3).complete(), |fields, name| {
        fields.with_each(&format!("{name}_multiplier"), |_| 1.0)
    })
}

/// With one `value` at the lowest level of the middle column.
fn poked(fields: &Fields, name: &str, value: f64) -> Fields {
    fields.clone().poked(name, fields[name].nrows() - 1, 1, value)
}

#[test]
fn values_from_real_hosts_give_the_result_at_the_limit() {
    let fields = columns();
    for (name, value, limit) in [
        ("sso_length", -4e-9, 0.0),
        ("sso_length", -4e-6, 0.0),
        ("sso_stddev", -1e-3, 0.0),
        ("sso_convexity", -3e-8, 0.0),
        ("sso_slope", -1e-7, 0.0),
        ("sso_anisotropy", -1e-6, 0.0),
        ("sso_anisotropy", 1.001, 1.0),
        ("land_fraction", -1e-14, 0.0),
        ("land_fraction", 1.0 + 2e-16, 1.0),
        ("land_fraction", 1.0 + 3e-7, 1.0),
        ("qc", -1e-12, 0.0),
        ("q_surface", -1e-12, 0.0),
    ] {
        for settings in Settings::presets().map(preset) {
            let [found, expected] = [value, limit]
                .map(|value| Call::Coupled(900.0).both(&settings, &poked(&fields, name, value)));
            assert_same_bits(name, &found[0], &expected[0]);
            assert_same_bits(name, &found[1], &expected[1]);
        }
    }
}

/// Returns how many of the two bounds gave a result; at others, further rules may refuse the limit itself.
fn assert_margins<T: Precision>(
    call: &Call,
    settings: &Settings,
    fields: &Fields,
    variable: &Variable,
) -> usize {
    let (range, accepted) = (&variable.range, variable.accepted());
    let attempt = |value| call.attempt::<T>(settings, &poked(fields, variable.name, value));
    let is_read = attempt(f64::NAN).is_err();
    let bounds = [(*range.start(), *accepted.start()), (*range.end(), *accepted.end())];
    let bounds = bounds.into_iter().filter(|(limit, _)| is_read && limit.abs() < 1e30);
    (bounds.filter(|&(limit, edge)| {
        let margin = edge - limit;
        assert!(attempt(edge + margin).is_err(), "{} beyond {edge}", variable.name);
        let Ok(expected) = attempt(limit) else { return false };
        assert_same_bits(variable.name, &attempt(limit + 0.5 * margin).unwrap(), &expected);
        true
    }))
    .count()
}

#[test]
fn every_bounded_input_of_every_call_has_a_margin_at_both_ends() {
    let (fields, mut tried) = (columns(), 0);
    for name in ["default", "kim-arakawa", "gem", "wrf", "cam-sima"] {
        for call in Call::all().into_iter().filter(|call| call.is_distinct_in(name)) {
            for variable in call.inputs() {
                if fields.0.contains_key(variable.name) {
                    tried += assert_margins::<f64>(&call, &preset(name), &fields, variable);
                    tried += assert_margins::<f32>(&call, &preset(name), &fields, variable);
                }
            }
        }
    }
    assert!(tried > 1000, "{tried}");
}

#[test]
fn slips_of_units_are_still_refused() {
    let fields = columns();
    for (name, value) in [
        ("land_fraction", 2.0),
        ("land_fraction", -1.0),
        ("sso_anisotropy", 1.1),
        ("sso_length", 50.0),
        ("sso_stddev", -1.0),
        ("qc", 0.2),
        ("q_surface", 8.0),
        ("t_surface", 15.0),
    ] {
        let settings = preset(if name == "sso_length" { "kim-arakawa" } else { "default" });
        let slipped = fields.clone().with(name, Array2::from_elem(fields[name].dim(), value));
        let call = Call::Coupled(900.0);
        for outcome in
            [call.attempt::<f64>(&settings, &slipped), call.attempt::<f32>(&settings, &slipped)]
        {
            assert!(outcome.unwrap_err().to_string().starts_with(&format!("{name}, column 0")));
        }
    }
}
