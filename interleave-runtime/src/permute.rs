use crate::{BitOrder, Interleaver, LengthError};

/// Any interleaver of frames of `T`: a table, a formula, or one of your own.
///
/// Take `&dyn Permute<T>` or `impl Permute<T>` where the caller should choose. Each kind keeps its own fast
/// kernel. After a [`LengthError`], nothing has been written.
///
/// ```
/// use interleave_runtime::formula::{Block, Linear};
/// use interleave_runtime::{Permute, TableRef};
///
/// let table = TableRef::<u8>::new(&[1, 2, 3, 0], &[3, 0, 1, 2])?;
/// let modes: [&dyn Permute<u8>; 3] = [&table, &Block::new(2, 2)?, &Linear::new(4, 3, 0)?];
/// for (mode, expected) in modes.into_iter().zip([b"bcdafghe", b"acbdegfh", b"adcbehgf"]) {
///     let mut sent = [0; 8];
///     mode.permute(b"abcdefgh", &mut sent)?;
///     assert_eq!((mode.frame_len(), &sent), (4, expected));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Three methods do not mention `T`. On a concrete table or formula, call `len` and `interleave_bits`
/// instead, or name the type: `Permute::<u8>::frame_len(&pi)`.
pub trait Permute<T> {
    /// The entries of one frame.
    fn frame_len(&self) -> usize;

    /// Interleaves any whole number of frames that lie back to back.
    ///
    /// # Errors
    ///
    /// If the input ends inside a frame, or the output is not as long as the input.
    fn permute(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError>;

    /// Undoes [`permute`](Self::permute), with the same errors.
    fn unpermute(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError>;

    /// Interleaves one frame of bits, packed eight to a byte.
    ///
    /// # Errors
    ///
    /// If a buffer does not hold exactly `frame_len().div_ceil(8)` bytes.
    fn permute_bits(
        &self,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError>;

    /// Undoes [`permute_bits`](Self::permute_bits), with the same errors.
    fn unpermute_bits(
        &self,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError>;
}

/// The methods of `Permute`, from those of `Interleaver` or `Formula`.
macro_rules! permute_by {
    ($older:path) => {
        #[inline]
        fn frame_len(&self) -> usize {
            <Self as $older>::len(self)
        }

        $crate::permute::permute_by!($older, permute<T>() = interleave_frames);
        $crate::permute::permute_by!($older, unpermute<T>() = deinterleave_frames);
        $crate::permute::permute_by!($older, permute_bits<u8>(order) = interleave_bits);
        $crate::permute::permute_by!($older, unpermute_bits<u8>(order) = deinterleave_bits);
    };
    ($older:path, $name:ident<$element:ty>($($order:ident)?) = $by:ident) => {
        #[inline]
        fn $name(&self, input: &[$element], output: &mut [$element] $(, $order: $crate::BitOrder)?) -> Result<(), $crate::LengthError> {
            <Self as $older>::$by(self, input, output $(, $order)?)
        }
    };
}
pub(crate) use permute_by;

impl<T: Copy, P: Interleaver + ?Sized> Permute<T> for P {
    permute_by!(Interleaver);
}
