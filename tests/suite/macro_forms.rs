//! The macro's syntax, and the places where it works.

#![forbid(unsafe_code)]
#![deny(warnings)]

use interleaver::{
    Interleaver, Routed, Table, TableSet, assert_len, describe, interleaver, interleaver_set,
};

const REDEI: [u8; 11] = [0, 10, 2, 8, 4, 6, 5, 7, 3, 9, 1];

#[test]
fn the_index_is_the_narrowest_unless_widened() {
    let narrow: Table<u8, 256> = interleaver!(linear, len = 256, step = 1, offset = 1);
    let wider: Table<u16, 257> = interleaver!(linear, len = 257, step = 1, offset = 1);
    let wide: Table<u16, 65_536> = interleaver!(linear, len = 65_536, step = 1, offset = 1);
    let widest: Table<u32, 65_537> = interleaver!(linear, len = 65_537, step = 1, offset = 1);
    assert_eq!(
        (narrow.inverse()[0], wider.inverse()[0], wide.inverse()[0], widest.inverse()[0]),
        (255, 256, 65_535, 65_536)
    );
    assert_eq!(
        interleaver!(redei, q = 11, n = 7, a = 2, index = u32).forward(),
        &REDEI.map(u32::from)
    );
}

#[test]
fn arithmetic_is_rusts() {
    macro_rules! offsets {
        ($($value:expr),*) => {$(
            assert_eq!(u64::from(interleaver!(linear, len = 1000, step = 1, offset = $value).forward()[0]), $value as u64 % 1000);
        )*};
    }
    offsets!(
        0x1F,
        0o17,
        0b101,
        1_234u16,
        2 + 3 * 4,
        (2 + 3) * 4,
        100 - 10 - 1,
        100 / 7 / 2,
        17 % 5 * 2,
        1 << (2 + 1),
        999 >> 2
    );
    offsets!(
        3u32.pow(2).pow(2),
        -7 / 2 + 10,
        -7 % 4 + 10,
        20 + -2i32.pow(2),
        18_446_744_073_709_551_615u64
    );
    assert_eq!(
        interleaver!(linear, len = 99, step = 1, offset = 1 << 2 + 2.pow(1)).forward()[0],
        16
    );
}

#[test]
fn elements_have_several_spellings() {
    assert_eq!(interleaver!(redei, a = -9, n = 7, q = 11,).forward(), &REDEI);
    assert_eq!(interleaver!(redei, q = 11, n = 7, a = alpha).forward(), &REDEI);
    assert_eq!(interleaver!(redei, q = 11, n = 7, a = -alpha.pow(2).pow(3)).forward(), &REDEI);
    assert_eq!(
        interleaver!(dickson, q = 11, n = 7, a = alpha.pow(-1)),
        interleaver!(dickson, q = 11, n = 7, a = 6)
    );
    assert_eq!(
        interleaver!(dickson, q = 16, n = 7, poly = 0x19),
        interleaver!(dickson, q = 16, n = 7, poly = [1, 1, 0, 0, 1])
    );
}

#[test]
fn values_pass_through_macro_rules() {
    macro_rules! forward {
        ($family:ident, $key:ident, $q:literal, $n:expr, $a:tt, $negative:literal, $pair:expr) => {
            [
                interleaver!($family, $key = $q, n = $n * 1, a = $a),
                interleaver!($family, $pair, n = 11 - $n + 3, a = $negative),
            ]
        };
    }
    assert_eq!(forward!(redei, q, 11, 3 + 4, 2, -9, q = 11).map(|pi| *pi.forward()), [REDEI; 2]);

    macro_rules! declare {
        ($(#[$meta:meta])* $visibility:vis $name:ident, $family:path, $parts:expr, $index:ty) => {
            interleaver! { $(#[$meta])* $visibility const $name = $family, parts = $parts, index = $index; }
        };
    }
    declare!(
        #[doc = "Docs."]
        PRIVATE,
        concat,
        [m17, skolem(n = 4)],
        u32
    );
    declare!(pub(crate) PUBLIC, compose, [m17(), m17], u16);
    assert_eq!((PRIVATE.forward()[1], PUBLIC.forward()[1]), (137u32, 1u16));
}

#[test]
fn items_and_const_evaluation() {
    interleaver! {
        /// Documented.
        pub const FRAME = lte, k = 40;
        #[cfg(any())]
        const ABSENT = lte, k = 41;
        static ROUTED = m17, routed = true;
    }
    const BITS: usize = 40;
    assert_len!(FRAME, BITS);
    assert_len!(ROUTED, 46 * 8);
    const BACK: Table<u8, 40> = FRAME.inverted();
    const FACTS: (u8, usize, &str) = (BACK.forward()[1], BACK.len(), BACK.inverted().spec());
    assert_eq!(FACTS, (37, 40, "lte, k = 40"));
    assert_eq!(BACK, interleaver!(lte, k = 40, invert = true));
    assert_eq!(interleaver!(lte, invert = true, k = 40).inverted().spec(), "lte, k = 40");
    assert_eq!(describe!(ROUTED), "m17, routed = true: 368 entries, 736 bytes");
    let copy: Routed<u16, 368> = ROUTED;
    assert!(copy.is_self_inverse() && std::ptr::eq(copy.forward(), copy.inverse()));
}

#[test]
#[allow(non_camel_case_types, dead_code)]
fn the_callers_names_do_not_interfere() {
    struct u8;
    mod core {}
    const FORWARD: usize = 0;
    const VALUE: usize = 0;
    const fn generic<T>(_: &T) -> TableSet<std::primitive::u8> {
        interleaver_set!(lte, k = [40])
    }
    assert_eq!(interleaver!(redei, q = 11, n = 7).forward(), &REDEI);
    assert_eq!(generic(&()).get(40).unwrap().len(), 40);
}

#[test]
fn files_are_found_from_the_crates_root() {
    let pi =
        interleaver!(concat, parts = [table(path = "tests/data/user-files/powershell-utf16.txt")]);
    assert_eq!(pi.forward(), &[3, 0, 6, 1, 9, 4, 11, 2, 7, 10, 5, 8]);
    assert_eq!(
        pi.spec(),
        r#"concat, parts = [table(path = "tests/data/user-files/powershell-utf16.txt")]"#
    );
    assert_eq!(
        pi,
        interleaver!(
            table,
            path = "tests/data/user-files/ambiguous-gnuradio.txt",
            format = gnuradio
        )
    );
}

#[test]
fn the_runtimes_own_macros_agree_with_the_facades() {
    interleaver::interleaver! { const PI = lte, k = 40; }
    interleave_runtime::assert_len!(PI, 40);
    assert_eq!(const { interleave_runtime::describe!(PI) }, interleaver::describe!(PI));
}
