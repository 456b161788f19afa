//! A condition that holds in some columns and not in others.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Not};

use fearless_simd::prelude::*;

use super::lane::Native;
use super::{Lane, Operand, Vector};

/// One truth value for each column of a vector.
///
/// [`any`](Self::any) and [`all`](Self::all) may only skip work that would change no lane.
/// Otherwise a column's result would depend on its neighbours.
#[derive(Clone, Copy)]
pub struct Mask<V: Vector>(pub(super) <Native<V> as SimdBase<V::Simd>>::Mask);

impl<V: Vector> Mask<V> {
    /// `value` in every lane. `like` only proves that the instructions exist.
    #[inline(always)]
    pub fn uniform(like: Lane<V>, value: bool) -> Self {
        Self(SimdMask::splat(like.0.token(), value))
    }

    /// `yes` where the condition holds, `no` elsewhere.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn select(self, yes: impl Operand<V>, no: impl Operand<V>) -> Lane<V> {
        let simd = self.0.token();
        Lane(self.0.select(yes.spread(simd).0, no.spread(simd).0))
    }

    /// Whether the condition holds in any lane.
    #[inline(always)]
    pub fn any(self) -> bool {
        self.0.any_true()
    }

    /// Whether the condition holds in every lane.
    #[inline(always)]
    pub fn all(self) -> bool {
        self.0.all_true()
    }
}

/// Whether a condition held in every lane each time. In a long loop this is cheaper than `&=` on masks,
/// which the compiler takes through scalar registers.
#[derive(Clone, Copy)]
pub struct HeldThroughout<V: Vector>(Lane<V>);

impl<V: Vector> HeldThroughout<V> {
    /// True so far. `like` only proves that the instructions exist.
    #[inline(always)]
    pub fn new(like: Lane<V>) -> Self {
        Self(like.constant(1.0))
    }

    #[inline(always)]
    pub fn note(&mut self, condition: Mask<V>) {
        self.0 = self.0.only(condition);
    }

    #[inline(always)]
    pub fn held(self) -> bool {
        self.0.gt(0.0).all()
    }
}

/// The range of the values in each lane. Keeping it is cheaper than comparing each value with two bounds.
#[derive(Clone, Copy)]
pub struct Extremes<V: Vector> {
    least: Lane<V>,
    most: Lane<V>,
    /// The other two may forget a NaN.
    sum: Lane<V>,
}

impl<V: Vector> Extremes<V> {
    /// Those of a `first` value.
    #[inline(always)]
    pub fn new(first: Lane<V>) -> Self {
        Self { least: first, most: first, sum: first }
    }

    #[inline(always)]
    pub fn note(&mut self, value: Lane<V>) {
        *self = Self {
            least: self.least.min(value),
            most: self.most.max(value),
            sum: self.sum + value,
        };
    }

    /// Those of several, kept apart so that none waited for another.
    #[inline(always)]
    pub fn of_all<const N: usize>(parts: [Self; N]) -> Self {
        let mut all = parts[0];
        for part in &parts[1..] {
            (all.least, all.most) = (all.least.min(part.least), all.most.max(part.most));
            all.sum += part.sum;
        }
        all
    }

    /// Whether all values were numbers from `low` to `high`. Those must keep the sum finite.
    #[inline(always)]
    pub fn lie_between(self, low: Lane<V>, high: Lane<V>) -> bool {
        (self.least.ge(low) & self.most.le(high) & self.sum.eq(self.sum)).all()
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident, $assign:ident $assign_method:ident;)*) => {$(
        impl<V: Vector> $operator for Mask<V> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }

        impl<V: Vector> $assign for Mask<V> {
            #[inline(always)]
            fn $assign_method(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    )*};
}

operators! {
    BitAnd bitand, BitAndAssign bitand_assign;
    BitOr bitor, BitOrAssign bitor_assign;
}

impl<V: Vector> Not for Mask<V> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0)
    }
}
