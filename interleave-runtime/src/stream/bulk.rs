//! Many rounds of a stream at once. Transposed, each branch's symbols are one run, which a few
//! copies delay.

use core::mem::MaybeUninit;
use core::slice;

use super::{Convolutional, ring};
use crate::kernels::Aligned;
use crate::kernels::backend::Backend;
use crate::kernels::transpose::{self, Shape};

/// With fewer rounds than this, one symbol at a time is faster.
pub(super) const MIN_ROUNDS: usize = 16;
const SCRATCH_BYTES: usize = 4096;

/// Processes whole rounds from `branch` on. It returns the new hole and the symbols that are left.
#[inline(never)]
pub(super) fn process<'a, T: Copy>(
    delays: &Convolutional<'_>,
    memory: &mut [T],
    mut hole: usize,
    branch: usize,
    mut symbols: &'a mut [T],
) -> (usize, &'a mut [T]) {
    if size_of::<T>() == 0
        || align_of::<T>() > 64
        || memory.len() != delays.memory_len()
        || hole >= memory.len()
    {
        return (hole, symbols);
    }
    let (backend, branches) = (Backend::narrow(), delays.branches());
    let mut scratch = const { Aligned([[MaybeUninit::<u8>::uninit(); SCRATCH_BYTES]; 2]) };
    let [entering, leaving] = scratch.0.each_mut().map(|bytes| bytes.as_mut_ptr().cast::<T>());
    while let rounds @ MIN_ROUNDS.. = symbols.len().min(SCRATCH_BYTES / size_of::<T>()) / branches {
        let (shape, len) = (Shape::dense(rounds, branches), rounds * branches);
        let (batch, rest) = symbols.split_at_mut(len);
        // SAFETY: the batch and both scratch arrays hold the block's `len` symbols, aligned. The first
        // transposition initialises `entering`, and `delay_runs` writes all of `leaving`.
        unsafe {
            transpose::elements(|| backend, shape, batch.as_ptr(), entering);
            let runs = (
                slice::from_raw_parts(entering, len),
                slice::from_raw_parts_mut(leaving.cast(), len),
            );
            hole = delay_runs(delays, memory, hole, branch, rounds, runs);
            transpose::elements(|| backend, shape.inverted(), leaving, batch.as_mut_ptr());
        }
        symbols = rest;
    }
    (hole, symbols)
}

/// Passes a run of `rounds` symbols through each branch, and returns the new hole.
#[inline(always)]
fn delay_runs<T: Copy>(
    delays: &Convolutional<'_>,
    memory: &mut [T],
    hole: usize,
    mut branch: usize,
    rounds: usize,
    (entering, leaving): (&[T], &mut [MaybeUninit<T>]),
) -> usize {
    let len = memory.len();
    // All that leaves is read first, since each branch then grows into its neighbour's cells.
    let mut top = hole;
    for (entering, leaving) in entering.chunks_exact(rounds).zip(leaving.chunks_exact_mut(rounds)) {
        let delay = delays.delay(branch);
        (top, branch) = (ring::down(top, delay, len), delays.after(branch));
        let (stored, passing) = leaving.split_at_mut(delay.min(rounds));
        let (upper, wrapped) = stored.split_at_mut(stored.len().min(len - top));
        initialise(upper, &memory[top..]);
        initialise(wrapped, memory);
        initialise(passing, entering);
    }
    let new_hole = (hole + rounds) % len;
    top = new_hole;
    for entering in entering.chunks_exact(rounds) {
        let delay = delays.delay(branch);
        let kept = &entering[rounds.saturating_sub(delay)..];
        let start = ring::down(top, kept.len(), len);
        let (upper, wrapped) = kept.split_at(kept.len().min(len - start));
        memory[start..][..upper.len()].copy_from_slice(upper);
        if !wrapped.is_empty() {
            memory[..wrapped.len()].copy_from_slice(wrapped);
        }
        (top, branch) = (ring::down(top, delay, len), delays.after(branch));
    }
    new_hole
}

/// Fills all of `to` from the start of `from`.
#[inline(always)]
fn initialise<T: Copy>(to: &mut [MaybeUninit<T>], from: &[T]) {
    if !to.is_empty() {
        let from = &from[..to.len()];
        // SAFETY: the lengths are equal, and a `&mut` overlaps nothing.
        unsafe { from.as_ptr().copy_to_nonoverlapping(to.as_mut_ptr().cast(), from.len()) };
    }
}
