use std::collections::BTreeMap;
use std::path::Path;

use interleave_generator::__private::try_build;
use interleave_runtime::Interleaver;

use crate::run;

/// Each row's invocation and its other cells.
fn list(arguments: &[&str]) -> (Vec<(String, Vec<String>)>, String) {
    let (status, out, errors) = run(Path::new("."), &[&["list"], arguments].concat());
    assert_eq!(status, 0, "{arguments:?}: {errors}");
    let row = |line: &str| {
        let (spec, rest) = line[1..].split_once("\",").unwrap();
        (spec.to_string(), rest.split(',').map(String::from).collect())
    };
    (out.lines().skip(1).map(row).collect(), errors)
}

/// The distinct tables that move anything, each under its first invocation.
fn brute_force(invocations: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = BTreeMap::new();
    for (number, text) in invocations.enumerate() {
        let Ok(built) = try_build(&text.parse::<interleave_syntax::Parsed>().unwrap().invocation)
        else {
            continue;
        };
        let pi = built.permutation;
        if pi.fixed_points().count() < pi.len() {
            seen.entry(pi.forward().to_vec()).or_insert((number, pi.spec().to_string()));
        }
    }
    seen.into_values().collect::<BTreeMap<_, _>>().into_values().collect()
}

#[test]
fn theory_finds_what_brute_force_finds() {
    let mut total = 0;
    for q in [2u64, 3, 4, 5, 7, 8, 9, 11, 13, 16, 25, 27] {
        for requirement in
            ["", ", self_inverse = true", ", cycle_length = 3", ", max_fixed_points = 2"]
        {
            let mut check = |family: &str, parameters: Vec<String>| {
                let given = format!("{family}, q = {q}{requirement}");
                let listed: Vec<String> = list(&[&given]).0.into_iter().map(|row| row.0).collect();
                assert_eq!(
                    listed,
                    brute_force(parameters.iter().map(|more| format!("{given}, {more}"))),
                    "{given}"
                );
                total += listed.len();
            };
            let families = [
                "monomial",
                "dickson",
                "dickson, a = -1",
                "dickson, a = alpha",
                "dickson, a = 0",
                "redei",
                "redei, a = 1",
            ];
            for family in &families[..if q % 2 == 1 { 7 } else { 5 }] {
                check(family, (1..q * q).map(|n| format!("n = {n}")).collect());
            }
            if q <= 9 {
                let coefficients =
                    |k: u64| format!("a = {}, b = {}, c = 1, d = {}", k / q / q, k / q % q, k % q);
                check("mobius", (0..q.pow(3)).map(coefficients).collect());
            }
        }
    }
    assert!(total > 3000, "{total}");
}

#[test]
fn it_ranks_samples_and_names_its_fields() {
    let (rows, notes) = list(&["redei, len = 100, self_inverse = true", "--sort", "fixed_points"]);
    assert!(notes.contains("q = 101, q = 103"), "{notes}");
    assert!(rows.len() > 4 && rows.iter().map(|row| row.1[2].parse::<u32>().unwrap()).is_sorted());

    let sample = |seed| list(&["mobius, q = 101", "--limit", "7", "--seed", seed]);
    let (rows, notes) = sample("1");
    assert!(rows.len() == 7 && notes.contains("1020100"), "{notes}");
    assert!(rows == sample("1").0 && rows != sample("2").0);
}

#[test]
fn it_sweeps_arguments() {
    let specs =
        |arguments: &[&str]| list(arguments).0.into_iter().map(|row| row.0).collect::<Vec<_>>();
    let seeds = (0..5).map(|seed| format!("random, len = 20, seed = {seed}"));
    assert_eq!(specs(&["random, len = 20, seed = 0..5"]), seeds.collect::<Vec<_>>());
    assert_eq!(
        specs(&["monomial, q = 13, n = [5, 6, 7]"]),
        ["monomial, q = 13, n = 5", "monomial, q = 13, n = 7"]
    );
    let every_a =
        (1..11).flat_map(|a| (1..12).map(move |n| format!("redei, q = 11, n = {n}, a = {a}")));
    assert_eq!(specs(&["redei, q = 11, a = all"]), brute_force(every_a));
    assert_eq!(specs(&["lte, k = all", "--limit", "2"]), ["lte, k = 40", "lte, k = 48"]);
    assert_eq!(specs(&["arp, len = 8, offsets = [0, 2], step = 3"]).len(), 1);
    assert_eq!(specs(&["monomial, q = 101", "--sample", "9"]).len(), 9);
    let ranked = ["monomial, q = 101", "--sample", "9", "--sort", "spread"];
    assert_eq!(specs(&[&ranked[..], &["--limit", "2"]].concat()), specs(&ranked)[..2]);
}

