use crate::{BitOrder, Interleaver, LengthError};

/// Any interleaver of frames of `T`: a table, a formula, or one of your own.
///
/// Take `impl Permute<T>` where the caller should choose, or `&dyn Permute<T>` if the choice is made at run
/// time. Each kind keeps its own fast kernel, but `dyn` links every method, and so takes more flash.
/// A reference to a table, a formula or a `dyn Permute<T>` implements the trait too.
///
/// After a [`LengthError`], nothing has been written. An implementation of your own makes that error with
/// [`LengthError::check`], and is lent as `&dyn Permute<T>`.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::formula::{Block, Linear};
/// use interleaver::{Permute, TableRef};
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
/// The methods for bits do not mention `T`. So one bound serves a link that sends packed bits and receives
/// soft ones:
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::{BitOrder, LengthError, Permute, formula::Block};
///
/// fn link(pi: impl Permute<i8>) -> Result<([u8; 1], [i8; 6]), LengthError> {
///     let (mut sent, mut sorted) = ([0], [0; 6]);
///     pi.permute_bits(&[0b1110_0000], &mut sent, BitOrder::MsbFirst)?;
///     pi.unpermute(&[9, -9, 9, -9, 9, -9], &mut sorted)?;
///     Ok((sent, sorted))
/// }
/// assert_eq!(link(&Block::new(2, 3)?)?, ([0b1010_1000], [9, 9, 9, -9, -9, -9]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[diagnostic::on_unimplemented(
    note = "tables, formulas and `&dyn Permute<T>` implement `Permute<T>` if `T` is `Copy`",
    note = "to pass any other implementation by reference, write `&pi as &dyn Permute<_>`; for a `Box` or a `&&`, pass `&*boxed` or `*reference`"
)]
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

#[diagnostic::do_not_recommend]
impl<T: Copy, P: Interleaver + ?Sized> Permute<T> for P {
    permute_by!(Interleaver);
}

/// Implements `Permute` for references to a type. One impl for every `&P` would overlap the one above.
// Without `T: Copy`, it could clash with an impl that a user has written for an element of their own.
macro_rules! permute_through {
    ([$($life:lifetime)?] $referent:ty) => {
        impl<$($life,)? T: Copy> $crate::Permute<T> for &$referent {
            #[inline]
            fn frame_len(&self) -> usize {
                $crate::Permute::<T>::frame_len(*self)
            }

            $crate::permute::permute_through!(@permute<T>());
            $crate::permute::permute_through!(@unpermute<T>());
            $crate::permute::permute_through!(@permute_bits<u8>(order));
            $crate::permute::permute_through!(@unpermute_bits<u8>(order));
        }
    };
    (@$name:ident<$element:ty>($($order:ident)?)) => {
        #[inline]
        fn $name(&self, input: &[$element], output: &mut [$element] $(, $order: $crate::BitOrder)?) -> Result<(), $crate::LengthError> {
            $crate::Permute::<T>::$name(*self, input, output $(, $order)?)
        }
    };
}
pub(crate) use permute_through;

permute_through!([] dyn Permute<T> + '_);
permute_through!([] dyn Permute<T> + Send + '_);
permute_through!([] dyn Permute<T> + Sync + '_);
permute_through!([] dyn Permute<T> + Send + Sync + '_);

/// The methods of `Permute` that do not mention `T`, as a type's own, so that a call need not name a `T`.
/// On `Interleaver` or `Formula`, they would make calls ambiguous wherever `Permute` is a bound too.
#[doc(hidden)]
#[macro_export]
macro_rules! __untyped_permute_methods {
    ($($constness:ident)?) => {
        /// `Permute`'s `frame_len`, with no type of element to name.
        #[inline]
        pub $($constness)? fn frame_len(&self) -> usize {
            self.len()
        }

        $crate::__untyped_permute_methods!(@permute_bits);
        $crate::__untyped_permute_methods!(@unpermute_bits);
    };
    (@$name:ident) => {
        #[doc = concat!("`Permute`'s `", stringify!($name), "`, with no type of element to name, and with the same errors.")]
        #[inline]
        pub fn $name(&self, input: &[u8], output: &mut [u8], order: $crate::BitOrder) -> ::core::result::Result<(), $crate::LengthError> {
            $crate::Permute::<u8>::$name(self, input, output, order)
        }
    };
}
