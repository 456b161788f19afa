//! One tile's fluxes, and the means over tiles.

use super::fields::{SurfaceDetails, SurfaceStress, TileMeans, Tiles};
use super::layer::{Ambient, Boundary, Layer};
use super::obukhov;
use super::parameters::{Parameters, Scheme, by_scheme};
use super::screen::{Screen, possible_humidity};
use crate::column::air::Air;
use crate::column::constants::Constants;
use crate::column::ground::Fluxes;
use crate::column::variable::{Checked, Group};
use crate::simd::{Lane, Vector, outlined};

/// The most depth (m) that is reported.
const DEEPEST: f64 = 1500.0;

/// Station values are the land's where it covers more than this.
const STATION_SHARE: f64 = 0.1;

/// The least roughness (m) in a geometric mean.
const LEAST_ROUGHNESS: f64 = 1e-10;

/// Everything that the surface layer gives, for one tile or as a mean.
#[derive(Clone, Copy)]
pub struct Results<V: Vector> {
    pub fluxes: Fluxes<Lane<V>>,
    pub stress: SurfaceStress<Lane<V>>,
    pub details: SurfaceDetails<Lane<V>>,
}

/// What a tile needs besides its layer.
#[derive(Clone, Copy)]
pub struct TileRequest<V: Vector> {
    /// The true wind speed after its numerical floor (m s⁻¹).
    pub speed: Lane<V>,
    /// The factors on C_m and C_h.
    pub multipliers: [Lane<V>; 2],
    /// Whether to compute the screen's scalars with the anemometer's wind, and the screen's wind.
    pub screen: bool,
    pub screen_wind: bool,
    pub is_water: bool,
}

impl<V: Vector> Results<V> {
    /// Solves one tile.
    #[inline(always)]
    pub fn of_tile(layer: &Layer<V>, request: &TileRequest<V>) -> Self {
        outlined!(layer.speed, {
            let Ambient { parameters, constants, theta, q, u, v, mut density, .. } = *layer.air;
            let solution = obukhov::solve(layer);
            let (profiles, inv_obukhov) = (&solution.profiles, solution.inv_obukhov);
            let depth = layer.depth(inv_obukhov, profiles.ustar, profiles.lengths).min(DEEPEST);

            let (mut high, mut low) = (Screen { u, v, t: theta, q }, Screen { u, v, t: theta, q });
            if request.screen {
                let heights = [parameters.anemometer_height, parameters.screen_height];
                high = Screen::new(layer, &solution, depth, request.speed, heights);
            }
            if request.screen_wind {
                low = Screen::new(
                    layer,
                    &solution,
                    depth,
                    request.speed,
                    [parameters.screen_height; 2],
                );
            }
            if request.is_water {
                density = by_scheme!(
                    parameters.scheme,
                    density_over_water(layer, &solution, depth, request.speed)
                );
            }
            if parameters.inversion_limit && !request.is_water {
                high.t = high.t.max(theta - 0.2 * (layer.air.z_scalar - parameters.screen_height));
            }

            let c_m = request.multipliers[0] * profiles.ustar * (profiles.ustar / solution.wind);
            let c_h = request.multipliers[1] * constants.von_karman * profiles.ustar
                / profiles.heat.value;
            let [warmer, moister] = solution.contrasts(layer);
            let flux_theta =
                if let Boundary::Flux(flux) = layer.heat { flux } else { c_h * warmer };
            let flux_q =
                if let Boundary::Flux(flux) = layer.moisture { flux } else { c_h * moister };
            Self {
                fluxes: Fluxes {
                    ustar: profiles.ustar,
                    c_m,
                    c_h,
                    inv_obukhov,
                    flux_theta,
                    flux_q,
                    sensible_heat: density * constants.dry_heat_capacity * flux_theta,
                    latent_heat: density * constants.vaporisation_heat * flux_q,
                    surface_layer_depth: depth,
                    t_2m: high.t,
                    q_2m: high.q,
                    u_2m: low.u,
                    v_2m: low.v,
                    u_10m: high.u,
                    v_10m: high.v,
                },
                stress: SurfaceStress { stress_x: density * c_m * u, stress_y: density * c_m * v },
                details: SurfaceDetails {
                    c_h_t_surface: c_h * theta + flux_theta,
                    c_h_q_surface: c_h * q + flux_q,
                    t_skin: theta + warmer,
                    q_skin: q + moister,
                    t_radiative: theta + warmer,
                    z0m_effective: profiles.lengths.momentum,
                    z0h_effective: profiles.lengths.scalar,
                    wind_effective: solution.wind,
                    t_2m_land: high.t,
                    q_2m_land: high.q,
                    u_10m_land: high.u,
                    v_10m_land: high.v,
                    unsolved: solution.unsolved.select(1.0, 0.0),
                },
            }
        })
    }

