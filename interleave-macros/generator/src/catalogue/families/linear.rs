//! π(i) = (step·i + offset) mod len. It is a permutation iff gcd(step, len) = 1.

use crate::catalogue::prelude::*;
use crate::invocation::{Expression, Operator, Term};
use crate::math::number::inverse_mod;
use crate::math::theory::Residues;

family! {
    /// The linear congruential table. `offset` defaults to 0; `step` is chosen if left out.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::linear(5).step(2).offset(1).build()?;
    /// assert_eq!(pi.forward(), [1, 3, 0, 2, 4]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    linear(len: usize) -> Linear { step: u64, offset: u64 = "the first entry, by default 0." }
    traits: TRAITS, example: "len = 196, step = 181", formula: "Linear::new(len, step, offset)"
}

const TRAITS: Traits = Traits {
    chooses: &["step"],
    space: |request| Some(Space::units("step", request.options.len?.into())),
    sweeps: &[("offset", |given| Some(0..given.number("len").unwrap_or(1)))],
    alternatives: |given, at_fault| {
        skewed(given).filter(|_| at_fault == "step").into_iter().collect()
    },
    inverse: |request| {
        let len = request.options.len?;
        let [step, offset] = ["step", "offset"].map(|key| request.residue(key, len).ok()?);
        let len = u64::from(len);
        let step = inverse_mod(step? % len, len) % len;
        Some(vec![("step", step), ("offset", (len - step) * (offset? % len) % len)])
    },
    ..Traits::PLAIN
};

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let len = request.size("len")?;
    let (modulus, offset) = (u64::from(len), request.residue("offset", len)?.unwrap_or(0));
    if request.get("offset").is_none() {
        request.fill("offset", offset);
    }
    let linear = move |step: u64| {
        formula::Linear::new(len as usize, (step % modulus) as usize, (offset % modulus) as usize)
    };
    let permutes = move |step: u64| linear(step).is_ok();
    if let Some(step) = request.residue("step", len)? {
        if permutes(step) {
            return Plan::formula(linear(step));
        }
        let message = format!(
            "a linear table needs gcd(step, len) = 1, but gcd({step}, {len}) = {}",
            gcd(step, modulus)
        );
        return Err(Error::at("step", message).nearest(step, 1..=u64::MAX, permutes));
    }
    let steps = match request.options.wanted_cycle() {
        Some(j) => {
            let roots = Residues::roots(modulus, j, |_, _, _| true);
            Space::new(roots.count(), roots.count(), move |k| Some(vec![("step", roots.nth(k))]))
        }
        None => Space::units("step", modulus),
    };
    Plan::choose(len, format!("of {len} entries with offset = {offset}"), steps, move |step| {
        linear(step[0].1).ok().map(tabulate_formula)
    })
    .map(|plan| plan.wide_if(true))
}

/// A disk's sector skew with a step that shares a factor with `len`: each time the steps come back to their
/// start, they go on from the next position.
fn skewed(given: &Invocation) -> Option<Invocation> {
    let (len, step) = (given.number("len").filter(|&len| len > 0)?, given.number("step")?);
    let number = |number: u64| Expression::of(Term::Number(number.into()));
    let binary =
        |left, operator, right| Expression::of(Term::Binary(operator, [left, right].into()));
    let i = || Expression::of(Term::Variable);
    let laps = binary(i(), Operator::Div, number(len / gcd(step, len)));
    let mut sum = binary(binary(number(step), Operator::Mul, i()), Operator::Add, laps);
    if given.get("offset").is_some() {
        sum = binary(sum, Operator::Add, number(given.number("offset")?));
    }
    let body = binary(Expression::of(Term::Parenthesized(sum.into())), Operator::Rem, number(len));
    let from = Value::Function { variable: "i".into(), body: body.into() };
    Some(Invocation::new("map").with("len", len).with("from", from).with_options_of(given))
}
