//! The extent of one call.

use super::variable::Position;

/// Which end of a column comes first in the caller's arrays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LevelOrder {
    /// From the model top to the ground, as in IFS, GEM, CAM and ICON.
    TopFirst,
    /// From the ground to the model top, as in WRF, MPAS and UFS.
    BottomFirst,
}

/// The columns and levels of one call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Block {
    /// Number of columns; zero is allowed.
    pub columns: usize,
    /// Number of layers. Fields on interfaces have one more.
    pub levels: usize,
    /// Number of passive tracers.
    pub tracers: usize,
    /// The order of levels in every field of the call.
    pub level_order: LevelOrder,
    /// The number that error messages give the first column.
    pub first_column: i64,
    /// The number that error messages give the first level.
    pub first_level: i64,
}

impl Block {
    /// The most levels that a call may have. It bounds the scratch memory.
    pub const MOST_LEVELS: usize = 10_000;

    /// The most tracers that a call may have.
    pub const MOST_TRACERS: usize = 1000;

    /// A block without tracers, whose error messages count columns and levels from zero.
    pub fn new(columns: usize, levels: usize, level_order: LevelOrder) -> Self {
        Self { columns, levels, tracers: 0, level_order, first_column: 0, first_level: 0 }
    }

    /// How many values each column has at `position`.
    #[inline]
    pub fn rows(&self, position: Position) -> usize {
        match position {
            Position::Surface => 1,
            Position::Full | Position::Base => self.levels,
            Position::Half => self.levels + 1,
            Position::FourAxes | Position::AllAxes => position.directions().unwrap_or_default(),
            Position::Tracer => self.tracers,
            Position::TracerFull => self.tracers * self.levels,
        }
    }
}

impl LevelOrder {
    /// Where the caller keeps the `index`-th of `rows` values counted from the top.
    pub(crate) fn locate(self, index: usize, rows: usize) -> usize {
        match self {
            Self::TopFirst => index,
            Self::BottomFirst => rows - 1 - index,
        }
    }
}
