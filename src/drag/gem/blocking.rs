//! Blocking from bulk means, with factors fitted to Vosper et al. (2009) and Wells et al. (2008).

use super::air::Sounding;
use super::integral::integrals;
use crate::drag::columns::DragColumns;
use crate::drag::fields::DragRates;
use crate::drag::terrain::{Ellipse, Strengths};
use crate::simd::{Lane, Vector};

/// Mountains and blocked layers under this (m) do nothing.
const LEAST_HEIGHT: f64 = 3.0;

/// The floors on a mean wind (m s⁻¹) and on a mean buoyancy frequency (s⁻¹).
const LEAST_SPEED: f64 = 1e-6;
const LEAST_FREQUENCY: f64 = 1e-8;

/// Fills the blocking height, and the rate up to the layer that it returns.
#[inline(always)]
pub fn rate<V: Vector>(
    columns: &DragColumns<V>,
    air: &Sounding<V>,
    strengths: &Strengths<V>,
    rates: &mut DragRates<&mut [Lane<V>]>,
) -> usize {
    let (parameters, wind) = (&columns.parameters.gem, [columns.air.u, columns.air.v]);
    let (height, zero) = (2.0 * strengths.stddev, strengths.stddev.constant(0.0));
    let per_height = 1.0 / height.max(LEAST_HEIGHT);
    let [u, v] = integrals(air.z, wind, [0.5 * height, height], parameters.means_end_from_above);
    let (u, v) = (2.0 * per_height * u, 2.0 * per_height * v);
    let speed = (u.squared() + v.squared()).sqrt().max(LEAST_SPEED);
    let [frequency] =
        integrals(air.z, [air.frequency], [zero, height], parameters.means_end_from_above);
    let climb = speed / (frequency * per_height).max(LEAST_FREQUENCY);
    let top = parameters.height_factor * height - strengths.critical_height * climb;
    let active = height.ge(LEAST_HEIGHT) & top.ge(LEAST_HEIGHT) & speed.ge(0.01);
    let top = top.only(active);

    let ellipse = Ellipse::new(columns);
    let cosine = ((u * ellipse.axis.0 + v * ellipse.axis.1) / speed).abs();
    let sine = (u * ellipse.axis.1 - v * ellipse.axis.0) / speed;
    let ramp = 0.5 * (1.0 + ((speed - parameters.ramp_wind) / parameters.ramp_width).tanh());
    let mut strength =
        0.5 * shape_factor(&ellipse, cosine, sine) * ramp * ellipse.slope * per_height;
    if parameters.direction_factor {
        strength *= 1.0 + 0.5 * cosine;
    }
    strength *= match parameters.stability_factor {
        true => drag_coefficient(columns, air, height, climb.only(active), strengths.block),
        false => strengths.block,
    };

    let mut highest = air.z.len();
    while highest > 0 && air.z[highest - 1].lt(top).any() {
        let k = highest - 1;
        let square = (wind[0][k].squared() + wind[1][k].squared()) * (top - air.z[k]);
        let rate = strength * (square / (air.z[k] + 0.5 * height)).sqrt();
        (rates.block_rate[k], highest) = (rate.only(air.z[k].lt(top)), k);
    }
    rates.blocking_height[0] = top;
    highest
}

/// P, for the `cosine` and `sine` of the angle from the mean wind to the mountain's axis.
#[inline(always)]
fn shape_factor<V: Vector>(ellipse: &Ellipse<V>, cosine: Lane<V>, sine: Lane<V>) -> Lane<V> {
    let (x, y, stretch) = (cosine.squared(), sine.squared(), ellipse.anisotropy.squared());
    let ([across_ridge, along_ridge], width) = (ellipse.coefficients(), x + stretch * y);
    let aspect = (2.0 - ((stretch * x + y) / width).sqrt()).max(0.0);
    (aspect * (across_ridge * x + along_ridge * y).max(0.0)).only(width.ge(1e-6))
}

/// C_d, which rises from `least` to 6 as the Froude number falls. That is taken over the mountain's
/// `height` (m) and the `climb` U/N (m) above it.
#[inline(always)]
fn drag_coefficient<V: Vector>(
    columns: &DragColumns<V>,
    air: &Sounding<V>,
    height: Lane<V>,
    climb: Lane<V>,
    least: Lane<V>,
) -> Lane<V> {
    let depth = (height + climb).max(LEAST_HEIGHT).min(air.z[0]);
    let (profiles, limits) =
        ([columns.air.u, columns.air.v, air.frequency], [depth.constant(0.0), depth]);
    let [u, v, frequency] =
        integrals(air.z, profiles, limits, columns.parameters.gem.means_end_from_above);
    let speed = ((u.squared() + v.squared()).sqrt() / depth).max(LEAST_SPEED);
    let froude = speed / (height * (frequency / depth).max(LEAST_FREQUENCY)).max(1e-6);
    least + ((6.0 - least) * (-2.8 * froude.squared()).exp()).only(froude.le(3.0))
}
