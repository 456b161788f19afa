//! A column's bits depend on that column and the settings alone. Every preset and every call joins.

use foehn::{LevelOrder, Precision, Settings};

use crate::support::Arrangement;
use crate::support::fields::assert_same_bits;
use crate::support::weather::configurations;
use crate::support::{Call, Fields};

const COLUMNS: usize = 139;

/// Sample columns with sea, calm, gales and unstable air among them, so that lanes diverge.
fn mixed_columns() -> Fields {
    let mut fields = Fields::sample().select(0..COLUMNS);
    let warming = fields["z_full"].mapv(|z| (2000.0 - z).max(0.0) / 128.0);
    for (name, values) in &mut fields.0 {
        for ((level, column), value) in values.indexed_iter_mut() {
            let sea = column % 11 == 3 || (64..100).contains(&column);
            match name.as_str() {
                "u" | "v" => *value *= [1.0, 4.0, 1.0 / 64.0, 1.0, 0.0, -1.0, 0.3][column % 7],
                "t" if column % 5 == 0 => *value += warming[[level, column]],
                "sso_stddev" | "sso_slope" | "sso_stddev_filtered" if sea => *value = 0.0,
                _ => {}
            }
        }
    }
    fields.complete()
}

fn arrangements() -> Vec<Arrangement> {
    let plain = Arrangement::PLAIN;
    let mut all: Vec<_> =
        [1, 3, 8, 17, 24, 32, 65].map(|block| Arrangement { block, ..plain }).into();
    all.extend([
        Arrangement { order: LevelOrder::BottomFirst, ..plain },
        Arrangement { level_fastest: true, ..plain },
        Arrangement { steps: (3, 2), ..plain },
        Arrangement { steps: (1, -1), ..plain },
        Arrangement {
            block: 21,
            order: LevelOrder::BottomFirst,
            level_fastest: true,
            steps: (-2, 1),
            ..plain
        },
    ]);
    all
}

fn assert_invariant<T: Precision>(name: &str, settings: &Settings, call: &Call, fields: &Fields) {
    let expected = call.run::<T>(settings, fields);
    let compare = |what: &str, settings: &Settings, arrangement| {
        let found = call.arranged::<T>(settings, fields, arrangement).unwrap();
        assert_same_bits(&format!("{name}, {what}, {arrangement:?}"), &found, &expected);
    };
    for arrangement in arrangements() {
        compare("layout", settings, arrangement);
    }
    for (key, value) in [
        ("run.threads", "2"),
        ("run.threads", "5"),
        ("run.check_values", "false"),
        ("run.instruction_set", "baseline"),
        ("run.instruction_set", "avx2"),
        ("run.instruction_set", "avx512"),
    ] {
        let mut changed = settings.clone();
        match changed.set(key, value) {
            Ok(()) => compare(value, &changed, Arrangement::PLAIN),
            Err(error) => assert!(error.to_string().contains("this processor lacks"), "{error}"),
        }
    }
    let shuffle = || (0..COLUMNS).map(|column| column * 37 % COLUMNS);
    let shuffled = call.run::<T>(settings, &fields.select(shuffle()));
    assert_same_bits(&format!("{name}, other neighbours"), &shuffled, &expected.select(shuffle()));
}

#[test]
fn bits_survive_blocks_strides_level_order_threads_instruction_sets_and_neighbours() {
    let unstaggered = mixed_columns();
    let (staggered, all_axes) =
        (unstaggered.clone().staggered(), unstaggered.clone().with_all_axes());
    for (name, settings) in configurations() {
        let fields = match name.as_str() {
            "e3sm" | "kim-arakawa" => &all_axes,
            _ if name.starts_with("gem") => &staggered,
            _ => &unstaggered,
        };
        for call in Call::all().into_iter().filter(|call| call.is_distinct_in(&name)) {
            assert_invariant::<f64>(&name, &settings, &call, fields);
            assert_invariant::<f32>(&name, &settings, &call, fields);
        }
    }
}

/// With few outputs more columns wait in scratch, and the layers aloft take a shorter way.
fn assert_independent_of_outputs<T: Precision>(name: &str, settings: &Settings, fields: &Fields) {
    let call = Call::DragStep(900.0);
    let all = call.run::<T>(settings, fields);
    for wanted in [
        &["dudt", "dvdt", "stress_x", "stress_y"][..],
        &["dudt", "dtdt", "wave_stress_x", "block_stress_y"],
        &["dvdt", "wave_accel_u", "wave_stress"],
        &["wave_dudt", "block_dvdt", "form_dudt", "turbulent_dvdt"],
        &["wave_dvdt", "block_dudt", "form_dvdt", "turbulent_dudt"],
        &["heating", "block_accel_u", "block_accel_v", "block_rate", "form_rate"],
    ] {
        let mut expected = all.clone();
        expected.0.retain(|output, _| wanted.contains(&output.as_str()));
        assert_eq!(expected.0.len(), wanted.len());
        for block in [35, 100, 128, COLUMNS] {
            let arrangement = Arrangement { block, wanted, ..Arrangement::PLAIN };
            let found = call.arranged::<T>(settings, fields, arrangement).unwrap();
            assert_same_bits(&format!("{name}, {arrangement:?}"), &found, &expected);
        }
    }
}

#[test]
fn bits_do_not_depend_on_which_outputs_are_asked_for() {
    let unstaggered = mixed_columns();
    let staggered = unstaggered.clone().staggered();
    for (name, settings) in configurations() {
        let fields = if name.starts_with("gem") { &staggered } else { &unstaggered };
        assert_independent_of_outputs::<f64>(&name, &settings, fields);
        assert_independent_of_outputs::<f32>(&name, &settings, fields);
    }
}
