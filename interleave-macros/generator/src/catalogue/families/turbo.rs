//! A table for a rate-1/3 turbo code: a high spread, and no light codeword from a short input.
//!
//! [The manual](../../../manual/quality/index.html) has its error rates. For a punctured code, take a
//! table from the command `interleaver design`.

use crate::catalogue::Plan;
use crate::catalogue::searching::{Start, checked_spread};
use crate::invocation::{Request, Value};
use crate::math::measures::spread::Metric;
use crate::math::search::spread;
use crate::prelude::*;
use crate::turbo::TurboCode;
use crate::turbo::repair;

family! {
    /// A table designed for the turbo code with these constituent polynomials (LTE's by default).
    ///
    /// ```
    /// # use interleave_generator::__private::interleaver;
    /// # use interleaver::{Interleaver, generator};
    /// let pi = generator::turbo(64).self_inverse(true).build()?;
    /// assert!(pi.len() == 64 && pi.is_self_inverse());
    /// # Ok::<(), generator::Error>(())
    /// ```
    turbo(len: usize) -> Turbo { seed: u64, feedback: u64, feedforward: u64 }
    example: "len = 1024", max_len: repair::MAX_TURBO_LEN
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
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
    let code = TurboCode::new(octal("feedback", 0o13)?, octal("feedforward", 0o15)?)?;
    let ((len, start), options) = (Start::read_aligned(request)?, request.options);
    Plan::work(len, move |_| {
        let mut layout = start.layout();
        let (usual, required) = (repair::spread(len, start.windows), options.min_spread as u32);
        spread::widen(&mut layout, Metric::Sum, usual, required);
        let kept = checked_spread(&layout, &options)?.min(usual.max(required));
        let effort = repair::Effort::of_turbo_family(len, start.windows, kept);
        repair::break_light_words(&mut layout, code, effort);
        Ok(layout.forward().to_vec())
    })
}
