//! The incident flow, the blocking and breaking levels, and the launched stress.

use crate::column::air::Air;
use crate::column::stratification::Stratification;
use crate::drag::columns::{DragColumns, Pair};
use crate::drag::flow::Incident;
use crate::drag::lott_miller::mountain::Mountain;
use crate::drag::parameters::BREAKING_PHASE;
use crate::drag::waves::Launch;
use crate::simd::{Lane, Mask, Vector};

/// The waves at their source, and the layers that shape their profile.
pub struct Source<V: Vector> {
    pub launch: Launch<V>,
    /// The lowest layer of the averaging band, k_z.
    pub band_bottom: Lane<V>,
    /// The layer of the peaks, k₃.
    pub peaks: Lane<V>,
    /// The highest blocked layer, k_b.
    pub blocking: Lane<V>,
    /// The highest layer of low-level breaking, k_w.
    pub breaking: Lane<V>,
}

impl<V: Vector> Source<V> {
    #[inline(always)]
    pub fn new(columns: &DragColumns<V>, mountain: &Mountain<V>, air: &Stratification<V>) -> Self {
        let z = columns.air.z_full;
        let lowest = z.len() - 1;
        let least_wind = columns.parameters.least_wind;
        let low = columns.parameters.ifs.levels.low - 1;
        let [one, two, peaks, four] = marker_layers(z, mountain.stddev);

        // Low hills average down to the ground. The band keeps two layers, so that it has an
        // interface, where the IFS would read past the end of its arrays.
        let low_hills = two.ge(low);
        let band_top = low_hills.select(low.min(lowest - 1), two);
        let band_bottom = low_hills.select(lowest, one.max(two + 1.0));
        let (flow, wind) = band_means(columns, air, band_top, band_bottom);

        let phase = Phase {
            air: &columns.air,
            stratification: air,
            flow: &flow,
            least_wind,
            gravity: columns.constants.gravity,
        };
        let blocking = phase.blocking_layer(peaks, mountain.critical_height);
        let breaking = phase.breaking_layer(blocking, four.min(low));
        let launch = mountain.launch(&flow, bearing(wind, least_wind), blocking.pick(z));
        Self { launch, band_bottom, peaks, blocking, breaking }
    }
}

/// The lowest layers whose tops are above μ, 2μ, 3μ and 4μ. The search leaves out the top third of
/// the layers, and falls back to the lowest layer.
#[inline(always)]
fn marker_layers<V: Vector>(z: &[Lane<V>], stddev: Lane<V>) -> [Lane<V>; 4] {
    let heights = [stddev, 2.0 * stddev, 3.0 * stddev, 4.0 * stddev];
    let mut layers = [stddev.constant(z.len() - 1); 4];
    let mut sought = [Mask::uniform(stddev, true); 4];
    for k in ((z.len() / 3).max(2) - 1..z.len()).rev() {
        let top = 0.5 * (z[k] + z[k - 1]);
        for marker in 0..4 {
            let above = top.gt(heights[marker]);
            layers[marker] = (sought[marker] & above).select(k, layers[marker]);
            sought[marker] &= !above;
        }
        if !sought[3].any() {
            break;
        }
    }
    layers
}

