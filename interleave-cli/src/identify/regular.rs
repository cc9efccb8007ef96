//! Matrices and polynomials, solved from the differences between entries.

use std::collections::{BTreeMap, BTreeSet};

use super::{anchors, nearly};
use crate::gcd;

/// `table[to] − table[from]` modulo the length.
fn rise(table: &[u32], from: usize, to: usize) -> u64 {
    (u64::from(table[to]) + table.len() as u64 - u64::from(table[from])) % table.len() as u64
}

fn steps(table: &[u32], gap: usize) -> BTreeSet<u64> {
    anchors(table.len(), gap + 1).map(|at| rise(table, at, at + gap)).collect()
}

fn commonest(values: impl Iterator<Item = u64>) -> u64 {
    let mut counts = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0) += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).map_or(0, |(value, _)| value)
}

/// Down a column, entries rise by the number of columns.
pub(super) fn block(table: &[u32]) -> Vec<String> {
    let len = table.len();
    let usual = commonest((1..len.min(4096)).map(|i| rise(table, i - 1, i)));
    let widths = steps(table, 1)
        .into_iter()
        .chain([usual])
        .map(|cols| cols as usize)
        .filter(|&cols| cols > 1 && cols < len);
    let guess = |cols: usize| {
        let (mut order, mut start) = (Vec::new(), 0);
        while start < len && order.len() < cols {
            let column = commonest(
                table[start..]
                    .iter()
                    .take((len / cols).min(5))
                    .map(|&source| u64::from(source) % cols as u64),
            ) as usize;
            order.push(column);
            start += (len - column).div_ceil(cols);
        }
        let shape = if len.is_multiple_of(cols) {
            format!("block, rows = {}, cols = {cols}", len / cols)
        } else {
            format!("block, cols = {cols}, len = {len}")
        };
        // With fewer than two rows, an order would only list the table again.
        let is_ordered = !order.is_sorted()
            && 2 * cols <= len
            && order.iter().collect::<BTreeSet<_>>().len() == cols;
        let ordered = is_ordered.then(|| format!("{shape}, column_order = {order:?}"));
        let runs_down =
            (1..len).filter(|&i| rise(table, i - 1, i) == cols as u64).count() + 16 >= len - cols;
        let burst = (len / (len / cols) == cols)
            .then(|| format!("burst, len = {len}, longest = {}", len / cols));
        [Some(shape), ordered, burst].into_iter().flatten().filter(move |_| runs_down)
    };
    widths.flat_map(guess).collect()
}

/// The offset of the positions `class`, `class + period` and so on.
fn offset(table: &[u32], step: u64, class: usize, period: usize) -> u64 {
    let len = table.len() as u64;
    commonest(
        (class..table.len())
            .step_by(period)
            .take(19)
            .map(|i| (u64::from(table[i]) + len - step * i as u64 % len) % len),
    )
}

pub(super) fn linear(table: &[u32]) -> Vec<String> {
    let len = table.len() as u64;
    let guess = |step: u64| {
        let offset = offset(table, step, 0, 1);
        let shown = if offset == 0 { String::new() } else { format!(", offset = {offset}") };
        nearly(table, |i| (step * i + offset) % len)
            .then(|| format!("linear, len = {len}, step = {step}{shown}"))
    };
    steps(table, 1).into_iter().chain([1]).filter_map(guess).collect()
}

/// The second difference is 2·f2. Both of its halves give the same table, with another f1.
pub(super) fn qpp(table: &[u32]) -> Vec<String> {
    let len = table.len() as u64;
    let guess = |at: usize| {
        let first = rise(table, at, at + 1);
        let second = (rise(table, at + 1, at + 2) + len - first) % len;
        let f2 = [second, second + len].into_iter().find(|twice| twice % 2 == 0 && second > 0)? / 2;
        let f1 = (first + len - f2 * (2 * at as u64 + 1) % len) % len;
        nearly(table, |i| (f1 + f2 * i) % len * i % len)
            .then(|| format!("qpp, len = {len}, f1 = {f1}, f2 = {f2}"))
    };
    anchors(table.len(), 3).filter_map(guess).collect()
}

