//! Formulas against their definitions and the standards' digests.

use fastrand::Rng;
use interleaver::formula::{
    Arp, BitReversal, Block, Diagonal, Formula, FormulaError, Helical, Linear, Qpp, RoundRobin,
    Triangle, Umts, require,
};
use interleaver::{Buffer, Interleaver, interleaver};

use crate::common::{
    Frame, ORDERS, check_moves, entries, gather, gather_bits, inverse, is_permutation, refused,
    table,
};

/// Every method of a formula, against the table that it should be.
#[track_caller]
fn check(formula: impl Formula + std::fmt::Debug, expected: &[usize]) {
    let (len, mut random) = (expected.len(), Rng::with_seed(1));
    assert!(formula.len() == len && formula.iter().len() == len, "{formula:?}");
    assert_eq!(formula.iter().collect::<Vec<_>>(), expected, "{formula:?}");
    let (mut ours, mut theirs) = (formula.iter(), expected.iter().copied());
    for _ in 0..len.min(300) + 1 {
        let (a, b) = match random.usize(..12) {
            0..4 => (ours.next(), theirs.next()),
            4..8 => (ours.next_back(), theirs.next_back()),
            n => (ours.nth(n - 8), theirs.nth(n - 8)),
        };
        assert_eq!((a, ours.len()), (b, theirs.len()), "{formula:?}");
    }
    for i in [0, len / 2, random.usize(..len), len - 1, len, usize::MAX] {
        let wanted = expected.get(i).copied();
        assert_eq!((formula.get(i), formula.iter().nth(i)), (wanted, wanted), "{formula:?}");
    }
    let (mut forward, mut back) = (vec![0u32; len], vec![0; len]);
    assert_eq!(
        entries(&formula.tabulate(&mut forward, &mut back).unwrap()),
        expected,
        "{formula:?}"
    );
    let (mut input, mut output) = (Frame::new(len, || random.u16(..)), Frame::new(len, || 0));
    formula.interleave(input.get(), output.get()).unwrap();
    assert_eq!(output.get(), gather(expected, input.get()), "{formula:?}");
    formula.deinterleave(input.get(), output.get()).unwrap();
    assert_eq!(output.get(), gather(&inverse(expected), input.get()), "{formula:?}");
    let (mut input, mut output) =
        (Frame::new(len.div_ceil(8), || random.u8(..)), Frame::new(len.div_ceil(8), || 0xFF));
    let order = ORDERS[len / 3 % 2];
    formula.interleave_bits(input.get(), output.get(), order).unwrap();
    assert_eq!(output.get(), gather_bits(expected, input.get(), order), "{formula:?}");
    formula.deinterleave_bits(input.get(), output.get(), order).unwrap();
    assert_eq!(output.get(), gather_bits(&inverse(expected), input.get(), order), "{formula:?}");

    let bit = |bytes: &[u8], i: usize| bytes[i / 8] >> (7 - i % 8) & 1;
    let (from, to, input) =
        (random.usize(..20), len % 13, Vec::from_iter((0..len / 8 + 4).map(|_| random.u8(..))));
    let (mut sent, mut received) = (vec![0xFF; len / 8 + 4], vec![0xFF; len / 8 + 4]);
    formula.interleave_bits_at(&input, from, &mut sent, to, ORDERS[0]).unwrap();
    formula.deinterleave_bits_at(&input, from, &mut received, to, ORDERS[0]).unwrap();
    for (output, table) in [(sent, expected), (received, &inverse(expected))] {
        let wanted = |i: usize| {
            i.checked_sub(to)
                .and_then(|i| table.get(i))
                .map_or(1, |source| bit(&input, from + source))
        };
        assert!((0..8 * output.len()).all(|i| bit(&output, i) == wanted(i)), "{formula:?}");
    }
}

/// A constructor must accept exactly the numbers that give a permutation.
#[track_caller]
fn check_if_valid(
    formula: Result<impl Formula + std::fmt::Debug, FormulaError>,
    expected: Vec<usize>,
) {
    assert_eq!(formula.is_ok(), is_permutation(&expected), "{formula:?}: {expected:?}");
    formula.into_iter().for_each(|formula| check(formula, &expected));
}

