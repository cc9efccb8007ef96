//! Cutting a frame into pieces. `arrays` is `as_chunks`, which the standard library has only from Rust 1.88.

#[cfg(hosted_simd)]
use core::mem::MaybeUninit;
use core::slice;

use crate::{Buffer, LengthError};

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

/// The first `count` items of the room, all set to `value`.
#[cfg(hosted_simd)]
pub(crate) fn filled<T: Copy>(room: &mut [MaybeUninit<T>], count: usize, value: T) -> &mut [T] {
    room[..count].fill(MaybeUninit::new(value));
    // SAFETY: these were just initialised.
    unsafe { slice::from_raw_parts_mut(room.as_mut_ptr().cast(), count) }
}

/// Where pieces of `size` start if they are to cover `len`, which is at least `size`.
#[inline(always)]
pub(crate) fn starts(len: usize, size: usize) -> impl Iterator<Item = usize> {
    (0..len.div_ceil(size)).map(move |piece| (piece * size).min(len - size))
}

/// Checks that both buffers hold the same number of frames of `len`. `leading` may then move some of the
/// first at once, and says how many elements that was; `permute` moves each of the others.
#[inline(always)]
pub(crate) fn each_frame<T>(
    len: usize,
    input: &[T],
    output: &mut [T],
    leading: impl FnOnce(&[T], &mut [T]) -> usize,
    permute: impl Fn(&[T], &mut [T]) -> Result<(), LengthError>,
) -> Result<(), LengthError> {
    LengthError::check_frames(len, input.len())?;
    LengthError::check(Buffer::Output, input.len(), output.len())?;
    let done = leading(input, output);
    let mut frames =
        input[done..].chunks_exact(len.max(1)).zip(output[done..].chunks_exact_mut(len.max(1)));
    frames.try_for_each(|(input, output)| permute(input, output))
}
