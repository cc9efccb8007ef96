use core::fmt;

/// Which buffer a [`LengthError`] is about.
///
/// ```
/// use interleaver::{Buffer, Interleaver, interleaver};
///
/// let error = interleaver!(m17).interleave(&[0; 368], &mut [0; 360]).unwrap_err();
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
/// use interleaver::{Interleaver, interleaver};
///
/// let error = interleaver!(m17).interleave_in_place(&mut [0; 360]).unwrap_err();
/// assert_eq!((error.expected(), error.actual()), (368, 360));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LengthError {
    expected: usize,
    actual: usize,
    buffer: Buffer,
}

impl LengthError {
    #[inline(always)]
    pub(crate) fn check(buffer: Buffer, expected: usize, actual: usize) -> Result<(), Self> {
        if expected == actual { Ok(()) } else { Err(Self { expected, actual, buffer }) }
    }

    #[inline(always)]
    pub(crate) fn check_both<T>(expected: usize, input: &[T], output: &[T]) -> Result<(), Self> {
        Self::check(Buffer::Input, expected, input.len())?;
        Self::check(Buffer::Output, expected, output.len())
    }

    /// The buffer at fault. If both were wrong, it is the input.
    pub const fn buffer(&self) -> Buffer {
        self.buffer
    }

    /// The length that is needed; for a frame inside a longer buffer, the least.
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
            Buffer::Input => "the table needs an input buffer",
            Buffer::Output => "the table needs an output buffer",
            Buffer::InPlace => "the table needs a buffer",
            Buffer::Memory => "the stream needs a memory",
        };
        write!(f, "{need} of length {expected}, but this one has length {actual}")
    }
}

impl core::error::Error for LengthError {}

/// Why two arrays are not a permutation and its inverse.
///
/// ```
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
