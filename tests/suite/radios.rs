//! The radios' tables, grouping, short rows and the classic additions.

use interleaver::generator::{self, measures::dispersion};
use interleaver::{BitOrder, Interleaver, interleaver, interleaver_set};

use crate::common::{build, digest, refused, table};

#[test]
fn digests() {
    let files = [include_str!("../data/radios.tsv"), include_str!("../data/more-radios.tsv")];
    let rows = files
        .iter()
        .flat_map(|file| file.lines().skip(1))
        .map(|line| line.split('\t').collect::<Vec<_>>());
    for row in rows {
        let pi = build(row[0]).unwrap_or_else(|error| panic!("{}: {error}", row[0]));
        assert_eq!(
            [pi.len().to_string(), format!("{:016x}", digest(&pi))],
            row[1..3],
            "{}",
            row[0]
        );
        assert_eq!(build(pi.spec()).unwrap(), pi);
    }
}

#[test]
fn a_captured_cc1101_packet() {
    assert_eq!(
        interleaver!(cc1101).apply_bits(&[0x00, 0x3A, 0x30, 0x0E], BitOrder::MsbFirst),
        [0x88, 0xC8, 0x3C, 0x00]
    );
}

#[test]
fn sizes_outside_a_standard_name_the_nearest() {
    refused("tetra, k = 200", "k", "k = 168 and k = 216");
    refused("lora, sf = 4, cr = 1, reduced = true", "sf", "sf = 5");
    refused("dab_frequency, mode = 5", "mode", "1, 2, 3 and 4");
    refused("dvb_t2_bit, frame = 64800, bits = 4, rate = \"1/3\"", "rate", "\"1/2\", \"3/5\"");
    refused(
        "dvb_s2x, frame = 16200, modulation = \"256APSK\", rate = \"2/3\"",
        "modulation",
        "\"8PSK\"",
    );
    refused("mil_188_110a, rows = 10, cols = 18", "cols", "cols = 9");
    refused("wifi, bits_per_subcarrier = 1, stream = 1", "stream", "carriers = 52");
    refused("wimax_bit, k = 100, bits_per_subcarrier = 4, cols = 12", "k", "k = 96 and k = 120");
    refused("freedv, k = 2", "k", "no permutation");
    refused("takeshita_costello, len = 8, k = 2, h = 0", "k", "odd");
    refused("lte_rate_matching, k = 41", "k", "k = 40 and k = 48");
    refused("wifi, bits_per_subcarrier = 8", "bits_per_subcarrier", "= 6");
    refused(
        "wifi, bits_per_subcarrier = 1, carriers = 64",
        "carriers",
        "carriers = 52 and carriers = 108",
    );
    refused("welch_costas, len = 11", "len", "len = 10 and len = 12");
    refused("welch_costas, len = 10, alpha = 3", "alpha", "alpha = 2 and alpha = 6");
    assert!(
        interleaver_set!(wifi, bits_per_subcarrier = all, carriers = 52)
            .lengths()
            .eq([52, 104, 208, 312, 416])
    );
    assert!(
        interleaver_set!(lora, sf = all, cr = 1, reduced = true)
            .lengths()
            .eq([25, 30, 35, 40, 45, 50])
    );
    assert_eq!(interleaver!(wifi, bits_per_subcarrier = 1).spec(), "wifi, bits_per_subcarrier = 1");
}

#[test]
fn groups_short_rows_and_negative_numbers() {
    assert_eq!(table("linear, len = 3, step = 1, offset = 1, group = 2"), [2, 3, 4, 5, 0, 1]);
    assert_eq!(
        table("table, indices = [3, 0, 1, 2], len = 3, group = 2, invert = true"),
        [2, 3, 4, 5, 0, 1]
    );
    refused(
        "block, rows = 2, cols = 2, group = 3, max_fixed_points = 5",
        "max_fixed_points",
        "has 6",
    );
    refused("random, len = 100, group = 2, min_spread = 3", "min_spread", "spread is 2");
    refused("random, len = 1 << 23, group = 3", "group", "limit");
    assert_eq!(table("block, cols = 3, len = 7, column_order = [2, 0, 1]"), [2, 5, 0, 3, 6, 1, 4]);
    assert_ne!(table("block, rows = 3, cols = 3, len = 7"), table("block, cols = 3, len = 7"));
    assert_eq!(
        table("linear, len = 25, step = -3, offset = -1"),
        table("linear, len = 25, step = 22, offset = 24")
    );
    assert_eq!(table("qpp, len = 40, f1 = -3, f2 = -10"), table("qpp, len = 40, f1 = 37, f2 = 30"));
    assert_eq!(
        table("arp, len = 8, step = -5, offsets = [0, -6]"),
        table("arp, len = 8, step = 3, offsets = [0, 2]")
    );
}

