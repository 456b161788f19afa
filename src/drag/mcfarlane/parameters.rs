//! The settings of present CAM's form.

/// The settings that only this form reads.
#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    pub efficiency_first: bool,
    pub closed_top: bool,
}

impl Parameters {
    /// Those of the physics suite `cam4`.
    pub const DEFAULT: Self = Self { efficiency_first: true, closed_top: false };
}
