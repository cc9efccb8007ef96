//! A matrix read along diagonals: output `r·cols + c` is input `((r + c·step) mod rows)·cols + c`.
//! Every step gives a permutation.

use interleave_runtime::formula;

use super::block::shape;
use crate::catalogue::Plan;
use crate::catalogue::plan::of_formula;
use crate::invocation::Request;
use crate::math::sample::{VISITS, candidates, sample};
use crate::prelude::*;

family! {
    /// The helical scan. `step` is chosen if left out.
    ///
    /// ```
    /// # use interleave_generator::__private::interleaver;
    /// # use interleaver::generator;
    /// let pi = generator::helical(3, 2).step(1).build()?;
    /// assert_eq!(pi.forward(), [0, 3, 2, 5, 4, 1]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    helical(rows: usize, cols: usize) -> Helical { step: u64 }
    example: "rows = 6, cols = 4, step = 1", formula: "Helical::new(rows, cols, step)"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (rows, cols) = shape(request)?;
    let helical = move |step: u64| {
        formula::Helical::new(rows as usize, cols as usize, (step % u64::from(rows)) as usize)
    };
    if let Some(step) = request.residue("step", rows)? {
        return Plan::formula(helical(step));
    }
    Plan::choose(rows * cols, format!("of {rows} rows and {cols} columns"), move |enter| {
        for step in sample(rows.into(), VISITS, candidates(rows * cols), |step| Some(step as u64)) {
            enter(&[("step", step)], of_formula(helical(step))?);
        }
        Ok(())
    })
}
