//! The air as a function of height, for the schemes that snap nothing to a level.
//!
//! Wind is linear in height between layer centres; density and stability are constant there.

use super::columns::{DragColumns, Pair};
use crate::column::hybrid::interface_heights;
use crate::column::profile::{Work, fraction};
use crate::column::stratification::Stratification;
use crate::simd::{Lane, Vector};

/// A mean wind under this (m s⁻¹) has no direction.
const CALM: f64 = 1e-10;

/// What every stage of such a scheme reads.
pub struct StratifiedFlow<'a, V: Vector> {
    pub columns: &'a DragColumns<'a, V>,
    pub stratification: &'a Stratification<'a, V>,
    /// Heights of interfaces (m): the host's, or derived.
    pub z_half: &'a [Lane<V>],
    /// The height (m) up to which the top layer is continued, if the mountain reaches through it.
    reach: Lane<V>,
}

/// The flow that meets the mountain: means over a band of heights.
pub struct Incident<V: Vector> {
    /// ρ (kg m⁻³).
    pub density: Lane<V>,
    /// N (s⁻¹).
    pub frequency: Lane<V>,
    /// U (m s⁻¹).
    pub speed: Lane<V>,
    /// The wind divided by U.
    pub heading: Pair<V>,
}

/// The air between the two layer centres around an interface.
pub struct Segment<V: Vector> {
    /// (m)
    pub bottom: Lane<V>,
    pub top: Lane<V>,
    wind_at_bottom: Pair<V>,
    wind_at_top: Pair<V>,
}

impl<V: Vector> Segment<V> {
    /// The wind (m s⁻¹) a given share of the way up.
    #[inline(always)]
    pub fn wind(&self, share: Lane<V>) -> Pair<V> {
        let (low, high) = (self.wind_at_bottom, self.wind_at_top);
        (low.0 + share * (high.0 - low.0), low.1 + share * (high.1 - low.1))
    }
}

impl<'a, V: Vector> StratifiedFlow<'a, V> {
    /// For a scheme that looks no higher than `reach` (m) for its mountain.
    #[inline(always)]
    pub fn new(
        columns: &'a DragColumns<'a, V>,
        stratification: &'a Stratification<'a, V>,
        reach: Lane<V>,
        work: &mut Work<'a, V>,
    ) -> Self {
        Self { columns, stratification, z_half: interface_heights(&columns.air, work), reach }
    }

    /// The lowest segment starts at the ground. The highest has no depth, unless the mountain
    /// reaches through the model top; both have a constant wind.
    #[inline(always)]
    pub fn segment(&self, interface: usize) -> Segment<V> {
        let air = &self.columns.air;
        let ground = air.u.len();
        let (above, below) = (interface.max(1) - 1, interface.min(ground - 1));
        let (top, bottom) = (air.z_full[above], air.z_full[below]);
        Segment {
            bottom: if interface == ground { bottom.constant(0.0) } else { bottom },
            top: if interface == 0 { top.max(self.reach) } else { top },
            wind_at_bottom: (air.u[below], air.v[below]),
            wind_at_top: (air.u[above], air.v[above]),
        }
    }

    /// Means by mass over the heights from `floor` to `ceiling` (m). Calm air has the `fallback` heading.
    #[inline(always)]
    pub fn means(&self, floor: Lane<V>, ceiling: Lane<V>, fallback: Pair<V>) -> Incident<V> {
        let (air, zero) = (self.stratification, floor.constant(0.0));
        let (mut mass, mut u, mut v, mut density, mut stability) = (zero, zero, zero, zero, zero);
        for i in (0..self.z_half.len()).rev() {
            let segment = self.segment(i);
            let (low, high) = (segment.bottom.max(floor), segment.top.min(ceiling));
            let weight = air.density[i] * (high - low).max(0.0);
            let wind = segment.wind(fraction(0.5 * (low + high), segment.bottom, segment.top));
            mass += weight;
            u += weight * wind.0;
            v += weight * wind.1;
            density += weight * air.density[i];
            stability += weight * air.stability[i];
            if segment.top.ge(ceiling).all() {
                break;
            }
        }
        let (u, v) = (u / mass, v / mass);
        let speed = (u.squared() + v.squared()).sqrt();
        let moves = speed.gt(CALM);
        Incident {
            density: density / mass,
            frequency: (stability / mass).max(0.0).sqrt(),
            speed: speed.only(moves),
            heading: (moves.select(u / speed, fallback.0), moves.select(v / speed, fallback.1)),
        }
    }

    /// The waves' vertical wavenumber N/U (m⁻¹) around an interface, with U the speed along `heading`.
    #[inline(always)]
    pub fn wavenumber(&self, interface: usize, heading: Pair<V>) -> Lane<V> {
        let (u, v) = self.segment(interface).wind(heading.0.constant(0.5));
        let wind = (u * heading.0 + v * heading.1).abs().max(self.columns.parameters.least_wind);
        self.stratification.frequency[interface] / wind
    }
}
