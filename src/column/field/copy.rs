//! Copies between the caller's arrays and profiles.

use std::ptr;

use super::tile::{ABREAST, Tile};
use super::{Input, Output};
use crate::simd::{Extremes, Lane, MOST_LANES, Real, Vector, outlined};

/// # Safety
///
/// A vector's width of values is readable from `address`.
#[inline(always)]
unsafe fn load<V: Vector>(address: *const V::Real, mut lane: Lane<V>) -> Lane<V> {
    // SAFETY: the caller vouches for the source, and the lane has as many values.
    unsafe { ptr::copy_nonoverlapping(address, lane.values_mut().as_mut_ptr(), Lane::<V>::WIDTH) };
    lane
}

/// # Safety
///
/// A vector's width of values is writable from `address`.
#[inline(always)]
unsafe fn store<V: Vector>(address: *mut V::Real, lane: Lane<V>) {
    // SAFETY: the caller vouches for the destination, and the lane has as many values.
    unsafe { ptr::copy_nonoverlapping(lane.values().as_ptr(), address, Lane::<V>::WIDTH) };
}

impl<T: Real> Input<'_, T> {
    /// Copies a tile's columns into profiles, and tells whether all lie between `low` and `high`.
    /// Spare lanes repeat the last column, so kernels never meet padding.
    #[inline(always)]
    pub(crate) fn gather<V: Vector<Real = T>>(
        &self,
        tile: &Tile,
        slots: &mut [Lane<V>],
        (low, high): (Lane<V>, Lane<V>),
    ) -> bool {
        let layout = self.layout;
        assert!(
            self.is_present() && !tile.columns.is_empty() && tile.columns.end <= layout.columns
        );
        // Each way is a function of its own, or their registers would crowd each other out.
        if tile.is_contiguous::<V>(&layout) {
            outlined!(low, { self.gather_runs(tile, slots, low).lie_between(low, high) })
        } else if tile.is_transposed::<V>(&layout) {
            outlined!(low, {
                let (low, high) = (low.first_in_register(), high.first_in_register());
                self.gather_squares(tile, slots, low).lie_between(low, high)
            })
        } else {
            outlined!(low, { self.gather_values(tile, slots, low).lie_between(low, high) })
        }
    }

    /// The copy of a contiguous field. This and the next two give the extremes of its values and `seed`.
    #[inline(always)]
    fn gather_runs<V: Vector<Real = T>>(
        self,
        tile: &Tile,
        slots: &mut [Lane<V>],
        seed: Lane<V>,
    ) -> Extremes<V> {
        let mut seen = [Extremes::new(seed); ABREAST];
        // SAFETY: the run lies inside the tile, and so inside the layout, and the slot inside `slots`.
        tile.for_each_run::<V>(
            self.data,
            &self.layout,
            slots.len(),
            #[inline(always)]
            |offset, slot, place| unsafe {
                let lane = load(self.data.offset(offset), seed);
                *slots.get_unchecked_mut(slot) = lane;
                seen[place].note(lane);
            },
        );
        Extremes::of_all(seen)
    }

    #[inline(always)]
    fn gather_squares<V: Vector<Real = T>>(
        self,
        tile: &Tile,
        slots: &mut [Lane<V>],
        seed: Lane<V::Register>,
    ) -> Extremes<V::Register> {
        let (width, mut seen) = (Lane::<V::Register>::WIDTH, [Extremes::new(seed); 2]);
        // SAFETY: as above, for each run of a square, whose lanes lie inside a slot.
        tile.for_each_square::<V>(
            self.data,
            &self.layout,
            slots.len(),
            #[inline(always)]
            |offsets, rows, first_lane| unsafe {
                let mut square = [seed; MOST_LANES];
                for index in 0..width {
                    square[index] = load(self.data.offset(offsets[index]), seed);
                    seen[index % 2].note(square[index]);
                }
                Lane::transpose(&mut square);
                for index in 0..width {
                    let slot = slots.get_unchecked_mut(rows[index]).values_mut();
                    store(slot.as_mut_ptr().add(first_lane), square[index]);
                }
            },
        );
        Extremes::of_all(seen)
    }

    #[inline(always)]
    fn gather_values<V: Vector<Real = T>>(
        self,
        tile: &Tile,
        slots: &mut [Lane<V>],
        seed: Lane<V>,
    ) -> Extremes<V> {
        let (layout, mut seen) = (self.layout, Extremes::new(seed));
        for vector in 0..tile.vectors::<V>() {
            let first = tile.first_column::<V>(vector);
            let profile = &mut slots[vector * tile.pitch..][..layout.levels];
            for level in 0..layout.levels {
                let read = |index: usize| {
                    let column = (first + index).min(tile.columns.end - 1);
                    // SAFETY: the column lies inside the tile, and so inside the layout.
                    unsafe { self.data.offset(layout.offset(column, level)).read() }
                };
                let mut lane = seed.constant(Into::<f64>::into(read(0)));
                if tile.columns.len() > 1 {
                    for (index, value) in lane.values_mut().iter_mut().enumerate() {
                        *value = read(index);
                    }
                }
                seen.note(lane);
                profile[tile.order.locate(level, layout.levels)] = lane;
            }
        }
        seen
    }
}

impl<T: Real> Output<'_, T> {
    /// Copies profiles into a tile's columns, and into no others.
    #[inline(always)]
    pub(crate) fn scatter<V: Vector<Real = T>>(&mut self, tile: &Tile, slots: &[Lane<V>]) {
        let (data, layout) = (self.data, self.layout);
        assert!(self.is_present());
        assert!(self.owned.start <= tile.columns.start && tile.columns.end <= self.owned.end);
        // Adding zero turns −0 into +0, so a level that a kernel skipped has the same bits as one
        // that it computed for a neighbour's sake.
        if tile.is_contiguous::<V>(&layout) {
            // SAFETY: the run lies inside the tile, and so inside the layout, and the slot inside
            // `slots`.
            tile.for_each_run::<V>(
                data,
                &layout,
                slots.len(),
                #[inline(always)]
                |offset, slot, _| unsafe {
                    store(data.offset(offset), *slots.get_unchecked(slot) + 0.0)
                },
            );
        } else if tile.is_transposed::<V>(&layout) {
            let (width, seed) = (Lane::<V::Register>::WIDTH, slots[0].first_in_register());
            // SAFETY: as above, for each run of a square. A spare lane writes the last column again.
            tile.for_each_square::<V>(
                data,
                &layout,
                slots.len(),
                #[inline(always)]
                |offsets, rows, first_lane| unsafe {
                    let mut square = [seed; MOST_LANES];
                    for index in 0..width {
                        let slot = slots.get_unchecked(rows[index]).values();
                        square[index] = load(slot.as_ptr().add(first_lane), seed) + 0.0;
                    }
                    Lane::transpose(&mut square);
                    for index in 0..width {
                        store(data.offset(offsets[index]), square[index]);
                    }
                },
            );
        } else {
            let filled = tile.columns.len().min(Lane::<V>::WIDTH);
            for vector in 0..tile.vectors::<V>() {
                let first = tile.first_column::<V>(vector);
                let profile = &slots[vector * tile.pitch..][..layout.levels];
                for level in 0..layout.levels {
                    let lane = profile[tile.order.locate(level, layout.levels)] + 0.0;
                    for (index, &value) in lane.values()[..filled].iter().enumerate() {
                        // SAFETY: the column lies inside the tile, and so inside the layout.
                        unsafe { data.offset(layout.offset(first + index, level)).write(value) }
                    }
                }
            }
        }
    }
}
