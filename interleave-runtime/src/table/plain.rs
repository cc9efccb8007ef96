use core::mem::MaybeUninit;

use crate::formula::Block;
use crate::interleaver::pass_on;
use crate::kernels::backend::Backend;
use crate::kernels::chunks::each_frame;
use crate::kernels::packed::Frames;
use crate::kernels::transpose::{self, Shape};
use crate::kernels::windows::Plans;
#[cfg(hosted_simd)]
use crate::kernels::{Direction, is_plain, windows, windows::Plan};
use crate::kernels::{bit_gather, gather, in_place};
use crate::{BitOrder, Index, Interleaver, LengthError, TableRef};

/// A `Copy` handle to the static arrays that `interleaver!` made: `N` entries of type `I`.
#[derive(Clone, Copy)]
pub struct Table<I: Index, const N: usize> {
    pub(super) forward: &'static [I; N],
    pub(super) inverse: &'static [I; N],
    leaders: &'static [I],
    /// Always ends with `INVERT`, so that one text serves both directions.
    pub(super) spec: &'static str,
    /// The columns of the block that the table transposes, or 0 if it is no transposition.
    cols: u32,
    pub(super) inverted: bool,
    pub(super) self_inverse: bool,
    /// If the table is aligned, its plans where `inverted` is false and where it is true.
    #[cfg(hosted_simd)]
    plans: Option<&'static [Plans; 2]>,
    /// If the table is a block with a short last row or reversed columns, its formula where `inverted` is false.
    #[cfg(hosted_simd)]
    formula: Option<&'static Block>,
    /// Whether it has a formula whose kernel moves nearly every element in a full vector.
    #[cfg(hosted_simd)]
    pub(super) fills_vectors: bool,
}

/// The end of an inverted table's spec. The macro writes it, and `spec` cuts it off.
pub const INVERT: &str = ", invert = true";

impl<I: Index, const N: usize> Table<I, N> {
    /// For the macro only.
    ///
    /// # Safety
    ///
    /// `forward` and `inverse` must be inverse permutations of `0..N`, and every leader below `N`.
    /// `cols` must be 0 or divide `N`. (For right results, `leaders` holds one member of each cycle
    /// that moves, and a table with `cols` is that of `block`.)
    #[doc(hidden)]
    pub const unsafe fn from_raw_parts(
        forward: &'static [I; N],
        inverse: &'static [I; N],
        leaders: &'static [I],
        spec: &'static str,
        cols: u32,
        inverted: bool,
        self_inverse: bool,
    ) -> Self {
        Self {
            forward,
            inverse,
            leaders,
            spec,
            cols,
            inverted,
            self_inverse,
            #[cfg(hosted_simd)]
            plans: None,
            #[cfg(hosted_simd)]
            formula: None,
            #[cfg(hosted_simd)]
            fills_vectors: false,
        }
    }

    /// For the macro only. On a target without that kernel, nothing refers to the plans.
    ///
    /// # Safety
    ///
    /// Each plan must be for `N` elements of its size, and write every one of them.
    #[doc(hidden)]
    #[cfg_attr(not(hosted_simd), allow(unused_variables))]
    pub const unsafe fn with_plans(self, plans: &'static [Plans; 2]) -> Self {
        Self {
            #[cfg(hosted_simd)]
            plans: Some(plans),
            ..self
        }
    }

    /// For the macro only. A microcontroller has no vectors to gain, and keeps to the arrays.
    ///
    /// # Safety
    ///
    /// The formula must have `N` entries.
    #[doc(hidden)]
    #[cfg_attr(not(hosted_simd), allow(unused_variables))]
    pub const unsafe fn with_formula(self, formula: &'static Block, fills_vectors: bool) -> Self {
        Self {
            #[cfg(hosted_simd)]
            formula: Some(formula),
            #[cfg(hosted_simd)]
            fills_vectors,
            ..self
        }
    }

    #[inline(always)]
    pub(super) const fn plain(&self) -> &Self {
        self
    }

    /// The plan for elements of type `T`, if the table has one and the back end can run it.
    #[cfg(hosted_simd)]
    #[inline(always)]
    pub(super) fn plan<T>(&self, backend: impl Fn() -> Backend) -> Option<&'static Plan<'static>> {
        let plans = &self.plans.filter(|_| is_plain::<T>())?[usize::from(self.inverted)];
        plans
            .get(size_of::<T>().checked_ilog2()? as usize)?
            .as_ref()
            .filter(|_| backend().has_vectors())
    }

    /// The same arrays with the directions swapped.
    #[inline(always)]
    #[must_use]
    pub const fn inverted(&self) -> Self {
        let cols = match (N as u32).checked_div(self.cols) {
            Some(rows) => rows,
            None => 0,
        };
        Self {
            forward: self.inverse,
            inverse: self.forward,
            cols,
            inverted: !self.inverted,
            ..*self
        }
    }

    /// The block that the table transposes. For a constant table the optimiser knows the answer, and
    /// so drops either the arrays or the transposition.
    #[inline(always)]
    pub(crate) const fn block(&self) -> Option<Shape> {
        match self.cols as usize {
            0 => None,
            cols => Some(Shape::dense(N / cols, cols)),
        }
    }

