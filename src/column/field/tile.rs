//! The columns that are in scratch together, and the orders in which their elements are visited.

use std::array;
use std::ops::Range;

use super::Layout;
use crate::column::block::LevelOrder;
use crate::simd::{Lane, MOST_LANES, Vector};

/// How far ahead of a copy its memory is requested.
const PREFETCH_BYTES: usize = 4096;

/// The vectors that a copy moves side by side. Their number is fixed, so that its loop is all copying.
pub(super) const ABREAST: usize = 4;

/// (bytes)
const CACHE_LINE: usize = 64;

/// Asks for a cache line. It is only a hint: any address is allowed, and nothing is read.
#[inline(always)]
fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SSE is part of x86-64, and a prefetch never faults.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// Scratch for a few vectors of columns: `slots[vector * pitch + row]` is one level of one vector.
#[derive(Clone, Debug)]
pub(crate) struct Tile {
    /// The caller's columns that the tile holds.
    pub columns: Range<usize>,
    /// The distance between the profiles of consecutive vectors.
    pub pitch: usize,
    pub order: LevelOrder,
}

impl Tile {
    /// The number of vectors.
    #[inline(always)]
    pub fn vectors<V: Vector>(&self) -> usize {
        self.columns.len().div_ceil(Lane::<V>::WIDTH)
    }

    /// So many `vectors` from the `first`, as a tile of their own. Each column keeps its lane.
    #[inline(always)]
    pub fn part<V: Vector>(&self, first: usize, vectors: usize, pitch: usize) -> Self {
        let end = self.columns.end.min(self.columns.start + (first + vectors) * Lane::<V>::WIDTH);
        Self { columns: self.first_column::<V>(first)..end, pitch, order: self.order }
    }

    /// The first column of a vector. The last one steps back, and repeats columns, to be whole.
    #[inline(always)]
    pub(super) fn first_column<V: Vector>(&self, vector: usize) -> usize {
        let last = self.columns.len().saturating_sub(Lane::<V>::WIDTH);
        self.columns.start + (vector * Lane::<V>::WIDTH).min(last)
    }

    /// Whether each level of each vector is one run of memory.
    #[inline(always)]
    pub(super) fn is_contiguous<V: Vector>(&self, layout: &Layout) -> bool {
        layout.column_stride == 1 && self.columns.len() >= Lane::<V>::WIDTH
    }

    /// Whether each column is one run of memory, long enough to be moved in squares of a register's
    /// width. A single column is quicker moved value by value.
    #[inline(always)]
    pub(super) fn is_transposed<V: Vector>(&self, layout: &Layout) -> bool {
        layout.level_stride == 1
            && layout.levels >= Lane::<V::Register>::WIDTH
            && self.columns.len() > 1
    }

    /// Visits the runs of a contiguous field, with each one's offset in the field, its index in the
    /// scratch, which is under `slots`, and its place among the [`ABREAST`] that are visited together.
    #[inline(always)]
    pub(super) fn for_each_run<V: Vector>(
        &self,
        data: *const V::Real,
        layout: &Layout,
        slots: usize,
        mut visit: impl FnMut(isize, usize, usize),
    ) {
        let vectors = self.vectors::<V>();
        assert!((vectors - 1) * self.pitch + layout.levels <= slots);
        if layout.levels == 1 {
            for vector in 0..vectors {
                let offset = self.first_column::<V>(vector) as isize;
                visit(offset, vector * self.pitch, 0);
            }
            return;
        }
        for first in (0..vectors).step_by(ABREAST) {
            match vectors - first {
                1 => self.descend::<V, 1>(data, layout, first, &mut visit),
                2 => self.descend::<V, 2>(data, layout, first, &mut visit),
                3 => self.descend::<V, 3>(data, layout, first, &mut visit),
                _ => self.descend::<V, ABREAST>(data, layout, first, &mut visit),
            }
        }
    }

    /// The part of [`for_each_run`](Self::for_each_run) for `N` vectors from the `first`, level by level.
    #[inline(always)]
    fn descend<V: Vector, const N: usize>(
        &self,
        data: *const V::Real,
        layout: &Layout,
        first: usize,
        visit: &mut impl FnMut(isize, usize, usize),
    ) {
        let (width, levels, stride) = (Lane::<V>::WIDTH, layout.levels, layout.level_stride);
        let mut offset = self.first_column::<V>(first) as isize;
        let last = self.first_column::<V>(first + N - 1) as isize - offset;
        let mut slot = first * self.pitch + self.order.locate(0, levels);
        let step = self.order.locate(1, levels).wrapping_sub(self.order.locate(0, levels));

        // Past the last level comes the next tile of a wide array, or else the host's next block.
        let lead = (PREFETCH_BYTES / (N * size_of::<Lane<V>>())).min(levels);
        let below = stride.wrapping_mul(lead as isize);
        let beyond = match self.columns.end < layout.columns {
            true => below - levels as isize * stride + self.columns.len() as isize,
            false => below - self.columns.start as isize,
        };
        for (count, ahead) in [(levels - lead, below), (lead, beyond)] {
            let ahead = data.wrapping_offset(ahead);
            for _ in 0..count {
                for place in 0..N {
                    let run = offset + if place + 1 < N { (place * width) as isize } else { last };
                    if (place * size_of::<Lane<V>>()).is_multiple_of(CACHE_LINE) {
                        prefetch(ahead.wrapping_offset(run));
                    }
                    visit(run, slot + place * self.pitch, place);
                }
                // A row that is not aligned ends in one more line.
                prefetch(ahead.wrapping_offset(offset + last + width as isize - 1));
                (offset, slot) = (offset.wrapping_add(stride), slot.wrapping_add(step));
            }
        }
    }

    /// Visits the squares of a transposed field, each as wide as a register. It gives the offsets of a
    /// square's columns in the field, the indices of its levels, which are under `slots`, in the scratch,
    /// and its first lane. Spare lanes repeat the last column, and the last square of a column steps back
    /// to be whole.
    #[inline(always)]
    pub(super) fn for_each_square<V: Vector>(
        &self,
        data: *const V::Real,
        layout: &Layout,
        slots: usize,
        mut visit: impl FnMut([isize; MOST_LANES], [usize; MOST_LANES], usize),
    ) {
        let (width, vectors, levels) =
            (Lane::<V::Register>::WIDTH, self.vectors::<V>(), layout.levels);
        let registers = Lane::<V>::WIDTH / width;
        assert!((vectors - 1) * self.pitch + levels <= slots);
        let ahead = data.wrapping_offset(layout.column_stride.wrapping_mul(width as isize));
        for register in 0..vectors * registers {
            let (vector, first_lane) = (register / registers, register % registers * width);
            let first = self.first_column::<V>(vector) + first_lane;
            let starts: [isize; MOST_LANES] =
                array::from_fn(|lane| layout.offset((first + lane).min(self.columns.end - 1), 0));
            for square in 0..levels.div_ceil(width) {
                let level = (square * width).min(levels - width);
                let (mut offsets, mut rows) = (starts, [0; MOST_LANES]);
                for index in 0..width {
                    offsets[index] += level as isize;
                    rows[index] = vector * self.pitch + self.order.locate(level + index, levels);
                    // The next register's columns, in the order of their memory.
                    prefetch(ahead.wrapping_offset(starts[0] + ((level + index) * width) as isize));
                }
                visit(offsets, rows, first_lane);
            }
        }
    }
}
