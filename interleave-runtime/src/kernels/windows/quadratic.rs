//! A formula's plan, made on the stack for one call.
//!
//! If offset j of window 0 reads window b, then in a QPP offset j of window t reads window
//! b + t·(f1 + 2·f2·j) + f2·w·t², for windows of w entries. Modulo 16 that depends on j only through
//! j mod 8, so there are few shuffles. Linear and almost regular permutations are the case f2 = 0.
//!
//! The loops here work on 16 offsets at once, in a form that the compiler turns into vector instructions.

use core::array::from_fn;
use core::mem::MaybeUninit;

use super::{Plan, choices, place};
use crate::kernels::backend::Backend;
use crate::kernels::chunks::{arrays_mut, filled};
use crate::kernels::{Aligned, Direction, arch, is_plain};

/// The sources of this many offsets in a row.
pub(crate) type Round = [u16; 16];

const MAX_ROUNDS: usize = 128;
/// In a shorter frame, making the plan takes longer than it saves.
const MIN_LEN: usize = 1024;
const CLASSES: usize = 8;
const BATCH: usize = 128;

/// A permutation whose windows follow the rule above, if their width is a multiple of `period`.
#[derive(Clone, Copy)]
pub(crate) struct Rule {
    pub(crate) len: usize,
    pub(crate) f1: usize,
    pub(crate) f2: usize,
    pub(crate) period: usize,
}

impl Rule {
    /// Permutes the frames if this kernel can, and says whether it did. `sources` fills rounds with the
    /// formula's first entries; wrong ones give wrong results, but no unsoundness.
    ///
    /// # Safety
    ///
    /// Both buffers must have the same whole number of frames.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) unsafe fn try_permute<T>(
        self,
        direction: Direction,
        sources: &dyn Fn(&mut [Round]),
        input: &[T],
        output: &mut [T],
    ) -> bool {
        let (size, len) = (size_of::<T>(), self.len);
        // For wider elements, a plan costs as much as it saves.
        if size > 2
            || !is_plain::<T>()
            || !(MIN_LEN..=i16::MAX as usize).contains(&len)
            || !Backend::narrow().has_vectors()
        {
            return false;
        }
        let fits = |&windows: &usize| {
            len % (windows * self.period) == 0 && len / windows <= 16 * MAX_ROUNDS
        };
        let Some(windows) = choices(size).iter().copied().find(fits) else { return false };
        let frames = input.len() / len;
        let (input, output) = (input.as_ptr().cast(), output.as_mut_ptr().cast());
        // SAFETY: the conditions were just checked.
        unsafe {
            arch::narrow::vector::windows_of_rule(Job {
                rule: self,
                size,
                windows,
                direction,
                sources,
                frames,
                input,
                output,
            })
        };
        true
    }
}

/// A call that [`Rule::try_permute`] has checked.
pub(in crate::kernels) struct Job<'a> {
    rule: Rule,
    size: usize,
    windows: usize,
    direction: Direction,
    sources: &'a dyn Fn(&mut [Round]),
    frames: usize,
    input: *const u8,
    output: *mut u8,
}

