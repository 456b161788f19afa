//! The constants of turbulent orographic form drag (Beljaars et al. 2004).

/// β, the shelter parameter.
const SHELTER: f64 = 1.0;

/// C_md, the drag coefficient of the layer over the hills.
const DRAG_COEFFICIENT: f64 = 0.005;

/// C_corr, which corrects for winds being taken at each level and not at each hill's height.
const CORRECTION: f64 = 0.6;

/// The fit to the integral over the wavenumbers of the hills.
pub const INTEGRAL: f64 = 2.109;

/// I_H (m⁻¹), the bandwidth of the filter that gave σ_f.
const BANDWIDTH: f64 = 0.00102;

/// k₁^(n₁ − n₂) and k_flt^n₁, for a terrain spectrum that turns from the slope n₁ = −1.9 to n₂ = −2.8 at
/// k₁ = 0.003 m⁻¹, and the filter's k_flt = 0.00035 m⁻¹. Rust takes no such power in a constant.
const AT_BREAK: f64 = 0.005363016452093496;
const AT_FILTER: f64 = 3683585.169061329;

/// The constants of the rate, c = spectrum · α σ_f² |u| exp(−(z/1500 m)^1.5) z^exponent.
pub struct Law {
    /// In SI units.
    pub spectrum: f64,
    pub exponent: f64,
    /// The least wind speed (m s⁻¹) in the rate.
    pub least_speed: f64,
}

impl Law {
    pub const PUBLISHED: Self = Self {
        spectrum: SHELTER * DRAG_COEFFICIENT * CORRECTION * INTEGRAL * AT_BREAK
            / (BANDWIDTH * AT_FILTER),
        exponent: -1.2,
        least_speed: 0.1,
    };
}

#[test]
fn the_two_powers_are_those_named() {
    assert!((AT_BREAK / 0.003_f64.powf(-1.9 + 2.8) - 1.0).abs() < 1e-14);
    assert!((AT_FILTER / 0.00035_f64.powf(-1.9) - 1.0).abs() < 1e-14);
}
