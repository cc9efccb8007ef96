//! The distance bound, against the encoder of the crate `pccc`.

use interleave_cli::figure::Basis;
use interleave_cli::turbo::{Effort, Spectrum, Term};
use interleaver::generator::measures::{TurboCode, distance_bound};
use interleaver::generator::{self, Permutation};
use pccc::Bit;

struct Encoder(pccc::Interleaver, usize, [usize; 2]);

impl Encoder {
    fn new(pi: &Permutation, polynomials: [usize; 2]) -> Self {
        let table: Vec<usize> = pi.forward().iter().map(|&entry| entry as usize).collect();
        Self(pccc::Interleaver::new(&table).unwrap(), table.len(), polynomials)
    }

    fn codeword(&self, ones: &[usize]) -> Vec<Bit> {
        let input: Vec<Bit> =
            (0..self.1).map(|i| if ones.contains(&i) { Bit::One } else { Bit::Zero }).collect();
        pccc::encoder(&input, &self.0, &self.2).unwrap()
    }

    /// The bound, once its input is seen to have that weight.
    fn checked_bound(&self, pi: &Permutation) -> usize {
        let bound = distance_bound(pi, TurboCode::new(self.2[0] as u64, self.2[1] as u64).unwrap())
            .unwrap();
        let weight = self.codeword(&bound.input).iter().filter(|&&bit| bit == Bit::One).count();
        assert_eq!(weight, bound.weight, "{}", pi.spec());
        weight
    }
}

/// The least weight of `sum` plus 1 to `more` of the rows.
fn lightest(rows: &[u128], sum: u128, more: usize) -> u32 {
    let with = |(i, row): (usize, &u128)| {
        let further =
            if more > 1 { lightest(&rows[i + 1..], sum ^ row, more - 1) } else { u32::MAX };
        (sum ^ row).count_ones().min(further)
    };
    rows.iter().enumerate().map(with).min().unwrap_or(u32::MAX)
}

#[test]
fn the_bound_is_the_lightest_word_of_up_to_six_ones() {
    for [feedback, feedforward] in
        [[0o13, 0o15], [0o7, 0o5], [0o23, 0o33], [0o37, 0o21], [0o3, 0o2], [0o15, 0o6]]
    {
        for len in [1, 2, 5, 11, 18, 25, 31, 36] {
            let designed = generator::turbo(len)
                .feedback(feedback as u64)
                .feedforward(feedforward as u64)
                .build();
            for pi in
                [generator::random(len).build(), generator::high_spread(len).build(), designed]
                    .map(Result::unwrap)
            {
                let encoder = Encoder::new(&pi, [feedback, feedforward]);
                // The code is linear, so each codeword is a sum of these.
                let row = |i| {
                    encoder
                        .codeword(&[i])
                        .iter()
                        .fold(0, |row, &bit| row << 1 | u128::from(bit == Bit::One))
                };
                let rows: Vec<u128> = (0..len).map(row).collect();
                assert_eq!(
                    encoder.checked_bound(&pi),
                    lightest(&rows, 0, 6) as usize,
                    "{} under {feedback:o}",
                    pi.spec()
                );
            }
        }
    }
}

#[test]
fn the_input_attains_the_bound_at_full_size() {
    for (pi, expected) in [
        (generator::lte(1024).build(), 27),
        (generator::turbo(256).self_inverse(true).build(), 28),
        (generator::redei().q(1021).n(11).build(), 18),
    ] {
        let pi = pi.unwrap();
        assert_eq!(Encoder::new(&pi, [0o13, 0o15]).checked_bound(&pi), expected);
    }
}

/// With so few bits, every codeword can be weighed.
#[test]
fn the_punctured_spectrum_counts_the_lightest_words() {
    for (patterns, seed) in ["1,1", "10,01", "0100,0001", "110,0"]
        .into_iter()
        .flat_map(|patterns| (0..4).map(move |seed| (patterns, seed)))
    {
        let pi = generator::random(14).seed(seed).build().unwrap();
        let (encoder, code) =
            (Encoder::new(&pi, [0o13, 0o15]), TurboCode::LTE.punctured(patterns).unwrap());
        let sent: Vec<&[u8]> = patterns.split(',').map(str::as_bytes).collect();
        // pccc sends each input bit with its two parities, and then the tails.
        let is_sent = |k: usize| {
            k >= 3 * 14
                || k.is_multiple_of(3)
                || sent[k % 3 - 1][k / 3 % sent[k % 3 - 1].len()] == b'1'
        };
        let row =
            |i| {
                encoder.codeword(&[i]).iter().enumerate().fold(0u64, |row, (k, &bit)| {
                    row << 1 | u64::from(bit == Bit::One && is_sent(k))
                })
            };
        let rows: Vec<u64> = (0..14).map(row).collect();
        let weight = |input: u32| {
            (0..14).filter(|i| input >> i & 1 == 1).fold(0, |word, i| word ^ rows[i]).count_ones()
                as usize
        };
        let count = |wanted: usize, most_ones: u32| {
            (1..1u32 << 14)
                .filter(|&input| input.count_ones() <= most_ones && weight(input) == wanted)
                .count()
        };
        let bound = (1..).find(|&weight| count(weight, 6) > 0).unwrap();
        assert_eq!(distance_bound(&pi, code).unwrap().weight, bound, "{patterns}");
        let weights = generator::measures::spectrum(&pi, code).weights;
        assert!(weights[0].0 <= bound && weights[0].1 >= count(weights[0].0, 6), "{patterns}");
        assert!(weights.iter().all(|&(weight, found)| found <= count(weight, 14)), "{patterns}");
    }
}

