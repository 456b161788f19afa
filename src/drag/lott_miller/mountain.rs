//! The drag laws of Lott and Miller (1997) on the mountain that stands for a cell's terrain.

use crate::drag::columns::{DragColumns, Pair};
use crate::drag::flow::Incident;
use crate::drag::parameters::{AspectRatio, Scheme};
use crate::drag::terrain::{Ellipse, LEAST_STDDEV, Strengths};
use crate::drag::waves::Launch;
use crate::simd::{Lane, Mask, Vector};

/// One mountain per column, with that column's coefficients.
pub struct Mountain<V: Vector> {
    /// Where there is any drag.
    pub active: Mask<V>,
    /// μ (m).
    pub stddev: Lane<V>,
    /// The unit vector up the steepest slope.
    pub axis: Pair<V>,
    /// H_c.
    pub critical_height: Lane<V>,
    /// G σ/μ (m⁻¹).
    wave_factor: Lane<V>,
    /// C_d σ/(4μ) (m⁻¹).
    block_factor: Lane<V>,
    /// γ.
    anisotropy: Lane<V>,
    /// B, for flow up the steepest slope.
    across_ridge: Lane<V>,
    /// C, for flow at right angles to it.
    along_ridge: Lane<V>,
    aspect_ratio: AspectRatio,
}

impl<V: Vector> Mountain<V> {
    /// Applies the settings and multipliers to the terrain statistics.
    #[inline(always)]
    pub fn new(columns: &DragColumns<V>) -> Self {
        let (parameters, mut ellipse) = (columns.parameters, Ellipse::new(columns));
        let Strengths { stddev, wave, block, critical_height } = Strengths::new(columns);
        let one = stddev.constant(1.0);
        let weight = match parameters.scheme {
            Scheme::Ifs => one.only(stddev.gt(parameters.small_hill_stddev)),
            _ => {
                let size = (stddev / (one * parameters.small_hill_stddev).nonzero()).min(1.0);
                size.squared() * (3.0 - 2.0 * size)
            }
        };
        let stddev = stddev.max(LEAST_STDDEV);
        let steepness = weight * ellipse.slope / stddev;
        ellipse.anisotropy = ellipse.anisotropy.max(parameters.least_anisotropy);
        let [across_ridge, along_ridge] = ellipse.coefficients();
        Self {
            active: weight.gt(0.0),
            stddev,
            axis: ellipse.axis,
            critical_height,
            wave_factor: wave * steepness,
            block_factor: 0.25 * block * steepness,
            anisotropy: ellipse.anisotropy,
            across_ridge,
            along_ridge,
            aspect_ratio: parameters.aspect_ratio,
        }
    }

    /// cos²ψ, sin²ψ and sin ψ cos ψ, for the angle ψ from `wind` to the axis. All zero in calm.
    #[inline(always)]
    fn angle(&self, wind: Pair<V>) -> [Lane<V>; 3] {
        let cosine = wind.0 * self.axis.0 + wind.1 * self.axis.1;
        let sine = wind.0 * self.axis.1 - wind.1 * self.axis.0;
        let scale = 1.0 / (cosine.squared() + sine.squared()).nonzero();
        [cosine.squared() * scale, sine.squared() * scale, sine * cosine * scale]
    }

    /// The waves from the part of the mountain above `blocked` (m). `bearing` is the wind from which
    /// the angle to the axis is taken; it is not calm.
    #[inline(always)]
    pub fn launch(&self, flow: &Incident<V>, bearing: Pair<V>, blocked: Lane<V>) -> Launch<V> {
        let [cosine_squared, sine_squared, mixed] = self.angle(bearing);
        let drag = self.across_ridge * cosine_squared + self.along_ridge * sine_squared;
        let lift = (self.across_ridge - self.along_ridge) * mixed;
        let force = (drag.squared() + lift.squared()).sqrt();
        let (x, y) = flow.heading;
        let height = 2.0 * (3.0 * self.stddev - blocked).max(0.0);
        let strength = self.wave_factor * force;
        Launch {
            stress: strength * flow.density * flow.speed * flow.frequency * height.squared() / 9.0,
            direction: ((x * drag - y * lift) / force, (y * drag + x * lift) / force),
            efficiency: 0.25 * strength,
        }
    }

    /// The blocking rate (s⁻¹) where the mountain has unit relative width, for a layer's `wind` and
    /// the `bearing` from which its angle is taken.
    #[inline(always)]
    pub fn blocking(&self, wind: Pair<V>, bearing: Pair<V>) -> Lane<V> {
        let [cosine_squared, sine_squared, _] = self.angle(bearing);
        let stretch = match self.aspect_ratio {
            AspectRatio::Corrected => self.anisotropy.squared(),
            AspectRatio::Old => self.anisotropy,
        };
        let ratio = (stretch * cosine_squared + sine_squared)
            / (cosine_squared + stretch * sine_squared).nonzero();
        let inverse_aspect = match self.aspect_ratio {
            AspectRatio::Corrected => ratio.sqrt(),
            AspectRatio::Old => ratio,
        };
        let facing = self.across_ridge * cosine_squared + self.along_ridge * sine_squared;
        let speed = (wind.0.squared() + wind.1.squared()).sqrt();
        self.block_factor * (2.0 - inverse_aspect).max(0.0) * facing * speed
    }
}
