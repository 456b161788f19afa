mod faults;
mod limits;
mod onset;
mod reference;
mod transport;

use foehn::Settings;
use foehn::ndarray::{Array2, s};

use crate::support::{Call, Fields, GAS_CONSTANT, GRAVITY, Grid, HEAT_CAPACITY, configured};

const STEP: Call = Call::Turbulence(450.0);

/// `default` with `changes` to the keys under `turbulence`.
fn settings(changes: &[(&str, &str)]) -> Settings {
    let mut settings = configured("default", &Grid::l137(), &[]);
    for (key, value) in changes {
        settings.set(&format!("turbulence.{key}"), value).unwrap();
    }
    settings
}

/// The sample, moist and spun up, with its surface fluxes.
fn sample() -> Fields {
    let fields =
        Fields::sample().select((0..256).step_by(3)).moistened().spun_up(&Settings::default(), 3);
    let fluxes = Call::Surface(450.0).double(&Settings::default(), &fields);
    fields.joined(fluxes)
}

/// Dry air in 200 layers of 10 m over a ground that exchanges nothing. T + gz/c_p starts at 290 K and
/// rises by `gradient` (K/m), and the wind by `shear` (1/s).
fn layered(gradient: f64, shear: f64) -> Fields {
    let z_half = Array2::from_shape_fn((201, 1), |(i, _)| 10.0 * (200 - i) as f64);
    let z_full = &z_half.slice(s![1.., ..]) + 5.0;
    let lapse = GRAVITY / HEAT_CAPACITY - gradient;
    let pressure = |z: f64| 1e5 * (1.0 - lapse * z / 290.0).powf(GRAVITY / (GAS_CONSTANT * lapse));
    let uniform = |value| Array2::from_elem((200, 1), value);
    let air = Fields::default()
        .with("t", 290.0 - lapse * &z_full)
        .with("u", shear * &z_full)
        .with("p_full", z_full.mapv(pressure))
        .with("p_half", z_half.mapv(pressure))
        .with("z_full", z_full)
        .with("z_half", z_half)
        .with("v", uniform(0.0))
        .with("q", uniform(0.0))
        .with("tke", uniform(0.5))
        .with("regime", uniform(-1.0))
        .with_each("z0m", |_| 0.1);
    let fluxes =
        ["ustar", "c_m", "c_h", "inv_obukhov", "flux_theta", "flux_q", "surface_layer_depth"];
    fluxes.into_iter().fold(air, |fields, name| fields.with_each(name, |_| 0.0))
}
