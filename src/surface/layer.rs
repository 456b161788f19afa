//! One surface under one layer of air, and its profiles at a given Obukhov length.

use super::integrals::{Integral, Span, integrate};
use super::parameters::{Parameters, by_scheme};
use super::roughness::{Lengths, Roughness};
use crate::column::constants::Constants;
use crate::column::root::{Sample, Search};
use crate::column::similarity::Stable;
use crate::simd::{Lane, Mask, Real, Vector, outlined};

/// The least depth of a boundary layer (m).
const SHALLOWEST: f64 = 30.0;

/// The most 1/C_h (s m⁻¹). A flux times this still fits single precision.
const MOST_RESISTANCE: f64 = 1e25;

/// The air that all tiles share.
#[derive(Clone, Copy)]
pub struct Ambient<'a, V: Vector> {
    pub parameters: &'a Parameters,
    pub constants: &'a Constants,
    /// (m s⁻¹)
    pub u: Lane<V>,
    pub v: Lane<V>,
    /// Potential temperature, referred to the surface pressure (K).
    pub theta: Lane<V>,
    /// (kg kg⁻¹)
    pub q: Lane<V>,
    /// Heights of the wind, and of `theta` and `q` (m).
    pub z_wind: Lane<V>,
    pub z_scalar: Lane<V>,
    /// (Pa)
    pub p_surface: Lane<V>,
    /// (kg m⁻³)
    pub density: Lane<V>,
    /// The magnitude of the Coriolis parameter, kept away from the equator's (s⁻¹).
    pub rotation: Lane<V>,
    pub sine_latitude: Lane<V>,
}

/// What is known of heat or of moisture at the surface.
#[derive(Clone, Copy)]
pub enum Boundary<V: Vector> {
    /// The surface's value minus the air's.
    Contrast(Lane<V>),
    /// The upward kinematic flux.
    Flux(Lane<V>),
}

impl<V: Vector> Boundary<V> {
    pub fn is_flux(&self) -> bool {
        matches!(self, Self::Flux(_))
    }

    /// The contrast across a `resistance` 1/C_h (s m⁻¹).
    #[inline(always)]
    pub fn contrast(self, resistance: Lane<V>) -> Lane<V> {
        match self {
            Self::Contrast(contrast) => contrast,
            Self::Flux(flux) => flux * resistance,
        }
    }
}

/// One tile's problem.
pub struct Layer<'a, V: Vector> {
    pub air: &'a Ambient<'a, V>,
    pub heat: Boundary<V>,
    pub moisture: Boundary<V>,
    /// u* (m s⁻¹), if it is prescribed.
    pub ustar: Option<Lane<V>>,
    pub roughness: Roughness<V>,
    /// U after its floors (m s⁻¹).
    pub speed: Lane<V>,
    /// L_min (m); zero for none.
    pub least_length: Lane<V>,
    /// Whether convection over water adds its gusts to the wind.
    pub has_gusts: bool,
    /// The lanes that have this tile.
    pub present: Mask<V>,
}

/// What fixes the friction velocity at a given Obukhov length.
#[derive(Clone, Copy)]
pub enum Closure<V: Vector> {
    /// u* = κV/F_m, for V this wind (m s⁻¹) with any gusts.
    Wind(Lane<V>),
    /// u*² = κ² B L/F_h: the wind is whatever makes the length the true one.
    Buoyancy,
}

/// Profiles that agree with their own friction velocity.
#[derive(Clone, Copy)]
pub struct Profiles<V: Vector> {
    /// u* (m s⁻¹).
    pub ustar: Lane<V>,
    pub lengths: Lengths<V>,
    pub momentum: Integral<V>,
    pub heat: Integral<V>,
}

impl<V: Vector> Profiles<V> {
    /// Becomes `other` in the `chosen` lanes.
    #[inline(always)]
    pub fn take(&mut self, other: &Self, chosen: Mask<V>) {
        self.ustar = chosen.select(other.ustar, self.ustar);
        self.lengths.momentum = chosen.select(other.lengths.momentum, self.lengths.momentum);
        self.lengths.scalar = chosen.select(other.lengths.scalar, self.lengths.scalar);
        self.momentum.take(other.momentum, chosen);
        self.heat.take(other.heat, chosen);
    }
}

