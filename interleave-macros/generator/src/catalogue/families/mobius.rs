//! x ↦ (ax + b)/(cx + d) over GF(q), with the pole −d/c sent to a/c.
//!
//! It permutes the field if c ≠ 0 and ad − bc ≠ 0. The family is from Definition 3.2.

use crate::catalogue::checked::field::element_in;
use crate::catalogue::fields::{self, ALPHAS, over_fields};
use crate::catalogue::plan::Candidates;
use crate::catalogue::prelude::*;
use crate::invocation::{Prune, element};
use crate::math::field::Logarithms;
use crate::math::sample::{COSTLY_VISITS, Sample};
use crate::math::search::mobius::{image, with_cycles};
use crate::math::tables::has_cycle_length;
use crate::math::theory::MobiusMap;

family! {
    /// The Möbius map (ax + b)/(cx + d). Set `q` or `len`; coefficients left out are chosen.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::{Interleaver, generator};
    /// let pi = generator::mobius().q(5).a(0).b(3).c(1).d(3).build()?;
    /// assert!(pi.cycle_type().eq([(1, 2), (3, 1)]));
    /// # Ok::<(), generator::Error>(())
    /// ```
    mobius() -> Mobius {
        q: u64, a: impl Element, b: impl Element, c: impl Element, d: impl Element, poly: &[u64], alpha: u64,
    }
    traits: TRAITS, example: "q = 5, a = 0, b = 3, c = 1, d = 3"
}

const KEYS: [&str; 4] = MobiusMap::KEYS;

const TRAITS: Traits = Traits {
    chooses: &KEYS,
    space: |request| {
        let field = fields::given(request)?;
        // Other maps can become self-inverse by shortening, which shows in a tiny field.
        let is_tiny = request.options.shortens(field.q) && u128::from(field.q).pow(3) <= Space::FEW;
        Some(maps(
            field,
            given(request, field).ok()?,
            request.options.wanted_cycle() == Some(2) && !is_tiny,
        ))
    },
    sweeps: &[ALPHAS],
    has_irregular_choices: true,
    theorem: |_| {
        Some("the cycles' length is the order of the matrix up to scalars, and one cycle is a point shorter (Theorems 3.9 and 3.10)".into())
    },
    inverse: |request| {
        let field = fields::given(request)?;
        let [a, b, c, d] = given(request, field).ok()?;
        Some(KEYS.into_iter().zip(MobiusMap::valid(field, [a?, b?, c?, d?])?.inverse()).collect())
    },
    ..Traits::PLAIN
};

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let mut plan = over_fields(request, &KEYS, |request, field| {
        let maps = match given(request, field)? {
            [Some(a), Some(b), Some(c), Some(d)] => {
                let map = MobiusMap::over(field, [a, b, c, d])?;
                request
                    .options
                    .check_ahead(field.q, || request.get("q").map(|_| map.cycle_type()))?;
                Sample { items: vec![named([a, b, c, d])], is_complete: true }
            }
            [_, _, Some(0), _] => return Err(MobiusMap::zero_c()),
            [Some(0), Some(0), _, _] | [_, Some(0), _, Some(0)] => {
                let message =
                    "a Möbius map needs ad - bc other than 0, which b = 0 rules out if a or d is 0";
                return Err(Error::at("b", message)
                    .offer_values("b", [1u64])
                    .offer(Offer::Remove("b")));
            }
            given => choices(request, field, given)?,
        };
        Ok(entering(field, maps))
    })?;
    let options = request.options;
    let is_left_out = KEYS.iter().any(|key| request.get(key).is_none());
    if let (Some(len), Some(j), Prune::Walk, true) =
        (options.len, options.cycle_length, options.prune, is_left_out)
    {
        let solved = over_fields(request, &KEYS, move |request, field| {
            let given = given(request, field)?;
            Ok(Box::new(move |enter| {
                let items = with_cycles(field, len, j, given).into_iter().map(named).collect();
                entering(field, Sample { items, is_complete: false })(enter)
            }))
        });
        plan.fallback = Some(solved?.work);
    }
    Ok(plan.wide_if(KEYS.iter().all(|key| request.get(key).is_none())))
}

fn entering<'a>(field: Field, maps: Sample<Parameters>) -> Candidates<'a> {
    Box::new(move |enter| {
        let mut logs = None;
        for map in maps.items {
            let logs = &*logs.get_or_insert_with(|| Logarithms::new(&field));
            let positions = coefficients(&map).map(|element| logs.position(element));
            enter(&map, tabulate(field.q, |x| image(logs, positions, x)));
        }
        Ok(maps.is_complete)
    })
}

fn given(request: &Request, field: Field) -> Result<[Option<u32>; 4]> {
    let read = |key| request.get(key).map(|value| element_in(field, key, element(key, value)?));
    let [a, b, c, d] = KEYS.map(|key| read(key).transpose());
    Ok([a?, b?, c?, d?])
}

fn named(coefficients: [u32; 4]) -> Parameters {
    KEYS.into_iter().zip(coefficients.map(u64::from)).collect()
}

fn coefficients(parameters: &Parameters) -> [u32; 4] {
    [0, 1, 2, 3].map(|i| parameters[i].1 as u32)
}

fn choices(request: &Request, field: Field, given: [Option<u32>; 4]) -> Result<Sample<Parameters>> {
    let (q, wanted) = (u64::from(field.q), request.options.wanted_cycle());
    // Pruning changes the lengths of longer cycles, so those are left to be measured.
    let by_theory = wanted.filter(|&j| j == 2 || !request.options.shortens(field.q));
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
    let mut maps = maps(field, given, wanted == Some(2));
    if let Some(j) = by_theory.filter(|&j| follower(field, given, j == 2).is_none()) {
        maps = maps.filter(move |map| {
            MobiusMap::valid(field, coefficients(map))
                .is_some_and(|map| has_cycle_length(&map.cycle_type(), j))
        });
    }
    let mut sample = maps.sample(COSTLY_VISITS, field.q);
    // Shortening can make other maps self-inverse too.
    sample.is_complete &= by_theory.is_none() || !request.options.shortens(field.q);
    Ok(sample)
}

/// Beyond tiny fields, only a trace of 0 gives a self-inverse map, so one of a and d follows from the other.
fn follower(field: Field, given: [Option<u32>; 4], is_involution: bool) -> Option<usize> {
    [3, 0].into_iter().find(|&i| is_involution && field.q > 5 && given[i].is_none())
}

/// The maps with the given coefficients.
fn maps(field: Field, mut given: [Option<u32>; 4], is_involution: bool) -> Space {
    // Scaling all four changes nothing.
    if given == [None; 4] {
        given[2] = Some(1);
    }
    let (q, follower) = (u128::from(field.q), follower(field, given, is_involution));
    let free: Vec<usize> = (0..4).filter(|&i| given[i].is_none() && follower != Some(i)).collect();
    // Of the values of b, one makes the map constant, and c is never 0.
    let count = free.iter().map(|&i| if i == 1 || i == 2 { q - 1 } else { q }).product();
    Space::new(q.pow(free.len() as u32), count, move |mut number| {
        let mut all = given.map(Option::unwrap_or_default);
        for &i in &free {
            (all[i], number) = ((number % q) as u32, number / q);
        }
        if let Some(i) = follower {
            all[i] = field.neg(all[3 - i]);
        }
        MobiusMap::valid(field, all).map(|_| named(all))
    })
}
