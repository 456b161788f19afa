//! The heat that the wind's lost kinetic energy becomes.

use super::parameters::Heating;
use super::{Mixing, TurbulenceColumns};
use crate::column::profile::{Work, level_or};
use crate::column::tendencies::Tendencies;
use crate::simd::{Lane, Vector, outlined};

/// One component of the wind over a step.
struct Component<'a, V: Vector> {
    wind: &'a [Lane<V>],
    prior: &'a [Lane<V>],
    /// The whole tendency (m s⁻²), and the upward flux (Pa) that makes its turbulent part.
    tendency: &'a [Lane<V>],
    flux: &'a [Lane<V>],
}

impl<V: Vector> Component<'_, V> {
    /// The wind (m s⁻¹) after `times` (s) of the prior tendency and of this call's.
    #[inline(always)]
    fn after(&self, k: usize, times: [f64; 2]) -> Lane<V> {
        let prior = level_or(self.prior, k, self.wind[k].constant(0.0));
        self.wind[k] + (times[0] * prior + times[1] * self.tendency[k])
    }
}

/// Writes `heating` (W kg⁻¹) on scalar levels. What other drags in the same solve remove is always
/// returned exactly; the setting governs the turbulent part. `k_m` is in m² s⁻¹.
#[inline(always)]
pub fn heat<V: Vector>(
    mixing: &Mixing<V>,
    fluxes: [&[Lane<V>]; 2],
    k_m: &[Lane<V>],
    out: &mut Tendencies<&mut [Lane<V>]>,
    mut work: Work<V>,
) {
    outlined!(mixing.height, {
        let (columns, cells) = (mixing.columns, &mixing.frame.cells);
        let TurbulenceColumns { air, forcing, parameters, constants, dt, .. } = *columns;
        let (zero, step, lowest) = (columns.zero(), columns.implicit_step(), air.u.len() - 1);
        let components = [
            Component {
                wind: air.u,
                prior: forcing.prior_dudt,
                tendency: out.dudt,
                flux: fluxes[0],
            },
            Component {
                wind: air.v,
                prior: forcing.prior_dvdt,
                tendency: out.dvdt,
                flux: fluxes[1],
            },
        ];

        // A layer's loss of kinetic energy is negative where diffusion speeds it up. Adding the work
        // that the fluxes do on the mean wind at its interfaces leaves their dissipation, which is not.
        let (local, mut work_above) = (work.layers(), zero);
        for k in 0..=lowest {
            let per_mass = constants.gravity / (cells.wind_edges[k + 1] - cells.wind_edges[k]);
            let (mut lost, mut turbulent, mut squares, mut work_below) = (zero, zero, zero, zero);
            for component in &components {
                let (halfway, mixed) = (
                    component.after(k, [dt, 0.5 * dt]),
                    (component.flux[k + 1] - component.flux[k]) * per_mass,
                );
                lost -= halfway * component.tendency[k];
                turbulent -= halfway * mixed;
                squares += mixed.squared();
                if k < lowest {
                    work_below += 0.5
                        * component.flux[k + 1]
                        * (component.after(k, [step; 2]) + component.after(k + 1, [step; 2]));
                }
            }
            out.heating[k] = lost
                + if parameters.heating == Heating::Exact {
                    (work_below - work_above) * per_mass
                } else {
                    -turbulent
                };
            local[k] = if parameters.heating == Heating::Tendencies {
                turbulent
            } else {
                0.5 * dt * squares
            };
            work_above = work_below;
        }
        cells.share_with_scalars(out.heating);
        if matches!(parameters.heating, Heating::Tendencies | Heating::Diffusivities) {
            add_approximation(mixing, &components, k_m, local, out.heating, work);
        }
    });
}

/// GEM's two forms. They interpolate the part that is `local` to wind levels, and leave out the work
/// against the surface stress.
#[inline(always)]
fn add_approximation<V: Vector>(
    mixing: &Mixing<V>,
    components: &[Component<V>; 2],
    k_m: &[Lane<V>],
    local: &[Lane<V>],
    heating: &mut [Lane<V>],
    mut work: Work<V>,
) {
    let (columns, cells, lowest) = (mixing.columns, &mixing.frame.cells, k_m.len() - 1);
    let mut work = work.lend();
    let (sheared, local) = (work.layers(), cells.wind_at_scalars(local, &mut work));
    sheared.fill(columns.zero());
    if columns.parameters.heating == Heating::Diffusivities {
        for k in 0..lowest {
            let per_spacing = columns.constants.gravity * mixing.flow.density[k]
                / (cells.p_wind[k + 1] - cells.p_wind[k]);
            for component in components {
                let jump =
                    component.after(k, [columns.dt; 2]) - component.after(k + 1, [columns.dt; 2]);
                sheared[k] += k_m[k] * (jump * per_spacing).squared();
            }
        }
    }
    let mut value = columns.zero();
    for k in 0..lowest {
        let [above, below] = cells.bases_of_scalar(k);
        value = local[k] + 0.5 * (sheared[above] + sheared[below]);
        heating[k] += value;
    }
    heating[lowest] += value * (cells.p_surface - cells.p_scalar[lowest])
        / (cells.p_surface - cells.p_scalar[lowest - 1]);
}
