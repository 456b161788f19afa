//! Every component against GEM's own. Whole steps are tested through the public calls.

#[allow(dead_code)]
#[path = "../../tests/foehn/support/fields.rs"]
mod fields;
#[allow(clippy::print_stdout)]
#[path = "../../tests/foehn/support/gem_step.rs"]
mod gem_step;
mod probe;

use std::path::Path;

use ndarray::{Array2, s};

use self::fields::{Fields, data, full_reference};
use self::gem_step::{CASES, DT, assert_matches, read, settings};
use self::probe::{Kernel, probe};
use crate::column::similarity::{Stable, Unstable};

/// The rounding of the stored reference.
const TOLERANCE: f64 = 6e-8;

/// The settings that leave a length as its formula gives it, at every level.
const BARE: [(&str, &str); 5] = [
    ("relaxation_time", "0"),
    ("dissipation_length_cap", "0"),
    ("fade_top", "0"),
    ("fade_depth", "1"),
    ("parcel_blend_height", "0"),
];

fn aloft(values: &Array2<f64>) -> Array2<f64> {
    values.slice(s![..-1, ..]).to_owned()
}

fn assert_components(path: &Path) {
    let (inputs, file) = read(path);
    let found = probe(&settings(&[]), &inputs, Kernel::Step);
    for (ours, theirs) in [
        ("shear", "shear2"),
        ("stability", "n2"),
        ("richardson", "ri"),
        ("phi_m", "phi_m"),
        ("inv_prandtl", "inv_prandtl"),
        ("mixing_length", "length"),
        ("dissipation_length", "length_diss"),
        ("buoyancy", "n2_flux"),
        ("wstar", "wstar"),
        ("heat_change", "dthldt"),
        ("water_change", "dqtdt"),
        ("heating", "heating"),
    ] {
        assert_matches(theirs, &found[ours], &file[theirs], TOLERANCE);
    }
    assert_matches(
        "ri_flux",
        &(&found["richardson"] * &found["inv_prandtl"]),
        &file["ri_flux"],
        TOLERANCE,
    );
    assert_matches("h", &found["pbl_height"], &file["h"], 5e-5);

    let still = probe(&settings(&[("tke_diffusion", "0")]), &inputs, Kernel::Step);
    assert_matches("tke_star", &aloft(&still["tke"]), &aloft(&file["tke_star"]), TOLERANCE);

    // The cloud's distribution is not computed above the fade.
    let cloudy = probe(&settings(&[("cloud", "lower-troposphere")]), &inputs, Kernel::Step);
    let mut below = inputs["p_full"].mapv(|pressure| f64::from(pressure > 45_000.0));
    below.slice_mut(s![-1, ..]).fill(0.0);
    for (ours, theirs) in [("deviation", "sigma_s"), ("normalised", "q1")] {
        assert_matches(theirs, &(&cloudy[ours] * &below), &(&file[theirs] * &below), TOLERANCE);
    }

    let unlimited = inputs.clone().without("dx");
    for (length, outputs) in [
        ("blackadar", &[("mixing_length", "length_blackadar")][..]),
        ("bougeault-lacarrere", &[("mixing_length", "length_bl")]),
        (
            "lenderink-holtslag",
            &[
                ("mixing_length", "length_lh"),
                ("dissipation_length", "length_diss_lh"),
                ("inv_prandtl", "inv_prandtl_lh"),
            ],
        ),
    ] {
        let found = probe(
            &settings(&[&BARE[..], &[("length", length)]].concat()),
            &unlimited,
            Kernel::Step,
        );
        for (ours, theirs) in outputs {
            assert_matches(theirs, &aloft(&found[ours]), &aloft(&file[theirs]), TOLERANCE);
        }
    }

    let found = probe(&settings(CASES[3].1), &inputs, Kernel::Step);
    for name in [
        "parcel_top",
        "nonlocal_thl",
        "nonlocal_qt",
        "nonlocal_u",
        "nonlocal_buoyancy",
        "cumulus_fraction",
        "stable_weight",
        "w_h",
        "w_m",
        "w_e",
    ] {
        assert_matches(name, &found[name], &file[&format!("d_{name}")], TOLERANCE);
    }
    assert_unstaggered_diffusion(&inputs, &file, &probe(&settings(&[]), &inputs, Kernel::Step));
}

