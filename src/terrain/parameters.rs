//! The terrain's choices and numbers. The settings table gives each its key, range and description.

/// The statistics that one family of drag schemes was tuned with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recipe {
    /// The ellipse of a band of scales, and the deviation for form drag.
    Ifs,
    /// The ellipse of the raw heights, split at 5 km by an assumed spectrum.
    Gem,
    /// Convexity, and asymmetry and effective length on four axes.
    FourDirections,
    /// Those, and the same for every direction.
    AllDirections,
}

/// Which pixels are sea, if there is no mask.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sea {
    AtOrBelowZero,
    Zero,
    None,
}

/// A filter of the resolved orography.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    NinePoint,
    Sharp,
}

/// The settings that the terrain reads.
#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    pub recipe: Recipe,
    pub sea: Sea,
    pub no_data_is_sea: bool,
    pub empty_cells_are_sea: bool,
    /// c.
    pub envelope_factor: f64,
    /// n.
    pub band_cells: f64,
    /// (m)
    pub band_spacing: f64,
    pub band_samples: f64,
    /// ℓ₀ (m).
    pub small_scale: f64,
    /// β.
    pub spectral_exponent: f64,
    /// (m)
    pub vegetation_roughness: f64,
    pub detrend: bool,
    pub ufs_rules: bool,
    pub earth_centred: bool,
    pub filter: Filter,
    /// r (grid lengths).
    pub filter_wavelength: f64,
    /// p.
    pub filter_sharpness: usize,
    pub filter_clips: bool,
    pub filter_wraps: bool,
}

impl Parameters {
    /// The recipe that the default drag was tuned with.
    pub const DEFAULT: Self = Self {
        recipe: Recipe::Ifs,
        sea: Sea::AtOrBelowZero,
        no_data_is_sea: false,
        empty_cells_are_sea: false,
        envelope_factor: std::f64::consts::SQRT_2,
        band_cells: 4.0,
        // A little over 2′30″.
        band_spacing: 4640.0,
        // That spacing then serves down to cells of a quarter of a degree.
        band_samples: 5.5,
        small_scale: 5000.0,
        spectral_exponent: 2.0,
        vegetation_roughness: 0.1,
        detrend: false,
        ufs_rules: false,
        earth_centred: false,
        filter: Filter::Sharp,
        filter_wavelength: 3.0,
        filter_sharpness: 20,
        filter_clips: true,
        filter_wraps: false,
    };
}
