//! The tridiagonal solver for implicit vertical diffusion.

use super::profile::{Work, level_or};
use crate::simd::{Lane, Vector};

/// One quantity ψ to diffuse. Fluxes are upward, in kg m⁻² s⁻¹ times the units of ψ.
pub struct Diffused<'a, V: Vector> {
    /// ψ at the start of the step, in layers.
    pub values: &'a [Lane<V>],
    /// The flux X at interfaces that does not follow the gradient; empty for none.
    pub nonlocal: &'a [Lane<V>],
    /// The flux at the surface for those `values`.
    pub surface_flux: Lane<V>,
    /// How much it falls as the lowest layer's ψ rises (kg m⁻² s⁻¹); zero for a prescribed flux.
    pub surface_exchange: Lane<V>,
    /// The explicit source of each layer, times its mass; empty for none.
    pub source: &'a [Lane<V>],
    /// Out: the rate of change d, which includes the source.
    pub change: &'a mut [Lane<V>],
    /// Out: the flux Φ at interfaces.
    pub flux: &'a mut [Lane<V>],
}

/// Finds the fluxes of several quantities that share one matrix. With ψ̂ = ψ + `step` · d,
///
/// ```text
/// capacity[k] d[k] = source[k] + Φ[k + 1] − Φ[k],    Φ[i] = exchange[i] (ψ̂[i] − ψ̂[i − 1]) + X[i],    Φ[0] = 0.
/// ```
///
/// `exchange` is in kg m⁻² s⁻¹, `step` in s, and `capacity` in kg m⁻².
///
/// The elimination carries fluxes, not values. Its pivots are sums of positive terms, and a flux is
/// never the small difference of two values times a large coefficient, so stiff columns keep their
/// accuracy and the budget closes by construction.
#[inline(always)]
pub fn solve<V: Vector, const N: usize>(
    exchange: &[Lane<V>],
    step: f64,
    capacity: &[Lane<V>],
    mut quantities: [Diffused<V>; N],
    mut work: Work<V>,
) {
    let lowest = capacity.len() - 1;
    let zero = capacity[0].constant(0.0);
    let (share, inherited) = (work.layers(), work.layers());

    // Downward: write d[k] and Φ[k + 1] as a constant plus a multiple of d[k + 1].
    let mut held = capacity[0];
    for quantity in &mut quantities {
        quantity.flux[0] = zero;
    }
    for k in 0..lowest {
        let link = exchange[k + 1] * step;
        let per_pivot = 1.0 / (held + link);
        share[k] = link * per_pivot;
        inherited[k] = held * share[k];
        for quantity in &mut quantities {
            let explicit = exchange[k + 1] * (quantity.values[k + 1] - quantity.values[k])
                + level_or(quantity.nonlocal, k + 1, zero);
            quantity.eliminate(k, explicit, [held * per_pivot, share[k], per_pivot]);
        }
        held = capacity[k + 1] + inherited[k];
    }
    for quantity in &mut quantities {
        let link = quantity.surface_exchange * step;
        let per_pivot = 1.0 / (held + link);
        quantity.eliminate(
            lowest,
            quantity.surface_flux,
            [held / (held + link), link * per_pivot, per_pivot],
        );
    }

    for k in (0..lowest).rev() {
        for quantity in &mut quantities {
            let below = quantity.change[k + 1];
            quantity.flux[k + 1] += inherited[k] * below;
            quantity.change[k] += share[k] * below;
        }
    }
}

impl<V: Vector> Diffused<'_, V> {
    /// One row, with the `explicit` flux under it: the shares of the pivot that the layer and its
    /// link have, and the pivot's inverse.
    #[inline(always)]
    fn eliminate(&mut self, k: usize, explicit: Lane<V>, [held, linked, per_pivot]: [Lane<V>; 3]) {
        let source = level_or(self.source, k, held.constant(0.0)) - self.flux[k];
        self.flux[k + 1] = held * explicit - linked * source;
        self.change[k] = (source + explicit) * per_pivot;
    }
}
