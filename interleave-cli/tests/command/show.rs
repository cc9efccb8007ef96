use std::path::Path;

use crate::{json, output, run};

#[test]
fn show_gives_the_measures_and_the_spectrum() {
    let here = Path::new(".");
    let shown = json(here, &["lte, k = 1 << 8", "--spectrum"]);
    assert_eq!(
        (&shown["spec"], &shown["len"], &shown["spread"]),
        (&"lte, k = 256".into(), &256.into(), &16.into())
    );
    assert_eq!(shown["spectrum"][0].to_string(), "[16,1]");
    assert!(
        output(here, &["show", "turbo, len = 256, self_inverse = true", "--spectrum"])
            .contains("spectrum        28 x 37,")
    );
    assert!(output(here, &["show", "redei, q = 11, n = 7"]).contains("1x5 2x3"));
}

#[test]
fn the_inverse_is_an_invocation_of_the_same_family() {
    let here = Path::new(".");
    for table in [
        "monomial, q = 256, n = 7",
        "dickson, q = 243, n = 7, a = 5",
        "dickson, q = 16, n = 7, a = 3, poly = 0x19",
        "dickson, q = 101, n = 7, a = 0",
        "mobius, q = 625, a = 3, b = 87, c = 1, d = 52",
        "redei, q = 101, n = 5",
        "redei, q = 101, n = 3, a = 4, len = 90",
        "linear, len = 1000, step = 77, offset = 5",
        "block, rows = 13, cols = 17, group = 2, repeat = 3",
    ] {
        let shown = json(here, &[table]);
        let inverse = shown["inverse"].as_str().unwrap();
        assert!(
            inverse.split(',').next() == table.split(',').next() && !inverse.contains("invert"),
            "{inverse}"
        );
        assert_eq!(
            output(here, &["export", inverse]),
            output(here, &["export", &format!("{table}, invert = true")]),
            "{table}"
        );
    }
}

#[test]
fn windows_and_bursts() {
    let here = Path::new(".");
    assert_eq!(json(here, &["lte, k = 40"])["parallel"].to_string(), "[2,4,5,8,10,20,40]");
    let colliding = json(here, &["arp, len = 1000, offsets = [0, 92, 300, 712]"]);
    assert!(!colliding["parallel"].as_array().unwrap().contains(&8.into()));
    assert_eq!(json(here, &["burst, len = 296, longest = 12", "--burst", "12"])["burst_gap"], 24);
}

#[test]
fn a_poor_choice_gets_a_warning() {
    let (status, _, errors) =
        run(Path::new("."), &["show", "redei, len = 256, self_inverse = true"]);
    assert!(
        status == 0 && errors.starts_with("warning") && errors.contains("irregular = true"),
        "{errors}"
    );
}

#[test]
fn every_family_has_a_summary_and_an_example_that_builds() {
    let here = Path::new(".");
    let all = output(here, &["families"]);
    let rows: Vec<&str> = all.lines().filter_map(|line| line.strip_prefix("  ")).collect();
    assert!(rows.len() > 70, "{all}");
    for row in rows {
        assert!(row.ends_with('.'), "{row}");
        let page = output(here, &["families", row.split(' ').next().unwrap()]);
        let example = page.lines().find_map(|line| line.strip_prefix("example")).unwrap();
        output(here, &["export", example.trim()]);
    }
}

#[test]
fn a_theorem_is_marked_if_shortening_has_changed_the_cycles() {
    for (table, is_shortened) in [
        ("generalized_skolem, j = 3, len = 100, n = 36", true),
        ("skolem, len = 99, seed = 1", true),
        ("redei, len = 100", true),
        ("generalized_skolem, j = 3, len = 100", false),
        ("redei, len = 101", false),
    ] {
        let shown = crate::json(Path::new("."), &[table]);
        assert_eq!(
            shown["theory"].as_str().unwrap().starts_with("before shortening"),
            is_shortened,
            "{table}"
        );
    }
}
