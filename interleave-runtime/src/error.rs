use core::fmt;

/// Which buffer a [`LengthError`] is about.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::{Buffer, Interleaver, TableRef};
///
/// let error = TableRef::<u8>::new(&[1, 2, 0], &[2, 0, 1]).unwrap().interleave(&[0; 3], &mut [0; 2]).unwrap_err();
/// assert_eq!(error.buffer(), Buffer::Output);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Buffer {
    /// The one that is read.
    Input,
    /// The one that is written.
    Output,
    /// The only one of a call that works in place.
    InPlace,
    /// The memory of a stream.
    Memory,
}

/// A buffer had the wrong length. Nothing was written.
///
/// Lengths count elements, or bytes for packed bits.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::{Interleaver, TableRef};
///
/// let error = TableRef::<u8>::new(&[1, 2, 0], &[2, 0, 1]).unwrap().interleave_in_place(&mut [0; 2]).unwrap_err();
/// assert_eq!((error.expected(), error.actual()), (3, 2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LengthError {
    expected: usize,
    actual: usize,
    buffer: Fault,
}

/// A `Buffer`, or an input that ends inside a frame. It is one byte, like a `Buffer`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Fault {
    Of(Buffer),
    PartFrame,
}

impl LengthError {
    /// Checks a buffer's length, for a [`Permute`](crate::Permute) of your own. For any whole number of
    /// frames, expect `input.len().next_multiple_of(frame_len)`.
    ///
    /// ```
    /// # use interleave_runtime as interleaver;
    /// use interleaver::{Buffer, LengthError};
    ///
    /// assert_eq!(LengthError::check(Buffer::Input, 6, 6), Ok(()));
    /// let error = LengthError::check(Buffer::Output, 6, 5).unwrap_err();
    /// assert_eq!((error.buffer(), error.expected(), error.actual()), (Buffer::Output, 6, 5));
    /// ```
    ///
    /// # Errors
    ///
    /// If the lengths differ.
    #[inline(always)]
    pub const fn check(buffer: Buffer, expected: usize, actual: usize) -> Result<(), Self> {
        if expected == actual {
            Ok(())
        } else {
            Err(Self { expected, actual, buffer: Fault::Of(buffer) })
        }
    }

    #[inline(always)]
    pub(crate) fn check_frames(len: usize, actual: usize) -> Result<(), Self> {
        let expected = actual.checked_next_multiple_of(len).unwrap_or(len);
        if expected == actual {
            Ok(())
        } else {
            Err(Self { expected, actual, buffer: Fault::PartFrame })
        }
    }

    #[inline(always)]
    pub(crate) fn check_both<T>(expected: usize, input: &[T], output: &[T]) -> Result<(), Self> {
        Self::check(Buffer::Input, expected, input.len())?;
        Self::check(Buffer::Output, expected, output.len())
    }

    /// The buffer at fault. If both were wrong, it is the input.
    pub const fn buffer(&self) -> Buffer {
        if let Fault::Of(buffer) = self.buffer { buffer } else { Buffer::Input }
    }

    /// The length that is needed; for a frame inside a longer buffer, the least; for many frames, the next
    /// whole number of them.
    pub const fn expected(&self) -> usize {
        self.expected
    }

    /// The length of the buffer at fault.
    pub const fn actual(&self) -> usize {
        self.actual
    }
}

impl fmt::Display for LengthError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { expected, actual, buffer } = self;
        let need = match buffer {
            Fault::Of(Buffer::Input) => "the table needs an input buffer",
            Fault::Of(Buffer::Output) => "the table needs an output buffer",
            Fault::Of(Buffer::InPlace) => "the table needs a buffer",
            Fault::Of(Buffer::Memory) => "the stream needs a memory",
            Fault::PartFrame => "the table needs any whole number of frames, such as an input",
        };
        write!(f, "{need} of length {expected}, but this one has length {actual}")
    }
}

impl core::error::Error for LengthError {}

/// Why two arrays are not a permutation and its inverse.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::{TableError, TableRef};
///
/// let error = TableRef::<u8>::new(&[0, 2], &[0, 1]).unwrap_err();
/// assert_eq!(error, TableError::OutOfRange { position: 1 });
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TableError {
    /// The arrays differ in length.
    Lengths {
        /// The length of the forward array.
        forward: usize,
        /// The length of the inverse array.
        inverse: usize,
    },
    /// `forward[position]` is not below the length.
    OutOfRange {
        /// The first position at fault.
        position: usize,
    },
    /// `inverse[forward[position]]` is not `position`.
    NotInverse {
        /// The first position at fault.
        position: usize,
    },
}

impl fmt::Display for TableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lengths { forward, inverse } => {
                write!(f, "the forward array has {forward} entries, but the inverse has {inverse}")
            }
            Self::OutOfRange { position } => {
                write!(f, "forward[{position}] is not below the table's length")
            }
            Self::NotInverse { position } => {
                write!(f, "inverse[forward[{position}]] is not {position}")
            }
        }
    }
}

impl core::error::Error for TableError {}
