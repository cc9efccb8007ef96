//! Each termination against a naive encoder and a naive decoder, which share no code with the product.

use std::f64::consts::TAU;
use std::path::Path;

use interleave_cli::measures;
use interleave_cli::turbo::{Effort, Spectrum};
use interleave_generator::__private::Termination::{self, Ccsds, Circular, Dual, Tails};
use interleave_generator::__private::{Depth, Symmetry, Word};
use interleaver::generator::measures::{TurboCode, distance_bound};
use interleaver::generator::{self, Permutation};
use tempfile::tempdir;

use crate::{json, output, records, run};

/// The feedback and feedforward polynomials.
#[derive(Clone, Copy)]
struct Encoder([u32; 2]);

impl Encoder {
    fn memory(self) -> u32 {
        self.0[0].ilog2()
    }

    /// The next state and the parity bit.
    fn step(self, state: u32, input: u32) -> (u32, u32) {
        let register = ((input + (state & self.0[0]).count_ones()) % 2) << self.memory() | state;
        (register >> 1, (register & self.0[1]).count_ones() % 2)
    }

    /// The last state, and the parity bits.
    fn run(self, mut state: u32, frame: &[u32]) -> (u32, Vec<u32>) {
        let parity = frame.iter().map(|&input| {
            let parity;
            (state, parity) = self.step(state, input);
            parity
        });
        let parity = parity.collect();
        (state, parity)
    }

    /// What encoder `number` sends beside the frame, and the state that the termination wants to be 0.
    fn sent(
        self,
        frame: &[u32],
        number: usize,
        pattern: &str,
        ends: Termination,
    ) -> (Vec<u32>, u32) {
        let is_sent = |position: usize| pattern.as_bytes()[position % pattern.len()] == b'1';
        let start = (0..1 << self.memory())
            .find(|&start| ends != Circular || self.run(start, frame).0 == start);
        let (mut state, parity) = self.run(start.unwrap(), frame);
        let mut bits: Vec<u32> =
            (0..frame.len()).filter(|&i| is_sent(i)).map(|i| parity[i]).collect();
        for k in (0..self.memory() as usize).filter(|_| matches!(ends, Tails | Ccsds)) {
            let input = (state & self.0[0]).count_ones() % 2;
            let parity;
            (state, parity) = self.step(state, input);
            bits.extend((ends == Tails || number == 0).then_some(input));
            bits.extend((ends == Tails || is_sent(frame.len() + k)).then_some(parity));
        }
        (bits, if ends == Dual { state } else { 0 })
    }
}

/// The number of bits sent, and every codeword's weight and input.
fn all_words(
    pi: &Permutation,
    encoder: Encoder,
    patterns: &str,
    ends: Termination,
) -> (usize, Vec<(usize, u32)>) {
    let (len, (first, second)) = (pi.forward().len(), patterns.split_once(',').unwrap());
    let row = |one: usize| {
        let frame: Vec<u32> = (0..len).map(|i| u32::from(i == one)).collect();
        let interleaved: Vec<u32> = pi.forward().iter().map(|&i| frame[i as usize]).collect();
        let (first, second) =
            (encoder.sent(&frame, 0, first, ends), encoder.sent(&interleaved, 1, second, ends));
        let bits = [frame, first.0, second.0].concat();
        (
            bits.iter().fold(0u128, |row, &bit| row << 1 | u128::from(bit)),
            first.1 << 8 | second.1,
            bits.len(),
        )
    };
    let (rows, mut word, mut states) = ((0..len).map(row).collect::<Vec<_>>(), 0, 0);
    // The code is linear, and a Gray code visits every input.
    let next = |step: u32| {
        let row = rows[step.trailing_zeros() as usize];
        (word, states) = (word ^ row.0, states ^ row.1);
        (states == 0).then_some((word.count_ones() as usize, step ^ step >> 1))
    };
    let mut words: Vec<_> = (1..1 << len).filter_map(next).collect();
    words.sort_unstable();
    (rows[0].2, words)
}

