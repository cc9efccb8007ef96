//! What the families over a finite field share: the arguments `q`, `poly` and `alpha`.

use super::checked::field::{element_in, field_of_size};
use super::plan::{Candidates, Work};
use super::prelude::*;
use super::traits::Sweep;
use crate::invocation::element;
use crate::math::number::neighbours;

/// Plans a family over the given field, or over one to be found from `len`.
///
/// `over` enters one table if `parameters` were all given, and otherwise those to choose from.
pub(super) fn over_fields<'a>(
    request: &Request<'a>,
    parameters: &[&str],
    over: impl Fn(&Request<'a>, Field) -> Result<Candidates<'a>> + 'a,
) -> Result<Plan<'a>> {
    let Some(q) = request.number("q")? else {
        let Some(len) = request.options.len else {
            return Err(request.missing("the field's size `q`, or `len` to have a field chosen"));
        };
        if let Some(key) = ["poly", "alpha"].into_iter().find(|key| request.get(key).is_some()) {
            return Err(Error::at(
                key,
                format!("`{key}` belongs to one field, but `q` is left out"),
            )
            .help("add `q`"));
        }
        return Ok(Plan::among(len, Work::FindField { len, over: Box::new(over) }));
    };
    let field = read(request, q)?;
    request.options.check_len(field.q)?;
    let candidates = over(request, field)?;
    if parameters.iter().any(|key| request.get(key).is_none()) {
        let scope = scope(request, field);
        return Ok(Plan::among(field.q, Work::Choose { len: field.q, scope, candidates }));
    }
    Plan::work(field.q, 1, Promise::Table, |_| {
        let mut only = Vec::new();
        candidates(&mut |_, table| only = table)?;
        Ok(only)
    })
}

/// The tables that a choice is among, for its error.
pub(super) fn scope(request: &Request, field: Field) -> String {
    let resolved = request.resolved();
    let own = request.family.keys.iter().filter(|key| **key != "q");
    let held = listed(own.filter_map(|key| Some(format!("{key} = {}", resolved.get(key)?))), "and");
    format!("over GF({}){}{held}", field.q, if held.is_empty() { "" } else { " with " })
}

/// The field of a request that has a valid `q`.
pub(super) fn given(request: &Request) -> Option<Field> {
    read(request, request.number("q").ok()??).ok()
}

/// What `alpha = all` and `a = all` stand for.
pub(super) const ALPHAS: Sweep = ("alpha", |given| Some(1..given.number("q")?));
pub(super) const ELEMENTS: Sweep = ("a", |given| Some(0..given.number("q")?));

fn read(request: &Request, q: u64) -> Result<Field> {
    let field = field_of_size(q)?;
    request.not_both("poly", "alpha", "fix the primitive element")?;
    match (request.get("poly"), request.get("alpha")) {
        (Some(_), _) => with_polynomial(field, request),
        (_, Some(alpha)) => with_alpha(field, alpha),
        _ => Ok(field),
    }
}

fn with_alpha(field: Field, alpha: &Value) -> Result<Field> {
    let q = field.q;
    if field.m > 1 {
        let message =
            format!("`alpha` is for prime fields, but q = {q} is {}^{}", field.p, field.m);
        return Err(Error::at("alpha", message).help("use `poly`, whose root is alpha"));
    }
    let chosen = element_in(field, "alpha", element("alpha", alpha)?)?;
    let generates = |chosen: u64| field.on_alpha(chosen as u32).is_primitive();
    if generates(chosen.into()) {
        return Ok(field.on_alpha(chosen));
    }
    let message = format!(
        "the powers of `alpha` must give all {} non-zero elements of GF({q}), but those of {chosen} do not",
        q - 1
    );
    Err(Error::at("alpha", message).nearest(chosen.into(), 1..=u64::from(q - 1), generates))
}

fn with_polynomial(field: Field, request: &Request) -> Result<Field> {
    let (q, p, m) = (u64::from(field.q), u64::from(field.p), field.m);
    let as_list = matches!(request.get("poly"), Some(Value::List(_)));
    let digits = if as_list {
        let coefficients = request.numbers("poly")?;
        if let Some(large) = coefficients.iter().find(|&&coefficient| coefficient >= p) {
            return Err(Error::at(
                "poly",
                format!("coefficients over GF({p}) are below {p}, but one is {large}"),
            ));
        }
        coefficients
            .iter()
            .fold(0u64, |digits, &next| digits.saturating_mul(p).saturating_add(next))
    } else {
        request.required_number("poly")?
    };
    let primitive = |digits: u64| field.on_polynomial(digits).is_primitive();
    let spell = |digits: u64| match (as_list, p) {
        (true, _) => {
            format!("{:?}", (0..=m).rev().map(|k| digits / p.pow(k) % p).collect::<Vec<_>>())
        }
        (false, 2) => format!("{digits:#x}"),
        (false, _) => digits.to_string(),
    };
    let message = if digits / q != 1 {
        format!(
            "GF({q}) needs a polynomial of degree {m} over GF({p}) with leading coefficient 1, but this is not one"
        )
    } else if primitive(digits) {
        return Ok(field.on_polynomial(digits));
    } else {
        format!(
            "the polynomial must be primitive, but a root of {} does not have order {}",
            spell(digits),
            q - 1
        )
    };
    let nearest = neighbours(digits, q..=2 * q - 1, primitive).into_iter();
    let nearest = listed(nearest.map(spell), "and");
    Err(Error::at("poly", format!("{message}; the nearest primitive ones are {nearest}"))
        .offer(Offer::Remove("poly")))
}
