//! The least distance between two of a table's points (i, π(i)).

use interleave_runtime::Interleaver;

use crate::math::tables::widened;
use crate::prelude::*;

/// How the gap between two positions and that between their entries make a distance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Metric {
    /// The least such distance is the spread.
    Sum,
    /// The least such distance is the S-random parameter plus 1.
    Max,
}

impl Metric {
    #[inline(always)]
    pub(crate) fn distance(self, [x, y]: [u32; 2], [other_x, other_y]: [u32; 2]) -> u32 {
        let (across, along) = (x.abs_diff(other_x), y.abs_diff(other_y));
        match self {
            Self::Sum => across + along,
            Self::Max if across > along => across,
            Self::Max => along,
        }
    }
}

/// The S-random parameter: the largest s for which 0 < |i − j| ≤ s implies |π(i) − π(j)| > s.
///
/// It is 0 for fewer than two entries.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// use interleaver::generator::{self, measures::s_parameter};
///
/// assert_eq!(s_parameter(&generator::linear(17).step(4).build().unwrap()), 3);
/// ```
pub fn s_parameter(pi: &impl Interleaver) -> usize {
    s_parameter_of(&widened(pi.tables().forward())) as usize
}

pub(crate) fn s_parameter_of(table: &[u32]) -> u32 {
    least_distance(table, Metric::Max, 0).saturating_sub(1)
}

/// The spread if it is at least `floor`, and otherwise some number below `floor`.
pub(crate) fn spread_above(table: &[u32], floor: u32) -> u32 {
    least_distance(table, Metric::Sum, floor)
}

/// The largest spread of any table of `len` entries (Bevan, Homberger and Tenner, 2018).
pub(crate) fn spread_bound(len: u32) -> u32 {
    if len < 2 { 0 } else { (2 * u64::from(len) + 2).isqrt() as u32 }
}

/// Sweeps the positions, and compares each only with recent ones whose entries lie in nearby bands.
pub(crate) fn least_distance(table: &[u32], metric: Metric, floor: u32) -> u32 {
    const NONE: u32 = u32::MAX;
    let len = table.len() as u32;
    let mut least = spread_bound(len);
    let width = least / 2 + 1;
    let latest = &mut vec![NONE; ((len + least) / width + 1) as usize][..];
    // Nothing older than `least` is read, so a ring holds the links to earlier members of a band.
    let ring = least + 1;
    let earlier = &mut vec![NONE; ring as usize][..];
    let mut x = 0;
    while x < len && least >= floor {
        let y = table[x as usize];
        let mut band = if y > least { (y - least) / width } else { 0 };
        while band * width < y + least {
            let mut other = latest[band as usize];
            while other != NONE && x - other < least {
                let distance = metric.distance([x, y], [other, table[other as usize]]);
                if distance < least {
                    least = distance;
                }
                other = earlier[(other % ring) as usize];
            }
            band += 1;
        }
        earlier[(x % ring) as usize] = latest[(y / width) as usize];
        latest[(y / width) as usize] = x;
        x += 1;
    }
    least
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::Random;

    fn naive(table: &[u32], metric: Metric) -> u32 {
        let point = |i: usize| [i as u32, table[i]];
        let pairs = (0..table.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        pairs.map(|(i, j)| metric.distance(point(i), point(j))).min().unwrap_or(0)
    }

    #[test]
    fn the_sweep_equals_all_pairs() {
        let mut random = Random::new(1);
        for len in 1..120 {
            let units =
                (1..len).filter(|&step| crate::math::number::gcd(step.into(), len.into()) == 1);
            let linear = units.map(|step| (0..len).map(|i| i * step % len).collect());
            for table in linear.chain([random.permutation(len)]) {
                for metric in [Metric::Sum, Metric::Max] {
                    assert_eq!(
                        least_distance(&table, metric, 0),
                        naive(&table, metric),
                        "{table:?}"
                    );
                }
            }
        }
    }

    #[test]
    fn the_bound_is_the_best_spread_of_small_tables() {
        fn exists(table: &mut Vec<u32>, len: u32, spread: u32) -> bool {
            table.len() as u32 == len
                || (0..len).any(|entry| {
                    let fresh = !table.contains(&entry);
                    table.push(entry);
                    let fits = fresh && (table.len() < 2 || naive(table, Metric::Sum) >= spread);
                    let found = fits && exists(table, len, spread);
                    table.pop();
                    found
                })
        }
        for len in 2..=13 {
            assert!(exists(&mut Vec::new(), len, spread_bound(len)), "{len}");
            assert!(!exists(&mut Vec::new(), len, spread_bound(len) + 1), "{len}");
        }
    }
}
