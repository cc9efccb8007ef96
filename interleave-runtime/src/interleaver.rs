use core::iter::FusedIterator;

use crate::cycles::{self, Cycle, CycleType};
use crate::kernels::chunks::each_frame;
use crate::kernels::packed::Frames;
use crate::kernels::{bit_gather, gather, in_place};
use crate::{BitOrder, Index, LengthError, TableRef};

/// A permutation of a frame, and all that can be done with one.
///
/// Tables are 0-based and gather: `output[i] = input[forward[i]]`. No method allocates or panics.
/// A buffer of the wrong length gives a [`LengthError`], and nothing is written.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::{Interleaver, TableRef};
///
/// let pi = TableRef::<u8>::new(&[0, 3, 1, 4, 2, 5], &[0, 2, 4, 1, 3, 5]).unwrap();
/// let (mut sent, mut received) = ([0; 6], [0; 6]);
/// pi.interleave(b"abcdef", &mut sent).unwrap();
/// assert_eq!(&sent, b"adbecf");
/// pi.deinterleave(&sent, &mut received).unwrap();
/// assert_eq!(&received, b"abcdef");
///
/// let mut words = ["a", "b", "c", "d", "e", "f"].map(String::from);
/// pi.interleave_in_place(&mut words).unwrap();
/// assert_eq!(words.concat(), "adbecf");
///
/// assert!(pi.iter().eq([0, 3, 1, 4, 2, 5]) && pi.get(6).is_none());
/// assert!(pi.cycle_type().eq([(1, 2), (4, 1)]) && pi.fixed_points().eq([0, 5]));
/// assert_eq!((pi.order(), pi.is_self_inverse(), pi.spread()), (Some(4), false, 3));
/// ```
// The thin methods are always inlined, so that a kernel is handed the one array that it reads and
// the linker can drop the others.
pub trait Interleaver {
    /// The type of the entries.
    type Index: Index;

    /// The forward and inverse tables.
    fn tables(&self) -> TableRef<'_, Self::Index>;

    /// The number of entries.
    #[inline(always)]
    fn len(&self) -> usize {
        self.tables().forward().len()
    }

    /// Whether there are no entries. A table from the macro is never empty.
    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// `forward[0]`, `forward[1]` and so on.
    #[inline(always)]
    fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + FusedIterator + Clone {
        self.tables().forward().iter().map(|source| source.to_usize())
    }

    /// `forward[i]`, if the table is that long.
    #[inline(always)]
    fn get(&self, i: usize) -> Option<usize> {
        self.tables().forward().get(i).map(|source| source.to_usize())
    }