#[test]
fn the_counts_of_each_termination_are_those_of_all_inputs() {
    let (mut random, mut symmetric) = (fastrand::Rng::with_seed(38), 0);
    for (ends, polynomials) in [Ccsds, Dual, Circular]
        .into_iter()
        .flat_map(|ends| [[0o13, 0o15], [0o23, 0o33], [0o7, 0o5]].map(|code| (ends, code)))
    {
        for patterns in ["1,1", "10,01", "0100,0001", "110,0"] {
            let tables = [
                generator::random([10, 11, 13, 16][random.usize(..4)]).seed(random.u64(..)).build(),
                generator::arp(16, &[0, 4, 12, 4]).step(random.u64(..8) * 2 + 1).build(),
                generator::linear(13).step(random.u64(1..13)).build(),
            ];
            for pi in tables.map(Result::unwrap) {
                let case = format!("{}, {ends:?}, {polynomials:?}, {patterns}", pi.spec());
                let code = TurboCode::new(polynomials[0].into(), polynomials[1].into()).unwrap();
                let code = code.punctured(patterns).unwrap().terminated(ends);
                let (tables, len) = ([pi.forward(), pi.inverse()], pi.forward().len());
                let (sent, all) = all_words(&pi, Encoder(polynomials), patterns, ends);
                let information =
                    len - if ends == Dual { 2 * Encoder(polynomials).memory() as usize } else { 0 };
                assert_eq!(code.rate(len), information as f64 / sent as f64, "{case}");
                symmetric += usize::from((Symmetry::of(pi.forward(), code).period as usize) < len);

                let most = all[0].0 + random.usize(..9);
                let mut counted = Spectrum::new(len, code, 1 << 16);
                counted.prove(tables, most as u8, &|_| true);
                let words = |spectrum: &Spectrum| {
                    let word = |word: &Word| {
                        (word.weight as usize, word.ones.iter().map(|one| 1 << one).sum())
                    };
                    let mut words: Vec<(usize, u32)> = spectrum.words.iter().map(word).collect();
                    words.sort_unstable();
                    assert_eq!(
                        spectrum.terms.iter().map(|term| term.count).sum::<u64>(),
                        words.len() as u64,
                        "{case}"
                    );
                    words
                };
                assert_eq!(
                    words(&counted),
                    all[..all.partition_point(|word| word.0 <= most)],
                    "{case}"
                );

                let lightest_sparse =
                    all.iter().find(|word| word.1.count_ones() <= 6).map(|word| word.0);
                let expected = if ends == Circular { Some(all[0].0) } else { lightest_sparse };
                let bound = measures::distance(&pi, code).map(|bound| bound.value);
                assert!(
                    bound == expected
                        || (expected.is_none() && bound.is_none_or(|bound| bound >= all[0].0)),
                    "{case}"
                );
            }
        }
    }
    assert!(symmetric > 9);
}

/// The frames are too long to enumerate, so the proof, which the test above checks, is the reference.
#[test]
fn a_search_on_a_circle_finds_each_light_word_once() {
    for (pi, patterns) in [
        (generator::lte(96).build(), "10,01"),
        (generator::lte(64).build(), "1,1"),
        (generator::high_spread(75).build(), "1,1"),
        (generator::random(101).build(), "110,011"),
    ] {
        let (pi, code) =
            (pi.unwrap(), TurboCode::LTE.punctured(patterns).unwrap().terminated(Circular));
        let (tables, len) = ([pi.forward(), pi.inverse()], pi.forward().len());
        let found = Spectrum::search(
            tables,
            code,
            Effort::quick(Depth { steps: 1 << 28, partners: 0 }, 0),
            0,
        );
        let mut all = Spectrum::new(len, code, 100_000);
        all.prove(tables, found.terms[2].weight as u8, &|_| true);
        let sparse = all.words.iter().filter(|word| word.ones.len() <= 6);
        // Only a word of twice the least weight could fall into two parts, which the search leaves out.
        assert!(all.proved_up_to < 2 * all.terms[0].weight);
        for (found, all) in found.terms.iter().zip(&all.terms) {
            let least =
                sparse.clone().filter(|word| word.weight as usize == all.weight).count() as u64;
            assert!(
                found.weight == all.weight && (least..=all.count).contains(&found.count),
                "{}",
                pi.spec()
            );
        }
        assert_eq!(
            distance_bound(&pi, code).unwrap().weight,
            sparse.clone().next().unwrap().weight as usize
        );
    }
}

#[test]
fn the_known_codes_have_their_lightest_words() {
    let here = Path::new(".");
    let exact = |table: &str, most: &str| {
        json(here, &[table, "--termination", "dual", "--exact", most])["exact"].to_string()
    };
    assert_eq!(exact("lte, k = 40", "20"), "[[17,11],[19,12],[20,28]]");
    assert_eq!(exact("lte, k = 48", "20"), "[[17,16],[20,35]]");

    let pi = generator::ccsds(1784).build().unwrap();
    let code = TurboCode::new(0o23, 0o33).unwrap().terminated(Ccsds);
    let bound = distance_bound(&pi, code).unwrap();
    assert_eq!((bound.weight, bound.input), (32, vec![1445, 1460]));
    let effort = Effort::quick(Depth { steps: 1 << 22, partners: 16 }, 0);
    let found =
        Spectrum::search([pi.forward(), pi.inverse()], code.punctured("10,01").unwrap(), effort, 0);
    assert!(
        found.terms.iter().map(|term| (term.weight, term.count)).take(2).eq([(17, 2), (18, 2)])
    );
}