/// The numbers T/Π on wind levels, with a counter-gradient and a non-local flux.
fn assert_unstaggered_diffusion(inputs: &Fields, file: &Fields, step: &Fields) {
    let mut depth = &inputs["z_scalar"] / &inputs["pbl_height"];
    depth.slice_mut(s![-1, ..]).fill(0.0);
    let extra = depth.mapv(|y| if y < 1.0 { 1e-3 } else { 0.0 }) * &file["k_h"]
        + depth.mapv(|y| 0.02 * y.min(1.0) * (1.0 - y.min(1.0)));
    let exchange = &inputs["c_h"] * &step["surface_density"];
    let given = step
        .renamed("", &[("density", "density"), ("edges", "wind_edges")])
        .joined(inputs.renamed("", &[("u", "u"), ("p_full", "p_full"), ("t_surface", "t_surface")]))
        .with("k_h", file["k_h"].clone())
        .with("values", &inputs["t"] / file["sigma_t"].powf(287.05 / 1005.46))
        .with("kinematic", extra)
        .with("surface_exchange", exchange);
    let found = probe(&settings(&[]), &given, Kernel::Diffusion);
    // Here the inputs are rounded too.
    assert_matches("unstaggered_dthdt", &found["change"], &file["unstaggered_dthdt"], 2e-7);
}

#[test]
fn every_component_matches_gem() {
    assert_components(&data("tke.nc"));
}

#[test]
#[ignore = "needs FOEHN_REFERENCE"]
fn every_component_matches_gem_in_every_reference_column() {
    assert_components(&full_reference("tke.nc"));
}

#[test]
fn the_stability_functions_match_gems_tables_and_their_converged_roots_are_near() {
    let file = Fields::read(&data("tke.nc"), 0);
    let table = file.renamed("", &[("u", "table_ri")]);
    for (name, families) in [
        ("delage", (Stable::Delage97, Unstable::Delage92)),
        ("beljaars_dyer", (Stable::Beljaars91, Unstable::Dyer74)),
        ("lock_dyer", (Stable::Lock07, Unstable::Dyer74)),
    ] {
        for (error, tolerance) in [([1e-3, 0.0], 1e-7), ([0.0, 1e-13], 6e-3)] {
            let found = probe(&settings(&[]), &table, Kernel::Functions(families, error));
            for phi in ["phi_m", "phi_h"] {
                let ratio = &found[phi] / &file[&format!("table_{phi}_{name}")];
                assert!(
                    ratio.iter().all(|ratio| (ratio - 1.0).abs() < tolerance),
                    "{name}, {phi}: {ratio}"
                );
            }
        }
    }
}

#[test]
fn the_source_step_is_exact() {
    let (energy, dissipation): (f64, f64) = (0.5, 0.004);
    let productions = [2e-3, 1e-6, 0.0, -1e-6, -1e-3, -0.1];
    let step = |velocity: Array2<f64>, dt| {
        let given = Fields::default()
            .with("u", velocity)
            .with_each("production", |index| productions[index]);
        probe(&settings(&[]), &given.with_each("dissipation", |_| dissipation), Kernel::Source(dt))
            ["velocity"]
            .clone()
    };
    let start = || Array2::from_elem((1, 6), energy.sqrt());
    let (whole, halves) = (step(start(), DT), step(step(start(), DT / 2.0), DT / 2.0));
    assert!((&whole - halves).iter().all(|difference| difference.abs() < 1e-14));
    assert!(
        (whole[[0, 2]] - energy.sqrt() / (1.0 + 0.5 * dissipation * DT * energy.sqrt())).abs()
            < 1e-14
    );
    assert!(whole[[0, 4]] > 0.0 && whole[[0, 5]] == 0.0);
    assert!((step(start(), 1e6)[[0, 0]].powi(2) - productions[0] / dissipation).abs() < 1e-14);
}
