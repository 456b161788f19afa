//! One time step of all three drags, solved together with the host's turbulent exchange.
//!
//! With h = w Δt, prior tendency F, explicit acceleration a, rates β and c, and upward flux Φ:
//!
//! ```text
//! (û − u)/h = F + a − (β + c) û + (Φ(û) below − Φ(û) above)/mass
//! ```

use std::mem;

use super::columns::DragColumns;
use super::fields::{DragParts, DragRates};
use super::gem;
use super::parameters::Wanted;
use super::terms::Terms;
use crate::column::diffusion::{self, Diffused};
use crate::column::profile::{Work, kept_if, level_or};
use crate::column::tendencies::Tendencies;
use crate::simd::{Lane, Vector, outlined};

impl<'a, V: Vector> Terms<'a, V> {
    /// Those of the `wanted` drags, with the number of layers `aloft`, for a solve with h = `step` (s).
    #[inline(always)]
    pub fn new(
        columns: &DragColumns<V>,
        wanted: Wanted,
        rates: &'a DragRates<&mut [Lane<V>]>,
        aloft: usize,
        step: f64,
        work: &mut Work<'a, V>,
    ) -> Self {
        let (parameters, none) = (columns.parameters, &[][..]);
        let explicit = parameters.scheme.blocks_explicitly();
        let [block_u, block_v] =
            if explicit { [&*rates.block_accel_u, &*rates.block_accel_v] } else { [none; 2] };
        let terms = Self {
            accelerations: [
                [rates.wave_accel_u, block_u, none],
                [rates.wave_accel_v, block_v, none],
            ],
            rates: [
                if explicit { none } else { rates.block_rate },
                if wanted.form_drag { rates.form_rate } else { none },
            ],
            aloft,
        };
        if gem::step::is_split(parameters) {
            gem::step::split(columns, terms, step, work)
        } else {
            terms
        }
    }

    /// β and c in one layer.
    #[inline(always)]
    fn rates_at(&self, k: usize, zero: Lane<V>) -> [Lane<V>; 2] {
        [level_or(self.rates[0], k, zero), level_or(self.rates[1], k, zero)]
    }
}

/// Aloft the tendencies are the waves' accelerations. This lends their room to the `rates`, so that a
/// scheme writes them in place.
#[inline(always)]
pub fn lend_tendencies<F>(tendencies: &mut Tendencies<F>, rates: &mut DragRates<F>) {
    mem::swap(&mut rates.wave_accel_u, &mut tendencies.dudt);
    mem::swap(&mut rates.wave_accel_v, &mut tendencies.dvdt);
}

/// Undoes [`lend_tendencies`], and leaves the `rates` a copy of the layers from the `first` down.
#[inline(always)]
pub fn reclaim_tendencies<'a, V: Vector>(
    tendencies: &mut Tendencies<&'a mut [Lane<V>]>,
    rates: &mut DragRates<&'a mut [Lane<V>]>,
    first: usize,
) {
    lend_tendencies(tendencies, rates);
    rates.wave_accel_u[first..].copy_from_slice(&tendencies.dudt[first..]);
    rates.wave_accel_v[first..].copy_from_slice(&tendencies.dvdt[first..]);
}

/// One component's accelerations in one layer.
#[inline(always)]
fn explicit_at<V: Vector>([wave, block, form]: [&[Lane<V>]; 3], k: usize) -> [Lane<V>; 3] {
    let zero = wave[k].constant(0.0);
    [wave[k], level_or(block, k, zero), level_or(form, k, zero)]
}

