use core::iter::FusedIterator;

use super::walk::{Iter, Walk};
use super::{FormulaError, ensure};
use crate::index::from_usize;
use crate::kernels::Direction;
use crate::kernels::chunks::each_frame;
use crate::kernels::packed::Frames;
use crate::{BitOrder, Index, LengthError, TableRef};

/// What every formula can do, with the signatures and guarantees of
/// [`Interleaver`](crate::Interleaver): no method allocates or panics, and after a [`LengthError`]
/// nothing has been written. The trait is sealed.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::formula::{Formula, Linear};
///
/// fn send(pi: impl Formula, frame: &[u8; 5]) -> [u8; 5] {
///     let mut sent = [0; 5];
///     pi.interleave(frame, &mut sent).unwrap();
///     sent
/// }
/// assert_eq!(&send(Linear::new(5, 2, 1)?, b"abcde"), b"bdace");
/// # Ok::<(), interleaver::formula::FormulaError>(())
/// ```
///
/// How a formula walks its cells is not for callers:
///
/// ```compile_fail,E0624
/// # use interleave_runtime as interleaver;
/// fn peek<F: interleaver::formula::Formula>(pi: F) {
///     F::seek(&pi, 9999);
/// }
/// ```
// Where flash is plentiful, `interleave` is always inlined. Only then does a constant formula become the plain
// loop that its numbers allow.
#[allow(private_bounds, reason = "that seals the trait, and hides the walk")]
pub trait Formula: Walk {
    /// The number of entries.
    #[inline]
    fn len(&self) -> usize {
        Self::entries(self)
    }

    /// Whether there are no entries, which no constructor allows.
    #[inline]
    fn is_empty(&self) -> bool {
        Self::entries(self) == 0
    }

    /// `forward[0]`, `forward[1]` and so on.
    #[inline]
    fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + FusedIterator + Clone {
        Iter::new(*self)
    }

    /// `forward[i]`, if the formula is that long. `iter().nth(i)` costs the same.
    ///
    /// That is constant time, except for [`BitReversal`](super::BitReversal), [`Triangle`](super::Triangle)
    /// and [`Umts`](super::Umts). They skip cells, and so take time in proportion to `i`: for many look-ups,
    /// [`tabulate`](Self::tabulate) them.
    ///
    /// ```
    /// # use interleave_runtime::formula::{Formula, Qpp};
    /// assert_eq!((Qpp::lte(40)?.get(1), Qpp::lte(40)?.get(40)), (Some(13), None));
    /// # Ok::<(), interleave_runtime::formula::FormulaError>(())
    /// ```
    #[inline]
    fn get(&self, i: usize) -> Option<usize> {
        (i < self.len()).then(|| Self::source(self, i))
    }

    /// Interleaves an array into a new one.
    ///
    /// ```
    /// # use interleave_runtime::formula::{Block, Formula};
    /// let pi = Block::new(2, 3)?;
    /// assert_eq!((&pi.apply(b"abcdef")?, &pi.apply_inverse(b"adbecf")?), (b"adbecf", b"abcdef"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `N` is not the formula's length.
    #[inline]
    fn apply<T: Copy, const N: usize>(&self, input: &[T; N]) -> Result<[T; N], LengthError> {
        let mut output = *input;
        self.interleave(input, &mut output).map(|()| output)
    }

    /// Undoes [`apply`](Self::apply).
    ///
    /// # Errors
    ///
    /// If `N` is not the formula's length.
    #[inline]
    fn apply_inverse<T: Copy, const N: usize>(
        &self,
        input: &[T; N],
    ) -> Result<[T; N], LengthError> {
        let mut output = *input;
        self.deinterleave(input, &mut output).map(|()| output)
    }

    /// Interleaves an array of packed bits into a new one.
    ///
    /// ```
    /// # use interleave_runtime::{BitOrder, formula::{Block, Formula}};
    /// assert_eq!(Block::new(2, 8)?.apply_bits(&[0xFF, 0], BitOrder::MsbFirst)?, [0xAA, 0xAA]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `BYTES` is not `len.div_ceil(8)`.
    #[inline]
    fn apply_bits<const BYTES: usize>(
        &self,
        input: &[u8; BYTES],
        order: BitOrder,
    ) -> Result<[u8; BYTES], LengthError> {
        let mut output = [0; BYTES];
        self.interleave_bits(input, &mut output, order).map(|()| output)
    }

