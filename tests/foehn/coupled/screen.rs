//! Screen values are air that could exist, also over a very low level.

use foehn::Settings;

use crate::support::{Call, Fields};

/// The lowest level is at 1 m, and the others at 3.5, 7.5, 13 m and so on.
fn column(air: [f64; 2], ground: [f64; 2]) -> Fields {
    let heights: Vec<_> = (0..=40).map(|i| f64::from(i) * (1.5 + 0.5 * f64::from(i))).collect();
    let column = Fields::stacked(&heights, |_| air[0]).mapped("q", |_| air[1]).mapped("u", |_| 1.0);
    [("t_surface", ground[0]), ("q_surface", ground[1]), ("z0m", 0.01), ("z0h", 0.001)]
        .into_iter()
        .fold(column, |fields, (name, value)| fields.with_each(name, |_| value))
}

#[test]
fn the_levels_on_both_sides_of_an_instrument_decide() {
    let uniform = column([295.0, 0.003], [285.0, 0.0085]);
    let logarithm = uniform["z_full"].ln();
    let graded = (uniform.clone().with("t", 295.0 + &logarithm).with("u", 1.0 + 0.5 * &logarithm))
        .with("q", 0.003 - 2e-4 * &logarithm)
        .with("v", -0.2 * &logarithm)
        .without("z_half");
    for (inputs, slope) in [(uniform, 0.0), (graded, 1.0)] {
        let [two, ten] = [2.0_f64, 10.0].map(|height| slope * height.ln());
        for found in Call::Coupled(60.0).both(&Settings::default(), &inputs) {
            for (name, expected) in [
                ("t_2m", 295.0 + two),
                ("t_2m_land", 295.0 + two),
                ("q_2m", 0.003 - 2e-4 * two),
                ("q_2m_land", 0.003 - 2e-4 * two),
                ("u_2m", 1.0 + 0.5 * two),
                ("u_10m", 1.0 + 0.5 * ten),
                ("u_10m_land", 1.0 + 0.5 * ten),
                ("v_10m", -0.2 * ten),
            ] {
                assert!((found.at(name, 0) - expected).abs() <= 1e-5 * expected.abs(), "{name}");
            }
        }
    }
}

#[test]
fn the_surface_layer_alone_gives_air_that_could_exist() {
    let saturated = |t: f64| 0.622 * 610.94 * (17.625 * (t - 273.15) / (t - 30.11)).exp() / 0.98e5;
    for (air, ground) in [
        ([295.0, 0.003], [285.0, 0.0085]),
        ([295.0, 0.016], [275.0, 0.0043]),
        ([260.0, 0.0013], [285.0, 0.0085]),
        ([300.0, 1e-5], [330.0, 0.08]),
    ] {
        for height in [0.2, 1.0, 10.0] {
            let inputs = column(air, ground).lowest_level().with_each("z_full", |_| height);
            let inputs = inputs.without("p_full").with_each("p_surface", |_| 1e5);
            for found in Call::Surface(60.0).both(&Settings::default(), &inputs) {
                let [t, q, wind] = ["t_2m", "q_2m", "u_10m"].map(|name| found.at(name, 0));
                assert!(t > air[0].min(ground[0]) - 5.1 && t < air[0].max(ground[0]) + 5.1, "{t}");
                assert!(q > 0.0 && q <= saturated(t) * 1.01, "{q} at {t} K");
                assert!(wind > 0.99 && wind < 5.01);
            }
        }
    }
}
