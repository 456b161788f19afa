//! The profile integrals F = ∫ φ dz/z of Monin-Obukhov similarity.
//!
//! Each is written as a difference that has been taken by hand. The usual ln(z/z₀) − ψ cancels to
//! nothing in free convection, where F is small, and single precision would lose it.

use super::parameters::Parameters;
use crate::column::similarity::{DecayingTerm, Stable, Unstable};
use crate::simd::{Lane, Mask, Vector, outlined};

const SQRT_3: f64 = 1.7320508075688772;

/// The heights between which a profile is integrated.
#[derive(Clone, Copy)]
pub struct Span<V: Vector> {
    /// The roughness length (m).
    pub base: Lane<V>,
    /// The distance from there to the top (m).
    pub rise: Lane<V>,
    /// `rise` over `base`.
    stretch: Lane<V>,
    /// The neutral integral, N.
    pub neutral: Lane<V>,
}

impl<V: Vector> Span<V> {
    /// The floor on the roughness keeps the square of the stretch within single precision.
    #[inline(always)]
    pub fn new(roughness: Lane<V>, rise: Lane<V>) -> Self {
        let base = roughness.max(rise * 1e-18);
        let stretch = rise / base;
        Self { base, rise, stretch, neutral: stretch.ln_1p() }
    }

    #[inline(always)]
    pub fn top(&self) -> Lane<V> {
        self.base + self.rise
    }
}

/// An integral F, and its `growth` ℓ ∂F/∂ℓ = φ(top) − φ(base).
#[derive(Clone, Copy)]
pub struct Integral<V: Vector> {
    pub value: Lane<V>,
    pub growth: Lane<V>,
}

impl<V: Vector> Integral<V> {
    /// Becomes `other` in the `chosen` lanes.
    #[inline(always)]
    pub fn take(&mut self, other: Self, chosen: Mask<V>) {
        self.value = chosen.select(other.value, self.value);
        self.growth = chosen.select(other.growth, self.growth);
    }
}

/// F_m and F_h over their `spans`, for an inverse Obukhov length ℓ (m⁻¹) and a boundary-layer `depth`
/// (m). Lanes that are not `wanted` hold nothing of use.
#[inline(always)]
pub fn integrate<V: Vector>(
    parameters: &Parameters,
    spans: &[Span<V>; 2],
    inv_obukhov: Lane<V>,
    depth: Lane<V>,
    wanted: Mask<V>,
) -> [Integral<V>; 2] {
    outlined!(inv_obukhov, {
        let [wind, scalar] = spans;
        let (zero, prandtl) = (depth.constant(0.0), parameters.neutral_prandtl);
        let mut momentum = Integral { value: wind.neutral, growth: zero };
        let mut heat = Integral { value: scalar.neutral, growth: zero };

        let stable = wanted & inv_obukhov.gt(0.0);
        if stable.any() {
            let inverse = inv_obukhov.max(0.0);
            let found = match parameters.stable {
                Stable::Beljaars91 => beljaars91(wind, scalar, inverse),
                Stable::Lock07 | Stable::Lock07Paper => {
                    lock07(wind, scalar, parameters.stable.steepness() * inverse)
                }
                Stable::Delage97 => {
                    let strength = (48.0 * prandtl * inverse * depth).max(1.2);
                    [delage97(wind, strength, depth), delage97(scalar, strength, depth)]
                }
            };
            momentum.take(found[0], stable);
            heat.take(found[1], stable);
        }
        let unstable = wanted & inv_obukhov.lt(0.0);
        if unstable.any() {
            let inverse = (-inv_obukhov).max(0.0);
            let found = match parameters.unstable {
                Unstable::Delage92 => delage92(wind, scalar, 40.0 * prandtl * inverse),
                Unstable::Dyer74 => dyer74(wind, scalar, 16.0 * inverse),
            };
            momentum.take(found[0], unstable);
            heat.take(found[1], unstable);
        }
        [momentum, Integral { value: prandtl * heat.value, growth: prandtl * heat.growth }]
    })
}

