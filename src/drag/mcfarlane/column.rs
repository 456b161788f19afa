//! The column and the source of the waves, which both forms share.

use crate::column::profile::Upward;
use crate::column::stratification::Stratification;
use crate::drag::columns::DragColumns;
use crate::drag::terrain::Strengths;
use crate::drag::waves::Launch;
use crate::simd::{Lane, Vector};

/// There are no waves in a weaker wind (m s⁻¹), or from a lower mountain (m).
const LEAST_WIND: f64 = 2.0;
const LEAST_HEIGHT: f64 = 10.0;

/// A stress up to this (Pa) counts as none.
pub const NO_STRESS: f64 = 1e-10;

/// The floors on the waves' diffusivity (m² s⁻¹) and on the squared wind in their decay (m² s⁻²).
pub const LEAST_DIFFUSIVITY: f64 = 0.05;
pub const LEAST_SQUARED_WIND: f64 = 0.01;

/// The column. Its [`Upward`] profiles are numbered from the ground, and their rows from the top.
pub struct Column<'a, V: Vector> {
    pub columns: &'a DragColumns<'a, V>,
    pub levels: usize,
    pub t: Upward<&'a [Lane<V>]>,
    pub p_half: Upward<&'a [Lane<V>]>,
    pub stratification: Stratification<'a, V>,
    /// N (s⁻¹) at the model top, which counts as isothermal.
    pub top_frequency: Lane<V>,
}

impl<V: Vector> Column<'_, V> {
    /// N (s⁻¹) at an interface.
    #[inline(always)]
    pub fn frequency(&self, i: usize) -> Lane<V> {
        if i > self.levels { self.top_frequency } else { Upward(self.stratification.frequency)[i] }
    }

    /// N (s⁻¹) in a layer.
    #[inline(always)]
    fn layer_frequency(&self, j: usize) -> Lane<V> {
        0.5 * (self.frequency(j) + self.frequency(j + 1))
    }

    /// The waves from the means over the layers under 2σ, at most the `deepest`, and the highest of them.
    #[inline(always)]
    pub fn launch(&self, strengths: &Strengths<V>, deepest: usize) -> (Launch<V>, Lane<V>) {
        let DragColumns { air, constants, parameters, .. } = self.columns;
        let [z, p, u, v] = [air.z_full, air.p_full, air.u, air.v].map(Upward);
        let (height, zero) = (2.0 * strengths.stddev, strengths.stddev.constant(0.0));
        let (mut sums, mut mass, mut top) = ([zero; 4], zero, zero);
        for j in 1..=deepest {
            let inside = if j == 1 { zero.eq(0.0) } else { (z[j] * z[j - 1]).sqrt().lt(height) };
            if !inside.any() {
                break;
            }
            let weight = self.p_half[j] - self.p_half[j + 1];
            let density = p[j] / (constants.dry_gas_constant * self.t[j]);
            for (sum, value) in sums.iter_mut().zip([u[j], v[j], density, self.layer_frequency(j)])
            {
                *sum += (weight * value).only(inside);
            }
            mass += weight.only(inside);
            top = inside.select(j, top);
        }
        let (u, v) = (sums[0] / mass, sums[1] / mass);
        let (density, frequency) = (sums[2] / mass, sums[3] / mass);
        let speed = (u.squared() + v.squared()).sqrt();
        let active = speed.gt(LEAST_WIND) & height.gt(LEAST_HEIGHT);
        let amplitude = height.min(strengths.critical_height * speed / frequency);
        let stress =
            0.5 * parameters.wavenumber * density * frequency * speed * amplitude.squared();
        let launch = Launch {
            stress: stress.only(active),
            direction: ((u / speed).only(active), (v / speed).only(active)),
            efficiency: 0.5 * parameters.wavenumber * strengths.critical_height.squared(),
        };
        (launch, top)
    }
}
