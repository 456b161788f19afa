//! The fields that a call has, out of all those in its group.

use arrayvec::ArrayVec;

use crate::column::variable::Variable;

/// Some of a group's members, by their places in it.
#[derive(Clone, Copy, Default)]
pub struct Members([u64; 4]);

impl Members {
    /// The most members that a group may have.
    pub const MOST: usize = 8 * size_of::<Self>();

    #[inline(always)]
    pub fn note(&mut self, index: usize, is_member: bool) {
        self.0[index / 64] |= u64::from(is_member) << (index % 64);
    }

    #[inline(always)]
    pub fn contains(self, index: usize) -> bool {
        self.0[index / 64] >> (index % 64) & 1 == 1
    }
}

/// Room for `N` fields. Most calls pass a few of many, so it is not cleared.
pub type List<F, const N: usize> = ArrayVec<(&'static Variable, F), N>;
