//! The values that left-out parameters can take. A choice samples them, and `list` walks through them.

use crate::math::number::{gcd, totient};
use crate::math::sample::{Sample, candidates, sample};
use crate::prelude::*;

/// Arguments with their values, in the order in which they are compared.
pub type Parameters = Vec<(&'static str, u64)>;

/// Sets of parameters, numbered from 0. A numbering that a choice samples is frozen.
pub struct Space {
    /// The numbers run up to this.
    pub range: u128,
    /// At most this many of them stand for a set.
    pub count: u128,
    /// The set of a number. Only its table shows whether it is valid and meets the requirements.
    pub nth: Box<dyn Fn(u128) -> Option<Parameters> + Send + Sync>,
}

impl Space {
    /// Up to this many, sets are all kept where theory might rule out too many.
    pub(super) const FEW: u128 = 4096;

    pub(super) fn new(
        range: u128,
        count: u128,
        nth: impl Fn(u128) -> Option<Parameters> + Send + Sync + 'static,
    ) -> Self {
        Self { range, count, nth: Box::new(nth) }
    }

    /// One set, which adds nothing to an invocation.
    pub fn single() -> Self {
        Self::new(1, 1, |_| Some(Vec::new()))
    }

    /// The values of `key` below `modulus` that share no factor with it.
    pub(super) fn units(key: &'static str, modulus: u64) -> Self {
        Self::new(modulus.into(), totient(modulus).into(), move |n| {
            (gcd(n as u64, modulus) == 1).then(|| vec![(key, n as u64)])
        })
    }

    /// Only the sets that pass `keep`, each with the number that it had.
    pub(super) fn filter(self, keep: impl Fn(&Parameters) -> bool + Send + Sync + 'static) -> Self {
        Self::new(self.range, self.count, move |number| (self.nth)(number).filter(&keep))
    }

    /// The sets that a choice among tables of `len` entries builds.
    pub(super) fn sample(&self, visits: u64, len: u32) -> Sample<Parameters> {
        sample(self.range, visits, candidates(len), &self.nth)
    }
}