/// φ_m = 1 + ζ + Y and φ_h = 1 + ζ √(1 + ⅔ζ) + Y.
#[inline(always)]
fn beljaars91<V: Vector>(wind: &Span<V>, scalar: &Span<V>, inverse: Lane<V>) -> [Integral<V>; 2] {
    let (low, high) =
        (DecayingTerm::new(inverse * wind.base), DecayingTerm::new(inverse * wind.top()));
    let linear = inverse * wind.rise;
    let momentum = Integral {
        value: wind.neutral + linear + (high.integral() - low.integral()),
        growth: linear + (high.value() - low.value()),
    };

    let (bottom, top) = (inverse * scalar.base, inverse * scalar.top());
    let (low, high) = (DecayingTerm::new(bottom), DecayingTerm::new(top));
    let (low_root, high_root) =
        ((1.0 + bottom * (2.0 / 3.0)).sqrt(), (1.0 + top * (2.0 / 3.0)).sqrt());
    let heat = Integral {
        value: scalar.neutral
            + (high_root.cubed() - low_root.cubed())
            + (high.integral() - low.integral()),
        growth: top * high_root - bottom * low_root + (high.value() - low.value()),
    };
    [momentum, heat]
}

/// φ_m = 1 + ζ and φ_h = 1 + ζ + ζ²/2.
#[inline(always)]
fn lock07<V: Vector>(wind: &Span<V>, scalar: &Span<V>, inverse: Lane<V>) -> [Integral<V>; 2] {
    let linear = inverse * wind.rise;
    let momentum = Integral { value: wind.neutral + linear, growth: linear };
    let linear = inverse * scalar.rise;
    let square = linear * (inverse * (scalar.base + scalar.top()));
    let value = scalar.neutral + linear + 0.25 * square;
    [momentum, Integral { value, growth: linear + 0.5 * square }]
}

/// φ = (s + √(s² + `strength` s z/h))/2 with s = 1 − z/h, and zero above the `depth` h.
#[inline(always)]
fn delage97<V: Vector>(span: &Span<V>, strength: Lane<V>, depth: Lane<V>) -> Integral<V> {
    /// The terms of the integral at one height; the last two are the sine and cosine of its angle.
    #[inline(always)]
    fn at<V: Vector>(share: Lane<V>, strength: Lane<V>) -> [Lane<V>; 5] {
        let rest = 1.0 - share;
        let root = (rest * (rest + strength * share)).sqrt();
        let (linear, square) = (strength - 2.0, strength - 1.0);
        let sine = (linear - 2.0 * square * share) / strength;
        let cosine = 2.0 * square.sqrt() * (root / strength);
        [0.5 * (rest + root), root - share, 1.0 + 0.5 * linear * share + root, sine, cosine]
    }

    let share = span.top() / depth;
    let [low_phi, low_plain, low_inside, low_sine, low_cosine] = at(span.base / depth, strength);
    let [phi, plain, inside, sine, cosine] = at(share.min(1.0), strength);
    let (across, along) =
        (low_sine * cosine - low_cosine * sine, low_cosine * cosine + low_sine * sine);
    let half_angle = along
        .gt(0.0)
        .select(across, 1.0 - along)
        .atan_over(along.gt(0.0).select(1.0 + along, across.nonzero()));
    let turning = (strength - 2.0) / (strength - 1.0).sqrt() * half_angle;
    let logarithm = (inside / low_inside * share.max(1.0).squared()).ln();
    let value = span.neutral + 0.5 * (plain - low_plain - logarithm + turning);
    Integral { value, growth: (phi - low_phi).max(0.0) }
}

/// x = (1 + `rate` z)^(1/n) at both ends of a span. Divisions are the dearest steps here, so all the
/// quotients of one end share a denominator.
struct Roots<V: Vector> {
    low: Lane<V>,
    high: Lane<V>,
    /// (`high` − `low`)/(`low` − 1), which keeps its accuracy as both tend to 1.
    ratio: Lane<V>,
    /// `high` − `low`.
    gap: Lane<V>,
    /// 1/(`low` `high`).
    per_product: Lane<V>,
}

