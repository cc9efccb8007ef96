//! The procedural macros of the `interleaver` crate, which wraps and documents them.
//!
//! Used directly, they need `interleave-runtime`, of the same version, as a dependency too.

#![forbid(unsafe_code)]

mod docs;
mod emit;
mod expand;
mod files;
mod generate;
mod item;
mod warnings;

use proc_macro::TokenStream;

/// Makes an interleaver table at compile time: a `Table`, or with `routed = true` a `Routed`.
///
/// ```
/// let pi = interleave_macros::interleaver!(redei, q = 11, n = 7, a = 2);
/// assert_eq!(pi.forward(), &[0, 10, 2, 8, 4, 6, 5, 7, 3, 9, 1]);
/// ```
#[proc_macro]
pub fn interleaver(input: TokenStream) -> TokenStream {
    expand::expand(input.into(), "interleaver", generate::table).into()
}

/// Makes a `TableSet`: a table for each value of one argument, to pick from at run time.
///
/// ```
/// let set = interleave_macros::interleaver_set!(lte, k = [40, 48]);
/// assert!(set.lengths().eq([40, 48]));
/// ```
#[proc_macro]
pub fn interleaver_set(input: TokenStream) -> TokenStream {
    expand::expand(input.into(), "interleaver_set", generate::set).into()
}