#[test]
fn small_formulas_follow_their_definitions() {
    for len in 1..=30 {
        for a in 0..=len + 1 {
            check_if_valid(Linear::new(len, a, 7), (0..len).map(|i| (a * i + 7) % len).collect());
            for b in 0..=len {
                check_if_valid(
                    Qpp::new(len, a, b),
                    (0..len).map(|i| (a * i + b * i * i) % len).collect(),
                );
            }
            let cols = a + 1;
            check(
                Block::ragged(len, cols).unwrap(),
                &(0..cols).flat_map(|c| (c..len).step_by(cols)).collect::<Vec<_>>(),
            );
            let helical: Vec<_> =
                (0..len * 5).map(|i| (i / 5 + i % 5 * a) % len * 5 + i % 5).collect();
            check(Helical::new(len, 5, a).unwrap(), &helical);
        }
        let bits = len.next_power_of_two().trailing_zeros();
        let reversed =
            |counter: usize| (0..bits).fold(0, |sum, bit| 2 * sum + (counter >> bit & 1));
        check(
            BitReversal::new(len).unwrap(),
            &(0..1 << bits).map(reversed).filter(|&source| source < len).collect::<Vec<_>>(),
        );
    }
    let mut random = Rng::with_seed(2);
    for _ in 0..30_000 {
        let (len, step) = (random.usize(1..13), random.usize(..14));
        let offsets: Vec<usize> = (0..random.usize(1..6)).map(|_| random.usize(..20)).collect();
        check_if_valid(
            Arp::new(len, step, &offsets),
            (0..len).map(|i| (step * i + offsets[i % offsets.len()]) % len).collect(),
        );
    }
}

/// The tables that these are compared with have their digests checked in `standards`.
#[test]
fn standard_sizes_give_the_standards_tables() {
    let sizes: Vec<usize> = (0..7000).filter(|&k| Qpp::lte(k).is_ok()).collect();
    assert_eq!(sizes.len(), 188);
    sizes.iter().for_each(|&k| check(Qpp::lte(k).unwrap(), &table(&format!("lte, k = {k}"))));
    (40..=5114)
        .step_by(53)
        .chain([200, 480, 530, 5114])
        .for_each(|k| check(Umts::new(k).unwrap(), &table(&format!("umts, k = {k}"))));
    (1..200).chain([8191, 8192]).for_each(|e| {
        check(Triangle::new(e).unwrap(), &table(&format!("nr_polar_channel, e = {e}")))
    });
    check(Linear::new(32_767, 32_766, 32_766).unwrap(), &(0..32_767).rev().collect::<Vec<_>>());
}

#[test]
fn the_largest_numbers_do_not_overflow() {
    const MAX: usize = usize::MAX;
    fn ends(formula: Result<impl Formula, FormulaError>) -> [usize; 3] {
        let formula = formula.unwrap();
        let mut entries = formula.iter();
        [entries.next(), entries.next(), entries.next_back()].map(Option::unwrap)
    }
    assert_eq!(ends(Linear::new(MAX, MAX - 1, MAX - 1)), [MAX - 1, MAX - 2, 0]);
    assert_eq!(ends(Qpp::new(MAX / 2 + 1, MAX, 2)), [0, 1, 3]);
    assert_eq!(ends(Arp::new(MAX, MAX - 1, &[MAX, 0, MAX])), [0, MAX - 1, 1]);
    assert_eq!(ends(Block::ragged(MAX, 2)), [0, 2, MAX - 2]);
    assert_eq!(ends(Block::ragged(MAX, 1)), [0, 1, MAX - 1]);
    assert_eq!(ends(Helical::new(MAX / 3, 3, MAX - 1)), [0, MAX - 2, MAX - 7]);
    assert_eq!(ends(RoundRobin::new([(MAX - 3, 1), (1, 3)])), [0, MAX - 3, MAX - 4]);
    assert_eq!(ends(RoundRobin::new([(1, MAX - 2), (2, 1)])), [0, 1, MAX - 1]);
    assert_eq!(ends(RoundRobin::new([(MAX, 0), (MAX / 3, 3)])), [0, MAX / 3, MAX - 1]);
    assert_eq!(ends(BitReversal::new(MAX)), [0, MAX / 2 + 1, MAX / 2]);
    assert!(
        Block::new(MAX, 2).is_err()
            && Qpp::lte(MAX).is_err()
            && Umts::new(MAX).is_err()
            && Triangle::new(MAX).is_err()
    );
}

