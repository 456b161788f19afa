//! Turbulence starts from nothing where the shear upholds it.

use foehn::{Precision, Settings};

use crate::support::{Call, Fields, GRAVITY, HEAT_CAPACITY};

/// Air at 260 K without energy, in layers of 100 m, with a shear layer 600 m deep round a `height` (m).
fn shear_layer(height: f64, richardson: f64) -> Fields {
    let heights: Vec<_> = (0..=130).map(|i| 100.0 * f64::from(i)).collect();
    let shear = GRAVITY / (HEAT_CAPACITY * 260.0 * richardson).sqrt();
    let air = Fields::stacked(&heights, |_| 260.0);
    let wind = air["z_full"].mapv(|z| shear * (z - height + 300.0).clamp(0.0, 600.0));
    ["ustar", "c_m", "c_h", "inv_obukhov", "flux_theta", "flux_q", "surface_layer_depth"]
        .into_iter()
        .fold(air.with("u", wind), |fields, name| fields.with_each(name, |_| 0.0))
}

/// The most energy (m² s⁻²) within an hour.
fn most_energy<T: Precision>(start: &Fields, dt: f64) -> f64 {
    let (mut column, mut most) = (start.clone(), 0.0);
    for _ in 0..(3600.0 / dt) as usize {
        let found = Call::Turbulence(dt).run::<T>(&Settings::default(), &column);
        most = found["tke"].fold(most, |most: f64, &tke| most.max(tke));
        column = column.stepped(&found, dt);
    }
    most
}

#[test]
fn a_shear_layer_is_turbulent_within_an_hour_at_any_height_and_step() {
    for height in [1000.0, 3000.0, 11_000.0] {
        for dt in [30.0, 120.0, 600.0, 1800.0, 3600.0] {
            let cold = shear_layer(height, 0.1);
            // A model that has run for a while has a regime, and still no energy there.
            let laminar = cold.clone().with("regime", 0.0 * &cold["u"] + 1.0);
            for start in [cold, laminar] {
                for energy in [most_energy::<f64>(&start, dt), most_energy::<f32>(&start, dt)] {
                    // No mixing of two streams can give more than an eighth of their difference squared.
                    let most = start["u"][[0, 0]].powi(2) / 8.0;
                    assert!(energy > 0.1 && energy < most, "{height} m, {dt} s: {energy}");
                }
            }
        }
    }
}

#[test]
fn one_that_is_too_stable_stays_laminar() {
    for dt in [120.0, 1800.0] {
        let start = shear_layer(3000.0, 2.0);
        assert!(most_energy::<f64>(&start, dt) < 1e-3 && most_energy::<f32>(&start, dt) < 1e-3);
    }
}
