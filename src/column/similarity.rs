//! The families of stability functions that the surface layer and turbulence share.

use crate::simd::{Lane, Vector};

/// The stability functions of stable air.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stable {
    /// Beljaars and Holtslag (1991).
    Beljaars91,
    /// Delage (1997).
    Delage97,
    /// Lock (2007) as GEM has it, with ζ where the paper has 4ζ.
    Lock07,
    /// Lock (2007) as published.
    Lock07Paper,
}

impl Stable {
    /// The factor on ζ in Lock's functions.
    pub fn steepness(self) -> f64 {
        if self == Self::Lock07Paper { 4.0 } else { 1.0 }
    }
}

/// The stability functions of unstable air: φ_h = φ_m².
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unstable {
    /// Delage and Girard (1992): φ_m = (1 − 40 ζ)^(−1/6).
    Delage92,
    /// Dyer (1974): φ_m = (1 − 16 ζ)^(−1/4).
    Dyer74,
}

/// The term that Beljaars and Holtslag (1991) add to both their functions, at one ζ.
#[derive(Clone, Copy)]
pub struct DecayingTerm<V: Vector> {
    zeta: Lane<V>,
    /// ⅔ exp(−0.35 ζ).
    decay: Lane<V>,
}

impl<V: Vector> DecayingTerm<V> {
    #[inline(always)]
    pub fn new(zeta: Lane<V>) -> Self {
        Self { zeta, decay: (2.0 / 3.0) * (-0.35 * zeta).exp() }
    }

    /// Its part of φ.
    #[inline(always)]
    pub fn value(self) -> Lane<V> {
        self.zeta * (self.decay * (6.0 - 0.35 * self.zeta))
    }

    /// Its part of dφ/dζ.
    #[inline(always)]
    pub fn slope(self) -> Lane<V> {
        self.decay * (6.0 - 2.8 * self.zeta) + (self.decay * self.zeta) * (0.1225 * self.zeta)
    }

    /// Its part of ∫ φ dζ/ζ.
    #[inline(always)]
    pub fn integral(self) -> Lane<V> {
        self.decay * (self.zeta - 5.0 / 0.35)
    }
}
