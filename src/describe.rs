/// Fails the build, with both numbers, unless a table has the given length.
///
/// `interleaver!` cannot read a named constant, so this ties the number written there to one.
///
/// ```
/// use interleaver::{assert_len, interleaver};
///
/// const FRAME_BITS: usize = 368;
/// interleaver! { const PI = m17; }
/// assert_len!(PI, FRAME_BITS);
/// ```
#[macro_export]
macro_rules! assert_len {
    ($table:expr, $len:expr $(,)?) => {
        const _: () = if $table.len() != $len {
            ::core::panic!(
                "{}",
                $crate::__private::concatcp!(
                    "`",
                    ::core::stringify!($table),
                    "` has ",
                    ($table.len()),
                    " entries, but `",
                    ::core::stringify!($len),
                    "` is ",
                    ::core::convert::identity::<::core::primitive::usize>($len),
                )
            );
        };
    };
}

/// A `&'static str` with a table's invocation, entries and bytes, for a firmware log.
///
/// The bytes are those of the forward and inverse arrays, counted once if they are the same.
///
/// ```
/// use interleaver::{describe, interleaver};
///
/// interleaver! { const PI = lte, k = 40; }
/// assert_eq!(describe!(PI), "lte, k = 40: 40 entries, 80 bytes");
/// ```
#[macro_export]
macro_rules! describe {
    ($table:expr $(,)?) => {
        $crate::__private::concatcp!(
            ($table.spec()),
            ": ",
            ($table.len()),
            " entries, ",
            ($table.array_bytes()),
            " bytes",
        )
    };
}
