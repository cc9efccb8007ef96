//! A (j, n)-generalized Skolem sequence holds each d from 1 to n exactly j times, d places apart. Its
//! table has n cycles of length j.
//!
//! With p the least prime in j and p^e its power there, one can exist only if n mod p^(e+1) < p.
//! That is not enough, so a search decides.

use crate::catalogue::Plan;
use crate::error::within_limit;
use crate::invocation::Request;
use crate::math::number::factor;
use crate::math::number::neighbours;
use crate::math::search::skolem::{Outcome, generalized, table_of};
use crate::prelude::*;

family! {
    /// The table of a generalized Skolem sequence: `n` cycles of length `j`.
    ///
    /// ```
    /// # use interleaver::{Interleaver, generator};
    /// let pi = generator::generalized_skolem(3, 9).build()?;
    /// assert!(pi.cycle_type().eq([(3, 9)]));
    /// # Ok::<(), generator::Error>(())
    /// ```
    generalized_skolem(j: u64, n: u64) -> GeneralizedSkolem {}
    example: "j = 3, n = 9"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (j, n) = (request.bounded("j", 2..=MAX_LEN)?, request.size("n")?);
    let len = within_limit("n", u128::from(j) * u128::from(n))?;
    let (p, e) = factor(j.into())[0];
    let period = p.pow(e + 1);
    let residue = u64::from(n) % period;
    if residue >= p {
        return Err(refusal(
            j,
            n,
            &format!(
                "is ruled out by the congruence: n mod {period} must be below {p}, but is {residue}"
            ),
        ));
    }
    Plan::work(len, move |_| match generalized::sequence(j, n) {
        Outcome::Found(sequence) => Ok(table_of(&sequence)),
        Outcome::Impossible => Err(refusal(
            j,
            n,
            "does not exist: the congruence allows it, but an exhaustive search finds none",
        )),
        Outcome::OutOfBudget => {
            Err(refusal(j, n, "may exist, but none was found within the search budget"))
        }
    })
}

fn refusal(j: u32, n: u32, why: &str) -> Error {
    let message = format!("a ({j}, {n})-generalized Skolem sequence {why}");
    let known = generalized::known_orders(j);
    let nearest = if j == 2 {
        neighbours(n.into(), 1..=MAX_LEN / 2, |n| n % 4 < 2)
    } else {
        neighbours(n.into(), 1..=known.last().copied().unwrap_or(1), |n| known.contains(&n))
    };
    let nearest = listed(nearest.into_iter().map(|n| format!("n = {n}")), "or");
    Error::at("n", message)
        .help(format!("use {nearest}, or `cycles, lengths = [({j}, {n})]` for this cycle type"))
}
