//! A parcel that rises from the surface layer without mixing. It lives on wind levels and never freezes.

use crate::column::moisture::VapourPressure;
use crate::column::profile::{Work, level_or};
use crate::simd::{Lane, Mask, Vector};
use crate::turbulence::TurbulenceColumns;
use crate::turbulence::frame::Frame;

/// The air on wind levels. Gradients belong to the interval under their level.
pub struct Environment<'a, V: Vector> {
    pub columns: &'a TurbulenceColumns<'a, V>,
    pub frame: &'a Frame<'a, V>,
    /// (K, kg kg⁻¹, kg kg⁻¹, 1)
    t: &'a [Lane<V>],
    q: &'a [Lane<V>],
    qc: &'a [Lane<V>],
    exner: &'a [Lane<V>],
    /// θ_l (K), q_t (kg kg⁻¹), θ_v (K) and its gradient Γ (K m⁻¹).
    pub theta_liquid: &'a [Lane<V>],
    pub water: &'a [Lane<V>],
    pub theta_virtual: &'a [Lane<V>],
    pub gradient: &'a [Lane<V>],
    /// h₀: the height (m) of the lowest stable interval.
    pub mixed_depth: Lane<V>,
}

impl<'a, V: Vector> Environment<'a, V> {
    #[inline(always)]
    pub fn new(
        columns: &'a TurbulenceColumns<'a, V>,
        frame: &'a Frame<'a, V>,
        work: &mut Work<'a, V>,
    ) -> Self {
        let TurbulenceColumns { air, state, constants, .. } = *columns;
        let [t, q] = frame.cells.scalars_at_wind([air.t, air.q], work);
        let [qc] = if state.qc.is_empty() {
            [state.qc]
        } else {
            frame.cells.scalars_at_wind([state.qc], work)
        };
        let [exner, theta_liquid, water, theta_virtual, gradient] = [(); 5].map(|()| work.layers());
        let (zero, z, lowest) = (columns.zero(), air.z_full, air.u.len() - 1);
        let (per_surface, mut mixed_depth) = (1.0 / frame.cells.p_surface, zero + 1000.0);
        for k in 0..=lowest {
            exner[k] = (air.p_full[k] * per_surface).pow(constants.exner_exponent());
            let (per_exner, qc) = (1.0 / exner[k], level_or(qc, k, zero));
            theta_liquid[k] =
                (t[k] - constants.vaporisation_heat / constants.dry_heat_capacity * qc) * per_exner;
            theta_virtual[k] = t[k] * per_exner * (1.0 + constants.delta() * q[k] - qc);
            (water[k], gradient[k]) = (q[k] + qc, zero);
        }
        for k in 0..lowest {
            let (jump, spacing) = (theta_virtual[k] - theta_virtual[k + 1], z[k] - z[k + 1]);
            let shear = ((air.u[k] - air.u[k + 1]).squared() + (air.v[k] - air.v[k + 1]).squared())
                .max(1e-14);
            gradient[k] = jump / spacing;
            mixed_depth = (constants.gravity * jump * spacing)
                .gt(0.2 * theta_virtual[k] * shear)
                .select(z[k + 1], mixed_depth);
        }
        Self {
            columns,
            frame,
            t,
            q,
            qc,
            exner,
            theta_liquid,
            water,
            theta_virtual,
            gradient,
            mixed_depth,
        }
    }

    /// The top of the unstable surface layer, as a level number.
    #[inline(always)]
    fn source(&self) -> Lane<V> {
        let (z, delta) = (self.columns.air.z_full, self.columns.constants.delta());
        let (mut level, mut rising) = (z[0].constant(z.len() - 1), Mask::uniform(z[0], true));
        for k in (1..z.len()).rev() {
            let above = self.theta_liquid[k - 1] * (1.0 + delta * self.water[k - 1]);
            rising &= z[k].lt(0.1 * self.mixed_depth)
                & above.le(self.theta_liquid[k] * (1.0 + delta * self.water[k]));
            if !rising.any() {
                break;
            }
            level = rising.select(k - 1, level);
        }
        level
    }

