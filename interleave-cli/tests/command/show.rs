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
fn counts_and_floors_say_what_they_are_worth() {
    let here = Path::new(".");
    let punctured = json(here, &["lte, k = 64", "--spectrum", "--puncture", "0100,0001"]);
    assert_eq!(punctured["spectrum"].to_string(), "[[6,30],[7,77],[8,229],[9,1225],[10,4653]]");
    assert!(punctured["spectrum_complete"] == true && punctured["spectrum_basis"][4] == "proved");
    assert!(
        punctured["distance_bound_basis"] == "at most"
            && punctured["error_floor"][0]["basis"] == "at least"
    );

    let both = json(here, &["random, len = 12", "--spectrum", "--exact", "20"]);
    assert_eq!(both["spectrum"], both["exact"]);
    assert_eq!(both["exact"][6].to_string(), "[15,31]");

    let hopeless = ["lte, k = 40", "--spectrum", "--puncture", "0,0", "--db", "2"];
    assert_eq!(
        json(here, &hopeless)["error_floor"].to_string(),
        r#"[{"basis":"useless","db":2.0,"rate":1.0}]"#
    );
    assert!(
        output(here, &[&["show"], &hopeless[..]].concat()).contains("bound is useless at 2 dB")
    );
}

#[test]
fn a_proof_gives_words_and_a_floor() {
    let here = Path::new(".");
    let shown = json(here, &["lte, k = 256", "--exact", "19", "--words", "5", "--db", "3"]);
    assert_eq!(
        shown["words"].to_string(),
        r#"[{"ones":[246,255],"weight":16},{"ones":[243],"weight":19}]"#
    );
    assert!(shown["words_basis"] == "proved" && shown.get("spectrum").is_none());
    // Q(√(2·R·w·Eb/N0)) for w = 16 and 19, with R = 256/780.
    let floor = shown["error_floor"][0]["rate"].as_f64().unwrap();
    assert!((floor / 2.65489e-06 - 1.0).abs() < 1e-4, "{floor}");
    assert_eq!(
        json(here, &["lte, k = 40", "--words", "300"])["words"].as_array().unwrap().len(),
        300
    );
    assert!(json(here, &["lte, k = 40", "--exact", "12"]).get("error_floor").is_none());
}

#[test]
fn a_table_for_a_duo_binary_code_gets_a_warning() {
    for arguments in [
        &["show", "dvb_rcs, n = 48"][..],
        &["list", "dvb_rcs2, n = 384"],
        &["simulate", "wimax_ctc, n = 24", "--db", "1", "--frames", "1"],
    ] {
        let (status, _, errors) = run(Path::new("."), arguments);
        assert!(
            status == 0 && errors.starts_with("warning") && errors.contains("duo-binary"),
            "{errors}"
        );
    }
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
