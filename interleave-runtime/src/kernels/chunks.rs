//! `as_chunks`, which the standard library has only from Rust 1.88.

use core::slice;

/// The whole arrays of `N` items, and the rest.
#[inline(always)]
pub(crate) const fn arrays<T, const N: usize>(items: &[T]) -> (&[[T; N]], &[T]) {
    let count = items.len() / N;
    let (whole, rest) = items.split_at(count * N);
    // SAFETY: `whole` has `count * N` items, and an array is laid out as its items are.
    (unsafe { slice::from_raw_parts(whole.as_ptr().cast(), count) }, rest)
}

#[inline(always)]
pub(crate) fn arrays_mut<T, const N: usize>(items: &mut [T]) -> (&mut [[T; N]], &mut [T]) {
    let count = items.len() / N;
    let (whole, rest) = items.split_at_mut(count * N);
    // SAFETY: as in `arrays`, and the borrow of `whole` passes to the result.
    (unsafe { slice::from_raw_parts_mut(whole.as_mut_ptr().cast(), count) }, rest)
}
