//! What the monomials, Dickson polynomials and Rédei functions share: the exponent `n`.

use super::fields::{ALPHAS, ELEMENTS, given, over_fields, scope};
use super::prelude::*;
use crate::math::sample::Sample;
use crate::math::theory::ExponentFamily;

/// What each of the three says for itself.
pub(super) trait Exponents {
    /// The members that differ only in `n`.
    fn members(request: &Request, field: Field) -> Result<ExponentFamily>;
    /// The table for each `n`, after the work that they share.
    fn tables(family: ExponentFamily) -> impl Fn(u64) -> Vec<u32>;
    fn theorem(family: ExponentFamily) -> Option<String>;
}

pub(super) const fn traits<F: Exponents>(has_irregular_choices: bool) -> Traits {
    Traits {
        chooses: &["n"],
        space: |request| Some(space(request, F::members(request, given(request)?).ok()?)),
        sweeps: &[ELEMENTS, ALPHAS],
        has_irregular_choices,
        theorem: |request| F::theorem(F::members(request, given(request)?).ok()?),
        inverse: |request| {
            let family = F::members(request, given(request)?).ok()?;
            let inverse = family.inverse(request.number("n").ok()??).ok()?;
            let a = (!family.is_power_map()).then_some(("a", inverse.a));
            Some([("n", inverse.n)].into_iter().chain(a).collect())
        },
        ..Traits::PLAIN
    }
}

pub(super) fn plan<'a, F: Exponents>(request: &Request<'a>) -> Result<Plan<'a>> {
    let mut plan = over_fields(request, &["n"], |request, field| {
        let family = F::members(request, field)?;
        let exponents = exponents(request, &family)?;
        Ok(Box::new(move |enter| {
            let table = F::tables(family);
            exponents.items.into_iter().for_each(|n| enter(&[("n", n)], table(n)));
            Ok(exponents.is_complete)
        }))
    })?;
    // Theory leaves few exponents that give the required cycles.
    if request.options.wanted_cycle().is_some() {
        plan.cost /= 4;
    }
    Ok(plan.wide_if(true))
}

/// The given `n`, checked, or else the exponents to choose from.
fn exponents(request: &Request, family: &ExponentFamily) -> Result<Sample<u64>> {
    let (options, q, field_given) = (request.options, family.field.q, request.get("q").is_some());
    if let Some(n) = request.number("n")? {
        family.check(n)?;
        options.check_ahead(q, || field_given.then(|| family.cycle_type(n).ok()).flatten())?;
        return Ok(Sample { items: vec![n], is_complete: true });
    }
    let mut exponents = family.candidates(options.wanted_cycle());
    let Some(j) = options.wanted_cycle() else { return Ok(exponents) };
    let is_shortened = options.shortens(q);
    if !exponents.items.is_empty() {
        // Theory speaks of the whole table, and shortening may give another the right cycles.
        exponents.is_complete &= !is_shortened;
        return Ok(exponents);
    }
    let ((key, written), scope) = (options.cycle_requirement(), scope(request, family.field));
    let whole = if is_shortened { " before shortening" } else { "" };
    let moves = if exponents.is_complete { " and moves anything" } else { "" };
    let wanted = format!("{written}{whole}{moves}");
    let error =
        Error::at(key, request.family.none_found(&scope, "meets", &wanted, exponents.is_complete));
    // Where many fields are being tried, what each allows would cost much and say little.
    Err(match field_given {
        true => error
            .offer_values("q", family.fields_with_cycles(j))
            .offer_values("cycle_length", family.cycle_lengths()),
        false => error,
    })
}

/// Exponents give one table if their ratio gives the identity, so only the least of each class counts.
/// A choice numbers them in another way, which is frozen.
fn space(request: &Request, family: ExponentFamily) -> Space {
    let (modulus, identities) = (family.modulus(), family.exponents(1).unwrap_or_else(|_| vec![1]));
    let units = Space::units("n", modulus);
    let count = units.count / identities.len().max(1) as u128;
    let is_least = move |n: u128| {
        n > 0 && identities.iter().all(|&one| n * u128::from(one) % u128::from(modulus) >= n)
    };
    // Shortening changes the lengths of cycles, but keeps a table self-inverse.
    let is_whole = !request.options.shortens(family.field.q);
    let guide =
        request.options.wanted_cycle().filter(|&j| is_whole || (j == 2 && count > Space::FEW));
    let Some(mut listed) = guide.and_then(|j| family.exponents(j as usize).ok()) else {
        return Space::new(units.range, count, move |n| (units.nth)(n).filter(|_| is_least(n)));
    };
    listed.retain(|&n| is_least(n.into()));
    let count = listed.len() as u128;
    Space::new(count, count, move |k| Some(vec![("n", listed[k as usize])]))
}

/// The reason for the cycles of a function that is the n-th power on a cyclic group.
pub(super) fn power_map(order: u64, source: &str) -> String {
    format!(
        "the n-th power on a cyclic group of order {order}; the cycles' lengths are the orders of n modulo its divisors ({source})"
    )
}