/// Every codeword's weight and input, from pccc's encoder.
fn all_words(pi: &Permutation, polynomials: [usize; 2], patterns: &str) -> Vec<(usize, u32)> {
    let (encoder, len) = (Encoder::new(pi, polynomials), pi.forward().len());
    let sent: Vec<&[u8]> = patterns.split(',').map(str::as_bytes).collect();
    // pccc sends each input bit with its two parities, and then the tails.
    let is_sent = |k: usize| {
        k >= 3 * len
            || k.is_multiple_of(3)
            || sent[k % 3 - 1][k / 3 % sent[k % 3 - 1].len()] == b'1'
    };
    let row = |i| {
        let bits = encoder.codeword(&[i]).into_iter().enumerate();
        bits.fold(0u128, |row, (k, bit)| row << 1 | u128::from(bit == Bit::One && is_sent(k)))
    };
    let (rows, mut word) = ((0..len).map(row).collect::<Vec<_>>(), 0);
    // A Gray code visits every input.
    let next = |step: u32| {
        word ^= rows[step.trailing_zeros() as usize];
        (word.count_ones() as usize, step ^ step >> 1)
    };
    let mut words: Vec<_> = (1..1 << len).map(next).collect();
    words.sort_unstable();
    words
}

fn terms_of(words: &[(usize, u32)]) -> Vec<Term> {
    let term = |words: &[(usize, u32)]| Term {
        weight: words[0].0,
        count: words.len() as u64,
        input_ones: words.iter().map(|word| u64::from(word.1.count_ones())).sum(),
    };
    words.chunk_by(|a, b| a.0 == b.0).map(term).collect()
}

#[test]
fn the_exact_search_counts_every_codeword() {
    let mut random = fastrand::Rng::with_seed(27);
    for polynomials in
        [[0o13, 0o15], [0o7, 0o5], [0o23, 0o33], [0o45, 0o67], [0o147, 0o115], [0o15, 0o6]]
    {
        for patterns in ["1,1", "10,01", "0100,0001", "110,0", "0,0"] {
            let pi = generator::random(random.usize(1..=17)).seed(random.u64(..)).build().unwrap();
            let code = TurboCode::new(polynomials[0] as u64, polynomials[1] as u64).unwrap();
            let code = code.punctured(patterns).unwrap();
            let (all, tables) =
                (all_words(&pi, polynomials, patterns), [pi.forward(), pi.inverse()]);
            // Every word of a longer frame would take seconds.
            for most in
                [all[0].0 as u8, random.u8(1..=24), if pi.forward().len() < 12 { 64 } else { 16 }]
            {
                let expected = &all[..all.partition_point(|word| word.0 <= most.into())];
                let mut counted = Spectrum::new(tables[0].len(), code, 7);
                assert!(counted.prove(tables, most, &|_| true));
                assert_eq!(
                    counted.terms,
                    terms_of(expected),
                    "{}, {polynomials:?}, {patterns}",
                    pi.spec()
                );
                assert_eq!(counted.words.len(), expected.len().min(7));
                for (word, lightest) in counted.words.iter().zip(expected) {
                    let input = word.ones.iter().map(|one| 1 << one).sum();
                    assert!(
                        word.weight as usize == lightest.0
                            && all.binary_search(&(lightest.0, input)).is_ok()
                    );
                }
            }
        }
    }
}

#[test]
fn a_count_is_marked_as_proved_only_if_it_is_right() {
    let (mut random, mut short, mut proved) = (fastrand::Rng::with_seed(37), 0, 0);
    for patterns in ["1,1", "10,01", "0100,0001", "0,0"] {
        let pi = generator::random(16).seed(random.u64(..)).build().unwrap();
        let (code, tables) =
            (TurboCode::LTE.punctured(patterns).unwrap(), [pi.forward(), pi.inverse()]);
        let all = terms_of(&all_words(&pi, [0o13, 0o15], patterns));
        for proof_steps in [0, 1 << 19, 1 << 30] {
            let found = Spectrum::search(
                tables,
                code,
                Effort::quick(Effort::full(16).depth, proof_steps),
                3000,
            );
            for ((weight, count), term) in found.counts().into_iter().zip(&all) {
                assert!(weight == term.weight && count.value <= term.count, "{patterns}");
                assert!(count.value == term.count || count.basis == Basis::AtLeast, "{patterns}");
                assert!(count.value == term.count || !found.is_complete(), "{patterns}");
                short += usize::from(count.value < term.count);
                proved += usize::from(count.basis == Basis::Proved);
            }
            assert!(found.words.len() == 3000 && found.words.is_sorted());
            assert!(proof_steps < 1 << 30 || found.is_complete());
        }
    }
    assert!(short > 0 && proved > 0);
}

#[test]
fn the_spectrum_sees_the_crowd_behind_a_light_word() {
    let (pi, code) =
        (generator::monomial().q(256).n(16).build().unwrap(), TurboCode::new(7, 5).unwrap());
    let expected = [(9, 1), (18, 2), (20, 245), (21, 250)];
    let mut counted = Spectrum::new(256, code, 0);
    counted.prove([pi.forward(), pi.inverse()], 18, &|_| true);
    assert!(counted.terms.iter().map(|term| (term.weight, term.count)).eq([(9, 1), (18, 2)]));
    let found = generator::measures::spectrum(&pi, code);
    assert!(found.weights.starts_with(&expected) && found.weights.len() >= 5, "{found:?}");
    assert_eq!((found.unfinished_from, found.error_floor(-10.0)), (None, 1.0));
}