impl<V: Vector> Roots<V> {
    /// For n = 3, or for n = 6 if `halved`.
    #[inline(always)]
    fn cube(span: &Span<V>, rate: Lane<V>, halved: bool) -> Self {
        let ends = [1.0 + rate * span.base, 1.0 + rate * span.top()];
        let inverses = [ends[0].inverse_cbrt(), ends[1].inverse_cbrt()];
        let (mut low, mut high) =
            (ends[0] * inverses[0].squared(), ends[1] * inverses[1].squared());
        let (mut sum, mut low_sum) =
            (high.squared() + high * low + low.squared(), low.squared() + low + 1.0);
        let mut per_product = inverses[0] * inverses[1];
        if halved {
            (low, high) = (low.sqrt(), high.sqrt());
            (sum, low_sum, per_product) =
                (sum * (low + high), low_sum * (low + 1.0), per_product * (low * high));
        }
        let per_sum = 1.0 / sum;
        Self {
            low,
            high,
            ratio: span.stretch * (low_sum * per_sum),
            gap: rate * span.rise * per_sum,
            per_product,
        }
    }

    /// For n = 2, or for n = 4 if `halved`.
    #[inline(always)]
    fn square(span: &Span<V>, rate: Lane<V>, halved: bool) -> Self {
        let (mut low, mut high) =
            ((1.0 + rate * span.base).sqrt(), (1.0 + rate * span.top()).sqrt());
        let (mut sum, mut low_sum) = (low + high, low + 1.0);
        if halved {
            (low, high) = (low.sqrt(), high.sqrt());
            (sum, low_sum) = (sum * (low + high), low_sum * (low + 1.0));
        }
        let (per_sum, per_product) = (1.0 / sum, 1.0 / (low * high));
        Self {
            low,
            high,
            ratio: span.stretch * (low_sum * per_sum),
            gap: rate * span.rise * per_sum,
            per_product,
        }
    }

    /// The integral `value` of φ = 1/x.
    #[inline(always)]
    fn integral(&self, value: Lane<V>) -> Integral<V> {
        Integral { value, growth: -self.gap * self.per_product }
    }

    /// S(high)/S(low) − 1, for S = (x − 1)²/(x² + x + 1), as a numerator and a denominator.
    #[inline(always)]
    fn cubic_excess(&self) -> (Lane<V>, Lane<V>) {
        let Self { high, ratio, .. } = *self;
        (3.0 * ratio * (ratio + high + 1.0), high.squared() + high + 1.0)
    }
}

/// φ_m = (1 + `rate` z)^(−1/6) and φ_h = φ_m².
#[inline(always)]
fn delage92<V: Vector>(wind: &Span<V>, scalar: &Span<V>, rate: Lane<V>) -> [Integral<V>; 2] {
    let (x, y) = (Roots::cube(wind, rate, true), Roots::cube(scalar, rate, false));
    let (product, excess) = (x.low * x.high, x.cubic_excess());
    // The same quotient for −x; one logarithm takes both.
    let mirrored =
        (3.0 * x.gap * (product - 1.0), (x.low.squared() - x.low + 1.0) * (x.high + 1.0).squared());
    let both =
        (excess.0 * (mirrored.0 + mirrored.1) + mirrored.0 * excess.1) / (excess.1 * mirrored.1);
    let run = 3.0 * product + (x.high.squared() - 1.0) * (x.low.squared() - 1.0);
    let momentum = 0.5 * both.ln_1p() + SQRT_3 * (SQRT_3 * x.gap * (product + 1.0)).atan_over(run);

    let (excess, run) = (y.cubic_excess(), 2.0 + y.high + y.low + 2.0 * y.high * y.low);
    let heat = 0.5 * (excess.0 / excess.1).ln_1p() + SQRT_3 * (SQRT_3 * y.gap).atan_over(run);
    [x.integral(momentum), y.integral(heat)]
}

/// φ_m = (1 + `rate` z)^(−1/4) and φ_h = φ_m².
#[inline(always)]
fn dyer74<V: Vector>(wind: &Span<V>, scalar: &Span<V>, rate: Lane<V>) -> [Integral<V>; 2] {
    let (x, y) = (Roots::square(wind, rate, true), Roots::square(scalar, rate, false));
    let momentum =
        (2.0 * x.ratio / (x.high + 1.0)).ln_1p() + 2.0 * x.gap.atan_over(1.0 + x.high * x.low);
    [x.integral(momentum), y.integral((2.0 * y.ratio / (y.high + 1.0)).ln_1p())]
}
