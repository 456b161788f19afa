//! A land model's fluxes: more than a layer holds, or than the wind can carry.

use foehn::ndarray::Array2;
use foehn::{Precision, Settings};

use crate::support::{Arrangement, Call, Fields};

/// Flat land under layers of 20 m and more, with one temperature (K), humidity (kg kg⁻¹) and wind (m s⁻¹).
fn land(t: f64, q: f64, wind: f64) -> Fields {
    let heights: Vec<_> = (0..=40).map(|i| f64::from(i) * (19.0 + f64::from(i))).collect();
    let air = Fields::stacked(&heights, |_| t).mapped("q", |_| q).mapped("u", |_| wind);
    [
        ("t_surface", t),
        ("q_surface", q),
        ("z0h", 0.01),
        ("sso_stddev", 0.0),
        ("sso_stddev_filtered", 0.0),
    ]
    .into_iter()
    .fold(air, |fields, (name, value)| fields.with_each(name, |_| value))
}

fn assert_water_is_left<T: Precision>(inputs: Fields, dt: f64) {
    (0..6).fold(inputs, |inputs, _| {
        let found = Call::Coupled(dt).run::<T>(&Settings::default(), &inputs);
        let prior = inputs.0.get("prior_dqdt").map_or(0.0 * &inputs["q"], |prior| dt * prior);
        let after = inputs["q"].mapv(|q| T::nearest(q).into()) + &prior + dt * &found["dqdt"];
        assert!(after.iter().all(|&q| q >= 0.0), "{after}");
        let (gain, applied) =
            (inputs.integral(&(&found["dqdt"] + &found["dqcdt"]))[0], found.at("evaporation", 0));
        assert!(
            applied <= 0.0 && (gain - applied).abs() < T::either(1e-10, 1e-17),
            "{gain}, {applied}"
        );
        let mut next = inputs.stepped(&found, dt).with("q", after);
        next.0.remove("prior_dqdt");
        next
    });
}

#[test]
fn frost_takes_no_more_water_than_there_is_and_the_flux_applied_is_returned() {
    let dry = land(235.0, 1e-4, 2.0);
    let drying = Array2::from_elem(dry["q"].dim(), -0.5e-4 / 1800.0);
    for inputs in [
        dry.clone().with_each("prescribed_latent_heat", |_| -5.0),
        dry.clone().with_each("prescribed_flux_q", |_| -1e-4),
        dry.clone().with_each("prescribed_latent_heat", |_| -5.0).with("prior_dqdt", drying),
    ] {
        assert_water_is_left::<f64>(inputs.clone(), 1800.0);
        assert_water_is_left::<f32>(inputs, 1800.0);
    }
    // A flux that the layer can give is applied whole.
    let gentle = dry.with_each("prescribed_latent_heat", |_| -0.5);
    for found in Call::Coupled(1800.0).both(&Settings::default(), &gentle) {
        assert!((found.at("evaporation", 0) * 2.5e6 / -0.5 - 1.0).abs() < 0.02);
    }
}

#[test]
fn a_hosts_plumes_and_heat_flux_drain_no_layer() {
    let dry = land(235.0, 1e-4, 0.5);
    let plume = Array2::from_shape_fn(dry["q"].dim(), |(k, _)| 1e-4 * f64::from(k == 30));
    for found in Call::Coupled(1800.0)
        .both(&Settings::default(), &dry.clone().with("nonlocal_flux_q", plume))
    {
        let after = &dry["q"] + 1800.0 * &found["dqdt"];
        assert!(after.iter().all(|&q| q >= 0.0) && after[[31, 0]] < 1e-5, "{after}");
    }
    let chilled = dry.clone().with_each("prescribed_sensible_heat", |_| -3000.0);
    for found in Call::Coupled(3600.0).both(&Settings::default(), &chilled) {
        let after = &dry["t"] + 3600.0 * &found["dtdt"];
        assert!(after.iter().all(|&t| t > 99.0), "{after}");
        assert!(found.at("applied_sensible_heat", 0) > -2000.0);
    }
}

#[test]
fn an_evening_flux_that_the_wind_cannot_carry_leaves_a_state_to_go_on_with() {
    for wind in [0.0, 0.3, 1.0, 2.0] {
        let evening = land(285.0, 0.005, wind).with_each("prescribed_sensible_heat", |_| -35.0);
        for precision in 0..2 {
            (0..6).fold(evening.clone(), |inputs, step| {
                let found = &Call::Coupled(300.0).both(&Settings::default(), &inputs)[precision];
                assert!(step > 0 || found.at("unsolved", 0) == 1.0);
                let (air, screen) = (inputs["t"][[39, 0]], found.at("t_2m", 0));
                assert!(
                    screen > air - 5.0 && screen < air + 0.2,
                    "{wind} m/s: {screen} K under {air}"
                );
                assert!(found.at("t_skin", 0) > air - 10.0);
                assert!((found.at("applied_sensible_heat", 0) + 35.0).abs() < 0.01);
                inputs.stepped(found, 300.0)
            });
        }
    }
}

#[test]
fn a_flux_of_zero_is_always_solvable() {
    let unflagged = Arrangement { wanted: &["ustar", "t_2m", "latent_heat"], ..Arrangement::PLAIN };
    for (wind, colder) in [(0.0, 8.0), (0.1, 8.0), (0.0, 30.0), (0.0, -8.0), (3.0, 8.0)] {
        let calm = land(285.0, 0.005, wind).with_each("t_surface", |_| 285.0 - colder);
        for name in ["flux_q", "latent_heat", "flux_theta", "sensible_heat"] {
            let inputs = calm.clone().with_each(&format!("prescribed_{name}"), |_| 0.0);
            let (call, settings) = (Call::Surface(600.0), Settings::default());
            for outcome in [
                call.arranged::<f64>(&settings, &inputs, unflagged),
                call.arranged::<f32>(&settings, &inputs, unflagged),
            ] {
                assert!((outcome.unwrap().at("t_2m", 0) - 285.0).abs() <= colder.abs() + 0.2);
            }
        }
    }
}
