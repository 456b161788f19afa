//! Elementary functions as range reduction plus a polynomial.
//!
//! Each table is a Chebyshev fit on the reduced range, lowest power first, with as many terms as
//! the precision needs.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, LN_2, LOG2_E, PI, SQRT_2};

use fearless_simd::prelude::*;

use super::lane::Native;
use super::{Lane, Operand, Real, Vector};

/// Coefficients for single and for double precision.
struct Series(&'static [f64], &'static [f64]);

/// The range of the series of the exponential.
pub const SMALL_EXPONENT: f64 = 0.5 * LN_2;

/// (eʳ − 1 − r)/r² in r, for |r| ≤ ½ ln 2.
#[rustfmt::skip]
const EXP: Series = Series(
    &[0.5, 0.16666576666119928, 0.04166655421298415, 0.008363232883682618, 0.0013926250831497611],
    &[0.5000000000000001, 0.16666666666666669, 0.041666666666623824, 0.008333333333330039,
      0.0013888888917367081, 0.00019841269863171557, 2.4801521057868204e-5, 2.7557268276905696e-6,
      2.7620201591031547e-7, 2.5100472505694996e-8],
);

/// (2 artanh s − 2s)/s³ in s², for |s| ≤ 3 − 2√2.
#[rustfmt::skip]
const ARTANH: Series = Series(
    &[0.6666668509542907, 0.39988757716604845, 0.29580985929974457],
    &[0.666666666666667, 0.3999999999989889, 0.28571428626253836, 0.22222211089379496,
      0.1818289243253687, 0.15331611722055002, 0.1461780715341737],
);

/// (arctan r − r)/r³ in r², for |r| ≤ √2 − 1.
#[rustfmt::skip]
const ARCTAN: Series = Series(
    &[-0.3333333175381697, 0.1999953879477192, -0.14263897112598675, 0.10743099667674565,
      -0.06449835224591483],
    &[-0.3333333333333333, 0.1999999999999548, -0.14285714284657894, 0.11111111014561013,
      -0.09090904549884611, 0.07692182535116648, -0.06664502215671447, 0.0585806875686151,
      -0.05085030492810937, 0.03921955253255121, -0.019162068915902483],
);

/// (sin r − r)/r³ in r², for |r| ≤ π/4.
#[rustfmt::skip]
const SINE: Series = Series(
    &[-0.16666664656312208, 0.00833274710466453, -0.00019587639098737618],
    &[-0.16666666666666666, 0.008333333333330936, -0.00019841269836740532, 2.7557316093198404e-6,
      -2.5051129896450185e-8, 1.5917988979397432e-10],
);

/// (cos r − 1 + r²/2)/r⁴ in r², for |r| ≤ π/4.
#[rustfmt::skip]
const COSINE: Series = Series(
    &[0.04166666465348879, -0.001388830186756237, 2.454768977246003e-5],
    &[0.041666666666666664, -0.0013888888888887389, 2.48015872987544e-5, -2.755731726587808e-7,
      2.087614504941318e-9, -1.138254464534925e-11],
);

/// What the nearest `f64` leaves of ln 2 and of π/2.
const LN_2_REST: f64 = 2.3190468138462996e-17;
const FRAC_PI_2_REST: f64 = 6.123233995736766e-17;

impl<V: Vector> Lane<V> {
    /// Horner's rule in x², on pairs of terms: half as many steps wait for each other.
    #[inline(always)]
    fn polynomial(self, series: &Series) -> Self {
        let terms = if V::Real::IS_DOUBLE { series.1 } else { series.0 };
        let (square, last) = (self.squared(), (terms.len() - 1) / 2 * 2);
        let mut sum = self.constant(terms[last]);
        if last + 1 < terms.len() {
            sum = self.mul_add(terms[last + 1], sum);
        }
        for pair in (0..last / 2).rev() {
            sum = sum.mul_add(square, self.mul_add(terms[2 * pair + 1], terms[2 * pair]));
        }
        sum
    }

