//! How a family is declared: one `family!` gives its entry for the macro and its typed function.

use super::prelude::*;
use crate::invocation::Signature;

pub(crate) struct Family {
    pub(crate) signature: Signature,
    pub(crate) plan: for<'a> fn(&mut Request<'a>) -> Result<Plan<'a>>,
    pub(crate) traits: Traits,
    /// Each argument, with its type in the family's function.
    pub(super) types: &'static [(&'static str, &'static str)],
    /// What `all` stands for, as the first argument in a set.
    pub(crate) sizes: Option<fn(&Invocation) -> Vec<u64>>,
    /// The constructor in `interleaver::formula` that gives the same permutation.
    pub(crate) formula: Option<&'static str>,
}

/// Declares the family that its file's `plan` makes. The arguments in parentheses are always
/// needed; each of those in braces becomes a method of the builder. After `=` stands what it means,
/// unless `meaning!` has that.
macro_rules! family {
    (
        #[doc = $summary:literal]
        $(#[$doc:meta])*
        $name:ident($($needed:ident: $needed_type:ty),*) -> $marker:ident {
            $($optional:ident: $optional_type:ty $(= $meaning:literal)?),* $(,)?
        }
        traits: $traits:expr, example: $example:literal $(, also: [$($also:literal),*])? $(, sizes: $sizes:expr)? $(, formula: $formula:literal)?
        $(, max_len: $max_len:expr)?
    ) => {
        pub(crate) const FAMILY: $crate::catalogue::Family = $crate::catalogue::Family {
            signature: $crate::invocation::Signature {
                name: stringify!($name),
                summary: $summary,
                keys: &[$(stringify!($needed),)* $($($also,)*)? $(stringify!($optional),)*],
                example: $example,
                max_len: [$($max_len,)? $crate::MAX_LEN][0],
            },
            plan,
            traits: $traits,
            types: &[$((stringify!($needed), stringify!($needed_type)),)* $((stringify!($optional), stringify!($optional_type)),)*],
            sizes: family!(@option $($sizes)?),
            formula: family!(@option $($formula)?),
        };

        #[doc = concat!("Marks the [`Builder`](crate::Builder) that [`", stringify!($name), "()`] returns.")]
        #[derive(Clone, Copy, Debug)]
        pub enum $marker {}

        #[doc = $summary]
        $(#[$doc])*
        #[inline]
        pub fn $name($($needed: $needed_type),*) -> $crate::Builder<$marker> {
            $crate::Builder::new(stringify!($name))$(.with(stringify!($needed), $needed))*
        }

        impl $crate::Builder<$marker> {$(
            #[doc = concat!("Sets `", stringify!($optional), "`: ", meaning!($optional $($meaning)?))]
            #[inline]
            pub fn $optional(self, $optional: $optional_type) -> Self {
                self.with(stringify!($optional), $optional)
            }
        )*}
    };
    (@option) => { None };
    (@option $value:expr) => { Some($value) };
}

/// Declares standards that share a file, and have no traits. Each is planned by the function of its name
/// there, and its example calls it with the arguments after `starts` and checks the entries after those.
macro_rules! radios {
    ($(
        #[doc = $summary:literal] $(#[$doc:meta])*
        $name:ident $needed:tt -> $marker:ident $optional:tt
        example: $example:literal, starts: $call:tt $first:tt $(, sizes: $sizes:expr)? $(, code: $code:expr)?;
    )*) => {$(
        #[doc = $summary]
        pub mod $name {
            #[allow(unused_imports, reason = "only some rows name anything")]
            use super::*;
            use super::$name as plan;

            family! {
                #[doc = $summary] $(#[$doc])*
                ///
                /// ```
                /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
                #[doc = concat!("let pi = interleaver::generator::", stringify!($name), stringify!($call), ".build()?;")]
                #[doc = concat!("assert!(pi.forward().starts_with(&", stringify!($first), "));")]
                /// # Ok::<(), interleaver::generator::Error>(())
                /// ```
                $name $needed -> $marker $optional
                traits: Traits { $(code: |_| Some($code),)? ..Traits::PLAIN }, example: $example $(, sizes: $sizes)?
            }
        }
    )*};
}

/// Registers the families of these modules, and gathers their functions with any that follows `also`.
/// It does not declare the modules, since rustfmt would then not find their files.
macro_rules! families {
    ($($name:ident),* $(; also $($more:tt)*)?) => {
        pub(crate) mod functions {
            $(pub use super::$name::$name;)*
            $(pub use super::$($more)*;)?
        }

        pub(crate) const ALL: &[$crate::catalogue::Family] = &[$($name::FAMILY),*];
    };
}
