//! The surface layer's two calls.

use super::arguments::{any_present, check_step};
use super::settings::Settings;
use super::sweep::Process;
use super::{Precision, driver};
use crate::column::block::{Block, LevelOrder};
use crate::column::field::{Input, Output};
use crate::column::ground::{Fluxes, Ground, Prescribed};
use crate::column::profile::{Work, store};
use crate::column::variable::{Checked, Need, Variable, groups, needed};
use crate::error::{Error, Result};
use crate::simd::{Lane, Real, Vector};
use crate::surface::SurfaceColumns;
use crate::surface::checks::MASKED;
use crate::surface::fields::{
    LowestLevel, SurfaceDetails, SurfaceMultipliers, SurfaceStress, TileMeans, Tiles, Water,
    WaterState,
};
use crate::surface::parameters::RoughnessRule;

groups! {
    /// What the surface layer reads. [`surface_needs`] tells which members it requires.
    SurfaceInputs {
        /// The air at the lowest level.
        air: LowestLevel,
        /// The solid surface, and where it is.
        ground: Ground,
        /// Open water; all optional.
        water: Water,
        /// Fluxes that are given; all optional.
        prescribed: Prescribed,
        /// Per-column factors; all optional.
        multipliers: SurfaceMultipliers,
    }
}

groups! {
    /// What [`surface_layer`] writes. Every member is optional.
    SurfaceOutputs {
        /// The water's state, which is also read.
        water_state: WaterState,
        /// Fluxes, transfer velocities and screen values.
        fluxes: Fluxes,
        /// The stress.
        stress: SurfaceStress,
        /// The rest.
        details: SurfaceDetails,
    }
}

groups! {
    /// The inputs, and the state as it was.
    Reads {
        /// The caller's inputs.
        inputs: SurfaceInputs,
        /// The water's state.
        water_state: WaterState,
    }
}

/// Fluxes, transfer velocities and screen values over land and open water.
///
/// Every field has one value per column, so the levels of `block` are not read. Only the warm layer
/// reads `dt` (s).
///
/// # Errors
///
/// An argument is missing, misshapen or out of range; or the wind cannot carry a prescribed flux, and
/// the output `unsolved` is not there to say so.
pub fn surface_layer<'a, T: Precision>(
    settings: &'a Settings,
    block: Block,
    dt: f64,
    inputs: SurfaceInputs<Input<'a, T>>,
    outputs: SurfaceOutputs<Output<'a, T>>,
) -> Result<()> {
    T::run_surface(SurfaceCall { settings, block, dt, inputs, outputs })
}

/// Which inputs [`surface_layer`] reads, for a caller that has those marked in `given`.
pub fn surface_needs(settings: &Settings, given: &SurfaceInputs<bool>) -> SurfaceInputs<Need> {
    let SurfaceInputs { air, ground, water, prescribed, .. } = given;
    let (ground, water) = surface_types(settings, ground, water, prescribed);
    SurfaceInputs {
        air: LowestLevel {
            t: Need::required_if(!air.t_potential),
            p_full: Need::Optional,
            z_scalar: Need::required_if(air.p_scalar),
            p_scalar: Need::Optional,
            t_potential: Need::Optional,
            ..needed!(LowestLevel, Need::Required, [u, v, q, z_full, p_surface])
        },
        ground,
        water,
        prescribed: needed!(
            Prescribed,
            Need::Optional,
            [
                prescribed_flux_theta,
                prescribed_sensible_heat,
                prescribed_flux_q,
                prescribed_latent_heat,
                prescribed_ustar
            ]
        ),
        multipliers: needed!(SurfaceMultipliers, Need::Optional, [c_m_multiplier, c_h_multiplier]),
    }
}

/// What the surface layer needs of land and water. With a `land_fraction`, whether there is any land
/// shows only in its values.
fn surface_types(
    settings: &Settings,
    ground: &Ground<bool>,
    water: &Water<bool>,
    prescribed: &Prescribed<bool>,
) -> (Ground<Need>, Water<Need>) {
    let (all_land, rule) =
        (!ground.land_fraction && !water.t_water, settings.surface.roughness_rule);
    let ramps = settings.surface.water.ramp_end > settings.surface.water.ramp_start;
    // Water is saturated at its temperature, so it needs one even under a prescribed heat flux.
    let lacks_water =
        !(all_land || water.t_water || prescribed.has_heat() && prescribed.has_moisture());
    let ground = Ground {
        t_surface: Need::required_if(lacks_water || all_land && !prescribed.has_heat()),
        q_surface: Need::required_if(all_land && !prescribed.has_moisture()),
        z0m: Need::required_if(all_land),
        z0h: Need::required_if(all_land && rule == RoughnessRule::Given),
        z0m_vegetation: Need::Optional.when(rule == RoughnessRule::Zilitinkevich95),
        land_fraction: Need::required_if(water.t_water),
        latitude: Need::required_if(ramps && !all_land),
        ..needed!(Ground, Need::Optional, [coriolis, least_obukhov_length])
    };
    let radiation = Need::required_if(water.sw_down || water.lw_down);
    let water = Water {
        sw_down: radiation,
        lw_down: radiation,
        ..needed!(Water, Need::Optional, [t_water, lake_fraction, water_albedo])
    };
    (ground, water.map(|need| need.when(!all_land)))
}

/// What the water's state must hold. Radiation and the diurnal state come together or not at all.
pub(super) fn water_state_needs(
    water: &Water<Need>,
    state: &WaterState<bool>,
) -> Result<WaterState<Need>> {
    let is_diurnal = water.lw_down == Need::Required;
    if !is_diurnal && water.lw_down != Need::Unused && (state.warm_layer || state.cool_skin) {
        return Err(Error::Missing { argument: "lw_down" });
    }
    Ok(WaterState {
        water_ustar: Need::Optional,
        ..needed!(WaterState, Need::required_if(is_diurnal), [warm_layer, cool_skin, skin_depth])
    })
}

