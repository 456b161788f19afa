//! The search for the root of the [`Equation`].
//!
//! The unknown is the logarithm of |ℓ| over a first guess. In it the equation is nearly linear, from neutral air
//! to free convection and to the stillest night.

use super::equation::Equation;
use crate::column::root::Search;
use crate::column::similarity::Stable;
use crate::simd::{Lane, Mask, Real, Vector, outlined};
use crate::surface::layer::{Layer, Profiles};
use crate::surface::parameters::by_scheme;

/// Under this |ℓ| (m⁻¹) the air is neutral to any precision.
const NEUTRAL: f64 = 1e-20;

/// The most |z/L|. Stable fluxes vanished long before, and F_h still fits single precision.
const MOST_ZETA: f64 = 1e15;

/// The most z/L at which a prescribed downward flux is sought.
const MOST_ZETA_FOR_FLUX: f64 = 1e4;

/// The state of a surface layer.
pub struct Solution<V: Vector> {
    /// ℓ (m⁻¹).
    pub inv_obukhov: Lane<V>,
    /// V (m s⁻¹).
    pub wind: Lane<V>,
    pub profiles: Profiles<V>,
    /// Where no ℓ solves the equation. The rest then describes the most that the wind does carry.
    pub unsolved: Mask<V>,
    /// The share of the prescribed fluxes that these profiles carry.
    pub carried: Lane<V>,
}

impl<V: Vector> Solution<V> {
    /// How much warmer (K) and moister (kg kg⁻¹) the surface of the `layer` is than its air.
    #[inline(always)]
    pub fn contrasts(&self, layer: &Layer<V>) -> [Lane<V>; 2] {
        layer.contrasts(self.carried * layer.resistance(&self.profiles))
    }
}

/// Where ℓ (m⁻¹) is sought.
#[derive(Clone, Copy)]
pub struct Limits<V: Vector> {
    /// The least |ℓ|, and the most ℓ.
    pub least: Lane<V>,
    pub ceiling: Lane<V>,
    /// The lanes whose wind the limiter has raised, so that ℓ is the ceiling.
    pub pinned: Mask<V>,
}

impl<V: Vector> Limits<V> {
    /// Those of the numbers alone. `like` only proves that the instructions exist.
    #[inline(always)]
    pub fn none(like: Lane<V>) -> Self {
        Self {
            least: like.constant(NEUTRAL),
            ceiling: like.constant(1.0 / NEUTRAL),
            pinned: Mask::uniform(like, false),
        }
    }
}

/// The factor on the neutral `estimate` (m⁻¹) that log-linear profiles would give. It saves weakly stable air one
/// evaluation.
#[inline(always)]
fn head_start<V: Vector>(equation: &Equation<V>, estimate: Lane<V>) -> Lane<V> {
    if equation.layer.has_flux() || equation.layer.air.parameters.stable == Stable::Lock07 {
        return estimate.constant(1.0);
    }
    let [wind, scalar] = equation.spans;
    let (growth, unit) = (
        2.0 * wind.rise * scalar.neutral - scalar.rise * wind.neutral,
        wind.neutral * scalar.neutral,
    );
    unit / (unit - 4.2 * growth * estimate.max(0.0)).clamp(0.25 * unit, unit)
}

