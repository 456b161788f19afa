//! Open water: against GEM's compiled routines, and where `default` differs.

use std::path::Path;

use foehn::Settings;
use foehn::ndarray::{Array2, Axis};

use super::reference::AIR;
use super::{SURFACE, assert_near, points, settings};
use crate::support::fields::{assert_same_bits, data, full_reference};
use crate::support::{Call, Fields};

const STATE: [(&str, &str); 4] = [
    ("water_ustar", "ustar"),
    ("warm_layer", "dt_warm"),
    ("cool_skin", "dt_skin"),
    ("skin_depth", "skin_depth"),
];

/// The settings of the reference's five cases.
const CASES: [&[(&str, &str)]; 5] = [
    &[],
    &[
        ("surface.water.momentum_roughness", "charnock"),
        ("surface.water.scalar_roughness", "momentum"),
        ("surface.water.salt_factor", "1"),
        ("surface.water.ramp_start", "0.4363323129985824"),
        ("surface.water.ramp_end", "0.5235987755982988"),
        ("surface.stable", "delage97"),
    ],
    &[
        ("surface.water.momentum_roughness", "charnock"),
        ("surface.water.scalar_roughness", "ecmwf"),
        ("surface.water.least_obukhov_length", "20"),
    ],
    &[("surface.water.momentum_roughness", "wrf"), ("surface.water.scalar_roughness", "wrf1")],
    &[("surface.water.momentum_roughness", "wrf"), ("surface.water.scalar_roughness", "wrf2-gem")],
];

fn inputs(file: &Fields, prefix: &str) -> Fields {
    let water = [
        ("t_water", "t_base"),
        ("lake_fraction", "lake"),
        ("water_albedo", "albedo"),
        ("lw_down", "lw_down"),
        ("sw_down", "sw_down"),
    ];
    file.renamed(prefix, &[&AIR[..], &water, &STATE].concat()).with_each("land_fraction", |_| 0.0)
}

fn assert_one_step(path: &Path) {
    for (number, changes) in CASES.into_iter().enumerate() {
        let file = Fields::read(path, number);
        let settings = settings("gem", &[changes, &[("surface.screen_height", "1.5")]].concat());
        let (mut inputs, is_diurnal) = (inputs(&file, "water_in_"), number == 0 || number == 2);
        if !is_diurnal {
            let t_water = &inputs["t_water"] + &inputs["warm_layer"] + &inputs["cool_skin"];
            inputs = inputs.with("t_water", t_water);
            inputs = ["sw_down", "lw_down", "warm_layer", "cool_skin", "skin_depth"]
                .into_iter()
                .fold(inputs, Fields::without);
        }
        let found = SURFACE.double(&settings, &inputs);
        let compare = |chosen: &[usize], ours: &str, theirs: &str, relative, absolute| {
            let [found, expected] = [&found[ours], &file[&format!("water_{theirs}")]]
                .map(|values| values.select(Axis(1), chosen));
            assert_near(&format!("case {number}, {ours}"), &found, &expected, relative, absolute);
        };
        let all = Vec::from_iter(0..inputs.columns());
        compare(&all, "z0m_effective", "z0m", 1e-5, 0.0);
        compare(&all, "z0h_effective", "z0h", 1e-5, 0.0);
        compare(&all, "q_skin", "q_sfc", 1e-5, 0.0);
        compare(&all, "t_skin", "t_sfc", 0.0, 1e-4);
        if number == 0 {
            compare(&all, "sensible_heat", "sensible", 0.0, 0.8);
            compare(&all, "latent_heat", "latent", 0.0, 1.5);
        }

        // The rest can be compared closely only where GEM's few iterations happen to converge.
        let mut converged = all.clone();
        converged.retain(|&point| {
            (file.at("water_inv_l", point) / found.at("inv_obukhov", point) - 1.0).abs() < 3e-6
        });
        // Our own result picks them, so their count is fixed: no point can drop out unseen.
        let counts =
            if all.len() == 1024 { [709, 771, 837, 698, 666] } else { [86, 93, 102, 83, 76] };
        assert_eq!(converged.len(), counts[number]);
        for (ours, theirs) in
            [("ustar", "ustar"), ("c_m", "c_m"), ("c_h", "c_h"), ("q_2m", "q_screen")]
        {
            compare(&converged, ours, theirs, 1e-5, 0.0);
        }
        for (ours, theirs) in [
            ("sensible_heat", "sensible"),
            ("latent_heat", "latent"),
            ("u_10m", "u10"),
            ("v_10m", "v10"),
        ] {
            compare(&converged, ours, theirs, 1e-5, 1e-5);
        }
        compare(&converged, "t_2m", "t_screen", 0.0, 1e-4);
        if is_diurnal {
            compare(&converged, "skin_depth", "skin_depth", 1e-5, 0.0);
            compare(&converged, "cool_skin", "dt_skin", 0.0, 1e-4);
            // There GEM's secant search stops 0.013 K from the root, and does not say so.
            converged.retain(|&point| (number, point) != (2, 710));
            compare(&converged, "warm_layer", "dt_warm", 0.0, 1e-4);
        }
    }
}

