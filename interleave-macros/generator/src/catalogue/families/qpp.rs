//! A quadratic permutation polynomial: π(i) = (f1·i + f2·i²) mod len.
//!
//! It is a permutation iff every prime in len divides f2 and not f1; but where len is twice an odd
//! number, the prime 2 asks only that f1 + f2 be odd (Sun and Takeshita, 2005).

use interleave_runtime::formula::{self, FormulaError};

use crate::catalogue::Plan;
use crate::invocation::Request;
use crate::math::number::{factor, gcd};
use crate::math::sample::{VISITS, candidates, sample};
use crate::math::tables::of_formula;
use crate::prelude::*;

family! {
    /// The quadratic permutation polynomial. `f1` and `f2` are chosen if left out.
    ///
    /// ```
    /// # use interleaver::generator;
    /// let pi = generator::qpp(40).f1(3).f2(10).build()?;
    /// assert_eq!(pi.forward()[..4], [0, 13, 6, 19]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    qpp(len: usize) -> Qpp { f1: u64, f2: u64 }
    example: "len = 40, f1 = 3, f2 = 10", formula: "Qpp::new(len, f1, f2)"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let len = request.size("len")?;
    let (f1, f2, rule) =
        (request.residue("f1", len)?, request.residue("f2", len)?, Rule::new(len.into()));
    if let Some(f2) = f2.filter(|f2| f2 % rule.radical != 0) {
        let message = format!(
            "with len = {len}, a QPP needs f2 to be a multiple of {}, but f2 = {f2}",
            rule.radical
        );
        let keeps_parity = |f2: u64| f1.is_none_or(|f1| rule.parity_holds(f1, f2));
        return Err(Error::at("f2", message)
            .nearest(f2, 0..=u64::MAX, |f2| f2 % rule.radical == 0 && keeps_parity(f2)));
    }
    let valid =
        |f1: u64| gcd(f1, rule.radical) == 1 && f2.is_none_or(|f2| rule.parity_holds(f1, f2));
    if let Some(f1) = f1.filter(|&f1| !valid(f1)) {
        let message = match gcd(f1, rule.radical) {
            1 => format!(
                "with len = {len}, twice an odd number, a QPP needs f1 + f2 to be odd, but it is even"
            ),
            prime => format!(
                "with len = {len}, a QPP needs gcd(f1, {0}) = 1, but gcd({f1}, {0}) = {prime}",
                rule.radical
            ),
        };
        return Err(Error::at("f1", message).nearest(f1, 0..=u64::MAX, valid));
    }
    match (f1, f2) {
        (Some(f1), Some(f2)) => Plan::formula(polynomial(len.into(), f1, f2)),
        _ => choose(request, rule, f1, f2),
    }
}

struct Rule {
    len: u64,
    /// The product of the primes that must divide f2 and not f1.
    radical: u64,
}

impl Rule {
    fn new(len: u64) -> Self {
        let primes = factor(len).into_iter().filter(|&power| power != (2, 1));
        Self { len, radical: primes.map(|(prime, _)| prime).product() }
    }

    fn parity_holds(&self, f1: u64, f2: u64) -> bool {
        self.len % 4 != 2 || (f1 ^ f2) & 1 == 1
    }

    /// Otherwise the square term is a linear one in disguise.
    fn is_quadratic(&self, f2: u64) -> bool {
        2 * f2 % self.len != 0
    }
}

fn choose<'a>(request: &Request, rule: Rule, f1: Option<u64>, f2: Option<u64>) -> Result<Plan<'a>> {
    let len = rule.len;
    if f2.is_none() && !rule.is_quadratic(rule.radical) {
        let message = format!(
            "every QPP of {len} entries is linear, as neither 8 nor an odd square divides len"
        );
        return Err(Error::at("len", message).nearest(len, 1..=MAX_LEN, |len| {
            let rule = Rule::new(len);
            rule.is_quadratic(rule.radical)
        }));
    }
    let firsts = u128::from(if f1.is_some() { 1 } else { len });
    let seconds = u128::from(if f2.is_some() { 1 } else { len / rule.radical });
    // Following two short orbits weeds out most pairs with the wrong cycles, with no table built.
    let period = request.options.wanted_cycle().filter(|&j| j <= 16);
    let pairs = move || {
        sample(firsts * seconds, VISITS, candidates(len as u32), |number| {
            let first = f1.unwrap_or((number % firsts) as u64);
            let second = f2.unwrap_or((number / firsts) as u64 * rule.radical);
            let returns = |j: u64, start: u64| {
                (0..j).fold(start, |i, _| entry(len, first % len, second % len, i)) == start
            };
            let valid = gcd(first, rule.radical) == 1
                && rule.parity_holds(first, second)
                && (f2.is_some() || rule.is_quadratic(second))
                && period.is_none_or(|j| returns(j, 1 % len) && returns(j, 2 % len));
            valid.then_some((first, second))
        })
    };
    Plan::choose(len as u32, format!("of {len} entries"), move |enter| {
        for (f1, f2) in pairs() {
            enter(&[("f1", f1), ("f2", f2)], of_formula(polynomial(len, f1, f2))?);
        }
        Ok(())
    })
}

#[inline(always)]
fn entry(len: u64, f1: u64, f2: u64, i: u64) -> u64 {
    (f1 + f2 * i) % len * i % len
}

fn polynomial(len: u64, f1: u64, f2: u64) -> core::result::Result<formula::Qpp, FormulaError> {
    formula::Qpp::new(len as usize, (f1 % len) as usize, (f2 % len) as usize)
}