    /// The highest level under the condensation level of air from `source`, and that level's height
    /// (m), after Bolton (1980).
    #[inline(always)]
    fn condensation(&self, source: Lane<V>) -> (Lane<V>, Lane<V>) {
        let TurbulenceColumns { air, constants, .. } = *self.columns;
        let (t, pressure) = (source.pick(self.t), source.pick(air.p_full));
        let hectopascals = source.pick(self.q).max(1e-12) * pressure * (0.01 / constants.epsilon());
        let t_condensation = 55.0 + 2840.0 / (3.5 * t.ln() - hectopascals.ln() - 4.805);
        let pressure = pressure * (t_condensation / t).pow(1.0 / constants.exner_exponent());
        let mut level = t.constant(air.u.len() - 1);
        for k in (1..air.u.len()).rev() {
            level = air.p_full[k].gt(pressure).select(k, level);
        }
        let (above, p_below) = (level - 1.0, level.pick(air.p_full));
        let share = (pressure - p_below) / (above.pick(air.p_full) - p_below);
        (level, level.pick(air.z_full).towards(above.pick(air.z_full), share).max(100.0))
    }

    /// θ and θ_v (K) at level `k` of a `parcel` (θ_l, q_t), with saturation linear about `reference` (K).
    #[inline(always)]
    fn lift(&self, parcel: [Lane<V>; 2], reference: Lane<V>, k: usize) -> [Lane<V>; 2] {
        let TurbulenceColumns { air, constants, .. } = *self.columns;
        let (exner, warming) =
            (self.exner[k], constants.vaporisation_heat / constants.dry_heat_capacity);
        let vapour = VapourPressure::over_water((exner * reference).clamp(100.0, 3000.0));
        let (humidity, slope) = vapour.humidity_and_slope(air.p_full[k], constants.epsilon());
        let own = (parcel[1] - humidity - exner * slope * (parcel[0] - reference)).max(0.0);
        let around =
            (self.water[k] - humidity - exner * slope * (self.theta_liquid[k] - reference))
                .max(0.0);
        let condensate =
            (own - around) / (1.0 + warming * slope) + level_or(self.qc, k, exner.constant(0.0));
        let theta = parcel[0] + warming * condensate / exner;
        [
            theta,
            theta * (1.0 + constants.delta() * parcel[1] - (1.0 + constants.delta()) * condensate),
        ]
    }
}

/// Where the parcel comes from and how far it gets. Levels are numbers counted from the top.
pub struct Ascent<'a, V: Vector> {
    pub source: Lane<V>,
    /// c, the level under the cloud base, and z_L (m).
    pub base_level: Lane<V>,
    pub cloud_base: Lane<V>,
    /// t, the level under the top, and H (m).
    pub top_level: Lane<V>,
    pub top: Lane<V>,
    /// Γ_I, the steepest gradient of the inversion (K m⁻¹).
    pub steepest: Lane<V>,
    /// x, the parcel's excess of θ_v (K), as far up as it was followed.
    pub excess: &'a [Lane<V>],
    /// Whether it was buoyant anywhere in the cloud.
    pub is_buoyant: Mask<V>,
}

