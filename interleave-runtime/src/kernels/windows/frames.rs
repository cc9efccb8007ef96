//! Many frames of any table at once.
//!
//! Frames that lie back to back are the windows of an aligned table whose lanes all keep their place. So
//! the three steps need no plan and no shuffle: the inverse table says where each offset goes.

use core::mem::MaybeUninit;

use super::vector::{Address, Route, Steps, Tiles};
use crate::Index;
use crate::kernels::backend::Backend;
use crate::kernels::vector::Shuffle;
use crate::kernels::{arch, is_plain};

/// In a shorter frame, the spare tile can undo the gain. Places must fit in 32 bits.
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
/// that is.
///
/// The inverse table is not trusted: a wrong one gives wrong results, but no unsoundness.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) fn leading<I: Index, T: Copy>(inverse: &[I], input: &[T], output: &mut [T]) -> usize {
    let (size, len, total) = (size_of::<T>(), inverse.len(), input.len().min(output.len()));
    if !pays::<T>(len, total) {
        return 0;
    }
    let targets = Targets { entries: inverse.as_ptr().cast(), index_bytes: size_of::<I>(), len };
    let (frames, mut done) = (total / len, 0);
    // Sixteen frames that lie a multiple of 4 KiB apart would evict each other from the first cache.
    let takes_16 = size == 1 && frames >= 16 && (len < 2048 || (len + 16) % 4096 > 32);
    // A last few frames are cheaper one by one than in a group that overlaps the one before.
    let least_batch = |done: usize| if done == 0 { 8 } else { 5 };
    while frames - done >= least_batch(done) {
        let lanes = if takes_16 && frames - done > 8 { 16 } else { 8 };
        let first = done.min(frames - lanes);
        // SAFETY: these frames lie within both buffers, whose elements are plain. A frame has at least 16 bytes.
        unsafe {
            let (from, to) =
                (input.as_ptr().add(first * len), output.as_mut_ptr().add(first * len));
            arch::narrow::vector::frames(size, lanes, targets, from.cast(), to.cast());
        }
        done = first + lanes;
    }
    done * len
}

impl Targets {
    /// The [`place`](super::place) of each target, in a wider type, and in a form that the compiler turns into
    /// vector instructions.
    ///
    /// # Safety
    ///
    /// The entries must be of type `I`, and there must be one from `first` on for each place.
    #[inline(always)]
    unsafe fn fill<I: Index, const SIZE: usize, const WINDOWS: usize>(
        self,
        first: usize,
        places: &mut [MaybeUninit<u32>],
    ) {
        let (len, side, windows) = (self.len as u32, 16 / SIZE as u32, WINDOWS as u32);
        let whole = len - len % side;
        for (k, place) in places.iter_mut().enumerate() {
            // SAFETY: the caller vouches for the entries.
            let target = unsafe { *self.entries.cast::<I>().add(first + k) };
            let offset = (len - 1).min(target.into());
            let (left, inside) = (offset - offset % side, offset % side * windows);
            place.write(match left == whole {
                false => inside / side * len + left + inside % side,
                true => len * windows + inside,
            });
        }
    }
}

impl Route for Targets {
    #[inline(always)]
    fn width(self) -> usize {
        self.len
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn scatter_all<Wide: Shuffle, One: Shuffle, const SIZE: usize, const WINDOWS: usize>(
        self,
        input: *const u8,
        address: impl Address,
    ) {
        let (len, mut room) = (self.len, [MaybeUninit::uninit(); AHEAD]);
        for start in (0..len).step_by(AHEAD) {
            let (first, end) = (start.min(len - 16), len.min(start + AHEAD));
            let places = &mut room[..end - first];
            // SAFETY: these offsets lie within the frame and fill a tile, and the entries are of that size.
            unsafe {
                match self.index_bytes {
                    1 => self.fill::<u8, SIZE, WINDOWS>(first, places),
                    2 => self.fill::<u16, SIZE, WINDOWS>(first, places),
                    _ => self.fill::<u32, SIZE, WINDOWS>(first, places),
                }
                let steps = Places(places.as_ptr().cast::<u32>().wrapping_sub(first));
                Tiles::<SIZE, WINDOWS>::scatter::<Wide, One>(
                    steps,
                    first..end,
                    len,
                    input,
                    address,
                );
            }
        }
    }
}

/// Where the place of offset 0 would be, in an array that has those of the offsets in hand.
#[derive(Clone, Copy)]
struct Places(*const u32);

impl Steps for Places {
    #[inline(always)]
    unsafe fn step<V: Shuffle>(self, [first, second]: [usize; 2], vector: V) -> (V, [usize; 2]) {
        // SAFETY: `scatter_all` asks only for offsets whose places it has filled in.
        let place = |offset: usize| unsafe { *self.0.wrapping_add(offset) as usize };
        (vector, [place(first), place(second)])
    }
}
