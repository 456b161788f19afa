//! Small tools on profiles: scratch, optional inputs and interpolation.

use std::ops::{Deref, DerefMut, Index, IndexMut};

use crate::simd::{Lane, Vector};

/// Scratch profiles for one vector of columns. They hold whatever their last user left.
pub struct Work<'a, V: Vector> {
    free: &'a mut [Lane<V>],
    levels: usize,
}

impl<'a, V: Vector> Work<'a, V> {
    /// The scratch that `profiles` profiles need.
    pub const fn size(profiles: usize, levels: usize) -> usize {
        profiles * (levels + 2)
    }

    /// Hands out `free` for columns of `levels` layers.
    #[inline(always)]
    pub fn new(free: &'a mut [Lane<V>], levels: usize) -> Self {
        Self { free, levels }
    }

    /// The same scratch, lent to one stage; it is free again afterwards.
    #[inline(always)]
    pub fn lend(&mut self) -> Work<'_, V> {
        Work { free: self.free, levels: self.levels }
    }

    #[inline(always)]
    fn take(&mut self, rows: usize) -> &'a mut [Lane<V>] {
        self.free.split_off_mut(..rows).expect("a process declares the scratch that it takes")
    }

    /// One value per layer.
    #[inline(always)]
    pub fn layers(&mut self) -> &'a mut [Lane<V>] {
        self.take(self.levels)
    }

    /// One value per interface.
    #[inline(always)]
    pub fn interfaces(&mut self) -> &'a mut [Lane<V>] {
        self.take(self.levels + 1)
    }

    /// One value per layer, with one more at each end.
    #[inline(always)]
    pub fn padded_layers(&mut self) -> &'a mut [Lane<V>] {
        self.take(self.levels + 2)
    }
}

/// A profile numbered from 1 at the ground, for the schemes whose equations count that way. Interface
/// j is the bottom of layer j.
#[derive(Clone, Copy)]
pub struct Upward<S>(pub S);

impl<V: Vector, S: Deref<Target = [Lane<V>]>> Upward<S> {
    /// From each column, the value at that column's level `number`.
    #[inline(always)]
    pub fn pick(&self, number: Lane<V>) -> Lane<V> {
        (number.constant(self.0.len()) - number).pick(&self.0)
    }
}

impl<V: Vector, S: Deref<Target = [Lane<V>]>> Index<usize> for Upward<S> {
    type Output = Lane<V>;

    #[inline(always)]
    fn index(&self, number: usize) -> &Lane<V> {
        &self.0[self.0.len() - number]
    }
}

impl<V: Vector, S: DerefMut<Target = [Lane<V>]>> IndexMut<usize> for Upward<S> {
    #[inline(always)]
    fn index_mut(&mut self, number: usize) -> &mut Lane<V> {
        let row = self.0.len() - number;
        &mut self.0[row]
    }
}

/// One level of an optional input, or `absent`.
#[inline(always)]
pub fn level_or<V: Vector>(profile: &[Lane<V>], level: usize, absent: Lane<V>) -> Lane<V> {
    if profile.is_empty() { absent } else { profile[level] }
}

/// An output that nobody reads becomes empty, and then is not written.
#[inline(always)]
pub fn kept_if<T>(is_read: bool, output: &mut [T]) -> &mut [T] {
    if is_read { output } else { &mut [] }
}

/// Writes an output that has one value per column.
#[inline(always)]
pub fn store<V: Vector>(output: &mut &mut [Lane<V>], value: &Lane<V>) {
    output[0] = *value;
}

/// The value at `at` of the broken line through `points`, whose first coordinates rise. The line is
/// level beyond its ends. The walk stops at the last point that any lane needs.
#[inline(always)]
pub fn interpolate<V: Vector>(
    mut points: impl Iterator<Item = (Lane<V>, Lane<V>)>,
    at: Lane<V>,
) -> Lane<V> {
    let mut previous = points.next().expect("a profile has a level");
    let (mut start, mut end) = (previous, previous);
    for point in points {
        let beyond = at.gt(previous.0);
        if !beyond.any() {
            break;
        }
        start = (beyond.select(previous.0, start.0), beyond.select(previous.1, start.1));
        end = (beyond.select(point.0, end.0), beyond.select(point.1, end.1));
        previous = point;
    }
    start.1 + fraction(at, start.0, end.0) * (end.1 - start.1)
}

/// [`interpolate`] in a coordinate that rises from the ground, as height does.
#[inline(always)]
pub fn interpolate_upward<V: Vector>(
    coordinate: &[Lane<V>],
    values: &[Lane<V>],
    at: Lane<V>,
) -> Lane<V> {
    interpolate(coordinate.iter().copied().zip(values.iter().copied()).rev(), at)
}

/// How far `at` lies on the way from `low` up to `high`, from 0 to 1. The two may coincide.
#[inline(always)]
pub fn fraction<V: Vector>(at: Lane<V>, low: Lane<V>, high: Lane<V>) -> Lane<V> {
    ((at - low) / (high - low).nonzero()).clamp(0.0, 1.0)
}

/// The slope at a node of a monotone cubic (Fritsch and Butland 1984), from the `widths` of the two
/// intervals beside it and the `rises` across them: a weighted harmonic mean of the two secants.
#[inline(always)]
pub fn monotone_slope<V: Vector>(widths: [Lane<V>; 2], rises: [Lane<V>; 2]) -> Lane<V> {
    let ([above, below], [upper, lower]) = (widths, rises);
    let weights = (2.0 * above + below) * upper * below + (2.0 * below + above) * lower * above;
    (3.0 * (above + below) * upper * lower / weights).only((upper * lower).gt(0.0))
}
