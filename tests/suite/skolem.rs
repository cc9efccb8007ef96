use interleaver::Interleaver;

use crate::common::{build, cycles, entries, refused, table};

/// Asserts that the cycles are those of a sequence with each of 1..=n `j` times, and these holes.
#[track_caller]
fn assert_sequence(spec: &str, j: usize, n: usize, holes: &[usize]) {
    let (fixed, moving): (Vec<_>, Vec<_>) =
        cycles(&table(spec)).into_iter().partition(|cycle| cycle.len() == 1);
    assert_eq!(fixed.concat(), holes, "{spec}");
    let difference = |cycle: &Vec<usize>| {
        let d = cycle[1] - cycle[0];
        assert!(cycle.iter().copied().eq((0..j).map(|k| cycle[0] + k * d)), "{spec}");
        d
    };
    let mut differences: Vec<usize> = moving.iter().map(difference).collect();
    differences.sort_unstable();
    assert!(differences.into_iter().eq(1..=n), "{spec}");
}

#[test]
fn plain_and_hooked_of_every_order() {
    for n in (1..=200).chain(30_000..30_004) {
        let (plain, hooked) = (format!("skolem, n = {n}"), format!("hooked_skolem, n = {n}"));
        if n % 4 < 2 {
            assert_sequence(&plain, 2, n, &[]);
            refused(&hooked, "n", "the family `skolem`");
        } else {
            assert_sequence(&hooked, 2, n, &[2 * n - 1]);
            refused(&plain, "n", "the family `hooked_skolem`");
        }
    }
}

#[test]
fn extended_with_every_hole() {
    let small = (1..=64).flat_map(|n| (0..=2 * n + 2).map(move |k| (n, k)));
    for (n, k) in small.chain([(25_600, 1), (25_601, 51_203), (40_002, 40_000), (25_603, 2)]) {
        let spec = format!("extended_skolem, n = {n}, k = {k}");
        if (1..=2 * n + 1).contains(&k) && (k % 2 == 1) == (n % 4 < 2) {
            assert_sequence(&spec, 2, n, &[k - 1]);
        } else {
            refused(&spec, "k", "nearest valid");
        }
    }
}

#[test]
fn generalized_ones_that_exist() {
    let triples = (9..=56).filter(|n| n % 9 < 3).map(|n| (3, n));
    for (j, n) in triples.chain([(2, 4), (2, 101), (3, 1), (7, 1)]) {
        assert_sequence(&format!("generalized_skolem, j = {j}, n = {n}"), j, n, &[]);
    }
}

#[test]
fn generalized_ones_fail_in_four_ways() {
    let spec = |j: u32, n: u32| format!("generalized_skolem, j = {j}, n = {n}");
    for (j, n) in [
        (3, 2),
        (4, 8),
        (4, 9),
        (5, 2),
        (5, 3),
        (5, 4),
        (6, 4),
        (6, 5),
        (6, 8),
        (6, 9),
        (4, 16),
        (4, 17),
    ] {
        refused(&spec(j, n), "n", "does not exist");
    }
    for (j, n) in [(2, 2), (3, 3), (3, 12), (4, 4), (6, 2)] {
        refused(&spec(j, n), "n", "congruence: n mod");
    }
    refused(&spec(3, 900), "n", "search budget");
    refused(&spec(4, 25), "n", "exists, but");
}

#[test]
fn typed_sequences() {
    assert_eq!(table("skolem, sequence = [2, 0, 2, 0, 2]"), [2, 1, 4, 3, 0]);
    refused("skolem, sequence = [1, 1, 2, 0, 0, 2]", "sequence", "not 2 apart");
    refused("skolem, sequence = [1, 1, 4294967297]", "sequence", "only once");
    assert_eq!(build("skolem, len = 10").unwrap().spec(), "skolem, n = 5, len = 10");
}

/// Checks a table with holes against the definition, and gives their number.
#[track_caller]
fn holes_of(spec: &str, j: usize, len: usize) -> usize {
    let pi = build(spec).unwrap_or_else(|error| panic!("{spec}: {error}"));
    let holes: Vec<usize> = pi.fixed_points().collect();
    assert_eq!(pi.len(), len, "{spec}");
    assert_eq!(table(pi.spec()), entries(&pi), "{spec}");
    assert_sequence(pi.spec(), j, (len - holes.len()) / j, &holes);
    holes.len()
}

