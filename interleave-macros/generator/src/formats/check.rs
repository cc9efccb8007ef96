//! Whether a list of numbers is a permutation, of 0 to N − 1 or of 1 to N.

use super::data::{Data, Entry};
use super::reading::Reading;
use crate::formats::prelude::*;
use crate::math::number::gcd;
use crate::math::tables::{Flaw, tabulate, try_invert};

/// The table counted from 0, and what it counted from. One that lost its least or greatest entries would
/// still be a permutation, so it must also agree with the rest of the file.
pub(super) fn table(all: &[Entry], data: &Data, reading: &Reading) -> Result<(Vec<u32>, u32)> {
    let declared = data.sizes.iter().find(|size| size.value as usize != all.len());
    if let Some(&Entry { value, line }) = declared.filter(|_| reading.take.is_none()) {
        let refusal = fault(
            line,
            format!("the table is declared with {value} entries, but has {}", all.len()),
        );
        let is_padded = value as usize > all.len()
            && all.iter().any(|entry| entry.value == 0)
            && is_permutation(all);
        return Err(Refusal { remedy: is_padded.then(|| Remedy::Cut(vec![all.len()])), ..refusal });
    }
    let (entries, base) = (used(all, reading)?, reading.base);
    let unit = if data.binary { "position" } else { "line" };
    let (table, first) =
        permutation(entries.len(), |i| entries[i].value.into(), |i| entries[i].line, unit, base)
            .map_err(|cause| {
                let aside = data
                    .doubtful
                    .first()
                    .map(|text| format!(" (line {} is read as text)", text.line));
                let remedy =
                    guess(&entries).filter(|_| entries.len() == all.len() && reading.stride == 1);
                Refusal::new(cause + &aside.unwrap_or_default())
                    .remedy(remedy.unwrap_or(Remedy::Rule(base)))
            })?;
    if let Some(line) =
        data.unknown_size.filter(|_| first == 1 && base.is_none() && reading.take.is_none())
    {
        let cause = "the declared size is not known, and if it is larger, the array also holds the 0 that the list lacks";
        return Err(fault(line, cause).remedy(Remedy::Base));
    }
    let extends = |entry: &&Entry| {
        entry.value == first + table.len() as u32 || (entry.value < first && base.is_none())
    };
    match data.doubtful.iter().find(extends) {
        Some(Entry { value, line }) => {
            Err(fault(*line, format!("{value} may be an entry, or part of the text on its line"))
                .help("put an entry on a line of numbers alone, and start text with `#`"))
        }
        None => Ok((table, first)),
    }
}

/// The entries that are left after skipping and taking, divided by the stride.
fn used(all: &[Entry], &Reading { skip, take, stride, .. }: &Reading) -> Result<Vec<Entry>> {
    let count = all.len() as u64;
    let end = take.map_or(count, |take| skip.saturating_add(take));
    if skip >= count || end > count {
        let (choice, needed) = if skip >= count {
            (Choice::Skip, skip.saturating_add(1))
        } else {
            (Choice::Take, end)
        };
        return Err(Refusal::of(
            choice,
            format!("it holds {count} numbers, but that needs {needed}"),
        ));
    }
    if end - skip > MAX_LEN {
        return Err(Refusal::new(format!(
            "the table would have {} entries, but the limit is 2^24 = {MAX_LEN}",
            end - skip
        )));
    }
    let mut entries = all[skip as usize..end as usize].to_vec();
    for Entry { value, line } in entries.iter_mut().take_while(|_| stride > 1) {
        if *value % stride != 0 {
            return Err(Refusal::of(
                Choice::Stride,
                format!("line {line}: {value} is no multiple of {stride}"),
            ));
        }
        *value /= stride;
    }
    Ok(entries)
}

pub(super) fn is_permutation(entries: &[Entry]) -> bool {
    table_lengths(entries).last() == Some(&entries.len())
}

/// The lengths of the starts of the list that are permutations, rising.
fn table_lengths(entries: &[Entry]) -> Vec<usize> {
    let (mut seen, mut lengths, mut largest) = (vec![false; entries.len() + 1], Vec::new(), 0);
    for (len, entry) in (1..).zip(entries) {
        if seen.get_mut(entry.value as usize).is_none_or(|seen| core::mem::replace(seen, true)) {
            break;
        }
        largest = largest.max(entry.value as usize);
        lengths.extend((largest + usize::from(seen[0]) == len).then_some(len));
    }
    lengths
}

/// What a list that is no permutation may be: a scaled one, or several, or one before padding.
fn guess(entries: &[Entry]) -> Option<Remedy> {
    const TRIES: usize = 64;
    let stride = entries.iter().fold(0, |common, entry| gcd(common, entry.value.into())) as u32;
    if stride > 1
        && is_permutation(&Vec::from_iter(
            entries.iter().map(|&entry| Entry { value: entry.value / stride, ..entry }),
        ))
    {
        return Some(Remedy::Stride(stride));
    }
    let mut open = vec![Vec::new()];
    for _ in 0..TRIES {
        let lengths = open.pop()?;
        let rest = &entries[lengths.iter().sum()..];
        if !lengths.is_empty() && rest.iter().all(|entry| entry.value == rest[0].value) {
            return Some(Remedy::Cut(lengths));
        }
        open.extend(
            table_lengths(rest)
                .into_iter()
                .rev()
                .take(4)
                .rev()
                .filter(|&len| len > 2)
                .map(|len| [&lengths[..], &[len]].concat()),
        );
    }
    None
}

/// The table counted from 0 and what it counted from, or why the values are no permutation.
pub(crate) fn permutation(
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
