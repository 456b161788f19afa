//! Arithmetic on one value per column.

use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

use fearless_simd::prelude::*;

use super::{Mask, Real, Vector};

pub(super) type Native<V> = <V as Vector>::Native;

/// The widest vector: `f32` in 512 bits.
pub const MOST_LANES: usize = 16;

/// One value for each column of a vector.
#[derive(Clone, Copy)]
pub struct Lane<V: Vector>(pub(super) Native<V>);

/// What can stand beside a [`Lane`] in a formula: another one, a constant or a level number.
pub trait Operand<V: Vector>: Copy {
    /// The operand in every lane.
    fn spread(self, simd: V::Simd) -> Lane<V>;
}

impl<V: Vector> Operand<V> for Lane<V> {
    #[inline(always)]
    fn spread(self, _: V::Simd) -> Self {
        self
    }
}

impl<V: Vector> Operand<V> for f64 {
    #[inline(always)]
    fn spread(self, simd: V::Simd) -> Lane<V> {
        Lane(Native::<V>::splat(simd, V::Real::nearest(self)))
    }
}

impl<V: Vector> Operand<V> for usize {
    #[inline(always)]
    fn spread(self, simd: V::Simd) -> Lane<V> {
        f64::from(self as i32).spread(simd)
    }
}

/// Defines lane-wise methods with one operand. They are inlined by force only in optimised builds:
/// unoptimised, every copy keeps its own stack slots and a kernel's frame grows to megabytes.
macro_rules! binary_methods {
    ($($(#[$doc:meta])* $name:ident = $native:ident -> $wrapper:ident;)*) => {$(
        $(#[$doc])*
        #[cfg_attr(not(unoptimised), inline(always))]
        pub fn $name(self, other: impl Operand<V>) -> $wrapper<V> {
            $wrapper(self.0.$native(self.constant(other).0))
        }
    )*};
}

impl<V: Vector> Lane<V> {
    /// Columns in a vector.
    pub const WIDTH: usize = Native::<V>::LEN;

    /// 2ᵐ for m stored fraction bits: from here up to twice this, the last bit counts ones.
    pub(super) const UNIT_SPACING: f64 = (1_u64 << V::Real::FRACTION_BITS) as f64;

    /// Zero in every lane.
    #[inline(always)]
    pub fn zeros(vector: V) -> Self {
        0.0.spread(vector.simd())
    }

    /// `value` in every lane. `self` only proves that the instructions exist.
    #[inline(always)]
    pub fn constant(self, value: impl Operand<V>) -> Self {
        value.spread(self.0.token())
    }

    /// The first value, in every lane of one register.
    #[inline(always)]
    pub fn first_in_register(self) -> Lane<V::Register> {
        Lane(Native::<V::Register>::splat(self.0.token(), self.values()[0]))
    }

    /// Runs `kernel` as a function of its own that keeps the wider instructions, so that it is
    /// compiled once however many callers it has. `self` only proves that the instructions exist.
    #[inline(never)]
    pub fn outlined<R>(&self, kernel: impl FnOnce() -> R) -> R {
        self.0.token().vectorize(kernel)
    }

    /// The values, one per column.
    #[inline(always)]
    pub fn values(&self) -> &[V::Real] {
        self.0.as_slice()
    }

    /// The values, one per column.
    #[inline(always)]
    pub fn values_mut(&mut self) -> &mut [V::Real] {
        self.0.as_mut_slice()
    }

    binary_methods! {
        /// The smaller value.
        min = min -> Lane;
        /// The larger value.
        max = max -> Lane;
        /// Where `self < other`.
        lt = simd_lt -> Mask;
        /// Where `self <= other`.
        le = simd_le -> Mask;
        /// Where `self > other`.
        gt = simd_gt -> Mask;
        /// Where `self >= other`.
        ge = simd_ge -> Mask;
        /// Where `self == other`.
        eq = simd_eq -> Mask;
        /// The magnitude of `self` with the sign of `other`.
        copysign = copysign -> Lane;
    }

    /// `self`, kept between `low` and `high`.
    #[inline(always)]
    pub fn clamp(self, low: impl Operand<V>, high: impl Operand<V>) -> Self {
        self.max(low).min(high)
    }

    /// `self`, raised to the smallest positive normal number: a safe divisor for a numerator
    /// that vanishes with it.
    #[inline(always)]
    pub fn nonzero(self) -> Self {
        self.max(V::Real::SMALLEST)
    }

    /// `self` where `mask` holds, zero elsewhere.
    #[inline(always)]
    pub fn only(self, mask: Mask<V>) -> Self {
        mask.select(self, 0.0)
    }

    /// The magnitude.
    #[inline(always)]
    pub fn abs(self) -> Self {
        Self(self.0.abs())
    }

    /// The square.
    #[inline(always)]
    pub fn squared(self) -> Self {
        self * self
    }

    /// The cube.
    #[inline(always)]
    pub fn cubed(self) -> Self {
        self * self * self
    }

    /// `self` at a `share` of 0, and `other` at 1.
    #[inline(always)]
    pub fn towards(self, other: impl Operand<V>, share: impl Operand<V>) -> Self {
        (self.constant(other) - self).mul_add(share, self)
    }

    /// `self`, moved away from zero to a magnitude of `least`. Zero counts as positive.
    #[inline(always)]
    pub fn away_from_zero(self, least: f64) -> Self {
        self.lt(0.0).select(self.min(-least), self.max(least))
    }

    /// One over each of a few `values`, for the price of one division. Their product must be a normal number.
    #[inline(always)]
    pub fn reciprocals<const N: usize>(values: [Self; N]) -> [Self; N] {
        let mut product = values[0];
        for &value in &values[1..] {
            product *= value;
        }
        let mut reciprocals = [1.0 / product; N];
        for index in 0..N {
            let mut others = values[(index + 1) % N];
            for step in 2..N {
                others *= values[(index + step) % N];
            }
            reciprocals[index] *= others;
        }
        reciprocals
    }

    /// The square root.
    #[inline(always)]
    pub fn sqrt(self) -> Self {
        Self(self.0.sqrt())
    }

    /// `self * factor + term` with one rounding, on every instruction set.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn mul_add(self, factor: impl Operand<V>, term: impl Operand<V>) -> Self {
        let (factor, term) = (self.constant(factor), self.constant(term));
        if V::FUSES {
            Self(self.0.mul_add_precise(factor.0, term.0))
        } else {
            self.emulated_mul_add(factor, term)
        }
    }

    /// The emulation is long; one copy keeps the baseline kernels small.
    #[inline(never)]
    fn emulated_mul_add(self, factor: Self, term: Self) -> Self {
        Self(self.0.mul_add_precise(factor.0, term.0))
    }

    /// Swaps lanes and rows of the first [`WIDTH`](Self::WIDTH) `rows`, by perfect shuffles.
    #[inline(always)]
    pub fn transpose(rows: &mut [Self; MOST_LANES]) {
        for _ in 0..Self::WIDTH.ilog2() {
            let before = *rows;
            for row in 0..Self::WIDTH / 2 {
                let (low, high) = before[row].0.interleave(before[row + Self::WIDTH / 2].0);
                (rows[2 * row], rows[2 * row + 1]) = (Self(low), Self(high));
            }
        }
    }

    /// The least of the level numbers in the lanes.
    #[inline(always)]
    pub fn least_index(self) -> usize {
        self.0.reduce_min().into() as usize
    }

    /// The greatest of them.
    #[inline(always)]
    pub fn greatest_index(self) -> usize {
        self.0.reduce_max().into() as usize
    }

    /// From each column of `profile`, the value at that column's level number in `self`, which is whole.
    #[inline(always)]
    pub fn pick(self, profile: &[Self]) -> Self {
        if profile.len() <= 4 {
            let mut picked = profile[0];
            for level in 1..profile.len() {
                picked = self.ge(level).select(profile[level], picked);
            }
            return picked;
        }
        // A whole number is the low bits of this sum, which are cheaper to read than a conversion.
        let shifted = self.max(0.0) + Self::UNIT_SPACING;
        let mut picked = self;
        for (lane, value) in picked.values_mut().iter_mut().enumerate() {
            let level = low_bits(shifted.values()[lane]).min(profile.len() - 1);
            *value = profile[level].values()[lane];
        }
        picked
    }
}

/// The last 16 bits of a number's own format.
#[inline(always)]
fn low_bits<T: Real>(value: T) -> usize {
    let value: f64 = value.into();
    let bits = if T::IS_DOUBLE { value.to_bits() } else { (value as f32).to_bits().into() };
    usize::from(bits as u16)
}

macro_rules! operators {
    ($($operator:ident $method:ident $(, $assign:ident $assign_method:ident)?;)*) => {$(
        impl<V: Vector, R: Operand<V>> $operator<R> for Lane<V> {
            type Output = Self;

            #[cfg_attr(not(unoptimised), inline(always))]
            fn $method(self, other: R) -> Self {
                Self(self.0.$method(self.constant(other).0))
            }
        }

        impl<V: Vector> $operator<Lane<V>> for f64 {
            type Output = Lane<V>;

            #[cfg_attr(not(unoptimised), inline(always))]
            fn $method(self, other: Lane<V>) -> Lane<V> {
                other.constant(self).$method(other)
            }
        }

        $(impl<V: Vector, R: Operand<V>> $assign<R> for Lane<V> {
            #[inline(always)]
            fn $assign_method(&mut self, other: R) {
                *self = self.$method(other);
            }
        })?
    )*};
}

operators! {
    Add add, AddAssign add_assign;
    Sub sub, SubAssign sub_assign;
    Mul mul, MulAssign mul_assign;
    Div div;
}

impl<V: Vector> Neg for Lane<V> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}