    /// The formula whose kernel moves elements of type `T`, if the table has one and the back end has vectors.
    #[cfg(hosted_simd)]
    #[inline(always)]
    pub(super) fn formula<T>(&self, backend: impl Fn() -> Backend) -> Option<&'static Block> {
        self.formula.filter(|_| is_plain::<T>() && backend().has_vectors())
    }

    /// Whether its plan or formula is faster than moving frames together, for `total` elements in all.
    #[cfg(hosted_simd)]
    #[inline(always)]
    fn beats_lanes<T>(&self, total: usize) -> bool {
        let Some(plan) = self.plan::<T>(Backend::narrow) else { return self.fills_vectors };
        // Sixteen frames of bytes beat a plan that is short, or that fills only half of each vector.
        let is_weak = N < 1024 || plan.windows == 8;
        !(is_weak && size_of::<T>() == 1 && total / 16 >= N)
    }

    /// As `gather::leading_frames`, unless the table has a faster kernel of its own.
    #[inline(always)]
    pub(super) fn leading_frames<T: Copy>(&self, input: &[T], output: &mut [T]) -> usize {
        #[cfg(hosted_simd)]
        if self.beats_lanes::<T>(input.len()) {
            return 0;
        }
        if self.block().is_some() {
            0
        } else {
            gather::leading_frames(self.table_ref(), input, output)
        }
    }

    /// Interleaves an array. The types guarantee the length, so it cannot fail.
    #[inline(always)]
    pub fn apply<T: Copy>(&self, input: &[T; N]) -> [T; N] {
        let mut output = MaybeUninit::<[T; N]>::uninit();
        // SAFETY: both buffers have `N` elements, and every element of `output` is written.
        unsafe {
            self.move_frame(Backend::narrow, input.as_ptr(), output.as_mut_ptr().cast::<T>());
            output.assume_init()
        }
    }

    /// Writes every element of `output`.
    ///
    /// # Safety
    ///
    /// `input` must be readable and `output` writable for `N` elements, and they must not overlap.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) unsafe fn move_frame<T: Copy>(
        &self,
        backend: impl Fn() -> Backend,
        input: *const T,
        output: *mut T,
    ) {
        #[cfg(hosted_simd)]
        if let Some(plan) = self.plan::<T>(&backend) {
            // SAFETY: `plan` checked the type and the back end, and `with_plans` demands the rest.
            return unsafe { windows::run(plan, input, output) };
        }
        #[cfg(hosted_simd)]
        if let Some(formula) = self.formula::<T>(&backend) {
            let direction = if self.inverted { Direction::Inverse } else { Direction::Forward };
            // SAFETY: `with_formula` demands `N` entries.
            return unsafe { formula.move_parts(backend, direction, input, output) };
        }
        // SAFETY: the block has `N` cells, and `forward` is a permutation of `0..N`.
        unsafe {
            match self.block() {
                Some(shape) => transpose::elements(backend, shape, input, output),
                None => gather::unchecked(self.forward, input, output),
            }
        }
    }
}

impl<I: Index, const N: usize> Interleaver for Table<I, N> {
    type Index = I;

    #[inline(always)]
    fn tables(&self) -> TableRef<'_, I> {
        self.table_ref()
    }

    #[inline(always)]
    fn interleave<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        LengthError::check_both(N, input, output)?;
        // SAFETY: both buffers have `N` elements.
        unsafe { self.move_frame(Backend::narrow, input.as_ptr(), output.as_mut_ptr()) };
        Ok(())
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn interleave_bits(
        &self,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError> {
        let Some(shape) = self.block() else {
            return bit_gather::checked(self.tables(), input, output, order);
        };
        transpose::bits(Backend::narrow(), shape, Frames::whole(N, input, output, order)?);
        Ok(())
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn interleave_bits_at(
        &self,
        input: &[u8],
        input_bit: usize,
        output: &mut [u8],
        output_bit: usize,
        order: BitOrder,
    ) -> Result<(), LengthError> {
        let frames = Frames { len: N, input, input_bit, output, output_bit, order };
        let Some(shape) = self.block() else {
            return bit_gather::checked_at(self.tables(), frames);
        };
        transpose::bits(Backend::narrow(), shape, frames.trimmed()?);
        Ok(())
    }

    #[inline(always)]
    fn interleave_in_place<T>(&self, data: &mut [T]) -> Result<(), LengthError> {
        // SAFETY: `from_raw_parts` demands leaders below `N`.
        unsafe { in_place::along_cycles(self.tables(), self.leaders, self.self_inverse, data) }
    }

    #[inline(always)]
    fn interleave_frames<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        let leading = |input: &[T], output: &mut [T]| self.leading_frames(input, output);
        each_frame(N, input, output, leading, |input, output| self.interleave(input, output))
    }

    pass_on! { |self| &self.inverted();
        elements deinterleave => interleave,
        elements deinterleave_frames => interleave_frames,
        in_place deinterleave_in_place => interleave_in_place,
        bits deinterleave_bits => interleave_bits,
        bits_at deinterleave_bits_at => interleave_bits_at,
    }

    #[inline(always)]
    fn is_self_inverse(&self) -> bool {
        self.self_inverse
    }
}
