//! The rules that relate the surface layer's inputs.

use super::SurfaceColumns;
use super::fields::{LowestLevel, Water};
use super::parameters::RoughnessRule;
use crate::column::ground::{Ground, Prescribed};
use crate::column::variable::{Checked, Fault, Variable};
use crate::simd::{Lane, Mask, Vector};

/// The inputs that belong to land or to water alone. Hosts mask them where that tile is absent, so with
/// a `land_fraction` their ranges are checked here and only there.
pub const MASKED: [&Variable; 9] = {
    let (land, water) = (Ground::VARIABLES, Water::VARIABLES);
    [
        land.t_surface,
        land.q_surface,
        land.z0m,
        land.z0h,
        land.z0m_vegetation,
        land.least_obukhov_length,
        water.t_water,
        water.lake_fraction,
        water.water_albedo,
    ]
};

impl<V: Vector> SurfaceColumns<'_, V> {
    /// Checks the inputs. A flux without a solution is refused unless the call `reports_unsolved`.
    #[inline(always)]
    pub fn check(&self, reports_unsolved: bool) -> Checked {
        self.check_masked()?;
        self.check_relations()?;
        if reports_unsolved { Ok(()) } else { self.check_solvable() }
    }

    #[inline(always)]
    fn check_relations(&self) -> Checked {
        self.prescribed.check()?;
        let (air, names) = (&self.air, LowestLevel::VARIABLES);
        for (variable, pressure) in [(names.p_full, air.p_full), (names.p_scalar, air.p_scalar)] {
            if let Some(&pressure) = pressure.first()
                && !(pressure.le(air.p_surface[0]) & pressure.ge(0.02 * air.p_surface[0])).all()
            {
                let rule = "a pressure a little under p_surface (is it the lowest level's, in Pa?)";
                return Err(variable.fault(0, rule));
            }
        }

        let (land, ground, names) = (self.land_fraction().gt(0.0), &self.ground, Ground::VARIABLES);
        if !land.any() {
            return Ok(());
        }
        let given = self.prescribed.map(|flux| !flux.is_empty());
        if ground.t_surface.is_empty() && !given.has_heat() {
            return Err(names.t_surface.fault(0, "a temperature where there is land"));
        }
        if ground.q_surface.is_empty() && !given.has_moisture() {
            return Err(names.q_surface.fault(0, "a humidity where there is land"));
        }
        let reads_z0h = self.parameters.roughness_rule == RoughnessRule::Given;
        for (variable, length, read) in
            [(names.z0m, ground.z0m, true), (names.z0h, ground.z0h, reads_z0h)]
        {
            if read && (length.is_empty() || (land & length[0].le(0.0)).any()) {
                return Err(variable.fault(0, "a roughness length above 0 m where there is land"));
            }
        }
        Ok(())
    }

    /// Refuses a prescribed flux that the wind cannot carry.
    #[inline(always)]
    fn check_solvable(&self) -> Checked {
        let (given, names) = (self.prescribed.map(|flux| !flux.is_empty()), Prescribed::VARIABLES);
        let fluxes = [
            (given.prescribed_sensible_heat, names.prescribed_sensible_heat),
            (given.prescribed_flux_theta, names.prescribed_flux_theta),
            (given.prescribed_latent_heat, names.prescribed_latent_heat),
            (given.prescribed_flux_q, names.prescribed_flux_q),
        ];
        match fluxes.into_iter().find(|&(present, _)| present) {
            Some((_, variable)) if self.exchange().0.details.unsolved.gt(0.0).any() => {
                let rule = "a flux that this wind can carry (or ask for the output unsolved)";
                Err(variable.fault(0, rule))
            }
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn check_masked(&self) -> Checked {
        let (ground, water) = (&self.ground, &self.water);
        if ground.land_fraction.is_empty() {
            return Ok(());
        }
        let (land, sea) = (self.land_fraction().gt(0.0), self.land_fraction().lt(1.0));
        let read: [(&[Lane<V>], Mask<V>); 9] = [
            (ground.t_surface, if water.t_water.is_empty() { land | sea } else { land }),
            (ground.q_surface, land),
            (ground.z0m, land),
            (ground.z0h, land),
            (ground.z0m_vegetation, land),
            (ground.least_obukhov_length, land),
            (water.t_water, sea),
            (water.lake_fraction, sea),
            (water.water_albedo, sea),
        ];
        for (variable, (values, present)) in MASKED.into_iter().zip(read) {
            if let Some(value) = values.first()
                && (present
                    & !(value.ge(*variable.range.start()) & value.le(*variable.range.end())))
                .any()
            {
                return Err(Fault { variable, row: 0, expected: None });
            }
        }
        Ok(())
    }
}
