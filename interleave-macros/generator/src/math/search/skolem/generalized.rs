//! Generalized Skolem sequences: from a catalogue, or by bounded backtracking.

use super::backtrack::{Outcome, backtrack, mark};
use super::explicit;
use crate::math::number::factor;
use crate::prelude::*;

/// Rows of `j`, `n` and the first position of each difference from 1 up. They are the output of
/// examples/skolem_catalogue.rs, for orders that would take too long in a build.
const CATALOGUE: &str = include_str!("catalogue.tsv");

/// Theorem 2.3: with p the least prime in j and p^e its power there, a sequence without holes needs
/// n mod p^(e+1) < p. The error is p and that modulus. The paper says that this is also enough, but
/// exhaustive search finds no sequence for (3, 2) or (4, 8), among others.
pub(crate) fn congruence(j: u32, n: u32) -> core::result::Result<(), (u64, u64)> {
    let (p, e) = factor(j.into())[0];
    let modulus = p.pow(e + 1);
    if u64::from(n) % modulus < p { Ok(()) } else { Err((p, modulus)) }
}

/// A sequence without holes. The congruence for `j` and `n` must hold.
pub(crate) fn sequence(j: u32, n: u32) -> Outcome {
    // These are settled by searches too long for a build: see OEIS A284757.
    match (j, n) {
        (4, 16 | 17) => return Outcome::Impossible,
        (4, 24 | 25) => return Outcome::TooRare,
        _ => {}
    }
    if j == 2 {
        return Outcome::Found(explicit::sequence(n));
    }
    let Some((_, starts)) = catalogue(j).find(|&(order, _)| order == n) else {
        return backtrack(j, n, None);
    };
    let mut sequence = vec![0; (j * n) as usize];
    for (difference, start) in (1..).zip(starts.split(',').flat_map(str::parse::<usize>)) {
        mark(&mut sequence, j as usize, start, difference, difference as u32);
    }
    Outcome::Found(sequence)
}

/// The orders that are sure to work for `j`, rising.
pub(crate) fn known_orders(j: u32) -> Vec<u64> {
    catalogue(j).map(|(n, _)| n.into()).collect()
}

fn catalogue(j: u32) -> impl Iterator<Item = (u32, &'static str)> {
    CATALOGUE.lines().filter_map(move |line| {
        let mut fields = line.split('\t');
        (fields.next()?.parse() == Ok(j)).then_some((fields.next()?.parse().ok()?, fields.next()?))
    })
}
