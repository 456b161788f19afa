//! The equation of the Obukhov length, and how far a trial misses it:
//!
//! ```text
//! ℓ = κ² B/(u*² F_h),        u* = κV/F_m unless it is given
//! ```

use crate::column::root::Sample;
use crate::simd::{Lane, Mask, Vector};
use crate::surface::integrals::Span;
use crate::surface::layer::{Ambient, Buoyancy, Closure, Layer, Profiles};

/// A prescribed u* may need so many times the true wind before the two count as at odds.
const WIND_SLACK: f64 = 1.5;

/// The equation for one wind.
pub struct Equation<'a, V: Vector> {
    pub layer: &'a Layer<'a, V>,
    /// The spans at the neutral roughness.
    pub spans: &'a [Span<V>; 2],
    pub neutral: &'a Profiles<V>,
    /// V (m s⁻¹).
    pub wind: Lane<V>,
}

impl<V: Vector> Equation<'_, V> {
    /// The profiles at `inv_obukhov` (m⁻¹) in the `active` lanes, starting from the `last` ones.
    #[inline(always)]
    pub fn profiles(
        &self,
        inv_obukhov: Lane<V>,
        last: &Profiles<V>,
        active: Mask<V>,
    ) -> Profiles<V> {
        let (layer, closure) = (self.layer, Closure::Wind(self.wind));
        if layer.is_coupled() {
            layer.consistent(inv_obukhov, closure, last, active)
        } else {
            layer.profiles_from_guess(self.spans, inv_obukhov, closure, last.ustar, active)
        }
    }

    /// The right side, κ² B/(u*² F_h), over `unit` (m⁻¹), for these `profiles` and this `buoyancy` (m s⁻²). No
    /// division waits for another.
    #[inline(always)]
    pub fn implied(&self, profiles: &Profiles<V>, buoyancy: Lane<V>, unit: Lane<V>) -> Lane<V> {
        let von_karman = self.layer.air.constants.von_karman;
        let karman_per_ustar = match self.layer.ustar {
            Some(ustar) => von_karman / ustar,
            None if self.layer.has_gusts => von_karman / profiles.ustar,
            None => profiles.momentum.value * (1.0 / self.wind),
        };
        buoyancy
            * (karman_per_ustar * (1.0 / profiles.heat.value))
            * (karman_per_ustar * (1.0 / unit))
    }

    /// The residual r = ln(ℓ/ℓ_implied) of a `trial` at `inv_obukhov` (m⁻¹), which is zero for neutral air. With
    /// m and h the logarithmic derivatives of F_m and F_h, and f the share of the `buoyancy` from given fluxes:
    ///
    /// ```text
    /// dr/dln ℓ = 1 − 2m + h − f (m + h)
    /// ```
    #[inline(always)]
    pub fn residual(
        &self,
        inv_obukhov: Lane<V>,
        trial: &Profiles<V>,
        buoyancy: Buoyancy<V>,
        active: Mask<V>,
    ) -> Sample<V> {
        let ratio =
            inv_obukhov.eq(0.0).select(1.0, self.implied(trial, buoyancy.value, inv_obukhov));
        let flux_share = buoyancy.flux_share;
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

    /// The share of the prescribed fluxes that `profiles` at `inv_obukhov` (m⁻¹) carry. It is under 1 in the
    /// `unsolved` lanes, and where a prescribed u* would need far more wind than there is.
    #[inline(always)]
    pub fn carried(
        &self,
        profiles: &Profiles<V>,
        inv_obukhov: Lane<V>,
        unsolved: Mask<V>,
    ) -> Lane<V> {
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

    /// Where a smooth surface's bulk Richardson number is too small to count, for this `buoyancy` (m s⁻²).
    #[inline(always)]
    pub fn in_neutral_band(&self, buoyancy: Lane<V>) -> Mask<V> {
        let Ambient { z_wind, z_scalar, parameters, .. } = *self.layer.air;
        let band = parameters.neutral_band * z_scalar * self.wind.squared();
        (buoyancy.abs() * z_wind.squared()).lt(band) & self.spans[0].base.lt(0.01)
    }
}
