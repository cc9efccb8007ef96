//! Whether a list of numbers is a permutation, of 0 to N − 1 or of 1 to N.

use super::data::{Data, Entry, fault};
use crate::error::within_limit;
use crate::math::tables::{Flaw, tabulate, try_invert};
use crate::prelude::*;

/// A list that was typed as the argument `key`: the table counted from 0, and what it counted from.
pub(crate) fn check_list(key: &str, list: &[u64], base: Option<u32>) -> Result<(Vec<u32>, u32)> {
    check(list.len(), |i| list[i], |i| i as u32, "position", base).map_err(|cause| {
        Error::at(key, format!("`{key}` is no permutation: {cause}")).help(rule(base))
    })
}

/// The same for a file. A table that lost its least or greatest entries would still be a permutation,
/// so it must also agree with the rest of the file.
pub(super) fn check_entries(
    entries: &[Entry],
    data: &Data,
    base: Option<u32>,
) -> Result<(Vec<u32>, u32)> {
    let len = within_limit("path", entries.len() as u128)?;
    if let Some(Entry { value, line }) = data.sizes.iter().find(|size| size.value != len) {
        return Err(fault(
            *line,
            format!("the table is declared with {value} entries, but has {len}"),
        ));
    }
    let unit = if data.binary { "position" } else { "line" };
    let (table, first) =
        check(entries.len(), |i| entries[i].value as u64, |i| entries[i].line, unit, base)
            .map_err(|cause| {
                let aside = data
                    .doubtful
                    .first()
                    .map(|text| format!(" (line {} is read as text)", text.line));
                Error::at("path", cause + &aside.unwrap_or_default()).help(rule(base))
            })?;
    let extends =
        |entry: &&Entry| entry.value == first + len || (entry.value < first && base.is_none());
    match data.doubtful.iter().find(extends) {
        Some(Entry { value, line }) => {
            Err(fault(*line, format!("{value} may be an entry, or part of the text on its line"))
                .help("put an entry on a line of numbers alone, and start text with `#`"))
        }
        None => Ok((table, first)),
    }
}

fn rule(base: Option<u32>) -> &'static str {
    match base {
        None => "a table of N entries holds each of 0 to N - 1 once, or each of 1 to N",
        Some(0) => "with base = 0, a table of N entries holds each of 0 to N - 1 once",
        Some(_) => "with base = 1, a table of N entries holds each of 1 to N once",
    }
}

fn check(
    len: usize,
    value: impl Fn(usize) -> u64,
    place: impl Fn(usize) -> u32,
    unit: &str,
    base: Option<u32>,
) -> core::result::Result<(Vec<u32>, u32), String> {
    let holds = |wanted: u64| (0..len).any(|i| value(i) == wanted);
    let first = base.map_or_else(|| u64::from(!holds(0) && holds(len as u64)), u64::from);
    let table =
        tabulate(len as u32, |i| value(i as usize).wrapping_sub(first).min(u32::MAX as u64) as u32);
    let flaw = match try_invert(&table) {
        Ok(_) => return Ok((table, first as u32)),
        Err(Flaw::TooLarge { position }) if value(position) < first => {
            format!("0 on {unit} {} is below base = 1", place(position))
        }
        Err(Flaw::TooLarge { position }) => {
            format!(
                "{} on {unit} {} is too large for {len} entries",
                value(position),
                place(position)
            )
        }
        Err(Flaw::Repeated { first, second }) if place(first) == place(second) => {
            format!("{} stands twice on {unit} {}", value(first), place(first))
        }
        Err(Flaw::Repeated { first, second }) => {
            format!("{} stands on {unit}s {} and {}", value(first), place(first), place(second))
        }
    };
    let mut seen = vec![false; len];
    table
        .iter()
        .filter(|&&entry| (entry as usize) < len)
        .for_each(|&entry| seen[entry as usize] = true);
    let missing = seen.iter().take_while(|&&seen| seen).count() as u64 + first;
    Err(format!("{flaw}, and {missing} is missing"))
}
