//! GEM's vertical integrator: exact integrals of monotone cubics (Fritsch and Butland 1984).

use crate::column::profile::monotone_slope;
use crate::simd::{Lane, Vector, outlined};

/// The integrals of `profiles` on the heights `z` (m), from `low` to `high` (m). Nothing above the
/// highest level counts. An integral that `ends_from_above` runs on to the next level, and comes back to `high`
/// along the cubic of the segment over that, as in GEM 5.3.
#[inline(always)]
pub fn integrals<V: Vector, const N: usize>(
    z: &[Lane<V>],
    profiles: [&[Lane<V>]; N],
    [low, high]: [Lane<V>; 2],
    ends_from_above: bool,
) -> [Lane<V>; N] {
    outlined!(low, {
        let (lowest, zero) = (z.len() - 1, low.constant(0.0));
        let (mut sums, mut slopes) = ([zero; N], [zero; N]);

        // Under the lowest level a profile should be constant. GEM gives it a slope at the far end,
        // for one sign of the gradient above.
        let above = z[lowest - 1] - z[lowest];
        let depth = z[lowest] - low.min(z[lowest] - above);
        let [whole, _, foot, _] =
            weights(z[lowest] - depth, depth, [low, high], ends_from_above.then_some(zero));
        for (sum, y) in sums.iter_mut().zip(profiles) {
            let slope = (y[lowest] - y[lowest - 1]).max(0.0) * depth / (above * (depth + above));
            *sum = whole * y[lowest] + foot * slope;
        }

        for k in (0..lowest).rev() {
            let under = ends_from_above.then_some(z.get(k + 2).copied().unwrap_or(zero));
            if !under.unwrap_or(z[k + 1]).lt(high).any() {
                break;
            }
            let depth = z[k] - z[k + 1];
            let [whole, rise, foot, head] = weights(z[k + 1], depth, [low, high], under);
            for ((sum, slope), y) in sums.iter_mut().zip(&mut slopes).zip(profiles) {
                let at_top = match k {
                    0 => zero,
                    _ => {
                        monotone_slope([z[k - 1] - z[k], depth], [y[k - 1] - y[k], y[k] - y[k + 1]])
                    }
                };
                *sum += whole * y[k + 1] + rise * (y[k] - y[k + 1]) + foot * *slope + head * at_top;
                *slope = at_top;
            }
        }
        sums
    })
}

/// What multiplies a segment's lower value, its rise, and its lower and upper slopes in its integral
/// between the limits (m). One that ends from above needs the height of the level `under` the `bottom` (m).
#[inline(always)]
fn weights<V: Vector>(
    bottom: Lane<V>,
    depth: Lane<V>,
    [low, high]: [Lane<V>; 2],
    under: Option<Lane<V>>,
) -> [Lane<V>; 4] {
    let per_depth = 1.0 / depth.nonzero();
    let (start, end) = ((low - bottom) * per_depth, (high - bottom) * per_depth);
    let end = match under {
        Some(under) => bottom.lt(high).select(1.0, end.only(under.lt(high))),
        None => end.clamp(0.0, 1.0),
    };
    let (low, high) = (primitives(start.clamp(0.0, 1.0)), primitives(end));
    [
        depth * (high[0] - low[0]),
        depth * (high[1] - low[1]),
        depth.squared() * (high[2] - low[2]),
        depth.squared() * (high[3] - low[3]),
    ]
}

/// The integrals of Hermite's basis over the lowest share `t` of a segment.
#[inline(always)]
fn primitives<V: Vector>(t: Lane<V>) -> [Lane<V>; 4] {
    [
        t,
        t.cubed() * t.mul_add(-0.5, 1.0),
        t.squared() * t.mul_add(0.25, -2.0 / 3.0).mul_add(t, 0.5),
        t.cubed() * t.mul_add(0.25, -1.0 / 3.0),
    ]
}