/// One wind component's inputs, and its parts in the order waves, blocking, form drag, turbulence.
struct Component<'a, V: Vector> {
    wind: &'a [Lane<V>],
    prior: &'a [Lane<V>],
    accelerations: [&'a [Lane<V>]; 3],
    flux: &'a [Lane<V>],
    tendency: &'a mut [Lane<V>],
    /// Empty where nobody reads them.
    parts: [&'a mut [Lane<V>]; 4],
    /// The column integral of each drag's tendency so far (Pa).
    integrals: [Lane<V>; 3],
}

/// What both components share in one layer.
struct Layer<V: Vector> {
    index: usize,
    mass: Lane<V>,
    per_mass: Lane<V>,
    block_rate: Lane<V>,
    form_rate: Lane<V>,
    /// 1/(1 + h (β + c)).
    damping: Lane<V>,
}

impl<V: Vector> Component<'_, V> {
    /// Writes the layer's tendencies, and returns the kinetic energy that it loses (W kg⁻¹).
    #[inline(always)]
    fn advance(&mut self, layer: &Layer<V>, dt: f64, step: f64) -> Lane<V> {
        let k = layer.index;
        let zero = layer.mass.constant(0.0);
        let prior = level_or(self.prior, k, zero);
        let turbulent =
            (level_or(self.flux, k + 1, zero) - level_or(self.flux, k, zero)) * layer.per_mass;
        let [wave, block, form] = explicit_at(self.accelerations, k);
        // û = (u + h (F + a + ΔΦ/m))/(1 + h (β + c))
        let implicit =
            (self.wind[k] + step * (prior + (wave + block + form) + turbulent)) * layer.damping;
        let parts = [
            wave,
            block - layer.block_rate * implicit,
            form - layer.form_rate * implicit,
            turbulent,
        ];
        for (integral, part) in self.integrals.iter_mut().zip(&parts) {
            *integral += *part * layer.mass;
        }
        for (profile, part) in self.parts.iter_mut().zip(&parts) {
            if let Some(value) = profile.get_mut(k) {
                *value = *part;
            }
        }
        let total = parts[0] + parts[1] + parts[2] + parts[3];
        self.tendency[k] = total;
        work_done(self.wind[k], prior, total, dt)
    }

    /// Writes the parts in the `count` top layers, where the whole tendency is the waves'.
    #[inline(always)]
    fn split_aloft(&mut self, count: usize) {
        let [wave, others @ ..] = &mut self.parts;
        if !wave.is_empty() {
            wave[..count].copy_from_slice(&self.tendency[..count]);
        }
        for part in others {
            part.get_mut(..count).unwrap_or_default().fill(self.wind[0].constant(0.0));
        }
    }

    /// Writes the surface stress of each part, and returns their sum (Pa).
    #[inline(always)]
    fn stresses(&self, parts: [&mut [Lane<V>]; 4]) -> Lane<V> {
        let [wave, block, form] = self.integrals;
        let turbulent = level_or(self.flux, self.wind.len(), wave.constant(0.0));
        (parts[0][0], parts[1][0], parts[2][0], parts[3][0]) = (-wave, -block, -form, -turbulent);
        -(wave + block + form + turbulent)
    }
}

/// Adds the `count` top layers, whose tendencies hold the waves' already, to the stresses, and writes
/// their `heating` (W kg⁻¹) unless it is empty.
#[inline(always)]
fn advance_aloft<V: Vector>(
    columns: &DragColumns<V>,
    count: usize,
    [x, y]: [&mut Component<V>; 2],
    heating: &mut [Lane<V>],
) {
    let (p_half, per_gravity) = (&columns.air.p_half[..=count], 1.0 / columns.constants.gravity);
    let (wave_u, wave_v) = (&x.tendency[..count], &y.tendency[..count]);
    let (mut sum_u, mut sum_v, dt) = (x.integrals[0], y.integrals[0], columns.dt);
    for k in 0..count {
        let mass = (p_half[k + 1] - p_half[k]) * per_gravity;
        (sum_u, sum_v) = (sum_u + wave_u[k] * mass, sum_v + wave_v[k] * mass);
    }
    (x.integrals[0], y.integrals[0]) = (sum_u, sum_v);
    for (k, heating) in heating.iter_mut().take(count).enumerate() {
        let zero = sum_u.constant(0.0);
        *heating = work_done(x.wind[k], level_or(x.prior, k, zero), wave_u[k], dt)
            + work_done(y.wind[k], level_or(y.prior, k, zero), wave_v[k], dt);
    }
}

