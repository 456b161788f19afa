//! The hybrid vertical coordinate, P = A + B p_s, with the heights of Simmons and Burridge (1981).

use std::f64::consts::LN_2;

use super::air::{Air, HUMIDITIES, LEAST_SURFACE_PRESSURE, TEMPERATURES};
use super::block::LevelOrder;
use super::constants::Constants;
use super::profile::{Work, level_or};
use super::variable::{Fault, group};
use crate::error::{Error, Result};
use crate::simd::{Lane, Vector};

group! {
    /// The state from which a hybrid coordinate gives pressures and heights.
    HybridState {
        p_surface: Surface, "Pa", "Surface pressure", LEAST_SURFACE_PRESSURE..=2e5;
        t: Full, "K", "Temperature", TEMPERATURES;
        q: Full, "kg kg-1", "Specific humidity", HUMIDITIES;
    }
}

group! {
    /// Pressures and heights of a column's layers and interfaces.
    Levels {
        p_half: Half, "Pa", "Pressure at interfaces";
        p_full: Full, "Pa", "Pressure of layers";
        z_half: Half, "m", "Height of interfaces above the ground";
        z_full: Full, "m", "Height of layers above the ground";
    }
}

/// How far A (Pa) and B may miss a limit, as they do when summed from differences in single precision.
const A_MARGIN: f64 = 0.1;
const B_MARGIN: f64 = 1e-5;

/// The coefficients of a hybrid coordinate, one pair per interface.
#[derive(Clone, Copy, Debug)]
pub struct HybridGrid<'a> {
    a: &'a [f64],
    b: &'a [f64],
    order: LevelOrder,
}

impl<'a> HybridGrid<'a> {
    /// Checks the coefficients `a` (Pa) and `b` (1), which run in the given order.
    ///
    /// # Errors
    ///
    /// The two differ in length, hold a value out of range, do not end with A = 0 and B = 1 at the
    /// ground, or are out of order for a surface pressure of 1000 hPa.
    pub fn new(a: &'a [f64], b: &'a [f64], order: LevelOrder) -> Result<Self> {
        Self::numbered_from(0, a, b, order)
    }

    /// [`new`](Self::new), with the number that messages give the first interface.
    pub(crate) fn numbered_from(
        first_level: i64,
        a: &'a [f64],
        b: &'a [f64],
        order: LevelOrder,
    ) -> Result<Self> {
        if a.len() < 2 || a.len() != b.len() {
            let problem = format!(
                "has {} values and hybrid_b has {}, expected one each per interface, 2 or more",
                a.len(),
                b.len()
            );
            return Err(Error::Shape { argument: "hybrid_a", problem });
        }
        let grid = Self { a, b, order };
        let refuse = |argument, values: &[f64], interface, expected: &str| {
            let index = order.locate(interface, a.len());
            let level = Some(first_level.saturating_add(index as i64));
            let expected = expected.to_owned();
            Err(Error::Value { argument, column: None, level, value: values[index], expected })
        };
        for i in 0..=grid.levels() {
            let (pressure, share) = grid.given(i);
            if !(-A_MARGIN..=2e5).contains(&pressure) {
                return refuse("hybrid_a", a, i, "0 to 200000 Pa");
            }
            if !(-B_MARGIN..=1.0 + B_MARGIN).contains(&share) {
                return refuse("hybrid_b", b, i, "0 to 1");
            }
        }
        let ground = grid.levels();
        if grid.given(ground).1 < 1.0 - B_MARGIN {
            return refuse("hybrid_b", b, ground, "1 at the ground (is the level order right?)");
        }
        if grid.given(ground).0 > A_MARGIN {
            return refuse("hybrid_a", a, ground, "0 Pa at the ground");
        }
        match (1..=ground).find(|&i| grid.pressure(i, 1e5) <= grid.pressure(i - 1, 1e5)) {
            Some(i) => refuse("hybrid_a", a, i, "A + B p to rise towards the ground at 1000 hPa"),
            None => Ok(grid),
        }
    }

    /// The number of layers.
    pub fn levels(&self) -> usize {
        self.a.len() - 1
    }

    /// The caller's arrays, by name.
    pub(crate) fn arrays(&self) -> [(&'static str, &'a [f64]); 2] {
        [("hybrid_a", self.a), ("hybrid_b", self.b)]
    }

