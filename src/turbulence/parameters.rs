//! The tunable numbers of turbulence. The settings table gives each its key, range and description.

use crate::column::similarity::{Stable, Unstable};

/// c_K in K = c_K λ √E.
pub const DIFFUSION_CONSTANT: f64 = 0.516;

/// c_ε in the dissipation c_ε E^(3/2)/λ_ε.
pub const DISSIPATION_CONSTANT: f64 = 0.14;

/// Whose numerical habits turbulence has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    /// Static energy is diffused, and nothing snaps to levels.
    Conservative,
    /// GEM's; see [`gem`](super::gem).
    Gem,
}

/// The mixing length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    Blackadar,
    BougeaultLacarrere,
    /// Bougeault-Lacarrère where the flow is turbulent, and Blackadar where it is laminar.
    Turboujo,
    LenderinkHoltslag,
}

/// How Blackadar's length approaches its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Asymptote {
    /// The smaller of the two.
    Sharp,
    /// Their harmonic sum, as published.
    Blackadar62,
    /// The same, with a limit in stable air that follows the boundary layer and the terrain.
    Lock07,
}

/// How lost kinetic energy becomes heat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heating {
    Exact,
    None,
    Tendencies,
    Diffusivities,
}

/// Where there can be subgrid cloud.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CloudExtent {
    /// In and just over a boundary layer that the surface does not cool.
    BoundaryLayer,
    /// At any height under the fade.
    LowerTroposphere,
    None,
}

/// The settings that the turbulence kernels read.
#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    pub scheme: Scheme,
    pub length: Length,
    pub asymptote: Asymptote,
    /// λ_∞ (m).
    pub asymptotic_length: f64,
    /// (m)
    pub parcel_blend_height: f64,
    /// c_h.
    pub stable_length_coefficient: f64,
    /// τ (s).
    pub relaxation_time: f64,
    /// (m); zero for none.
    pub dissipation_length_cap: f64,
    pub laminar_dissipation: bool,
    /// (Pa)
    pub fade_top: f64,
    pub fade_depth: f64,
    pub stable: Stable,
    pub unstable: Unstable,
    /// z₁ and z₂ (m).
    pub blend_bottom: f64,
    pub blend_top: f64,
    /// R₁ and R₂.
    pub turbulent_richardson: f64,
    pub laminar_richardson: f64,
    /// (Pa)
    pub turbulent_depth: f64,
    /// E_min (m² s⁻²).
    pub least_tke: f64,
    pub zero_surface_tke: bool,
    /// K_E/K_M.
    pub tke_diffusion: f64,
    pub tke_implicit_weight: f64,
    pub tke_damping: f64,
    pub implicit_weight: f64,
    pub implicit_surface_flux: bool,
    pub positive_tracers: bool,
    pub heating: Heating,
    pub cloud: CloudExtent,
    pub flux_enhancement: bool,
    /// (s)
    pub flux_factor_time: f64,
    /// f_r.
    pub flux_reduction: f64,
    pub flux_reduction_over_land: bool,
    pub cumulus: bool,
}

impl Parameters {
    /// One choice for stable and convective layers alike; docs/turbulence.md gives the reasons.
    pub const DEFAULT: Self = Self {
        scheme: Scheme::Conservative,
        length: Length::LenderinkHoltslag,
        asymptote: Asymptote::Sharp,
        asymptotic_length: 200.0,
        parcel_blend_height: 500.0,
        stable_length_coefficient: 0.1,
        relaxation_time: 0.0,
        dissipation_length_cap: 0.0,
        laminar_dissipation: false,
        fade_top: 45_000.0,
        fade_depth: 10_000.0,
        stable: Stable::Delage97,
        unstable: Unstable::Delage92,
        blend_bottom: 0.0,
        blend_top: 0.0,
        turbulent_richardson: 1.0,
        laminar_richardson: 1.0,
        turbulent_depth: 3000.0,
        least_tke: 1e-4,
        zero_surface_tke: false,
        tke_diffusion: 1.0,
        tke_implicit_weight: 1.0,
        tke_damping: 0.5,
        implicit_weight: 1.5,
        implicit_surface_flux: true,
        positive_tracers: true,
        heating: Heating::Exact,
        cloud: CloudExtent::BoundaryLayer,
        flux_enhancement: false,
        flux_factor_time: 300.0,
        flux_reduction: 1.0,
        flux_reduction_over_land: false,
        cumulus: false,
    };
}

/// Calls the function of this name in the `$scheme`'s own file.
macro_rules! by_scheme {
    ($scheme:expr, $function:ident($($argument:expr),* $(,)?)) => {
        match $scheme {
            $crate::turbulence::parameters::Scheme::Conservative => $crate::turbulence::conservative::$function($($argument),*),
            $crate::turbulence::parameters::Scheme::Gem => $crate::turbulence::gem::$function($($argument),*),
        }
    };
}
pub(super) use by_scheme;
