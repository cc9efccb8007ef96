//! The tables from which the options could have made this one.

use super::nearly;
use crate::inverse;
use crate::measures::MAX_COSTLY_LEN;

pub(super) struct View {
    pub(super) table: Vec<u32>,
    /// Such as ", group = 2".
    options: String,
    /// Whether the bits of each byte are taken in the other order, on the way in and out.
    pub(super) reorders_bits: bool,
    full_len: usize,
}

impl View {
    pub(super) fn all(table: &[u32]) -> Vec<Self> {
        let full_len = table.len();
        let mut orders = vec![(table.to_vec(), false)];
        if full_len.is_multiple_of(8) {
            let reordered: Vec<u32> = (0..full_len).map(|i| table[i ^ 7] ^ 7).collect();
            orders.extend((reordered != table).then_some((reordered, true)));
        }
        let mut views = Vec::new();
        for (table, reorders_bits) in orders {
            let back = Some(inverse(&table)).filter(|back| *back != table);
            for (table, invert) in [(Some(table), ""), (back, ", invert = true")] {
                for (frame, repeat) in table.iter().flat_map(|table| frames(table)) {
                    let view = |(table, group)| Self {
                        table,
                        options: format!("{group}{repeat}{invert}"),
                        reorders_bits,
                        full_len,
                    };
                    views.extend(groups(&frame).map(view));
                }
            }
        }
        views
    }

    /// What gives the whole table, if `text` gives this view's.
    pub(super) fn invocation(&self, text: &str) -> String {
        let whole = format!("{text}{}", self.options);
        if !self.reorders_bits {
            return whole;
        }
        let (family, arguments) = whole.split_once(", ").unwrap_or((&whole, ""));
        let reorder = format!("map(len = {}, from = |i| i ^ 7)", self.full_len);
        format!("compose, parts = [{reorder}, {family}({arguments}), {reorder}]")
    }
}

/// 1, and the other divisors of `len` below it.
fn divisors(len: usize) -> impl DoubleEndedIterator<Item = usize> {
    (1..len.max(2)).filter(move |&divisor| len.is_multiple_of(divisor))
}

fn option(key: &str, value: usize) -> String {
    if value > 1 { format!(", {key} = {value}") } else { String::new() }
}

/// The table, and each frame that nearly all of it repeats. A typing mistake may be in any one frame.
fn frames(table: &[u32]) -> Vec<(Vec<u32>, String)> {
    let frame = |count: usize, which: usize| {
        let len = table.len() / count;
        let frame: Vec<u32> =
            table[which * len..][..len].iter().map(|source| source % len as u32).collect();
        let repeats = nearly(table, |i| i - i % len as u64 + u64::from(frame[i as usize % len]));
        (repeats && (count == 1 || !frame.is_sorted())).then(|| (frame, option("repeat", count)))
    };
    let mut frames: Vec<_> = divisors(table.len())
        .flat_map(|count| [frame(count, 0), frame(count, count - 1)])
        .flatten()
        .collect();
    frames.dedup();
    // Guessing at a long frame is slow, and adds nothing if that is only a shorter one repeated.
    let shortest = frames.last().map_or(0, |(frame, _)| frame.len());
    frames.retain(|(frame, _)| frame.len() <= shortest.max(MAX_COSTLY_LEN));
    frames
}

/// The table of the groups, for each width at which nearly all runs of entries move together.
fn groups(table: &[u32]) -> impl Iterator<Item = (Vec<u32>, String)> {
    divisors(table.len()).filter_map(|width| {
        let groups: Vec<u32> =
            table.chunks(width).map(|run| run[width / 2] / width as u32).collect();
        let holds = nearly(table, |i| {
            u64::from(groups[i as usize / width]) * width as u64 + i % width as u64
        });
        holds.then(|| (groups, option("group", width)))
    })
}
