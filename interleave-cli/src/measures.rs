//! The measures that `show` and `plot` give.

use interleave_generator::__private::Built;
use interleave_generator::measures::{TurboCode, dispersion, distance_bound, s_parameter};
use interleave_runtime::Interleaver;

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
    pub distance_bound: Option<usize>,
    /// Of the macro's arrays.
    pub bytes: usize,
}

impl Measures {
    /// Measures a table.
    pub fn of(built: &Built, code: TurboCode) -> Self {
        let pi = &built.permutation;
        let is_short = pi.len() <= MAX_COSTLY_LEN;
        Self {
            spread: built.spread() as usize,
            s: s_parameter(pi),
            dispersion: is_short.then(|| dispersion(pi)),
            distance_bound: is_short
                .then(|| distance_bound(pi, code))
                .flatten()
                .map(|bound| bound.weight),
            bytes: pi.len() * built.index_bytes * if pi.is_self_inverse() { 1 } else { 2 },
        }
    }

    /// The dispersion and the distance bound, or a dash for each.
    pub fn costly(&self, digits: usize) -> (String, String) {
        (
            self.dispersion.map_or("-".into(), |share| format!("{share:.digits$}")),
            self.distance_bound.map_or("-".into(), |weight| weight.to_string()),
        )
    }
}
