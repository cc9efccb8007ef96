//! Interleaver tables for error-correcting codes, made at compile time.
//!
//! An interleaver is the permutation that a code applies to a frame. One line gives its forward and inverse
//! arrays as `static` data, with no heap and no start-up code.
//!
//! # Start here
//!
//! [`interleaver!`] takes a standard, a family with its parameters, or a file of your own. A mistake is a
//! compile error that says what to write instead. Call `interleave` to send a frame, and `deinterleave` to
//! receive one.
//!
//! ```
//! use interleaver::{Interleaver, interleaver};
//!
//! interleaver! { const PI = redei, q = 11, n = 7, a = 2; } // or `lte, k = 40`, or `dmr`
//!
//! // Output i is input `PI[i]`.
//! let (mut sent, mut received) = ([0; 11], [0; 11]);
//! PI.interleave(b"abcdefghijk", &mut sent)?;
//! PI.deinterleave(&sent, &mut received)?;
//! assert_eq!((&sent, &received), (b"akciegfhdjb", b"abcdefghijk"));
//! # Ok::<(), interleaver::LengthError>(())
//! ```
//!
//! Take another method only when you need it:
//!
//! | When | Take |
//! |---|---|
//! | The frame is an array, and you want a new one | [`apply`](Table::apply) |
//! | Many frames lie back to back | [`interleave_frames`](Interleaver::interleave_frames), which is often several times as fast as a loop |
//! | There is no room for a second buffer | [`interleave_in_place`](Interleaver::interleave_in_place) |
//! | Bits are packed eight to a byte | [`interleave_bits`](Interleaver::interleave_bits) |
//! | Your caller chooses the interleaver | The trait [`Permute`], which every table and formula implements |
//!
//! # A size that is not known yet
//!
//! A regular interleaver can be a [`formula`], which needs no table. The calls are the same.
//!
//! ```
//! use interleaver::formula::{Formula, Qpp};
//!
//! let size_from_header = 40;
//! let (soft, mut sorted) = ([0i8; 40], [0; 40]);
//! Qpp::lte(size_from_header)?.deinterleave(&soft, &mut sorted)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Where to go next
//!
//! | For | See |
//! |---|---|
//! | What to pick | [Choosing](manual::choosing) |
//! | LTE, 5G, Wi-Fi, DVB and other radios | [Standards](manual::standards) |
//! | A table that you have pasted | [Your own tables](manual::own_tables) |
//! | Symbols that cross frames | [`stream`] |
//! | Flash and stack | [Microcontrollers](manual::embedded) |
//! | Everything else | The [`manual`] |
//!
//! The crate needs neither `std` nor `alloc`. It has two features:
//!
//! - `generator`: every family as a function, with cycle theory and measures. It needs `alloc`.
//! - `defmt`: `defmt::Format` for the error and table types.

#![no_std]
#![forbid(unsafe_code)]

mod describe;