impl Job<'_> {
    /// # Safety
    ///
    /// The CPU must have the vectors of `arch::narrow`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(in crate::kernels) unsafe fn run(self) {
        // SAFETY: the contract is the same.
        unsafe {
            match (self.size, self.windows) {
                (1, 16) => self.run_with::<1, 16>(),
                (1, _) => self.run_with::<1, 8>(),
                _ => self.run_with::<2, 8>(),
            }
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn run_with<const SIZE: u16, const WINDOWS: u16>(self) {
        let width = self.rule.len / usize::from(WINDOWS);
        let mut rounds = const { [MaybeUninit::uninit(); MAX_ROUNDS] };
        let mut steps = const { [MaybeUninit::uninit(); 16 * MAX_ROUNDS] };
        let rounds = filled(&mut rounds, width.div_ceil(16), [0; 16]);
        let steps = filled(&mut steps, 16 * rounds.len(), [0; 2]);
        (self.sources)(rounds);
        self.fill_steps::<SIZE, WINDOWS>(rounds.as_flattened_mut(), steps);
        let mut shuffles = Aligned([[0; 256]; CLASSES]);
        self.fill_shuffles::<SIZE, WINDOWS>(&mut shuffles.0);
        // SAFETY: each place is that of an offset, and each shuffle lies within those filled. The output is
        // initialised, so a place that no step writes holds plain data too.
        unsafe {
            let plan =
                Plan::new(WINDOWS.into(), steps[..width].as_flattened(), shuffles.0.as_flattened());
            for start in (0..self.frames).map(|frame| frame * self.rule.len * self.size) {
                let (input, output) = (self.input.add(start), self.output.add(start));
                arch::narrow::vector::windows(SIZE.into(), &plan, input, output);
            }
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn fill_steps<const SIZE: u16, const WINDOWS: u16>(
        &self,
        sources: &mut [u16],
        steps: &mut [[u16; 2]],
    ) {
        let width = (self.rule.len / usize::from(WINDOWS)) as u16;
        let share = (65_536 / u32::from(width)) as u16;
        // A source's offset and window. The estimate of the quotient is right, or one too low.
        let split = |source: u16| {
            let estimate = ((u32::from(source) * u32::from(share)) >> 16) as u16;
            let rest = source.wrapping_sub(estimate.wrapping_mul(width));
            let offset = rest.min(rest.wrapping_sub(width)).min(width - 1);
            (offset, (estimate + u16::from(rest >= width)) % WINDOWS)
        };
        let class = |j: u16| j % CLASSES as u16 * 256;
        if self.direction == Direction::Inverse {
            for (j, (step, source)) in steps.iter_mut().zip(sources).enumerate() {
                let (offset, window) = split(*source);
                *step = [
                    place(offset, width, WINDOWS, SIZE),
                    class(j as u16) + (WINDOWS - window) * SIZE,
                ];
            }
            return;
        }
        // Steps go by the input's offsets, so here they are scattered. That has a loop of its own, or the
        // compiler would do all the work without vectors.
        let mut found = [[0; 2]; BATCH];
        for (first, batch) in (0..width).step_by(BATCH).zip(sources.chunks_mut(BATCH)) {
            for (k, (step, source)) in found.iter_mut().zip(&mut *batch).enumerate() {
                let (j, (offset, window)) = (first + k as u16, split(*source));
                (*source, *step) =
                    (offset, [place(j, width, WINDOWS, SIZE), class(j) + 16 * window]);
            }
            for (&offset, &step) in batch.iter().zip(&found).take((width - first).into()) {
                debug_assert!(usize::from(offset) < steps.len());
                // SAFETY: each offset is below the width, and there are at least as many steps.
                unsafe { *steps.get_unchecked_mut(usize::from(offset)) = step };
            }
        }
    }

    /// For each class of offsets. Forwards, there is a shuffle for each window that window 0 may read.
    /// Their inverses are all rotations of one, which is written twice over.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn fill_shuffles<const SIZE: u16, const WINDOWS: u16>(
        &self,
        classes: &mut [[u8; 256]; CLASSES],
    ) {
        let (Rule { len, f1, f2, .. }, size, bytes) =
            (self.rule, SIZE as u8, (SIZE * WINDOWS) as u8);
        let [f1, f2, width] =
            [f1, f2, len / usize::from(WINDOWS)].map(|number| (number % 16) as u16);
        let (mut reads, mut rises) = ([0u8; 16], [0u8; 16]);
        for byte in 0..16 {
            let (t, inside) = (byte as u16 / SIZE, byte as u16 % SIZE);
            reads[byte] = ((f1 + f2 * width * t) * t % WINDOWS * SIZE + inside) as u8;
            rises[byte] = (2 * f2 * t % WINDOWS * SIZE) as u8;
        }
        for shuffles in classes {
            if self.direction == Direction::Forward {
                for (b, shuffle) in (0..WINDOWS as u8).zip(arrays_mut::<_, 16>(shuffles).0) {
                    *shuffle = from_fn(|byte| (reads[byte] + b * size) % bytes);
                }
            } else {
                for (byte, read) in (0..bytes).zip(reads) {
                    (shuffles[usize::from(read)], shuffles[usize::from(read + bytes)]) =
                        (byte, byte);
                }
            }
            reads = from_fn(|byte| (reads[byte] + rises[byte]) % bytes);
        }
    }
}
