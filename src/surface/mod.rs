//! The surface layer: Monin-Obukhov fluxes and screen values over land and open water.

mod among_levels;
pub mod checks;
mod continuous;
mod diurnal;
pub mod fields;
mod gem;
mod integrals;
mod layer;
mod obukhov;
pub mod parameters;
mod roughness;
mod screen;
mod tile;

use crate::column::constants::Constants;
use crate::column::ground::{Ground, Prescribed, surface_density};
use crate::column::moisture::VapourPressure;
use crate::column::profile::level_or;
use crate::simd::{Lane, Mask, Vector, outlined};
use fields::{LowestLevel, SurfaceMultipliers, Water, WaterState};
use layer::{Ambient, Boundary, Layer};
use parameters::{Parameters, RoughnessRule, by_scheme};
use roughness::{Lengths, Roughness};
pub use tile::Results;
use tile::TileRequest;

/// Twice the Earth's rotation rate (s⁻¹).
const POLAR_CORIOLIS: f64 = 2.0 * 7.292115e-5;

/// The least Coriolis parameter (s⁻¹) in the depth of the boundary layer.
const LEAST_CORIOLIS: f64 = 7e-5;

/// The albedo of water for which the host gives none.
const WATER_ALBEDO: f64 = 0.06;

/// Everything that the surface kernels read, for one vector of columns.
pub struct SurfaceColumns<'a, V: Vector> {
    pub air: LowestLevel<&'a [Lane<V>]>,
    pub ground: Ground<&'a [Lane<V>]>,
    pub water: Water<&'a [Lane<V>]>,
    pub state: WaterState<&'a [Lane<V>]>,
    pub prescribed: Prescribed<&'a [Lane<V>]>,
    pub multipliers: SurfaceMultipliers<&'a [Lane<V>]>,
    /// The time step (s); only the warm layer reads it.
    pub dt: f64,
    /// Whether anyone reads the screen's scalars or the anemometer's wind, and the screen's wind.
    pub screen: bool,
    pub screen_wind: bool,
    pub parameters: &'a Parameters,
    pub constants: &'a Constants,
}

impl<'a, V: Vector> SurfaceColumns<'a, V> {
    /// The share of each column that is not open water.
    #[inline(always)]
    fn land_fraction(&self) -> Lane<V> {
        let given = level_or(self.ground.land_fraction, 0, self.air.u[0].constant(1.0));
        by_scheme!(self.parameters.scheme, land_fraction(given))
    }

    /// The means over land and water, and the water's state after the step.
    #[inline(always)]
    pub fn exchange(&self) -> (Results<V>, WaterState<Lane<V>>) {
        let (mut results, state) = self.means();
        if self.screen {
            let p_surface = self.air.p_surface[0];
            by_scheme!(
                self.parameters.scheme,
                settle_screen(&mut results, p_surface, self.constants)
            );
        }
        (results, state)
    }

    #[inline(always)]
    fn means(&self) -> (Results<V>, WaterState<Lane<V>>) {
        outlined!(self.air.u[0], {
            let (air, share) = (self.ambient(), self.land_fraction());
            let (zero, one) = (share.constant(0.0), share.constant(1.0));
            let mut state = self.state.map(
                #[inline(always)]
                |member| level_or(member, 0, zero),
            );
            let request = TileRequest {
                speed: (air.u.squared() + air.v.squared()).sqrt().max(self.parameters.least_wind),
                multipliers: [
                    level_or(self.multipliers.c_m_multiplier, 0, one),
                    level_or(self.multipliers.c_h_multiplier, 0, one),
                ],
                screen: self.screen,
                screen_wind: self.screen_wind,
                is_water: false,
            };
            let (land, water) = (share.gt(0.0), !share.ge(1.0));
            if !water.any() {
                return (self.over_land(&air, &request, land), state);
            }
            let over_water = self.over_water(&air, request, water, &mut state);
            if !land.any() && share.le(0.0).all() {
                return (over_water, state);
            }
            (
                self.over_land(&air, &request, land).mixed_with(
                    &over_water,
                    share,
                    self.parameters.scheme,
                ),
                state,
            )
        })
    }

