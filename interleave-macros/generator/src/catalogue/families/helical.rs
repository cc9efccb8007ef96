//! A matrix read along diagonals: output `r·cols + c` is input `((r + c·step) mod rows)·cols + c`.
//! Every step gives a permutation.

use super::block::shape;
use crate::catalogue::prelude::*;

family! {
    /// The helical scan. `step` is chosen if left out.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::helical(3, 2).step(1).build()?;
    /// assert_eq!(pi.forward(), [0, 3, 2, 5, 4, 1]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    helical(rows: usize, cols: usize) -> Helical { step: u64 }
    traits: TRAITS, example: "rows = 6, cols = 4, step = 1", formula: "Helical::new(rows, cols, step)"
}

const TRAITS: Traits = Traits {
    chooses: &["step"],
    space: |request| Some(steps(shape(request).ok()?.0)),
    ..Traits::PLAIN
};

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (rows, cols) = shape(request)?;
    let helical = move |step: u64| {
        formula::Helical::new(rows as usize, cols as usize, (step % u64::from(rows)) as usize)
    };
    if let Some(step) = request.residue("step", rows)? {
        return Plan::formula(helical(step));
    }
    let scope = format!("of {rows} rows and {cols} columns");
    Plan::choose(rows * cols, scope, steps(rows), move |step| {
        helical(step[0].1).ok().map(tabulate_formula)
    })
}

fn steps(rows: u32) -> Space {
    Space::new(rows.into(), rows.into(), |step| Some(vec![("step", step as u64)]))
}
