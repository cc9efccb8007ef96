//! How a formula is defined: as a walk over cells, each of which names a source or is skipped.

use core::iter::FusedIterator;

use crate::kernels::keep_rolled;
use crate::kernels::packed::Frames;

/// What a step gives for a cell that is skipped. Any number from the length up does as well.
pub(super) const SKIP: usize = usize::MAX;

/// The private half of `Formula`. Exactly `entries` of the cells are not skipped.
///
/// The functions take `this`, so that they are no methods for users of the public trait.
pub trait Walk: Copy {
    /// Where a walk stands, with whatever makes its next step cheap.
    type Cursor: Copy;

    fn entries(this: &Self) -> usize;

    #[inline]
    fn last_cell(this: &Self) -> usize {
        Self::entries(this) - 1
    }

    fn seek(this: &Self, cell: usize) -> Self::Cursor;

    /// The source at the cursor, which then moves on.
    fn step(this: &Self, cursor: &mut Self::Cursor) -> usize;

    /// Calls `visit(i, forward[i])` for each `i` in turn. Unchecked indexing rests on both being below
    /// `entries`.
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
    unsafe fn permute<T: Copy>(this: &Self, undo: bool, input: &[T], output: &mut [T]) {
        Self::each(this, |i, source| {
            let (from, to) = if undo { (i, source) } else { (source, i) };
            // SAFETY: `each` stays below `entries`.
            unsafe { *output.get_unchecked_mut(to) = *input.get_unchecked(from) };
        });
    }

    #[inline(always)]
    #[allow(private_interfaces, reason = "the trait cannot be named outside this crate")]
    fn permute_bits(this: &Self, undo: bool, mut frames: Frames<'_>) {
        Self::each(this, |i, source| {
            let (from, to) = if undo { (i, source) } else { (source, i) };
            frames.move_bit(from, to);
        });
    }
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

#[derive(Clone)]
pub(super) struct Iter<W: Walk> {
    walk: W,
    front: W::Cursor,
    back_cell: usize,
    remaining: usize,
}

impl<W: Walk> Iter<W> {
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

impl<W: Walk> Iterator for Iter<W> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.remaining == 0 {
            return None;
        }
        self.remaining -= 1;
        Some(next_source(&self.walk, &mut self.front))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl<W: Walk> DoubleEndedIterator for Iter<W> {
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

impl<W: Walk> ExactSizeIterator for Iter<W> {}
impl<W: Walk> FusedIterator for Iter<W> {}
