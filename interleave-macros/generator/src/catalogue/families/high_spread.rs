//! A table as irregular as a random one, with a spread of at least 0.8·√(2N), found by local search.
//!
//! `self_inverse` and `cycle_length` shape the search, and a higher `min_spread` makes it go on.
//! With cycles longer than 2, it aims for three quarters of that spread. With `parallel`, the table
//! is aligned, and the aim is 0.6·√(2N).

use crate::catalogue::prelude::*;
use crate::catalogue::searching::{Start, checked_spread, cost_per_entry};
use crate::math::measures::spread::Metric;
use crate::math::search::{MAX_SEARCHED_LEN, spread};

family! {
    /// An irregular table of high spread.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::{Interleaver, generator};
    /// let pi = generator::high_spread(1024).self_inverse(true).build()?;
    /// assert!(pi.spread() >= 37 && pi.is_self_inverse());
    /// # Ok::<(), generator::Error>(())
    /// ```
    high_spread(len: usize) -> HighSpread { seed: u64 }
    traits: Traits { aligns: true, ..Traits::PLAIN },
    example: "len = 1024", max_len: MAX_SEARCHED_LEN
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let ((len, start), options) = (Start::read(request, FAMILY.traits.aligns)?, request.options);
    let usual = match options.cycle_length {
        Some(3..) if start.windows > 1 => spread::usual_if_aligned(len) * 3 / 4,
        _ if start.windows > 1 => spread::usual_if_aligned(len),
        Some(3..) => spread::usual_with_long_cycles(len),
        _ => spread::usual(len),
    };
    request.aimed_spread = usual;
    Plan::work(len, cost_per_entry(len, &options, false), start.promise(), move |_| {
        let mut layout = start.layout();
        spread::widen(&mut layout, Metric::Sum, usual, options.min_spread as u32);
        checked_spread(&layout, &options)?;
        Ok(layout.forward().to_vec())
    })
}