#[test]
fn it_ranks_by_the_floor_and_owns_up_to_ties() {
    let here = Path::new(".");
    let csv = crate::output(
        here,
        &["list", "monomial, q = 31", "--code", "7,5", "--sort", "error_floor", "--db", "4"],
    );
    let rows = crate::records(&csv);
    assert!(csv.starts_with("spec,len,cycle_type,fixed_points,spread,dispersion,distance_bound,code,code_rate,error_floor,lightest_words,"));
    let floors: Vec<f64> = rows.iter().map(|row| row["error_floor"].parse().unwrap()).collect();
    assert!(floors.len() == 7 && floors.is_sorted(), "{rows:?}");
    let shown = crate::json(here, &[&rows[0]["spec"], "--code", "7,5", "--spectrum", "--db", "4"]);
    assert_eq!(
        format!("{:.3e}", shown["error_floor"][0]["rate"].as_f64().unwrap()),
        rows[0]["error_floor"]
    );
    assert_eq!(shown["spectrum"][0][1].to_string(), rows[0]["lightest_words"]);
    let marks = |row: usize| {
        ["distance_bound_basis", "error_floor_basis", "lightest_words_basis", "search"]
            .map(|key| rows[row][key].as_str())
    };
    assert_eq!(marks(0), ["at most", "at least", "proved", "full"]);
    assert_eq!(marks(6), ["at most", "at least", "proved", "quick estimate"]);
    let noisy = crate::records(&crate::output(
        here,
        &["list", "lte, k = 40", "--puncture", "0,0", "--db", "0"],
    ));
    assert_eq!([&noisy[0]["error_floor"], &noisy[0]["error_floor_basis"]], ["1.000e0", "useless"]);
    assert!(list(&["monomial, q = 101", "--sort", "distance_bound"]).1.contains("are tied"));
}

#[test]
fn it_turns_no_error_into_an_empty_list() {
    for (arguments, why) in [
        (&["polynomial, q = 13, terms = [(1, 3)]"][..], "permut"),
        (&["monomial, q = 13, n = [2, 3]"], "gcd"),
        (&["random, len = 9, seed = all"], "no fixed list"),
        (&["random, len = 9, seed = 5..5"], "no values"),
        (&["random, len = 20000", "--sort", "dispersion"], "up to 16384"),
    ] {
        let (status, out, errors) = run(Path::new("."), &[&["list"], arguments].concat());
        assert!(status == 2 && out.is_empty() && errors.contains(why), "{arguments:?}: {errors}");
    }
}

#[test]
fn each_listed_value_without_a_row_is_named() {
    let (rows, notes) = list(&["lte, k = [40, 1000, 48]"]);
    assert_eq!((rows.len(), notes.lines().count()), (2, 1));
    assert!(notes.contains("k = 1000 is left out: `lte` is defined for"), "{notes}");

    let (rows, notes) =
        list(&["monomial, q = [13, 17], n = [5, 53, 4, 1, 3], self_inverse = true"]);
    assert_eq!(
        Vec::from_iter(rows.into_iter().map(|row| row.0)),
        ["monomial, q = 13, n = 5, self_inverse = true"]
    );
    for note in [
        "q = 17 is left out: self_inverse = true does not hold",
        "n = 53 is left out: its table is that of another row",
        "n = 4 is left out: a monomial permutes",
        "n = 1 is left out: its table moves nothing",
        "n = 3 is left out",
    ] {
        assert!(notes.contains(note), "{notes}");
    }
    assert!(
        list(&["monomial, q = [1009, 1021], cycle_length = 3"]).1.contains("q = 1021 is left out")
    );
    // A value that was never reached may well have a table, and a range is meant to be sifted.
    assert_eq!(list(&["lte, k = [40, 48, 56]", "--limit", "1"]).1, "");
    assert_eq!(list(&["lte, k = 40..60"]).1, "");
}

#[test]
fn a_sweep_of_any_length_can_be_sampled() {
    let seeds = |range: &str, flag, size| {
        let rows = list(&[&format!("random, len = 64, seed = {range}"), flag, size]).0;
        Vec::from_iter(
            rows.iter().map(|row| row.0.rsplit(' ').next().unwrap().parse::<u64>().unwrap()),
        )
    };
    let (few, more) = (seeds("0..300000", "--sample", "3"), seeds("0..300000", "--limit", "20"));
    assert_eq!((few.len(), more.len()), (3, 20));
    assert!(
        few.iter().all(|seed| more.contains(seed))
            && more[0] < 100_000
            && (200_000..300_000).contains(&more[19])
    );
    assert!(seeds("0..18446744073709551615", "--sample", "3")[2] > 1 << 60);
}

#[test]
fn an_empty_list_leads_to_whole_fields() {
    let (rows, notes) = list(&["redei, len = 256, cycle_length = 3"]);
    let line = notes.rsplit('`').nth(1).unwrap();
    assert!(rows.is_empty() && line.ends_with("q = 248..266"), "{notes}");
    assert!(list(&[line]).0.len() > 5);

    let (rows, notes) = list(&["lte, k = [40, 48], min_spread = 7", "--sample", "1"]);
    assert!(rows.is_empty() && notes.contains("no table in the sample"), "{notes}");
    assert!(list(&["monomial, q = 128, cycle_length = 5"]).1.contains("q = 125"));
}

#[test]
fn a_sample_of_a_long_sweep_says_what_it_missed() {
    for (sweep, status, words) in [
        ("random, len = [0, 64], seed = 0..300000", 0, "len = 0 is left out"),
        ("random, seed = 0..300000, len = 5..2", 2, "`len = 5..2` has no values"),
        ("random, len = 0, seed = 0..300000", 2, "len = 0"),
        ("lte, k = 10000..100000000", 0, "there may be more"),
    ] {
        let (found, _, notes) = crate::run(Path::new("."), &["list", sweep, "--sample", "3"]);
        assert!(found == status && notes.contains(words), "{sweep}: {notes}");
    }
}
