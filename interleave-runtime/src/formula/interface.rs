use core::iter::FusedIterator;

use super::walk::{Iter, Walk};
use crate::kernels::packed::Frames;
use crate::{BitOrder, LengthError};

/// What every formula can do, with the signatures and guarantees of
/// [`Interleaver`](crate::Interleaver): no method allocates or panics, and after a [`LengthError`]
/// nothing has been written. The trait is sealed.
///
/// ```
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

    /// Sets `output[i] = input[forward[i]]`.
    ///
    /// # Errors
    ///
    /// If a buffer's length is not the formula's.
    #[inline]
    fn interleave<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        LengthError::check_both(Self::entries(self), input, output)?;
        // SAFETY: the lengths were just checked.
        unsafe { Self::permute(self, false, input, output) };
        Ok(())
    }

    /// Sets `output[forward[i]] = input[i]`, which undoes [`interleave`](Self::interleave).
    ///
    /// # Errors
    ///
    /// If a buffer's length is not the formula's.
    #[inline]
    fn deinterleave<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        LengthError::check_both(Self::entries(self), input, output)?;
        // SAFETY: the lengths were just checked.
        unsafe { Self::permute(self, true, input, output) };
        Ok(())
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
        Self::permute_bits(self, false, Frames::whole(Self::entries(self), input, output, order)?);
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
        Self::permute_bits(self, true, Frames::whole(Self::entries(self), input, output, order)?);
        Ok(())
    }
}

/// Makes a type with a `Walk` a formula, and gives it a `len` for `const`.
macro_rules! formula {
    ($formula:ty, |$this:ident| $len:expr) => {
        impl super::Formula for $formula {}

        impl $formula {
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
        }
    };
}
pub(super) use formula;