/// Advances both components in the other layers, and writes their `heating` (W kg⁻¹).
#[inline(always)]
fn advance_below<V: Vector>(
    columns: &DragColumns<V>,
    applied: &Applied<V>,
    [x, y]: [&mut Component<V>; 2],
    heating: &mut [Lane<V>],
) {
    let Applied { terms, step, .. } = *applied;
    let (p_half, per_gravity) = (columns.air.p_half, 1.0 / columns.constants.gravity);
    let (zero, dt) = (p_half[0].constant(0.0), columns.dt);
    for k in terms.aloft..heating.len() {
        let mass = (p_half[k + 1] - p_half[k]) * per_gravity;
        let [block_rate, form_rate] = terms.rates_at(k, zero);
        let stiffness = 1.0 + step * (block_rate + form_rate);
        let layer = Layer {
            index: k,
            mass,
            per_mass: if x.flux.is_empty() { zero } else { 1.0 / mass },
            block_rate,
            form_rate,
            damping: if stiffness.eq(1.0).all() { stiffness } else { 1.0 / stiffness },
        };
        heating[k] = x.advance(&layer, dt, step) + y.advance(&layer, dt, step);
    }
}

/// The kinetic energy (W kg⁻¹) that a `tendency` takes from one component over the step `dt` (s). It is
/// exact, since the wind is the one halfway through this tendency.
#[inline(always)]
fn work_done<V: Vector>(wind: Lane<V>, prior: Lane<V>, tendency: Lane<V>, dt: f64) -> Lane<V> {
    -(wind + dt * (prior + 0.5 * tendency)) * tendency
}

/// The fluxes of u and v at interfaces that the host's exchange coefficients carry, with the
/// `nonlocal` ones, which may be empty. `step` (s) is h. They are empty if there is no exchange.
#[inline(always)]
pub fn turbulent_fluxes<'a, V: Vector>(
    columns: &DragColumns<V>,
    terms: &Terms<V>,
    nonlocal: [&[Lane<V>]; 2],
    step: f64,
    work: &mut Work<'a, V>,
) -> [&'a [Lane<V>]; 2] {
    let DragColumns { air, coupling, .. } = columns;
    let Some(&surface_exchange) = coupling.exchange.last() else { return [&[]; 2] };
    let (flux_u, flux_v) = (work.interfaces(), work.interfaces());
    outlined!(surface_exchange, {
        let (zero, mut work) = (surface_exchange.constant(0.0), work.lend());
        let per_gravity = 1.0 / columns.constants.gravity;
        let (capacity, source_u, source_v) = (work.layers(), work.layers(), work.layers());
        // The equation above, times the mass: m (1 + h (β + c)) d = m (F + a − (β + c) u) + ΔΦ.
        for k in 0..air.u.len() {
            let mass = (air.p_half[k + 1] - air.p_half[k]) * per_gravity;
            let [block_rate, form_rate] = terms.rates_at(k, zero);
            let [x, y] =
                [explicit_at(terms.accelerations[0], k), explicit_at(terms.accelerations[1], k)];
            let rate = block_rate + form_rate;
            let force_u = level_or(coupling.prior_dudt, k, zero) + (x[0] + x[1] + x[2]);
            let force_v = level_or(coupling.prior_dvdt, k, zero) + (y[0] + y[1] + y[2]);
            capacity[k] = mass * (1.0 + step * rate);
            source_u[k] = mass * (force_u - rate * air.u[k]);
            source_v[k] = mass * (force_v - rate * air.v[k]);
        }
        let lowest = air.u.len() - 1;
        let x = Diffused {
            values: air.u,
            nonlocal: nonlocal[0],
            surface_flux: surface_exchange
                * (level_or(coupling.u_surface, 0, zero) - air.u[lowest]),
            surface_exchange,
            source: source_u,
            change: work.layers(),
            flux: &mut *flux_u,
        };
        let y = Diffused {
            values: air.v,
            nonlocal: nonlocal[1],
            surface_flux: surface_exchange
                * (level_or(coupling.v_surface, 0, zero) - air.v[lowest]),
            surface_exchange,
            source: source_v,
            change: work.layers(),
            flux: &mut *flux_v,
        };
        diffusion::solve(coupling.exchange, step, capacity, [x, y], work);
    });
    [flux_u, flux_v]
}