#[test]
#[ignore = "takes half a minute, so only `.ci/run` asks for it"]
fn the_distances_in_the_manual_hold() {
    let designed = "arp, len = 640, offsets = [274, 444, 361, 540, 568, 316, 322, 31], step = 201";
    let shown = |arguments: &[&str]| json(Path::new("."), arguments);
    assert_eq!(
        shown(&[designed, "--termination", "circular", "--exact", "43"])["exact"].to_string(),
        "[[43,480]]"
    );
    let ccsds =
        shown(&["ccsds, k = 3568", "--code", "23,33", "--termination", "ccsds", "--spectrum"]);
    assert_eq!(ccsds["spectrum"][0].to_string(), "[40,3]");
    let lte = shown(&["lte, k = 6144", "--words", "1"]);
    assert_eq!(lte["words"].to_string(), r#"[{"ones":[6124,6141],"weight":26}]"#);
    assert_eq!(lte["spectrum"][0].to_string(), "[26,1]");
}

#[test]
#[ignore = "takes a quarter of a minute, so only `.ci/run` asks for it"]
fn a_long_dual_code_has_the_light_words_of_its_circle() {
    let bound = |termination| {
        json(Path::new("."), &["lte, k = 6144", "--termination", termination])["distance_bound"]
            .as_u64()
    };
    assert_eq!([bound("circular"), bound("dual")], [Some(50); 2]);
}

/// What a 1 costs more than a 0 for each input bit, by max-log-MAP over the paths that end where they start, in
/// any of the first `starts` states.
fn naive_posteriors(encoder: Encoder, starts: usize, inputs: &[f64], parity: &[f64]) -> Vec<f64> {
    let (len, states) = (inputs.len(), 1 << encoder.memory());
    let branches = |k: usize| {
        (0..2 * states).map(move |branch| {
            let (state, input) = (branch / 2, branch % 2);
            let (next, check) = encoder.step(state as u32, input as u32);
            (state, input, next as usize, input as f64 * inputs[k] + f64::from(check) * parity[k])
        })
    };
    let mut best = vec![[f64::INFINITY; 2]; len];
    for start in 0..starts {
        let mut alpha = vec![[f64::INFINITY; 8]; len + 1];
        alpha[0][start] = 0.0;
        let mut beta = alpha[0];
        for k in 0..len {
            for (state, _, next, cost) in branches(k) {
                alpha[k + 1][next] = alpha[k + 1][next].min(alpha[k][state] + cost);
            }
        }
        for k in (0..len).rev() {
            let later = std::mem::replace(&mut beta, [f64::INFINITY; 8]);
            for (state, input, next, cost) in branches(k) {
                beta[state] = beta[state].min(cost + later[next]);
                best[k][input] = best[k][input].min(alpha[k][state] + cost + later[next]);
            }
        }
    }
    best.iter().map(|[zero, one]| one - zero).collect()
}

/// The share of random frames that floating-point decoding loses, with LTE's encoders and the patterns `10,01`.
fn naive_rate(pi: &Permutation, ends: Termination, deviation: f64, frames: usize) -> f64 {
    let (len, encoder, mut random) =
        (pi.forward().len(), Encoder([0o13, 0o15]), fastrand::Rng::with_seed(3));
    let orders: [Vec<usize>; 2] =
        [(0..len).collect(), pi.forward().iter().map(|&i| i as usize).collect()];
    let is_lost = |_: &usize| {
        let reordered = |frame: &[u32]| {
            orders.each_ref().map(|order| order.iter().map(|&i| frame[i]).collect::<Vec<_>>())
        };
        let drawn = std::iter::repeat_with(|| {
            reordered(&(0..len).map(|_| random.u32(..2)).collect::<Vec<_>>())
        });
        let is_allowed = |frames: &[Vec<u32>; 2]| {
            ends != Dual || frames.iter().all(|frame| encoder.run(0, frame).0 == 0)
        };
        let frames = { drawn }.find(is_allowed).unwrap();
        let mut received = |bit: u32, is_sent: bool| {
            let noise = (-2.0 * (1.0 - random.f64()).ln()).sqrt() * (TAU * random.f64()).cos();
            if is_sent { 1.0 - 2.0 * f64::from(bit) + deviation * noise } else { 0.0 }
        };
        // Each encoder's tail inputs, and its parity with that of the tail.
        let checks = [0, 1].map(|number| {
            let all = encoder
                .sent(&frames[number], number, "1", if ends == Ccsds { Tails } else { ends })
                .0;
            let inputs: Vec<f64> = all[len..]
                .iter()
                .step_by(2)
                .map(|&bit| received(bit, ends == Tails || number == 0))
                .collect();
            let parity = all[..len].iter().chain(all[len..].iter().skip(1).step_by(2)).enumerate();
            let parity: Vec<f64> = parity
                .map(|(k, &bit)| received(bit, k % 2 == number || (ends == Tails && k >= len)))
                .collect();
            (inputs, parity)
        });
        let systematic: Vec<f64> = frames[0].iter().map(|&bit| received(bit, true)).collect();
        let mut extrinsic = vec![0.0; len];
        (0..16).all(|pass| {
            let (order, (tail, parity)) = (&orders[pass % 2], &checks[pass % 2]);
            let inputs: Vec<f64> =
                order.iter().map(|&i| systematic[i] + extrinsic[i]).chain(tail.clone()).collect();
            let posteriors =
                naive_posteriors(encoder, if ends == Circular { 8 } else { 1 }, &inputs, parity);
            (0..len).for_each(|k| extrinsic[order[k]] = 0.75 * (posteriors[k] - inputs[k]));
            posteriors
                .iter()
                .zip(&frames[pass % 2])
                .any(|(&posterior, &bit)| u32::from(posterior < 0.0) != bit)
        })
    };
    (0..frames).filter(is_lost).count() as f64 / frames as f64
}

#[test]
fn the_decoder_loses_as_many_frames_as_a_naive_one() {
    let pi = generator::lte(48).build().unwrap();
    for (name, ends, code_rate) in [
        ("tails", Tails, 48.0 / 108.0),
        ("ccsds", Ccsds, 48.0 / 102.0),
        ("dual", Dual, 42.0 / 96.0),
        ("circular", Circular, 0.5),
    ] {
        let naive = naive_rate(&pi, ends, (2.0 * code_rate * 10f64.powf(0.2)).sqrt().recip(), 5000);
        let arguments = [
            "simulate",
            "lte, k = 48",
            "--puncture",
            "10,01",
            "--termination",
            name,
            "--db",
            "2",
            "--lost",
            "5000",
        ];
        let row = &records(&output(Path::new("."), &arguments))[0];
        let ratio = row["rate"].parse::<f64>().unwrap() / naive;
        assert!(
            row["termination"] == name && naive > 0.04 && (0.85..1.18).contains(&ratio),
            "{name}: {ratio}"
        );
    }
}

#[test]
fn a_length_or_a_table_that_does_not_fit_is_named() {
    for (arguments, status, part) in [
        (
            "show lte,k=56 --termination circular",
            2,
            "period, 7\nhelp: the nearest lengths that work are 55 and 57",
        ),
        ("plot m17 lte,k=56 --termination circular -o -", 2, "period, 7"),
        ("simulate lte,k=48 --termination circular --code 25,37 --db 1", 2, "are 47 and 49"),
        ("show m17 --termination circular --code 17,15", 2, "no length works"),
        ("design --len 448 --parallel 8 --termination circular -o -", 2, "are 440 and 456"),
        ("list lte,k=[48,56] --termination circular", 0, "cannot have 56"),
        ("list lte,k=56 --termination circular", 2, "cannot have 56"),
        ("show random,len=6 --termination dual", 2, "no information"),
        ("simulate ccsds,k=1784 --db 1 --frames 1", 0, "--code 23,33 --termination ccsds"),
        ("simulate ccsds,k=1784 --db 1 --frames 1 --code 23,33", 0, "--termination ccsds"),
    ] {
        let (found, _, errors) = run(Path::new("."), &arguments.split(' ').collect::<Vec<_>>());
        assert!(found == status && errors.contains(part), "{arguments}: {errors}");
    }
}

#[test]
fn a_circular_design_is_an_aligned_line_with_at_least_the_distance_of_lte() {
    let folder = tempdir().unwrap();
    let code = ["--termination", "circular", "--puncture", "10,01"];
    // Its windows have 17 entries, so no period divides them.
    let report = output(
        folder.path(),
        &[
            &["design", "--len", "136", "--parallel", "8", "--steps", "4", "-o", "pi.txt"],
            &code[..],
        ]
        .concat(),
    );
    let line = report.lines().find_map(|line| line.strip_prefix("invocation")).unwrap().trim();
    let text = std::fs::read_to_string(folder.path().join("pi.txt")).unwrap();
    assert_eq!(output(folder.path(), &["export", line]), text);
    let table: Vec<usize> = text.lines().map(|entry| entry.parse().unwrap()).collect();
    assert!((0..136).all(|i| table[i] % 17 == table[i % 17] % 17), "{line}");
    let bound = |table: &str| {
        json(folder.path(), &[&[table], &code[..]].concat())["distance_bound"].as_u64()
    };
    assert!(line.starts_with("arp") && bound(line) >= bound("lte, k = 136"), "{report}");
}
