//! `assert_len!` and `describe!` for programs that name them in this crate. The facade has the documented
//! ones, on const_format, which needs a procedural macro and so stays out of here.

#[doc(hidden)]
#[macro_export]
macro_rules! assert_len {
    ($table:expr, $len:expr $(,)?) => {
        const _: () = if $table.len() != $len {
            ::core::panic!(
                "{}",
                $crate::__with_numbers!(
                    ::core::concat!("`", ::core::stringify!($table)),
                    ::core::concat!("` has {} entries, but `", ::core::stringify!($len), "` is {}"),
                    [$table.len(), $len, 0]
                )
            );
        };
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! describe {
    ($table:expr $(,)?) => {
        $crate::__with_numbers!(
            $table.spec(),
            ": {} entries, {} bytes",
            [$table.len(), $table.array_bytes(), 0]
        )
    };
}

/// The `&'static str` of a text, and of a template with its numbers.
#[doc(hidden)]
#[macro_export]
macro_rules! __with_numbers {
    ($text:expr, $template:expr, $numbers:expr) => {{
        // Items have no hygiene, so this name must be none that the values could use.
        const __INTERLEAVER_ROOM: &(
            [::core::primitive::u8; $text.len() + $template.len() + 64],
            ::core::primitive::usize,
        ) = &$crate::__private::Message::new($template, $numbers).after($text);
        const { $crate::__private::Message::text(&__INTERLEAVER_ROOM.0, __INTERLEAVER_ROOM.1) }
    }};
}
