//! A quadratic permutation polynomial: π(i) = (f1·i + f2·i²) mod len.
//!
//! [`formula::Qpp::new`] has the rule for when it is a permutation.

use interleave_runtime::formula::FormulaError;

use crate::catalogue::prelude::*;
use crate::math::number::{divisors, totient};

family! {
    /// The quadratic permutation polynomial. `f1` and `f2` are chosen if left out.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::qpp(40).f1(3).f2(10).build()?;
    /// assert_eq!(pi.forward()[..4], [0, 13, 6, 19]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    qpp(len: usize) -> Qpp { f1: u64, f2: u64 }
    traits: TRAITS, example: "len = 40, f1 = 3, f2 = 10", formula: "Qpp::new(len, f1, f2)"
}

const TRAITS: Traits = Traits {
    chooses: &["f1", "f2"],
    space: |request| {
        let len = request.options.len?;
        Some(pairs(len.into(), request.residue("f1", len).ok()?, request.residue("f2", len).ok()?))
    },
    has_irregular_choices: true,
    ..Traits::PLAIN
};

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let len = request.size("len")?;
    let (f1, f2, len) = (request.residue("f1", len)?, request.residue("f2", len)?, u64::from(len));
    let (least, permutes) = (least_f2(len), |f1, f2| polynomial(len, f1, f2).is_ok());
    if let Some(f2) = f2.filter(|&f2| !has_partner(len, f2)) {
        let message =
            format!("with len = {len}, a QPP needs f2 to be a multiple of {least}, but f2 = {f2}");
        // Only the parity of f1 bears on f2.
        let partner = f1.map(|f1| 2 - f1 % 2).filter(|&f1| permutes(f1, 0) || permutes(f1, least));
        let valid = |f2| f2 % least == 0 && partner.is_none_or(|f1| permutes(f1, f2));
        return Err(Error::at("f2", message).nearest(f2, 0..=u64::MAX, valid));
    }
    let valid = |f1| f2.map_or(permutes(f1, 0) || permutes(f1, least), |f2| permutes(f1, f2));
    if let Some(f1) = f1.filter(|&f1| !valid(f1)) {
        let message = match gcd(f1, least) {
            1 => format!(
                "with len = {len}, twice an odd number, a QPP needs f1 + f2 to be odd, but it is even"
            ),
            shared => format!(
                "with len = {len}, a QPP needs gcd(f1, {least}) = 1, but gcd({f1}, {least}) = {shared}"
            ),
        };
        return Err(Error::at("f1", message).nearest(f1, 0..=u64::MAX, valid));
    }
    match (f1, f2) {
        (Some(f1), Some(f2)) => Plan::formula(polynomial(len, f1, f2)),
        _ => choose(request, len, f1, f2),
    }
}

/// Whether some f1 makes a permutation with `f2`. If any does, 1 or 2 does.
fn has_partner(len: u64, f2: u64) -> bool {
    (1..=2).any(|f1| polynomial(len, f1, f2).is_ok())
}

/// The values of f2 that can make a permutation are the multiples of this.
fn least_f2(len: u64) -> u64 {
    divisors(len).into_iter().find(|&f2| has_partner(len, f2)).unwrap_or(len)
}

/// Otherwise the square term is a linear one in disguise.
fn is_quadratic(len: u64, f2: u64) -> bool {
    2 * f2 % len != 0
}

fn choose<'a>(request: &Request, len: u64, f1: Option<u64>, f2: Option<u64>) -> Result<Plan<'a>> {
    let least = least_f2(len);
    if f2.is_none() && !is_quadratic(len, least) {
        let message = format!(
            "every QPP of {len} entries is linear, as neither 8 nor an odd square divides len"
        );
        return Err(Error::at("len", message)
            .nearest(len, 1..=MAX_LEN, |len| is_quadratic(len, least_f2(len))));
    }
    let scope = match (f1, f2) {
        (_, Some(f2)) => format!("of {len} entries with f2 = {f2}"),
        (Some(f1), _) => format!("of {len} entries with f1 = {f1} and a square term"),
        _ => format!("of {len} entries with a square term"),
    };
    // Following two short orbits weeds out most pairs with the wrong cycles, with no table built.
    let period = request.options.wanted_cycle().filter(|&j| j <= 16);
    let keep = move |pair: &Parameters| {
        let (f1, f2) = (pair[0].1 % len, pair[1].1 % len);
        let returns =
            |j: u64, start: u64| (0..j).fold(start, |i, _| entry(len, f1, f2, i)) == start;
        period.is_none_or(|j| returns(j, 1 % len) && returns(j, 2 % len))
            && polynomial(len, f1, f2).is_ok()
    };
    Plan::choose(len as u32, scope, pairs(len, f1, f2).filter(keep), move |pair| {
        polynomial(len, pair[0].1, pair[1].1).ok().map(tabulate_formula)
    })
    .map(|plan| plan.wide_if(f1.or(f2).is_none()))
}

/// The coefficients that go with the given ones. A chosen f2 makes the table non-linear.
fn pairs(len: u64, f1: Option<u64>, f2: Option<u64>) -> Space {
    let least = least_f2(len);
    let (firsts, seconds) = (f1.map_or(len, |_| 1), f2.map_or(len / least, |_| 1));
    let coprime = f1.map_or(len / least * totient(least), |_| 1);
    Space::new((firsts * seconds).into(), (coprime * seconds).into(), move |number| {
        let first = f1.unwrap_or(number as u64 % firsts);
        let second = f2.unwrap_or(number as u64 / firsts * least);
        let is_valid = gcd(first, least) == 1 && (f2.is_some() || is_quadratic(len, second));
        is_valid.then(|| vec![("f1", first), ("f2", second)])
    })
}

#[inline(always)]
fn entry(len: u64, f1: u64, f2: u64, i: u64) -> u64 {
    (f1 + f2 * i) % len * i % len
}

fn polynomial(len: u64, f1: u64, f2: u64) -> core::result::Result<formula::Qpp, FormulaError> {
    formula::Qpp::new(len as usize, (f1 % len) as usize, (f2 % len) as usize)
}
