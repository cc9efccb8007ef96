//! Every family of `interleaver!` as a typed function, for run time and build scripts. The macro
//! runs this same code, so the checks and the tables are the same. It needs `alloc`, not `std`.
//!
//! A family's function takes the arguments that are always needed and returns a [`Builder`] for
//! the rest:
//!
//! ```
//! # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
//! use interleaver::{Interleaver, generator};
//!
//! let pi = generator::redei().q(11).n(7).a(2).build()?;
//! assert_eq!(pi.forward(), [0, 10, 2, 8, 4, 6, 5, 7, 3, 9, 1]);
//!
//! let chosen = generator::monomial().q(1009).cycle_length(3).build()?;
//! assert_eq!(chosen.order(), Some(3));
//! # Ok::<(), generator::Error>(())
//! ```

// Cargo builds a macro's dependencies without optimisation, where an iterator or a `Vec` index
// costs several calls. That is why the hot loops here are `while` loops over slices.

#![no_std]

extern crate alloc;

// Imports point down this list of layers, and never up. `error` and `permutation` serve them all.
mod pipeline;

mod catalogue;

mod invocation;

mod turbo;

mod math;

mod error;
pub mod measures;
mod permutation;

pub use catalogue::families::functions::*;
pub use catalogue::standards::functions::*;
pub use catalogue::{families, standards};
pub use error::Error;
/// The argument `format` of the family `table`.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// use interleaver::generator::{self, Format};
///
/// let table = || generator::table().file("pi.txt", b"3\n1 2 0\n");
/// assert!(table().build().is_err());
/// assert_eq!(table().format(Format::Plain).build()?.forward(), [3, 1, 2, 0]);
/// assert_eq!(table().format(Format::GnuRadio).build()?.forward(), [1, 2, 0]);
/// # Ok::<(), generator::Error>(())
/// ```
#[doc(inline)]
pub use interleave_formats::Format;
use interleave_formats::MAX_LEN;
/// The argument `order` of the family `table`.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// use interleaver::generator::{self, Order};
///
/// let table = || generator::table().file("pi.m", b"pi = [3 1; 4 2];");
/// assert_eq!(table().order(Order::Columns).build()?.forward(), [2, 3, 0, 1]);
/// # Ok::<(), generator::Error>(())
/// ```
#[doc(inline)]
pub use interleave_formats::Order;
pub use invocation::{Builder, Part, Prune};
pub use math::field::{Alpha, Element};
pub use math::theory;
pub use permutation::Permutation;

/// For the macro, the command and this project's tests. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use interleave_runtime::__private::INVERT;

    pub use crate::catalogue::standards::dvb_s2x_modes;
    pub use crate::catalogue::{MadeFor, Parameters, Space, is_family, known_sizes, signatures};
    pub use crate::error::Site;
    pub use crate::invocation::{
        Expression, Invocation, OPTIONS, Operator, REQUIREMENTS, Signature, Term, Value,
    };
    pub use crate::math::field::{Field, Logarithms};
    pub use crate::math::measures::windows::{collision, is_aligned};
    pub use crate::math::number::{gcd, power};
    pub use crate::math::random::Random;
    pub use crate::math::route::Routes;
    pub use crate::math::route::windows::WindowPlan;
    pub use crate::math::tables::{CycleType, Cycles, as_block, invert, transposed_cols};
    pub use crate::pipeline::{Built, BuiltSet, advised, build, build_set, planned_len, try_build};
    pub use crate::turbo::code::{State, Unusable};
    pub use crate::turbo::decoder::{Channel, Decoder, LANES, Lanes};
    pub use crate::turbo::gaussian::tail;
    pub use crate::turbo::light_words::{LightWords, Word};
    pub use crate::turbo::repair::{Effort, repaired};
    pub use crate::turbo::spectrum::union_bound;
    pub use crate::turbo::symmetry::Symmetry;
    pub use crate::turbo::termination::{Termination, Trellis};
    pub use crate::turbo::word_search::{Depth, WordSearch};
    pub use interleave_formats::MAX_FILE_BYTES;
    pub use interleave_runtime::__private::Vectors;
}

/// What `std` would bring in, and the error type.
mod prelude {
    pub(crate) use alloc::boxed::Box;
    pub(crate) use alloc::string::{String, ToString};
    pub(crate) use alloc::vec::Vec;
    pub(crate) use alloc::{format, vec};

    pub(crate) use crate::MAX_LEN;
    pub(crate) use crate::error::{Error, Offer, Result, listed};
}
