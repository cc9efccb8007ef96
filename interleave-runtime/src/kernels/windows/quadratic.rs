//! A formula's plan, made on the stack for one call.
//!
//! If offset j of window 0 reads window b, then in a QPP offset j of window t reads window
//! b + t·(f1 + 2·f2·j) + f2·w·t², for windows of w entries. Modulo 16 that depends on j only through
//! j mod 8, so there are few shuffles. Linear and almost regular permutations are the case f2 = 0.

use core::array::from_fn;
use core::mem::MaybeUninit;
use core::slice;

use super::{Plan, choices, place};
use crate::kernels::backend::Backend;
use crate::kernels::{Aligned, Direction, is_plain};

const MAX_WIDTH: usize = 2048;
/// In a shorter frame, making the plan takes longer than it saves.
const MIN_LEN: usize = 1024;
const CLASSES: usize = 8;

/// A permutation whose windows follow the rule above, if their width is a multiple of `period`.
#[derive(Clone, Copy)]
pub(crate) struct Rule {
    pub(crate) len: usize,
    pub(crate) f1: usize,
    pub(crate) f2: usize,
    pub(crate) period: usize,
}

impl Rule {
    /// Permutes the frame if this kernel can, and says whether it did. `source` gives the formula's
    /// entries in turn; wrong ones give wrong results, but no unsoundness.
    ///
    /// # Safety
    ///
    /// Both buffers must have `len` elements.
    #[inline(always)]
    pub(crate) unsafe fn try_permute<T>(
        self,
        direction: Direction,
        source: impl FnMut() -> usize,
        input: &[T],
        output: &mut [T],
    ) -> bool {
        // For wider elements, a plan costs as much as it saves.
        if size_of::<T>() > 2
            || !is_plain::<T>()
            || self.len < MIN_LEN
            || !Backend::narrow().has_vectors()
        {
            return false;
        }
        let fits = |&windows: &usize| {
            self.len % windows == 0
                && self.len / windows <= MAX_WIDTH
                && (self.len / windows).checked_rem(self.period) == Some(0)
        };
        let Some(windows) = choices(size_of::<T>()).iter().map(|choice| choice.0).find(fits) else {
            return false;
        };
        // SAFETY: the conditions were just checked.
        unsafe {
            match windows {
                16 => self.permute::<T, 16>(direction, source, input, output),
                _ => self.permute::<T, 8>(direction, source, input, output),
            }
        }
        true
    }

    /// Not inlined, so that the plan leaves the stack when the call ends.
    #[inline(never)]
    unsafe fn permute<T, const WINDOWS: usize>(
        self,
        direction: Direction,
        mut source: impl FnMut() -> usize,
        input: &[T],
        output: &mut [T],
    ) {
        let width = self.len / WINDOWS;
        let mut room = [MaybeUninit::<[u16; 2]>::uninit(); MAX_WIDTH];
        room[..width].fill(MaybeUninit::new([0; 2]));
        // SAFETY: these were just initialised.
        let steps =
            unsafe { slice::from_raw_parts_mut(room.as_mut_ptr().cast::<[u16; 2]>(), width) };
        // Exact for sources below 2^16.
        let reciprocal = (1u64 << 32).div_ceil(width as u64);
        for j in 0..width {
            let source = source();
            let window = ((source as u64 * reciprocal) >> 32) as usize;
            let (from, to) = direction.orient((source - window * width).min(width - 1), j);
            let shuffle = j % CLASSES * WINDOWS + window % WINDOWS;
            steps[from] = [place(to, width, WINDOWS) as u16, 2 * shuffle as u16];
        }
        let mut shuffles = Aligned([[[0; 16]; WINDOWS]; CLASSES]);
        for (j, by_window) in shuffles.0.iter_mut().enumerate() {
            self.fill::<T, WINDOWS>(direction, j, by_window);
        }
        let plan = Plan {
            windows: WINDOWS,
            steps: steps.as_flattened(),
            shuffles: shuffles.0.as_flattened().as_flattened(),
        };
        // SAFETY: each place is that of an offset, and each shuffle is one of those filled. The output is
        // initialised, so a vector that no step writes holds plain data too.
        unsafe { super::run(&plan, input.as_ptr(), output.as_mut_ptr()) }
    }

    /// The shuffles of the offsets `j` modulo 8, for each window that window 0 may read.
    #[inline(always)]
    fn fill<T, const WINDOWS: usize>(
        self,
        direction: Direction,
        j: usize,
        shuffles: &mut [[u8; 16]; WINDOWS],
    ) {
        let (size, f2) = (size_of::<T>().max(1), self.f2 % 16);
        let (slope, curve) = (self.f1 % 16 + 2 * f2 * j, f2 * (self.len / WINDOWS));
        // The byte that each byte of a vector reads where b = 0, and its inverse twice over.
        let reads: [u8; 16] = from_fn(|byte| {
            ((slope + curve * (byte / size)) * (byte / size) % WINDOWS * size + byte % size) as u8
        });
        let (bytes, mut writes) = (WINDOWS * size, [0; 32]);
        for (byte, &read) in
            reads.iter().enumerate().take(bytes).filter(|_| direction == Direction::Inverse)
        {
            (writes[usize::from(read) % 16], writes[usize::from(read) % 16 + bytes]) =
                (byte as u8, byte as u8);
        }
        for (b, shuffle) in shuffles.iter_mut().enumerate() {
            *shuffle = match direction {
                Direction::Forward => {
                    from_fn(|byte| (reads[byte] + (b * size) as u8) % bytes as u8)
                }
                Direction::Inverse => from_fn(|byte| writes[bytes - b * size + byte]),
            };
        }
    }
}
