//! x ↦ (ax + b)/(cx + d) over GF(q), with the pole −d/c sent to a/c.
//!
//! It permutes the field if c ≠ 0 and ad − bc ≠ 0. The family is from Definition 3.2.

use crate::catalogue::Plan;
use crate::catalogue::checked::field::element_in;
use crate::catalogue::fields::over_fields;
use crate::catalogue::plan::entering;
use crate::invocation::{Request, element};
use crate::math::field::{Element, Field, Logarithms};
use crate::math::sample::{COSTLY_VISITS, candidates, sample};
use crate::math::tables::{has_cycle_length, tabulate};
use crate::math::theory::MobiusMap;
use crate::prelude::*;

family! {
    /// The Möbius map (ax + b)/(cx + d). Set `q` or `len`; coefficients left out are chosen.
    ///
    /// ```
    /// # use interleave_generator::__private::interleaver;
    /// # use interleaver::{Interleaver, generator};
    /// let pi = generator::mobius().q(5).a(0).b(3).c(1).d(3).build()?;
    /// assert!(pi.cycle_type().eq([(1, 2), (3, 1)]));
    /// # Ok::<(), generator::Error>(())
    /// ```
    mobius() -> Mobius {
        q: u64, a: impl Element, b: impl Element, c: impl Element, d: impl Element, poly: &[u64], alpha: u64,
    }
    example: "q = 5, a = 0, b = 3, c = 1, d = 3"
}

const KEYS: [&str; 4] = MobiusMap::KEYS;

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    over_fields(request, &KEYS, |request, field| {
        let given = |i: usize| {
            request
                .get(KEYS[i])
                .map(|value| element_in(field, KEYS[i], element(KEYS[i], value)?))
                .transpose()
        };
        let maps = match [given(0)?, given(1)?, given(2)?, given(3)?] {
            [Some(a), Some(b), Some(c), Some(d)] => {
                let map = MobiusMap::over(field, [a, b, c, d])?;
                request
                    .options
                    .check_ahead(field.q, || request.get("q").map(|_| map.cycle_type()))?;
                vec![map]
            }
            [_, _, Some(0), _] => return Err(MobiusMap::zero_c()),
            [Some(0), Some(0), _, _] | [_, Some(0), _, Some(0)] => {
                let message =
                    "a Möbius map needs ad - bc other than 0, which b = 0 rules out if a or d is 0";
                return Err(Error::at("b", message)
                    .offer_values("b", [1u64])
                    .offer(Offer::Remove("b")));
            }
            // Scaling all four changes nothing.
            [None, None, None, None] => choices(request, field, [None, None, Some(1), None])?,
            given => choices(request, field, given)?,
        };
        entering(move |enter| {
            let mut logs = None;
            for MobiusMap { coefficients, .. } in maps {
                let named: [_; 4] = core::array::from_fn(|i| (KEYS[i], coefficients[i].into()));
                enter(
                    &named,
                    table(logs.get_or_insert_with(|| Logarithms::new(&field)), coefficients),
                );
            }
        })
    })
}

fn choices(request: &Request, field: Field, given: [Option<u32>; 4]) -> Result<Vec<MobiusMap>> {
    let (q, wanted) = (u64::from(field.q), request.options.wanted_cycle());
    // Pruning changes the lengths of longer cycles, so those are left to be measured.
    let pruned = request.options.len.is_some_and(|len| len < field.q);
    let by_theory = wanted.filter(|&j| j == 2 || !pruned);
    // One cycle is a point shorter than the others, unless it is the only one or a fixed point.
    let mut lengths = vec![2, q - 2, q];
    lengths.extend((field.q == field.p).then_some(q - 1));
    lengths.retain(|&j| j >= 2);
    lengths.sort_unstable();
    lengths.dedup();
    if let Some(j) = by_theory.filter(|j| !lengths.contains(j)) {
        let message =
            format!("no `mobius` table over GF({q}) meets cycle_length = {j} and moves anything");
        return Err(Error::at("cycle_length", message).offer_values("cycle_length", lengths));
    }

    // Beyond tiny fields, only a trace of 0 gives a self-inverse map: one of a and d follows.
    let follower = [3, 0].into_iter().find(|&i| wanted == Some(2) && q > 5 && given[i].is_none());
    let free: Vec<usize> = (0..4).filter(|&i| given[i].is_none() && follower != Some(i)).collect();
    let count = u128::from(q).pow(free.len() as u32);
    Ok(sample(count, COSTLY_VISITS, candidates(field.q), |mut number| {
        let mut coefficients = given.map(Option::unwrap_or_default);
        for &i in &free {
            coefficients[i] = (number % u128::from(q)) as u32;
            number /= u128::from(q);
        }
        if let Some(i) = follower {
            coefficients[i] = field.neg(coefficients[3 - i]);
        }
        let unproven = by_theory.filter(|_| follower.is_none());
        MobiusMap::valid(field, coefficients)
            .filter(|map| unproven.is_none_or(|j| has_cycle_length(&map.cycle_type(), j)))
    }))
}

fn table(logs: &Logarithms, coefficients: [u32; 4]) -> Vec<u32> {
    let [a, b, c, d] = coefficients.map(|element| logs.position(element));
    tabulate(logs.one + 1, |x| match logs.add(logs.mul(c, x), d) {
        0 => logs.div(a, c),
        denominator => logs.div(logs.add(logs.mul(a, x), b), denominator),
    })
}
