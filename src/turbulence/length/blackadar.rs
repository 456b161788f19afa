//! The length of Blackadar (1962), and its variant by Lock (2007).

use std::f64::consts::SQRT_2;

use super::Scales;
use crate::column::profile::level_or;
use crate::simd::{Lane, Vector};
use crate::turbulence::TurbulenceColumns;
use crate::turbulence::parameters::{Asymptote, Length};
use crate::turbulence::stability::Functions;

/// The most length in unstable air (m).
const LONGEST: f64 = 5000.0;

/// The largest eddy that a grid leaves unresolved, in grid lengths.
const GRID_SHARE: f64 = 0.23;

/// Writes λ_B (m). Where it stands alone, Lock's variant also lowers the inverse Prandtl number: terrain
/// lengthens the eddies that carry momentum, but not those that carry heat.
#[inline(always)]
pub fn lengths<V: Vector>(
    scales: &Scales<V>,
    functions: &mut Functions<V>,
    length: &mut [Lane<V>],
) {
    let TurbulenceColumns { ground, parameters, constants, .. } = *scales.columns;
    let mut limit = scales.height.constant(parameters.asymptotic_length);
    let (mut stable_limit, thermal_limit) = (limit, (0.3 * scales.height).max(40.0).min(limit));
    if parameters.asymptote == Asymptote::Lock07 {
        let mountains = SQRT_2 * level_or(ground.launch_height, 0, scales.columns.zero());
        stable_limit = thermal_limit.max(mountains).min(limit);
    }
    let terrain_limit = stable_limit;
    if let (Length::Blackadar, Some(&dx)) = (parameters.length, ground.dx.first()) {
        let resolved = GRID_SHARE * (dx * level_or(ground.dy, 0, dx)).sqrt();
        (limit, stable_limit) = (limit.min(resolved), stable_limit.min(resolved));
    }

    for k in 0..length.len() {
        let (wall, stable) = (
            constants.von_karman * (scales.frame.z_base[k] + ground.z0m[0]),
            scales.richardson[k].ge(0.0),
        );
        let limit = stable.select(stable_limit, limit);
        let neutral = if parameters.asymptote == Asymptote::Sharp {
            wall.min(limit)
        } else {
            wall * limit / (wall + limit)
        };
        length[k] = scales
            .with_cumulus((neutral / functions.momentum[k]).min(stable.select(1e30, LONGEST)), k);
        if parameters.asymptote == Asymptote::Lock07 {
            let correction =
                thermal_limit * (terrain_limit + wall) / (terrain_limit * (thermal_limit + wall));
            functions.inv_prandtl[k] *= (stable & scales.is_local(k)).select(correction, 1.0);
        }
    }
}
