//! Heights and stratification, as GEM's drag derives them from its staggered σ levels.

use crate::column::air::Air;
use crate::column::cells::Cells;
use crate::column::contrast::AboutMean;
use crate::column::profile::Work;
use crate::drag::columns::DragColumns;
use crate::simd::{Lane, Vector};

/// The floor (K) on −σ ∂Θ/∂σ. Because of it, unstable air too has waves and blocking.
const LEAST_GRADIENT: f64 = 5.0;

/// The depth in ln σ that the waves' running mean of N remembers.
const MEMORY: f64 = 0.2;

/// Profiles on wind levels.
pub struct Sounding<'a, V: Vector> {
    /// (Pa)
    pub p_surface: Lane<V>,
    /// σ, with 1 for the ground after the lowest level.
    sigma: &'a [Lane<V>],
    /// The dry temperature (K) of the level under each wind level, not interpolated.
    pub t: &'a [Lane<V>],
    /// (m)
    pub z: &'a [Lane<V>],
    /// N (s⁻¹), and its running mean from the top.
    pub frequency: &'a [Lane<V>],
    pub smooth_frequency: &'a [Lane<V>],
}

impl<'a, V: Vector> Sounding<'a, V> {
    #[inline(always)]
    pub fn new(columns: &DragColumns<'a, V>, cells: &Cells<V>, work: &mut Work<'a, V>) -> Self {
        let (constants, levels) = (columns.constants, columns.air.u.len());
        let (delta, exponent) = (constants.delta(), constants.exner_exponent());
        let air = staggered(columns, cells, work);
        let (sigma, z) = (work.interfaces(), work.layers());
        let (frequency, smooth) = (work.layers(), work.layers());
        let per_surface = 1.0 / cells.p_surface;
        let (t, p) = (&air.t[..levels], &cells.p_wind[..levels]);
        let mut work = work.lend();
        let (contrast, height_gain, weight) = (work.layers(), work.layers(), work.layers());
        for k in 0..levels {
            let below = if k + 1 < levels { p[k + 1] } else { cells.p_surface };
            (sigma[k], contrast[k]) = (p[k] * per_surface, (below - p[k]) / (below + p[k]));
        }
        sigma[levels] = per_surface.constant(1.0);

        // Θ sits halfway down each gap. Times σ^κ of a wind level, it is T_v times a ratio near 1.
        //     N² = g²/(R T²) σ^κ max(−σ ∂Θ/∂σ, 5 K),    Δz = (R/g) T_v Δln σ
        let (gaps, scale_height_per_kelvin) =
            (AboutMean::new(exponent), constants.dry_gas_constant / constants.gravity);
        let scale = constants.gravity / scale_height_per_kelvin;
        let [_, descent, mut depth] = gaps.of(contrast[0]);
        let mut above = air.virtual_temperature(0, delta);
        let mut warmed = above * descent;
        height_gain[0] = scale_height_per_kelvin * above * depth;
        for k in 1..levels {
            let (virtual_t, [ascent, descent, next_depth]) =
                (air.virtual_temperature(k, delta), gaps.of(contrast[k]));
            let thickness = 0.5 * (sigma[k + 1] - sigma[k - 1]);
            let mut rise = sigma[k] * ((above - virtual_t) + virtual_t.mul_add(-ascent, warmed));
            let weak = rise.lt(LEAST_GRADIENT * thickness);
            if weak.any() {
                let least = LEAST_GRADIENT * thickness * sigma[k].pow(exponent);
                rise = weak.select(rise.max(least), rise);
            }
            let [per_inertia, per_span] =
                Lane::reciprocals([thickness * t[k].squared(), depth + MEMORY]);
            frequency[k] = (scale * rise * per_inertia).sqrt();
            weight[k] = depth * per_span;
            height_gain[k] = scale_height_per_kelvin * virtual_t * next_depth;
            (above, warmed, depth) = (virtual_t, virtual_t * descent, next_depth);
        }

        // Ñ moves towards N by the weight Δln σ/(Δln σ + 0.2).
        let mut mean = frequency[1];
        (frequency[0], smooth[0]) = (mean, mean);
        for k in 1..levels {
            mean = mean.towards(frequency[k], weight[k]);
            smooth[k] = mean;
        }
        let mut height = mean.constant(0.0);
        for (z, &gain) in z.iter_mut().zip(&*height_gain).rev() {
            height += gain;
            *z = height;
        }
        let p_surface = cells.p_surface;
        Self { p_surface, sigma, t: air.t, z, frequency, smooth_frequency: smooth }
    }

    /// σ of a wind level.
    #[inline(always)]
    pub fn sigma(&self, k: usize) -> Lane<V> {
        self.sigma[k]
    }

    /// σ̄, halfway from each column's wind `level` to the next.
    #[inline(always)]
    pub fn sigma_below(&self, level: Lane<V>) -> Lane<V> {
        0.5 * (level.pick(self.sigma) + (level + 1.0).pick(self.sigma))
    }

    /// Δσ of a wind level's layer.
    #[inline(always)]
    pub fn thickness(&self, k: usize) -> Lane<V> {
        0.5 * (self.sigma[k + 1] - if k == 0 { -self.sigma[0] } else { self.sigma[k - 1] })
    }
}

/// The air with `t` and `q` under the wind. An unstaggered host's move to its interfaces, and the
/// lowest along a dry adiabat to the square root of its σ.
#[inline(always)]
fn staggered<'a, V: Vector>(
    columns: &DragColumns<'a, V>,
    cells: &Cells<V>,
    work: &mut Work<'a, V>,
) -> Air<&'a [Lane<V>]> {
    let air = columns.air;
    if cells.is_staggered() {
        return air;
    }
    let ([t, q], lowest) = (cells.shifted_to_bases([air.t, air.q], work), air.t.len() - 1);
    let exponent = 0.5 * columns.constants.exner_exponent();
    t[lowest] *= (cells.p_surface / cells.p_wind[lowest]).pow(exponent);
    Air { t, q, ..air }
}
