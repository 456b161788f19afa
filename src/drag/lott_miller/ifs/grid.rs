//! The three level numbers that the IFS fixes once per vertical grid.

use super::parameters::GridLevels;
use crate::column::hybrid::HybridGrid;
use crate::drag::parameters::LOW_LEVEL_SIGMA;

impl GridLevels {
    /// The numbers for a hybrid coordinate; `top_pressure` (Pa) bounds the sponge.
    pub fn new(grid: &HybridGrid, top_pressure: f64) -> Self {
        let levels = grid.levels();
        let pressure = |level: usize, surface: f64| {
            0.5 * (grid.pressure(level - 1, surface) + grid.pressure(level, surface))
        };
        let first_at = |least: f64, surface: f64| {
            (1..=levels).find(|&level| pressure(level, surface) >= least).unwrap_or(levels)
        };
        let high_ground = 80_000.0;
        Self {
            low: first_at(LOW_LEVEL_SIGMA * high_ground, high_ground),
            top: (1..=levels).rfind(|&k| pressure(k, high_ground) < top_pressure).unwrap_or(1),
            uncapped: first_at(if levels > 19 { 5000.0 } else { 1000.0 }, 101_325.0),
        }
    }
}