impl<'a, V: Vector> Ascent<'a, V> {
    /// The top can rise from `old_top` (m) only so fast.
    #[inline(always)]
    pub fn new(air: &Environment<V>, old_top: Lane<V>, work: &mut Work<'a, V>) -> Self {
        let Environment { columns, frame, gradient, mixed_depth, .. } = *air;
        let (z, zero, lowest) = (columns.air.z_full, columns.zero(), gradient.len() - 1);
        let source = air.source();
        let (base_level, cloud_base) = air.condensation(source);
        let parcel = [source.pick(air.theta_liquid), source.pick(air.water)];
        let flux = frame.buoyancy_flux.max(0.0);
        let velocity = 1e-10 + (flux * mixed_depth + columns.fluxes.ustar[0].cubed()).cbrt();
        let thermal =
            3.26 * 1.93 / columns.constants.gravity * flux * source.pick(air.theta_virtual)
                / velocity;
        let tolerated = thermal.min(0.001 * mixed_depth).max(0.2);
        let highest = (old_top + 0.14 * columns.dt).clamp(200.0, 4000.0);

        let excess = work.layers();
        excess.fill(zero);
        let (mut rising, nowhere) = (frame.buoyancy_flux.gt(0.0), Mask::uniform(zero, false));
        let (mut in_inversion, mut overshoots, mut is_buoyant) = (nowhere, nowhere, nowhere);
        let (mut top_level, mut top, mut steepest) = (zero + lowest, highest, zero + 0.003);
        let (mut thetas, mut previous) = ([parcel[0]; 2], zero);
        for k in (0..=lowest).rev() {
            let mut reference = parcel[0];
            if k + 3 <= lowest {
                reference = thetas[1].towards(thetas[0], (z[k] - z[k + 2]) / (z[k + 1] - z[k + 2]));
            }
            let [theta, theta_virtual] = air.lift(parcel, reference, k);
            thetas = [if k + 2 <= lowest { theta } else { parcel[0] }, thetas[0]];
            excess[k] = (theta_virtual - air.theta_virtual[k]).only(rising | in_inversion);
            let own_gradient =
                if k < lowest { (theta_virtual - previous) / (z[k] - z[k + 1]) } else { zero };
            previous = theta_virtual;
            if k == lowest {
                continue;
            }

            steepest = in_inversion.select(steepest.max(gradient[k]), steepest);
            let past =
                gradient[k].le(own_gradient) | frame.z_base[k].gt(top + (0.5 * top).min(1000.0));
            in_inversion &= !(top_level.ge(k + 3) & past);

            let capped = base_level.gt(k + 1)
                & z[k].gt(1.1 * cloud_base)
                & gradient[k].gt(1.25 * own_gradient);
            let sinks = rising & source.gt(k) & (excess[k].le(-tolerated) | capped);
            let stops = sinks | (rising & (z[k + 1].ge(highest) | Mask::uniform(zero, k == 0)));
            let ceiling = (k + 2).min(lowest);
            top_level = stops.select(sinks.select(k + 1, ceiling), top_level);
            top = stops.select(sinks.select(frame.z_base[k], frame.z_base[ceiling - 1]), top);
            steepest = stops.select(steepest.max(gradient[k]), steepest);
            (rising, in_inversion, overshoots) =
                (rising & !stops, in_inversion | stops, overshoots | sinks);
            is_buoyant |= rising & base_level.gt(k) & excess[k].gt(0.0);
            if !(rising | in_inversion).any() {
                break;
            }
        }

        let inside = top_level.lt(lowest);
        top = (inside & !overshoots).select(highest, top);
        let mut ascent =
            Self { source, base_level, cloud_base, top_level, top, steepest, excess, is_buoyant };
        ascent.refine(z, inside & overshoots & top_level.ge(2.0));
        ascent
    }

    /// In the `wanted` lanes, moves the top to the peak of a cubic through the excess.
    #[inline(always)]
    fn refine(&mut self, z: &[Lane<V>], wanted: Mask<V>) {
        let level = self.top_level;
        let (height, excess) = (level.pick(z), level.pick(self.excess));
        let (first, second) = ((level - 1.0).pick(z) - height, (level - 2.0).pick(z) - height);
        let linear = (excess - (level + 1.0).pick(self.excess)) / (height - (level + 1.0).pick(z));
        let near = ((level - 1.0).pick(self.excess) - excess - linear * first) / first.squared();
        let far = ((level - 2.0).pick(self.excess) - excess - linear * second) / second.squared();
        let cubic = (far - near) / (second - first);
        let square = near - cubic * first;
        let discriminant = square.squared() - 3.0 * linear * cubic;
        let found = wanted & cubic.abs().gt(0.0) & discriminant.gt(0.0);
        let rise = (-(square + discriminant.max(0.0).sqrt()) / (3.0 * cubic)).clamp(0.0, second);
        self.top = found.select(height + rise, self.top);
        self.top_level = (found & rise.gt(first)).select(level - 1.0, level);
    }
}
