//! How a formula is defined: as a walk over cells, each of which names a source or is skipped.

use core::iter::FusedIterator;

use super::Formula;
use crate::kernels::packed::Frames;
use crate::kernels::{Direction, keep_rolled};

/// What a step gives for a cell that is skipped. Any number from the length up does as well.
pub(super) const SKIP: usize = usize::MAX;

/// The private half of `Formula`. Exactly `entries` of the cells are not skipped.
///
/// The functions take `this`, so that their names get in the way of no method of a user's.
///
/// # Safety
///
/// `each` must give only numbers below `entries`, and `entries` must always give the same. Elements are read
/// and written at those numbers with no check.
pub(super) unsafe trait Walk: Copy {
    /// Where a walk stands, with whatever makes its next step cheap.
    type Cursor: Copy;

    /// Whether some cells are skipped. If not, entry i is found at once, in cell i.
    const SKIPS: bool = false;

    fn entries(this: &Self) -> usize;

    /// `forward[i]`, for an `i` below `entries`.
    #[inline]
    fn source(this: &Self, i: usize) -> usize {
        let mut cursor = Self::seek(this, if Self::SKIPS { 0 } else { i });
        for _ in 0..if Self::SKIPS { i } else { 0 } {
            next_source(this, &mut cursor);
        }
        next_source(this, &mut cursor)
    }

    #[inline]
    fn last_cell(this: &Self) -> usize {
        Self::entries(this) - 1
    }

    fn seek(this: &Self, cell: usize) -> Self::Cursor;

    /// The source at the cursor, which then moves on.
    fn step(this: &Self, cursor: &mut Self::Cursor) -> usize;

    /// Calls `visit(i, forward[i])` for each `i`, in any order.
    #[inline(always)]
    fn each(this: &Self, visit: impl FnMut(usize, usize)) {
        each_in_turn(this, visit);
    }

    /// Interleaves, or undoes that.
    ///
    /// # Safety
    ///
    /// Both buffers must have `entries` elements.
    #[inline(always)]
    unsafe fn move_elements<T: Copy>(
        this: &Self,
        direction: Direction,
        input: &[T],
        output: &mut [T],
    ) {
        // SAFETY: the contract is the same.
        unsafe {
            #[cfg(hosted_simd)]
            if Self::try_windows(this, direction, input, output) {
                return;
            }
            permute_each(this, direction, input, output)
        }
    }

    /// Moves all frames through the kernel for aligned tables, if it can, and says whether it did.
    ///
    /// # Safety
    ///
    /// Both buffers must have the same whole number of frames.
    #[cfg(hosted_simd)]
    #[inline(always)]
    unsafe fn try_windows<T>(_: &Self, _: Direction, _: &[T], _: &mut [T]) -> bool {
        false
    }

    /// Whether many frames move faster through a table than through `move_elements`. A transposition is
    /// beaten only by `bytes_in_lanes`, and only if it leaves the vectors unused.
    #[cfg(hosted_simd)]
    #[inline(always)]
    fn gains_from_table(_: &Self, _bytes_in_lanes: bool) -> bool {
        true
    }

    #[inline(always)]
    fn move_bits(this: &Self, direction: Direction, frames: Frames<'_>) {
        permute_each_bit(this, direction, frames);
    }
}

/// # Safety
///
/// Both buffers must have `entries` elements.
#[inline(always)]
pub(super) unsafe fn permute_each<W: Walk, T: Copy>(
    walk: &W,
    direction: Direction,
    input: &[T],
    output: &mut [T],
) {
    W::each(walk, |i, source| {
        let (from, to) = direction.orient(source, i);
        debug_assert!(from < input.len() && to < output.len());
        // SAFETY: `each` stays below `entries`.
        unsafe { *output.get_unchecked_mut(to) = *input.get_unchecked(from) };
    });
}

#[inline(always)]
pub(super) fn permute_each_bit<W: Walk>(walk: &W, direction: Direction, mut frames: Frames<'_>) {
    W::each(walk, |i, source| {
        let (from, to) = direction.orient(source, i);
        frames.move_bit(from, to);
    });
}

#[inline(always)]
pub(super) fn each_in_turn<W: Walk>(walk: &W, mut visit: impl FnMut(usize, usize)) {
    let mut cursor = W::seek(walk, 0);
    for i in 0..W::entries(walk) {
        keep_rolled();
        visit(i, next_source(walk, &mut cursor));
    }
}

#[inline(always)]
fn next_source<W: Walk>(walk: &W, cursor: &mut W::Cursor) -> usize {
    loop {
        let source = W::step(walk, cursor);
        if source < W::entries(walk) {
            return source;
        }
    }
}

/// A formula's entries, in order: what `for source in formula` runs over.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::formula::{Block, Iter};
///
/// let sources: Iter<Block> = Block::new(2, 2)?.into_iter();
/// assert!(sources.eq([0, 2, 1, 3]));
/// # Ok::<(), interleaver::formula::FormulaError>(())
/// ```
#[derive(Clone)]
pub struct Iter<W: Formula> {
    walk: W,
    front: W::Cursor,
    back_cell: usize,
    remaining: usize,
}

impl<W: Formula> Iter<W> {
    #[inline]
    pub(super) fn new(walk: W) -> Self {
        Self {
            walk,
            front: W::seek(&walk, 0),
            back_cell: W::last_cell(&walk),
            remaining: W::entries(&walk),
        }
    }
}

impl<W: Formula> Iterator for Iter<W> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.remaining == 0 {
            return None;
        }
        self.remaining -= 1;
        Some(next_source(&self.walk, &mut self.front))
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<usize> {
        let passed = n.min(self.remaining);
        self.remaining -= passed;
        if W::SKIPS {
            (0..passed).for_each(|_| _ = next_source(&self.walk, &mut self.front));
        } else if self.remaining > 0 && passed > 0 {
            self.front = W::seek(&self.walk, self.back_cell + 1 - self.remaining);
        }
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl<W: Formula> DoubleEndedIterator for Iter<W> {
    fn next_back(&mut self) -> Option<usize> {
        self.remaining = self.remaining.checked_sub(1)?;
        loop {
            let source = W::step(&self.walk, &mut W::seek(&self.walk, self.back_cell));
            self.back_cell = self.back_cell.saturating_sub(1);
            if source < W::entries(&self.walk) {
                return Some(source);
            }
        }
    }
}

impl<W: Formula> ExactSizeIterator for Iter<W> {}
impl<W: Formula> FusedIterator for Iter<W> {}
