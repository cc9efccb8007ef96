//! Advice works when it is followed.

use interleaver::generator::__private::{Built, build as build_parsed};
use interleaver::generator::measures::dispersion;

use crate::common::{build, cycle_type, has_cycle_length, parse, refused, spread, table};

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
        let better = warned(text, "keeps most neighbours together");
        assert!(better.contains(advice), "{better}");
        assert!(dispersion(&built(&better).permutation) > 1.0 / 3.0, "{better}");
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

/// The better line of a warning, whose other line must give the same table.
#[track_caller]
fn warned(text: &str, why: &str) -> String {
    let [warning] = &built(text).warnings()[..] else { panic!("{text}") };
    let [.., better, _, same, _] = warning.split('`').collect::<Vec<_>>()[..] else {
        panic!("{warning}")
    };
    assert!(warning.contains(why) && warning.contains("does better"), "{warning}");
    assert!(built(better).warnings().is_empty() && built(same).warnings().is_empty(), "{warning}");
    assert_eq!(table(same), table(text), "{warning}");
    better.into()
}

#[test]
fn options_that_collapse_a_table_get_a_warning() {
    for (text, why, expected) in [
        (
            "turbo, len = 64, repeat = 3, parallel = 16",
            "farther than 3",
            "turbo, len = 192, parallel = 16",
        ),
        (
            "high_spread, len = 1000, repeat = 3, parallel = 500",
            "farther than 1",
            "high_spread, len = 3000, parallel = 500",
        ),
        (
            "random, len = 1000, seed = 4, group = 2, parallel = 16",
            "farther than",
            "random, len = 1008, seed = 4, group = 2, parallel = 16",
        ),
        (
            "high_spread, len = 256, cycle_length = 130",
            "126 of its 256",
            "high_spread, len = 260, cycle_length = 130",
        ),
        (
            "high_spread, len = 1000, cycle_length = 334",
            "spread to 4",
            "high_spread, len = 1002, cycle_length = 334",
        ),
        ("block, rows = 32, cols = 32, len = 256", "200 of its 256", "block, cols = 32, len = 256"),
        (
            "redei, q = 1021, len = 360, self_inverse = true",
            "232 of its 360",
            "high_spread, len = 360, self_inverse = true",
        ),
        ("skolem, n = 1000, len = 100", "stay in place", "high_spread, len = 100"),
        (
            "s_random, len = 70, cycle_length = 40, s = 1",
            "30 of its 70",
            "s_random, len = 80, cycle_length = 40, s = 1",
        ),
        ("m17, len = 162", "stay in place", "m17, len = 162, prune = drop"),
        ("generalized_skolem, j = 8, len = 64", "neighbours", "high_spread, len = 64"),
    ] {
        assert_eq!(warned(text, why), expected);
    }
    let both = built("concat, parts = [m17(len = 162), block(rows = 32, cols = 32, len = 162)]")
        .warnings();
    assert!(
        both.len() == 2 && both.iter().all(|warning| warning.contains("does better")),
        "{both:?}"
    );
    assert!(built("burst, len = 101, longest = 51").warnings()[0].contains("at most 50"));
    for quiet in [
        "burst, len = 101, longest = 50",
        "high_spread, len = 256, repeat = 2, parallel = 8",
        "high_spread, len = 256, group = 3, parallel = 8",
        "high_spread, len = 1000, cycle_length = 7, parallel = 8",
        "generalized_skolem, j = 8, len = 256",
        "umts, k = 500, len = 300",
        "cycles, lengths = [(1, 90), (2, 5)]",
    ] {
        assert!(built(quiet).warnings().is_empty(), "{quiet}");
    }
}

#[test]
#[ignore = "slow, so `.ci/run` runs it"]
fn no_search_for_spread_collapses_in_silence() {
    let (mut random, mut counts) = (fastrand::Rng::with_seed(34), [0; 2]);
    for _ in 0..200 {
        let (len, group, repeat) =
            (8 * random.usize(8..32), random.usize(1..4), random.usize(1..4));
        let total = len * group * repeat;
        let windows = random.choice(Vec::from_iter((1..=64).filter(|m| total % m == 0))).unwrap();
        let cycles = ["", "", ", self_inverse = true", ", cycle_length = 3", ", cycle_length = 50"]
            [random.usize(..5)];
        let text = format!(
            "high_spread, len = {len}, group = {group}, repeat = {repeat}, parallel = {windows}{cycles}"
        );
        if build(&text).is_err() {
            continue;
        }
        let frame: Vec<usize> =
            table(&text).iter().step_by(group).take(len).map(|source| source / group).collect();
        let is_quiet = built(&text).warnings().is_empty();
        if is_quiet {
            let farthest = frame.iter().enumerate().map(|(i, source)| source.abs_diff(i)).max();
            assert!(farthest > Some(len / 3) && 25 * spread(&frame).pow(2) >= 2 * len, "{text}");
        } else {
            warned(&text, "barely interleaves");
        }
        counts[usize::from(is_quiet)] += 1;
    }
    assert!(counts[0] > 25 && counts[1] > 50, "{counts:?}");
}