#[cfg(feature = "generator")]
#[doc(inline)]
pub use interleave_generator as generator;
// Only the macros make these three, so their examples stand here. Rustdoc adds the runtime's own text after them.
/// A table with shuffle networks, from [`interleaver!`] with `routed = true`.
///
/// ```
/// use interleaver::{Routed, interleaver};
///
/// const PI: Routed<u16, 1024> = interleaver!(lte, k = 1024, routed = true);
/// let input: [i16; 1024] = core::array::from_fn(|i| i as i16);
/// assert_eq!(PI.apply(&input)[..3], [0, 95, 318]);
/// ```
#[doc(inline)]
pub use interleave_runtime::Routed;
/// A table from [`interleaver!`], with its length in its type.
///
/// ```
/// use interleaver::{BitOrder, Table, TableRef, interleaver};
///
/// const PI: Table<u8, 6> = interleaver!(block, rows = 2, cols = 3);
/// assert_eq!((PI.forward(), PI.inverse()), (&[0, 3, 1, 4, 2, 5], &[0, 2, 4, 1, 3, 5]));
/// assert_eq!((&PI.apply(b"abcdef"), &PI.apply_inverse(b"adbecf")), (b"adbecf", b"abcdef"));
/// assert_eq!(PI.apply_bits(&[0b1110_0000], BitOrder::MsbFirst), [0b1010_1000]);
/// assert_eq!(PI.apply_inverse_bits(&[0b1010_1000], BitOrder::MsbFirst), [0b1110_0000]);
/// assert_eq!((PI[1], const { PI.get(1) }), (3, Some(3)));
/// assert_eq!(PI.inverted().spec(), "block, rows = 2, cols = 3, invert = true");
///
/// const MODES: [TableRef<u8>; 2] = [PI.table_ref(), interleaver!(wspr).table_ref()];
/// assert_eq!(MODES[1].len(), 162);
/// ```
///
/// An array of the wrong length fails the build:
///
/// ```compile_fail,E0080
/// # use interleaver::{BitOrder, interleaver};
/// interleaver!(m17).apply_bits(&[0; 45], BitOrder::MsbFirst);
/// ```
#[doc(inline)]
pub use interleave_runtime::Table;
/// A set of tables from [`interleaver_set!`].
///
/// ```
/// use interleaver::{TableSet, interleaver_set};
///
/// const LTE: TableSet<u16> = interleaver_set!(lte, k = [40, 6144]);
/// assert_eq!(const { LTE.get(40) }.unwrap().forward()[..4], [0, 13, 6, 19]);
/// assert!(LTE.get(48).is_none() && LTE.lengths().eq([40, 6144]));
/// ```
#[doc(inline)]
pub use interleave_runtime::TableSet;
pub use interleave_runtime::{
    BitOrder, Buffer, Cycle, Index, Interleaver, LengthError, Permute, TableError, TableRef,
};
#[doc(inline)]
pub use interleave_runtime::{formula, stream};

/// Makes an interleaver table at compile time.
///
/// As an expression it gives a [`Table`], or with `routed = true` a [`Routed`]:
///
/// ```
/// use interleaver::{Table, interleaver};
///
/// const PI: Table<u8, 11> = interleaver!(redei, q = 11, n = 7, a = 2);
/// assert_eq!(PI.forward(), &[0, 10, 2, 8, 4, 6, 5, 7, 3, 9, 1]);
/// ```
///
/// It also declares items, which need no type. The length, bytes, cycle type and resolved
/// invocation follow your own docs, and `link_section` places the arrays:
///
/// ```
/// interleaver::interleaver! {
///     /// The interleaver of a frame.
///     pub const FRAME = high_spread, len = 368, self_inverse = true;
///     #[cfg_attr(target_os = "none", unsafe(link_section = ".fast"))]
///     static HOT = skolem, n = 64;
/// }
/// assert_eq!((FRAME.len(), HOT.len()), (368, 128));
/// ```
///
#[doc = include_str!("manual-links.md")]
#[doc = include_str!("../docs/families.md")]
#[macro_export]
macro_rules! interleaver {
    ($($input:tt)*) => {
        $crate::__private::interleaver! { @[$crate] $($input)* }
    };
}

/// Makes a [`TableSet`]: static tables of several lengths, to pick from at run time.
///
/// It takes the forms and arguments of [`interleaver!`], but one argument is a list of values. For a
/// standard with a fixed list of sizes, that may be `all`. Every table takes flash, and an item's docs
/// say how much; a [`formula`] takes next to none.
///
/// ```
/// use interleaver::{Interleaver, interleaver_set};
///
/// interleaver_set! {
///     const LTE = lte, k = all;
///     const SHORT = high_spread, len = [64, 128], self_inverse = true;
/// }
/// assert_eq!(LTE.lengths().len(), 188);
/// assert!(LTE.get(41).is_none() && SHORT.get(64).unwrap().is_self_inverse());
/// ```
#[macro_export]
macro_rules! interleaver_set {
    ($($input:tt)*) => {
        $crate::__private::interleaver_set! { @[$crate] $($input)* }
    };
}

/// For generated code and this project's tests. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use const_format::concatcp;
    pub use interleave_macros::{interleaver, interleaver_set};
    pub use interleave_runtime::__private::*;
}

#[cfg(any(doc, doctest))]
pub mod manual;