    /// The caller's (A, B) of an interface counted from the top.
    #[inline(always)]
    fn given(&self, interface: usize) -> (f64, f64) {
        let index = self.order.locate(interface, self.a.len());
        (self.a[index], self.b[index])
    }

    /// The same, moved from their margins to their limits.
    #[inline(always)]
    fn coefficients(&self, interface: usize) -> (f64, f64) {
        let (a, b) = self.given(interface);
        if interface == self.levels() { (0.0, 1.0) } else { (a.max(0.0), b.clamp(0.0, 1.0)) }
    }

    /// The pressure (Pa) of an interface counted from the top.
    pub(crate) fn pressure(&self, interface: usize, p_surface: f64) -> f64 {
        let (a, b) = self.coefficients(interface);
        a + b * p_surface
    }

    /// Δp of a layer, from the differences of the coefficients: two rounded pressures would lose it.
    #[inline(always)]
    fn thickness<V: Vector>(&self, layer: usize, p_surface: Lane<V>) -> Lane<V> {
        let (top, bottom) = (self.coefficients(layer), self.coefficients(layer + 1));
        p_surface.mul_add(bottom.1 - top.1, bottom.0 - top.0)
    }

    /// Refuses a surface pressure at which the coordinate folds over.
    #[inline(always)]
    pub(crate) fn check<V: Vector>(&self, p_surface: Lane<V>) -> std::result::Result<(), Fault> {
        for k in 0..self.levels() {
            if !self.thickness(k, p_surface).gt(0.0).all() {
                let rule = "a pressure at which every layer of the coordinate has a thickness";
                return Err(HybridState::VARIABLES.p_surface.fault(0, rule));
            }
        }
        Ok(())
    }

    /// Integrates the hydrostatic equation upward.
    #[inline(always)]
    pub(crate) fn integrate<V: Vector>(
        &self,
        state: &HybridState<&[Lane<V>]>,
        constants: &Constants,
        out: Levels<&mut [Lane<V>]>,
    ) {
        let p_surface = state.p_surface[0];
        let zero = p_surface.constant(0.0);
        let ground = self.levels();
        let scale = constants.dry_gas_constant / constants.gravity;
        let vapour_excess = constants.vapour_gas_constant / constants.dry_gas_constant - 1.0;
        (out.p_half[ground], out.z_half[ground]) = (p_surface, zero);
        for k in (0..ground).rev() {
            let (a, b) = self.coefficients(k);
            out.p_half[k] = p_surface.mul_add(b, a);
            out.p_full[k] = 0.5 * (out.p_half[k] + out.p_half[k + 1]);

            // An interface at zero pressure is infinitely high. Its layer's centre is where the
            // pressure has halved, and the height reported for it lies as far again above that.
            let (depth, centre) = if (a, b) == (0.0, 0.0) {
                (zero + 2.0 * LN_2, zero + LN_2)
            } else {
                let growth = self.thickness(k, p_surface) / out.p_half[k];
                let depth = growth.ln_1p();
                (depth, 1.0 - depth / growth)
            };
            let moist = 1.0 + vapour_excess * level_or(state.q, k, zero);
            let scale_height = scale * state.t[k] * moist;
            out.z_full[k] = out.z_half[k + 1] + scale_height * centre;
            out.z_half[k] = out.z_half[k + 1] + scale_height * depth;
        }
    }
}

/// Heights of interfaces (m): the host's, or else linear in ln p between those of its layers.
#[inline(always)]
pub fn interface_heights<'a, V: Vector>(
    air: &Air<&'a [Lane<V>]>,
    work: &mut Work<'a, V>,
) -> &'a [Lane<V>] {
    if !air.z_half.is_empty() {
        return air.z_half;
    }
    let (p, z, levels, z_half) = (air.p_full, air.z_full, air.z_full.len(), work.interfaces());
    for i in 1..levels {
        // The ratio of two logarithms, each as ln(a/b) ≈ 2(a − b)/(a + b).
        let weight = (p[i] - air.p_half[i]) * (p[i] + p[i - 1])
            / ((p[i] + air.p_half[i]) * (p[i] - p[i - 1]));
        z_half[i] = z[i] + weight * (z[i - 1] - z[i]);
    }
    z_half[levels] = z[0].constant(0.0);
    z_half[0] = 2.0 * z[0] - z_half[1];
    z_half
}
