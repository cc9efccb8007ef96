//! Whether a list of numbers is a permutation, of 0 to N − 1 or of 1 to N.

use super::Table;
use super::data::{Data, Entry};
use super::reading::Reading;
use crate::prelude::*;

/// The most entries that a table may have.
pub const MAX_LEN: u64 = 1 << 24;

/// A table that lost its least or greatest entries would
/// still be a permutation, so it must also agree with the rest of the file.
pub(super) fn table(all: &[Entry], mut data: Data, reading: &Reading) -> Result<Table> {
    let (count, base) = (all.len(), reading.base);
    let declared = data.sizes.iter().find(|size| size.value as usize != count);
    if let Some(&Entry { value, line }) = declared.filter(|_| reading.take.is_none()) {
        let cause = format!("the table is declared with {value} entries, but has {count}");
        let is_padded = value as usize > count && is_permutation(all);
        let remedy = is_padded.then(|| Remedy::Take(vec![count]));
        return Err(Refusal { remedy, ..fault(line, cause) });
    }
    let entries = used(all, reading)?;
    let unit = if data.binary { "position" } else { "line" };
    let refuse = |cause: String| {
        let aside = data.doubtful.first().map(|at| format!(" (line {} is read as text)", at.line));
        let is_whole = entries.len() == count && reading.stride.unwrap_or(1) == 1;
        let remedy = is_whole.then(|| remedy(all, base, data.words)).flatten();
        Refusal::new(cause + &aside.unwrap_or_default())
            .remedy(remedy.unwrap_or(Remedy::Rule(base)))
    };
    let (table, first) =
        permutation(entries.len(), |i| entries[i].value.into(), |i| entries[i].line, unit, base)
            .map_err(refuse)?;
    let may_lack_zero = first == 1 && base.is_none() && reading.take.is_none();
    if let Some(line) = data.unknown_size.filter(|_| may_lack_zero) {
        let cause = "the declared size is not known, and a larger array would also hold a 0";
        data.doubt(line, cause, "make the array constant with no size, or add `base = 1`");
    }
    let extends = |entry: &&Entry| {
        entry.value == first + table.len() as u32 || (entry.value < first && base.is_none())
    };
    if let Some(Entry { value, line }) = data.doubtful.iter().find(extends) {
        let cause = format!("{value} may be an entry, or part of the text on its line");
        let help = "put an entry on a line of numbers alone, and start text with `#`";
        return Err(fault(*line, cause).help(help));
    }
    Ok(Table { entries: table, base: first, doubt: data.doubt.filter(|_| !reading.as_written) })
}