/// The arguments of [`surface_layer`].
pub struct SurfaceCall<'a, T> {
    settings: &'a Settings,
    block: Block,
    dt: f64,
    inputs: SurfaceInputs<Input<'a, T>>,
    outputs: SurfaceOutputs<Output<'a, T>>,
}

impl<T: Real> SurfaceCall<'_, T> {
    pub(super) fn run(self) -> Result<()> {
        let Self { settings, block, dt, inputs, outputs } = self;
        let needs = surface_needs(settings, &inputs.map(Input::is_present));
        let water_state =
            water_state_needs(&needs.water, &outputs.water_state.map(Output::is_present))?;
        if water_state.warm_layer == Need::Required {
            check_step(dt)?;
        }
        let fluxes = outputs.fluxes.map(Output::is_present);
        let process = Surface {
            settings,
            dt,
            needs: Reads { inputs: needs, water_state },
            screen: fluxes.t_2m
                || fluxes.q_2m
                || fluxes.u_10m
                || fluxes.v_10m
                || any_present(&outputs.details),
            screen_wind: fluxes.u_2m || fluxes.v_2m,
            has_water: inputs.ground.land_fraction.is_present(),
            reports_unsolved: outputs.details.unsolved.is_present(),
        };
        let reads = Reads { inputs, water_state: outputs.water_state.map(Output::as_input) };
        driver::run::<_, _, { driver::room::<Surface>() }>(
            &process,
            settings,
            &Block { levels: 1, ..block },
            &reads,
            outputs,
        )
    }
}

struct Surface<'a> {
    settings: &'a Settings,
    dt: f64,
    needs: Reads<Need>,
    screen: bool,
    screen_wind: bool,
    reports_unsolved: bool,
    has_water: bool,
}

impl Surface<'_> {
    #[inline(always)]
    fn surface_columns<'p, V: Vector>(
        &'p self,
        reads: &Reads<&'p [Lane<V>]>,
    ) -> SurfaceColumns<'p, V> {
        let SurfaceInputs { air, ground, water, prescribed, multipliers } = reads.inputs;
        SurfaceColumns {
            air,
            ground,
            water,
            state: reads.water_state,
            prescribed,
            multipliers,
            dt: self.dt,
            screen: self.screen,
            screen_wind: self.screen_wind,
            parameters: &self.settings.surface,
            constants: &self.settings.constants,
        }
    }
}

impl Process for Surface<'_> {
    type Inputs<F> = Reads<F>;
    type Outputs<F> = SurfaceOutputs<F>;
    const PROFILES: usize = 0;

    fn needs(&self) -> Reads<Need> {
        self.needs
    }

    fn masked(&self) -> &'static [&'static Variable] {
        if self.has_water { &MASKED } else { &[] }
    }

    #[inline(always)]
    fn check<V: Vector>(&self, reads: &Reads<&[Lane<V>]>, _: Work<V>) -> Checked {
        self.surface_columns(reads).check(self.reports_unsolved)
    }

    #[inline(always)]
    fn run<V: Vector>(
        &self,
        reads: &Reads<&[Lane<V>]>,
        mut out: SurfaceOutputs<&mut [Lane<V>]>,
        _: Work<V>,
    ) {
        let (results, state) = self.surface_columns(reads).exchange();
        out.water_state.zip(&state, store);
        out.fluxes.zip(&results.fluxes, store);
        out.stress.zip(&results.stress, store);
        out.details.zip(&results.details, store);
    }
}

/// Averages one quantity over the tiles of each grid cell, for a host with more tiles than land and
/// water. The levels of `block` count the tiles, and their order is not read.
///
/// # Errors
///
/// An argument is missing, misshapen or not finite, or the shares do not add up to 1.
pub fn tile_means<'a, T: Precision>(
    settings: &'a Settings,
    block: Block,
    tiles: Tiles<Input<'a, T>>,
    means: TileMeans<Output<'a, T>>,
) -> Result<()> {
    T::run_tiles(TileCall { settings, block, tiles, means })
}

/// The arguments of [`tile_means`].
pub struct TileCall<'a, T> {
    settings: &'a Settings,
    block: Block,
    tiles: Tiles<Input<'a, T>>,
    means: TileMeans<Output<'a, T>>,
}

impl<T: Real> TileCall<'_, T> {
    pub(super) fn run(self) -> Result<()> {
        let block = Block { level_order: LevelOrder::TopFirst, ..self.block };
        driver::run::<_, _, { driver::room::<Averaging>() }>(
            &Averaging,
            self.settings,
            &block,
            &self.tiles,
            self.means,
        )
    }
}

struct Averaging;

impl Process for Averaging {
    type Inputs<F> = Tiles<F>;
    type Outputs<F> = TileMeans<F>;
    const PROFILES: usize = 0;

    fn needs(&self) -> Tiles<Need> {
        needed!(Tiles, Need::Required, [tile_fraction, tile_value])
    }

    #[inline(always)]
    fn check<V: Vector>(&self, tiles: &Tiles<&[Lane<V>]>, _: Work<V>) -> Checked {
        tiles.check()
    }

    #[inline(always)]
    fn run<V: Vector>(
        &self,
        tiles: &Tiles<&[Lane<V>]>,
        mut out: TileMeans<&mut [Lane<V>]>,
        _: Work<V>,
    ) {
        out.zip(&tiles.means(), store);
    }
}