    /// Sets `output[i] = input[forward[i]]`.
    ///
    /// # Errors
    ///
    /// If a buffer's length is not the table's.
    #[inline(always)]
    fn interleave<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        gather::checked(self.tables(), input, output)
    }

    /// Sets `output[forward[i]] = input[i]`, which undoes [`interleave`](Self::interleave).
    ///
    /// # Errors
    ///
    /// If a buffer's length is not the table's.
    #[inline(always)]
    fn deinterleave<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        gather::checked(self.tables().inverted(), input, output)
    }

    /// Interleaves any whole number of frames that lie back to back, none included. Eight or more frames of
    /// 1- or 2-byte numbers move together, in the lanes of a vector.
    ///
    /// # Errors
    ///
    /// If the input ends inside a frame, or the output is not as long as the input.
    #[inline(always)]
    fn interleave_frames<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        let leading =
            |input: &[T], output: &mut [T]| gather::leading_frames(self.tables(), input, output);
        each_frame(self.len(), input, output, leading, |input, output| {
            self.interleave(input, output)
        })
    }

    /// Undoes [`interleave_frames`](Self::interleave_frames).
    ///
    /// # Errors
    ///
    /// If the input ends inside a frame, or the output is not as long as the input.
    #[inline(always)]
    fn deinterleave_frames<T: Copy>(
        &self,
        input: &[T],
        output: &mut [T],
    ) -> Result<(), LengthError> {
        let leading = |input: &[T], output: &mut [T]| {
            gather::leading_frames(self.tables().inverted(), input, output)
        };
        each_frame(self.len(), input, output, leading, |input, output| {
            self.deinterleave(input, output)
        })
    }

    /// Interleaves with no second buffer: in linear time for a table from the macro or the
    /// generator, and in O(N log N) at worst for any other.
    ///
    /// # Errors
    ///
    /// If the buffer's length is not the table's.
    #[inline(always)]
    fn interleave_in_place<T>(&self, data: &mut [T]) -> Result<(), LengthError> {
        in_place::searching(self.tables(), data)
    }

    /// Undoes [`interleave_in_place`](Self::interleave_in_place).
    ///
    /// # Errors
    ///
    /// If the buffer's length is not the table's.
    #[inline(always)]
    fn deinterleave_in_place<T>(&self, data: &mut [T]) -> Result<(), LengthError> {
        in_place::searching(self.tables().inverted(), data)
    }

    /// Interleaves bits packed eight to a byte. Spare input bits are ignored, and spare output
    /// bits are 0. See [`BitOrder`] for an example.
    ///
    /// # Errors
    ///
    /// If a buffer does not hold exactly `len.div_ceil(8)` bytes.
    #[inline(always)]
    fn interleave_bits(
        &self,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError> {
        bit_gather::checked(self.tables(), input, output, order)
    }

    /// Undoes [`interleave_bits`](Self::interleave_bits).
    ///
    /// # Errors
    ///
    /// If a buffer does not hold exactly `len.div_ceil(8)` bytes.
    #[inline(always)]
    fn deinterleave_bits(
        &self,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError> {
        bit_gather::checked(self.tables().inverted(), input, output, order)
    }

    /// Interleaves a frame of bits that starts at bit `input_bit` of `input`, into `output` from bit
    /// `output_bit` on. The other bits of `output` keep their values.
    ///
    /// ```
    /// # use interleave_runtime::{BitOrder, Interleaver, TableRef};
    /// let rotate = TableRef::<u8>::new(&[1, 2, 0], &[2, 0, 1]).unwrap();
    /// let mut output = [0b1111_1111];
    /// rotate.interleave_bits_at(&[0, 0b0100_0000], 9, &mut output, 4, BitOrder::MsbFirst).unwrap();
    /// assert_eq!(output, [0b1111_0011]);
    /// ```
    ///
    /// # Errors
    ///
    /// If a buffer ends before its frame does.
    #[inline(always)]
    fn interleave_bits_at(
        &self,
        input: &[u8],
        input_bit: usize,
        output: &mut [u8],
        output_bit: usize,
        order: BitOrder,
    ) -> Result<(), LengthError> {
        bit_gather::checked_at(
            self.tables(),
            Frames { len: self.len(), input, input_bit, output, output_bit, order },
        )
    }

    /// Undoes [`interleave_bits_at`](Self::interleave_bits_at).
    ///
    /// # Errors
    ///
    /// If a buffer ends before its frame does.
    #[inline(always)]
    fn deinterleave_bits_at(
        &self,
        input: &[u8],
        input_bit: usize,
        output: &mut [u8],
        output_bit: usize,
        order: BitOrder,
    ) -> Result<(), LengthError> {
        bit_gather::checked_at(
            self.tables().inverted(),
            Frames { len: self.len(), input, input_bit, output, output_bit, order },
        )
    }

    /// Every cycle, fixed points included, by least member. See [`Cycle`] for an example.
    fn cycles(&self) -> impl Iterator<Item = Cycle<'_, Self::Index>> {
        cycles::all(self.tables())
    }

    /// `(length, count)` for each length of cycle, by rising length.
    ///
    /// It walks the cycles once for every 32 distinct lengths, as it has nowhere to keep more.
    fn cycle_type(&self) -> impl Iterator<Item = (usize, usize)> {
        CycleType::new(self.tables())
    }

    /// The positions that do not move, in rising order.
    fn fixed_points(&self) -> impl Iterator<Item = usize> {
        let entries = self.tables().forward().iter().enumerate();
        entries.filter_map(|(i, source)| (source.to_usize() == i).then_some(i))
    }

    /// How often the table must be applied to restore a frame; `None` if that exceeds `u128`.
    fn order(&self) -> Option<u128> {
        cycles::order(self.tables())
    }

    /// Whether interleaving and deinterleaving are the same.
    fn is_self_inverse(&self) -> bool {
        let tables = self.tables();
        tables.forward() == tables.inverse()
    }

    /// The least `|i − j| + |forward[i] − forward[j]|` over `i ≠ j`; 0 for fewer than two entries.
    ///
    /// It takes time N × spread.
    fn spread(&self) -> usize {
        let forward = self.tables().forward();
        let mut least = if forward.len() < 2 { 0 } else { usize::MAX };
        let mut gap = 1;
        while gap + 1 < least && gap < forward.len() {
            let pairs = forward.iter().zip(forward.iter().skip(gap));
            let nearest = pairs.map(|(a, b)| a.to_usize().abs_diff(b.to_usize())).min();
            least = nearest.map_or(least, |nearest| least.min(gap.saturating_add(nearest)));
            gap += 1;
        }
        least
    }
}

/// Implements methods that move data, each by the named method of another interleaver.
macro_rules! pass_on {
    (|$this:ident| $other:expr; $($kind:ident $name:ident => $by:ident),* $(,)?) => {
        $($crate::interleaver::pass_on!(@$kind $this, $other, $name, $by);)*
    };
    (@elements $($call:tt)*) => {
        $crate::interleaver::pass_on!(@[T: Copy] (input: &[T], output: &mut [T]) $($call)*);
    };
    (@in_place $($call:tt)*) => {
        $crate::interleaver::pass_on!(@[T] (data: &mut [T]) $($call)*);
    };
    (@bits $($call:tt)*) => {
        $crate::interleaver::pass_on!(@[] (input: &[u8], output: &mut [u8], order: BitOrder) $($call)*);
    };
    (@bits_at $($call:tt)*) => {
        $crate::interleaver::pass_on!(@[] (input: &[u8], input_bit: usize, output: &mut [u8], output_bit: usize, order: BitOrder) $($call)*);
    };
    (@[$($generics:tt)*] ($($argument:ident: $type:ty),*) $this:ident, $other:expr, $name:ident, $by:ident) => {
        #[inline(always)]
        fn $name<$($generics)*>(&$this, $($argument: $type),*) -> Result<(), LengthError> {
            Interleaver::$by($other, $($argument),*)
        }
    };
}
pub(crate) use pass_on;

/// Each method that moves data is passed on, so that none falls back to a default that is slower than `P`'s own.
impl<P: Interleaver + ?Sized> Interleaver for &P {
    type Index = P::Index;

    #[inline(always)]
    fn tables(&self) -> TableRef<'_, P::Index> {
        P::tables(self)
    }

    pass_on! { |self| *self;
        elements interleave => interleave,
        elements deinterleave => deinterleave,
        elements interleave_frames => interleave_frames,
        elements deinterleave_frames => deinterleave_frames,
        in_place interleave_in_place => interleave_in_place,
        in_place deinterleave_in_place => deinterleave_in_place,
        bits interleave_bits => interleave_bits,
        bits deinterleave_bits => deinterleave_bits,
        bits_at interleave_bits_at => interleave_bits_at,
        bits_at deinterleave_bits_at => deinterleave_bits_at,
    }
}
