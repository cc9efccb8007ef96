//! Welch's Costas array: π(i) = (alpha^i mod p) − 1, for a prime p = len + 1 and a primitive root alpha.
//! No two pairs of its points have the same displacement.

use crate::catalogue::checked::field::field_of_size;
use crate::catalogue::prelude::*;

family! {
    /// The Welch–Costas table. `alpha` defaults to the least primitive root.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::welch_costas(10).build()?;
    /// assert_eq!(pi.forward()[..5], [0, 1, 3, 7, 4]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    welch_costas(len: usize) -> WelchCostas { alpha: u64 }
    traits: TRAITS, example: "len = 10, alpha = 2"
}

const TRAITS: Traits = Traits {
    sweeps: &[("alpha", |given| Some(1..given.number("len").unwrap_or(1).saturating_add(1)))],
    ..Traits::PLAIN
};

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let len = request.size("len")?;
    let p = u64::from(len) + 1;
    let precedes_prime = |len: u64| matches!(prime_power(len + 1), Some((_, 1)));
    if !precedes_prime(len.into()) {
        let message = format!("a Welch-Costas table needs a prime len + 1, but {p} is not one");
        return Err(Error::at("len", message).nearest(len.into(), 1..=MAX_LEN, precedes_prime));
    }
    let field = field_of_size(p)?;
    let alpha = request.number_or("alpha", field.alpha().into())?;
    let is_root = |alpha: u64| alpha < p && field.on_alpha(alpha as u32).is_primitive();
    if !is_root(alpha) {
        let message = format!("`alpha` must be a primitive root below {p}, but {alpha} is not one");
        return Err(Error::at("alpha", message).nearest(alpha, 1..=len.into(), is_root));
    }
    let mut power = 1;
    Plan::table(len, move || {
        tabulate(len, |_| {
            let source = power - 1;
            power = power * alpha % p;
            source as u32
        })
    })
}
