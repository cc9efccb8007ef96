//! Field elements as users write them.

use super::Field;

mod sealed {
    pub trait Sealed {
        fn written(this: Self) -> super::Written;
    }
}

/// An element before its field is known.
#[derive(Clone, Copy, Debug)]
pub enum Written {
    Integer(i128),
    Alpha { negated: bool, exponent: i128 },
}

pub(crate) fn written<E: Element>(element: E) -> Written {
    sealed::Sealed::written(element)
}

/// A field element: an integer below q whose base-p digits are its coefficients, a negated one, or
/// an [`Alpha`]. The trait is sealed.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// use interleaver::generator::{self, dickson};
///
/// assert_eq!(dickson().q(11).n(7).a(-1).build()?, dickson().q(11).n(7).a(10).build()?);
/// # Ok::<(), generator::Error>(())
/// ```
pub trait Element: sealed::Sealed + Copy {}

/// `Alpha(k)` is the field's primitive element to the power `k`: the macro's `alpha.pow(k)`.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// use interleaver::generator::{self, Alpha, redei};
///
/// assert_eq!(redei().q(11).n(7).a(Alpha(3)).build()?, redei().q(11).n(7).a(8).build()?);
/// # Ok::<(), generator::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Alpha(pub u64);

impl sealed::Sealed for Alpha {
    fn written(Alpha(exponent): Self) -> Written {
        Written::Alpha { negated: false, exponent: exponent.into() }
    }
}

impl Element for Alpha {}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl sealed::Sealed for $integer {
            fn written(this: Self) -> Written {
                Written::Integer(this.into())
            }
        }

        impl Element for $integer {}
    )*};
}
integers!(i32, i64, u32, u64);

impl Field {
    /// `None` for an integer that is too large.
    pub(crate) fn element_of(&self, written: Written) -> Option<u32> {
        let (negated, magnitude) = match written {
            Written::Integer(number) if number.unsigned_abs() >= self.q.into() => return None,
            Written::Integer(number) => (number < 0, number.unsigned_abs() as u32),
            Written::Alpha { negated, exponent } => {
                (negated, self.pow(self.alpha(), exponent.rem_euclid((self.q - 1).into()) as u64))
            }
        };
        Some(if negated { self.neg(magnitude) } else { magnitude })
    }
}
