//! A search's table for `parallel`, where `group` or `repeat` makes the usual one collide.

use crate::invocation::{Invocation, Options, Request};
use crate::math::number::gcd;
use crate::prelude::*;

/// The first contention-free table that meets the other requirements too. If none does, it is the first, whose
/// faults the error then tells. `table` builds the family's aligned tables. Frozen.
pub(super) fn contention_free(
    request: &Request,
    table: impl Fn(Invocation) -> Option<Vec<u32>>,
) -> Option<Vec<u32>> {
    let options = request.options;
    let (windows, len) = (u64::from(options.parallel?), u64::from(options.len?));
    let bare = request.resolved().without(&[
        "group",
        "repeat",
        "invert",
        "irregular",
        "max_fixed_points",
        "index",
        "routed",
    ]);
    let is_free = |table: &Vec<u32>| options.check_parallel(table).is_ok();
    let holds = |table: &Vec<u32>| options.check(table).is_ok();

    // Each frame that is repeated may hold a whole number of the windows.
    let per_frame = windows / gcd(windows, options.repeat.into());
    let aligned = table(bare.clone().with("parallel", per_frame)).filter(is_free);
    if aligned.as_ref().is_some_and(holds) {
        return aligned;
    }
    let piece = |entries| table(bare.clone().with("len", entries).with("parallel", 1u64));
    match in_pieces(&options, len, windows, piece).filter(is_free) {
        Some(joined) if holds(&joined) => Some(joined),
        joined => aligned.or(joined),
    }
}

/// A table in which nothing leaves its window. In a frame, windows end at the multiples of `piece`, and a group
/// that such an end cuts through stays where it is.
fn in_pieces(
    options: &Options,
    len: u64,
    windows: u64,
    table: impl Fn(u64) -> Option<Vec<u32>>,
) -> Option<Vec<u32>> {
    let (group, mut joined) = (u64::from(options.group), Vec::new());
    let piece = gcd(len * options.copies() / windows, len * group);
    let mut made = alloc::collections::BTreeMap::new();
    for end in (1..=len * group / piece).map(|k| k * piece) {
        let (start, entries) =
            (joined.len() as u32, (end / group).saturating_sub(joined.len() as u64));
        if entries >= options.wanted_cycle().unwrap_or(2) && entries > 1 {
            let own = made.entry(entries).or_insert_with(|| table(entries));
            joined.extend(own.as_ref()?.iter().map(|source| start + source));
        }
        joined.extend(joined.len() as u32..end.div_ceil(group) as u32);
    }
    Some(joined).filter(|table| !table.is_sorted())
}
