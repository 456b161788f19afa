//! Where wind and scalars sit, on unstaggered (Lorenz) and staggered (Charney-Phillips) grids.
//!
//! On a staggered grid scalar level `k` lies under wind level `k`, at the base of its layer; the last
//! lies between the lowest wind and the ground. Only this file tells the two grids apart.

use super::air::Air;
use super::profile::Work;
use crate::simd::{Lane, Vector};

/// The pressures (Pa) of a column's levels, and of the edges of the cells round them.
#[derive(Clone, Copy)]
pub struct Cells<'a, V: Vector> {
    pub p_surface: Lane<V>,
    pub p_wind: &'a [Lane<V>],
    pub p_scalar: &'a [Lane<V>],
    pub wind_edges: &'a [Lane<V>],
    pub scalar_edges: &'a [Lane<V>],
    is_staggered: bool,
}

impl<'a, V: Vector> Cells<'a, V> {
    /// The cells of air that has `p_half`, or else `p_scalar` and `p_surface`.
    #[inline(always)]
    pub fn new(air: &Air<&'a [Lane<V>]>, work: &mut Work<'a, V>) -> Self {
        let (p_wind, p_surface) = (air.p_full, air.surface_pressure());
        if air.p_scalar.is_empty() {
            let edges = air.p_half;
            return Self {
                p_surface,
                p_wind,
                p_scalar: p_wind,
                wind_edges: edges,
                scalar_edges: edges,
                is_staggered: false,
            };
        }
        let levels = p_wind.len();
        let mut wind_edges = air.p_half;
        if wind_edges.is_empty() {
            let edges = work.interfaces();
            let below = if levels > 1 { p_wind[1] } else { p_surface };
            edges[0] = (1.5 * p_wind[0] - 0.5 * below).max(0.0);
            edges[1..].copy_from_slice(air.p_scalar);
            edges[levels] = p_surface;
            wind_edges = edges;
        }
        let scalar_edges = work.interfaces();
        scalar_edges[..levels].copy_from_slice(p_wind);
        (scalar_edges[0], scalar_edges[levels]) = (wind_edges[0], wind_edges[levels]);
        Self {
            p_surface,
            p_wind,
            p_scalar: air.p_scalar,
            wind_edges,
            scalar_edges,
            is_staggered: true,
        }
    }

    /// Whether scalar cells meet at wind levels, so that a coefficient from the bases of the layers
    /// must be averaged to get there.
    pub fn is_staggered(&self) -> bool {
        self.is_staggered
    }

    /// Profiles of scalars at the wind levels, linear in pressure.
    #[inline(always)]
    pub fn scalars_at_wind<'w, const N: usize>(
        &self,
        profiles: [&'w [Lane<V>]; N],
        work: &mut Work<'w, V>,
    ) -> [&'w [Lane<V>]; N] {
        if self.is_staggered {
            shift(profiles, self.p_scalar, &self.p_wind[1..], 1, work).map(|profile| &*profile)
        } else {
            profiles
        }
    }

    /// Profiles of scalars at the bases of the layers. The ground has the lowest level's.
    #[inline(always)]
    pub fn scalars_at_base<'w, const N: usize>(
        &self,
        profiles: [&'w [Lane<V>]; N],
        work: &mut Work<'w, V>,
    ) -> [&'w [Lane<V>]; N] {
        if self.is_staggered {
            profiles
        } else {
            self.shifted_to_bases(profiles, work).map(|profile| &*profile)
        }
    }

    /// Profiles of the wind levels at the bases of the layers. The ground has the lowest level's.
    #[inline(always)]
    pub fn shifted_to_bases<'w, const N: usize>(
        &self,
        profiles: [&[Lane<V>]; N],
        work: &mut Work<'w, V>,
    ) -> [&'w mut [Lane<V>]; N] {
        shift(profiles, self.p_wind, &self.wind_edges[1..], 0, work)
    }

    /// A profile of the wind levels at the scalar levels, linear in pressure.
    #[inline(always)]
    pub fn wind_at_scalars<'w>(
        &self,
        profile: &'w [Lane<V>],
        work: &mut Work<'w, V>,
    ) -> &'w [Lane<V>] {
        if self.is_staggered {
            let [shifted] = shift([profile], self.p_wind, self.p_scalar, 0, work);
            shifted
        } else {
            profile
        }
    }

    /// The two bases whose mean stands for scalar level `k`.
    pub fn bases_of_scalar(&self, k: usize) -> [usize; 2] {
        [if self.is_staggered { k } else { k.saturating_sub(1) }, k]
    }

    /// Moves an amount per unit mass from wind cells to scalar cells, and keeps its column total.
    #[inline(always)]
    pub fn share_with_scalars(&self, amount: &mut [Lane<V>]) {
        let Self { wind_edges, scalar_edges: edges, .. } = *self;
        if self.is_staggered {
            for k in 0..amount.len() - 1 {
                let share = (edges[k + 1] - wind_edges[k + 1]) / (edges[k + 1] - edges[k]);
                amount[k] = amount[k].towards(amount[k + 1], share);
            }
        }
    }
}

/// Interpolates between levels `k` and `k + 1`, at the pressures `from`, to the pressure `to[k]`. The
/// result goes to row `k + offset`, and the row that is left over keeps its value.
#[inline(always)]
fn shift<'w, V: Vector, const N: usize>(
    profiles: [&[Lane<V>]; N],
    from: &[Lane<V>],
    to: &[Lane<V>],
    offset: usize,
    work: &mut Work<'w, V>,
) -> [&'w mut [Lane<V>]; N] {
    let lowest = from.len() - 1;
    let mut results = [(); N].map(|()| work.layers());
    for k in 0..lowest {
        let share = (to[k] - from[k]) / (from[k + 1] - from[k]);
        for (result, profile) in results.iter_mut().zip(profiles) {
            result[k + offset] = profile[k].towards(profile[k + 1], share);
        }
    }
    let kept = if offset == 0 { lowest } else { 0 };
    for (result, profile) in results.iter_mut().zip(profiles) {
        result[kept] = profile[kept];
    }
    results
}