/// The entries that are left after skipping and taking, divided by the stride.
fn used(all: &[Entry], &Reading { skip, take, stride, .. }: &Reading) -> Result<Vec<Entry>> {
    let (count, stride) = (all.len() as u64, stride.unwrap_or(1));
    let end = take.map_or(count, |take| skip.saturating_add(take));
    let too_few = |key, needed: u64| {
        Err(Refusal::of(key, format!("it holds {count} numbers, but that needs {needed}")))
    };
    if skip >= count {
        return too_few("skip", skip.saturating_add(1));
    } else if end > count {
        return too_few("take", end);
    } else if end - skip > MAX_LEN {
        let len = end - skip;
        let cause =
            format!("the table would have {len} entries, but the limit is 2^24 = {MAX_LEN}");
        return Err(Refusal::new(cause));
    }
    let mut entries = all[skip as usize..end as usize].to_vec();
    for Entry { value, line } in entries.iter_mut().take_while(|_| stride > 1) {
        if *value % stride != 0 {
            let cause = format!("line {line}: {value} is no multiple of {stride}");
            return Err(Refusal::of("stride", cause));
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

/// What would make a table of a list that is none. Padding repeats one value, but in a memory it may be anything.
fn remedy(entries: &[Entry], base: Option<u32>, is_memory: bool) -> Option<Remedy> {
    let filler = entries.last()?.value;
    let filled_from = entries.iter().rposition(|entry| entry.value != filler)? + 1;
    let zero = entries.iter().position(|entry| entry.value == 0).unwrap_or(entries.len());
    let mut lengths = table_lengths(entries);
    lengths.retain(|&len| len > 2 && base.is_none_or(|base| (base == 0) == (zero < len)));
    // There are two if the first filler could be the table's last entry.
    let padded = lengths.split_off(lengths.partition_point(|&len| len < filled_from));
    if !padded.is_empty() {
        return Some(Remedy::Take(padded));
    }
    guess(entries).or(lengths.pop().filter(|_| is_memory).map(|len| Remedy::Take(vec![len])))
}

/// What a list that is no permutation may be: a scaled one, or one or several before any padding.
pub(super) fn guess(entries: &[Entry]) -> Option<Remedy> {
    const TRIES: usize = 64;
    // A table has the entry 1, so the least number above 0 would be the stride.
    let values = entries.iter().map(|entry| entry.value);
    let stride = values.clone().filter(|&value| value > 0).min().unwrap_or(1);
    let divided = entries.iter().map(|&entry| Entry { value: entry.value / stride, ..entry });
    let is_scaled = stride > 1 && { values }.all(|value| value % stride == 0);
    if is_scaled && is_permutation(&Vec::from_iter(divided)) {
        return Some(Remedy::Stride(stride));
    }
    let mut open = vec![Vec::new()];
    for _ in 0..TRIES {
        let lengths = open.pop()?;
        let rest = &entries[lengths.iter().sum()..];
        if !lengths.is_empty() && rest.iter().all(|entry| entry.value == rest[0].value) {
            return Some(Remedy::Cut(lengths));
        }
        let next = table_lengths(rest);
        let longest = next[next.len().saturating_sub(4)..].iter().filter(|&&len| len > 2);
        open.extend(longest.map(|&len| [&lengths[..], &[len]].concat()));
    }
    None
}

/// The table counted from 0 and what it counted from, or why the values are no permutation.
pub fn permutation(
    len: usize,
    value: impl Fn(usize) -> u64,
    place: impl Fn(usize) -> u32,
    unit: &str,
    base: Option<u32>,
) -> core::result::Result<(Vec<u32>, u32), String> {
    let holds = |wanted: u64| (0..len).any(|i| value(i) == wanted);
    let first = base.map_or_else(|| u64::from(!holds(0) && holds(len as u64)), u64::from);
    // Where each entry first stands.
    let (mut table, mut places, mut flaw, mut i) = (vec![0; len], vec![u32::MAX; len], None, 0);
    let (entries, seen) = (&mut table[..], &mut places[..]);
    while i < len {
        let entry = value(i).wrapping_sub(first);
        if entry < len as u64 && seen[entry as usize] == u32::MAX {
            (entries[i], seen[entry as usize]) = (entry as u32, i as u32);
        } else if flaw.is_none() {
            flaw = Some(i);
        }
        i += 1;
    }
    let Some(i) = flaw else { return Ok((table, first as u32)) };
    let (found, here) = (value(i), place(i));
    let earlier = |entry: u64| usize::try_from(entry).ok().and_then(|entry| places.get(entry));
    let flaw = match found.checked_sub(first).map(earlier) {
        None => format!("0 on {unit} {here} is below base = 1"),
        Some(None) => format!("{found} on {unit} {here} is too large for {len} entries"),
        Some(Some(&earlier)) if place(earlier as usize) == here => {
            format!("{found} stands twice on {unit} {here}")
        }
        Some(Some(&earlier)) => {
            format!("{found} stands on {unit}s {} and {here}", place(earlier as usize))
        }
    };
    let missing = places.iter().take_while(|&&place| place != u32::MAX).count() as u64 + first;
    Err(format!("{flaw}, and {missing} is missing"))
}
