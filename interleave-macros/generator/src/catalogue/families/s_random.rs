//! An irregular table in which 0 < |i − j| ≤ s implies |π(i) − π(j)| > s, found by local search.

use crate::catalogue::prelude::*;
use crate::catalogue::searching::{Start, cost_per_entry};
use crate::math::measures::spread::{Metric, s_parameter_of};
use crate::math::search::{MAX_SEARCHED_LEN, spread};

family! {
    /// An S-random table. `s` defaults to ⌊√(len/2)⌋, or to what a tiny table allows.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::{Interleaver, generator};
    /// let pi = generator::s_random(200).s(10).build()?;
    /// assert!(generator::measures::s_parameter(&pi) >= 10 && pi.len() == 200);
    /// # Ok::<(), generator::Error>(())
    /// ```
    s_random(len: usize) -> SRandom {
        s: usize = "the least distance that near entries are sent apart, by default ⌊√(len/2)⌋.",
        seed: u64,
    }
    traits: Traits::PLAIN, example: "len = 1024, s = 22", max_len: MAX_SEARCHED_LEN
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (len, start) = Start::read(request, FAMILY.traits.aligns)?;
    let (given, usual) = (request.number("s")?, (len / 2).isqrt());
    // s + 1 neighbours need values that span s·(s + 1).
    let fits = |s: u64| s < 1 << 16 && s * (s + 1) < len.into();
    if let Some(s) = given.filter(|&s| !fits(s)) {
        let message = format!(
            "an S-random table needs more than s * (s + 1) entries, but len = {len} and s = {s}"
        );
        return Err(Error::at("s", message).offer_values("s", [usual]).offer(Offer::Remove("s")));
    }
    request.aimed_spread = given.map_or(usual + 2, |_| 0);
    let mut s = given.map_or(usual, |s| s as u32);
    let cost = cost_per_entry(len, &request.options, false);
    Plan::work(len, cost, Promise::Nothing, move |request| {
        loop {
            // Each try starts afresh, so that the `s` in the spec gives this very table.
            let mut layout = start.layout();
            spread::widen(&mut layout, Metric::Max, s.min(usual) + 1, s + 1);
            let reached = s_parameter_of(layout.forward());
            if reached >= s {
                request.fill("s", s);
                return Ok(layout.forward().to_vec());
            }
            if given.is_some() {
                let message = format!(
                    "no table of {len} entries with s = {s} was found within the search budget"
                );
                return Err(Error::at("s", format!("{message}; the best reached is {reached}"))
                    .offer_values("s", [reached.min(usual)]));
            }
            s = reached;
        }
    })
}
