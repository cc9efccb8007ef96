use crate::interleaver::pass_on;
use crate::kernels::backend::Backend;
use crate::kernels::chunks::each_frame;
use crate::kernels::network::{self, Networks};
use crate::kernels::packed::Frames;
use crate::{BitOrder, Index, Interleaver, LengthError, Table, TableRef};

/// A [`Table`] that also holds shuffle networks routed at compile time: what `routed = true` gives.
///
/// Frames of `u8`, `i8`, `u16` or `i16`, and packed bits, move through the widest vectors that the
/// CPU has. Other element types, and cases where a network would lose, use the table.
///
/// In an optimised build, a network takes scratch on the stack: up to 1.5 frames plus 512 elements, or for packed bits up
/// to two frames and at least 128 bytes.
#[derive(Clone, Copy)]
pub struct Routed<I: Index, const N: usize> {
    table: Table<I, N>,
    forward: Networks<'static>,
    inverse: Networks<'static>,
}

impl<I: Index, const N: usize> Routed<I, N> {
    /// For the macro only. Networks for another table give wrong results, but no unsoundness.
    #[doc(hidden)]
    pub const fn from_parts(
        table: Table<I, N>,
        forward: Networks<'static>,
        inverse: Networks<'static>,
    ) -> Self {
        Self { table, forward, inverse }
    }

    /// The plain table, without the networks.
    #[inline(always)]
    pub const fn table(&self) -> Table<I, N> {
        self.table
    }

    #[inline(always)]
    pub(super) const fn plain(&self) -> &Table<I, N> {
        &self.table
    }

    /// As [`Table::inverted`].
    #[inline(always)]
    #[must_use]
    pub const fn inverted(&self) -> Self {
        Self { table: self.table.inverted(), forward: self.inverse, inverse: self.forward }
    }

    /// As [`Table::apply`].
    #[inline(always)]
    pub fn apply<T: Copy>(&self, input: &[T; N]) -> [T; N] {
        let mut output = *input;
        // The types guarantee the lengths, so there is no error to lose.
        let _ = self.interleave(input, &mut output);
        output
    }

    /// As [`Interleaver::interleave`], through a network for 1- and 2-byte integers.
    ///
    /// # Errors
    ///
    /// If a buffer's length is not `N`.
    #[inline(always)]
    pub fn interleave<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        self.interleave_on(Backend::best(), input, output)
    }

    /// As [`Interleaver::deinterleave`], through a network for 1- and 2-byte integers.
    ///
    /// # Errors
    ///
    /// If a buffer's length is not `N`.
    #[inline(always)]
    pub fn deinterleave<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        self.inverted().interleave(input, output)
    }

    /// As [`Interleaver::interleave_bits`], through a network.
    ///
    /// # Errors
    ///
    /// If a buffer does not hold exactly `N.div_ceil(8)` bytes.
    #[inline(always)]
    pub fn interleave_bits(
        &self,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError> {
        self.interleave_bits_on(Backend::best(), input, output, order)
    }

    /// As [`Interleaver::deinterleave_bits`], through a network.
    ///
    /// # Errors
    ///
    /// If a buffer does not hold exactly `N.div_ceil(8)` bytes.
    #[inline(always)]
    pub fn deinterleave_bits(
        &self,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError> {
        self.inverted().interleave_bits(input, output, order)
    }

    /// `interleave` as a CPU with only this back end would run it, for tests and benchmarks.
    #[doc(hidden)]
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn interleave_on<T: Copy>(
        &self,
        backend: Backend,
        input: &[T],
        output: &mut [T],
    ) -> Result<(), LengthError> {
        LengthError::check_both(N, input, output)?;
        if self.beats_network::<T>(backend)
            || !network::try_lanes::<T, N>(backend, self.forward.lanes, input, output)
        {
            // SAFETY: both buffers have `N` elements.
            unsafe { self.table.move_frame(|| backend, input.as_ptr(), output.as_mut_ptr()) };
        }
        Ok(())
    }

    /// Whether the plain table has a faster kernel: that of a transposition, or of an aligned table.
    #[inline(always)]
    #[cfg_attr(not(hosted_simd), allow(unused_variables, clippy::extra_unused_type_parameters))]
    fn beats_network<T>(&self, backend: Backend) -> bool {
        #[cfg(hosted_simd)]
        if let Some(plan) = self.table.plan::<T>(|| backend) {
            return (size_of::<T>(), plan.windows) != (1, 8) || !backend.lanes_beat_8_windows();
        }
        #[cfg(hosted_simd)]
        if self.table.fills_vectors && self.table.formula::<T>(|| backend).is_some() {
            // Only the networks of AVX-512 are faster.
            return backend == Backend::narrow();
        }
        self.table.block().is_some()
    }

    /// `interleave_bits` as a CPU with only this back end would run it.
    #[doc(hidden)]
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn interleave_bits_on(
        &self,
        backend: Backend,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError> {
        if !backend.bits_beat_gather(N) {
            return self.table.interleave_bits(input, output, order);
        }
        LengthError::check_both(N.div_ceil(8), input, output)?;
        network::bits::<N>(backend, self.forward.bits(order), input, output, order);
        Ok(())
    }
}

impl<I: Index, const N: usize> Interleaver for Routed<I, N> {
    type Index = I;

    #[inline(always)]
    fn tables(&self) -> TableRef<'_, I> {
        self.table_ref()
    }

    #[inline(always)]
    fn interleave<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        Self::interleave(self, input, output)
    }

    #[inline(always)]
    fn interleave_bits(
        &self,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError> {
        Self::interleave_bits(self, input, output, order)
    }

    #[inline(always)]
    fn interleave_bits_at(
        &self,
        input: &[u8],
        input_bit: usize,
        output: &mut [u8],
        output_bit: usize,
        order: BitOrder,
    ) -> Result<(), LengthError> {
        let backend = Backend::best();
        if !backend.bits_beat_gather(N) {
            return self.table.interleave_bits_at(input, input_bit, output, output_bit, order);
        }
        let frames = Frames { len: N, input, input_bit, output, output_bit, order }.trimmed()?;
        network::bits_at::<N>(backend, self.forward.bits(order), frames);
        Ok(())
    }

    #[inline(always)]
    fn interleave_frames<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        // Only the networks of AVX-512 are faster than moving frames together.
        let leading = |input: &[T], output: &mut [T]| {
            if Backend::best() == Backend::narrow() {
                self.table.leading_frames(input, output)
            } else {
                0
            }
        };
        each_frame(N, input, output, leading, |input, output| self.interleave(input, output))
    }

    pass_on! { |self| &self.table; in_place interleave_in_place => interleave_in_place }

    pass_on! { |self| &self.inverted();
        elements deinterleave => interleave,
        elements deinterleave_frames => interleave_frames,
        in_place deinterleave_in_place => interleave_in_place,
        bits deinterleave_bits => interleave_bits,
        bits_at deinterleave_bits_at => interleave_bits_at,
    }

    #[inline(always)]
    fn is_self_inverse(&self) -> bool {
        self.table.is_self_inverse()
    }
}

impl<I: Index, const N: usize> From<Routed<I, N>> for Table<I, N> {
    fn from(routed: Routed<I, N>) -> Self {
        routed.table
    }
}
