//! The caller's arrays.
//!
//! A field is a raw pointer, not a slice: the memory between its elements may belong to another
//! thread's columns, and an output may be the same array as an input.

#![allow(unsafe_code)]

mod copy;
mod overlap;
mod tile;

use std::marker::PhantomData;
use std::ops::Range;
use std::ptr;

use ndarray::{ArrayView1, ArrayView2, ArrayView3, ArrayViewMut1, ArrayViewMut2, ArrayViewMut3};

use crate::simd::Real;
pub(crate) use overlap::Footprint;
pub(crate) use tile::Tile;

/// Extents of a field, and the distances between its elements, in elements. A field of tracers has
/// one *sheet* of columns by levels for each; any other has one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Layout {
    pub columns: usize,
    pub levels: usize,
    pub sheets: usize,
    pub column_stride: isize,
    pub level_stride: isize,
    pub sheet_stride: isize,
}

impl Layout {
    /// From the axes of a view, the columns last.
    fn of(shape: &[usize], strides: &[isize]) -> Self {
        let mut axes = shape.iter().copied().zip(strides.iter().copied()).rev();
        let [(columns, column_stride), (levels, level_stride), (sheets, sheet_stride)] =
            [(); 3].map(|()| axes.next().unwrap_or((1, 0)));
        Self { columns, levels, sheets, column_stride, level_stride, sheet_stride }
    }

    /// The values in each column.
    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.levels * self.sheets
    }

    #[inline(always)]
    fn offset(&self, column: usize, level: usize) -> isize {
        column as isize * self.column_stride + level as isize * self.level_stride
    }
}

/// An array that a call reads. The default is an absent one.
///
/// It is made from a view of shape `(levels, columns)`, `(columns,)` or
/// `(tracers, levels, columns)`, with any strides.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a, T> {
    data: *const T,
    layout: Layout,
    borrow: PhantomData<&'a T>,
}

/// An array that a call writes. The default is an absent one.
///
/// It is made from a mutable view of shape `(levels, columns)`, `(columns,)` or
/// `(tracers, levels, columns)`, with any strides.
#[derive(Debug)]
pub struct Output<'a, T> {
    data: *mut T,
    layout: Layout,
    /// The columns that this one may write; a thread gets a part of them.
    owned: Range<usize>,
    borrow: PhantomData<&'a mut T>,
}

// SAFETY: an input is a shared borrow of its elements.
unsafe impl<T: Sync> Send for Input<'_, T> {}
// SAFETY: as above.
unsafe impl<T: Sync> Sync for Input<'_, T> {}
// SAFETY: an output is an exclusive borrow of its elements.
unsafe impl<T: Send> Send for Output<'_, T> {}

macro_rules! conversions {
    ($field:ident, $pointer:ident, $null:ident, $($view:ident),*) => {
        impl<T: Real> Default for $field<'_, T> {
            fn default() -> Self {
                // SAFETY: a null pointer is never followed.
                unsafe { Self::from_raw(ptr::$null(), Layout::default()) }
            }
        }

        impl<T> $field<'_, T> {
            /// Whether there is an array.
            pub fn is_present(&self) -> bool {
                !self.data.is_null()
            }

            pub(crate) fn layout(&self) -> Layout {
                self.layout
            }

            /// Where its elements lie in memory; none if it has no element.
            #[inline]
            pub(crate) fn footprint(&self) -> Option<Footprint> {
                Footprint::new(self.data, self.layout)
            }
        }

        $(impl<'a, T: Real> From<$view<'a, T>> for $field<'a, T> {
            #[allow(unused_mut)]
            fn from(mut view: $view<'a, T>) -> Self {
                let layout = Layout::of(view.shape(), view.strides());
                // SAFETY: the view borrows just these elements, in the same way, for `'a`.
                unsafe { Self::from_raw(view.$pointer(), layout) }
            }
        })*
    };
}

conversions!(Input, as_ptr, null, ArrayView1, ArrayView2, ArrayView3);
conversions!(Output, as_mut_ptr, null_mut, ArrayViewMut1, ArrayViewMut2, ArrayViewMut3);

impl<'a, T: Real> Input<'a, T> {
    /// # Safety
    ///
    /// `data` is null, or every element that `layout` reaches from it is aligned and readable, and
    /// is changed by nobody but this call, for `'a`.
    pub(crate) unsafe fn from_raw(data: *const T, layout: Layout) -> Self {
        Self { data, layout, borrow: PhantomData }
    }

    /// One element, by the caller's own indices.
    pub(crate) fn get(&self, column: usize, level: usize, sheet: usize) -> T {
        assert!(self.is_present() && column < self.layout.columns && level < self.layout.levels);
        // SAFETY: the indices are inside the layout.
        unsafe { self.sheet(sheet).data.offset(self.layout.offset(column, level)).read() }
    }

    /// One tracer of several.
    #[inline(always)]
    pub(crate) fn sheet(&self, index: usize) -> Self {
        assert!(index < self.layout.sheets);
        let data = self.data.wrapping_offset(index as isize * self.layout.sheet_stride);
        Self { data, layout: Layout { sheets: 1, ..self.layout }, ..*self }
    }
}

impl<'a, T: Real> Output<'a, T> {
    /// # Safety
    ///
    /// `data` is null, or every element that `layout` reaches from it is aligned and writable, and
    /// is used by nobody but this call, for `'a`.
    pub(crate) unsafe fn from_raw(data: *mut T, layout: Layout) -> Self {
        Self { data, layout, owned: 0..layout.columns, borrow: PhantomData }
    }

    /// Writes one element of the first sheet, by the caller's own indices.
    pub(crate) fn set(&mut self, column: usize, level: usize, value: T) {
        assert!(
            self.is_present()
                && self.owned.contains(&column)
                && level < self.layout.levels
                && self.layout.sheets > 0
        );
        // SAFETY: the indices are inside the layout, and the column is this output's own.
        unsafe { self.data.offset(self.layout.offset(column, level)).write(value) }
    }

    /// Sets every value of one column to zero.
    pub(crate) fn clear(&mut self, column: usize) {
        for sheet in 0..self.layout.sheets {
            for level in 0..self.layout.levels {
                self.sheet(sheet).set(column, level, T::nearest(0.0));
            }
        }
    }

    /// The same array as an input, for state that a call updates. The driver reads all of a tile's
    /// columns before it writes any, and no other thread has them.
    pub(crate) fn as_input(&self) -> Input<'a, T> {
        Input { data: self.data, layout: self.layout, borrow: PhantomData }
    }

    /// One tracer of several.
    #[inline(always)]
    pub(crate) fn sheet(&mut self, index: usize) -> Output<'_, T> {
        assert!(index < self.layout.sheets);
        let data = self.data.wrapping_offset(index as isize * self.layout.sheet_stride);
        let layout = Layout { sheets: 1, ..self.layout };
        Output { data, layout, owned: self.owned.clone(), borrow: PhantomData }
    }

    /// Keeps the columns before `column` and returns the rest, for another thread.
    pub(crate) fn split_off(&mut self, column: usize) -> Self {
        let column = column.clamp(self.owned.start, self.owned.end);
        let owned = column..self.owned.end;
        self.owned.end = column;
        Self { owned, ..*self }
    }
}
