//! π(i) = (step·i + offset) mod len. It is a permutation iff gcd(step, len) = 1.

use interleave_runtime::formula;

use crate::catalogue::Plan;
use crate::catalogue::plan::of_formula;
use crate::invocation::Request;
use crate::math::number::gcd;
use crate::math::sample::{VISITS, candidates, sample};
use crate::math::theory::Residues;
use crate::prelude::*;

family! {
    /// The linear congruential table. `offset` defaults to 0; `step` is chosen if left out.
    ///
    /// ```
    /// # use interleave_generator::__private::interleaver;
    /// # use interleaver::generator;
    /// let pi = generator::linear(5).step(2).offset(1).build()?;
    /// assert_eq!(pi.forward(), [1, 3, 0, 2, 4]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    linear(len: usize) -> Linear { step: u64, offset: u64 }
    example: "len = 196, step = 181", formula: "Linear::new(len, step, offset)"
}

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
    let wanted_cycle = request.options.wanted_cycle();
    Plan::choose(len, format!("of {len} entries"), move |enter| {
        let steps = match wanted_cycle {
            Some(j) => {
                let roots = Residues::roots(modulus, j, |_, _, _| true);
                sample(roots.count(), VISITS, candidates(len), |number| Some(roots.nth(number)))
            }
            None => sample(len.into(), VISITS, candidates(len), |step| {
                Some(step as u64).filter(|&step| permutes(step))
            }),
        };
        for step in steps {
            enter(&[("step", step)], of_formula(linear(step))?);
        }
        Ok(())
    })
}
