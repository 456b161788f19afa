//! Which inputs each drag scheme reads.

use super::DragInputs;
use crate::column::air::Air;
use crate::column::ground::Ground;
use crate::column::variable::{Need, needed};
use crate::drag::fields::{Coupling, DragMultipliers, HostInputs, Terrain};
use crate::drag::kim_arakawa::parameters::BlockingHeight;
use crate::drag::parameters::{Parameters, Scheme, Wanted};

/// For the `wanted` drags and a caller that has what is marked in `given`; `steps` says whether the
/// call solves for the wind.
pub fn needs(
    parameters: &Parameters,
    wanted: Wanted,
    steps: bool,
    given: &DragInputs<bool>,
) -> DragInputs<Need> {
    let mut needs = match wanted.waves_and_blocking {
        true => waves_and_blocking(parameters, given),
        false => DragInputs::default(),
    };
    let air = &mut needs.air;
    (air.u, air.v) = (Need::Required, Need::Required);
    if wanted.waves_and_blocking || steps {
        let is_staggered = given.air.p_scalar;
        air.p_scalar = Need::Optional;
        air.p_half = Need::required_if(!(is_staggered && given.air.p_surface));
        air.p_surface = Need::Optional.when(is_staggered && !given.air.p_half);
        air.p_full = air.p_full.or(Need::Required.when(is_staggered));
    }
    if wanted.form_drag {
        (air.z_full, needs.terrain.sso_stddev_filtered) = (Need::Required, Need::Required);
        needs.ground.z0m = Need::Required.when(parameters.scheme == Scheme::Gem);
    }
    needs.multipliers = needed!(
        DragMultipliers,
        Need::Optional,
        [
            wave_multiplier,
            block_multiplier,
            form_multiplier,
            critical_height_multiplier,
            stddev_multiplier
        ]
    );
    needs.coupling = Coupling {
        pbl_height: needs.coupling.pbl_height,
        ..needed!(
            Coupling,
            Need::Optional.when(steps),
            [exchange, prior_dudt, prior_dvdt, u_surface, v_surface]
        )
    };
    needs
}

fn waves_and_blocking(parameters: &Parameters, given: &DragInputs<bool>) -> DragInputs<Need> {
    use Need::{Optional, Required, Unused};
    let scheme = parameters.scheme;
    let mut needs = DragInputs {
        air: Air { p_full: Required, z_full: Required, t: Required, ..Air::default() },
        terrain: Terrain { sso_stddev: Required, grid_angle: Optional, ..Terrain::default() },
        ..DragInputs::default()
    };
    let DragInputs { air, terrain, ground, coupling, host, .. } = &mut needs;
    match scheme {
        Scheme::LottMiller | Scheme::Ifs => {
            let continuous = Optional.when(scheme == Scheme::LottMiller);
            (air.z_half, ground.dx, ground.dy) = (continuous, continuous, continuous);
            ellipse(terrain, has_covariances(given) && !given.terrain.sso_slope);
        }
        Scheme::Gem => {
            (air.z_full, air.q) = (Unused, Required);
            terrain.sso_stddev = Required.when(!given.ground.launch_height);
            *ground = Ground { launch_height: Optional, land_fraction: Optional, ..*ground };
            if parameters.blocking {
                ellipse(terrain, has_covariances(given));
            }
        }
        Scheme::KimArakawa => {
            (air.z_half, air.q, ground.dy) = (Optional, Optional, Optional);
            ridges(parameters, given, terrain, ground);
        }
        Scheme::Wrf | Scheme::Kim => {
            (air.q, terrain.orography) = (Required, Optional.when(scheme == Scheme::Kim));
            host.exner_full = Optional;
            ridges(parameters, given, terrain, ground);
        }
        Scheme::E3sm => {
            let z_full = Required.when(!given.air.z_half);
            *air = Air { z_full, z_half: Optional, q: Required, p_nominal: Optional, ..*air };
            (ground.dy, coupling.pbl_height) = (Optional, Required);
            ridges(parameters, given, terrain, ground);
        }
        Scheme::Cam => terrain.grid_angle = Unused,
        Scheme::CamSima => {
            terrain.grid_angle = Unused;
            *host = HostInputs {
                p_nominal_half: Optional,
                molecular_diffusivity: Optional,
                launch_multiplier: Optional,
                ..*host
            };
        }
    }
    needs
}

fn has_covariances(given: &DragInputs<bool>) -> bool {
    given.terrain.sso_gxx || given.terrain.sso_gyy || given.terrain.sso_gxy
}

/// The elliptical mountain, in one of its two forms.
fn ellipse(terrain: &mut Terrain<Need>, as_covariances: bool) {
    let [one, other] = [as_covariances, !as_covariances].map(|form| Need::Required.when(form));
    (terrain.sso_gxx, terrain.sso_gyy, terrain.sso_gxy) = (one, one, one);
    (terrain.sso_slope, terrain.sso_anisotropy, terrain.sso_angle) = (other, other, other);
}

/// The statistics of Kim and Arakawa's family: for all directions if the scheme takes those and the
/// caller has any of them, and otherwise for four axes.
fn ridges(
    parameters: &Parameters,
    given: &DragInputs<bool>,
    terrain: &mut Terrain<Need>,
    ground: &mut Ground<Need>,
) {
    let (scheme, has) = (parameters.scheme, &given.terrain);
    let all_axes = matches!(scheme, Scheme::KimArakawa | Scheme::E3sm)
        && (has.sso_length_all || has.sso_asymmetry_x || has.sso_asymmetry_y);
    let [all, four] = [all_axes, !all_axes].map(|form| Need::Required.when(form));
    (terrain.sso_asymmetry_x, terrain.sso_asymmetry_y, terrain.sso_length_all) = (all, all, all);
    (terrain.sso_asymmetry, terrain.sso_length) = (four, four);
    terrain.sso_convexity = Need::Required.when(scheme != Scheme::E3sm);
    let climbs_peak = match parameters.kim_arakawa.blocking_height {
        BlockingHeight::Scheme => scheme == Scheme::KimArakawa && parameters.blocking,
        BlockingHeight::HighestPeak => true,
        BlockingHeight::Froude => false,
    };
    let estimates = scheme == Scheme::KimArakawa && parameters.kim_arakawa.estimate_peak;
    terrain.sso_max = Need::required_if(!estimates).when(climbs_peak || scheme == Scheme::Kim);
    ground.dx = Need::Required;
}
