use std::fs;
use std::path::Path;

use tempfile::tempdir;

use crate::{output, run};

#[test]
fn identify_finds_the_family() {
    let here = Path::new(".");
    for (table, simplest) in [
        ("qpp, len = 6144, f1 = 263, f2 = 480", "lte, k = 6144"),
        ("linear, len = 196, step = 13", "dmr"),
        ("lte_rate_matching, k = 104, rv = 2, invert = true", ""),
        ("lora, sf = 9, cr = 3, reduced = true", "lora, sf = 7, cr = 3\nlora, sf = 9"),
        ("block, rows = 13, cols = 17", ""),
        ("block, cols = 7, len = 100, group = 3, invert = true", ""),
        ("block, cols = 5, len = 103, column_order = [3, 0, 4, 1, 2]", ""),
        ("linear, len = 1000, step = 77, offset = 5", ""),
        ("qpp, len = 1000, f1 = 7, f2 = 30", ""),
        ("arp, len = 400, step = 23, offsets = [3, 19, 111, 51]", "arp,"),
        ("helical, rows = 21, cols = 10, step = 4", ""),
        ("round_robin, lengths = [35, 35, 36]", ""),
        ("round_robin, lengths = [1, 1, 9, 4, 1, 7, 7]", ""),
        ("round_robin, lengths = [(15, 20), (16, 61)], invert = true", ""),
        ("bit_reversal, len = 300, invert = true", ""),
        ("monomial, q = 256, n = 7", ""),
        ("dickson, q = 1021, n = 538687, a = 1", "dickson,"),
        ("dickson, q = 243, n = 7, a = 5", "dickson,"),
        ("dickson, q = 256, n = 7, a = 9", "dickson,"),
        ("mobius, q = 625, a = 3, b = 87, c = 1, d = 52", ""),
        ("redei, q = 6143, n = 1501, a = 77", ""),
        ("redei, q = 11, n = 7, a = 2", ""),
        ("block, rows = 4, cols = 30", ""),
        ("block, rows = 8, cols = 32, repeat = 11", ""),
        ("dmr, repeat = 3, invert = true", ""),
        ("takeshita_costello, len = 256, k = 7, h = 9", ""),
        ("dab_frequency, mode = 1", ""),
        ("drm, k = 130, t = 21", ""),
        ("dvb_t_symbol, fft = 8192, odd = true", ""),
        ("dvb_t2_frequency, fft = 1024, cells = 558, odd = true", ""),
        ("dvb_t2_cell, cells = 2025, fec_block = 3", ""),
        ("lte_pdcch, k = 100, cell_id = 17", ""),
        ("cdma2000_turbo, k = 378", ""),
        ("vdl2, data_bytes = 600", ""),
        ("horus, bytes = 43", ""),
        ("hooked_skolem, n = 51", ""),
        ("extended_skolem, n = 40, k = 7", ""),
        ("skolem, n = 20, seed = 1", "skolem, sequence"),
    ] {
        let found = output(here, &["identify", table]);
        assert!(
            found.starts_with(if simplest.is_empty() { table } else { simplest }),
            "{table}: {found}"
        );
        let expected = output(here, &["export", table]);
        found
            .lines()
            .for_each(|line| assert_eq!(output(here, &["export", line]), expected, "{line}"));
    }
    assert_eq!(run(here, &["identify", "random, len = 6143"]).0, 1);
}

#[test]
fn identify_points_at_typing_mistakes() {
    let folder = tempdir().unwrap();
    for (table, swapped) in [
        ("qpp, len = 1000, f1 = 7, f2 = 30", [1, 30]),
        ("block, rows = 13, cols = 17", [1, 30]),
        ("round_robin, lengths = [35, 35, 36, 36]", [1, 30]),
        ("umts, k = 100", [1, 30]),
        ("redei, q = 251, n = 11, a = 6", [1, 30]),
        // These hide where a round ends.
        ("round_robin, lengths = [15, 15, 16, 16]", [3, 4]),
        ("round_robin, lengths = [15, 15, 16, 16], invert = true", [0, 1]),
        ("round_robin, lengths = [15, 15, 16, 16], invert = true", [15, 16]),
    ] {
        let text = output(folder.path(), &["export", table]);
        let mut entries: Vec<&str> = text.lines().collect();
        entries.swap(swapped[0], swapped[1]);
        fs::write(folder.path().join("pasted.txt"), entries.join(", ")).unwrap();
        let (status, out, errors) = run(folder.path(), &["identify", "pasted.txt"]);
        let names_both = swapped.iter().all(|at| errors.contains(&format!("position {at} ")));
        assert!(status == 1 && out.is_empty() && errors.contains(table) && names_both, "{errors}");
    }
}

#[test]
fn identify_looks_at_every_array_and_both_bit_orders() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    output(folder, &["export", "umts, k = 100", "-o", "both.h"]);
    let (status, out, _) = run(folder, &["identify", "both.h"]);
    assert!(
        status == 0
            && out.contains("umts, k = 100\n")
            && out.contains("umts, k = 100, invert = true"),
        "{out}"
    );

    let entries: Vec<usize> =
        output(folder, &["export", "m17"]).lines().map(|line| line.parse().unwrap()).collect();
    let flipped: String = (0..368).map(|i| format!("{}\n", entries[i ^ 7] ^ 7)).collect();
    fs::write(folder.join("flipped.txt"), format!("pi\n{flipped}")).unwrap();
    let (status, out, _) = run(folder, &["identify", "flipped.txt"]);
    assert!(status == 0 && out.contains("m17"), "{out}");
    assert_eq!(output(folder, &["export", out.lines().next().unwrap()]), flipped);
}

#[test]
fn a_fit_with_many_free_numbers_is_no_evidence_of_a_typing_mistake() {
    let folder = tempdir().unwrap();
    let entries = output(folder.path(), &["export", "bit_reversal, len = 67"]);
    fs::write(folder.path().join("cut.txt"), entries.split_once('\n').unwrap().1).unwrap();
    assert!(!run(folder.path(), &["identify", "cut.txt"]).2.contains("typing"));
}