/// B = 2g (Θ − Θ_s)/(Θ + Θ_s) (m s⁻²), and the share of it that prescribed fluxes cause.
#[derive(Clone, Copy)]
pub struct Buoyancy<V: Vector> {
    pub value: Lane<V>,
    pub flux_share: Lane<V>,
}

impl<V: Vector> Layer<'_, V> {
    pub fn has_flux(&self) -> bool {
        self.heat.is_flux() || self.moisture.is_flux()
    }

    /// Whether u* depends on itself, through the roughness, the depth or the gusts.
    pub fn is_coupled(&self) -> bool {
        !matches!(self.roughness, Roughness::Fixed(_))
            || self.has_gusts
            || self.air.parameters.stable == Stable::Delage97
    }

    /// The buoyancy across a `resistance` 1/C_h (s m⁻¹), which only prescribed fluxes read.
    #[inline(always)]
    pub fn buoyancy(&self, resistance: Lane<V>) -> Buoyancy<V> {
        let Ambient { theta, q, constants, .. } = *self.air;
        let (delta, zero) = (constants.delta(), q.constant(0.0));
        let moister = self.moisture.contrast(resistance);
        let by_heat =
            self.heat.contrast(resistance) * (1.0 + delta * (q + moister).clamp(0.0, 1.0));
        let by_moisture = delta * theta * moister;
        let (lighter, virtual_theta) = (by_heat + by_moisture, theta * (1.0 + delta * q));
        // A prescribed flux can imply any surface temperature; the mean must stay an air's.
        let mean = (virtual_theta + 0.5 * lighter).clamp(0.5 * virtual_theta, 2.0 * virtual_theta);
        let flux_share = match (self.heat.is_flux(), self.moisture.is_flux()) {
            (false, false) => zero,
            (true, true) => zero + 1.0,
            (true, false) => by_heat / lighter.away_from_zero(1e-20),
            (false, true) => by_moisture / lighter.away_from_zero(1e-20),
        };
        Buoyancy { value: -constants.gravity * lighter / mean, flux_share }
    }

    /// How much warmer (K) and moister (kg kg⁻¹) the surface is than the air, across a `resistance`
    /// (s m⁻¹). A flux that the wind barely carries implies no more than a surface can be.
    #[inline(always)]
    pub fn contrasts(&self, resistance: Lane<V>) -> [Lane<V>; 2] {
        let Ambient { theta, q, .. } = *self.air;
        let (mut warmer, mut moister) =
            (self.heat.contrast(resistance), self.moisture.contrast(resistance));
        if self.heat.is_flux() {
            warmer = warmer.clamp(100.0 - theta, 450.0 - theta);
        }
        if self.moisture.is_flux() {
            moister = moister.clamp(-q.max(0.0), 0.5);
        }
        [warmer, moister]
    }

    /// 1/C_h (s m⁻¹) where a flux is prescribed or there are gusts; nothing else reads it.
    #[inline(always)]
    pub fn resistance(&self, profiles: &Profiles<V>) -> Lane<V> {
        if !(self.has_flux() || self.has_gusts) {
            return profiles.ustar;
        }
        let conductance = (self.air.constants.von_karman * profiles.ustar).nonzero();
        (profiles.heat.value / conductance).min(MOST_RESISTANCE)
    }

    /// V (m s⁻¹) for the `mean` wind U: V³ = U³ + (γ w*)³, with w*³ = z_i times the upward flux of buoyancy.
    /// Fairall et al. (2003) add squares, but in a breeze our profiles already hold that convection.
    #[inline(always)]
    pub fn with_gusts(&self, mean: Lane<V>, profiles: &Profiles<V>) -> Lane<V> {
        if !self.has_gusts {
            return mean;
        }
        let (water, resistance) = (&self.air.parameters.water, self.resistance(profiles));
        let buoyancy_flux = -self.buoyancy(resistance).value / resistance.nonzero();
        let convects = buoyancy_flux.gt(0.0);
        if !convects.any() {
            return mean;
        }
        let gusts_cubed = water.gust_factor.powi(3) * water.gust_depth * buoyancy_flux;
        convects.select((mean.cubed() + gusts_cubed).nonzero().cbrt(), mean)
    }

    /// The spans of the wind and of the scalars over a surface with these `lengths`.
    #[inline(always)]
    pub fn spans(&self, lengths: Lengths<V>) -> [Span<V>; 2] {
        let Ambient { z_wind, z_scalar, parameters, .. } = *self.air;
        let mut origins = by_scheme!(parameters.scheme, origins(&self.roughness, lengths));
        if parameters.common_origin {
            let common = origins.momentum.max(origins.scalar);
            origins = Lengths { momentum: common, scalar: common };
        }
        // An origin that does not follow the roughness can lie under it.
        let wind = (z_wind + (origins.momentum - lengths.momentum)).max(0.1 * z_wind);
        let scalar = (z_scalar + (origins.scalar - lengths.scalar)).max(0.1 * z_scalar);
        [Span::new(lengths.momentum, wind), Span::new(lengths.scalar, scalar)]
    }

    /// The depth (m) under which the stable functions of Delage (1997) have no meaning.
    #[inline(always)]
    pub fn least_depth(&self, inv_obukhov: Lane<V>, lengths: Lengths<V>) -> Lane<V> {
        let weakly_stable =
            1.0 / (40.0 * self.air.parameters.neutral_prandtl * inv_obukhov.max(1e-20));
        (1.2 * (self.air.z_wind + 10.0 * lengths.momentum)).max(weakly_stable)
    }

    /// The depth h of the boundary layer (m).
    #[inline(always)]
    pub fn depth(&self, inv_obukhov: Lane<V>, ustar: Lane<V>, lengths: Lengths<V>) -> Lane<V> {
        let ekman = ustar / self.air.rotation;
        let stable =
            (ekman / inv_obukhov.max(1e-20)).sqrt().max(self.least_depth(inv_obukhov, lengths));
        inv_obukhov.gt(0.0).select(stable, 0.3 * ekman).max(SHALLOWEST)
    }

    /// The profiles over given `spans`, with the friction velocity that follows from them. The
    /// depth, the gusts and prescribed fluxes take the `guess` of it (m s⁻¹).
    #[inline(always)]
    pub fn profiles_from_guess(
        &self,
        spans: &[Span<V>; 2],
        inv_obukhov: Lane<V>,
        closure: Closure<V>,
        guess: Lane<V>,
        wanted: Mask<V>,
    ) -> Profiles<V> {
        let Ambient { parameters, constants, .. } = *self.air;
        let lengths = Lengths { momentum: spans[0].base, scalar: spans[1].base };
        let reads_depth = parameters.stable == Stable::Delage97;
        let depth = if reads_depth { self.depth(inv_obukhov, guess, lengths) } else { guess };
        let [momentum, heat] = integrate(parameters, spans, inv_obukhov, depth, wanted);
        let mut profiles = Profiles { ustar: guess, lengths, momentum, heat };
        profiles.ustar = match (self.ustar, closure) {
            (Some(ustar), _) => ustar,
            (None, Closure::Wind(wind)) => {
                constants.von_karman * self.with_gusts(wind, &profiles) / momentum.value
            }
            (None, Closure::Buoyancy) => {
                let buoyancy = self.buoyancy(self.resistance(&profiles)).value.max(0.0);
                constants.von_karman * (buoyancy / (inv_obukhov * heat.value)).sqrt()
            }
        };
        profiles
    }

    /// The profiles whose roughness, depth and fluxes agree with their friction velocity. The search
    /// for it starts from `near`.
    #[inline(always)]
    pub fn consistent(
        &self,
        inv_obukhov: Lane<V>,
        closure: Closure<V>,
        near: &Profiles<V>,
        wanted: Mask<V>,
    ) -> Profiles<V> {
        outlined!(inv_obukhov, {
            let Ambient { parameters, constants, .. } = *self.air;
            let (zero, start) = (inv_obukhov.constant(0.0), near.ustar.nonzero());
            let search = Search {
                start: zero,
                low: zero - 50.0,
                high: zero + 50.0,
                tolerance: V::Real::either(3e-6, 1e-10),
                exact_slope: false,
            };
            let mut found = *near;
            search.run(
                wanted,
                #[inline(always)]
                |logarithm, active| {
                    let ustar = start * logarithm.exp();
                    let spans = self.spans(self.roughness.at(ustar, parameters, constants));
                    let trial =
                        self.profiles_from_guess(&spans, inv_obukhov, closure, ustar, active);
                    found.take(&trial, active);
                    Sample { residual: (ustar / trial.ustar.nonzero()).ln(), slope: zero + 1.0 }
                },
            );
            found
        })
    }
}
