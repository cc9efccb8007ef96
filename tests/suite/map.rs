//! `map`, against the same expressions compiled by Rust.

use interleaver::{Interleaver, generator, interleaver};

use crate::common::{build, entries, inverse, refused, table};

fn reverse_bits(x: i128, width: i128) -> i128 {
    (0..width).map(|bit| (x >> bit & 1) << (width - 1 - bit)).sum()
}

macro_rules! check {
    ($len:literal, |$i:ident| $body:expr) => {
        let formula = |$i: i128| -> i128 { $body };
        let expected: Vec<usize> = (0..$len).map(|i| formula(i) as usize).collect();
        let (from, to) = (
            interleaver!(map, len = $len, from = |$i| $body),
            interleaver!(map, len = $len, to = |$i| $body),
        );
        assert_eq!((entries(&from), entries(&to)), (expected.clone(), inverse(&expected)));
        assert_eq!((table(from.spec()), table(to.spec())), (entries(&from), entries(&to)));
        let closure = generator::map($len).to(formula).build().unwrap();
        assert_eq!((entries(&closure), table(closure.spec())), (entries(&to), entries(&to)));
    };
}

#[test]
fn both_directions_equal_rusts_own_arithmetic() {
    check!(344, |i| 337 * i % 344);
    check!(2160, |i| 40 * (i / 40 - 17 * i).rem_euclid(54) + 9 * i % 40);
    check!(64, |alpha| reverse_bits(alpha ^ (alpha >> 1), 6));
    check!(11, |x| x.pow(3) % 11);
    check!(16, |n| ((n << 1) & 15) | (n >> 3));
    check!(5, |k| (-k + 4).min(9 - k).max(k - 4));
}

#[test]
fn look_ups_options_and_parts_work() {
    assert_eq!(table("map, len = 6, from = |i| [i + 2, i - 1, i - 1][i % 3]"), [2, 0, 1, 5, 3, 4]);
    assert_eq!(table("map, len = 2, to = |i| 1 - i, group = 2"), [2, 3, 0, 1]);
    let joined = build(
        "concat, parts = [map(len = 2, to = |i| 1 - i), map(len = 3, from = |j| (j + 1) % 3)]",
    )
    .unwrap();
    assert!(joined.iter().eq([1, 0, 3, 4, 2]));
    assert_eq!(build(joined.spec()).unwrap(), joined);
}

#[test]
fn each_mistake_names_its_cause() {
    refused("map, len = 8, to = |i| 2 * i % 8", "to", "i = 0 and i = 4 both give 0");
    refused("map, len = 8, from = |k| k + 1", "from", "at k = 7 the formula gives 8");
    refused("map, len = 8, from = |i| (i - 1) % 8", "from", "rem_euclid(8)");
    refused("map, len = 8, from = |i| 0 / (3 - i)", "from", "at i = 3, 0 / 0 divides by zero");
    refused("map, len = 8, from = |i| i.pow(50) % 8", "from", "at i = 6, 6.pow(50) overflows");
    refused("map, len = 3, from = |i| [1, 0][i]", "from", "has 2 items, but its index is 2");
    refused("map, len = 3", "", "`from`");
    refused("map, len = 3, from = |i| i, to = |i| i", "to", "both give");
    refused("map, len = 3, from = 2", "from", "a formula");
    refused(
        &format!("map, len = 1 << 24, from = |i| i{}", " + 0".repeat(9)),
        "from",
        "entries times operators",
    );
}
