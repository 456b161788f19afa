use foehn::ndarray::Array2;
use foehn::{Allowed, Settings};

use crate::support::weather::configurations;
use crate::support::{Call, Fields, preset};

#[test]
fn every_value_reads_back_as_it_was_written() {
    for name in Settings::presets() {
        let (source, mut copy) = (preset(name), Settings::default());
        for setting in Settings::table() {
            copy.set(setting.key, &source.get(setting.key).unwrap()).unwrap();
        }
        assert_eq!(format!("{copy:?}"), format!("{source:?}"));
    }
}

#[test]
fn every_physical_setting_changes_some_result() {
    let sample = Fields::sample().select(0..48);
    let winds = Array2::from_shape_fn((1, 48), |(_, column)| [4.0, 4.0, 0.1][column % 3]);
    let (u, v) = (&sample["u"] * &winds, &sample["v"] * &winds);
    let sample = sample.with("u", u).with("v", v).complete().with_all_axes();
    let results = |settings: &Settings| {
        Call::all().iter().map(|call| call.double(settings, &sample).0).collect::<Vec<_>>()
    };
    let presets: Vec<_> =
        configurations().into_iter().map(|(_, settings)| (results(&settings), settings)).collect();
    // The terrain and the horizontal filter are no calls on columns. They have their own tests, and so have the
    // switches that need other inputs.
    let is_physical = |key: &str| {
        ![
            "run.",
            "terrain.",
            "drag.gem.filter_width",
            "drag.kim_arakawa.estimate_peak",
            "drag.cam_sima.closed_top",
            "turbulence.positive_tracers",
        ]
        .iter()
        .any(|start| key.starts_with(start))
    };
    for setting in Settings::table().iter().filter(|setting| is_physical(setting.key)) {
        let others: Vec<String> = match setting.allowed {
            Allowed::Real(_, high) => vec![high.to_string()],
            Allowed::Integer(..) => vec!["2".into(), "100".into()],
            Allowed::Choice(names) => names.iter().map(|&name| name.into()).collect(),
            _ => vec!["true".into(), "false".into()],
        };
        let matters = presets.iter().any(|(before, settings)| {
            others.iter().any(|other| {
                let mut changed = settings.clone();
                // Extreme constants do not go with the sample's heights.
                changed.set("run.check_values", "false").unwrap();
                changed.set(setting.key, other).unwrap();
                results(&changed) != *before
            })
        });
        assert!(matters, "{} changes nothing", setting.key);
    }
}

#[test]
fn fortran_spellings_and_any_letter_case_are_read() {
    let mut settings = Settings::preset(" IFS ").unwrap();
    for (key, text, expected) in [
        ("Drag.Wave_Coefficient", " 1.D-3 ", "0.001"),
        ("drag.waves", ".FALSE.", "false"),
        ("drag.aspect_ratio", "Old", "old"),
    ] {
        settings.set(key, text).unwrap();
        assert_eq!(settings.get(key).unwrap(), expected);
    }
}

#[test]
fn a_refused_change_says_why_and_changes_nothing() {
    let mut settings = Settings::default();
    for (key, value, expected) in [
        ("drag.colour", "1", "drag.colour: unknown key; `foehn settings`"),
        ("drag.blockng", "1", "drag.blockng: unknown key; did you mean drag.blocking?"),
        ("von_karman", "1", "von_karman: unknown key; did you mean constants.von_karman?"),
        (
            "turbulance.stable",
            "1",
            "turbulance.stable: unknown key; did you mean turbulence.stable?",
        ),
        ("drag.least_wind", "-1", "drag.least_wind: value '-1', expected 0.001 to 10 m s-1"),
        ("drag.critical_height", "nan", "drag.critical_height: value 'nan', expected 0 to 10"),
        ("run.threads", "1.5", "run.threads: value '1.5', expected a whole number from 1 to 1024"),
        ("drag.waves", "maybe", "drag.waves: value 'maybe', expected true or false"),
        ("drag.scheme", "1", "drag.scheme: value '1', expected one of lott-miller, ifs"),
    ] {
        let message = settings.set(key, value).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
    assert!(
        settings.set_number("drag.scheme", 1.0).is_err()
            && settings.get_number("drag.scheme").is_err()
    );
    assert_eq!(format!("{settings:?}"), format!("{:?}", Settings::default()));
    let message = Settings::preset("icon").unwrap_err().to_string();
    assert!(message.starts_with("icon: unknown preset, expected one of default, ifs"), "{message}");
}
