//! The surface layer's tunable numbers. The settings table gives each its key, range and description.

use crate::column::similarity::{Stable, Unstable};

/// Whose numerical habits the surface layer has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    /// No clips, and every quantity consistent with the root; see [`continuous`](super::continuous).
    Continuous,
    /// GEM's; see [`gem`](super::gem).
    Gem,
}

/// How the roughness of a solid surface follows the friction velocity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RoughnessRule {
    Given,
    SeaIce,
    Land,
    Water,
    Glacier,
    Deacu12,
    Fairall03,
    Brutsaert82,
    Kanda07,
    Zilitinkevich95,
    Mascart95,
}

/// The roughness of open water for momentum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WaterMomentum {
    Edson13,
    Charnock,
    Beljaars,
    Wrf,
}

/// The roughness of open water for heat and moisture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WaterScalar {
    Fairall03,
    Momentum,
    Deacu12,
    Ecmwf,
    Wrf1,
    Wrf2,
    Wrf2Gem,
}

/// The thickness of the cool skin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SkinThickness {
    Artale02,
    Fairall96,
}

/// Where the cool skin or the warm layer is computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Waters {
    All,
    Ocean,
    Lakes,
    None,
}

/// The settings of open water.
#[derive(Clone, Copy, Debug)]
pub struct WaterParameters {
    pub momentum_roughness: WaterMomentum,
    pub scalar_roughness: WaterScalar,
    /// ϕ₁ (rad).
    pub ramp_start: f64,
    /// ϕ₂ (rad).
    pub ramp_end: f64,
    /// (m)
    pub least_obukhov_length: f64,
    pub gust_factor: f64,
    /// z_i (m).
    pub gust_depth: f64,
    /// (m s⁻¹)
    pub least_wind: f64,
    pub salt_factor: f64,
    pub cool_skin: Waters,
    pub warm_layer: Waters,
    pub skin_thickness: SkinThickness,
}

/// The settings that the surface kernels read.
#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    pub scheme: Scheme,
    pub stable: Stable,
    pub unstable: Unstable,
    /// β.
    pub neutral_prandtl: f64,
    /// L_min (m).
    pub least_obukhov_length: f64,
    /// (m s⁻¹)
    pub least_wind: f64,
    pub old_minimum_wind: bool,
    /// Ri_n.
    pub neutral_band: f64,
    pub common_origin: bool,
    pub inversion_limit: bool,
    pub roughness_rule: RoughnessRule,
    /// z_d (m).
    pub screen_height: f64,
    /// z_a (m).
    pub anemometer_height: f64,
    pub water: WaterParameters,
}

impl Parameters {
    /// GEM5's stability functions without a limiter, and COARE 3.5's roughness and gusts of the sea.
    pub const DEFAULT: Self = Self {
        scheme: Scheme::Continuous,
        stable: Stable::Beljaars91,
        unstable: Unstable::Delage92,
        neutral_prandtl: 1.0,
        least_obukhov_length: 0.0,
        least_wind: 1e-4,
        old_minimum_wind: false,
        neutral_band: 0.0,
        common_origin: false,
        inversion_limit: false,
        roughness_rule: RoughnessRule::Given,
        screen_height: 2.0,
        anemometer_height: 10.0,
        water: WaterParameters {
            momentum_roughness: WaterMomentum::Edson13,
            scalar_roughness: WaterScalar::Fairall03,
            ramp_start: 0.0,
            ramp_end: 0.0,
            least_obukhov_length: 0.0,
            gust_factor: 1.4,
            gust_depth: 600.0,
            least_wind: 0.2,
            salt_factor: 0.98,
            cool_skin: Waters::All,
            warm_layer: Waters::All,
            skin_thickness: SkinThickness::Artale02,
        },
    };
}

/// Calls the function of this name in the `$scheme`'s own file.
macro_rules! by_scheme {
    ($scheme:expr, $function:ident($($argument:expr),* $(,)?)) => {
        match $scheme {
            $crate::surface::parameters::Scheme::Continuous => $crate::surface::continuous::$function($($argument),*),
            $crate::surface::parameters::Scheme::Gem => $crate::surface::gem::$function($($argument),*),
        }
    };
}
pub(super) use by_scheme;
