//! The search for the Obukhov length: ℓ = 1/L solves ℓ = κ² B/(u*² F_h).
//!
//! The unknown is the logarithm of |ℓ| over its neutral estimate. In it the equation is nearly
//! linear, from neutral air to free convection and to the stillest night.

use super::gem;
use super::integrals::Span;
use super::layer::{Ambient, Closure, Layer, Profiles};
use super::parameters::Scheme;
use crate::column::root::{Sample, Search};
use crate::column::similarity::Stable;
use crate::simd::{Lane, Mask, Real, Vector, outlined};

/// Under this |ℓ| (m⁻¹) the air is neutral to any precision.
const NEUTRAL: f64 = 1e-20;

/// The most |z/L|. Stable fluxes vanished long before, and F_h still fits single precision.
const MOST_ZETA: f64 = 1e15;

/// The most z/L at which a prescribed downward flux is sought.
const MOST_ZETA_FOR_FLUX: f64 = 1e4;

/// A prescribed u* may need so many times the true wind before the two count as at odds.
const WIND_SLACK: f64 = 1.5;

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

/// The equation for one wind.
struct Equation<'a, V: Vector> {
    layer: &'a Layer<'a, V>,
    /// The spans at the neutral roughness.
    spans: &'a [Span<V>; 2],
    neutral: &'a Profiles<V>,
    /// V (m s⁻¹).
    wind: Lane<V>,
    /// The most ℓ that the limiter allows (m⁻¹).
    ceiling: Lane<V>,
    /// The lanes whose wind the limiter has raised.
    limited: Mask<V>,
}

/// Solves a tile in the lanes that have it.
#[inline(always)]
pub fn solve<V: Vector>(layer: &Layer<V>) -> Solution<V> {
    outlined!(layer.speed, {
        let Ambient { parameters, constants, .. } = *layer.air;
        let (zero, by_wind) = (layer.speed.constant(0.0), Closure::Wind(layer.speed));
        let nowhere = Mask::uniform(zero, false);
        let guess = layer.ustar.unwrap_or(0.035 * layer.speed);
        let spans = layer.spans(layer.roughness.at(guess, parameters, constants));
        let mut neutral = layer.profiles_from_guess(&spans, zero, by_wind, guess, nowhere);
        if layer.is_coupled() && layer.has_flux() {
            // Heat and moisture may pull against each other, and then the roughness picks the sign.
            neutral = layer.consistent(zero, by_wind, &neutral, layer.present);
        }

        let (neutral, spans) = (&neutral, &spans);
        let stable = layer.buoyancy(layer.resistance(neutral)).value.gt(0.0);
        let watched = layer.present & stable & layer.least_length.gt(0.0);
        let watched = watched & Mask::uniform(zero, layer.ustar.is_none());
        let ceiling = watched.select(1.0 / layer.least_length.nonzero(), 1.0 / NEUTRAL);
        let mut equation =
            Equation { layer, spans, neutral, wind: layer.speed, ceiling, limited: nowhere };
        if !watched.any() {
            return equation.solve();
        }

        // A prescribed flux can have a true root although the limit is met too; that root wins.
        let mut raised = watched;
        if layer.has_flux() {
            raised &= equation.solve().unsolved;
        }
        let least_wind = equation.least_wind(watched);
        equation.limited = raised & least_wind.gt(layer.speed);
        equation.wind = equation.limited.select(least_wind, layer.speed);
        equation.solve()
    })
}

impl<V: Vector> Solution<V> {
    /// How much warmer (K) and moister (kg kg⁻¹) the surface of the `layer` is than its air.
    #[inline(always)]
    pub fn contrasts(&self, layer: &Layer<V>) -> [Lane<V>; 2] {
        layer.contrasts(self.carried * layer.resistance(&self.profiles))
    }
}

