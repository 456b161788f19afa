//! The two floating-point formats.

use fearless_simd::{Simd, SimdFloat, SimdFloatElement, f32x16, f64x8};

/// `f32` or `f64`.
pub trait Real: SimdFloatElement + Into<f64> + Send + Sync + 'static {
    /// A vector of 512 bits, in as many registers as that takes.
    #[doc(hidden)]
    type Wide<S: Simd>: SimdFloat<S, Element = Self>;

    /// Bits of the significand that are stored.
    const FRACTION_BITS: u32;
    /// What is added to the exponent before it is stored.
    const EXPONENT_BIAS: f64;
    /// The smallest positive normal number.
    const SMALLEST: f64;
    /// Whether this is `f64`.
    const IS_DOUBLE: bool = Self::FRACTION_BITS > 23;

    /// The first of two numbers in single precision, and the second in double.
    fn either(single: f64, double: f64) -> f64 {
        if Self::IS_DOUBLE { double } else { single }
    }

    /// The nearest number of this format.
    fn nearest(value: f64) -> Self;
}

impl Real for f32 {
    type Wide<S: Simd> = f32x16<S>;

    const FRACTION_BITS: u32 = 23;
    const EXPONENT_BIAS: f64 = 127.0;
    const SMALLEST: f64 = f32::MIN_POSITIVE as f64;

    #[inline(always)]
    fn nearest(value: f64) -> Self {
        value as f32
    }
}

impl Real for f64 {
    type Wide<S: Simd> = f64x8<S>;

    const FRACTION_BITS: u32 = 52;
    const EXPONENT_BIAS: f64 = 1023.0;
    const SMALLEST: f64 = f64::MIN_POSITIVE;

    #[inline(always)]
    fn nearest(value: f64) -> Self {
        value
    }
}
