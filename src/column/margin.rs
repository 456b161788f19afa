//! How far outside its range an input may lie, and still count as the limit.
//!
//! Interpolation, packing and couplers overshoot a bound by a small share of the values nearby. A slip of
//! units or a fill value misses it by far more. The margins go by units, so no variable is without one.

use std::ops::RangeInclusive;

use super::variable::Variable;
use crate::simd::{Lane, Vector};

/// Of a share, a ratio or a factor.
const PURE_NUMBER: f64 = 5e-3;

/// The margin at any other bound but zero, as a share of it. A lower bound above zero so stays above zero.
const RELATIVE: f64 = 1e-4;

impl Variable {
    /// The [`range`](Self::range) with its margins. A value in a margin is read as the limit beside it.
    pub fn accepted(&self) -> RangeInclusive<f64> {
        let (low, high) = (*self.range.start(), *self.range.end());
        (low - self.margin(low)).max(f64::MIN)..=(high + self.margin(high)).min(f64::MAX)
    }

    fn margin(&self, bound: f64) -> f64 {
        match self.units {
            "1" if bound == 0.0 || bound.abs() == 1.0 => PURE_NUMBER,
            _ if bound != 0.0 => RELATIVE * bound.abs(),
            // Heights, and then roughness lengths.
            "m" if *self.range.end() > 100.0 => 0.1,
            "m" => 1e-4,
            "Pa" | "W m-2" => 0.1,
            "m s-1" => 1e-3,
            _ => 1e-5,
        }
    }

    /// Moves the `values` that lie in a margin to their limit, and tells whether all are then in range.
    #[inline(always)]
    pub(crate) fn limit<V: Vector>(&self, values: &mut [Lane<V>]) -> bool {
        let (accepted, mut inside) = (self.accepted(), true);
        for value in values {
            let near = value.ge(*accepted.start()) & value.le(*accepted.end());
            *value = near.select(value.clamp(*self.range.start(), *self.range.end()), *value);
            inside &= near.all();
        }
        inside
    }
}
