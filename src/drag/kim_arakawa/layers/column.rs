//! The column, and the flow up to the reference level.

use crate::column::air::Air;
use crate::column::contrast::ExnerContrast;
use crate::column::profile::{Upward, Work};
use crate::drag::columns::DragColumns;
use crate::drag::flow::Incident;
use crate::simd::{Lane, Mask, Vector, outlined};

type Profile<'a, V> = Upward<&'a [Lane<V>]>;

/// A mean wind up to this (m s⁻¹) has no drag, and a weaker one along the stress is raised to it.
pub const LEAST_WIND: f64 = 1.0;

/// The least N² (s⁻²) of saturation.
pub const LEAST_STABILITY: f64 = 1e-5;

/// The column.
#[derive(Clone, Copy)]
pub struct Layers<'a, V: Vector> {
    pub columns: &'a DragColumns<'a, V>,
    pub count: usize,
    /// (m)
    pub z: Profile<'a, V>,
    /// (kg m⁻³)
    pub density: Profile<'a, V>,
    /// N² (s⁻²) of gaps; zero over the top layer.
    pub stability: Profile<'a, V>,
    /// Copies of what the loops read from `columns`.
    pub air: Air<&'a [Lane<V>]>,
    pub gravity: f64,
    pub lapse_rate: f64,
    pub delta: f64,
}

impl<'a, V: Vector> Layers<'a, V> {
    /// From those three profiles, top first.
    #[inline(always)]
    pub fn with(
        columns: &'a DragColumns<'a, V>,
        z: &'a [Lane<V>],
        density: &'a [Lane<V>],
        stability: &'a [Lane<V>],
    ) -> Self {
        let (DragColumns { air, constants, .. }, count) = (*columns, density.len());
        Self {
            columns,
            count,
            z: Upward(&z[z.len() - count..]),
            density: Upward(density),
            stability: Upward(&stability[..count]),
            air,
            gravity: constants.gravity,
            lapse_rate: constants.lapse_rate(),
            delta: constants.delta(),
        }
    }

    /// With N² from the virtual potential temperatures of the layers.
    #[inline(always)]
    pub fn new(columns: &'a DragColumns<'a, V>, work: &mut Work<'a, V>) -> Self {
        let (density, stability) = (work.layers(), work.layers());
        outlined!(columns.air.u[0], {
            let (constants, count) = (*columns.constants, density.len());
            let air = Air { t: &columns.air.t[..count], q: &columns.air.q[..count], ..columns.air };
            let (p, z) = (&air.p_full[..count], &air.z_full[..count]);
            let (density, stability) = (&mut density[..], &mut stability[..count]);
            let (delta, exner) =
                (constants.delta(), ExnerContrast::new(constants.exner_exponent()));
            let given_exner = columns.host.exner_full.get(..count).unwrap_or_default();
            let per_gas_constant = 1.0 / constants.dry_gas_constant;
            density[0] = p[0] * per_gas_constant / air.virtual_temperature(0, delta);
            stability[0] = p[0].constant(0.0);
            // With c(x) = Δx/Σx the contrast across a gap, and Π the Exner function:
            //     ρ = p/(R T_v),    N² = 2g c(θ)/Δz,    c(θ) = (c(T_v) + c(Π))/(1 + c(T_v) c(Π))
            let mut above = air.virtual_temperature(0, delta);
            for k in 1..count {
                let t = air.virtual_temperature(k, delta);
                let [per_t, per_sum] = Lane::reciprocals([t, p[k] + p[k - 1]]);
                density[k] = p[k] * per_gas_constant * per_t;
                let contrast = match given_exner.is_empty() {
                    true => exner.of((p[k] - p[k - 1]) * per_sum),
                    false => {
                        (given_exner[k] - given_exner[k - 1])
                            / (given_exner[k] + given_exner[k - 1])
                    }
                };
                let (rise, sum) = (air.virtual_warming(k, delta), above + t);
                stability[k] = 2.0 * constants.gravity * contrast.mul_add(sum, rise)
                    / (contrast.mul_add(rise, sum) * (z[k - 1] - z[k]));
                above = t;
            }
        });
        Self::with(columns, columns.air.z_full, density, stability)
    }

