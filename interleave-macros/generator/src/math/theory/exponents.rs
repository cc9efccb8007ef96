//! The exponents that give cycles of one length, found by the Chinese remainder theorem.

use super::Residues;
use super::exponent_family::{Case, ExponentFamily};
use crate::math::number::{divisors, factor, gcd, neighbours, order, pow_mod, prime_power};
use crate::math::sample::{COSTLY_VISITS, Sample, VISITS, candidates, sample};
use crate::math::tables::has_cycle_length;
use crate::prelude::*;

/// The most exponents that are looked through.
const MAX_LISTED: u128 = 1 << 24;

impl ExponentFamily {
    /// The exponents that give cycles of length `j`, rising; `None` if there are too many to consider.
    pub(crate) fn exponents_with_cycles(&self, j: u64) -> Option<Vec<u64>> {
        if j == 0 || j > MAX_LEN {
            return Some(Vec::new());
        }
        let classes = self.classes(j);
        let count = Some(total(&classes)).filter(|&count| count <= MAX_LISTED)?;
        let mut exponents: Vec<u64> =
            (0..count).filter_map(|number| self.nth(&classes, number, j)).collect();
        exponents.sort_unstable();
        exponents.dedup();
        Some(exponents)
    }

    /// The exponents to choose from; with `wanted_cycle`, those that may have such cycles before any shortening.
    pub(crate) fn candidates(&self, wanted_cycle: Option<u64>) -> Sample<u64> {
        let (modulus, keep) = (self.modulus(), candidates(self.field.q));
        // With no theory to go by, a small field is searched through.
        let unguided = self.case == Case::DicksonOther && modulus <= 2 * keep as u64;
        let Some(j) = wanted_cycle.filter(|_| !unguided) else {
            let unit = |n: u128| Some(n as u64).filter(|&n| n > 1 && gcd(n, modulus) == 1);
            return sample(modulus.into(), VISITS, keep, unit);
        };
        let Sample { items, is_complete } = self.sample_with_cycles(j, keep);
        Sample { items, is_complete: is_complete && self.has_theory() }
    }

    /// For monomials, the fields near this one in which cycles can have length `j`.
    pub(crate) fn fields_with_cycles(&self, j: u64) -> Vec<u64> {
        let allows = |q: u64| {
            let has_roots = factor(q - 1).iter().any(|&(p, k)| allows_cycles(p, p.pow(k), j));
            self.case == Case::Monomial && j > 1 && has_roots && prime_power(q).is_some()
        };
        let q = u64::from(self.field.q);
        neighbours(q, q.saturating_sub(500).max(2)..=MAX_LEN.min(q + 500), allows)
    }

    fn sample_with_cycles(&self, j: u64, keep: usize) -> Sample<u64> {
        let classes = self.classes(j);
        let accept = |number| self.nth(&classes, number, j).filter(|&n| n > 1 && j > 1);
        sample(total(&classes), COSTLY_VISITS, keep, accept)
    }

    /// The shortest lengths that some exponent gives to all cycles that move.
    pub(crate) fn cycle_lengths(&self) -> Vec<u64> {
        let orders = |(p, k): (u64, u32)| divisors(p - 1).into_iter().chain((k > 1).then_some(p));
        let mut lengths: Vec<u64> = factor(self.modulus()).into_iter().flat_map(orders).collect();
        lengths.sort_unstable();
        lengths.dedup();
        let possible = |&j: &u64| {
            j > 1 && (self.is_power_map() || !self.sample_with_cycles(j, 1).items.is_empty())
        };
        lengths.into_iter().filter(possible).take(16).collect()
    }

    /// Classes that hold every exponent with cycles of length `j`: for a power map, no others but 1.
    fn classes(&self, j: u64) -> Vec<Residues> {
        let modulus = self.modulus();
        if self.is_power_map() {
            // Theorem 3.4 for monomials, and Theorems 3.15 and 3.17 for Rédei: a condition for each prime
            // power in the group's order.
            let criterion = |n: u64, p: u64, power: u64| {
                n == 1
                    || (allows_cycles(p, power, j) && order(j, |k| pow_mod(n, k, power) == 1) == j)
            };
            return vec![Residues::roots(modulus, j, criterion)];
        }
        // Theorems 3.7 and 3.8, for any j: n^j must give the identity. Each residue that does so squares to
        // 1, so these n are 2j-th roots of unity.
        let class = |conditions: [(u64, u64); 2]| {
            Residues::roots(modulus, 2 * j, |n, _, power| {
                conditions.iter().all(|&(modulus, residue)| {
                    let shared = gcd(modulus, power);
                    pow_mod(n, j, shared) == residue % shared
                })
            })
        };
        self.identities().into_iter().map(class).collect()
    }

    fn nth(&self, classes: &[Residues], mut number: u128, j: u64) -> Option<u64> {
        let class = classes.iter().find(|class| {
            let inside = number < class.count();
            number -= if inside { 0 } else { class.count() };
            inside
        })?;
        let n = class.nth(number).max(1);
        let qualifies = match self.case {
            Case::DicksonOther => true,
            _ if self.is_power_map() => n > 1 || j == 1,
            _ => has_cycle_length(&self.cycles_of(n), j),
        };
        qualifies.then_some(n)
    }
}

/// Whether a power map on a cyclic group of order `power`, a power of the prime `p`, can give every
/// cycle that moves the length `j`: the cases of Theorems 3.4 and 3.17.
fn allows_cycles(p: u64, power: u64, j: u64) -> bool {
    (p - 1) % j == 0 || (j == p && power > p)
}

fn total(classes: &[Residues]) -> u128 {
    classes.iter().map(Residues::count).sum()
}