#[test]
fn golden_is_sorted_by_its_key() {
    for len in 1..300 {
        let mut expected: Vec<usize> = (0..len).collect();
        expected.sort_by_key(|&i| (i as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15));
        assert_eq!(table(&format!("golden, len = {len}")), expected);
    }
}

#[test]
fn seeded_skolem_sequences_are_valid_and_well_mixed() {
    for (n, seed) in (1..140).flat_map(|n| (0..3).map(move |seed| (n, seed))) {
        let plain = if n % 4 < 2 {
            generator::skolem().n(n).seed(seed).build()
        } else {
            generator::hooked_skolem().n(n).seed(seed).build()
        };
        let hole = 1 + u64::from(n % 4 >= 2);
        let n = n as usize;
        for (pi, holes) in [
            (plain, if n % 4 < 2 { vec![] } else { vec![2 * n - 1] }),
            (
                generator::extended_skolem(n as u64, hole).seed(seed).build(),
                vec![hole as usize - 1],
            ),
        ] {
            let pi = pi.unwrap();
            let mut gaps: Vec<usize> = pi
                .iter()
                .enumerate()
                .filter(|(i, partner)| partner > i)
                .map(|(i, partner)| partner - i)
                .collect();
            gaps.sort_unstable();
            assert!(
                pi.is_self_inverse() && gaps.into_iter().eq(1..=n) && pi.fixed_points().eq(holes),
                "{}",
                pi.spec()
            );
            assert!(n < 100 || dispersion(&pi) > 0.75, "{}", pi.spec());
        }
    }
}

/// Each is refused by the plan, which builds nothing.
#[test]
fn mistakes_are_found_before_the_work() {
    use crate::common::parse;
    use generator::__private::planned_len;
    for (text, part) in [
        ("dickson, q = 1 << 23, n = 13, routed = true", "`routed` takes up to"),
        ("dickson, q = 1 << 23, n = 13, self_inverse = true", "does not hold"),
        ("cycles, lengths = [(3, 5000000)], self_inverse = true", "3x5000000"),
        ("compose, parts = [dickson(q = 1 << 23, n = 13), block(rows = 2, cols = 0)]", "cols = 0"),
        ("compose, parts = [turbo(len = 4096), m17]", "equally long"),
        ("turbo, len = 0", "from 1 to 16384"),
        ("polynomial, q = 1000003, terms = [(1, 2), (1, 1)]", "sends both"),
        ("mobius, q = 2000003, a = 0, b = 0", "ad - bc"),
        ("block, rows = ROWS + 1, cols = 2", "formula::Block::new"),
    ] {
        let error = planned_len(&parse(text).unwrap().invocation).expect_err(text).to_string();
        assert!(error.contains(part), "{text}: {error}");
    }
}

#[test]
fn the_cell_interleaver_shifts_each_fec_block() {
    // The reversed counters of 11 bits are 0, 1024, 512 and so on.
    let first = crate::common::inverse(&table("dvb_t2_cell, cells = 2025"));
    for (block, shift) in [(1, 1024), (2, 512), (3, 1536)] {
        let targets = crate::common::inverse(&table(&format!(
            "dvb_t2_cell, cells = 2025, fec_block = {block}"
        )));
        assert!((0..2025).all(|k| targets[k] == (first[k] + shift) % 2025));
    }
}

#[test]
fn a_burst_comes_from_far_apart() {
    for (len, longest) in (1..90).flat_map(|len| (1..=len).map(move |longest| (len, longest))) {
        let table = table(&format!("burst, len = {len}, longest = {longest}"));
        let near = |i: usize| (i + 1..len.min(i + longest)).map(move |j| (i, j));
        assert!(
            (0..len).flat_map(near).all(|(i, j)| table[i].abs_diff(table[j]) >= len / longest),
            "{len}, {longest}"
        );
    }
}

#[test]
fn repeat_follows_group_and_requirements_see_it() {
    assert_eq!(
        table("table, indices = [1, 2, 0], len = 2, group = 2, repeat = 2"),
        [2, 3, 0, 1, 6, 7, 4, 5]
    );
    assert_eq!(table("table, indices = [1, 2, 0], repeat = 2, invert = true"), [2, 0, 1, 5, 3, 4]);
    refused(
        "table, indices = [0, 2, 1], repeat = 3, max_fixed_points = 2",
        "max_fixed_points",
        "has 3",
    );
    refused("block, rows = 4, cols = 4, repeat = 2, min_spread = 3", "min_spread", "spread is 2");
    refused("dmr, repeat = 1 << 20", "repeat", "limit");
}
