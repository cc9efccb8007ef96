//! How irregular a table is.

use interleave_runtime::Interleaver;

use crate::math::random::Random;
use crate::math::tables::widened;
use crate::prelude::*;

/// How irregular a table is: the share of the pairs i < j that give distinct (j − i, π(j) − π(i)).
///
/// A random table has about 0.81 and a linear one nearly 0. It is 0 for fewer than two entries.
/// The time is quadratic in the length, and the memory linear.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// use interleaver::generator::{self, measures::dispersion};
///
/// assert_eq!(dispersion(&generator::table().indices(&[0, 1, 2, 3]).build().unwrap()), 0.5);
/// assert!(dispersion(&generator::random(500).build().unwrap()) > 0.8);
/// ```
pub fn dispersion(pi: &impl Interleaver) -> f64 {
    let table = widened(pi.tables().forward());
    let (len, mut gaps) = (table.len(), Gaps::of(&table));
    let distinct: u64 = (1..len).map(|gap| gaps.distinct(gap)).sum();
    if len < 2 { 0.0 } else { distinct as f64 / pairs(len) as f64 }
}

/// The longest table whose dispersion may be required.
pub(crate) const MAX_DISPERSED_LEN: u32 = 1 << 14;

/// Whether the dispersion is at least 1/3.
pub(crate) fn is_irregular(table: &[u32]) -> bool {
    let (mut gaps, mut distinct) = (Gaps::of(table), 0);
    (1..table.len()).any(|gap| {
        distinct += gaps.distinct(gap);
        3 * distinct >= pairs(table.len())
    })
}

/// Whether a sample of the pairs leaves hope of that. It spares a choice among regular tables the
/// quadratic work. Frozen, like every rule of choice.
pub(crate) fn seems_irregular(table: &[u32]) -> bool {
    let len = table.len() as u32;
    if len < 128 {
        return true;
    }
    let (mut gaps, mut random, mut distinct, mut seen) = (Gaps::of(table), Random::new(0), 0, 0);
    let mut share_reaches = |count: u32, denominator: u64| {
        for _ in 0..count {
            let gap = 1 + random.below(len - 1);
            (distinct, seen) =
                (distinct + gaps.distinct(gap as usize), seen + u64::from(len - gap));
        }
        denominator * distinct >= seen
    };
    share_reaches(4, 16) && share_reaches(28, 4)
}

/// Whether over half of the pairs 1 apart, or of those 2 apart, stay within 2 places.
pub(crate) fn keeps_neighbours(table: &[u32]) -> bool {
    (1..=2).any(|gap| {
        let (pairs, mut close, mut i) = (table.len().saturating_sub(gap), 0, 0);
        while i < pairs {
            close += (table[i].abs_diff(table[i + gap]) <= 2) as usize;
            i += 1;
        }
        2 * close > pairs
    })
}

fn pairs(len: usize) -> u64 {
    len as u64 * (len as u64 - 1) / 2
}

struct Gaps<'a> {
    table: &'a [u32],
    /// For each difference of entries, the last count that met it.
    last_met: Vec<u32>,
    counts: u32,
}

impl<'a> Gaps<'a> {
    fn of(table: &'a [u32]) -> Self {
        Self { table, last_met: vec![0; 2 * table.len()], counts: 0 }
    }

    /// How many values π(i + gap) − π(i) takes.
    fn distinct(&mut self, gap: usize) -> u64 {
        self.counts += 1;
        let (table, last_met, count) = (self.table, &mut self.last_met[..], self.counts);
        let (len, mut distinct, mut i) = (table.len(), 0, gap);
        while i < len {
            let slot = &mut last_met[len + table[i] as usize - table[i - gap] as usize];
            distinct += (*slot != count) as u64;
            *slot = count;
            i += 1;
        }
        distinct
    }
}