#[test]
fn errors_state_the_rule_and_the_numbers() {
    for (error, part) in [
        (Block::new(0, 3).unwrap_err(), "rows = 0 and cols = 3"),
        (Qpp::lte(1000).unwrap_err(), "no size k = 1000: the nearest are 992 and 1008"),
        (Qpp::new(40, 3, 4).unwrap_err(), "the factor 5, which is coprime to f2 = 4"),
        (Qpp::new(usize::MAX, 1, usize::MAX - 1).unwrap_err(), &(usize::MAX - 1).to_string()),
        (Arp::new(8, 3, &[0, 1]).unwrap_err(), "positions 1 and 4 both read 4"),
        (RoundRobin::new([(5, 0), (6, 0)]).unwrap_err(), "both counts are 0"),
        (RoundRobin::new([(5, 1), (0, 7)]).unwrap_err(), "the group (0, 7)"),
        (RoundRobin::new([(usize::MAX, 1), (1, 1)]).unwrap_err(), "but they have more"),
        (RoundRobin::new([(1, 1), (usize::MAX, 2)]).unwrap_err(), "but they have more"),
        (Umts::new(39).unwrap_err(), "40 to 5114, but k = 39"),
    ] {
        assert!(error.to_string().contains(part), "{error}");
    }
    const BLOCK: Block = require(Block::new(2, 3));
    let mut output = [0; BLOCK.len()];
    assert_eq!(BLOCK.interleave(&[1; 5], &mut output).unwrap_err().buffer(), Buffer::Input);
    assert_eq!(output, [0; 6]);
    // Both traits are in scope.
    assert!(BLOCK.iter().eq(interleaver!(block, rows = 2, cols = 3).iter()));
}

fn in_turn(lengths: &[usize]) -> Vec<usize> {
    let start = |block: usize| lengths[..block].iter().sum::<usize>();
    let round = |k| (0..lengths.len()).filter(move |&b| k < lengths[b]).map(move |b| start(b) + k);
    (0..*lengths.iter().max().unwrap()).flat_map(round).collect()
}

#[test]
fn blocks_of_any_lengths_give_an_entry_each_in_turn() {
    let mut random = Rng::with_seed(36);
    for _ in 0..300 {
        let lengths = Vec::from_iter((0..random.usize(1..9)).map(|_| random.usize(1..9)));
        assert_eq!(table(&format!("round_robin, lengths = {lengths:?}")), in_turn(&lengths));
    }
    for k in 0..5 * 5 * 4 * 4 {
        let ((a, m), (b, n)) = ((1 + k % 5, k / 25 % 4), (1 + k / 5 % 5, k / 100));
        let Ok(formula) = RoundRobin::new([(a, m), (b, n)]) else {
            assert_eq!(m + n, 0);
            continue;
        };
        let expected = in_turn(&[vec![a; m], vec![b; n]].concat());
        check(formula, &expected);
        assert_eq!(table(&format!("round_robin, lengths = [({a}, {m}), ({b}, {n})]")), expected);
    }
    const EQUAL: RoundRobin = require(RoundRobin::new([(3, 1), (3, 2)]));
    assert_eq!(Ok(EQUAL), RoundRobin::new([(0, 0), (3, 3)]));
    for (lengths, part) in [
        ("[]", "is empty"),
        ("[3, 0]", "length 0"),
        ("[(3, 0)]", "every count is 0"),
        ("[(1, 2, 3)]", "or pairs"),
        ("[1 << 24, 1]", "the limit"),
        ("[(1 << 63, 2), 5]", "the limit"),
    ] {
        refused(&format!("round_robin, lengths = {lengths}"), "lengths", part);
    }
}

#[test]
fn standard_round_robins_go_through_every_kernel() {
    for groups @ [(a, m), (b, n)] in [
        [(15, 20), (16, 61)],
        [(218, 8), (217, 2)],
        [(40, 33), (5, 17)],
        [(3, 2), (90, 3)],
        [(64, 4), (9, 0)],
    ] {
        let (formula, expected) =
            (RoundRobin::new(groups).unwrap(), in_turn(&[vec![a; m], vec![b; n]].concat()));
        check_moves!(formula, &expected, u8, u16, u32, u64);
        check(formula, &expected);
    }
}

fn reversed_block(len: usize, cols: usize) -> Vec<usize> {
    (0..cols).rev().flat_map(|column| (column..len).step_by(cols)).collect()
}

