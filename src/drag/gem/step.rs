//! GEM's time step: each drag alone from the starting wind, and heating from that wind too.

use crate::column::profile::{Work, level_or};
use crate::column::tendencies::Tendencies;
use crate::drag::columns::DragColumns;
use crate::drag::parameters::{Parameters, Scheme};
use crate::drag::terms::Terms;
use crate::simd::{Lane, Vector, outlined};

/// Whether the settings ask for this step.
pub fn is_split(parameters: &Parameters) -> bool {
    parameters.scheme == Scheme::Gem && !parameters.gem.joint_step
}

/// Turns each rate r into the acceleration −r u/(1 + r h) of a backward step of its own, of `step` (s).
#[inline(always)]
pub fn split<'a, V: Vector>(
    columns: &DragColumns<V>,
    mut terms: Terms<'a, V>,
    step: f64,
    work: &mut Work<'a, V>,
) -> Terms<'a, V> {
    let air = &columns.air;
    outlined!(air.u[0], {
        for (index, rate) in std::mem::take(&mut terms.rates).into_iter().enumerate() {
            if rate.is_empty() {
                continue;
            }
            let (dudt, dvdt) = (work.layers(), work.layers());
            for k in terms.aloft..rate.len() {
                let acts = rate[k].gt(0.0).any();
                let slowing = if acts { rate[k] / rate[k].mul_add(step, 1.0) } else { rate[k] };
                (dudt[k], dvdt[k]) = (-slowing * air.u[k], -slowing * air.v[k]);
            }
            (terms.accelerations[0][index + 1], terms.accelerations[1][index + 1]) = (dudt, dvdt);
        }
        terms
    })
}

/// Turns the exact `heating` (W kg⁻¹) into GEM's, on its scalar levels. Waves and blocking work
/// against the wind before the step, which is too much; form drag against that after its own.
#[inline(always)]
pub fn heat<V: Vector>(
    columns: &DragColumns<V>,
    terms: &Terms<V>,
    out: &mut Tendencies<&mut [Lane<V>]>,
    mut work: Work<V>,
) {
    let (heating, dudt, dvdt) = (&mut *out.heating, &*out.dudt, &*out.dvdt);
    let zero = heating[0].constant(0.0);
    outlined!(zero, {
        for ((heating, &x), &y) in heating[..terms.aloft].iter_mut().zip(dudt).zip(dvdt) {
            *heating =
                *heating + columns.dt * (0.5 * x.squared()) + columns.dt * (0.5 * y.squared());
        }
        for k in terms.aloft..heating.len() {
            for [wave, block, form] in terms.accelerations {
                let form = level_or(form, k, zero);
                let total = wave[k] + level_or(block, k, zero) + form;
                heating[k] += columns.dt * (0.5 * total.squared() - form.squared());
            }
        }
        if let Some(cells) = columns.cells.filter(|cells| cells.is_staggered()) {
            let mut work = work.lend();
            let at_wind = work.layers();
            at_wind.copy_from_slice(heating);
            heating.copy_from_slice(cells.wind_at_scalars(at_wind, &mut work));
        }
    });
}