/// The shortest period after which every entry has risen by the same amount.
pub(super) fn arp(table: &[u32]) -> Vec<String> {
    let len = table.len() as u64;
    let guess = |period: usize| {
        let stride =
            commonest(anchors(table.len(), period + 1).map(|at| rise(table, at, at + period)));
        let step = (0..period as u64)
            .map(|turns| stride + turns * len)
            .filter(|rise| rise % period as u64 == 0)
            .map(|rise| rise / period as u64);
        let step = step.min_by_key(|&step| gcd(step, len))?;
        let offsets: Vec<u64> =
            (0..period).map(|class| offset(table, step, class, period)).collect();
        nearly(table, |i| (step * i + offsets[i as usize % period]) % len)
            .then_some((step, offsets))
    };
    let found =
        (1..=64.min(table.len() / 3)).find_map(guess).filter(|(_, offsets)| offsets.len() > 1);
    found
        .map(|(step, offsets)| format!("arp, len = {len}, step = {step}, offsets = {offsets:?}"))
        .into_iter()
        .collect()
}

/// Along a row, entries rise by `step` rows and one column.
pub(super) fn helical(table: &[u32]) -> Vec<String> {
    let (len, mut guesses) = (table.len() as u64, Vec::new());
    for cols in (2..len).filter(|cols| len % cols == 0) {
        let (rows, rises) = (
            len / cols,
            anchors(table.len(), 2)
                .map(|at| at - at % cols as usize)
                .map(|at| rise(table, at, at + 1)),
        );
        for step in rises
            .chain(steps(table, 1))
            .filter(|rise| rise % cols == 1 && *rise > 1)
            .map(|rise| rise / cols)
            .collect::<BTreeSet<_>>()
        {
            if nearly(table, |i| (i / cols + i % cols * step) % rows * cols + i % cols) {
                guesses.push(format!("helical, rows = {rows}, cols = {cols}, step = {step}"));
            }
        }
    }
    guesses
}

/// The first round reads each block's start, so it is the first rising run. In case that has a typing mistake,
/// the next rounds are read too: round r opens with source r, and each of its sources is a start plus r.
pub(super) fn round_robin(table: &[u32]) -> Vec<String> {
    let guess = |starts: Vec<u32>| {
        let ends = starts.iter().skip(1).copied().chain([table.len() as u32]);
        let lengths = starts.iter().zip(ends).map(|(&start, end)| end.checked_sub(start));
        let lengths: Vec<u32> = lengths.collect::<Option<_>>()?;
        let runs = Vec::from_iter(lengths.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())));
        // Blocks of one length are a `block`.
        match (runs.len(), lengths.len()) {
            (..2, _) => None,
            (groups, blocks) if blocks > 4 * groups => {
                Some(format!("round_robin, lengths = {runs:?}"))
            }
            _ => Some(format!("round_robin, lengths = {lengths:?}")),
        }
    };
    let rising = 1 + table.windows(2).take_while(|pair| pair[0] < pair[1]).count();
    let mut rounds = BTreeSet::from([table[..rising].to_vec()]);
    for r in 1..=3 {
        let blocks = table.iter().position(|&source| source == r).unwrap_or(0) / r as usize;
        let round = table.get(r as usize * blocks..).and_then(|rest| rest.get(..blocks));
        rounds.extend(
            round.map(|round| round.iter().map(|source| source.saturating_sub(r)).collect()),
        );
    }
    rounds.into_iter().filter(|starts| starts.len() < table.len()).filter_map(guess).collect()
}

/// The families that have little or nothing to solve for.
pub(super) fn fixed(table: &[u32]) -> Vec<String> {
    let len = table.len();
    let alpha = table.get(1).map_or(1, |source| source + 1);
    // Takeshita and Costello's cycle goes from N/2 to 0, and from there to k.
    let h = (len + len / 2 - table.iter().position(|&source| source == 0).unwrap_or(0)) % len;
    vec![
        format!("takeshita_costello, len = {len}, k = {}, h = {h}", table[(len - h) % len]),
        format!("bit_reversal, len = {len}"),
        format!("golden, len = {len}"),
        format!("welch_costas, len = {len}, alpha = {alpha}"),
    ]
}
