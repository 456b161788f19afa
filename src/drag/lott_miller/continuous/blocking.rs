//! Blocking, with the mountain's width averaged exactly over each layer.

use crate::drag::flow::StratifiedFlow;
use crate::drag::lott_miller::mountain::Mountain;
use crate::simd::{Lane, Vector};

/// The integral (m) of the relative width ((Z_b − z)/(z + μ))^½ from `height` up to `top` = Z_b.
#[inline(always)]
fn width_above<V: Vector>(height: Lane<V>, top: Lane<V>, stddev: Lane<V>) -> Lane<V> {
    let base = height.max(0.0) + stddev;
    let width = ((top - height).max(0.0) / base).sqrt();
    (top + stddev) * width.atan() - base * width
}

/// The implicit rate β (s⁻¹) under the blocking height `top` (m), up to the layer that it returns.
#[inline(always)]
pub fn rate<V: Vector>(
    flow: &StratifiedFlow<V>,
    mountain: &Mountain<V>,
    top: Lane<V>,
    rate: &mut [Lane<V>],
) -> usize {
    let (air, z_half, stddev) = (&flow.columns.air, flow.z_half, mountain.stddev);
    let mut highest = rate.len();
    let mut above_bottom = width_above(z_half[highest], top, stddev);
    while highest > 0 {
        let blocked = z_half[highest].max(0.0).lt(top);
        if !blocked.any() {
            break;
        }
        let k = highest - 1;
        let above_top = width_above(z_half[k], top, stddev);
        let width = (above_bottom - above_top).max(0.0) / (z_half[k] - z_half[k + 1]).nonzero();
        let wind = (air.u[k], air.v[k]);
        rate[k] = (mountain.blocking(wind, wind) * width).only(blocked);
        (above_bottom, highest) = (above_top, k);
    }
    highest
}
