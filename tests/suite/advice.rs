//! `irregular`, and the warning for a choice that barely interleaves.

use interleaver::generator::__private::{Built, build as build_parsed};
use interleaver::generator::measures::dispersion;

use crate::common::{build, parse, refused};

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
        ("concat, parts = [dmr, linear(len = 101, self_inverse = true)]", "high_spread, len = 101"),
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
