//! Convection stirs a calm sea.

use super::{SURFACE, settings};
use crate::support::Fields;

/// A sea of 301 K under air of 299.5 K and 17 g/kg at 10 m, with these `winds` (m s⁻¹).
fn tropical(winds: &[f64]) -> Fields {
    let sea =
        super::points(winds.len()).without("t_potential").with_each("u", |point| winds[point]);
    [
        ("t", 299.5),
        ("q", 0.017),
        ("t_water", 301.0),
        ("land_fraction", 0.0),
        ("p_surface", 101_000.0),
    ]
    .into_iter()
    .fold(sea, |fields, (name, value)| fields.with_each(name, |_| value))
}

#[test]
fn a_calm_sea_evaporates_within_fifteen_percent_of_coare() {
    for name in ["default", "kim-arakawa"] {
        for found in SURFACE.both(&settings(name, &[]), &tropical(&[0.0, 0.5, 1.0, 2.0])) {
            println!("{}", found["latent_heat"]);
            for (found, coare) in found["latent_heat"].iter().zip([28.0, 33.0, 43.0, 62.0]) {
                assert!((found / coare - 1.0).abs() < 0.15, "{found} against {coare} W/m2");
            }
            assert_eq!(found.at("stress_x", 0), 0.0, "gusts have no direction");
        }
    }
}

#[test]
fn gusts_leave_a_cold_sea_and_the_hosts_scheme_alone() {
    let warm = tropical(&[0.5, 2.0, 8.0]);
    for (name, sea) in [("default", warm.clone().mapped("t_water", |_| 290.0)), ("gem", warm)] {
        let [with, without] = ["1.4", "0"].map(|factor| {
            SURFACE.double(&settings(name, &[("surface.water.gust_factor", factor)]), &sea)
        });
        super::assert_near(name, &with["latent_heat"], &without["latent_heat"], 1e-6, 0.0);
    }
}
