//! A table for a rate-1/3 turbo code: a high spread, and no light codeword from a short input.
//!
//! [The manual](../../../manual/quality/index.html) has its error rates. For a punctured code, take a
//! table from the command `interleaver design`.

use crate::catalogue::prelude::*;
use crate::catalogue::searching::{Start, checked_spread, cost_per_entry};
use crate::math::measures::spread::Metric;
use crate::math::search::spread;
use crate::turbo::TurboCode;
use crate::turbo::repair;

family! {
    /// A table designed for the turbo code with these constituent polynomials (LTE's by default).
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::{Interleaver, generator};
    /// let pi = generator::turbo(64).self_inverse(true).build()?;
    /// assert!(pi.len() == 64 && pi.is_self_inverse());
    /// # Ok::<(), generator::Error>(())
    /// ```
    turbo(len: usize) -> Turbo {
        seed: u64,
        feedback: u64 = "the encoders' feedback polynomial. Write it in octal, as `0o13`, which is the default.",
        feedforward: u64 = "the encoders' feedforward polynomial, by default `0o15`.",
    }
    traits: TRAITS, example: "len = 1024", max_len: repair::MAX_TURBO_LEN
}

const TRAITS: Traits = Traits {
    aligns: true,
    code: |request| Some(MadeFor::Binary(code(request).ok()?.polynomials(), None)),
    ..Traits::PLAIN
};

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let code = code(request)?;
    let ((len, start), options) = (Start::read(request, FAMILY.traits.aligns)?, request.options);
    let (usual, required) = (repair::spread(len, start.windows), options.min_spread as u32);
    request.aimed_spread = usual;
    let cost = cost_per_entry(len, &options, false).max(15_000);
    Plan::work(len, cost, start.promise(), move |_| {
        let mut layout = start.layout();
        spread::widen(&mut layout, Metric::Sum, usual, required);
        let kept = checked_spread(&layout, &options)?.min(usual.max(required));
        let effort = repair::Effort::of_turbo_family(len, start.windows, kept);
        repair::break_light_words(&mut layout, code, effort);
        Ok(layout.forward().to_vec())
    })
}

fn code(request: &mut Request) -> Result<TurboCode> {
    let mut octal = |key: &str, default: u64| -> Result<u64> {
        let polynomial = request.number(key)?.unwrap_or(default);
        request.fill(key, Value::Octal(polynomial));
        let looks_octal = polynomial >= 10 && !polynomial.to_string().contains(['8', '9']);
        if looks_octal && matches!(request.get(key), Some(Value::Integer(_))) {
            request.notes.push(format!(
                "`{key} = {polynomial}` is decimal, and so means {polynomial:#o}. If it was meant as octal, write `{key} = 0o{polynomial}`."
            ));
        }
        Ok(polynomial)
    };
    TurboCode::new(octal("feedback", 0o13)?, octal("feedforward", 0o15)?)
}
