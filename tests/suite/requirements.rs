//! Requirements, and the choice of parameters that were left out.

use interleaver::interleaver;

use crate::common::{
    build, cycle_type, entries, has_cycle_length, inverse, refused, spread, table,
};
use crate::naive_field::fields;

fn fixed_points(table: &[usize]) -> usize {
    (0..table.len()).filter(|&i| table[i] == i).count()
}

/// In a small table every valid parameter is a candidate, so the choice is the best there is.
fn chooses_the_best(base: &str, all: impl Iterator<Item = String>) {
    type Meets = fn(&[usize]) -> bool;
    let tables: Vec<Vec<usize>> = all
        .filter_map(|rest| build(&format!("{base}, {rest}")).ok())
        .map(|pi| entries(&pi))
        .collect();
    let rank = |table: &Vec<usize>| (spread(table), std::cmp::Reverse(fixed_points(table)));
    let requirements: [(&str, Meets); 6] = [
        ("invert = false", |_| true),
        ("self_inverse = true", |table| table == inverse(table)),
        ("cycle_length = 3", |table| has_cycle_length(table, 3)),
        ("cycle_length = 4", |table| has_cycle_length(table, 4)),
        ("max_fixed_points = 3", |table| fixed_points(table) <= 3),
        ("min_spread = 4", |table| spread(table) >= 4),
    ];
    for (requirement, meets) in requirements {
        let best = tables
            .iter()
            .filter(|table| meets(table) && fixed_points(table) < table.len())
            .map(rank)
            .max();
        let chosen = build(&format!("{base}, {requirement}")).ok();
        assert_eq!(chosen.as_ref().map(|pi| rank(&entries(pi))), best, "{base}, {requirement}");
        if let Some(pi) = chosen {
            assert!(meets(&entries(&pi)) && build(pi.spec()).unwrap() == pi, "{}", pi.spec());
        }
    }
}

#[test]
fn exponents() {
    for q in fields(50).map(|field| field.q) {
        let exponents = |period: usize| (1..=period).map(|n| format!("n = {n}"));
        chooses_the_best(&format!("monomial, q = {q}"), exponents(q));
        chooses_the_best(&format!("redei, q = {q}"), exponents(q + 1));
        for a in [1, -1, 2].into_iter().filter(|_| (3..26).contains(&q)) {
            chooses_the_best(&format!("dickson, q = {q}, a = {a}"), exponents(q * q));
        }
    }
}

#[test]
fn coefficients_and_steps() {
    for q in fields(11).map(|field| field.q) {
        let all = (0..q.pow(3))
            .map(|k| format!("a = {}, b = {}, c = 1, d = {}", k % q, k / q % q, k / q / q));
        chooses_the_best(&format!("mobius, q = {q}"), all);
    }
    for len in 1..=64 {
        let steps = || (0..len).map(|step| format!("step = {step}"));
        chooses_the_best(&format!("linear, len = {len}"), steps());
        chooses_the_best(&format!("helical, rows = {len}, cols = 3"), steps());
    }
    for len in [8, 16, 18, 40] {
        let quadratic = (0..len * len).filter(|k| 2 * (k / len) % len != 0);
        chooses_the_best(
            &format!("qpp, len = {len}"),
            quadratic.map(|k| format!("f1 = {}, f2 = {}", k % len, k / len)),
        );
    }
}

#[test]
fn any_length_has_a_self_inverse_table() {
    for family in
        ["monomial", "dickson", "mobius", "redei", "skolem", "hooked_skolem", "high_spread"]
    {
        for len in (4..60).chain([1000]) {
            let pi = build(&format!("{family}, len = {len}, self_inverse = true")).unwrap();
            let table = entries(&pi);
            assert!(
                table.len() == len && table == inverse(&table) && fixed_points(&table) < len,
                "{}",
                pi.spec()
            );
            assert_eq!(build(pi.spec()).unwrap(), pi);
        }
    }
}

#[test]
fn through_the_macro() {
    let redei = interleaver!(redei, len = 1000, self_inverse = true, irregular = true);
    assert!(redei.len() == 1000 && std::ptr::eq(redei.forward(), redei.inverse()));
    assert!(has_cycle_length(&entries(&interleaver!(monomial, q = 1009, cycle_length = 3)), 3));
    assert_eq!(
        cycle_type(&entries(&interleaver!(cycles, lengths = [(3, 100), (1, 2)]))),
        [(1, 2), (3, 100)]
    );
    let wide = interleaver!(high_spread, len = 1024, self_inverse = true);
    assert_eq!(entries(&wide), table(wide.spec()));
}

#[test]
fn failures_give_the_measured_or_best_value() {
    refused("linear, len = 100, step = 1, min_spread = 3", "min_spread", "spread is 2");
    refused("lte, k = 40, self_inverse = true", "self_inverse", "cycle type");
    refused("monomial, q = 13, n = 5, max_fixed_points = 1", "max_fixed_points", "has 5");
    refused("redei, q = 1021, min_spread = 20", "min_spread", "use min_spread = 5");
    // 3 does not divide the 256 units modulo 1020.
    refused(
        "monomial, q = 1021, cycle_length = 3",
        "cycle_length",
        "q = 1009, q = 1024, cycle_length = 2, cycle_length = 4",
    );
    refused("high_spread, len = 1024, min_spread = 46", "min_spread", "above 45");
    refused(
        "high_spread, len = 1023, self_inverse = true, max_fixed_points = 0",
        "max_fixed_points",
        "has 1",
    );
    refused("cycles, lengths = [(1, 100)], min_spread = 5", "min_spread", "best reached is 2");
}