    /// Undoes [`apply_bits`](Self::apply_bits), with the same error.
    #[inline]
    fn apply_inverse_bits<const BYTES: usize>(
        &self,
        input: &[u8; BYTES],
        order: BitOrder,
    ) -> Result<[u8; BYTES], LengthError> {
        let mut output = [0; BYTES];
        self.deinterleave_bits(input, &mut output, order).map(|()| output)
    }

    /// Sets `output[i] = input[forward[i]]`.
    ///
    /// # Errors
    ///
    /// If a buffer's length is not the formula's.
    #[cfg_attr(any(unoptimised, target_os = "none"), inline)]
    #[cfg_attr(not(any(unoptimised, target_os = "none")), inline(always))]
    fn interleave<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        LengthError::check_both(Self::entries(self), input, output)?;
        // SAFETY: the lengths were just checked.
        unsafe { Self::move_elements(self, Direction::Forward, input, output) };
        Ok(())
    }

    /// Sets `output[forward[i]] = input[i]`, which undoes [`interleave`](Self::interleave).
    ///
    /// # Errors
    ///
    /// If a buffer's length is not the formula's.
    #[cfg_attr(any(unoptimised, target_os = "none"), inline)]
    #[cfg_attr(not(any(unoptimised, target_os = "none")), inline(always))]
    fn deinterleave<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        LengthError::check_both(Self::entries(self), input, output)?;
        // SAFETY: the lengths were just checked.
        unsafe { Self::move_elements(self, Direction::Inverse, input, output) };
        Ok(())
    }

    /// Interleaves any whole number of frames that lie back to back, none included. On x86-64 and AArch64 with an
    /// operating system, eight frames or more, of up to 8192 entries, can share their indices. That takes from 6
    /// to 21 KiB of stack.
    ///
    /// ```
    /// # use interleave_runtime::formula::{Block, Formula};
    /// let mut sent = [0; 8];
    /// Block::new(2, 2)?.interleave_frames(b"abcdefgh", &mut sent)?;
    /// assert_eq!(&sent, b"acbdegfh");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the input ends inside a frame, or the output is not as long as the input.
    #[inline(always)]
    fn interleave_frames<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        move_frames(self, Direction::Forward, input, output, |input, output| {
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
        move_frames(self, Direction::Inverse, input, output, |input, output| {
            self.deinterleave(input, output)
        })
    }

    /// Interleaves bits packed eight to a byte. Spare input bits are ignored, and spare output
    /// bits are 0.
    ///
    /// # Errors
    ///
    /// If a buffer does not hold exactly `len.div_ceil(8)` bytes.
    #[inline]
    fn interleave_bits(
        &self,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError> {
        Self::move_bits(
            self,
            Direction::Forward,
            Frames::whole(Self::entries(self), input, output, order)?,
        );
        Ok(())
    }

    /// Undoes [`interleave_bits`](Self::interleave_bits).
    ///
    /// # Errors
    ///
    /// If a buffer does not hold exactly `len.div_ceil(8)` bytes.
    #[inline]
    fn deinterleave_bits(
        &self,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError> {
        Self::move_bits(
            self,
            Direction::Inverse,
            Frames::whole(Self::entries(self), input, output, order)?,
        );
        Ok(())
    }

    /// Interleaves a frame of bits that starts at bit `input_bit` of `input`, into `output` from bit
    /// `output_bit` on. The other bits of `output` keep their values.
    ///
    /// ```
    /// # use interleave_runtime::{BitOrder, formula::{Formula, Linear}};
    /// let mut output = [0b1111_1111];
    /// Linear::new(3, 1, 1)?.interleave_bits_at(&[0, 0b0100_0000], 9, &mut output, 4, BitOrder::MsbFirst)?;
    /// assert_eq!(output, [0b1111_0011]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a buffer ends before its frame does.
    #[inline]
    fn interleave_bits_at(
        &self,
        input: &[u8],
        input_bit: usize,
        output: &mut [u8],
        output_bit: usize,
        order: BitOrder,
    ) -> Result<(), LengthError> {
        let frames = Frames { len: self.len(), input, input_bit, output, output_bit, order };
        Self::move_bits(self, Direction::Forward, frames.trimmed()?);
        Ok(())
    }

    /// Undoes [`interleave_bits_at`](Self::interleave_bits_at).
    ///
    /// # Errors
    ///
    /// If a buffer ends before its frame does.
    #[inline]
    fn deinterleave_bits_at(
        &self,
        input: &[u8],
        input_bit: usize,
        output: &mut [u8],
        output_bit: usize,
        order: BitOrder,
    ) -> Result<(), LengthError> {
        let frames = Frames { len: self.len(), input, input_bit, output, output_bit, order };
        Self::move_bits(self, Direction::Inverse, frames.trimmed()?);
        Ok(())
    }

    /// Writes the formula's tables into the caller's slices. The result can do all that a table can, such
    /// as work in place.
    ///
    /// ```
    /// # use interleave_runtime::{Interleaver, formula::{Formula, Umts}};
    /// let (mut forward, mut inverse) = ([0u16; 5114], [0; 5114]);
    /// let k = 40;
    /// let table = Umts::new(k)?.tabulate(&mut forward[..k], &mut inverse[..k])?;
    /// assert_eq!(table.forward()[..4], [39, 25, 17, 9]);
    /// # Ok::<(), interleave_runtime::formula::FormulaError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a slice's length is not the formula's, or its type is too narrow for the entries.
    fn tabulate<'t, I: Index>(
        &self,
        forward: &'t mut [I],
        inverse: &'t mut [I],
    ) -> Result<TableRef<'t, I>, FormulaError> {
        let (len, bits) = (self.len(), 8 * size_of::<I>());
        ensure!(
            forward.len() == len && inverse.len() == len,
            "the formula has {} entries, but the slices have {} and {}",
            len,
            forward.len(),
            inverse.len()
        );
        ensure!(
            len.saturating_sub(1) as u64 >> bits == 0,
            "the formula has {} entries, which is too many for a u{}",
            len,
            bits
        );
        Self::each(self, |i, source| {
            if let (Some(there), Some(back)) = (forward.get_mut(i), inverse.get_mut(source)) {
                (*there, *back) = (from_usize(source), from_usize(i));
            }
        });
        // Unchecked indexing will rest on this, and `Arp::unchecked` can make a formula that repeats itself.
        TableRef::new(forward, inverse)
            .map_err(|_| FormulaError::new("the formula is no permutation", []))
    }
}