    /// The top `count` layers, numbered upward from the lowest of them. Even with all layers this is of
    /// use: the compiler then knows every length, and checks no index in a loop.
    #[inline(always)]
    pub fn top(&self, count: usize) -> Self {
        let air = &self.air;
        Self {
            count,
            z: Upward(&self.z.0[..count]),
            density: Upward(&self.density.0[..count]),
            stability: Upward(&self.stability.0[..count]),
            air: Air {
                p_half: &air.p_half[..=count],
                p_full: &air.p_full[..count],
                u: &air.u[..count],
                v: &air.v[..count],
                t: &air.t[..count],
                q: &air.q[..count],
                ..*air
            },
            ..*self
        }
    }

    /// Δp (Pa) of a layer.
    #[inline(always)]
    pub fn thickness(&self, j: usize) -> Lane<V> {
        let p_half = Upward(self.air.p_half);
        p_half[j] - p_half[j + 1]
    }

    /// The lowest layer from the second up that is at least `rise` (m) over `base` (m); one more than
    /// the top layer if there is none.
    #[inline(always)]
    pub fn first_over(&self, base: Lane<V>, rise: Lane<V>) -> Lane<V> {
        let mut first = base.constant(2.0);
        for j in 2..=self.count {
            let under = (self.z[j] - base).lt(rise);
            if !under.any() {
                break;
            }
            first = under.select(j + 1, first);
        }
        first
    }

    /// The interface over the lowest layer that is 2σ above the first, for σ = `stddev` (m); the
    /// second if there is no such layer.
    #[inline(always)]
    pub fn over_hills(&self, stddev: Lane<V>) -> Lane<V> {
        let first = self.first_over(self.z[1], 2.0 * stddev);
        first.gt(self.count).select(2.0, first + 1.0)
    }

    /// The wind (m s⁻¹) of a gap along a `heading`.
    #[inline(always)]
    pub fn wind(&self, j: usize, heading: (Lane<V>, Lane<V>)) -> Lane<V> {
        let wind = self.mean_wind(self.count - j, heading);
        wind.gt(0.0).select(wind.max(LEAST_WIND), wind)
    }

    /// The same before its floor, for the gap over the layer in row `below`.
    #[inline(always)]
    pub fn mean_wind(&self, below: usize, (x, y): (Lane<V>, Lane<V>)) -> Lane<V> {
        let Air { u, v, .. } = self.air;
        (u[below] + u[below - 1]).mul_add(0.5 * x, (v[below] + v[below - 1]) * (0.5 * y))
    }

    /// The means under the `reference` interface, and where they allow any drag.
    #[inline(always)]
    pub fn low_level(&self, reference: Lane<V>) -> (Incident<V>, Mask<V>) {
        outlined!(reference, {
            let layers = self.top(self.count);
            let Air { u, v, p_full, p_half, .. } = layers.air;
            let [u, v, p, p_half] = [u, v, p_full, p_half].map(Upward);
            let (mut sums, mut top) = ([reference.constant(0.0); 4], 1);
            while top < layers.count && reference.gt(top).any() {
                let (j, weight) = (top, layers.thickness(top));
                let terms = [
                    weight * u[j],
                    weight * v[j],
                    weight * layers.density[j],
                    (p[j] - p[j + 1]) * layers.stability[j],
                ];
                for (sum, term) in sums.iter_mut().zip(terms) {
                    *sum += term.only(reference.gt(j));
                }
                top += 1;
            }
            let mass = p_half[1] - p_half.pick(reference);
            let (u, v, stability) =
                (sums[0] / mass, sums[1] / mass, sums[3] / (p[1] - p.pick(reference)));
            let speed = (u.squared() + v.squared()).sqrt();
            let mut active = speed.gt(LEAST_WIND) & stability.gt(0.0);
            let heading = ((u / speed).only(active), (v / speed).only(active));
            for j in 1..top {
                active &= layers.wind(j, heading).gt(0.0) | reference.le(j);
            }
            let frequency = stability.max(0.0).sqrt();
            (Incident { density: sums[2] / mass, frequency, speed, heading }, active)
        })
    }
}
