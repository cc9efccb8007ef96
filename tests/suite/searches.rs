//! What the searches promise.

use interleaver::generator::measures::{TurboCode, dispersion, distance_bound, s_parameter};
use interleaver::{Interleaver, generator};

use crate::common::{build, cycle_type, entries, refused};

#[test]
fn high_spread_reaches_four_fifths_of_the_bound() {
    for len in (256..=330).chain([511, 1021, 1024, 2048, 6143, 6144]) {
        for self_inverse in [false, true] {
            let pi = generator::high_spread(len)
                .self_inverse(self_inverse)
                .seed(len as u64)
                .build()
                .unwrap();
            assert!(pi.spread() as f64 >= 0.8 * (2.0 * len as f64).sqrt(), "{}", pi.spec());
            assert_eq!(pi.is_self_inverse(), self_inverse);
            assert_eq!(pi.fixed_points().count(), usize::from(self_inverse) * (len % 2));
            assert!(len > 2048 || dispersion(&pi) >= 0.75, "{}", pi.spec());
        }
    }
}

#[test]
fn high_spread_holds_its_ratio_in_long_tables() {
    assert!(build("high_spread, len = 65536, self_inverse = true, min_spread = 290").is_ok());
}

#[test]
fn high_spread_with_longer_cycles_reaches_three_quarters_as_far() {
    for (len, j, spread) in [(600, 3, 21), (1024, 8, 27), (6144, 6144, 66)] {
        let pi = generator::high_spread(len).cycle_length(j).build().unwrap();
        assert!(pi.spread() >= spread && pi.cycle_type().eq([(j, len / j)]), "{}", pi.spec());
    }
}

#[test]
fn a_higher_requirement_searches_on() {
    assert!(
        build("high_spread, len = 1024, self_inverse = true, min_spread = 40").unwrap().spread()
            >= 40
    );
    refused(
        "high_spread, len = 200, self_inverse = true, min_spread = 20",
        "min_spread",
        "search budget",
    );
}

#[test]
#[ignore = "slow, so `.ci/run` runs it"]
fn tiny_tables_work() {
    for len in 1..24 {
        for family in ["high_spread", "s_random", "turbo"] {
            assert_eq!(build(&format!("{family}, len = {len}")).unwrap().len(), len);
            assert!(
                build(&format!("{family}, len = {len}, self_inverse = true"))
                    .unwrap()
                    .is_self_inverse()
            );
        }
    }
}

#[test]
fn s_random_reaches_the_usual_parameter() {
    for len in (20..=130usize).chain([512, 1024, 6144]) {
        let s = (len / 2).isqrt();
        let pi = generator::s_random(len).s(s).build().unwrap();
        let table = entries(&pi);
        let holds =
            |s: usize| (1..=s).all(|gap| (gap..len).all(|i| table[i].abs_diff(table[i - gap]) > s));
        assert!(holds(s) && holds(s_parameter(&pi)) && !holds(s_parameter(&pi) + 1), "{len}");
    }
    refused("s_random, len = 100, s = 10", "s", "s = 7");
}

#[test]
fn any_cycle_type_reaches_half_the_bound() {
    for lengths in
        [&[(1, 2), (3, 100)][..], &[(1000, 1)], &[(2, 3), (5, 40), (97, 2)], &[(1, 5), (2, 2000)]]
    {
        let len: usize = lengths.iter().map(|(length, count)| length * count).sum();
        let wanted = (2 * len).isqrt() / 2 + 1;
        let pi = generator::cycles(lengths).min_spread(wanted).build().unwrap();
        assert!(cycle_type(&entries(&pi)) == lengths && pi.spread() >= wanted);
        // Well mixed: as in a random table, a position moves a third of the frame on average.
        let plain = entries(&generator::cycles(lengths).build().unwrap());
        assert!(
            plain.iter().enumerate().map(|(i, &source)| i.abs_diff(source)).sum::<usize>()
                > len * len / 4
        );
    }
}

#[test]
fn dispersion_counts_distinct_displacements() {
    for spec in ["random, len = 60", "lte, k = 40", "skolem, n = 1"] {
        let pi = build(spec).unwrap();
        let table = entries(&pi);
        let pairs = (0..table.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        let distinct: std::collections::BTreeSet<_> =
            pairs.clone().map(|(i, j)| (j - i, table[j].wrapping_sub(table[i]))).collect();
        assert_eq!(dispersion(&pi), distinct.len() as f64 / pairs.count() as f64);
    }
}

#[test]
#[ignore = "slow, so `.ci/run` runs it"]
fn turbo_tables_have_a_higher_distance_bound_than_ltes() {
    let bound = |pi: &generator::Permutation, code| distance_bound(pi, code).unwrap().weight;
    for (len, reached) in [(256, 28), (1024, 36)] {
        let ours = generator::turbo(len).self_inverse(true).build().unwrap();
        assert!(ours.is_self_inverse() && bound(&ours, TurboCode::LTE) >= reached);
        assert!(bound(&generator::lte(len).build().unwrap(), TurboCode::LTE) < reached);
    }
    let other = TurboCode::new(0o7, 0o5).unwrap();
    let designed = build("turbo, len = 200, feedback = 0o7, feedforward = 0o5").unwrap();
    assert!(bound(&designed, other) > bound(&build("high_spread, len = 200").unwrap(), other));
    assert!(build("turbo, len = 200, min_spread = 17").unwrap().spread() >= 17);
}