#[test]
fn one_step_over_water_matches_gem_in_five_cases() {
    assert_one_step(&data("surface.nc"));
}

#[test]
#[ignore = "needs FOEHN_REFERENCE"]
fn one_step_over_water_matches_gem_at_every_reference_point() {
    assert_one_step(&full_reference("surface.nc"));
}

/// The reference's two days, with each of its steps cut into `parts`; the outputs at its steps.
fn two_days(settings: &Settings, file: &Fields, parts: usize) -> Vec<Fields> {
    let mut fields = inputs(file, "day_in_");
    let step = |&sunshine: &f64| {
        fields = fields.clone().with_each("sw_down", |_| sunshine);
        for _ in 0..parts {
            fields = fields
                .clone()
                .joined(Call::Surface(600.0 / parts as f64).double(settings, &fields));
        }
        fields.clone()
    };
    file["day_in_sw_down"].iter().map(step).collect()
}

#[test]
fn two_days_over_water_match_gem() {
    let file = Fields::read(&data("surface.nc"), 0);
    for (step, found) in two_days(&settings("gem", &[]), &file, 1).iter().enumerate() {
        for (ours, theirs, relative, absolute) in [
            ("water_ustar", "day_ustar", 2e-4, 0.0),
            ("warm_layer", "day_dt_warm", 0.0, 1e-4),
            ("cool_skin", "day_dt_skin", 0.0, 1e-4),
            ("sensible_heat", "day_sensible", 2e-4, 0.0),
            ("latent_heat", "day_latent", 2e-4, 0.0),
        ] {
            assert_near(
                ours,
                &found[ours],
                &file[theirs].select(Axis(0), &[step]),
                relative,
                absolute,
            );
        }
    }
}

#[test]
fn the_default_warm_layer_is_gone_by_dawn_and_does_not_depend_on_the_step() {
    let file = Fields::read(&data("surface.nc"), 0);
    let [long, short] = [1, 4].map(|parts| two_days(&Settings::default(), &file, parts));
    let calmest = |run: &[Fields], steps: std::ops::Range<usize>| {
        run[steps].iter().map(|step| step.at("warm_layer", 0)).collect::<Vec<_>>()
    };
    let peak = |values: Vec<f64>| values.into_iter().fold(0.0, f64::max);
    let (first, second) = (peak(calmest(&long, 0..144)), peak(calmest(&long, 144..288)));
    println!("peaks {first:.2} and {second:.2} K, midnight {:.2} K", long[287].at("warm_layer", 0));
    assert!(first > 2.0 && (second - first).abs() < 0.2);
    assert!(calmest(&long, 144..200).iter().any(|&warming| warming < 0.1));
    assert!((peak(calmest(&short, 0..144)) - first).abs() < 0.05);
}

#[test]
fn the_default_warm_layer_gets_no_reflected_sunlight() {
    let sea = points(2)
        .with_water()
        .with_each("land_fraction", |_| 0.0)
        .with_each("water_ustar", |_| 0.1)
        .with_each("warm_layer", |_| 0.3);
    let mirror =
        sea.with_each("water_albedo", |_| 1.0).with_each("sw_down", |point| 900.0 * point as f64);
    let found = SURFACE.double(&Settings::default(), &mirror);
    assert_eq!(found.at("warm_layer", 0), found.at("warm_layer", 1));
}

#[test]
fn water_is_saturated_as_in_the_reference_and_less_if_salty() {
    let file = Fields::read(&data("surface.nc"), 0);
    let state = file.renamed("sat_in_", &[("t_water", "t"), ("p_surface", "p")]);
    let sea = points(state["t_water"].len()).joined(state).with_each("land_fraction", |_| 0.0);
    let chosen: Vec<_> =
        (0..sea.columns()).filter(|&point| sea.at("p_surface", point) >= 2000.0).collect();
    let expected = file["sat_q_water"].select(Axis(1), &chosen);
    assert!(chosen.len() > 60);
    for (lake, factor) in [(0.0, 0.98), (0.002, 1.0)] {
        let found = SURFACE.double(
            &settings("gem", &[]),
            &sea.select(chosen.clone()).with_each("lake_fraction", |_| lake),
        );
        assert_near("q_skin", &found["q_skin"], &(factor * &expected), 1e-10, 0.0);
    }
}

