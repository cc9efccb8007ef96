//! Cycle walks with no scratch memory.

use core::iter::FusedIterator;

use crate::{Index, TableRef};

/// One cycle of a table. It iterates `i, forward[i], forward[forward[i]], ..` from its least member.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::{Interleaver, TableRef};
///
/// let pi = TableRef::<u8>::new(&[0, 3, 1, 4, 2, 5], &[0, 2, 4, 1, 3, 5]).unwrap();
/// let cycles: Vec<Vec<usize>> = pi.cycles().map(Iterator::collect).collect();
/// assert_eq!(cycles, [vec![0], vec![1, 3, 4, 2], vec![5]]);
/// ```
#[derive(Clone, Debug)]
pub struct Cycle<'a, I> {
    forward: &'a [I],
    next: usize,
    remaining: usize,
}

impl<I: Index> Iterator for Cycle<'_, I> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        self.remaining = self.remaining.checked_sub(1)?;
        let member = self.next;
        self.next = self.forward.get(member)?.to_usize();
        Some(member)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl<I: Index> ExactSizeIterator for Cycle<'_, I> {}
impl<I: Index> FusedIterator for Cycle<'_, I> {}

/// The length of the cycle whose least member is `start`, if there is one.
///
/// Walking both ways in step stops at the nearest smaller member, which makes the sum over all
/// starts O(N log N). One way alone is quadratic on a rotation.
#[inline]
pub(crate) fn length_from_leader<I: Index>(tables: TableRef<'_, I>, start: usize) -> Option<usize> {
    let (mut ahead, mut behind, mut length) = (start, start, 1);
    loop {
        ahead = tables.forward().get(ahead)?.to_usize();
        if ahead == behind {
            return Some(length);
        }
        behind = tables.inverse().get(behind)?.to_usize();
        if ahead < start || behind < start {
            return None;
        }
        if ahead == behind {
            return Some(length + 1);
        }
        length += 2;
    }
}

pub(crate) fn all<I: Index>(tables: TableRef<'_, I>) -> impl Iterator<Item = Cycle<'_, I>> {
    let forward = tables.forward();
    (0..forward.len()).filter_map(move |next| {
        length_from_leader(tables, next).map(|remaining| Cycle { forward, next, remaining })
    })
}

pub(crate) fn order<I: Index>(tables: TableRef<'_, I>) -> Option<u128> {
    all(tables).try_fold(1u128, |order, cycle| {
        let length = cycle.remaining as u128;
        let (mut divisor, mut rest) = (length, order);
        while let Some(remainder) = divisor.checked_rem(rest) {
            (divisor, rest) = (rest, remainder);
        }
        order.checked_mul(length.checked_div(divisor)?)
    })
}

const BATCH: usize = 32;

/// Counts cycles by length, the `BATCH` shortest lengths not yet reported in each walk.
pub(crate) struct CycleType<'a, I> {
    tables: TableRef<'a, I>,
    /// By rising length; unused slots count no cycles.
    batch: [(usize, usize); BATCH],
    cursor: usize,
    last_length: usize,
}

impl<'a, I: Index> CycleType<'a, I> {
    const UNUSED: (usize, usize) = (usize::MAX, 0);

    pub(crate) fn new(tables: TableRef<'a, I>) -> Self {
        Self { tables, batch: [Self::UNUSED; BATCH], cursor: BATCH, last_length: 0 }
    }

    fn refill(&mut self) {
        self.batch = [Self::UNUSED; BATCH];
        self.cursor = 0;
        for cycle in all(self.tables).filter(|cycle| cycle.remaining > self.last_length) {
            let mut carried = (cycle.remaining, 1);
            for slot in &mut self.batch {
                if slot.0 == carried.0 {
                    slot.1 += carried.1;
                    break;
                }
                if slot.0 > carried.0 {
                    core::mem::swap(slot, &mut carried);
                }
            }
        }
    }
}

impl<I: Index> Iterator for CycleType<'_, I> {
    type Item = (usize, usize);

    fn next(&mut self) -> Option<(usize, usize)> {
        if self.cursor == BATCH {
            self.refill();
        }
        let entry = *self.batch.get(self.cursor).filter(|(_, count)| *count > 0)?;
        self.cursor += 1;
        self.last_length = entry.0;
        Some(entry)
    }
}