/// `move_frame` moves one frame in that direction.
#[inline(always)]
#[cfg_attr(not(hosted_simd), allow(unused_variables))]
fn move_frames<F: Formula, T: Copy>(
    formula: &F,
    direction: Direction,
    input: &[T],
    output: &mut [T],
    move_frame: impl Fn(&[T], &mut [T]) -> Result<(), LengthError>,
) -> Result<(), LengthError> {
    #[cfg(hosted_simd)]
    // SAFETY: `each_frame` checks the lengths before it calls this.
    let leading = |input: &[T], output: &mut [T]| unsafe {
        super::batch::leading(formula, direction, input, output)
    };
    #[cfg(not(hosted_simd))]
    let leading = |_: &[T], _: &mut [T]| 0;
    each_frame(formula.len(), input, output, leading, move_frame)
}

/// Makes a type with a `Walk` a formula, and gives it a `len` for `const`.
macro_rules! formula {
    ($formula:ident $(<$life:lifetime>)?, |$this:ident| $len:expr) => {
        impl<$($life)?> super::Formula for $formula<$($life)?> {}

        impl<$($life,)? T: Copy> crate::Permute<T> for $formula<$($life)?> {
            crate::permute::permute_by!(super::Formula);
        }

        crate::permute::permute_through!([$($life)?] $formula<$($life)?>);

        impl<$($life)?> IntoIterator for $formula<$($life)?> {
            type Item = usize;
            type IntoIter = super::Iter<Self>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                super::Iter::new(self)
            }
        }

        impl<$($life)?> IntoIterator for &$formula<$($life)?> {
            type Item = usize;
            type IntoIter = super::Iter<$formula<$($life)?>>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                super::Iter::new(*self)
            }
        }

        impl<$($life)?> $formula<$($life)?> {
            /// The number of entries, in `const` too.
            #[inline(always)]
            pub const fn len(&$this) -> usize {
                $len
            }

            /// Always `false`: no constructor allows a length of 0.
            #[inline]
            pub const fn is_empty(&self) -> bool {
                self.len() == 0
            }

            crate::__untyped_permute_methods!(const);
        }
    };
}
pub(super) use formula;
