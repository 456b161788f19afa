//! The one table of settings. It feeds the C interface, the command and the settings page.

use super::{Allowed, Settings};
use crate::column::block::Block;
use crate::column::similarity::{Stable, Unstable};
use crate::drag::kim_arakawa::parameters::BlockingHeight;
use crate::drag::parameters::{AspectRatio, Scheme};
use crate::error::{Error, Result};
use crate::simd::InstructionSet;
use crate::surface::parameters::{
    self as surface, RoughnessRule, SkinThickness, WaterMomentum, WaterScalar, Waters,
};
use crate::terrain::parameters::{Filter, Recipe, Sea};
use crate::turbulence::parameters::{self as turbulence, Asymptote, CloudExtent, Heating, Length};

/// One setting.
#[derive(Debug)]
pub struct Setting {
    /// The dotted key.
    pub key: &'static str,
    /// SI units; `1` for a pure number, and empty for a switch or a choice.
    pub units: &'static str,
    /// The values accepted.
    pub allowed: Allowed,
    /// What it does.
    pub description: &'static str,
    pub(super) read: fn(&Settings) -> f64,
    pub(super) write: fn(&mut Settings, f64),
}

impl Setting {
    pub(super) fn find(key: &str) -> Result<&'static Self> {
        let found = TABLE.iter().find(|setting| setting.key.eq_ignore_ascii_case(key.trim()));
        found.ok_or_else(|| {
            let problem = match nearest_key(key) {
                Some(nearest) => format!("unknown key; did you mean {nearest}?"),
                None => "unknown key; `foehn settings` lists the keys".to_owned(),
            };
            Error::Setting { key: key.to_owned(), problem }
        })
    }

    pub(super) fn refuse(&self, value: &str) -> Error {
        let units = if matches!(self.units, "" | "1") { "" } else { self.units };
        let problem = format!("value '{value}', expected {} {units}", self.allowed);
        Error::Setting { key: self.key.to_owned(), problem: problem.trim_end().to_owned() }
    }
}

/// The key that was probably meant: one that is misspelt, or has lost or mistaken its section.
fn nearest_key(key: &str) -> Option<&'static str> {
    const LEAST_SIMILARITY: f64 = 0.65;
    let typed: String = key.trim().to_ascii_lowercase().chars().take(100).collect();
    let last_part = |key| str::rsplit(key, '.').next().unwrap_or(key);
    let similarity = |key: &'static str| {
        let [whole, last] = [(key, &*typed), (last_part(key), last_part(&typed))]
            .map(|(one, other)| strsim::normalized_damerau_levenshtein(one, other));
        // The last part decides, and the whole key chooses among sections.
        0.9 * last + 0.1 * whole
    };
    let scored = TABLE.iter().map(|setting| (similarity(setting.key), setting.key));
    let best = scored.rev().max_by(|one, other| one.0.total_cmp(&other.0));
    best.filter(|(score, _)| *score >= LEAST_SIMILARITY).map(|(_, key)| key)
}

/// A row of the table: key, the member of [`Settings`] that holds it, kind and description.
macro_rules! setting {
    ($key:literal, $($member:ident).+, real($units:literal, $low:expr, $high:expr), $text:literal) => {
        setting!(@row $key, $units, Allowed::Real($low, $high), $text,
            |settings| settings.$($member).+, |settings, value| settings.$($member).+ = value)
    };
    ($key:literal, $($member:ident).+, integer($low:expr, $high:expr), $text:literal) => {
        setting!(@row $key, "1", Allowed::Integer($low, $high), $text,
            |settings| settings.$($member).+ as f64,
            |settings, value| settings.$($member).+ = value as usize)
    };
    ($key:literal, $($member:ident).+, switch, $text:literal) => {
        setting!(@row $key, "", Allowed::Switch, $text,
            |settings| f64::from(settings.$($member).+),
            |settings, value| settings.$($member).+ = value != 0.0)
    };
    ($key:literal, $($member:ident).+, choice($($name:literal => $variant:expr),+), $text:literal) => {
        setting!(@row $key, "", Allowed::Choice(&[$($name),+]), $text,
            |settings| {
                let chosen = settings.$($member).+;
                [$($variant),+].iter().take_while(|&&variant| variant != chosen).count() as f64
            },
            |settings, value| settings.$($member).+ = [$($variant),+][value as usize])
    };
    (@row $key:expr, $units:expr, $allowed:expr, $text:expr, $read:expr, $write:expr) => {
        Setting {
            key: $key, units: $units, allowed: $allowed, description: $text, read: $read, write: $write,
        }
    };
}

