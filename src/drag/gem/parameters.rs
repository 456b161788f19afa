//! GEM's own settings.

/// The settings that only this scheme reads.
#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    /// f.
    pub height_factor: f64,
    pub stability_factor: bool,
    pub direction_factor: bool,
    /// U₀ (m s⁻¹).
    pub ramp_wind: f64,
    /// U_w (m s⁻¹).
    pub ramp_width: f64,
    /// ς (grid lengths).
    pub filter_width: f64,
    pub joint_step: bool,
    pub means_end_from_above: bool,
}

impl Parameters {
    /// The defaults of GEM 5.2's namelist.
    pub const DEFAULT: Self = Self {
        height_factor: 1.5,
        stability_factor: true,
        direction_factor: true,
        ramp_wind: 2.0,
        ramp_width: 0.01,
        filter_width: 1.0,
        joint_step: false,
        means_end_from_above: false,
    };
}
