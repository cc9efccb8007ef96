//! Roots of unity modulo a composite number, by the Chinese remainder theorem.

use crate::math::number::{factor, gcd, inverse_mod, mul_mod, order, pow_mod};
use crate::prelude::*;

/// Residues given by their parts modulo each prime power, which can be numbered without a list.
pub(crate) struct Residues {
    modulus: u64,
    /// For each prime power, rising: the residue that is 1 there and 0 elsewhere, and the parts.
    components: Vec<(u64, Vec<u64>)>,
}

impl Residues {
    /// The n with n^exponent ≡ 1, whose part r modulo each power of a prime p passes
    /// `keep(r, p, power)`.
    pub(crate) fn roots(modulus: u64, exponent: u64, keep: impl Fn(u64, u64, u64) -> bool) -> Self {
        let component = |(p, k): (u64, u32)| {
            let power = p.pow(k);
            let rest = modulus / power;
            let mut parts = roots_modulo_prime_power(exponent, p, power);
            parts.retain(|&part| keep(part, p, power));
            parts.sort_unstable();
            (mul_mod(rest, inverse_mod(rest, power), modulus), parts)
        };
        Self { modulus, components: factor(modulus).into_iter().map(component).collect() }
    }

    pub(crate) fn count(&self) -> u128 {
        self.components.iter().map(|(_, parts)| parts.len() as u128).product()
    }

    /// Reads `number` as one digit for each prime power, the lowest for the smallest prime.
    pub(crate) fn nth(&self, mut number: u128) -> u64 {
        let mut residue = 0;
        for (unit, parts) in &self.components {
            let part = parts[(number % parts.len() as u128) as usize];
            residue = (residue + mul_mod(*unit, part, self.modulus)) % self.modulus;
            number /= parts.len() as u128;
        }
        residue
    }
}

fn roots_modulo_prime_power(exponent: u64, p: u64, power: u64) -> Vec<u64> {
    // The units are cyclic, apart from powers of 2, where they are ±1 times the powers of 5.
    let cyclic = if p == 2 { (power / 4).max(1) } else { power / p * (p - 1) };
    let size = gcd(exponent, cyclic);
    let generates = |&h: &u64| order(size, |k| pow_mod(h, k, power) == 1) == size;
    let bases = if p == 2 { 5..6 } else { 1..power };
    let mut powers =
        bases.filter(|base| base % p != 0).map(|base| pow_mod(base, cyclic / size, power));
    let generator = powers.find(generates).unwrap_or(1);
    let group = core::iter::successors(Some(1), |&root| Some(mul_mod(root, generator, power)));
    let mut roots: Vec<u64> = group.take(size as usize).collect();
    if p == 2 && power > 2 && exponent % 2 == 0 {
        roots.extend(roots.clone().into_iter().map(|root| power - root));
    }
    roots
}
