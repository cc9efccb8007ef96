//! Many frames of any table at once.
//!
//! Frames that lie back to back are the windows of an aligned table whose lanes all keep their place. So
//! the three steps need no plan and no shuffle: the inverse table says where each offset goes.
//!
//! If a frame is no whole number of tiles, its last offsets have no place to wait. They all overwrite the last
//! place there is, and are gathered afterwards. That is faster than asking at each offset whether it is one.

use core::mem::MaybeUninit;

use super::vector::{Route, Tiles};
use crate::Index;
use crate::kernels::backend::Backend;
use crate::kernels::vector::Shuffle;
use crate::kernels::{arch, is_plain};

/// In a shorter frame, gathering the last offsets can undo the gain. Places must fit in 32 bits.
const MIN_LEN: usize = 64;
const MAX_LEN: usize = 1 << 20;
/// The places that are worked out ahead. For one tile only, the compiler would keep them in vectors, and taking
/// them out again is slower than loading them.
const AHEAD: usize = 512;

/// An inverse table, with its type of index as a number, so that the kernel is compiled only once.
#[derive(Clone, Copy)]
pub(in crate::kernels) struct Targets {
    entries: *const u8,
    index_bytes: usize,
    len: usize,
}

/// How many of a frame's last offsets are gathered: those after the last whole tile, and the one whose place
/// they overwrite.
#[inline(always)]
pub(crate) const fn tail_len<T>(len: usize) -> usize {
    match len % if size_of::<T>() == 1 { 16 } else { 8 } {
        0 => 0,
        left_over => left_over + 1,
    }
}

/// Whether this kernel is faster than a gather, for frames of `len` with `total` elements in all.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) fn pays<T>(len: usize, total: usize) -> bool {
    size_of::<T>() <= 2
        && is_plain::<T>()
        && total / 8 >= len
        && (MIN_LEN..=MAX_LEN).contains(&len)
        && Backend::narrow().has_vectors()
}

/// Interleaves as many of the first frames as it can do faster than a gather, and says how many elements
/// that is. `tail` is the forward table, or at least its last [`tail_len`] entries.
///
/// # Safety
///
/// Every entry of `inverse` and `tail` must be below the length of `inverse`.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) unsafe fn leading<I: Index, T: Copy>(
    inverse: &[I],
    tail: &[I],
    input: &[T],
    output: &mut [T],
) -> usize {
    let (size, len, total) = (size_of::<T>(), inverse.len(), input.len().min(output.len()));
    if !pays::<T>(len, total) {
        return 0;
    }
    let targets = Targets { entries: inverse.as_ptr().cast(), index_bytes: size_of::<I>(), len };
    let (frames, mut done) = (total / len, 0);
    // Sixteen frames that lie a multiple of 4 KiB apart would evict each other from the first cache.
    let takes_16 = size == 1 && frames >= 16 && (len < 2048 || (len + 16) % 4096 > 32);
    // A last few frames are cheaper one by one than in a group that overlaps the one before.
    while frames - done >= if done == 0 { 8 } else { 5 } {
        let lanes = if takes_16 && frames - done > 8 { 16 } else { 8 };
        let first = done.min(frames - lanes);
        // SAFETY: these frames lie within both buffers, whose elements are plain. A frame has at least 16
        // bytes, and the caller vouches for the entries.
        unsafe {
            let (from, to) =
                (input.as_ptr().add(first * len), output.as_mut_ptr().add(first * len));
            arch::narrow::vector::frames(size, lanes, targets, from.cast(), to.cast());
            for (target, source) in (len - tail_len::<T>(len)..len).rev().zip(tail.iter().rev()) {
                debug_assert!(source.to_usize() < len);
                let (from, to) = (from.add(source.to_usize()), to.add(target));
                for half in 0..lanes / 8 {
                    (8 * half..8 * half + 8)
                        .for_each(|frame| *to.add(frame * len) = *from.add(frame * len));
                }
            }
        }
        done = first + lanes;
    }
    done * len
}

impl Targets {
    /// Moves all but the last offsets of `LANES` frames.
    ///
    /// # Safety
    ///
    /// The CPU must have the vectors, and both buffers that many frames of plain elements of `SIZE` bytes.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(in crate::kernels) unsafe fn run<
        Wide: Shuffle,
        One: Shuffle,
        const SIZE: usize,
        const LANES: usize,
    >(
        self,
        input: *const u8,
        output: *mut u8,
    ) {
        let (len, mut room) = (self.len, [MaybeUninit::uninit(); AHEAD]);
        // SAFETY: each run of offsets lies within the frame and fills a tile. Its places are filled in before
        // they are read, and each is that of an offset in a whole tile.
        unsafe {
            for start in (0..len).step_by(AHEAD) {
                let (first, end) = (start.min(len - 16), len.min(start + AHEAD));
                let places = &mut room[..end - first];
                match self.index_bytes {
                    1 => self.fill::<u8, SIZE, LANES>(first, places),
                    2 => self.fill::<u16, SIZE, LANES>(first, places),
                    _ => self.fill::<u32, SIZE, LANES>(first, places),
                }
                let route = Places(places.as_ptr().cast::<u32>().wrapping_sub(first));
                Tiles::<SIZE, LANES>::scatter::<Wide, One>(
                    route,
                    first..end,
                    len,
                    input,
                    |place| {
                        debug_assert!(place < len * LANES);
                        output.add(place * SIZE)
                    },
                );
            }
            let stride = len * SIZE;
            Tiles::<SIZE, LANES>::transpose_all::<Wide, One>(output, stride - stride % 16, stride);
        }
    }

    /// # Safety
    ///
    /// The entries must be of type `I`, and there must be one from `first` on for each place.
    #[inline(always)]
    unsafe fn fill<I: Index, const SIZE: usize, const LANES: usize>(
        self,
        first: usize,
        places: &mut [MaybeUninit<u32>],
    ) {
        let side = 16 / SIZE as u32;
        let last = self.len as u32 / side * side - 1;
        for (k, place) in places.iter_mut().enumerate() {
            // SAFETY: the caller vouches for the entries.
            let target = unsafe { *self.entries.cast::<I>().add(first + k) };
            debug_assert!(target.to_usize() < self.len);
            // `place` for an offset in a whole tile, in a wider type.
            let offset = last.min(target.into());
            let inside = offset % side * LANES as u32;
            place.write(inside / side * self.len as u32 + (offset - offset % side) + inside % side);
        }
    }
}

/// Where the place of offset 0 would be, in an array that has those of the offsets in hand.
#[derive(Clone, Copy)]
struct Places(*const u32);

impl Route for Places {
    #[inline(always)]
    unsafe fn step<V: Shuffle>(self, [first, second]: [usize; 2], vector: V) -> (V, [usize; 2]) {
        // SAFETY: `run` asks only for offsets whose places it has filled in.
        let place = |offset: usize| unsafe { *self.0.wrapping_add(offset) as usize };
        (vector, [place(first), place(second)])
    }
}
