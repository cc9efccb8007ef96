//! Advice works when it is followed.

use interleaver::generator::__private::{Built, build as build_parsed};
use interleaver::generator::measures::dispersion;

use crate::common::{build, parse, refused, table};

fn built(text: &str) -> Built {
    build_parsed(&parse(text).unwrap().invocation).unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn irregular_is_a_dispersion_of_a_third() {
    let mut verdicts = [0; 2];
    for (len, step) in (2..40).flat_map(|len| (1..len).map(move |step| (len, step))) {
        let text = format!("linear, len = {len}, step = {step}");
        let Ok(pi) = build(&text) else { continue };
        let holds = build(&format!("{text}, irregular = true")).is_ok();
        assert_eq!(holds, dispersion(&pi) >= 1.0 / 3.0, "{text}");
        verdicts[usize::from(holds)] += 1;
    }
    assert!(verdicts[0] > 20 && verdicts[1] > 20);
    refused("monomial, q = 1009, irregular = true", "irregular", "no `monomial` table");
    refused("random, len = 16385, irregular = true", "irregular", "16384");
}

#[test]
fn a_poor_choice_names_an_invocation_that_does_better() {
    for (text, advice) in [
        ("redei, len = 256, self_inverse = true", "irregular = true"),
        ("redei, len = 1000, self_inverse = true, group = 2", "irregular = true"),
        ("concat, parts = [dmr, linear(len = 101, self_inverse = true)]", "high_spread(len = 101"),
        ("skolem, len = 100", "seed = 0"),
    ] {
        let [warning] = &built(text).warnings()[..] else { panic!("{text}") };
        let [.., better, _, same, _] = warning.split('`').collect::<Vec<_>>()[..] else {
            panic!("{warning}")
        };
        assert!(better.contains(advice), "{warning}");
        assert!(
            built(better).warnings().is_empty()
                && dispersion(&built(better).permutation) > 1.0 / 3.0,
            "{warning}"
        );
        assert!(built(same).warnings().is_empty(), "{warning}");
    }
    for quiet in [
        "redei, q = 1009, n = 1009",
        "redei, q = 1021",
        "linear, len = 31, self_inverse = true",
        "qpp, len = 64, group = 8",
    ] {
        assert!(built(quiet).warnings().is_empty(), "{quiet}");
    }
}

#[test]
fn a_decimal_polynomial_that_looks_octal_gets_a_note() {
    assert!(
        built("turbo, len = 8, feedback = 13, feedforward = 0o13").notes[0]
            .contains("write `feedback = 0o13`")
    );
    assert!(built("turbo, len = 8, feedback = 0o15, feedforward = 0o13").notes.is_empty());
}

fn random_invocation(random: &mut fastrand::Rng) -> String {
    let len = random.usize(8..130);
    let family = match random.u8(..14) {
        0 => format!("monomial, q = {len}"),
        1 => format!("redei, len = {len}"),
        2 => format!("dickson, len = {len}, a = {}", random.u8(..3)),
        3 => format!("mobius, q = {}", [8, 13, 27, 64][len % 4]),
        4 => format!("monomial, q = 101, n = {len}"),
        5 => format!("linear, len = {len}"),
        6 => format!("qpp, len = {}", 8 * (len / 8)),
        7 => format!("skolem, n = {}", len / 2),
        8 => format!("generalized_skolem, j = 3, n = {}", len / 8),
        9 => format!("block, rows = {}, cols = 4", len / 4),
        10 => format!("random, len = {len}"),
        11 => format!("lte, k = {}", len + 32),
        12 => format!("compose, parts = [random(len = {len}), skolem(n = 12)]"),
        _ => format!("high_spread, len = {len}"),
    };
    let mut options = [
        format!("group = {}", random.u8(2..4)),
        format!("repeat = {}", random.u8(2..5)),
        "self_inverse = true".into(),
        format!("cycle_length = {}", random.u8(2..6)),
        format!("min_spread = {}", random.u8(2..8)),
        format!("max_fixed_points = {}", random.u8(..4)),
        "irregular = true".into(),
        format!("parallel = {}", random.u8(2..9)),
    ];
    random.shuffle(&mut options);
    format!("{family}, {}", options[..random.usize(1..4)].join(", "))
}

/// Every invocation that the help leads to.
fn followed(text: &str, help: &str) -> Vec<String> {
    let given = parse(text).unwrap().invocation;
    let pieces: Vec<&str> = help.split('`').collect();
    let mut lines = Vec::new();
    for (k, piece) in pieces.iter().enumerate() {
        let words: Vec<&str> = piece.split([' ', ',', ';']).collect();
        match k % 2 {
            0 => lines.extend(words.windows(3).filter(|three| three[1] == "=").map(|three| {
                given.clone().with(three[0], three[2].parse::<u64>().unwrap()).to_string()
            })),
            _ if pieces[k - 1].ends_with("without ") => {
                lines.push(given.without(&[piece]).to_string())
            }
            _ if pieces[k - 1].ends_with("family ") => {
                lines.push(text.replacen(&given.family, piece, 1))
            }
            _ => lines.push(piece.to_string()),
        }
    }
    lines
}

#[test]
fn every_piece_of_advice_works() {
    let (mut random, mut count) = (fastrand::Rng::with_seed(30), 0);
    for _ in 0..300 {
        let text = random_invocation(&mut random);
        let message = match build_parsed(&parse(&text).unwrap().invocation) {
            Ok(built) => built.warnings().concat(),
            Err(error) => error.to_string(),
        };
        let help = message.split_once("\nhelp: ").map_or("", |(_, help)| help);
        // These two explain, and promise nothing.
        if help.contains("may conflict") || help.starts_with("a spread between groups") {
            continue;
        }
        for line in followed(&text, help) {
            let outcome =
                build_parsed(&parse(&line).unwrap().invocation).map(|built| built.warnings());
            assert!(
                line != text && outcome == Ok(Vec::new()),
                "{text}\n{message}\n{line}: {outcome:?}"
            );
            count += 1;
        }
    }
    assert!(count > 150, "{count}");
}

#[test]
fn messages_name_the_cause() {
    refused("redei, len = 256, cycle_length = 3", "cycle_length", "shortening");
    refused(
        "redei, len = 256, cycle_length = 3",
        "cycle_length",
        "`redei, cycle_length = 3, q = 257` works",
    );
    refused("generalized_skolem, j = 4, n = 8", "n", "`generalized_skolem, j = 4, len = 32` works");
    refused("forney, branches = 12", "", "stream");
    refused("burst, len = LEN, longest = 4", "len", "formula::require");
    let s2x = |name: &str| {
        table(&format!("dvb_s2x, frame = 16200, modulation = {name:?}, rate = \"2/3\""))
    };
    assert_eq!(s2x("4+12+16rbAPSK"), s2x("4+12+16APSK"));
}

#[test]
fn searches_meet_parallel_with_group_and_repeat() {
    for (len, group, repeat, windows) in
        [(64, 1, 2, 8), (64, 1, 3, 4), (30, 4, 1, 4), (45, 2, 1, 2), (48, 2, 6, 8), (50, 1, 4, 8)]
    {
        for family in ["high_spread", "random", "high_spread, self_inverse = true"] {
            let text = format!(
                "{family}, len = {len}, group = {group}, repeat = {repeat}, parallel = {windows}"
            );
            let pi = table(&text);
            let width = pi.len() / windows;
            for direction in [crate::common::inverse(&pi), pi] {
                let banks = |step| {
                    (0..windows).map(|t| direction[step + t * width] / width).collect::<Vec<_>>()
                };
                assert!(
                    (0..width).all(|step| crate::common::is_permutation(&banks(step))),
                    "{text}"
                );
                assert!(
                    direction.iter().enumerate().filter(|(i, to)| i == *to).count()
                        < direction.len() / 2,
                    "{text}"
                );
            }
        }
    }
}
