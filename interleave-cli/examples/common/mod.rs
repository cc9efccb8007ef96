//! The tables that the examples compare, by short names.

use anyhow::{Context, Result};
use interleave_cli::table;
use interleave_generator::__private::Built;

/// The rows of the manual's table of families, at about 1024 entries.
const FAMILIES: [(&str, &str); 24] = [
    ("lte", "lte, k = 1024"),
    ("turbo", "turbo, len = 1024, self_inverse = true"),
    ("high_spread", "high_spread, len = 1024, self_inverse = true"),
    ("s_random", "s_random, len = 1024"),
    ("cycles", "cycles, lengths = [(3, 341), (1, 1)], min_spread = 32"),
    ("umts", "umts, k = 1024"),
    ("qpp", "qpp, len = 1024"),
    ("arp", "arp, len = 1024, offsets = [0, 92, 300, 712]"),
    ("random", "random, len = 1024"),
    ("mobius", "mobius, q = 1021"),
    ("redei", "redei, q = 1021"),
    ("dickson", "dickson, q = 1021"),
    ("monomial", "monomial, q = 1021"),
    ("polynomial", "polynomial, q = 1024, terms = [(1, 7), (1, 0)]"),
    ("skolem", "skolem, n = 512"),
    ("extended_skolem", "extended_skolem, n = 512, k = 513"),
    ("seeded_skolem", "skolem, n = 512, seed = 0"),
    ("generalized_skolem", "generalized_skolem, j = 3, len = 1024"),
    ("welch_costas", "welch_costas, len = 1020"),
    ("golden", "golden, len = 1024"),
    ("linear", "linear, len = 1024"),
    ("helical", "helical, rows = 32, cols = 32"),
    ("block", "block, rows = 32, cols = 32"),
    ("bit_reversal", "bit_reversal, len = 1024"),
];

const OTHERS: [(&str, &str); 5] = [
    ("hooked_skolem", "hooked_skolem, n = 511"),
    ("lte256", "lte, k = 256"),
    ("turbo256", "turbo, len = 256, self_inverse = true"),
    ("lte2048", "lte, k = 2048"),
    ("turbo2048", "turbo, len = 2048, self_inverse = true"),
];

/// The tables that `names` lists with commas, or `all` the families.
pub fn entrants(names: &str) -> Result<Vec<(String, Built)>> {
    let known = || FAMILIES.iter().chain(&OTHERS);
    let load = |name: &str| {
        let (_, invocation) = known().find(|entrant| entrant.0 == name).with_context(|| {
            format!(
                "{name:?} is none of: {}",
                known().map(|entrant| entrant.0).collect::<Vec<_>>().join(", ")
            )
        })?;
        Ok((name.to_string(), table::load(invocation)?))
    };
    if names == "all" {
        FAMILIES.iter().map(|entrant| load(entrant.0)).collect()
    } else {
        names.split(',').map(load).collect()
    }
}

/// Makes the folder of a file that is to be written.
pub fn make_folder(path: &std::path::Path) -> Result<()> {
    path.parent()
        .map_or(Ok(()), std::fs::create_dir_all)
        .with_context(|| format!("cannot write {}", path.display()))
}
