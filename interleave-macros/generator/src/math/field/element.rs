//! Field elements as users write them.

use super::Field;
use crate::prelude::*;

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
/// use interleaver::generator::{self, dickson};
///
/// assert_eq!(dickson().q(11).n(7).a(-1).build()?, dickson().q(11).n(7).a(10).build()?);
/// # Ok::<(), generator::Error>(())
/// ```
pub trait Element: sealed::Sealed + Copy {}

/// `Alpha(k)` is the field's primitive element to the power `k`: the macro's `alpha.pow(k)`.
///
/// ```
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
    pub(crate) fn element(&self, key: &str, written: Written) -> Result<u32> {
        let q = self.q;
        let (negated, magnitude) = match written {
            Written::Integer(number) if number.unsigned_abs() < q.into() => {
                (number < 0, number.unsigned_abs() as u32)
            }
            Written::Integer(number) => {
                let last = q - 1;
                let message =
                    format!("the elements of GF({q}) are 0 to {last}, but `{key}` has {number}");
                let help = if self.m == 1 {
                    format!("modulo {q}, that is {}", number.rem_euclid(q.into()))
                } else {
                    format!(
                        "write its coefficients as base-{} digits, or use `alpha.pow(k)`",
                        self.p
                    )
                };
                return Err(Error::at(key, message).help(help));
            }
            Written::Alpha { negated, exponent } => {
                (negated, self.pow(self.alpha(), exponent.rem_euclid((q - 1).into()) as u64))
            }
        };
        Ok(if negated { self.neg(magnitude) } else { magnitude })
    }
}
