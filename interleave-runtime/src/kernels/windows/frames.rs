//! Many frames of any table at once.
//!
//! Frames that lie back to back are the windows of an aligned table whose lanes all keep their place. So
//! the three steps need no plan and no shuffle: the inverse table says where each offset goes.
//!
//! If a frame is no whole number of tiles, its last offsets have no place to wait. They all overwrite the last
//! place there is, and are gathered afterwards. That is faster than asking at each offset whether it is one.

use super::vector::{Address, Route};
use crate::kernels::backend::Backend;
use crate::kernels::vector::Shuffle;
use crate::kernels::{arch, is_plain};
use crate::{Index, TableRef};

/// In a shorter frame, gathering the last offsets can undo the gain. Places must fit in 32 bits.
const MIN_LEN: usize = 64;
const MAX_LEN: usize = 1 << 20;

/// An inverse table, with its type of index as a number, so that the kernel is compiled only once.
#[derive(Clone, Copy)]
pub(in crate::kernels) struct Targets {
    entries: *const u8,
    index_bytes: usize,
    len: usize,
}

/// Interleaves as many of the first frames as it can do faster than a gather, and says how many elements
/// that is. The buffers hold the same whole number of frames.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) fn leading<I: Index, T: Copy>(
    tables: TableRef<'_, I>,
    input: &[T],
    output: &mut [T],
) -> usize {
    let (size, len, total) = (size_of::<T>(), tables.len(), input.len().min(output.len()));
    if size > 2
        || !is_plain::<T>()
        || total / 8 < len
        || !(MIN_LEN..=MAX_LEN).contains(&len)
        || !Backend::narrow().has_vectors()
    {
        return 0;
    }
    let targets =
        Targets { entries: tables.inverse().as_ptr().cast(), index_bytes: size_of::<I>(), len };
    let (frames, mut done) = (total / len, 0);
    // Sixteen frames that lie a multiple of 4 KiB apart would evict each other from the first cache.
    let takes_16 = size == 1 && frames >= 16 && (len < 2048 || (len + 16) % 4096 > 32);
    // A last few frames are cheaper one by one than in a group that overlaps the one before.
    while frames - done >= 8 - 3 * usize::from(done > 0) {
        let lanes = if takes_16 && frames - done > 8 { 16 } else { 8 };
        let first = done.min(frames - lanes);
        // SAFETY: these frames lie within both buffers, whose elements are plain. A frame has at least 16
        // bytes, and a `TableRef`'s inverse is a permutation.
        unsafe {
            let (from, to) =
                (input.as_ptr().add(first * len), output.as_mut_ptr().add(first * len));
            arch::narrow::vector::frames(size, lanes, targets, from.cast(), to.cast());
            let whole = len - len % (16 / size);
            for (target, source) in
                tables.forward().iter().enumerate().skip(whole - usize::from(whole < len))
            {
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
    /// # Safety
    ///
    /// The entries must be of type `I`, and there must be one from `left` on for each place.
    #[inline(always)]
    unsafe fn fill<I: Index, const SIZE: usize, const WINDOWS: usize>(
        self,
        left: usize,
        places: &mut [u32],
    ) {
        let side = 16 / SIZE as u32;
        let last = self.len as u32 / side * side - 1;
        for (k, place) in places.iter_mut().enumerate() {
            // SAFETY: the caller vouches for the entries.
            let target = unsafe { *self.entries.cast::<I>().add(left + k) };
            debug_assert!(target.to_usize() < self.len);
            // `place` for an offset in a whole tile, in a wider type.
            let offset = last.min(target.into());
            let inside = offset % side * WINDOWS as u32;
            *place = inside / side * self.len as u32 + (offset - offset % side) + inside % side;
        }
    }
}

impl<const SIZE: usize, const WINDOWS: usize> Route<SIZE, WINDOWS> for Targets {
    /// The places, worked out together in a form that the compiler turns into vector instructions.
    type Steps = [u32; 32];

    const USES_SPARE: bool = false;

    #[inline(always)]
    fn width(self) -> usize {
        self.len
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn steps<V: Shuffle>(self, left: usize) -> [u32; 32] {
        let count = V::GROUPS * 16 / SIZE;
        debug_assert!(left + count <= self.len);
        let mut places = [0; 32];
        // SAFETY: the tiles' offsets are below the length, and the entries are of that size.
        unsafe {
            match self.index_bytes {
                1 => self.fill::<u8, SIZE, WINDOWS>(left, &mut places[..count]),
                2 => self.fill::<u16, SIZE, WINDOWS>(left, &mut places[..count]),
                _ => self.fill::<u32, SIZE, WINDOWS>(left, &mut places[..count]),
            }
        }
        places
    }

    #[inline(always)]
    unsafe fn step<V: Shuffle>(
        self,
        places: &[u32; 32],
        columns: [usize; 2],
        vector: V,
        address: impl Address,
    ) -> (V, [*mut u8; 2]) {
        (vector, [address(places[columns[0]] as usize), address(places[columns[1]] as usize)])
    }
}