impl<V: Vector> Equation<'_, V> {
    /// The wind (m s⁻¹) at which ℓ is the ceiling.
    #[inline(always)]
    fn least_wind(&self, wanted: Mask<V>) -> Lane<V> {
        let Self { layer, spans, neutral, ceiling, .. } = *self;
        let profiles = if layer.air.parameters.scheme == Scheme::Gem && !layer.has_flux() {
            gem::profiles_at_limit(layer, neutral, ceiling, wanted)
        } else if layer.is_coupled() || layer.has_flux() {
            layer.consistent(ceiling, Closure::Buoyancy, neutral, wanted)
        } else {
            layer.profiles_from_guess(spans, ceiling, Closure::Buoyancy, neutral.ustar, wanted)
        };
        profiles.ustar * profiles.momentum.value * (1.0 / layer.air.constants.von_karman)
    }

    /// The ℓ (m⁻¹) that these profiles and this `buoyancy` (m s⁻²) call for, over `unit` (m⁻¹). No
    /// division waits for another.
    #[inline(always)]
    fn implied(&self, profiles: &Profiles<V>, buoyancy: Lane<V>, unit: Lane<V>) -> Lane<V> {
        let per_ustar = match self.layer.ustar {
            Some(ustar) => self.layer.air.constants.von_karman / ustar,
            None if self.layer.has_gusts => self.layer.air.constants.von_karman / profiles.ustar,
            None => profiles.momentum.value * (1.0 / self.wind),
        };
        buoyancy * (per_ustar * (1.0 / profiles.heat.value)) * (per_ustar * (1.0 / unit))
    }

    /// The factor on the neutral `estimate` (m⁻¹) that log-linear profiles would give. It saves weakly
    /// stable air one evaluation.
    #[inline(always)]
    fn head_start(&self, estimate: Lane<V>) -> Lane<V> {
        if self.layer.has_flux() || self.layer.air.parameters.stable == Stable::Lock07 {
            return estimate.constant(1.0);
        }
        let [wind, scalar] = self.spans;
        let (growth, unit) = (
            2.0 * wind.rise * scalar.neutral - scalar.rise * wind.neutral,
            wind.neutral * scalar.neutral,
        );
        unit / (unit - 4.2 * growth * estimate.max(0.0)).clamp(0.25 * unit, unit)
    }

    #[inline(always)]
    fn solve(&self) -> Solution<V> {
        outlined!(self.wind, {
            let Self { layer, spans, wind, ceiling, limited, .. } = *self;
            let (parameters, zero) = (layer.air.parameters, wind.constant(0.0));
            let (has_flux, coupled) = (layer.has_flux(), layer.is_coupled());
            let mut profiles = *self.neutral;
            profiles.ustar *= wind / layer.speed;

            let mut buoyancy = layer.buoyancy(layer.resistance(&profiles));
            let banded = in_neutral_band(layer, buoyancy.value, wind, spans);
            buoyancy.value = buoyancy.value.only(!banded);
            let (mut least, mut ceiling, mut pinned) = (zero + NEUTRAL, ceiling, limited);
            if parameters.scheme == Scheme::Gem && !has_flux {
                buoyancy.value = gem::clip_buoyancy(layer.air, buoyancy.value, wind, banded);
                (least, ceiling) = (zero + gem::LEAST_INV_OBUKHOV, zero + 1.0 / NEUTRAL);
                pinned = Mask::uniform(zero, false);
            }
            let estimate = self.implied(&profiles, buoyancy.value, zero + 1.0);
            let stable = estimate.gt(0.0);
            // Only a flux that adds to the stability can be more than the wind carries.
            let capped = stable & buoyancy.flux_share.gt(0.0);
            let most =
                capped.select(MOST_ZETA_FOR_FLUX, MOST_ZETA) / spans[0].top().max(spans[1].top());
            let most = stable.select(most.min(ceiling), most);
            let size = limited.select(
                self.ceiling,
                (estimate.abs() * self.head_start(estimate)).clamp(least, most),
            );
            let start = size.copysign(estimate).only(estimate.abs().ge(NEUTRAL));

            let exact_slope = !coupled && !has_flux;
            let search = Search {
                start: zero,
                low: (least / size).ln().only(!pinned),
                high: (most / size).ln().only(!pinned),
                tolerance: if exact_slope {
                    V::Real::either(1e-3, 5e-5)
                } else {
                    V::Real::either(2e-5, 1e-9)
                },
                exact_slope,
            };
            let (mut tried, mut miss, mut turned) = (start, zero, Mask::uniform(zero, false));
            let root = search.run(
                layer.present,
                #[inline(always)]
                |logarithm, active| {
                    let inv_obukhov = start * logarithm.exp();
                    let trial = if coupled {
                        layer.consistent(inv_obukhov, Closure::Wind(wind), &profiles, active)
                    } else {
                        layer.profiles_from_guess(
                            spans,
                            inv_obukhov,
                            Closure::Wind(wind),
                            profiles.ustar,
                            active,
                        )
                    };
                    profiles.take(&trial, active);
                    tried = active.select(inv_obukhov, tried);
                    let felt =
                        if has_flux { layer.buoyancy(layer.resistance(&trial)) } else { buoyancy };
                    let ratio =
                        start.eq(0.0).select(1.0, self.implied(&trial, felt.value, inv_obukhov));
                    let mut sample = self.sample(&trial, ratio, felt.flux_share, active);
                    if has_flux {
                        // Past the most flux that the wind can carry lies only the wrong branch.
                        let beyond =
                            capped & sample.slope.le(0.0) & sample.residual.lt(0.0) & !pinned;
                        miss = active.select(sample.residual, miss);
                        turned |=
                            active & (beyond | logarithm.ge(search.high) & sample.residual.lt(0.0));
                        sample.residual = beyond.select(1.0, sample.residual);
                    }
                    sample
                },
            );

            let rest = if exact_slope { root.rest } else { zero };
            profiles.momentum.value += rest * profiles.momentum.growth;
            profiles.heat.value += rest * profiles.heat.growth;
            let wind = layer.with_gusts(wind, &profiles);
            if layer.ustar.is_none() {
                profiles.ustar = layer.air.constants.von_karman * wind / profiles.momentum.value;
            }
            let unsolved = root.failed | (turned & capped & !pinned & miss.lt(-1e-4));
            let carried = if has_flux {
                self.carried(&profiles, tried, unsolved & capped)
            } else {
                zero + 1.0
            };
            Solution {
                inv_obukhov: tried * rest.mul_add(rest.mul_add(0.5, 1.0), 1.0),
                wind,
                profiles,
                unsolved,
                carried,
            }
        })
    }

    /// The share of the prescribed fluxes that `profiles` at `inv_obukhov` (m⁻¹) carry. It is under 1 in the
    /// `unsolved` lanes, and where a prescribed u* would need far more wind than there is.
    #[inline(always)]
    fn carried(&self, profiles: &Profiles<V>, inv_obukhov: Lane<V>, unsolved: Mask<V>) -> Lane<V> {
        let (layer, mut share) = (self.layer, inv_obukhov.constant(1.0));
        if unsolved.any() {
            let felt = layer.buoyancy(layer.resistance(profiles));
            let surplus = 1.0 - 1.0 / self.implied(profiles, felt.value, inv_obukhov);
            share = unsolved.select((1.0 - surplus / felt.flux_share).clamp(0.0, 1.0), share);
        }
        if let Some(ustar) = layer.ustar {
            // The profiles' bulk Richardson number then holds with the true wind.
            let needed = ustar * profiles.momentum.value * (1.0 / layer.air.constants.von_karman);
            let allowed = (WIND_SLACK * self.wind / needed).min(1.0).squared();
            share = inv_obukhov.gt(0.0).select(share * allowed, share);
        }
        share
    }

    /// The residual and its slope, from the `ratio` of the implied ℓ to the tried one.
    #[inline(always)]
    fn sample(
        &self,
        trial: &Profiles<V>,
        ratio: Lane<V>,
        flux_share: Lane<V>,
        active: Mask<V>,
    ) -> Sample<V> {
        let Profiles { momentum, heat, .. } = *trial;
        let free = Mask::uniform(ratio, self.layer.ustar.is_none());
        let (by_wind, by_heat) =
            ((momentum.growth / momentum.value).only(free), heat.growth * (1.0 / heat.value));
        let mut slope = 1.0 - 2.0 * by_wind + by_heat - flux_share * (by_wind + by_heat);
        // Unless a flux adds to the buoyancy the root is single, and a flat stretch on the way must not throw
        // the step far.
        slope = flux_share.eq(0.0).select(slope.max(0.1), slope);
        // Near the root a Padé form of the logarithm serves Newton's method as well, and is much quicker.
        let (far, mut residual) =
            (active & !(ratio - 1.0).abs().lt(0.1), 2.0 * (1.0 - ratio) / (1.0 + ratio));
        if far.any() {
            residual = far.select(-ratio.ln(), residual);
        }
        Sample { residual, slope: slope.only(ratio.gt(0.0)) }
    }
}

/// Where a smooth surface's bulk Richardson number is too small to count.
#[inline(always)]
fn in_neutral_band<V: Vector>(
    layer: &Layer<V>,
    buoyancy: Lane<V>,
    wind: Lane<V>,
    spans: &[Span<V>; 2],
) -> Mask<V> {
    let Ambient { z_wind, z_scalar, parameters, .. } = *layer.air;
    let small =
        (buoyancy.abs() * z_wind.squared()).lt(parameters.neutral_band * z_scalar * wind.squared());
    small & spans[0].base.lt(0.01)
}
