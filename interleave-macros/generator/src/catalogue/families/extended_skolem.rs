//! A Skolem sequence of order n with a hole at position k, counted from 1: 2n + 1 entries, of which
//! entry k − 1 is fixed. One exists iff k is odd and n ≡ 0 or 1 (mod 4), or k is even and n ≡ 2 or 3
//! (Theorem 2.2).

use super::skolem::{self, climbed};
use crate::catalogue::prelude::*;
use crate::math::search::skolem::climb::MAX_ORDER;

family! {
    /// The table of a k-extended Skolem sequence of order `n`. `seed` defaults to 0.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::{Interleaver, generator};
    /// let pi = generator::extended_skolem(5, 3).build()?;
    /// assert!(pi.len() == 11 && pi.fixed_points().eq([2]));
    /// # Ok::<(), generator::Error>(())
    /// ```
    extended_skolem(n: u64, k: u64) -> ExtendedSkolem { seed: u64 }
    traits: TRAITS, example: "n = 5, k = 3"
}

const TRAITS: Traits = Traits {
    sweeps: &[("k", |given| {
        Some(1..given.number("n").unwrap_or(0).saturating_add(1).saturating_mul(2))
    })],
    ..skolem::TRAITS
};

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let n = request.bounded("n", 1..=MAX_ORDER)?;
    let (k, last) = (request.required_number("k")?, 2 * u64::from(n) + 1);
    let exists = |k: u64| (k % 2 == 1) == (n % 4 < 2);
    let message = if !(1..=last).contains(&k) {
        format!("the hole's position runs from 1 to 2n + 1 = {last}, but k = {k}")
    } else if !exists(k) {
        let parity = if n % 4 < 2 { "odd" } else { "even" };
        format!(
            "with n mod 4 = {}, an extended Skolem sequence exists only for {parity} k, but k = {k}",
            n % 4
        )
    } else {
        let seed = request.number("seed")?.unwrap_or(0);
        return Plan::work(2 * n + 1, 20, Promise::Table, move |_| climbed(n, k as u32, seed));
    };
    Err(Error::at("k", message).nearest(k, 1..=last, exists))
}
