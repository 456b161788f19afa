//! The cool skin (Artale et al. 2002, or Fairall et al. 1996) and the diurnal warm layer (Zeng and
//! Beljaars 2005) of open water.

use super::fields::WaterState;
use super::parameters::{Parameters, SkinThickness, Waters, by_scheme};
use crate::column::constants::Constants;
use crate::column::root::{Sample, Search};
use crate::simd::{Lane, Mask, Real, Vector, outlined};

/// Of sea water: density (kg m⁻³), heat capacity (J m⁻³ K⁻¹), conductivity (W m⁻¹ K⁻¹), thermal
/// diffusivity (m² s⁻¹) and emissivity.
const DENSITY: f64 = 1025.0;
const CAPACITY: f64 = DENSITY * 3950.0;
const CONDUCTIVITY: f64 = 0.58;
const DIFFUSIVITY: f64 = 1.45e-7;
const EMISSIVITY: f64 = 0.984;

/// σ (W m⁻² K⁻⁴).
const STEFAN_BOLTZMANN: f64 = 5.6698e-8;

/// The warm layer: its depth (m), the exponent of its profile, and the share of sunlight that it absorbs.
const DEPTH: f64 = 3.0;
const EXPONENT: f64 = 0.3;
const ABSORBED: f64 = 0.64;

/// The limits of the skin's thickness (m).
const THINNEST: f64 = 2e-4;
const THICKEST: f64 = 0.01;

/// What drives the water's surface over a step.
pub struct Forcing<'a, V: Vector> {
    pub parameters: &'a Parameters,
    pub constants: &'a Constants,
    /// (s)
    pub dt: f64,
    /// The surface temperature that the fluxes saw (K).
    pub t_skin: Lane<V>,
    /// Upward sensible plus latent heat (W m⁻²).
    pub turbulent_loss: Lane<V>,
    /// (W m⁻²)
    pub sw_down: Lane<V>,
    pub lw_down: Lane<V>,
    pub albedo: Lane<V>,
    /// u* of the air, and its speed at the anemometer (m s⁻¹).
    pub ustar: Lane<V>,
    pub wind: Lane<V>,
    /// Of the air (kg m⁻³).
    pub density: Lane<V>,
    pub is_lake: Mask<V>,
}

/// What the skin and the warm layer share.
struct Sea<V: Vector> {
    /// Q, the heat gained without sunlight (W m⁻²).
    gain: Lane<V>,
    /// u* of the water (m s⁻¹).
    ustar: Lane<V>,
    /// g α_w (m s⁻² K⁻¹).
    expansion: Lane<V>,
}

