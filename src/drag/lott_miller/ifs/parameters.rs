//! The IFS's own settings.

/// The settings that only this discretisation reads.
#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    /// (Pa)
    pub stress_cutoff: f64,
    pub levels: GridLevels,
}

impl Parameters {
    /// Those of cycle 49r1, with no grid yet.
    pub const DEFAULT: Self = Self { stress_cutoff: 1e-7, levels: GridLevels::UNSET };
}

/// Level numbers as the IFS counts them, from 1 at the top. Zero means not set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GridLevels {
    /// NKTOPG: the top of the band that low hills average over.
    pub low: usize,
    /// NGWDTOP: the lowest level of the sponge under the model top.
    pub top: usize,
    /// NGWDLIM: the highest level without the tendency cap.
    pub uncapped: usize,
}

impl GridLevels {
    /// No grid.
    pub const UNSET: Self = Self { low: 0, top: 0, uncapped: 0 };
}