/// What a step applies.
pub struct Applied<'a, V: Vector> {
    pub terms: Terms<'a, V>,
    /// From [`turbulent_fluxes`].
    pub fluxes: [&'a [Lane<V>]; 2],
    /// h (s).
    pub step: f64,
    /// The profiles of the parts that anyone reads.
    pub parts: &'a DragParts<bool>,
    /// Whether anyone reads the heating.
    pub heats: bool,
}

/// Turns rates into wind tendencies, stresses, and the heating of each wind layer. If any layers are
/// [`aloft`](Terms::aloft), the rates must have been found after [`lend_tendencies`].
#[inline(always)]
pub fn advance<V: Vector>(
    columns: &DragColumns<V>,
    applied: &Applied<V>,
    out: &mut Tendencies<&mut [Lane<V>]>,
    parts: DragParts<&mut [Lane<V>]>,
) {
    outlined!(columns.air.u[0], {
        let DragColumns { air, coupling, .. } = columns;
        let Applied { terms, fluxes: [flux_u, flux_v], parts: asked, heats, .. } = *applied;
        let (zero, exchanges) = (air.u[0].constant(0.0), !flux_u.is_empty());
        let mut x = Component {
            wind: air.u,
            prior: coupling.prior_dudt,
            accelerations: terms.accelerations[0],
            flux: flux_u,
            tendency: out.dudt,
            parts: [
                kept_if(asked.wave_dudt, parts.wave_dudt),
                kept_if(asked.block_dudt, parts.block_dudt),
                kept_if(asked.form_dudt, parts.form_dudt),
                kept_if(asked.turbulent_dudt, parts.turbulent_dudt),
            ],
            integrals: [zero; 3],
        };
        let mut y = Component {
            wind: air.v,
            prior: coupling.prior_dvdt,
            accelerations: terms.accelerations[1],
            flux: flux_v,
            tendency: out.dvdt,
            parts: [
                kept_if(asked.wave_dvdt, parts.wave_dvdt),
                kept_if(asked.block_dvdt, parts.block_dvdt),
                kept_if(asked.form_dvdt, parts.form_dvdt),
                kept_if(asked.turbulent_dvdt, parts.turbulent_dvdt),
            ],
            integrals: [zero; 3],
        };

        let heating = kept_if(heats, &mut out.heating[..terms.aloft]);
        advance_aloft(columns, terms.aloft, [&mut x, &mut y], heating);
        x.split_aloft(terms.aloft);
        y.split_aloft(terms.aloft);
        let has_parts = x.parts.iter().chain(&y.parts).any(|part| !part.is_empty());
        if exchanges || has_parts || !(x.prior.is_empty() && y.prior.is_empty()) {
            advance_below(columns, applied, [&mut x, &mut y], out.heating);
        } else {
            // The same for the usual call, in which the compiler then sees what is absent.
            (x.prior, y.prior, x.flux, y.flux) = (&[], &[], &[], &[]);
            (x.parts, y.parts) = Default::default();
            advance_below(columns, applied, [&mut x, &mut y], out.heating);
        }
        out.stress_x[0] = x.stresses([
            parts.wave_stress_x,
            parts.block_stress_x,
            parts.form_stress_x,
            parts.turbulent_stress_x,
        ]);
        out.stress_y[0] = y.stresses([
            parts.wave_stress_y,
            parts.block_stress_y,
            parts.form_stress_y,
            parts.turbulent_stress_y,
        ]);
    });
}

/// Takes the `heating` (W kg⁻¹) of a step without turbulence of its own to the scalar levels.
#[inline(always)]
pub fn place_heating<V: Vector>(
    columns: &DragColumns<V>,
    terms: &Terms<V>,
    out: &mut Tendencies<&mut [Lane<V>]>,
    work: Work<V>,
) {
    if gem::step::is_split(columns.parameters) {
        gem::step::heat(columns, terms, out, work);
    } else if let Some(cells) = columns.cells {
        cells.share_with_scalars(out.heating);
    }
}
