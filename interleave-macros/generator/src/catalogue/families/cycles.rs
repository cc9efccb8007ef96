//! A table with a prescribed cycle type: a random order of all positions, cut into cycles of the
//! given lengths. With `min_spread`, a search that keeps the cycle type goes on from there.

use crate::catalogue::prelude::*;
use crate::catalogue::searching::{checked_spread, cost_per_entry, cycle_type};
use crate::error::total_within_limit;
use crate::invocation::number;
use crate::math::measures::spread::Metric;
use crate::math::random::Random;
use crate::math::search::{Layout, MAX_SEARCHED_LEN, spread};

family! {
    /// A well-mixed table with these `(length, count)` cycles.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::{Interleaver, generator};
    /// let pi = generator::cycles(&[(3, 100), (1, 2)]).build()?;
    /// assert!(pi.cycle_type().eq([(1, 2), (3, 100)]));
    /// # Ok::<(), generator::Error>(())
    /// ```
    cycles(lengths: &[(usize, usize)]) -> Cycles { seed: u64 }
    traits: Traits::PLAIN, example: "lengths = [(3, 100), (1, 2)]"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let mut lengths = Vec::new();
    for (length, count) in request.pairs("lengths", "(length, count)")? {
        lengths.push((number("lengths", length)?, number("lengths", count)?));
    }
    let len = total_within_limit("lengths", &lengths)?;
    if len == 0 || lengths.iter().any(|&(length, _)| length == 0) {
        return Err(Error::at(
            "lengths",
            "a table needs at least one cycle, and a cycle a length of at least 1",
        )
        .help("a fixed point is a cycle of length 1"));
    }
    // One cycle type gives one table, in whatever order it is written.
    lengths.sort_unstable();
    let (mut random, options) = (Random::new(request.number_or("seed", 0)?), request.options);
    options.check_ahead(len, || Some(cycle_type(&lengths)))?;
    if options.min_spread <= 2 {
        return Plan::table(len, move || random.with_cycle_type(len, &lengths));
    }
    if u64::from(len) > MAX_SEARCHED_LEN {
        return Err(Error::at(
            "min_spread",
            format!(
                "the search for spread takes up to {MAX_SEARCHED_LEN} entries, but the table has {len}"
            ),
        ));
    }
    Plan::work(len, cost_per_entry(len, &options, true), Promise::Nothing, move |_| {
        let mut layout = Layout::new(random.with_cycle_type(len, &lengths), true, random);
        let required = options.min_spread as u32;
        spread::widen(
            &mut layout,
            Metric::Sum,
            required.min(spread::usual_with_long_cycles(len)),
            required,
        );
        checked_spread(&layout, &options)?;
        Ok(layout.forward().to_vec())
    })
}
