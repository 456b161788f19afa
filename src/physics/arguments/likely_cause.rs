//! What a value that is out of range suggests has gone wrong.

use crate::column::variable::Variable;

/// The marks for missing data that files have, besides huge ones.
const FILL_VALUES: [f64; 8] =
    [-99.0, -999.0, -9999.0, -99999.0, -32767.0, -32768.0, 9999.0, 99999.0];

/// A question for the message, without its mark.
pub fn likely_cause(variable: &Variable, value: f64) -> Option<&'static str> {
    if !value.is_finite() {
        return Some("was it never set, or has the model blown up");
    } else if value.abs() >= 9e9 || FILL_VALUES.contains(&value.trunc()) {
        return Some("is it a fill value");
    }
    let (low, high) = (*variable.range.start(), *variable.range.end());
    let (is_between, fits) = (
        |low, high| (low..=high).contains(&value),
        |factor: f64| variable.range.contains(&(value * factor)),
    );
    Some(match variable.units {
        _ if value == 0.0 => "was it never set",
        "K" if low > 0.0 && is_between(-130.0, 70.0) => "is it in degrees Celsius",
        "Pa" if value < low && fits(100.0) => "is it in hPa",
        "rad" if is_between(-360.0, 360.0) => "is it in degrees",
        "kg kg-1" if is_between(high, 60.0) => "is it in g/kg",
        "1" if high == 1.0 && is_between(2.0, 100.0) => "is it in per cent",
        "m" if high == 100.0 && value > 0.0 && fits(0.01) => "is it in centimetres",
        "m" if variable.name.starts_with("sso_stddev") && value > 0.0 => "is it a variance",
        "m" if high >= 9000.0 && value > 0.0 && fits(0.1) => "is it a geopotential",
        _ => return None,
    })
}
