//! What the drag's kernels are given.

use super::fields::{Coupling, DragMultipliers, HostInputs, Terrain};
use super::parameters::Parameters;
use crate::column::air::Air;
use crate::column::cells::Cells;
use crate::column::constants::Constants;
use crate::column::ground::Ground;
use crate::simd::{Lane, Vector};

/// A horizontal vector: components along the x and y axes.
pub type Pair<V> = (Lane<V>, Lane<V>);

/// Everything that the drag kernels read, for one vector of columns.
#[derive(Clone, Copy)]
pub struct DragColumns<'a, V: Vector> {
    /// If there are `cells`, `p_half` holds the edges of the wind's.
    pub air: Air<&'a [Lane<V>]>,
    /// None if the call has no pressures.
    pub cells: Option<&'a Cells<'a, V>>,
    pub terrain: &'a Terrain<&'a [Lane<V>]>,
    pub ground: &'a Ground<&'a [Lane<V>]>,
    pub multipliers: &'a DragMultipliers<&'a [Lane<V>]>,
    pub coupling: &'a Coupling<&'a [Lane<V>]>,
    pub host: &'a HostInputs<&'a [Lane<V>]>,
    /// The time step (s); zero if the caller named none.
    pub dt: f64,
    pub parameters: &'a Parameters,
    pub constants: &'a Constants,
}
