//! The largest wave that a sheared, stratified flow can carry (Palmer et al. 1986).

use crate::simd::{Lane, Vector};

/// The saturation criterion for one critical Richardson number, Ri_c.
#[derive(Clone, Copy)]
pub struct Saturation {
    /// Ri_c^−½.
    most_shear: f64,
    /// 1/(2 Ri_c).
    offset: f64,
}

impl Saturation {
    /// For waves that break at `critical_richardson`.
    #[inline(always)]
    pub fn new(critical_richardson: f64) -> Self {
        Self { most_shear: 1.0 / critical_richardson.sqrt(), offset: 0.5 / critical_richardson }
    }

    /// A `shear` over N, counted only near the critical one: from nothing at three quarters of it to all
    /// of it just before it is reached.
    #[inline(always)]
    pub fn near_critical<V: Vector>(self, shear: Lane<V>) -> Lane<V> {
        5.0 * (shear - 0.75 * self.most_shear)
    }

    /// The amplitude A = N h/V at which the wave's Richardson number, Ri (1 − A)/(1 + A Ri^½)², has
    /// fallen to Ri_c. `shear` is |∂V/∂z|/N = Ri^−½.
    #[inline(always)]
    pub fn amplitude<V: Vector>(self, shear: Lane<V>) -> Lane<V> {
        let shear = shear.min(self.most_shear);
        let square = shear.mul_add(2.0 * self.offset, self.offset * (self.offset + 2.0));
        square.sqrt() - (shear + self.offset)
    }
}