#[test]
fn an_error_gives_the_facts_of_the_table_without_the_requirement() {
    for text in [
        "generalized_skolem, j = 3, len = 100",
        "generalized_skolem, j = 8, len = 250, group = 2",
        "high_spread, len = 100, cycle_length = 3",
        "high_spread, len = 99, cycle_length = 3, repeat = 4, parallel = 18",
        "redei, q = 101, n = 5, len = 90",
    ] {
        let fixed = cycle_type(&table(text))[0];
        assert_eq!(fixed.0, 1, "{text}");
        refused(
            &format!("{text}, max_fixed_points = 0"),
            "max_fixed_points",
            &format!("the table has {}\n", fixed.1),
        );
    }
    refused(
        "generalized_skolem, j = 8, len = 1024, self_inverse = true",
        "self_inverse",
        "1x280 8x93",
    );
    refused(
        "generalized_skolem, j = 8, len = 99999, self_inverse = true",
        "self_inverse",
        "cannot hold",
    );
    refused(
        "generalized_skolem, j = 8, len = 99999, max_fixed_points = 6",
        "max_fixed_points",
        "cannot hold",
    );
}

#[test]
fn every_error_has_a_way_on() {
    for (text, help) in [
        ("monomial, q = 1000, n = 3", "`monomial, q = 997, n = 5` works"),
        ("lora, sf = 13, cr = 5", "`lora, sf = 12, cr = 4` works"),
        ("burst, len = 50, longest = 60", "use longest = 25"),
        ("linear, len = 26, step = 6", "`map, len = 26, from = |i| (6 * i + i / 13) % 26` works"),
        (
            "linear, len = 26, step = 6, offset = 1, invert = true",
            "+ 1) % 26, invert = true` works",
        ),
        (
            "generalized_skolem, j = 2, len = 1004, holes = 0",
            "use len = 1002 or len = 1008; or `cycles, lengths = [(2, 502)]` works",
        ),
        (
            "lte, k = 1000, min_spread = 4, cycle_length = 3",
            "len = 992, min_spread = 4, cycle_length = 3` works",
        ),
        ("compose, parts = [dmr, random(len = 195)]", "[dmr(), random(len = 196)]` works"),
        ("linear, len = 64, cycle_length = 7", "`high_spread, len = 64, cycle_length = 7` works"),
        ("random, len = 64, cycle_length = 0", "a value that meets this rule, or leave it out"),
        ("arp, len = 96, offsets = [0, 4, 8, 13]", "the error will name the rule that fails"),
        (
            "generalized_skolem, j = 3, len = 100, holes = 1",
            "without `holes`; or `cycles, lengths = [(3, 33), (1, 1)]` works",
        ),
        ("lte, len = 1024", "`lte, k = 1024` works"),
        ("redei, q = 64, self_inverse = true", "irregular = true` works"),
        (
            "lte, k = 256, self_inverse = true, min_spread = 20",
            "or see if the family high_spread does, whose search is too long to try here",
        ),
        (
            "helical, rows = 1000, cols = 1, index = u8",
            "remove index, and then mend the next mistake",
        ),
        ("linear, len = 1000000, step = 0", "`linear, len = 1000000` works"),
        ("compose, parts = [m17, wspr]", "[m17(len = 162, prune = drop), wspr()]` works"),
        (
            "lte, k = 1000, min_spread = 99",
            "set k to 992, and then mend the next mistake, in the argument min_spread",
        ),
        ("random, len = 100, cycle_length = 3, max_fixed_points = 0", "relax one of them"),
        ("random, len = 8, min_spread = true", "correct it, or leave it out"),
        ("redei, q = 11, n = \"7\"", "for example `redei, q = 11, n = 7, a = 2`"),
    ] {
        let error = build(text).unwrap_err().to_string();
        assert!(error.ends_with(help), "{text}: {error}");
    }
    for formula in ["if i < 4 { i } else { 11 - i }", "i * (i < 4)", "i == 3", "match i { _ => i }"]
    {
        let error = parse(&format!("map, len = 8, from = |i| {formula}")).unwrap_err();
        assert!(error.contains("`i.min(7)`"), "{error}");
    }
    assert_eq!(table("map, len = 3, from = |i| [2, 0, 1][i.min(7) % 3] + i / 8"), [2, 0, 1]);
}

#[test]
fn only_a_complete_search_says_that_there_is_no_table() {
    for (text, is_complete) in [
        ("linear, len = 100, min_spread = 14", true),
        ("monomial, q = 101, min_spread = 14", true),
        ("redei, q = 101, cycle_length = 7", true),
        (
            "mobius, q = 11, min_spread = 4, max_fixed_points = 0, parallel = 11, cycle_length = 9",
            true,
        ),
        ("mobius, q = 101, min_spread = 14", false),
        ("qpp, len = 512, min_spread = 32, max_fixed_points = 0", false),
        ("monomial, len = 100, min_spread = 14", false),
        ("monomial, q = 101, len = 90, self_inverse = true, max_fixed_points = 0", false),
        ("dickson, q = 101, a = 2, cycle_length = 7", false),
    ] {
        let error = build(text).unwrap_err().to_string();
        assert!(
            error.starts_with(if is_complete { "no `" } else { "the search gave up" }),
            "{text}: {error}"
        );
    }
}

#[test]
fn mobius_solves_for_cycles_that_survive_shortening() {
    for (given, len, j) in [
        ("", 256, 3),
        ("q = 1021, ", 1020, 3),
        ("q = 1024, ", 1022, 3),
        ("q = 729, ", 727, 3),
        ("q = 1021, ", 1018, 3),
        ("q = 1021, ", 1019, 4),
        ("q = 1021, c = 5, ", 1020, 3),
        ("q = 1021, a = 5, c = 1, ", 1020, 3),
    ] {
        let pi = table(&format!("mobius, {given}len = {len}, cycle_length = {j}"));
        assert!(pi.len() == len && has_cycle_length(&pi, j), "{given}{len}");
    }
    refused(
        "mobius, q = 257, len = 256, cycle_length = 3, min_spread = 12",
        "min_spread",
        "use min_spread = ",
    );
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
        assert_eq!(help.is_empty(), message.is_empty(), "{text}\n{message}");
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
