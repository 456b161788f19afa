//! The checks that the air's levels are in order, and that its heights go with its pressures.

use super::air::{Air, LEAST_SURFACE_PRESSURE};
use super::constants::Constants;
use super::variable::{Checked, Variable};
use crate::simd::{HeldThroughout, Lane, Mask, Vector};

/// A depth may be so many times its hydrostatic estimate from the temperatures at its ends, or as many
/// times less. A geopotential is ten times more.
const SLACK: f64 = 5.0;

/// What rounding may take from the logarithm of two pressures' ratio.
const ROUNDING: f64 = 1e-6;

/// The lowest layer may lie so much higher (m) again.
const GROUND_SLACK: f64 = 50.0;

impl<V: Vector> Air<&[Lane<V>]> {
    /// Checks the heights against pressures that are in order, if there are both and a temperature.
    /// Unless they must start `from_ground`, they may have any datum.
    #[inline(always)]
    pub(crate) fn check_heights(&self, constants: &Constants, from_ground: bool) -> Checked {
        let (variable, z, p) = match self.z_full.is_empty() {
            false => (Air::VARIABLES.z_full, self.z_full, self.p_full),
            true => (Air::VARIABLES.z_half, self.z_half, self.p_half),
        };
        if z.is_empty() || p.is_empty() || self.t.is_empty() {
            return Ok(());
        }
        let per_kelvin = constants.dry_gas_constant / constants.gravity;
        let (lowest, middle) = (self.t.len() - 1, self.t.len() / 2);
        let (depth, span) = (z[middle] - z[lowest], (p[lowest] / p[middle]).ln());
        let (cold, warm) = (self.t[middle].min(self.t[lowest]), self.t[middle].max(self.t[lowest]));
        if middle < lowest && depth.gt(SLACK * per_kelvin * warm * (span + ROUNDING)).any() {
            let rule = "a height that goes with the pressure (is it a geopotential?)";
            return Err(variable.fault(middle, rule));
        }
        if middle < lowest && depth.lt(per_kelvin / SLACK * cold * (span - ROUNDING)).any() {
            return Err(
                variable.fault(middle, "a height that goes with the pressure (is it in km?)")
            );
        }
        let span = (self.surface_pressure() / p[lowest]).ln();
        if from_ground && z[lowest].gt(SLACK * per_kelvin * warm * span + GROUND_SLACK).any() {
            let rule = "a height above the ground (is it above sea level, or a geopotential?)";
            return Err(variable.fault(lowest, rule));
        }
        Ok(())
    }

    /// Checks the order of whichever pressures and heights are present.
    #[inline(always)]
    pub(crate) fn check_order(&self) -> Checked {
        let names = Air::VARIABLES;
        if !nested(self.p_half, self.p_full, true) {
            let rule = "pressure to rise towards the ground (is the level order right?)";
            monotonic(names.p_half, self.p_half, true, rule)?;
            monotonic(names.p_full, self.p_full, true, rule)?;
            let rule = "a pressure strictly between those of the layer's interfaces, p_half (is one in hPa?)";
            between(names.p_full, self.p_half, self.p_full, true, rule)?;
        }
        if !nested(self.z_half, self.z_full, false) {
            let rule = "height to fall towards the ground (is the level order right?)";
            monotonic(names.z_half, self.z_half, false, rule)?;
            monotonic(names.z_full, self.z_full, false, rule)?;
            let rule = "a height strictly between those of the layer's interfaces, z_half";
            between(names.z_full, self.z_half, self.z_full, false, rule)?;
        }
        let ground = self.u.len().max(self.t.len());
        if !self.p_half.is_empty() && !self.p_half[ground].ge(LEAST_SURFACE_PRESSURE).all() {
            let rule = "at least 2000 Pa at the ground (is it in hPa?)";
            return Err(names.p_half.fault(ground, rule));
        }
        if !self.z_half.is_empty() && !self.z_half[ground].le(0.01).all() {
            let rule = "0 m at the ground (is it above sea level?)";
            return Err(names.z_half.fault(ground, rule));
        }
        if let (Some(p_surface), Some(&lowest)) = (self.p_surface.first(), self.p_full.last())
            && !p_surface.gt(lowest).all()
        {
            return Err(names.p_surface.fault(0, "more than the pressure of the lowest layer"));
        }
        if !self.p_scalar.is_empty() {
            let rule = "a pressure between this level's p_full and the next one's, or the ground's";
            staggered(
                names.p_scalar,
                self.p_scalar,
                self.p_full,
                self.surface_pressure(),
                true,
                rule,
            )?;
        }
        if let Some(highest) = self.z_scalar.first() {
            let rule = "a height between this level's z_full and the next one's, or the ground";
            staggered(
                names.z_scalar,
                self.z_scalar,
                self.z_full,
                highest.constant(0.0),
                false,
                rule,
            )?;
        }
        Ok(())
    }
}

#[inline(always)]
fn ordered<V: Vector>(upper: Lane<V>, lower: Lane<V>, rises: bool) -> Mask<V> {
    if rises { upper.lt(lower) } else { upper.gt(lower) }
}

/// The quick test: layers strictly inside their interfaces imply that both are monotonic.
#[inline(always)]
fn nested<V: Vector>(half: &[Lane<V>], full: &[Lane<V>], rises: bool) -> bool {
    if half.is_empty() || full.is_empty() {
        return false;
    }
    let mut inside = HeldThroughout::new(full[0]);
    for (interfaces, &layer) in half.windows(2).zip(full) {
        inside.note(ordered(interfaces[0], layer, rises) & ordered(layer, interfaces[1], rises));
    }
    inside.held()
}

#[inline(always)]
fn monotonic<V: Vector>(
    variable: &'static Variable,
    profile: &[Lane<V>],
    rises: bool,
    rule: &'static str,
) -> Checked {
    let Some(&first) = profile.first() else { return Ok(()) };
    let mut holds = HeldThroughout::new(first);
    for pair in profile.windows(2) {
        holds.note(ordered(pair[0], pair[1], rises));
    }
    for row in if holds.held() { 0..0 } else { 1..profile.len() } {
        if !ordered(profile[row - 1], profile[row], rises).all() {
            return Err(variable.fault(row, rule));
        }
    }
    Ok(())
}

#[inline(always)]
fn between<V: Vector>(
    variable: &'static Variable,
    half: &[Lane<V>],
    full: &[Lane<V>],
    rises: bool,
    rule: &'static str,
) -> Checked {
    for (row, (interfaces, layer)) in half.windows(2).zip(full.chunks(1)).enumerate() {
        if !nested(interfaces, layer, rises) {
            return Err(variable.fault(row, rule));
        }
    }
    Ok(())
}

/// Each scalar level must lie under its wind level, and over the next or the `ground`.
#[inline(always)]
fn staggered<V: Vector>(
    variable: &'static Variable,
    scalar: &[Lane<V>],
    wind: &[Lane<V>],
    ground: Lane<V>,
    rises: bool,
    rule: &'static str,
) -> Checked {
    let (mut holds, lowest) = (HeldThroughout::new(ground), scalar.len() - 1);
    for (&level, pair) in scalar.iter().zip(wind.windows(2)) {
        holds.note(ordered(pair[0], level, rises) & ordered(level, pair[1], rises));
    }
    for row in if holds.held() { lowest } else { 0 }..=lowest {
        let below = wind.get(row + 1).copied().unwrap_or(ground);
        if !(ordered(wind[row], scalar[row], rises) & ordered(scalar[row], below, rises)).all() {
            return Err(variable.fault(row, rule));
        }
    }
    Ok(())
}
