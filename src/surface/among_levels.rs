//! Screen values of a column whose lowest level lies under the instruments. The levels on both sides of an
//! instrument then know more than similarity does.

use super::parameters::Parameters;
use super::tile::Results;
use crate::column::air::Air;
use crate::column::constants::Constants;
use crate::simd::{Lane, Vector, outlined};

/// Two `profiles` at a `height` (m), linear in ln z between the levels at `z` (m), and level beyond them.
#[inline(always)]
fn interpolate_in_logarithm<V: Vector>(
    z: &[Lane<V>],
    profiles: [&[Lane<V>]; 2],
    height: f64,
) -> [Lane<V>; 2] {
    let lowest = z.len() - 1;
    let mut values = [profiles[0][lowest], profiles[1][lowest]];
    for k in (1..=lowest).rev() {
        let is_under = z[k].lt(height);
        if !is_under.any() {
            break;
        }
        let share = ((height / z[k]).ln() / (z[k - 1] / z[k]).ln().nonzero()).min(1.0);
        for (value, profile) in values.iter_mut().zip(profiles) {
            *value = is_under.select(profile[k].towards(profile[k - 1], share), *value);
        }
    }
    values
}

impl<V: Vector> Results<V> {
    /// Takes each screen value that lies over the lowest level of the `air` from the levels round it.
    #[inline(always)]
    pub(super) fn read_screen_from_levels(
        &mut self,
        air: &Air<&[Lane<V>]>,
        parameters: &Parameters,
        constants: &Constants,
    ) {
        let z_scalar = if air.z_scalar.is_empty() { air.z_full } else { air.z_scalar };
        let (screen, anemometer) = (parameters.screen_height, parameters.anemometer_height);
        let (lowest_wind, lowest_scalar) = (air.z_full[air.u.len() - 1], z_scalar[air.u.len() - 1]);
        if !lowest_scalar.lt(screen.max(anemometer)).any() {
            return;
        }
        outlined!(lowest_wind, {
            let Self { fluxes, details, .. } = self;
            let [t, q] = interpolate_in_logarithm(z_scalar, [air.t, air.q], screen);
            let [u_low, v_low] = interpolate_in_logarithm(air.z_full, [air.u, air.v], screen);
            let [u, v] = interpolate_in_logarithm(air.z_full, [air.u, air.v], anemometer);
            let (scalars, low_wind, wind) =
                (lowest_scalar.lt(screen), lowest_wind.lt(screen), lowest_wind.lt(anemometer));
            for (output, value, is_above) in [
                (&mut fluxes.t_2m, t, scalars),
                (&mut fluxes.q_2m, q, scalars),
                (&mut details.t_2m_land, t, scalars),
                (&mut details.q_2m_land, q, scalars),
                (&mut fluxes.u_2m, u_low, low_wind),
                (&mut fluxes.v_2m, v_low, low_wind),
                (&mut fluxes.u_10m, u, wind),
                (&mut fluxes.v_10m, v, wind),
                (&mut details.u_10m_land, u, wind),
                (&mut details.v_10m_land, v, wind),
            ] {
                *output = is_above.select(value, *output);
            }
            self.limit_screen_humidity(air.surface_pressure(), constants);
        });
    }
}
