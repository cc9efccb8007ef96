//! What theory says of a table: its field, the reason for its cycles, and its inverse.

use interleave_generator::__private::{Built, OPTIONS, try_build};

/// Such as "GF(16), with alpha a root of x^4 + x + 1".
pub(crate) fn field(built: &Built) -> Option<String> {
    let field = built.resolved.field()?;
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
    let invocation = Some(&built.resolved).filter(|resolved| resolved.is_sequence())?;
    Some(skolem_sequence(try_build(&invocation.without(OPTIONS)).ok()?.permutation.forward()))
}

/// Why the cycles are as they are.
pub(crate) fn theorem(built: &Built) -> Option<String> {
    let reason = built.resolved.theorem()?;
    Some(if built.is_shortened { format!("before shortening, {reason}") } else { reason })
}

/// The invocation of the same family that undoes this one, if theory gives one. It is checked by building.
pub(crate) fn inverse(built: &Built) -> Option<String> {
    let (invocation, pi) = (&built.resolved, &built.permutation);
    if pi.forward() == pi.inverse() {
        return Some(pi.spec().into());
    }
    let inverse = match invocation.get("invert") {
        Some(_) => invocation.without(&["invert"]),
        None => invocation.inverse()?,
    };
    let inverse = try_build(&inverse).ok()?.permutation;
    (inverse.forward() == pi.inverse()).then(|| inverse.spec().into())
}