#[test]
fn reversed_and_inverted_formulas_follow_their_definitions() {
    for (len, cols) in (1..=40).flat_map(|len| (1..=len + 1).map(move |cols| (len, cols))) {
        let (block, backwards) = (Block::ragged(len, cols).unwrap(), reversed_block(len, cols));
        check(block.reversed(), &backwards);
        check(block.reversed().inverted(), &inverse(&backwards));
        check(block.inverted(), &inverse(&block.iter().collect::<Vec<_>>()));
        assert_eq!([block.reversed().reversed(), block.inverted().inverted()], [block; 2]);
        if let Ok(linear) = Linear::new(len, cols, 5) {
            check(linear.inverted(), &inverse(&linear.iter().collect::<Vec<_>>()));
        }
        let diagonal = |k: usize| (k / len + len * cols - k % len - 1) % len * cols + k / len;
        if len < 14 {
            check(
                Diagonal::new(len, cols).unwrap(),
                &(0..len * cols).map(diagonal).collect::<Vec<_>>(),
            );
        }
    }
    assert!(Diagonal::new(0, 5).is_err() && Diagonal::new(usize::MAX, 2).is_err());
}

#[test]
fn standard_shapes_reversed_go_through_every_kernel() {
    let thin = (2..=13).flat_map(|few| [(few, 70), (70, few)]);
    for (rows, cols) in thin.chain([(16, 16), (33, 47), (64, 96), (3, 3000), (3000, 3), (130, 131)])
    {
        for len in [rows * cols, rows * cols + cols / 2] {
            let (block, expected) =
                (Block::ragged(len, cols).unwrap().reversed(), reversed_block(len, cols));
            check_moves!(block, &expected, u8, u16, u32, u64);
            check(block, &expected);
        }
    }
}

#[test]
fn frames_arrays_and_slices_are_checked_before_any_write() {
    let (formula, table) =
        (Linear::new(3, 1, 1).unwrap(), interleaver!(linear, len = 3, step = 1, offset = 1));
    macro_rules! check_frames {
        ($($pi:ident)*) => {$(
            let mut output = *b"......";
            assert_eq!($pi.interleave_frames(b"abcde", &mut output[..5]).unwrap_err().buffer(), Buffer::Input);
            assert_eq!($pi.interleave_frames(b"abc", &mut output).unwrap_err().buffer(), Buffer::Output);
            assert_eq!(($pi.interleave_frames(b"", &mut []), &output), (Ok(()), b"......"));
            assert_eq!(($pi.interleave_frames(b"abcdef", &mut output), &output), (Ok(()), b"bcaefd"));
            assert_eq!(($pi.deinterleave_frames(b"abcdef", &mut output), &output), (Ok(()), b"cabfde"));
        )*};
    }
    check_frames!(formula table);
    assert_eq!((formula.apply(b"abc"), formula.apply_inverse(b"abc")), (Ok(*b"bca"), Ok(*b"cab")));
    assert!(formula.apply(b"ab").is_err());
    assert!(formula.tabulate(&mut [0u8; 3], &mut [0; 4]).is_err());
    let in_bytes =
        |len| Block::new(1, len).unwrap().tabulate(&mut vec![0u8; len], &mut vec![0; len]).is_ok();
    assert!(in_bytes(256) && !in_bytes(257));
}

/// `Umts`'s unchecked writes rest on its walk being a permutation, which its constructor does not check.
#[test]
fn umts_is_a_permutation_at_every_size() {
    let (mut forward, mut inverse) = ([0u16; 5114], [0; 5114]);
    for k in 40..=5114 {
        let table = Umts::new(k).unwrap().tabulate(&mut forward[..k], &mut inverse[..k]);
        assert!(table.is_ok(), "k = {k}");
    }
}

#[test]
fn an_inverted_bit_reversal_undoes_it() {
    for len in (1..70).chain([162, 1000]) {
        let pi = BitReversal::new(len).unwrap();
        check(pi.inverted(), &inverse(&pi.into_iter().collect::<Vec<_>>()));
        assert_eq!(pi.inverted().inverted(), pi);
    }
    const WSPR: BitReversal = require(BitReversal::new(162)).inverted();
    assert!(WSPR.into_iter().eq(interleaver!(wspr)));
    assert_eq!(
        BitReversal::new(usize::MAX).unwrap().inverted().get(1),
        Some(1 << (usize::BITS - 1))
    );
}
