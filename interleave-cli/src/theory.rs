//! What theory says of a table: its field, the reason for its cycles, and its inverse.

use interleave_generator::__private::{
    Built, Field, Invocation, OPTIONS, Value, element_of, field_of, inverse_mod, try_build,
};
use interleave_generator::theory::{ExponentFamily, MobiusMap};

pub(crate) const COEFFICIENTS: [&str; 4] = ["a", "b", "c", "d"];

pub(crate) fn number(invocation: &Invocation, key: &str) -> Option<i128> {
    if let Value::Integer(number) = invocation.get(key)? { Some(*number) } else { None }
}

/// The members that differ from this monomial, Dickson polynomial or Rédei function only in `n`.
pub(crate) fn exponent_family(invocation: &Invocation, field: Field) -> Option<ExponentFamily> {
    let a = |default| invocation.get("a").map_or(Some(default), |a| element_of(field, a));
    match invocation.family.as_str() {
        "monomial" => Some(ExponentFamily::monomial_over(field)),
        "dickson" => Some(ExponentFamily::dickson_over(field, a(1)?)),
        "redei" if field.p != 2 => {
            Some(ExponentFamily::redei_over(field, a(field.alpha()).filter(|&a| a != 0)?))
        }
        _ => None,
    }
}

/// Such as "GF(16), with alpha a root of x^4 + x + 1".
pub(crate) fn field(built: &Built) -> Option<String> {
    let field = field_of(&built.resolved)?;
    let term = |degree: u32| {
        let coefficient = field.polynomial() / field.p.pow(degree) % field.p;
        let factor =
            if coefficient == 1 && degree > 0 { String::new() } else { coefficient.to_string() };
        (coefficient > 0).then(|| match degree {
            0 => factor,
            1 => format!("{factor}x"),
            _ => format!("{factor}x^{degree}"),
        })
    };
    Some(match field.m {
        1 => format!("GF({}), with alpha = {}", field.q, field.alpha()),
        m => format!(
            "GF({}), with alpha a root of {}",
            field.q,
            (0..=m).rev().filter_map(term).collect::<Vec<_>>().join(" + ")
        ),
    })
}

/// The symbols of a Skolem table, with 0 for a hole: each is the step to its next place.
pub(crate) fn skolem_sequence(table: &[u32]) -> Vec<usize> {
    let mut sequence = vec![0; table.len()];
    for (place, next) in
        table.iter().map(|&next| next as usize).enumerate().filter(|(place, next)| next > place)
    {
        (sequence[place], sequence[next]) = (next - place, next - place);
    }
    sequence
}

/// The sequence behind a table of a Skolem family, before any option reshapes it.
pub(crate) fn sequence(built: &Built) -> Option<Vec<usize>> {
    let invocation =
        Some(&built.resolved).filter(|resolved| resolved.family.ends_with("skolem"))?;
    Some(skolem_sequence(try_build(&invocation.without(OPTIONS)).ok()?.permutation.forward()))
}

/// Why the cycles are as they are. The numbers are those of Sakzad, Sadeghi and Panario's paper.
pub(crate) fn theorem(built: &Built) -> Option<String> {
    let invocation = &built.resolved;
    if invocation.family.ends_with("skolem") {
        return Some("the places of each symbol form one cycle (Theorem 3.25)".into());
    }
    let field = field_of(invocation)?;
    let (q, a) = (u64::from(field.q), invocation.get("a").and_then(|a| element_of(field, a)));
    let power = |order, source| {
        format!(
            "the n-th power on a cyclic group of order {order}; the cycles' lengths are the orders of n modulo its divisors ({source})"
        )
    };
    let traces = |number| {
        format!(
            "y + a/y goes to y^n + (a/y)^n, so the cycles follow from n modulo {} and {} (Theorem {number}, corrected)",
            q - 1,
            q + 1
        )
    };
    let reason = match (invocation.family.as_str(), exponent_family(invocation, field).map(|family| family.modulus())) {
        ("mobius", _) => "the cycles' length is the order of the matrix up to scalars, and one cycle is a point shorter (Theorems 3.9 and 3.10)".into(),
        ("redei", Some(order)) if order == q + 1 => power(order, "Theorems 3.13 to 3.17"),
        (_, Some(order)) if order == q - 1 => power(order, "Theorem 3.4"),
        ("dickson", _) if a == Some(1) => traces("3.7"),
        ("dickson", _) if a == Some(field.neg(1)) => traces("3.8"),
        _ => return None,
    };
    let is_shortened = number(invocation, "len").is_some_and(|len| len < q.into());
    Some(if is_shortened { format!("before shortening, {reason}") } else { reason })
}

/// The invocation of the same family that undoes this one, if theory gives one. It is checked by building.
pub(crate) fn inverse(built: &Built) -> Option<String> {
    let (invocation, pi) = (&built.resolved, &built.permutation);
    if pi.forward() == pi.inverse() {
        return Some(pi.spec().into());
    }
    let inverse = match invocation.get("invert") {
        Some(_) => invocation.without(&["invert"]),
        None => parameters_of_inverse(invocation)?
            .into_iter()
            .fold(invocation.clone(), |inverse, (key, value)| inverse.with(key, value)),
    };
    let inverse = try_build(&inverse).ok()?.permutation;
    (inverse.forward() == pi.inverse()).then(|| inverse.spec().into())
}

fn parameters_of_inverse(invocation: &Invocation) -> Option<Vec<(&'static str, u64)>> {
    let given = |key| number(invocation, key).and_then(|number| u64::try_from(number).ok());
    match invocation.family.as_str() {
        "block" => Some(vec![("rows", given("cols")?), ("cols", given("rows")?)]),
        "linear" => {
            let len = given("len")?;
            let residue =
                |key| number(invocation, key).map(|number| number.rem_euclid(len.into()) as u64);
            let step = inverse_mod(residue("step")?, len) % len;
            Some(vec![("step", step), ("offset", (len - step) * residue("offset")? % len)])
        }
        "mobius" => {
            let field = field_of(invocation)?;
            let [a, b, c, d] = COEFFICIENTS.map(|key| element_of(field, invocation.get(key)?));
            Some(
                COEFFICIENTS
                    .into_iter()
                    .zip(MobiusMap::valid(field, [a?, b?, c?, d?])?.inverse())
                    .collect(),
            )
        }
        family => {
            let inverse =
                exponent_family(invocation, field_of(invocation)?)?.inverse(given("n")?).ok()?;
            Some(
                [("n", inverse.n), ("a", inverse.a)][..if family == "dickson" { 2 } else { 1 }]
                    .into(),
            )
        }
    }
}
