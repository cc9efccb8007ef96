//! Telling when a choice of ours, or options together, gave a table that barely interleaves.

use core::fmt;

use crate::invocation::{Invocation, Request};
use crate::math::measures::dispersion::keeps_neighbours;
use crate::math::measures::spread::spread_above;
use crate::math::tables::count_fixed_points;

/// No shorter table mixes well.
const MIN_LEN: u32 = 32;

pub(super) struct Weakness {
    pub(super) flaw: Flaw,
    /// The line that gives the same table with no warning.
    pub(super) accepted: Invocation,
    /// Before `group` and `repeat`.
    pub(super) len: u32,
    /// The way down to it, through the `parts` of the families around it.
    pub(super) parts: alloc::vec::Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Flaw {
    Confined { farthest: u64 },
    KeepsNeighbours,
    FixedPoints { count: u64, len: u64 },
    LowSpread { spread: u32, aim: u32 },
}

/// What happened to the family's own table.
#[derive(Clone, Copy)]
pub(super) struct History {
    /// Whether its fixed points come from a search or from shortening, and not from the user's parameters.
    pub(super) added_fixed_points: bool,
    /// Whether it was made again for `parallel`.
    pub(super) was_realigned: bool,
}

/// Whether two fifths of a table stay in place.
pub(super) fn is_often_fixed(table: &[u32]) -> bool {
    5 * count_fixed_points(table) >= 2 * table.len() as u64
}

/// `table` is not yet grouped or repeated. A user accepts a table by giving every parameter, and its
/// spread or fixed points by requiring them.
pub(super) fn of(request: &Request, table: &[u32], history: History) -> Option<Weakness> {
    let (options, len) = (request.options, table.len() as u32);
    if len < MIN_LEN || options.cycle_length == Some(1) {
        return None;
    }
    let minds_spread = request.get("min_spread").is_none();
    let confined = (history.was_realigned && minds_spread).then(|| {
        let moves = (0..).zip(table).map(|(i, source)| source.abs_diff(i));
        let farthest = moves.max().filter(|&farthest| farthest <= len / 3)?;
        Some(Flaw::Confined { farthest: u64::from(farthest) * u64::from(options.group) })
    });
    let low_spread = (request.aimed_spread > 0 && minds_spread).then(|| {
        let (spread, aim) = (spread_above(table, 0), request.aimed_spread);
        (2 * spread < aim).then_some(Flaw::LowSpread { spread, aim })
    });
    let minds_fixed_points =
        options.max_fixed_points.is_none() && (request.has_chosen || history.added_fixed_points);
    let fixed = (minds_fixed_points && is_often_fixed(table)).then(|| Flaw::FixedPoints {
        count: options.fixed_points(table),
        len: u64::from(len) * options.copies(),
    });
    let neighbours =
        (request.has_chosen && keeps_neighbours(table)).then_some(Flaw::KeepsNeighbours);
    let (confined, low_spread) = (confined.flatten(), low_spread.flatten());
    let flaw = confined.or(neighbours).or(fixed).or(low_spread)?;

    let mut accepted = request.resolved();
    if confined.or(low_spread).is_some() {
        // Every table has this spread, so no search goes another way for it.
        accepted = accepted.with("min_spread", 2);
    }
    if fixed.is_some() && history.added_fixed_points {
        accepted = accepted.with("max_fixed_points", options.fixed_points(table));
    }
    Some(Weakness { flaw, accepted, len, parts: Default::default() })
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Confined { farthest } => write!(
                f,
                "the windows of `parallel` cut through its frames or groups, so no entry moves farther than {farthest}"
            ),
            Self::KeepsNeighbours => {
                f.write_str("its table keeps most neighbours together, at a distance of 1 or of 2")
            }
            Self::FixedPoints { count, len } => {
                write!(f, "{count} of its {len} entries stay in place")
            }
            Self::LowSpread { spread, aim } => {
                write!(
                    f,
                    "these options hold the spread to {spread}, where the search aims for {aim}"
                )
            }
        }
    }
}