    /// `self + count * (value + rest)`, with the constant carried in two words.
    #[inline(always)]
    fn add_multiple(self, count: Self, value: f64, rest: f64) -> Self {
        let leading: f64 = V::Real::nearest(value).into();
        count.mul_add(value - leading + rest, count.mul_add(leading, self))
    }

    /// The nearest integer, for magnitudes under a million.
    #[inline(always)]
    pub fn round(self) -> Self {
        (self + 1.5 * Self::UNIT_SPACING) - 1.5 * Self::UNIT_SPACING
    }

    /// A whole number, moved by whole `period`s to lie from 0 to under one period.
    #[inline(always)]
    pub fn wrapped(self, period: f64) -> Self {
        let rest = self - period * (self * (1.0 / period)).round();
        rest.lt(0.0).select(rest + period, rest)
    }

    /// eˣ. It is zero where it would be about as small as the smallest normal number, and stops
    /// growing just short of overflow.
    #[inline(always)]
    pub fn exp(self) -> Self {
        let limit = (V::Real::EXPONENT_BIAS - 2.0) * LN_2;
        let x = self.clamp(-limit, limit);
        let octave = (x * LOG2_E).round();
        let r = x.add_multiple(-octave, LN_2, LN_2_REST);
        let exponent = (octave + (Self::UNIT_SPACING + V::Real::EXPONENT_BIAS)).0.to_bits();
        let scale = Self(Native::<V>::from_bits(exponent << V::Real::FRACTION_BITS));
        ((r.small_exp_m1() + 1.0) * scale).only(self.ge(-limit))
    }

    /// eˣ − 1, for |x| up to [`SMALL_EXPONENT`].
    #[inline(always)]
    pub fn small_exp_m1(self) -> Self {
        self.squared().mul_add(self.polynomial(&EXP), self)
    }

    /// ln x, for x raised to the smallest positive normal number.
    #[inline(always)]
    pub fn ln(self) -> Self {
        // Split x into 2ⁿ (1 + f) with 1 + f between √½ and √2.
        let bits = self.nonzero().0.to_bits();
        let one = self.constant(1.0).0.to_bits();
        let offset = one - self.constant(FRAC_1_SQRT_2).0.to_bits();
        let exponent = (bits + offset) >> V::Real::FRACTION_BITS;
        let counted = exponent | self.constant(Self::UNIT_SPACING).0.to_bits();
        let octave =
            Self(Native::<V>::from_bits(counted)) - (Self::UNIT_SPACING + V::Real::EXPONENT_BIAS);
        let reduced = bits - (exponent << V::Real::FRACTION_BITS) + one;
        let f = Self(Native::<V>::from_bits(reduced)) - 1.0;

        // ln(1 + f) = 2 artanh s, and 2s = f − s f.
        let s = f / (f + 2.0);
        let correction = s.squared().mul_add(s.squared().polynomial(&ARTANH), -f);
        s.mul_add(correction, f).add_multiple(octave, LN_2, LN_2_REST)
    }

    /// ln(1 + x), accurate also for small x.
    #[inline(always)]
    pub fn ln_1p(self) -> Self {
        let sum = self + 1.0;
        // What the sum lost, over the sum; that matters only near 1, where 2 − sum is its inverse.
        (self - (sum - 1.0)).mul_add((2.0 - sum).max(0.0), sum.ln())
    }

    /// xʸ for positive x. The error grows with |y ln x|.
    #[inline(always)]
    pub fn pow(self, exponent: impl Operand<V>) -> Self {
        (self.ln() * exponent).exp()
    }

    /// x^(−1/2) for positive x. It leaves the divider free, which pays beside other roots and divisions;
    /// its dozen steps wait for each other, so alone it is no faster.
    #[inline(always)]
    pub fn inverse_sqrt(self) -> Self {
        // A float's bits are nearly its logarithm, so half of them gives the result to 4 %.
        let (own, one) = (self.0.to_bits() >> 1, self.constant(1.0).0.to_bits() >> 1);
        let mut inverse =
            Self(Native::<V>::from_bits(self.constant(0.9662).0.to_bits() + one - own));
        // Two steps of fourth order, by the series of (1 − miss)^(−1/2).
        for _ in 0..2 {
            let miss = (self * inverse).mul_add(-inverse, 1.0);
            inverse =
                (inverse * miss).mul_add(miss.mul_add(miss.mul_add(0.3125, 0.375), 0.5), inverse);
        }
        inverse
    }