    #[inline(always)]
    fn ambient(&self) -> Ambient<'a, V> {
        let Self { air, ground, parameters, constants, .. } = *self;
        let (p_surface, z_wind) = (air.p_surface[0], air.z_full[0]);
        let z_scalar = level_or(air.z_scalar, 0, z_wind);
        let pressure = if air.z_scalar.is_empty() && air.p_scalar.is_empty() {
            air.p_full
        } else {
            air.p_scalar
        };
        let theta = match (air.t_potential.first(), pressure.first()) {
            (Some(&theta), _) => theta,
            (None, Some(&pressure)) => {
                air.t[0] * (p_surface / pressure).pow(constants.exner_exponent())
            }
            (None, None) => air.t[0] + constants.lapse_rate() * z_scalar,
        };
        let zero = theta.constant(0.0);
        let sine_latitude = match ground.latitude.first() {
            Some(latitude) => latitude.sin_cos().0,
            None => (level_or(ground.coriolis, 0, zero) * (1.0 / POLAR_CORIOLIS)).clamp(-1.0, 1.0),
        };
        let coriolis = level_or(ground.coriolis, 0, POLAR_CORIOLIS * sine_latitude);
        Ambient {
            parameters,
            constants,
            u: air.u[0],
            v: air.v[0],
            theta,
            q: air.q[0],
            z_wind,
            z_scalar,
            p_surface,
            density: surface_density(p_surface, theta, air.q[0], constants),
            rotation: coriolis.abs().max(LEAST_CORIOLIS),
            sine_latitude,
        }
    }

    /// A tile whose surface has the temperature `t` (K) and the humidity `q` (kg kg⁻¹), unless a
    /// flux is prescribed. Its wind is `speed` (m s⁻¹), with no limiter yet.
    #[inline(always)]
    fn layer<'l>(
        &self,
        air: &'l Ambient<'l, V>,
        [t, q]: [Lane<V>; 2],
        roughness: Roughness<V>,
        speed: Lane<V>,
        present: Mask<V>,
    ) -> Layer<'l, V> {
        let heat = self.prescribed.heat(air.density, self.constants);
        let moisture = self.prescribed.moisture(air.density, self.constants);
        let mut ustar = self.prescribed.prescribed_ustar.first().copied();
        if let Some(ustar) = &mut ustar {
            *ustar = ustar.max(1e-6);
        }
        Layer {
            air,
            heat: heat.map_or(Boundary::Contrast(t - air.theta), Boundary::Flux),
            moisture: moisture.map_or(Boundary::Contrast(q - air.q), Boundary::Flux),
            ustar,
            roughness,
            speed,
            least_length: speed.constant(0.0),
            has_gusts: false,
            present,
        }
    }

    #[inline(always)]
    fn over_land(
        &self,
        air: &Ambient<V>,
        request: &TileRequest<V>,
        present: Mask<V>,
    ) -> Results<V> {
        let Self { ground, parameters, .. } = *self;
        let momentum = level_or(ground.z0m, 0, air.q.constant(0.0));
        let given = Lengths { momentum, scalar: level_or(ground.z0h, 0, momentum) };
        let roughness = match parameters.roughness_rule {
            RoughnessRule::Given => Roughness::Fixed(given),
            _ => Roughness::Coupled {
                given,
                vegetation: level_or(ground.z0m_vegetation, 0, momentum),
            },
        };
        let surface =
            [level_or(ground.t_surface, 0, air.theta), level_or(ground.q_surface, 0, air.q)];
        let mut layer = self.layer(air, surface, roughness, request.speed, present);
        layer.least_length = level_or(
            ground.least_obukhov_length,
            0,
            momentum.constant(parameters.least_obukhov_length),
        );
        if parameters.old_minimum_wind {
            let least = 2.5 * (air.z_wind * (1.0 / 40.0)).min(1.0);
            layer.speed = layer.speed.max(least.only(layer.least_length.le(0.0)));
        }
        Results::of_tile(&layer, request)
    }

    /// Solves the water, and advances its `state` where it is `present`.
    #[inline(always)]
    fn over_water(
        &self,
        air: &Ambient<V>,
        request: TileRequest<V>,
        present: Mask<V>,
        state: &mut WaterState<Lane<V>>,
    ) -> Results<V> {
        let Self { ground, water, parameters, constants, dt, .. } = *self;
        let zero = air.q.constant(0.0);
        let foundation = level_or(water.t_water, 0, level_or(ground.t_surface, 0, air.theta));
        let t_skin = foundation + (state.warm_layer + state.cool_skin);
        let is_lake = level_or(water.lake_fraction, 0, zero).gt(0.001);
        let q_skin = VapourPressure::over_water(t_skin)
            .humidity(air.p_surface, constants.epsilon())
            * is_lake.select(1.0, parameters.water.salt_factor);

        let mut roughness = Roughness::Water { latitude: level_or(ground.latitude, 0, zero) };
        if !self.state.water_ustar.is_empty() {
            // The roughness of the last step; on the first, that of a neutral layer.
            let (mut ustar, first) = (state.water_ustar, state.water_ustar.le(0.0));
            if (first & present).any() {
                for _ in 0..4 {
                    let length = roughness.at(ustar, parameters, constants).momentum;
                    let neutral =
                        constants.von_karman * request.speed / (air.z_wind / length).ln_1p();
                    ustar = first.select(neutral, ustar);
                }
            }
            roughness = Roughness::Fixed(roughness.at(ustar, parameters, constants));
        }
        let mut layer = self.layer(air, [t_skin, q_skin], roughness, request.speed, present);
        layer.least_length = zero + parameters.water.least_obukhov_length;
        by_scheme!(parameters.scheme, stir_water(&mut layer));
        let is_diurnal = !water.lw_down.is_empty();
        let request =
            TileRequest { is_water: true, screen: request.screen || is_diurnal, ..request };
        let results = Results::of_tile(&layer, &request);

        let fluxes = &results.fluxes;
        let mut next = WaterState { water_ustar: fluxes.ustar.max(1e-30), ..*state };
        if is_diurnal {
            let forcing = diurnal::Forcing {
                parameters,
                constants,
                dt,
                t_skin,
                turbulent_loss: fluxes.sensible_heat + fluxes.latent_heat,
                sw_down: water.sw_down[0],
                lw_down: water.lw_down[0],
                albedo: level_or(water.water_albedo, 0, zero + WATER_ALBEDO),
                ustar: next.water_ustar,
                wind: (fluxes.u_10m.squared() + fluxes.v_10m.squared()).sqrt(),
                density: surface_density(
                    air.p_surface,
                    level_or(self.air.t, 0, air.theta),
                    air.q,
                    constants,
                ),
                is_lake,
            };
            next = forcing.advance(state);
        }
        state.zip(
            &next,
            #[inline(always)]
            |old, &new| *old = present.select(new, *old),
        );
        results
    }
}
