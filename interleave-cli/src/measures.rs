//! The measures that `show` and `plot` give.

use std::collections::BTreeSet;

use interleave_generator::__private::{Built, Depth, collision, transposed_cols};
use interleave_generator::Permutation;
use interleave_generator::measures::{TurboCode, dispersion, distance_bound, s_parameter};
use interleave_runtime::Interleaver;

use crate::figure::{Basis, Figure};
use crate::turbo::{Effort, Spectrum};

/// Above this length, the measures whose time is far from linear are left out.
pub const MAX_COSTLY_LEN: usize = 1 << 14;

/// How good a table is, and what it costs.
pub struct Measures {
    /// The least `|i − j| + |π(i) − π(j)|`.
    pub spread: usize,
    /// The S of an S-random table.
    pub s: usize,
    /// `None` for a long table.
    pub dispersion: Option<f64>,
    /// In the turbo code; `None` for a long table.
    pub distance_bound: Option<Figure<usize>>,
    /// Of the macro's arrays.
    pub array_bytes: usize,
    /// Of those that interleaving into a second buffer links: none for a transposition.
    pub bytes: usize,
}

impl Measures {
    /// Measures a table.
    pub fn of(built: &Built, code: TurboCode) -> Self {
        let pi = &built.permutation;
        let is_short = pi.len() <= MAX_COSTLY_LEN;
        let array_bytes = pi.len() * built.index_bytes * if pi.is_self_inverse() { 1 } else { 2 };
        Self {
            spread: built.spread() as usize,
            s: s_parameter(pi),
            dispersion: is_short.then(|| dispersion(pi)),
            distance_bound: is_short.then(|| distance(pi, code)).flatten(),
            array_bytes,
            bytes: if transposed_cols(pi.forward()).is_some() { 0 } else { array_bytes },
        }
    }

    /// The dispersion and the distance bound, or a dash for each.
    pub fn costly(&self, digits: usize) -> (String, String) {
        (
            self.dispersion.map_or("-".into(), |share| format!("{share:.digits$}")),
            self.distance_bound.map_or("-".into(), |bound| bound.to_string()),
        )
    }

    /// The distance bound and its basis as two cells of a table, or `missing` in both.
    pub fn distance_cells(&self, missing: &str) -> [String; 2] {
        let cells = |bound: Figure<usize>| [bound.value.to_string(), bound.basis.to_string()];
        self.distance_bound.map_or([missing.into(), missing.into()], cells)
    }
}

/// The distance bound. On a short circle, light words can go all the way round, and only a full count finds those.
pub fn distance(pi: &Permutation, code: TurboCode) -> Option<Figure<usize>> {
    let tables = [pi.forward(), pi.inverse()];
    if code.is_circular() && pi.len() <= 64 {
        return Some(Figure {
            value: Spectrum::minimum_distance(tables, code)?,
            basis: Basis::Proved,
        });
    }
    // Without tails, that search may find nothing within its budget.
    let by_impulses = || {
        let effort = Effort::quick(Depth { steps: 0, ..Depth::full(pi.len()) }, 0);
        Some(Spectrum::search(tables, code, effort, 0).terms.first()?.weight)
    };
    let value = distance_bound(pi, code).map(|bound| bound.weight).or_else(by_impulses)?;
    Some(Figure { value, basis: Basis::AtMost })
}

/// Each count of decoders from 2 to 64 for which the table is contention-free.
pub fn parallel_decoders(table: &[u32]) -> Vec<usize> {
    (2..=64)
        .filter(|&windows| {
            table.len().is_multiple_of(windows) && collision(table, windows).is_none()
        })
        .collect()
}

/// The least distance between the original places of two symbols in a burst; `None` if none has two.
pub fn burst_gap(table: &[u32], burst: usize) -> Option<u32> {
    let (mut recent, mut least) = (BTreeSet::new(), None);
    for (i, &source) in table.iter().enumerate() {
        if let Some(gone) = i.checked_sub(burst) {
            recent.remove(&table[gone]);
        }
        let nearest =
            recent.range(..source).next_back().into_iter().chain(recent.range(source..).next());
        least = nearest.map(|other: &u32| other.abs_diff(source)).chain(least).min();
        recent.insert(source);
    }
    least
}