    /// The cube root of x, and zero for x ≤ 0.
    #[inline(always)]
    pub fn cbrt(self) -> Self {
        let inverse = self.inverse_cbrt();
        (self * inverse * inverse).only(self.gt(0.0))
    }

    /// x^(−1/3) for positive x, with no division.
    #[inline(always)]
    pub fn inverse_cbrt(self) -> Self {
        // As for the square root, with a third of the bits.
        let x = self.nonzero();
        let [mut own, mut one] = [x.0.to_bits(), x.constant(1.0).0.to_bits()];
        for bits in [&mut own, &mut one] {
            *bits = (*bits >> 2) + (*bits >> 4);
            for shift in [4, 8, 16] {
                *bits += *bits >> shift;
            }
        }
        let mut inverse = Self(Native::<V>::from_bits(x.constant(0.9666).0.to_bits() + one - own));
        // Two steps of fourth order, by the series of (1 − miss)^(−1/3).
        for _ in 0..2 {
            let miss = (x * inverse).mul_add(-inverse.squared(), 1.0);
            inverse = (inverse * miss)
                .mul_add(miss.mul_add(miss.mul_add(14.0 / 81.0, 2.0 / 9.0), 1.0 / 3.0), inverse);
        }
        inverse
    }

    /// tanh x, accurate also for small x.
    #[inline(always)]
    pub fn tanh(self) -> Self {
        let r = -2.0 * self.abs();
        let small = r.max(-SMALL_EXPONENT).small_exp_m1();
        let exp_minus_one = r.gt(-SMALL_EXPONENT).select(small, r.exp() - 1.0);
        (exp_minus_one / (exp_minus_one + 2.0)).copysign(self)
    }

    /// arctan x.
    #[inline(always)]
    pub fn atan(self) -> Self {
        self.atan_over(self.constant(1.0))
    }

    /// arctan(x/`run`), for a positive `run`, with one division.
    #[inline(always)]
    pub fn atan_over(self, run: Self) -> Self {
        let x = self.abs();
        let (middle, steep) = (x.gt((SQRT_2 - 1.0) * run), x.gt((SQRT_2 + 1.0) * run));
        let r = steep.select(-run, middle.select(x - run, x))
            / steep.select(x, middle.select(x + run, run));
        let eighth_turns = steep.select(2.0, middle.select(1.0, 0.0));
        let small = (r * r.squared()).mul_add(r.squared().polynomial(&ARCTAN), r);
        small.add_multiple(eighth_turns, FRAC_PI_4, 0.5 * FRAC_PI_2_REST).copysign(self)
    }

    /// The angle of the point (`x`, `self`), from −π to π; zero at the origin.
    #[inline(always)]
    pub fn atan2(self, x: Self) -> Self {
        let acute = self.atan_over(x.abs().nonzero());
        x.lt(0.0).select(self.constant(PI).copysign(self) - acute, acute)
    }

    /// (sin x, cos x), for angles of a few turns at most.
    #[inline(always)]
    pub fn sin_cos(self) -> (Self, Self) {
        let quarter_turns = (self * FRAC_2_PI).round();
        let r = self.add_multiple(-quarter_turns, FRAC_PI_2, FRAC_PI_2_REST);
        let square = r.squared();
        let sine = (r * square).mul_add(square.polynomial(&SINE), r);
        let cosine = square.mul_add(square.mul_add(square.polynomial(&COSINE), -0.5), 1.0);

        // The quadrant is −2, −1, 0, 1 or 2.
        let quadrant = quarter_turns - 4.0 * (quarter_turns * 0.25).round();
        let odd = quadrant.abs().eq(1.0);
        let sign = 1.0 - quadrant.abs();
        (odd.select(quadrant * cosine, sign * sine), odd.select(-quadrant * sine, sign * cosine))
    }
}

#[cfg(test)]
mod tests;
