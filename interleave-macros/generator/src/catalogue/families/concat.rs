//! Tables side by side, each permuting its own block of the frame. Their cycles add up.

use crate::catalogue::prelude::*;

family! {
    /// The parts side by side.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::concat(&[generator::block(2, 2).into(), generator::skolem().n(1).into()]).build()?;
    /// assert_eq!(pi.forward(), [0, 2, 1, 3, 5, 4]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    concat(parts: &[Part]) -> Concat {}
    traits: Traits::PLAIN, example: "parts = [skolem(n = 4), monomial(q = 13, n = 5)]"
}

fn plan<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::join(Join { len: |so_far, next| Ok(so_far + next), table })
}

fn table(mut table: Vec<u32>, next: &[u32]) -> Vec<u32> {
    let offset = table.len() as u32;
    table.extend(next.iter().map(|source| offset + source));
    table
}
