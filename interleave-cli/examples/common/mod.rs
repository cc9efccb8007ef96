//! What the examples on quality share: the tables that they compare, and their command lines.

use std::error::Error;
use std::fs;
use std::path::Path;

use interleaver::{TableRef, interleaver};

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub struct Entrant {
    pub name: &'static str,
    pub spec: &'static str,
    pub table: TableRef<'static, u16>,
}

macro_rules! entrants {
    ($($name:literal: ($($invocation:tt)*),)*) => {
        vec![$({
            let pi = interleaver!($($invocation)*, index = u16);
            let spec = pi.spec().trim_end_matches(", index = u16");
            Entrant { name: $name, spec, table: TableRef::new(pi.forward(), pi.inverse())? }
        }),*]
    };
}

/// The tables that `names` lists with commas. `all` is every family at about 1024 entries.
pub fn entrants(names: &str) -> Result<Vec<Entrant>> {
    let mut all = entrants! {
        "lte": (lte, k = 1024),
        "turbo": (turbo, len = 1024, self_inverse = true),
        "high_spread": (high_spread, len = 1024, self_inverse = true),
        "s_random": (s_random, len = 1024),
        "cycles": (cycles, lengths = [(3, 341), (1, 1)], min_spread = 32),
        "umts": (umts, k = 1024),
        "qpp": (qpp, len = 1024),
        "arp": (arp, len = 1024, offsets = [0, 92, 300, 712]),
        "random": (random, len = 1024),
        "mobius": (mobius, q = 1021),
        "redei": (redei, q = 1021),
        "dickson": (dickson, q = 1021),
        "monomial": (monomial, q = 1021),
        "polynomial": (polynomial, q = 1024, terms = [(1, 7), (1, 0)]),
        "skolem": (skolem, n = 512),
        "hooked_skolem": (hooked_skolem, n = 511),
        "extended_skolem": (extended_skolem, n = 512, k = 513),
        "linear": (linear, len = 1024),
        "helical": (helical, rows = 32, cols = 32),
        "block": (block, rows = 32, cols = 32),
        "bit_reversal": (bit_reversal, len = 1024),
    };
    if names == "all" {
        return Ok(all);
    }
    all.extend(entrants! {
        "lte256": (lte, k = 256),
        "turbo256": (turbo, len = 256, self_inverse = true),
        "lte2048": (lte, k = 2048),
        "turbo2048": (turbo, len = 2048, self_inverse = true),
    });
    let known = all.iter().map(|entrant| entrant.name).collect::<Vec<_>>().join(", ");
    let pick = |name: &str| match all.iter().position(|entrant| entrant.name == name) {
        Some(position) => Ok(all.remove(position)),
        None => Err(format!("{name:?} is listed twice, or is none of: {known}").into()),
    };
    names.split(',').map(pick).collect()
}

/// The values of the options `--name value`, in the order of `defaults`.
pub fn options<const N: usize>(defaults: [(&str, &str); N]) -> Result<[String; N]> {
    let mut values = defaults.map(|(_, default)| default.to_string());
    let usage = defaults.map(|(name, default)| format!("--{name} {default}")).join(" ");
    let mut words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    while let Some(word) = words.next() {
        let slot = defaults.iter().position(|(name, _)| word.strip_prefix("--") == Some(name));
        let (slot, value) = slot.zip(words.next()).ok_or_else(|| {
            format!("cannot use {word:?}; the options and their defaults are {usage}")
        })?;
        values[slot] = value;
    }
    Ok(values)
}

/// Writes a file, and makes its folder if need be.
pub fn save(path: &str, contents: &str) -> Result<()> {
    let folder = Path::new(path).parent().map_or(Ok(()), fs::create_dir_all);
    Ok(folder
        .and_then(|()| fs::write(path, contents))
        .map_err(|error| format!("cannot write {path}: {error}"))?)
}

/// Runs an example, and reports its error as text.
pub fn run(example: fn() -> Result<()>) -> std::process::ExitCode {
    u8::from(example().inspect_err(|error| eprintln!("error: {error}")).is_err()).into()
}
