//! The drag's tunable numbers. The settings table gives each its key, range and description.

use super::gem::parameters as gem;
use super::kim_arakawa::parameters as kim_arakawa;
use super::lott_miller::ifs::parameters as ifs;
use super::mcfarlane::parameters as cam_sima;

/// The scheme of waves and blocking.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    /// Lott and Miller (1997), with true heights and integrals.
    LottMiller,
    /// The IFS's form of that, with heights on model levels.
    Ifs,
    /// GEM's: McFarlane's waves, and Lott and Miller's blocking from bulk means.
    Gem,
    /// Choi and Hong (2015), with true heights and integrals.
    KimArakawa,
    /// Its operational form, on model levels.
    Wrf,
    /// The revision of that by Hong et al. (2025).
    Kim,
    /// Its form for all flow directions (Xie et al. 2020).
    E3sm,
    /// McFarlane (1987), as E3SM has it from CAM.
    Cam,
    /// The same, as CAM and CAM-SIMA have it now.
    CamSima,
}

impl Scheme {
    /// Whether blocking is an acceleration, and not a rate.
    pub fn blocks_explicitly(self) -> bool {
        matches!(self, Self::Wrf | Self::Kim | Self::E3sm)
    }
}

/// The aspect ratio of a mountain as the wind sees it (Kanehama et al. 2022).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AspectRatio {
    /// That of an ellipse.
    Corrected,
    /// That of the memo's control runs.
    Old,
}

/// The settings that the drag kernels read.
#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    pub scheme: Scheme,
    pub waves: bool,
    pub blocking: bool,
    pub form_drag: bool,
    /// G.
    pub wave_coefficient: f64,
    /// C_d.
    pub blocking_coefficient: f64,
    /// α.
    pub form_coefficient: f64,
    /// H_c.
    pub critical_height: f64,
    /// Ri_c.
    pub critical_richardson: f64,
    pub aspect_ratio: AspectRatio,
    /// (m)
    pub small_hill_stddev: f64,
    /// V₀ (m s⁻¹).
    pub least_wind: f64,
    /// ε (s⁻²).
    pub least_stability: f64,
    pub least_anisotropy: f64,
    /// (Pa)
    pub top_pressure: f64,
    pub viscous_pressure: f64,
    pub wave_wind_fraction: f64,
    /// (m s⁻²)
    pub tendency_cap: f64,
    /// McFarlane's k, or GEM's K (m⁻¹).
    pub wavenumber: f64,
    /// McFarlane's γ (s⁻¹).
    pub wave_damping: f64,
    /// The inverse Prandtl number of breaking waves.
    pub mixing_coefficient: f64,
    /// (m)
    pub form_decay_height: f64,
    /// (m)
    pub form_ceiling: f64,
    /// w.
    pub implicit_weight: f64,
    pub ifs: ifs::Parameters,
    pub gem: gem::Parameters,
    pub kim_arakawa: kim_arakawa::Parameters,
    pub cam_sima: cam_sima::Parameters,
}

impl Parameters {
    /// The continuous scheme with the constants of IFS cycle 49r1.
    pub const DEFAULT: Self = Self {
        scheme: Scheme::LottMiller,
        waves: true,
        blocking: true,
        form_drag: true,
        wave_coefficient: 0.15,
        blocking_coefficient: 3.0,
        form_coefficient: 24.0,
        critical_height: 0.4,
        critical_richardson: 0.25,
        aspect_ratio: AspectRatio::Corrected,
        small_hill_stddev: 50.0,
        least_wind: 0.1,
        least_stability: 1e-12,
        least_anisotropy: 1e-7,
        top_pressure: 9.9,
        viscous_pressure: 3e-3,
        wave_wind_fraction: 0.5,
        tendency_cap: 80.0 / 3600.0,
        wavenumber: 6.28e-5,
        wave_damping: 1e-6,
        mixing_coefficient: 0.25,
        form_decay_height: 1500.0,
        form_ceiling: 5000.0,
        implicit_weight: 1.5,
        ifs: ifs::Parameters::DEFAULT,
        gem: gem::Parameters::DEFAULT,
        kim_arakawa: kim_arakawa::Parameters::DEFAULT,
        cam_sima: cam_sima::Parameters::DEFAULT,
    };
}

/// Low-level wave breaking reaches at least the height with this share of the surface pressure.
pub const LOW_LEVEL_SIGMA: f64 = 0.94;

/// The phase, ∫ N/U dz, over which low-level breaking is spread: about a quarter wavelength.
pub const BREAKING_PHASE: f64 = 1.5;

/// Which drags a call computes.
#[derive(Clone, Copy)]
pub struct Wanted {
    pub waves_and_blocking: bool,
    pub form_drag: bool,
}

impl Wanted {
    /// Those that the settings switch on.
    pub fn all(parameters: &Parameters) -> Self {
        Self {
            waves_and_blocking: parameters.waves || parameters.blocking,
            form_drag: parameters.form_drag,
        }
    }
}