/// The first guess of ℓ (m⁻¹), and the search in the logarithm of a factor on it. It starts from the neutral
/// `estimate` (m⁻¹), or from the limiter's ceiling where that is `given`.
#[inline(always)]
fn bracket<V: Vector>(
    equation: &Equation<V>,
    estimate: Lane<V>,
    may_be_rootless: Mask<V>,
    [given, limits]: [Limits<V>; 2],
) -> (Lane<V>, Search<V>) {
    let Equation { layer, spans, .. } = *equation;
    let most =
        may_be_rootless.select(MOST_ZETA_FOR_FLUX, MOST_ZETA) / spans[0].top().max(spans[1].top());
    let most = estimate.gt(0.0).select(most.min(limits.ceiling), most);
    let guess = (estimate.abs() * head_start(equation, estimate)).clamp(limits.least, most);
    let size = given.pinned.select(given.ceiling, guess);

    let exact_slope = !layer.is_coupled() && !layer.has_flux();
    let search = Search {
        start: size.constant(0.0),
        low: (limits.least / size).ln().only(!limits.pinned),
        high: (most / size).ln().only(!limits.pinned),
        tolerance: if exact_slope {
            V::Real::either(1e-3, 5e-5)
        } else {
            V::Real::either(2e-5, 1e-9)
        },
        exact_slope,
    };
    (size.copysign(estimate).only(estimate.abs().ge(NEUTRAL)), search)
}

/// The root of the `equation` within the `given` limits.
#[inline(always)]
pub fn find_root<V: Vector>(equation: &Equation<V>, given: Limits<V>) -> Solution<V> {
    outlined!(equation.wind, {
        let Equation { layer, wind, .. } = *equation;
        let (zero, has_flux) = (wind.constant(0.0), layer.has_flux());
        let mut profiles = *equation.neutral;
        profiles.ustar *= wind / layer.speed;

        let mut buoyancy = layer.buoyancy(layer.resistance(&profiles));
        let banded = equation.in_neutral_band(buoyancy.value);
        let (clipped, limits) = by_scheme!(
            layer.air.parameters.scheme,
            clip_search(layer, wind, banded, buoyancy.value.only(!banded), given)
        );
        buoyancy.value = clipped;
        let estimate = equation.implied(&profiles, buoyancy.value, zero + 1.0);
        // Only a flux that adds to the stability can be more than the wind carries.
        let may_be_rootless = estimate.gt(0.0) & buoyancy.flux_share.gt(0.0);
        let (guess, search) = bracket(equation, estimate, may_be_rootless, [given, limits]);

        let watched = may_be_rootless & !limits.pinned;
        let (mut tried, mut miss, mut has_turned) = (guess, zero, Mask::uniform(zero, false));
        let root = search.run(
            layer.present,
            #[inline(always)]
            |logarithm, active| {
                let inv_obukhov = guess * logarithm.exp();
                let trial = equation.profiles(inv_obukhov, &profiles, active);
                profiles.take(&trial, active);
                tried = active.select(inv_obukhov, tried);
                let felt =
                    if has_flux { layer.buoyancy(layer.resistance(&trial)) } else { buoyancy };
                let mut sample = equation.residual(inv_obukhov, &trial, felt, active);
                if has_flux {
                    // Past the most flux that the wind can carry lies only the wrong branch.
                    let is_short = sample.residual.lt(0.0);
                    let is_past = watched & is_short & sample.slope.le(0.0);
                    miss = active.select(sample.residual, miss);
                    has_turned |= active & (is_past | is_short & logarithm.ge(search.high));
                    sample.residual = is_past.select(1.0, sample.residual);
                }
                sample
            },
        );

        // With an exact slope, Newton's last step is taken without another evaluation.
        let rest = if search.exact_slope { root.rest } else { zero };
        profiles.momentum.value += rest * profiles.momentum.growth;
        profiles.heat.value += rest * profiles.heat.growth;
        let wind = layer.with_gusts(wind, &profiles);
        if layer.ustar.is_none() {
            profiles.ustar = layer.air.constants.von_karman * wind / profiles.momentum.value;
        }
        let unsolved = root.failed | (watched & has_turned & miss.lt(-1e-4));
        let carried = if has_flux {
            equation.carried(&profiles, tried, unsolved & may_be_rootless)
        } else {
            zero + 1.0
        };
        let inv_obukhov = tried * rest.mul_add(rest.mul_add(0.5, 1.0), 1.0);
        Solution { inv_obukhov, wind, profiles, unsolved, carried }
    })
}