    /// Lets the levels of the `air` have their say in the screen values.
    #[inline(always)]
    pub fn place_screen_in_column(
        &mut self,
        air: &Air<&[Lane<V>]>,
        parameters: &Parameters,
        constants: &Constants,
    ) {
        by_scheme!(parameters.scheme, screen_in_column(self, air, parameters, constants));
    }

    /// Keeps the screen's humidity from zero to saturation at `p_surface` (Pa). Profiles and means are
    /// straight lines between two airs, and saturation curves away under them.
    #[inline(always)]
    pub fn limit_screen_humidity(&mut self, p_surface: Lane<V>, constants: &Constants) {
        outlined!(p_surface, {
            let Self { fluxes, details, .. } = self;
            fluxes.q_2m = possible_humidity(fluxes.q_2m, fluxes.t_2m, p_surface, constants);
            details.q_2m_land =
                possible_humidity(details.q_2m_land, details.t_2m_land, p_surface, constants);
        });
    }

    /// The mean of `self`, which covers the `share` of land, and `water`. A tile that covers nothing
    /// may hold anything.
    #[inline(always)]
    pub fn mixed_with(mut self, water: &Self, share: Lane<V>, scheme: Scheme) -> Self {
        let (land, rest) = (self.details, 1.0 - share);
        let (all_land, all_water) = (share.ge(1.0), share.le(0.0));
        let pure = {
            #[inline(always)]
            |land: Lane<V>, water: Lane<V>, mixed: Lane<V>| {
                all_land.select(land, all_water.select(water, mixed))
            }
        };
        let mix = {
            #[inline(always)]
            |land: &mut Lane<V>, &water: &Lane<V>| {
                *land = pure(*land, water, share * *land + rest * water)
            }
        };
        let tiles = [self.fluxes, water.fluxes];
        self.fluxes.zip(&water.fluxes, mix);
        let mixed = by_scheme!(scheme, mean_inv_obukhov(&tiles, [share, rest]));
        self.fluxes.inv_obukhov = pure(tiles[0].inv_obukhov, tiles[1].inv_obukhov, mixed);
        self.stress.zip(&water.stress, mix);
        self.details.zip(&water.details, mix);

        let (mean, water) = (&mut self.details, &water.details);
        let emission =
            share * land.t_skin.squared().squared() + rest * water.t_skin.squared().squared();
        mean.t_radiative = pure(land.t_skin, water.t_skin, emission.sqrt().sqrt());
        mean.unsolved = pure(land.unsolved, water.unsolved, land.unsolved.max(water.unsolved));
        for (mean, land, water) in [
            (&mut mean.z0m_effective, land.z0m_effective, water.z0m_effective),
            (&mut mean.z0h_effective, land.z0h_effective, water.z0h_effective),
        ] {
            let logarithm =
                share * land.max(LEAST_ROUGHNESS).ln() + rest * water.max(LEAST_ROUGHNESS).ln();
            *mean = pure(land, water, logarithm.exp());
        }
        for (mean, land) in [
            (&mut mean.t_2m_land, land.t_2m_land),
            (&mut mean.q_2m_land, land.q_2m_land),
            (&mut mean.u_10m_land, land.u_10m_land),
            (&mut mean.v_10m_land, land.v_10m_land),
        ] {
            *mean = share.gt(STATION_SHARE).select(land, *mean);
        }
        self
    }
}

impl<V: Vector> Tiles<&[Lane<V>]> {
    /// Refuses shares that do not make a whole.
    #[inline(always)]
    pub(crate) fn check(&self) -> Checked {
        let mut total = self.tile_fraction[0];
        for &share in &self.tile_fraction[1..] {
            total += share;
        }
        if (total - 1.0).abs().le(1e-3).all() {
            return Ok(());
        }
        Err(Tiles::VARIABLES.tile_fraction.fault(0, "the shares of all tiles to add up to 1"))
    }

    /// Every kind of mean.
    #[inline(always)]
    pub(crate) fn means(&self) -> TileMeans<Lane<V>> {
        let zero = self.tile_value[0].constant(0.0);
        let mut sums = TileMeans::from_fn(&mut |_| zero);
        for (&share, &value) in self.tile_fraction.iter().zip(self.tile_value) {
            sums.mean += share * value;
            sums.radiative_mean += share * value.abs().min(1e9).squared().squared();
            sums.roughness_mean += share * value.max(LEAST_ROUGHNESS).ln();
        }
        TileMeans {
            mean: sums.mean,
            radiative_mean: sums.radiative_mean.sqrt().sqrt(),
            roughness_mean: sums.roughness_mean.exp(),
            station_mean: self.tile_fraction[0]
                .gt(STATION_SHARE)
                .select(self.tile_value[0], sums.mean),
        }
    }
}
