//! What the drags hand to a step.

use crate::simd::{Lane, Vector};

/// The terms of the drag in a step. An empty one is zero.
#[derive(Clone, Copy)]
pub struct Terms<'a, V: Vector> {
    /// For u and for v, those of waves, blocking and form drag (m s⁻²). The waves' are never empty.
    pub accelerations: [[&'a [Lane<V>]; 3]; 2],
    /// β and c (s⁻¹).
    pub rates: [&'a [Lane<V>]; 2],
    /// So many layers from the top have waves and nothing else. No term is read there: the tendencies
    /// hold the waves' already. It is zero if there is turbulent exchange.
    pub aloft: usize,
}