/// Pressure-weighted means over the layers from `top` to `bottom`, and the mean wind itself.
#[inline(always)]
fn band_means<V: Vector>(
    columns: &DragColumns<V>,
    stratification: &Stratification<V>,
    top: Lane<V>,
    bottom: Lane<V>,
) -> (Incident<V>, (Lane<V>, Lane<V>)) {
    let DragColumns { air, parameters, .. } = columns;
    let zero = top.constant(0.0);
    let (mut u, mut v, mut layer_weight) = (zero, zero, zero);
    let (mut density, mut stability, mut interface_weight) = (zero, zero, zero);
    for k in top.least_index()..air.u.len() {
        let thickness = (air.p_half[k + 1] - air.p_half[k]).only(top.le(k) & bottom.ge(k));
        u += air.u[k] * thickness;
        v += air.v[k] * thickness;
        layer_weight += thickness;

        // The interface above layer k. Its N² takes the lower layer's temperature, and the running
        // sum is floored, so unstable air high in the band counts for nothing.
        let inside = top.lt(k) & bottom.ge(k);
        if inside.any() {
            let spacing = (air.p_full[k] - air.p_full[k - 1]).only(inside);
            let warmth = 0.5 * (air.t[k - 1] + air.t[k]) / air.t[k];
            let sum = stability + stratification.stability[k] * warmth * spacing;
            stability = inside.select(sum.max(parameters.least_stability), stability);
            density += stratification.density[k] * spacing;
            interface_weight += spacing;
        }
    }
    let wind = (u / layer_weight, v / layer_weight);
    let speed = (wind.0.squared() + wind.1.squared()).sqrt().max(parameters.least_wind);
    let flow = Incident {
        density: density / interface_weight,
        frequency: (stability / interface_weight).sqrt(),
        speed,
        heading: (wind.0 / speed, wind.1 / speed),
    };
    (flow, wind)
}

/// Sums of ∫ N/U dz over whole layers, with U the wind along the incident flow.
struct Phase<'a, V: Vector> {
    air: &'a Air<&'a [Lane<V>]>,
    stratification: &'a Stratification<'a, V>,
    flow: &'a Incident<V>,
    least_wind: f64,
    gravity: f64,
}

impl<V: Vector> Phase<'_, V> {
    /// The phase of layer `k`, and that of its lower half.
    #[inline(always)]
    fn layer(&self, k: usize) -> (Lane<V>, Lane<V>) {
        let (air, heading) = (self.air, self.flow.heading);
        let Stratification { density, frequency, .. } = self.stratification;
        let wind = (air.u[k] * heading.0 + air.v[k] * heading.1).abs().max(self.least_wind);
        // ∂phase/∂p = N/(g ρ W), at the interfaces above and below.
        let [per_wind, per_above, per_below] =
            Lane::reciprocals([self.gravity * wind, density[k], density[k + 1]]);
        let (above, below) =
            (frequency[k] * per_above * per_wind, frequency[k + 1] * per_below * per_wind);
        (
            0.5 * (air.p_half[k + 1] - air.p_half[k]) * (above + below),
            (air.p_half[k + 1] - air.p_full[k]) * below,
        )
    }

    /// Going down from the middle of layer `peaks`, the first layer at which the phase exceeds
    /// `critical`. The lowest layer is blocked in any case.
    #[inline(always)]
    fn blocking_layer(&self, peaks: Lane<V>, critical: Lane<V>) -> Lane<V> {
        let lowest = self.air.u.len() - 1;
        let (mut layer, mut sum) = (peaks.constant(lowest), peaks.constant(0.0));
        for k in peaks.least_index()..lowest {
            let (whole, lower_half) = self.layer(k);
            sum += peaks.eq(k).select(lower_half, whole).only(peaks.le(k));
            layer = sum.gt(critical).select(layer.min(k), layer);
        }
        layer
    }

    /// Going up from `blocking`, the first layer a quarter wavelength above it, or `least_high` if
    /// that is higher or there is none.
    #[inline(always)]
    fn breaking_layer(&self, blocking: Lane<V>, least_high: Lane<V>) -> Lane<V> {
        let (mut layer, mut sum) = (least_high, blocking.constant(0.0));
        let mut sought = Mask::uniform(blocking, true);
        for k in (1..self.air.u.len() - 1).rev() {
            sum += self.layer(k).0.only(blocking.gt(k));
            let reached = sum.gt(BREAKING_PHASE);
            layer = (sought & reached).select(layer.min(k), layer);
            sought &= !reached;
            if !sought.any() {
                break;
            }
        }
        layer
    }
}

/// The wind from which angles are taken. The IFS keeps u away from zero, which ties the result to
/// the axes.
#[inline(always)]
pub fn bearing<V: Vector>((u, v): Pair<V>, least_wind: f64) -> Pair<V> {
    ((u.ge(-least_wind) & u.lt(least_wind)).select(u + 2.0 * least_wind, u), v)
}
