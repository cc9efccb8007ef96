//! x ↦ Σ coefficient·x^exponent over GF(q), for any polynomial that permutes the field. Its table,
//! like those of the four families, is that of Definition 3.1.

use crate::catalogue::checked::field::element_in;
use crate::catalogue::fields::{ALPHAS, over_fields};
use crate::catalogue::prelude::*;
use crate::invocation::{element, number};
use crate::math::field::Logarithms;
use crate::math::number::pow_mod;
use crate::math::random::Random;
use crate::math::tables::{Flaw, try_invert};

family! {
    /// The polynomial with these `(coefficient, exponent)` terms. Set `q` or `len`.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::{Interleaver, generator};
    /// let pi = generator::polynomial().q(7).terms(&[(1, 4), (3, 1)]).build()?;
    /// assert!(pi.cycle_type().eq([(1, 1), (3, 2)]));
    /// # Ok::<(), generator::Error>(())
    /// ```
    polynomial() -> Polynomial {
        q: u64,
        terms: &[(impl Element, u64)] = "the `(coefficient, exponent)` of each term.",
        poly: &[u64], alpha: u64,
    }
    traits: Traits { sweeps: &[ALPHAS], has_irregular_choices: true, ..Traits::PLAIN },
    example: "q = 7, terms = [(1, 4), (3, 1)]"
}

/// The most terms evaluated in all, which keeps a build to seconds.
const MAX_WORK: u64 = 1 << 28;

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let mut written = Vec::new();
    for (coefficient, exponent) in request.pairs("terms", "(coefficient, exponent)")? {
        written.push((element("terms", coefficient)?, number("terms", exponent)?));
    }
    let plan = over_fields(request, &[], move |_, field| {
        let (q, count) = (field.q, written.len() as u64);
        if count * u64::from(q) > MAX_WORK {
            let most = MAX_WORK / u64::from(q);
            return Err(Error::at(
                "terms",
                format!("GF({q}) takes up to {most} terms, but there are {count}"),
            ));
        }
        let terms = written.iter().map(|&(coefficient, exponent)| {
            Ok((element_in(field, "terms", coefficient)?, exponent))
        });
        let terms = terms.collect::<Result<Vec<_>>>()?;
        chance_collision(field, &terms).map_or(Ok(()), |collision| Err(collides(q, collision)))?;
        Ok(Box::new(move |enter| {
            let table = evaluate(&Logarithms::new(&field), &terms);
            if let Err(Flaw::Repeated { first, second }) = try_invert(&table) {
                let positions = [first as u32, second as u32, table[first]];
                return Err(collides(q, positions.map(|position| field.element_at(position))));
            }
            enter(&[], table);
            Ok(true)
        }))
    })?;
    let cost = plan.cost * if request.get("q").is_some() { 20 } else { 1 };
    Ok(Plan { cost, promise: Promise::Nothing, ..plan })
}

fn collides(q: u32, [x, y, value]: [u32; 3]) -> Error {
    let message =
        format!("the polynomial must permute GF({q}), but it sends both {x} and {y} to {value}");
    Error::at("terms", message).help("few polynomials permute a field; a single term does if its exponent shares no factor with q - 1")
}

/// Two elements with one value, and that value. In a large prime field, a few times √q random elements
/// nearly always hold such a pair if the polynomial is no permutation, at a fraction of a table's cost.
fn chance_collision(field: Field, terms: &[(u32, u64)]) -> Option<[u32; 3]> {
    if field.m > 1 || field.q < 1 << 14 {
        return None;
    }
    let (q, mut random) = (u64::from(field.q), Random::new(0));
    let samples = 6 * field.q.isqrt();
    // Each slot holds the last value that fell in it, and its element.
    let mut slots = vec![None; 8 * samples as usize];
    (0..samples).find_map(|_| {
        let x = random.below(field.q);
        let term = |&(coefficient, exponent): &(u32, u64)| {
            u64::from(coefficient) * pow_mod(x.into(), exponent, q) % q
        };
        let value = (terms.iter().map(term).sum::<u64>() % q) as u32;
        let (known, y) = slots[(value % (8 * samples)) as usize].replace((value, x))?;
        (known == value && y != x).then_some([y.min(x), y.max(x), value])
    })
}

fn evaluate(logs: &Logarithms, terms: &[(u32, u64)]) -> Vec<u32> {
    let mut sums = vec![0; logs.one as usize + 1];
    for &(coefficient, exponent) in terms {
        let (mut term, step, before) =
            (logs.position(coefficient), logs.alpha_to(exponent), &sums[..]);
        sums = tabulate(logs.one + 1, |x| {
            if x == 0 && exponent > 0 {
                return before[0];
            }
            term = logs.mul(term, step);
            logs.add(before[x as usize], term)
        });
    }
    sums
}
