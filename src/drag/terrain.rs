//! What the schemes make of a column's terrain statistics and multipliers.

use super::columns::{DragColumns, Pair};
use crate::column::profile::level_or;
use crate::simd::{Lane, Vector};

/// Keeps divisions by μ finite over flat ground (m), where there is no drag anyway.
pub const LEAST_STDDEV: f64 = 1e-3;

/// The main coefficients of each column: the settings times the multipliers.
#[derive(Clone, Copy)]
pub struct Strengths<V: Vector> {
    /// μ (m).
    pub stddev: Lane<V>,
    /// Zero if the waves are off.
    pub wave: Lane<V>,
    /// Zero if blocking is off.
    pub block: Lane<V>,
    /// H_c.
    pub critical_height: Lane<V>,
}

impl<V: Vector> Strengths<V> {
    #[inline(always)]
    pub fn new(columns: &DragColumns<V>) -> Self {
        let DragColumns { terrain, multipliers, parameters, .. } = columns;
        let stddev = match terrain.sso_stddev.first() {
            Some(&stddev) => stddev,
            None => 0.5 * columns.ground.launch_height[0],
        };
        let one = stddev.constant(1.0);
        let wave = if parameters.waves { parameters.wave_coefficient } else { 0.0 };
        let block = if parameters.blocking { parameters.blocking_coefficient } else { 0.0 };
        Self {
            stddev: stddev * level_or(multipliers.stddev_multiplier, 0, one),
            wave: wave * level_or(multipliers.wave_multiplier, 0, one),
            block: block * level_or(multipliers.block_multiplier, 0, one),
            critical_height: parameters.critical_height
                * level_or(multipliers.critical_height_multiplier, 0, one),
        }
    }
}

/// The elliptical mountain of Phillips (1984) that has the terrain's slopes.
pub struct Ellipse<V: Vector> {
    /// σ.
    pub slope: Lane<V>,
    /// γ.
    pub anisotropy: Lane<V>,
    /// The unit vector up the steepest slope, in the wind's frame.
    pub axis: Pair<V>,
}

impl<V: Vector> Ellipse<V> {
    /// From slope, anisotropy and angle, or else from the covariances of the slopes.
    #[inline(always)]
    pub fn new(columns: &DragColumns<V>) -> Self {
        let terrain = &columns.terrain;
        let [slope, anisotropy, angle] = match terrain.sso_gxx.first() {
            Some(&xx) => principal_axes(xx, terrain.sso_gyy[0], terrain.sso_gxy[0]),
            None => [terrain.sso_slope[0], terrain.sso_anisotropy[0], terrain.sso_angle[0]],
        };
        let (sine, cosine) =
            (angle - level_or(terrain.grid_angle, 0, angle.constant(0.0))).sin_cos();
        Self { slope, anisotropy, axis: (cosine, sine) }
    }

    /// Phillips's B, for flow up the steepest slope, and C, for flow at right angles to it.
    #[inline(always)]
    pub fn coefficients(&self) -> [Lane<V>; 2] {
        let anisotropy = self.anisotropy;
        [1.0 - anisotropy * (0.18 + 0.04 * anisotropy), anisotropy * (0.48 + 0.30 * anisotropy)]
    }
}

/// Slope, anisotropy and angle (rad), from the eigenvalues of the slopes' covariances.
#[inline(always)]
pub fn principal_axes<V: Vector>(xx: Lane<V>, yy: Lane<V>, xy: Lane<V>) -> [Lane<V>; 3] {
    /// A squared slope under this has no shape or direction.
    const LEVEL: f64 = 1e-10;
    let (mean, difference) = (0.5 * (xx + yy), 0.5 * (xx - yy));
    let spread = (difference.squared() + xy.squared()).sqrt();
    let steepest = mean + spread;
    [
        steepest.sqrt(),
        steepest.lt(LEVEL).select(1.0, ((mean - spread).abs() / steepest).sqrt()),
        (0.5 * xy.atan2(difference)).only(difference.abs().max(xy.abs()).ge(LEVEL)),
    ]
}
