//! Whether two fields have an element in common. Sections of one array may interleave without any.

use super::Layout;

/// The steps after which a search gives up and finds nothing. Sections of one array need a handful.
const MOST_STEPS: usize = 100_000;

/// One axis's part in the distance between two elements: its stride, and its greatest index.
type Term = (usize, usize);

/// Where an array's elements lie in memory. Addresses are divided by the size of an element.
#[derive(Clone, Copy)]
pub(crate) struct Footprint {
    origin: usize,
    first: usize,
    last: usize,
    layout: Layout,
}

impl Footprint {
    /// None if there is no element.
    #[inline]
    pub fn new<T>(data: *const T, layout: Layout) -> Option<Self> {
        let origin = data.addr() / size_of::<T>();
        let [first, last] = layout.reach()?.map(|offset| origin.wrapping_add_signed(offset));
        Some(Self { origin, first, last, layout })
    }

    /// That of `values`, counted in elements of `T`.
    pub fn of_slice<T>(values: &[f64]) -> Option<Self> {
        let count = size_of_val(values) / size_of::<T>();
        Self::new(values.as_ptr().cast::<T>(), Layout::of(&[count], &[1]))
    }

    /// Whether the two have an element in common.
    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        self.first <= other.last
            && other.first <= self.last
            && self.layout.meets(&other.layout, other.last - self.first)
    }

    /// Whether the two are one array: each element has the same indices in both.
    pub fn is_same(&self, other: &Self) -> bool {
        let mut axes = self.layout.axes().into_iter().zip(other.layout.axes());
        self.origin == other.origin
            && axes.all(|(own, theirs)| own.1 == theirs.1 && (own.1 == 1 || own.0 == theirs.0))
    }
}

impl Layout {
    fn axes(&self) -> [(isize, usize); 3] {
        [
            (self.column_stride, self.columns),
            (self.level_stride, self.levels),
            (self.sheet_stride, self.sheets),
        ]
    }

    /// The least and the greatest offset of an element; none if there is no element.
    #[inline]
    fn reach(&self) -> Option<[isize; 2]> {
        self.axes().into_iter().try_fold([0, 0], |[least, most], (stride, count)| {
            let span = stride * count.checked_sub(1)? as isize;
            Some([least + span.min(0), most + span.max(0)])
        })
    }

    /// Whether this field and `other` share an element, if the last address of `other` lies `distance`
    /// elements after the first of this one.
    ///
    /// Counting up from this one's first and down from the other's last, the strides times the indices
    /// must add up to that distance.
    #[cold]
    fn meets(&self, other: &Self, distance: usize) -> bool {
        let (mut terms, mut count) = ([(0, 0); 6], 0);
        for (stride, extent) in self.axes().into_iter().chain(other.axes()) {
            let stride = stride.unsigned_abs();
            match terms[..count].iter_mut().find(|term| term.0 == stride) {
                _ if stride == 0 || extent < 2 => {}
                Some(term) => term.1 += extent - 1,
                None => (terms[count], count) = ((stride, extent - 1), count + 1),
            }
        }
        terms[..count].sort_unstable_by(|one, other| other.cmp(one));
        adds_up(&terms[..count], distance, &mut { MOST_STEPS })
    }
}

/// Whether some indices of the `terms`, which have the longest stride first, give this `total`.
fn adds_up(terms: &[Term], total: usize, steps: &mut usize) -> bool {
    let Some((&(stride, last), rest)) = terms.split_first() else { return total == 0 };
    let divisor = terms.iter().fold(0, |divisor, term| common_divisor(divisor, term.0));
    if !total.is_multiple_of(divisor) {
        return false;
    }
    let most =
        rest.iter().fold(0_usize, |sum, term| sum.saturating_add(term.0.saturating_mul(term.1)));
    for index in total.saturating_sub(most).div_ceil(stride)..=last.min(total / stride) {
        let Some(left) = steps.checked_sub(1) else { break };
        *steps = left;
        if adds_up(rest, total - index * stride, steps) {
            return true;
        }
    }
    false
}

fn common_divisor(one: usize, other: usize) -> usize {
    if other == 0 { one } else { common_divisor(other, one % other) }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::Layout;

    fn layouts() -> impl Strategy<Value = Layout> {
        (prop::array::uniform3(1..5_usize), prop::array::uniform3(-24..25_isize)).prop_map(
            |([columns, levels, sheets], [column_stride, level_stride, sheet_stride])| Layout {
                columns,
                levels,
                sheets,
                column_stride,
                level_stride,
                sheet_stride,
            },
        )
    }

    fn offsets(layout: &Layout, start: isize) -> Vec<isize> {
        layout.axes().into_iter().fold(vec![start], |offsets, (stride, count)| {
            (0..count as isize)
                .flat_map(|index| offsets.iter().map(move |offset| offset + index * stride))
                .collect()
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn the_search_agrees_with_a_list_of_all_elements(one in layouts(), other in layouts(), start in -60..60_isize) {
            let listed = offsets(&one, 0).iter().any(|offset| offsets(&other, start).contains(offset));
            let distance = start + other.reach().unwrap()[1] - one.reach().unwrap()[0];
            prop_assert_eq!(distance >= 0 && one.meets(&other, distance as usize), listed);
        }
    }
}
