//! Contention-free and aligned tables: the requirement, the searches, and the kernel.

use interleaver::formula::{Arp, Formula, Linear, Qpp};
use interleaver::generator::measures::{TurboCode, dispersion, distance_bound};
use interleaver::{Interleaver, interleaver};

use crate::common::{build, check_moves, entries, inverse, refused, spread, table};
use crate::lte_sizes::with_lte_sizes;

fn is_contention_free(table: &[usize], windows: usize) -> bool {
    let width = table.len() / windows;
    let banks_differ = |table: &[usize], j: usize| {
        (0..windows)
            .all(|t| (0..t).all(|u| table[j + t * width] / width != table[j + u * width] / width))
    };
    let inverse = inverse(table);
    table.len() % windows == 0
        && (0..width).all(|j| banks_differ(table, j) && banks_differ(&inverse, j))
}

fn is_aligned(table: &[usize], windows: usize) -> bool {
    let width = table.len() / windows;
    (0..table.len()).all(|i| table[i] % width == table[i % width] % width)
}

#[test]
fn the_requirement_follows_its_definition() {
    let mut held = 0;
    for (seed, windows) in (0..400).flat_map(|seed| [2, 3, 4].map(|windows| (seed, windows))) {
        let indices = table(&format!("random, len = 6, seed = {seed}"));
        let holds = build(&format!("table, indices = {indices:?}, parallel = {windows}")).is_ok();
        assert_eq!(holds, is_contention_free(&indices, windows), "{indices:?}, {windows}");
        held += usize::from(holds);
    }
    assert!((50..400).contains(&held), "{held}");
    refused(
        "arp, len = 1000, offsets = [0, 92, 300, 712], step = 7, parallel = 8",
        "parallel",
        "in step ",
    );
    refused("lte, k = 40, parallel = 3", "parallel", "parallel = 2 and parallel = 4");
    assert!(is_contention_free(&table("helical, rows = 12, cols = 10, parallel = 4"), 4));
}

#[test]
fn searches_give_aligned_irregular_tables() {
    for (family, len, windows) in [
        ("high_spread", 512, 4),
        ("high_spread", 512, 16),
        ("high_spread", 1000, 5),
        ("high_spread", 1024, 8),
        ("turbo", 512, 8),
        ("random", 600, 6),
        ("high_spread", 30, 15),
        ("high_spread", 12, 12),
        ("turbo", 9, 3),
    ] {
        for self_inverse in [false, true] {
            let text = format!(
                "{family}, len = {len}, parallel = {windows}, self_inverse = {self_inverse}"
            );
            let pi = build(&text).unwrap_or_else(|error| panic!("{text}: {error}"));
            let table = entries(&pi);
            assert!(
                is_aligned(&table, windows) && (!self_inverse || table == inverse(&table)),
                "{text}"
            );
            assert!(len < 512 || dispersion(&pi) > 0.6, "{text}");
            // Nudges alone leave words of weight 18.
            let lightest = || distance_bound(&pi, TurboCode::LTE).unwrap().weight;
            assert!((family, len) != ("turbo", 512) || lightest() >= 25, "{text}");
            assert!(
                len < 512
                    || family == "random"
                    || spread(&table) as f64 >= 0.6 * (2.0 * len as f64).sqrt(),
                "{text}"
            );
        }
    }
    let thirds = build("high_spread, len = 240, parallel = 4, cycle_length = 3").unwrap();
    assert!(is_aligned(&entries(&thirds), 4) && thirds.cycle_type().eq([(3, 80)]));
}

#[test]
fn kernel_moves_every_size_of_lte() {
    fn lte(k: usize) -> Vec<usize> {
        let expected = crate::common::table(&format!("lte, k = {k}"));
        check_formula(Qpp::lte(k).unwrap(), &expected);
        expected
    }
    macro_rules! each {
        ($($k:literal)*) => {$({
            // As a constant, it compiles to one kernel and not to all.
            interleaver! { const PI = lte, k = $k; }
            let expected = lte($k);
            check_moves!(PI, &expected, u8, i16);
        })*};
    }
    with_lte_sizes!(each);
}

fn check_formula(formula: impl Formula, expected: &[usize]) {
    check_moves!(formula, expected, i8, u16);
}

#[test]
fn kernel_moves_other_aligned_tables() {
    macro_rules! each {
        ($(($($invocation:tt)*))*) => {$(
            let pi = interleaver!($($invocation)*);
            check_moves!(pi, &entries(&pi), u8, u16, f32, u64);
            check_moves!(pi.inverted(), &inverse(&entries(&pi)), u8, u16, f32);
        )*};
    }
    each! {
        (lte, k = 256) (lte, k = 392) (lte, k = 6080) (random, len = 16 * 25, parallel = 16) (random, len = 16 * 47, parallel = 16, invert = true)
        (random, len = 8 * 25, parallel = 8, self_inverse = true) (random, len = 4 * 99, parallel = 4)
        (random, len = 16 * 49, parallel = 16, routed = true) (linear, len = 32768, step = 12345, offset = 7)
    }
}

#[test]
fn kernel_moves_other_formulas() {
    let mut random = fastrand::Rng::with_seed(1);
    for len in [1024, 1032, 1040, 1800, 4000, 16_384, 32_768] {
        let (step, offset) = ([7, 77, 1021][len % 3], random.usize(..len));
        let offsets = [0; 4].map(|_| 4 * random.usize(..len));
        let (linear, arp) =
            (Linear::new(len, step, offset).unwrap(), Arp::new(len, step, &offsets).unwrap());
        check_formula(linear, &linear.iter().collect::<Vec<_>>());
        check_formula(arp, &arp.iter().collect::<Vec<_>>());
        let qpp = Qpp::new(len, 7, 30 * 43 * 13 * random.usize(1..99)).unwrap();
        check_formula(qpp, &qpp.iter().collect::<Vec<_>>());
    }
}
