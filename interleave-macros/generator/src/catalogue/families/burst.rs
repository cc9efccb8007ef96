//! The table against bursts of up to `longest` errors: rows of ⌊len/longest⌋, the last one short, with
//! the columns read from last to first.
//!
//! Two symbols of a burst come from at least ⌊len/longest⌋ apart. In the usual order, the end of one
//! column and the start of the next could be neighbours.

use interleave_runtime::formula::Block;

use crate::catalogue::prelude::*;

family! {
    /// The table that best breaks up bursts of up to `longest` errors.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// assert_eq!(generator::burst(7, 2).build()?.forward(), [2, 5, 1, 4, 0, 3, 6]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    burst(len: usize, longest: usize) -> Burst {}
    traits: Traits::PLAIN, example: "len = 296, longest = 12", formula: "Block::burst(len, longest)"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let len = request.size("len")?;
    let longest = request.required_number("longest")?;
    if !(1..=len.into()).contains(&longest) {
        let message = format!("`burst` takes longest from 1 to {len}, but longest = {longest}");
        // Above half of the length, the table is one column and moves nothing.
        let useful = longest.min((len / 2).into()).max(1);
        return Err(Error::at("longest", message).offer_values("longest", [useful]));
    }
    if len > 1 && longest > (len / 2).into() && request.options.max_fixed_points.is_none() {
        request.warnings.push(format!(
            "`burst` moves nothing, since a burst of {longest} covers over half of its {len} entries\nhelp: keep longest to at most {}, or use a longer frame",
            len / 2
        ));
    }
    Plan::formula(Block::burst(len as usize, longest as usize))
}