impl<V: Vector> Forcing<'_, V> {
    /// The skin and the warm layer after the step.
    #[inline(always)]
    pub fn advance(&self, old: &WaterState<Lane<V>>) -> WaterState<Lane<V>> {
        outlined!(self.ustar, {
            let water = &self.parameters.water;
            let absorptivity =
                by_scheme!(self.parameters.scheme, longwave_absorptivity(EMISSIVITY));
            let emission = EMISSIVITY * STEFAN_BOLTZMANN * self.t_skin.squared().squared();
            let sea = Sea {
                gain: absorptivity * self.lw_down - emission - self.turbulent_loss,
                ustar: self.ustar * (self.density * (1.0 / DENSITY)).sqrt(),
                expansion: self.constants.gravity * (8.75e-6 * (self.t_skin - 264.15)).max(0.0),
            };
            let (cool_skin, skin_depth) = self.cool_skin(&sea, old.skin_depth);
            let (has_skin, has_layer) =
                (self.covers(water.cool_skin), self.covers(water.warm_layer));
            WaterState {
                water_ustar: self.ustar,
                warm_layer: self.warm_layer(&sea, old.warm_layer).only(has_layer),
                cool_skin: cool_skin.only(has_skin),
                skin_depth: skin_depth.only(has_skin),
            }
        })
    }

    #[inline(always)]
    fn covers(&self, waters: Waters) -> Mask<V> {
        match waters {
            Waters::All | Waters::None => Mask::uniform(self.ustar, waters == Waters::All),
            Waters::Ocean => !self.is_lake,
            Waters::Lakes => self.is_lake,
        }
    }

    /// The skin's temperature increment (K) and thickness (m); it absorbs by its old thickness.
    #[inline(always)]
    fn cool_skin(&self, sea: &Sea<V>, old_depth: Lane<V>) -> (Lane<V>, Lane<V>) {
        let old = old_depth.max(THINNEST);
        let absorbed = 0.067 + 11.0 * old - 6.6e-5 / old * (1.0 - (old * (-1.0 / 8e-4)).exp());
        let absorbed = old_depth.ge(THINNEST).select(absorbed, 0.1);
        let gain = sea.gain + (1.0 - self.albedo) * self.sw_down * absorbed;
        let (depth, gain) = match self.parameters.water.skin_thickness {
            SkinThickness::Artale02 => {
                let gamma = (0.2 * self.wind + 0.5).max(1.6 * self.wind - 10.0).min(6.0);
                (86_400.0 * CONDUCTIVITY / (10.0 * CAPACITY) / gamma, gain)
            }
            SkinThickness::Fairall96 => {
                // λ ν/u_w, with u_w taken under the root so that calm water has a skin too.
                let viscosity = (1.8e-6 - 4e-8 * (self.t_skin - 273.15)).max(3e-7);
                let convection = 16.0 / CAPACITY
                    * sea.expansion
                    * (-gain).max(0.0)
                    * (viscosity * (1.0 / DIFFUSIVITY)).squared()
                    * viscosity;
                let velocity = (sea.ustar.cubed() + convection.sqrt().sqrt().cubed()).cbrt();
                (6.0 * viscosity / velocity.max(1e-9), gain.min(0.0))
            }
        };
        let depth = depth.clamp(THINNEST, THICKEST);
        (depth * gain * (1.0 / CONDUCTIVITY), depth)
    }

    /// The stability parameter D/L_w of a buoyancy input `forcing`, J (W m⁻¹ s⁻² K⁻¹).
    #[inline(always)]
    fn stability(&self, sea: &Sea<V>, forcing: Lane<V>) -> Lane<V> {
        let forcing = self.constants.von_karman * forcing.away_from_zero(1e-4);
        let length = (CAPACITY * sea.ustar.cubed() / forcing).abs().max(1e-4);
        (DEPTH / length).copysign(forcing)
    }

    /// The warm layer's increment W (K), by backward Euler: W (1 + `mixing`/Φ(W)) = `unmixed`.
    #[inline(always)]
    fn warm_layer(&self, sea: &Sea<V>, old: Lane<V>) -> Lane<V> {
        let scheme = self.parameters.scheme;
        let sunlight = by_scheme!(scheme, sunlight_in_water(self.sw_down, self.albedo));
        let (gain, step) = (sea.gain + ABSORBED * sunlight, self.dt * (EXPONENT + 1.0) / DEPTH);
        let unmixed = old + step / (EXPONENT * CAPACITY) * gain;
        let mixing = step * self.constants.von_karman * sea.ustar;

        // Without a warm layer, the surface flux sets the stability.
        let zeta = self.stability(sea, sea.expansion * gain);
        let convective = (1.0 - 16.0 * zeta.min(0.0)).sqrt();
        let cold = unmixed / (1.0 + mixing * convective / (1.0 + 5.0 * zeta.max(0.0)));

        // With one, its own stratification does.
        let linear = 1.0 + by_scheme!(scheme, overturning(mixing, convective));
        let scale =
            CAPACITY * sea.ustar.squared() * (EXPONENT / (5.0 * DEPTH) * sea.expansion).sqrt();
        let search = Search {
            start: old,
            low: unmixed / (linear + mixing),
            high: unmixed / linear,
            tolerance: V::Real::either(1e-5, 1e-9),
            exact_slope: false,
        };
        let root = search.run(
            unmixed.gt(0.0),
            #[inline(always)]
            |warming, _| {
                let phi = 1.0 + 5.0 * self.stability(sea, scale * warming.max(0.0).sqrt());
                let slope = linear + mixing / phi;
                Sample { residual: warming * slope - unmixed, slope }
            },
        );
        unmixed.gt(0.0).select(root.last + root.rest, cold)
    }
}