#[rustfmt::skip]
pub static TABLE: &[Setting] = &[
    setting!("constants.gravity", constants.gravity, real("m s-2", 0.1, 1e4),
        "Acceleration of gravity, g"),
    setting!("constants.dry_gas_constant", constants.dry_gas_constant, real("J kg-1 K-1", 100.0, 5000.0),
        "Gas constant of dry air, R"),
    setting!("constants.vapour_gas_constant", constants.vapour_gas_constant, real("J kg-1 K-1", 100.0, 5000.0),
        "Gas constant of water vapour"),
    setting!("constants.dry_heat_capacity", constants.dry_heat_capacity, real("J kg-1 K-1", 100.0, 2e4),
        "Heat capacity of dry air at constant pressure, c_p"),
    setting!("constants.moist_enthalpy", constants.moist_enthalpy, switch,
        "Conserve an enthalpy in which water has its own heat capacities, and not that of dry air"),
    setting!("constants.vapour_heat_capacity", constants.vapour_heat_capacity, real("J kg-1 K-1", 100.0, 2e4),
        "Heat capacity of water vapour at constant pressure; with moist_enthalpy"),
    setting!("constants.liquid_heat_capacity", constants.liquid_heat_capacity, real("J kg-1 K-1", 100.0, 2e4),
        "Heat capacity of liquid water; with moist_enthalpy"),
    setting!("constants.ice_heat_capacity", constants.ice_heat_capacity, real("J kg-1 K-1", 100.0, 2e4),
        "Heat capacity of ice; with moist_enthalpy"),
    setting!("constants.vaporisation_heat", constants.vaporisation_heat, real("J kg-1", 1e6, 4e6),
        "Latent heat of vaporisation at the triple point, L_v"),
    setting!("constants.fusion_heat", constants.fusion_heat, real("J kg-1", 0.0, 1e6),
        "Latent heat of fusion at the triple point, L_f"),
    setting!("constants.von_karman", constants.von_karman, real("1", 0.2, 0.6),
        "Von Karman's constant, kappa"),

    setting!("drag.scheme", drag.scheme,
        choice("lott-miller" => Scheme::LottMiller, "ifs" => Scheme::Ifs, "gem" => Scheme::Gem,
            "kim-arakawa" => Scheme::KimArakawa, "wrf" => Scheme::Wrf, "kim" => Scheme::Kim, "e3sm" => Scheme::E3sm,
            "cam" => Scheme::Cam, "cam-sima" => Scheme::CamSima),
        "Scheme of waves and blocking; the preset of that name also sets its coefficients"),
    setting!("drag.waves", drag.waves, switch,
        "Gravity-wave drag"),
    setting!("drag.blocking", drag.blocking, switch,
        "Flow-blocking drag"),
    setting!("drag.form_drag", drag.form_drag, switch,
        "Turbulent orographic form drag"),
    setting!("drag.wave_coefficient", drag.wave_coefficient, real("1", 0.0, 100.0),
        "Wave coefficient: G of Lott and Miller, the efficiency of cam, otherwise a factor on the stress"),
    setting!("drag.blocking_coefficient", drag.blocking_coefficient, real("1", 0.0, 100.0),
        "Blocking coefficient: C_d of Lott and Miller, its least value in gem, otherwise a factor on it"),
    setting!("drag.form_coefficient", drag.form_coefficient, real("1", 0.0, 1000.0),
        "Form-drag factor, alpha"),
    setting!("drag.critical_height", drag.critical_height, real("1", 0.0, 10.0),
        "Non-dimensional mountain height above which flow is blocked, or with cam waves saturate, H_c"),
    setting!("drag.critical_richardson", drag.critical_richardson, real("1", 0.01, 10.0),
        "Richardson number at which waves break, Ri_c"),
    setting!("drag.aspect_ratio", drag.aspect_ratio, choice("corrected" => AspectRatio::Corrected, "old" => AspectRatio::Old),
        "Formula for the mountain's aspect ratio as the wind sees it"),
    setting!("drag.small_hill_stddev", drag.small_hill_stddev, real("m", 0.0, 1000.0),
        "Terrain deviation under which scheme lott-miller fades out, and scheme ifs stops"),
    setting!("drag.least_wind", drag.least_wind, real("m s-1", 1e-3, 10.0),
        "Floor on wind speed, V_0"),
    setting!("drag.least_stability", drag.least_stability, real("s-2", 1e-16, 1e-4),
        "Floor on the squared buoyancy frequency, epsilon"),
    setting!("drag.least_anisotropy", drag.least_anisotropy, real("1", 1e-12, 1.0),
        "Floor on the terrain's anisotropy"),
    setting!("drag.top_pressure", drag.top_pressure, real("Pa", 0.0, 1e4),
        "Pressure above which the remaining wave stress is spread up to the model top"),
    setting!("drag.viscous_pressure", drag.viscous_pressure, real("Pa", 0.0, 100.0),
        "Pressure above which viscosity has removed the waves of lott-miller and kim-arakawa"),
    setting!("drag.wave_wind_fraction", drag.wave_wind_fraction, real("1", 0.01, 1.0),
        "Most of a layer's wind that waves remove in a step; lott-miller, kim-arakawa, e3sm and cam"),
    setting!("drag.tendency_cap", drag.tendency_cap, real("m s-2", 0.0, 1e6),
        "Cap on the wave acceleration of e3sm and cam, and on each of its components aloft in ifs"),
    setting!("drag.wavenumber", drag.wavenumber, real("m-1", 1e-8, 1e-2),
        "Horizontal wavenumber of cam, k; with gem, its whole wave coefficient, K"),
    setting!("drag.wave_damping", drag.wave_damping, real("s-1", 0.0, 1.0),
        "Newtonian damping of the waves of cam, gamma; with cam-sima its floor"),
    setting!("drag.mixing_coefficient", drag.mixing_coefficient, real("1", 0.0, 10.0),
        "Inverse Prandtl number of breaking waves, in the call that mixes by them"),
    setting!("drag.form_decay_height", drag.form_decay_height, real("m", 1.0, 1e5),
        "Height scale over which form drag decays"),
    setting!("drag.form_ceiling", drag.form_ceiling, real("m", 0.0, 1e6),
        "Height above which there is no form drag"),
    setting!("drag.implicit_weight", drag.implicit_weight, real("1", 1.0, 4.0),
        "Weight of the new wind in the implicit solve, w; 1 is backward Euler"),
    setting!("drag.ifs.stress_cutoff", drag.ifs.stress_cutoff, real("Pa", 0.0, 1.0),
        "Wave stress under which the waves end"),
    setting!("drag.ifs.low_level", drag.ifs.levels.low, integer(0, Block::MOST_LEVELS),
        "Top of the band that low hills average over, counted from 1 at the model top; 0 is not set"),
    setting!("drag.ifs.top_level", drag.ifs.levels.top, integer(0, Block::MOST_LEVELS),
        "Lowest level above drag.top_pressure, counted likewise"),
    setting!("drag.ifs.uncapped_level", drag.ifs.levels.uncapped, integer(0, Block::MOST_LEVELS),
        "Highest level without the cap, counted likewise"),
    setting!("drag.gem.height_factor", drag.gem.height_factor, real("1", 0.0, 10.0),
        "Height of the peaks over the launch height, f"),
    setting!("drag.gem.stability_factor", drag.gem.stability_factor, switch,
        "Raise the blocking coefficient towards 6 as the Froude number falls"),
    setting!("drag.gem.direction_factor", drag.gem.direction_factor, switch,
        "Raise the blocking by up to a half for flow across the ridge"),
    setting!("drag.gem.ramp_wind", drag.gem.ramp_wind, real("m s-1", -100.0, 100.0),
        "Wind under which blocking fades out, U_0"),
    setting!("drag.gem.ramp_width", drag.gem.ramp_width, real("m s-1", 0.001, 100.0),
        "Width of that fade, U_w"),
    setting!("drag.gem.joint_step", drag.gem.joint_step, switch,
        "Solve for all drags together and heat exactly, as the other schemes do"),
    setting!("drag.gem.means_end_from_above", drag.gem.means_end_from_above, switch,
        "End each mean over height on the cubic of the next segment up, as GEM 5.3 does"),
    setting!("drag.gem.filter_width", drag.gem.filter_width, real("1", 0.0, 100.0),
        "Deviation of the horizontal filter's Gaussian, in grid lengths; 0 is no filter"),
    setting!("drag.kim_arakawa.anisotropic_waves", drag.kim_arakawa.anisotropic_waves, switch,
        "Multiply the inverse Froude number by the aspect ratio"),
    setting!("drag.kim_arakawa.anisotropic_blocking", drag.kim_arakawa.anisotropic_blocking, switch,
        "Take C_d from the aspect ratio; otherwise it is 1"),
    setting!("drag.kim_arakawa.blocking_height", drag.kim_arakawa.blocking_height,
        choice("scheme" => BlockingHeight::Scheme, "highest-peak" => BlockingHeight::HighestPeak,
            "froude" => BlockingHeight::Froude),
        "Dividing streamline under the scheme's own summit or under sso_max, or (U/N)(F - H_c)"),
    setting!("drag.kim_arakawa.grid_factor", drag.kim_arakawa.grid_factor, real("1", 0.1, 100.0),
        "Effective grid length, lambda, over the size of the cell"),
    setting!("drag.kim_arakawa.least_length", drag.kim_arakawa.least_length, real("m", 0.0, 1e7),
        "Floor on lambda"),
    setting!("drag.kim_arakawa.stress_constant", drag.kim_arakawa.stress_constant, real("1", 0.01, 100.0),
        "Constant that sets where the launched stress levels off, C_G"),
    setting!("drag.kim_arakawa.non_hydrostatic", drag.kim_arakawa.non_hydrostatic, switch,
        "Multiply the launched stress by the factor of Xu et al. (2024)"),
    setting!("drag.kim_arakawa.scorer", drag.kim_arakawa.scorer, switch,
        "Low-level breaking by the Scorer parameter; e3sm only"),
    setting!("drag.kim_arakawa.eight_directions", drag.kim_arakawa.eight_directions, switch,
        "Read all-direction statistics at the nearest multiple of 45 degrees; e3sm only"),
    setting!("drag.kim_arakawa.estimate_peak", drag.kim_arakawa.estimate_peak, switch,
        "Without sso_max, estimate it from the deviation and the convexity; kim-arakawa only"),
    setting!("drag.cam_sima.efficiency_first", drag.cam_sima.efficiency_first, switch,
        "Apply the efficiency before the limiters, not after them; CAM's gw_apply_tndmax"),
    setting!("drag.cam_sima.closed_top", drag.cam_sima.closed_top, switch,
        "Let no stress leave through the model top; CAM's tau_0_ubc"),

    setting!("surface.scheme", surface.scheme,
        choice("continuous" => surface::Scheme::Continuous, "gem" => surface::Scheme::Gem),
        "Without or with GEM's clips and inconsistencies"),
    setting!("surface.stable", surface.stable,
        choice("beljaars91" => Stable::Beljaars91, "delage97" => Stable::Delage97, "lock07" => Stable::Lock07,
            "lock07-paper" => Stable::Lock07Paper),
        "Stability functions of stable air"),
    setting!("surface.unstable", surface.unstable,
        choice("delage92" => Unstable::Delage92, "dyer74" => Unstable::Dyer74),
        "Stability functions of unstable air"),
    setting!("surface.neutral_prandtl", surface.neutral_prandtl, real("1", 0.5, 2.0),
        "Neutral Prandtl number, beta"),
    setting!("surface.least_obukhov_length", surface.least_obukhov_length, real("m", 0.0, 1000.0),
        "Obukhov length over land that a raised wind upholds, L_min; 0 is none"),
    setting!("surface.least_wind", surface.least_wind, real("m s-1", 1e-4, 10.0),
        "Floor on wind speed"),
    setting!("surface.old_minimum_wind", surface.old_minimum_wind, switch,
        "Raise the wind over land to 2.5 m/s times min(1, z/40 m), where there is no L_min"),
    setting!("surface.neutral_band", surface.neutral_band, real("1", 0.0, 1.0),
        "Bulk Richardson number under which a surface smoother than 1 cm is neutral"),
    setting!("surface.common_origin", surface.common_origin, switch,
        "Add the larger roughness length to both heights, not each its own"),
    setting!("surface.inversion_limit", surface.inversion_limit, switch,
        "Limit the inversion above the screen over land to 0.2 K/m"),
    setting!("surface.roughness_rule", surface.roughness_rule,
        choice("given" => RoughnessRule::Given, "sea-ice" => RoughnessRule::SeaIce, "land" => RoughnessRule::Land,
            "water" => RoughnessRule::Water, "glacier" => RoughnessRule::Glacier, "deacu12" => RoughnessRule::Deacu12,
            "fairall03" => RoughnessRule::Fairall03, "brutsaert82" => RoughnessRule::Brutsaert82,
            "kanda07" => RoughnessRule::Kanda07, "zilitinkevich95" => RoughnessRule::Zilitinkevich95,
            "mascart95" => RoughnessRule::Mascart95),
        "Rule that gives the land's roughness from z0m and the friction velocity"),
    setting!("surface.screen_height", surface.screen_height, real("m", 0.1, 25.0),
        "Height of t_2m, q_2m, u_2m and v_2m"),
    setting!("surface.anemometer_height", surface.anemometer_height, real("m", 0.1, 25.0),
        "Height of u_10m and v_10m"),
    setting!("surface.water.momentum_roughness", surface.water.momentum_roughness,
        choice("edson13" => WaterMomentum::Edson13, "charnock" => WaterMomentum::Charnock,
            "beljaars" => WaterMomentum::Beljaars, "wrf" => WaterMomentum::Wrf),
        "Roughness of open water for momentum"),
    setting!("surface.water.scalar_roughness", surface.water.scalar_roughness,
        choice("fairall03" => WaterScalar::Fairall03, "momentum" => WaterScalar::Momentum,
            "deacu12" => WaterScalar::Deacu12, "ecmwf" => WaterScalar::Ecmwf, "wrf1" => WaterScalar::Wrf1,
            "wrf2" => WaterScalar::Wrf2, "wrf2-gem" => WaterScalar::Wrf2Gem),
        "Roughness of open water for heat and moisture"),
    setting!("surface.water.ramp_start", surface.water.ramp_start, real("rad", 0.0, 1.571),
        "Latitude up to which that roughness is 4e-5 m"),
    setting!("surface.water.ramp_end", surface.water.ramp_end, real("rad", 0.0, 1.571),
        "Latitude from which it follows its rule; there is no ramp unless this exceeds ramp_start"),
    setting!("surface.water.least_obukhov_length", surface.water.least_obukhov_length, real("m", 0.0, 1000.0),
        "L_min over open water; 0 is none"),
    setting!("surface.water.gust_factor", surface.water.gust_factor, real("1", 0.0, 5.0),
        "Gusts over open water, over the convective velocity; scheme continuous only"),
    setting!("surface.water.gust_depth", surface.water.gust_depth, real("m", 10.0, 5000.0),
        "Depth of the convection that makes those gusts, z_i"),
    setting!("surface.water.least_wind", surface.water.least_wind, real("m s-1", 0.0, 10.0),
        "Floor on the effective wind over open water; scheme continuous only"),
    setting!("surface.water.salt_factor", surface.water.salt_factor, real("1", 0.5, 1.0),
        "Factor on the saturation humidity of water that is not a lake"),
    setting!("surface.water.cool_skin", surface.water.cool_skin,
        choice("all" => Waters::All, "ocean" => Waters::Ocean, "lakes" => Waters::Lakes, "none" => Waters::None),
        "Waters that have a cool skin, if the call has radiation and state"),
    setting!("surface.water.warm_layer", surface.water.warm_layer,
        choice("all" => Waters::All, "ocean" => Waters::Ocean, "lakes" => Waters::Lakes, "none" => Waters::None),
        "Waters that have a warm layer, if the call has radiation and state"),
    setting!("surface.water.skin_thickness", surface.water.skin_thickness,
        choice("artale02" => SkinThickness::Artale02, "fairall96" => SkinThickness::Fairall96),
        "Thickness of the cool skin"),

    setting!("turbulence.scheme", turbulence.scheme,
        choice("conservative" => turbulence::Scheme::Conservative, "gem" => turbulence::Scheme::Gem),
        "Diffuse static energy, or potential temperature with GEM's clips and level snapping"),
    setting!("turbulence.length", turbulence.length,
        choice("blackadar" => Length::Blackadar, "bougeault-lacarrere" => Length::BougeaultLacarrere,
            "turboujo" => Length::Turboujo, "lenderink-holtslag" => Length::LenderinkHoltslag),
        "Mixing length"),
    setting!("turbulence.asymptote", turbulence.asymptote,
        choice("sharp" => Asymptote::Sharp, "blackadar62" => Asymptote::Blackadar62, "lock07" => Asymptote::Lock07),
        "How Blackadar's length approaches its limit"),
    setting!("turbulence.asymptotic_length", turbulence.asymptotic_length, real("m", 1.0, 5000.0),
        "Limit of Blackadar's length in neutral air"),
    setting!("turbulence.parcel_blend_height", turbulence.parcel_blend_height, real("m", 0.0, 1e4),
        "Height from which Bougeault and Lacarrere's length has replaced Blackadar's"),
    setting!("turbulence.stable_length_coefficient", turbulence.stable_length_coefficient, real("1", 0.01, 1.0),
        "Lenderink and Holtslag's length in stable air, over sqrt(E)/N, c_h"),
    setting!("turbulence.relaxation_time", turbulence.relaxation_time, real("s", 0.0, 1e6),
        "Time in which the mixing length follows its formula, tau; 0 is at once"),
    setting!("turbulence.dissipation_length_cap", turbulence.dissipation_length_cap, real("m", 0.0, 1e4),
        "Cap on the dissipation length; 0 is none"),
    setting!("turbulence.laminar_dissipation", turbulence.laminar_dissipation, switch,
        "With turboujo, laminar flow dissipates over its mixing length"),
    setting!("turbulence.fade_top", turbulence.fade_top, real("Pa", 0.0, 1e5),
        "Pressure above which there is only Blackadar's length, and no cloud"),
    setting!("turbulence.fade_depth", turbulence.fade_depth, real("Pa", 1.0, 1e5),
        "Depth under it over which the other lengths and the cloud fade in"),
    setting!("turbulence.stable", turbulence.stable,
        choice("beljaars91" => Stable::Beljaars91, "delage97" => Stable::Delage97, "lock07" => Stable::Lock07,
            "lock07-paper" => Stable::Lock07Paper),
        "Stability functions of stable air"),
    setting!("turbulence.unstable", turbulence.unstable,
        choice("delage92" => Unstable::Delage92, "dyer74" => Unstable::Dyer74),
        "Stability functions of unstable air"),
    setting!("turbulence.blend_bottom", turbulence.blend_bottom, real("m", 0.0, 1e4),
        "Height under which the functions are the surface layer's"),
    setting!("turbulence.blend_top", turbulence.blend_top, real("m", 0.0, 1e4),
        "Height from which they are these; 0 is no blending"),
    setting!("turbulence.turbulent_richardson", turbulence.turbulent_richardson, real("1", 0.0, 1.0),
        "Flux Richardson number under which laminar flow turns turbulent, R_1"),
    setting!("turbulence.laminar_richardson", turbulence.laminar_richardson, real("1", 1.0, 100.0),
        "Flux Richardson number over which turbulent flow turns laminar, R_2"),
    setting!("turbulence.turbulent_depth", turbulence.turbulent_depth, real("Pa", 0.0, 1e5),
        "Depth over the ground that is always turbulent"),
    setting!("turbulence.least_tke", turbulence.least_tke, real("m2 s-2", 1e-12, 1.0),
        "Floor on the turbulent kinetic energy"),
    setting!("turbulence.zero_surface_tke", turbulence.zero_surface_tke, switch,
        "Hold the energy at the ground at zero, not at its similarity value"),
    setting!("turbulence.tke_diffusion", turbulence.tke_diffusion, real("1", 0.0, 100.0),
        "Diffusivity of the energy over that of momentum"),
    setting!("turbulence.tke_implicit_weight", turbulence.tke_implicit_weight, real("1", 1.0, 4.0),
        "Weight of the new energy in its diffusion; 1 is backward Euler"),
    setting!("turbulence.tke_damping", turbulence.tke_damping, real("1", 0.0, 0.9),
        "Share of the energy's growth that a step much longer than an eddy's life withholds"),
    setting!("turbulence.implicit_weight", turbulence.implicit_weight, real("1", 1.0, 4.0),
        "Weight of the new wind and scalars in their solves, the coupled one included"),
    setting!("turbulence.implicit_surface_flux", turbulence.implicit_surface_flux, switch,
        "Let the fluxes of heat and moisture answer to the air within the step"),
    setting!("turbulence.positive_tracers", turbulence.positive_tracers, switch,
        "Let a surface flux take no more of a tracer than there is; scheme conservative only"),
    setting!("turbulence.heating", turbulence.heating,
        choice("exact" => Heating::Exact, "none" => Heating::None, "tendencies" => Heating::Tendencies,
            "diffusivities" => Heating::Diffusivities),
        "Heating by turbulent dissipation"),
    setting!("turbulence.cloud", turbulence.cloud,
        choice("boundary-layer" => CloudExtent::BoundaryLayer, "lower-troposphere" => CloudExtent::LowerTroposphere,
            "none" => CloudExtent::None),
        "Where there can be subgrid cloud"),
    setting!("turbulence.flux_enhancement", turbulence.flux_enhancement, switch,
        "Give sparse clouds more than their share of the buoyancy flux"),
    setting!("turbulence.flux_factor_time", turbulence.flux_factor_time, real("s", 0.0, 1e5),
        "Time in which the flux factor follows the cloud; 0 is at once"),
    setting!("turbulence.flux_reduction", turbulence.flux_reduction, real("1", 0.0, 1.0),
        "Factor on the flux factor over water, f_r"),
    setting!("turbulence.flux_reduction_over_land", turbulence.flux_reduction_over_land, switch,
        "Apply that factor over land too"),
    setting!("turbulence.cumulus", turbulence.cumulus, switch,
        "Non-local transport by shallow cumulus"),

    setting!("terrain.recipe", terrain.recipe,
        choice("ifs" => Recipe::Ifs, "gem" => Recipe::Gem, "four-directions" => Recipe::FourDirections,
            "all-directions" => Recipe::AllDirections),
        "Which statistics are taken from an elevation model"),
    setting!("terrain.sea", terrain.sea,
        choice("at-or-below-zero" => Sea::AtOrBelowZero, "zero" => Sea::Zero, "none" => Sea::None),
        "The heights that are sea where there is no land mask"),
    setting!("terrain.no_data", terrain.no_data_is_sea, choice("hole" => false, "sea" => true),
        "What a pixel without data is; a hole has no weight"),
    setting!("terrain.empty_cells", terrain.empty_cells_are_sea, choice("error" => false, "sea" => true),
        "What a cell without any data is"),
    setting!("terrain.envelope_factor", terrain.envelope_factor, real("1", 0.0, 10.0),
        "Deviations by which the envelope lies over the mean, c"),
    setting!("terrain.band_cells", terrain.band_cells, real("1", 0.0, 64.0),
        "ifs: width in cells of the smoother whose result is removed, n; 0 removes nothing"),
    setting!("terrain.band_spacing", terrain.band_spacing, real("m", 10.0, 1e5),
        "ifs: the widest spacing at which the smoothed heights are kept"),
    setting!("terrain.band_samples", terrain.band_samples, real("1", 0.0, 100.0),
        "ifs: the fewest smoothed heights along a cell, for which their spacing is halved; 0 never halves it"),
    setting!("terrain.small_scale", terrain.small_scale, real("m", 100.0, 1e5),
        "ifs, gem: the scale under which terrain makes form drag and no waves"),
    setting!("terrain.spectral_exponent", terrain.spectral_exponent, real("1", 1.1, 2.9),
        "gem: how fast the spectrum of heights falls, beta"),
    setting!("terrain.vegetation_roughness", terrain.vegetation_roughness, real("m", 1e-6, 100.0),
        "gem: roughness length of the vegetation, where z0m_vegetation is not given"),
    setting!("terrain.detrend", terrain.detrend, switch,
        "Directions: first remove the surface through the means of nine boxes"),
    setting!("terrain.ufs_rules", terrain.ufs_rules, switch,
        "Directions: UFS's square box, equal weights, detrending and index rules"),
    setting!("terrain.earth_centred", terrain.earth_centred, switch,
        "All directions: E3SM's asymmetry, which depends on where the cell is"),
    setting!("terrain.filter", terrain.filter, choice("sharp" => Filter::Sharp, "nine-point" => Filter::NinePoint),
        "The filter of the resolved orography"),
    setting!("terrain.filter_wavelength", terrain.filter_wavelength, real("1", 2.0, 100.0),
        "Grid lengths of the wave that the sharp filter halves, r"),
    setting!("terrain.filter_sharpness", terrain.filter_sharpness, integer(2, 1000),
        "Its half width in points, p"),
    setting!("terrain.filter_clips", terrain.filter_clips, switch,
        "Keep its result within the range of each point's neighbours"),
    setting!("terrain.filter_wraps", terrain.filter_wraps, switch,
        "The grid goes round the globe along x"),

    setting!("run.threads", run.threads, integer(1, 1024),
        "Threads per call; more than 1 starts a private pool"),
    setting!("run.check_values", run.check_values, switch,
        "Check the range and order of input values; shapes are always checked"),
    setting!("run.serve_good_columns", run.serve_good_columns, switch,
        "Let a bad value cost only its own column, and not the whole call"),
    setting!("run.instruction_set", run.instruction_set,
        choice("auto" => InstructionSet::Auto, "baseline" => InstructionSet::Baseline,
            "avx2" => InstructionSet::Avx2, "avx512" => InstructionSet::Avx512),
        "Vector instructions; all give the same bits"),
];
