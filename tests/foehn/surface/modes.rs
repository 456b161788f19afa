//! Fluxes that are given and not computed.

use foehn::Settings;

use super::{SURFACE, assert_near, families, points, settings};
use crate::support::{Arrangement, Fields};

/// From free convection to a night that is stable but well mixed, over land and sea.
fn weather() -> Fields {
    points(96)
        .with_each("t_surface", |point| 285.0 + [-1.0, -0.3, 0.0, 0.2, 2.0, 12.0][point % 6])
        .with_each(
            "u",
            |point| if point % 6 < 3 { 7.0 } else { 0.05 } + [0.0, 1.0, 5.0, 20.0][point / 6 % 4],
        )
        .with_each("q", |_| 0.005)
        .with_each("q_surface", |point| [0.005, 0.009][point / 24 % 2])
        .with_each("land_fraction", |point| (point / 48) as f64)
}

#[test]
fn a_given_flux_returns_the_surface_that_made_it() {
    for (mut settings, gusts) in
        families().flat_map(|settings| [(settings.clone(), 1.4), (settings, 0.0)])
    {
        settings.set_number("surface.water.gust_factor", gusts).unwrap();
        settings.set_number("surface.water.least_wind", 0.0).unwrap();
        let expected = SURFACE.double(&settings, &weather());
        for names in [
            &["flux_theta"][..],
            &["sensible_heat", "latent_heat"],
            &["flux_q"],
            &["flux_theta", "flux_q", "ustar"],
            &["ustar"],
        ] {
            let mut inputs = weather();
            for name in names {
                inputs = inputs.with(&format!("prescribed_{name}"), expected[name].clone());
            }
            for (found, tolerance) in SURFACE.both(&settings, &inputs).iter().zip([1e-7, 1e-3]) {
                assert_eq!(found["unsolved"].sum(), 0.0);
                for name in [
                    "ustar",
                    "c_h",
                    "inv_obukhov",
                    "sensible_heat",
                    "t_skin",
                    "q_skin",
                    "t_2m",
                    "stress_x",
                ] {
                    // A given u* is all stress, and one with gusts is not.
                    if name == "stress_x" && gusts > 0.0 && names.contains(&"ustar") {
                        continue;
                    }
                    assert_near(
                        &format!("{names:?}, {name}"),
                        &found[name],
                        &expected[name],
                        tolerance,
                        1e-9,
                    );
                }
            }
        }
    }
}

#[test]
fn a_given_friction_velocity_sets_the_stress_against_the_wind() {
    let inputs = points(1).with_each("v", |_| 12.0).with_each("prescribed_ustar", |_| 0.28);
    let inputs = inputs.with_each("prescribed_sensible_heat", |_| -400.0).without("t_surface");
    let found = SURFACE.double(&Settings::default(), &inputs);
    let stress = 1e5 / (crate::support::GAS_CONSTANT * 285.0) * 0.28 * 0.28;
    assert!((found.at("stress_x", 0) / stress - 5.0 / 13.0).abs() < 1e-12);
    assert!((found.at("stress_y", 0) / stress - 12.0 / 13.0).abs() < 1e-12);
    assert_eq!(found.at("unsolved", 0), 0.0);
}

#[test]
fn a_downward_flux_beyond_the_most_that_the_wind_carries_is_reported() {
    let night = points(400).with_each("u", |_| 3.0);
    let scan = SURFACE.double(
        &Settings::default(),
        &night.clone().with_each("t_surface", |point| 285.0 - 0.02 * point as f64),
    );
    let most = scan["flux_theta"].fold(0.0, |least: f64, &flux| least.min(flux));
    let shares = [0.5, 0.98, 1.02, 30.0];
    let inputs = night
        .select(0..4)
        .without("t_surface")
        .with_each("prescribed_flux_theta", |point| shares[point] * most);
    for found in SURFACE.both(&Settings::default(), &inputs) {
        assert_eq!(found["unsolved"].row(0).to_vec(), [0.0, 0.0, 1.0, 1.0]);
    }

    let unflagged = Arrangement { wanted: &["ustar"], ..Arrangement::PLAIN };
    let message =
        SURFACE.arranged::<f64>(&Settings::default(), &inputs, unflagged).unwrap_err().to_string();
    assert!(
        message.starts_with("prescribed_flux_theta, column 2: value -0.0")
            && message.contains("this wind can carry"),
        "{message}"
    );

    // The limiter raises the wind until it does carry the flux.
    let found =
        SURFACE.double(&settings("default", &[("surface.least_obukhov_length", "20")]), &inputs);
    assert_eq!(found["unsolved"].sum(), 0.0);
    assert!(
        found.at("wind_effective", 3) > 3.0 && (found.at("inv_obukhov", 3) - 0.05).abs() < 1e-9
    );
}

#[test]
fn evaporation_from_a_cold_surface_always_has_a_solution() {
    let inputs = points(4000)
        .with_each("u", |point| 0.05 * 1.1_f64.powi(point as i32 % 50))
        .with_each("t_surface", |point| 284.5 - (point / 50 % 10) as f64)
        .with_each("q", |_| 0.005)
        .with_each("prescribed_latent_heat", |point| 1.0 + 35.0 * (point / 500) as f64);
    for preset in ["default", "gem"] {
        for found in SURFACE.both(&settings(preset, &[]), &inputs) {
            assert_eq!(found["unsolved"].sum(), 0.0, "{preset}");
        }
    }
}