#[test]
fn without_state_the_roughness_is_the_one_that_the_state_settles_on() {
    let sea = points(40)
        .with_each("land_fraction", |_| 0.0)
        .with_each("u", |point| 0.1 * 1.17_f64.powi(point as i32));
    let sea = sea.with_each("t_water", |point| 283.0 + (point % 4) as f64 * 2.0);
    let expected = SURFACE.double(&Settings::default(), &sea);
    let mut fields = sea.with_each("water_ustar", |_| 0.0);
    for _ in 0..25 {
        fields = fields.clone().joined(SURFACE.double(&Settings::default(), &fields));
    }
    for name in ["ustar", "c_h", "z0m_effective", "z0h_effective"] {
        assert_near(name, &fields[name], &expected[name], 1e-6, 0.0);
    }
}

#[test]
fn a_coast_is_the_mean_of_land_and_water_with_station_values_from_the_land() {
    let shares = [1.0, 0.0, 0.3, 0.05];
    let coast = points(4).with_each("t_surface", |_| 280.0).with_each("t_water", |_| 290.0);
    let found = SURFACE
        .double(&Settings::default(), &coast.with_each("land_fraction", |point| shares[point]));
    let mean = |name: &str, there: fn(f64) -> f64, back: fn(f64) -> f64| {
        let [land, water] = [0, 1].map(|point| there(found.at(name, point)));
        let expected = Array2::from_shape_fn((1, 4), |(_, point)| {
            back(shares[point] * land + (1.0 - shares[point]) * water)
        });
        assert_near(name, &found[name], &expected, 1e-12, 0.0);
    };
    for name in [
        "ustar",
        "c_m",
        "c_h",
        "c_h_t_surface",
        "sensible_heat",
        "latent_heat",
        "t_2m",
        "u_10m",
        "stress_x",
    ] {
        mean(name, |value| value, |value| value);
    }
    mean("t_radiative", |t| t.powi(4), |emission| emission.powf(0.25));
    mean("z0m_effective", f64::ln, f64::exp);
    assert!(found.at("sensible_heat", 0) < 0.0 && found.at("sensible_heat", 1) > 0.0);
    assert_eq!(found.at("t_2m_land", 2), found.at("t_2m", 0));
    assert_eq!(found.at("t_2m_land", 3), found.at("t_2m", 3));
}

#[test]
fn a_calm_cold_sliver_of_water_does_not_make_a_heated_cell_stable() {
    let coast = points(3)
        .with_each("u", |_| 1.0)
        .with_each("t_surface", |_| 295.0)
        .with_each("t_water", |_| 278.0);
    for found in SURFACE.both(
        &Settings::default(),
        &coast.with_each("land_fraction", |point| [1.0, 0.99, 0.5][point]),
    ) {
        assert_near(
            "inv_obukhov",
            &found["inv_obukhov"],
            &Array2::from_elem((1, 3), found.at("inv_obukhov", 0)),
            1e-3,
            0.0,
        );
    }
}

#[test]
fn fields_may_be_masked_where_their_tile_is_absent_and_only_there() {
    let coast = points(3)
        .with_each("t_water", |_| 290.0)
        .with_each("land_fraction", |point| [1.0, 0.0, 0.5][point]);
    let expected = SURFACE.double(&Settings::default(), &coast);
    for hole in [f64::NAN, 0.0, -999.0, 1e20] {
        let masked = ["t_surface", "q_surface", "z0m", "z0h"]
            .into_iter()
            .fold(coast.clone(), |fields, name| fields.poked(name, 0, 1, hole));
        let masked = masked.poked("t_water", 0, 0, hole);
        assert_same_bits("masked", &SURFACE.double(&Settings::default(), &masked), &expected);
        for name in ["t_water", "t_surface", "u"] {
            let message = SURFACE
                .attempt::<f32>(&Settings::default(), &masked.clone().poked(name, 0, 2, f64::NAN))
                .unwrap_err()
                .to_string();
            assert!(message.starts_with(&format!("{name}, column 2: value NaN")), "{message}");
        }
    }
    let message = SURFACE
        .attempt::<f64>(&Settings::default(), &coast.without("land_fraction"))
        .unwrap_err()
        .to_string();
    assert!(message.starts_with("land_fraction: required"));
}
