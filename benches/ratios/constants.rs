//! Constant formulas beside the plain loops that they replace, in a program that has many of both.

use interleaver::formula::{
    Arp, BitReversal, Block, Diagonal, Formula, Helical, Linear, Qpp, Triangle, require,
};

use crate::timing::compare;

/// `$plain` calls `$put` with each source in turn. Both sides are functions of their own, as in a radio.
macro_rules! row {
    ($formula:expr, |$put:ident| $plain:expr) => {{
        const LEN: usize = require($formula).len();
        #[inline(never)]
        fn ours(input: &[u8], output: &mut [u8]) {
            const { require($formula) }.interleave(input, output).unwrap();
        }
        #[inline(never)]
        fn plain(input: &[u8], output: &mut [u8]) {
            let (input, output, mut i) = (&input[..LEN], &mut output[..LEN], 0);
            let mut $put = |source: usize| {
                output[i] = input[source];
                i += 1;
            };
            $plain
        }
        let input: [u8; LEN] = std::array::from_fn(|i| i as u8);
        let [mut expected, mut found] = [input; 2];
        plain(&input, &mut expected);
        ours(&input, &mut found);
        assert_eq!(found, expected);
        compare(concat!("Constant `", stringify!($formula), "`"), "its loop", LEN, ours, plain);
    }};
}

macro_rules! blocks {
    ($(($rows:literal, $cols:literal)),*) => {$(
        row!(Block::new($rows, $cols), |put| for c in 0..$cols { for r in 0..$rows { put(r * $cols + c) } });
    )*};
}

macro_rules! ragged {
    ($(($len:literal, $cols:literal)),*) => {$(
        row!(Block::ragged($len, $cols), |put| for c in 0..$cols { for r in 0..usize::div_ceil($len - c, $cols) { put(r * $cols + c) } });
    )*};
}

pub fn run() {
    blocks!(
        (9, 5),
        (7, 9),
        (6, 10),
        (5, 11),
        (4, 4),
        (8, 8),
        (7, 10),
        (5, 20),
        (20, 5),
        (3, 24),
        (24, 3),
        (9, 9)
    );
    blocks!((10, 12), (12, 14), (16, 7), (4, 36), (11, 31), (16, 23), (7, 40), (2, 64));
    ragged!((44, 5), (61, 9), (100, 7), (100, 3), (162, 16), (296, 24), (1000, 3), (1000, 333));
    row!(Linear::new(45, 7, 0), |put| (0..45).for_each(|i| put(7 * i % 45)));
    row!(Linear::new(196, 181, 0), |put| (0..196).for_each(|i| put(181 * i % 196)));
    row!(Qpp::lte(40), |put| (0..40).for_each(|i| put((3 + 10 * i) * i % 40)));
    row!(Qpp::lte(128), |put| (0..128).for_each(|i| put((15 + 32 * i) * i % 128)));
    row!(Qpp::new(368, 45, 92), |put| (0..368).for_each(|i| put((45 + 92 * i) * i % 368)));
    row!(Arp::new(48, 11, &[0, 4, 8, 16]), |put| (0..48)
        .for_each(|i| put((11 * i + [0, 4, 8, 16][i % 4]) % 48)));
    row!(Helical::new(5, 9, 1), |put| for r in 0..5 {
        (0..9).for_each(|c| put((r + c) % 5 * 9 + c))
    });
    row!(Helical::new(16, 23, 1), |put| for r in 0..16 {
        (0..23).for_each(|c| put((r + c) % 16 * 23 + c))
    });
    row!(Diagonal::new(7, 5), |put| for i in 0..5 {
        (0..7).for_each(|j| put((i + 6 - j) % 7 * 5 + i))
    });
    row!(BitReversal::new(32), |put| (0..32u8)
        .for_each(|i| put(usize::from(i.reverse_bits() >> 3))));
    row!(Triangle::new(36), |put| for c in 0..8 {
        (0..8 - c).for_each(|r| put(r * (17 - r) / 2 + c))
    });
}
