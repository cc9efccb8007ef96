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
                $crate::__join!(
                    Text("`"),
                    Text(::core::stringify!($table)),
                    Text("` has "),
                    Number($table.len()),
                    Text(" entries, but `"),
                    Text(::core::stringify!($len)),
                    Text("` is "),
                    Number($len),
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
        $crate::__join!(
            Text($table.spec()),
            Text(": "),
            Number($table.len()),
            Text(" entries, "),
            Number($table.array_bytes()),
            Text(" bytes"),
        )
    };
}
