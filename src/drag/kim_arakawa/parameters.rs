//! The family's own settings.

/// How the depth of the blocked flow is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockingHeight {
    /// Air is blocked if it lacks the energy to climb to the scheme's own summit.
    Scheme,
    /// The same, with the highest peak for the summit in every scheme.
    HighestPeak,
    /// (U/N)(F − 1), as in Choi and Hong's experiment SOPH.
    Froude,
}

/// The settings that only this family reads.
#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    pub anisotropic_waves: bool,
    pub anisotropic_blocking: bool,
    pub blocking_height: BlockingHeight,
    /// λ over the size of the cell.
    pub grid_factor: f64,
    /// The least λ (m).
    pub least_length: f64,
    /// C_G.
    pub stress_constant: f64,
    pub non_hydrostatic: bool,
    pub scorer: bool,
    pub eight_directions: bool,
    pub estimate_peak: bool,
}

impl Parameters {
    /// Those of Choi and Hong's experiment SOP.
    pub const DEFAULT: Self = Self {
        anisotropic_waves: true,
        anisotropic_blocking: true,
        blocking_height: BlockingHeight::Scheme,
        grid_factor: 2.0,
        least_length: 0.0,
        stress_constant: 0.5,
        non_hydrostatic: false,
        scorer: false,
        eight_directions: false,
        estimate_peak: false,
    };
}