#[test]
fn generalized_ones_have_any_length() {
    let mut random = fastrand::Rng::with_seed(26);
    for j in 2..=8 {
        for len in [j, j + 1, 2 * j + 1, random.usize(20..200)] {
            let spec =
                format!("generalized_skolem, j = {j}, len = {len}, seed = {}", random.u64(..));
            holes_of(&spec, j, len);
        }
    }
}

#[test]
fn generalized_ones_have_few_holes() {
    // The most that a search without the sweep left.
    for (j, most) in [(2, 0), (3, 22), (4, 84), (5, 149), (6, 238), (8, 328)] {
        assert!(holes_of(&format!("generalized_skolem, j = {j}, len = 1024"), j, 1024) <= most);
    }
}

#[test]
fn holes_are_asked_for_and_scattered() {
    let spec = "generalized_skolem, j = 3, n = 100, holes = 100";
    assert_eq!(holes_of(spec, 3, 400), 100);
    assert_eq!(table("generalized_skolem, j = 3, len = 400, holes = 100"), table(spec));
    assert_ne!(table(&format!("{spec}, seed = 1")), table(spec));
    assert!(build(spec).unwrap().fixed_points().filter(|&hole| hole < 200).count() > 30);
    assert_eq!(holes_of("generalized_skolem, j = 3, n = 56, holes = 0", 3, 168), 0);
    assert_eq!(build("generalized_skolem, j = 3, n = 9, len = 20").unwrap().len(), 20);

    let fewer = holes_of("generalized_skolem, j = 3, len = 260", 3, 260) - 1;
    let steered = format!("generalized_skolem, j = 3, len = 260, max_fixed_points = {fewer}");
    assert!(holes_of(&steered, 3, 260) <= fewer);
}

#[test]
fn impossible_holes_are_refused() {
    for (arguments, key, why) in [
        ("j = 5, len = 4", "len", "needs as many entries"),
        ("j = 8, n = 2, holes = 6", "holes", "at least 7 holes"),
        ("j = 3, n = 12, holes = 0", "n", "congruence"),
        ("j = 3, len = 100, holes = 5", "holes", "holes = 4 and holes = 7"),
        ("j = 3, len = 100, min_spread = 3", "min_spread", "the spread is 2"),
        ("j = 3, len = 100, max_fixed_points = 0", "max_fixed_points", "the table has 4"),
        ("j = 3, len = 100, self_inverse = true", "self_inverse", "does not hold"),
        ("j = 6, len = 100, max_fixed_points = 4", "max_fixed_points", "search budget"),
        ("j = 3, len = 300000", "len", "up to 262144"),
    ] {
        refused(&format!("generalized_skolem, {arguments}"), key, why);
    }
    assert_eq!(holes_of("generalized_skolem, j = 8, n = 2, holes = 7", 8, 23), 7);
}

#[test]
fn the_papers_modified_sequences_add_up_to_their_tables() {
    let signed = |text: &str| table(&format!("skolem, sequence = {text}"));
    // The paper's example, with 1 subtracted.
    let hooked = signed("[2, 5, -2, 6, 1, -1, -5, 3, 4, -6, -3, 0, -4]");
    assert_eq!(hooked, [2, 6, 0, 9, 5, 4, 1, 10, 12, 3, 7, 11, 8]);
    for j in 2..=5 {
        let pi = table(&format!("generalized_skolem, j = {j}, n = 12, holes = 30"));
        let steps: Vec<isize> = pi.iter().zip(0..).map(|(&to, from)| to as isize - from).collect();
        assert_eq!(signed(&format!("{steps:?}")), pi);
    }
    for (sequence, why) in [
        ("[-1, 1]", "position 1 holds -1, but no symbol ends there"),
        ("[4, 1, -1, 3, 4, 2, -3, -2]", "position 5 is the last place of 4, so it must hold -4"),
        ("[1, 1, -1]", "position 3 holds -1, but the last place of 1 must hold -2"),
        ("[4, 1, -1, 3, -4, -2, -3, 2]", "position 6 holds -2"),
        ("[1, -1, 1, -1]", "1 starts again at position 3"),
        ("[1, -1, 5]", "5 stands only once"),
    ] {
        refused(&format!("skolem, sequence = {sequence}"), "sequence", why);
    }
}
