//! Tables of one length, applied to the data one after another in the order written.

use crate::catalogue::prelude::*;

family! {
    /// The parts one after another.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::compose(&[generator::block(2, 3).into(), generator::linear(6).step(1).offset(1).into()]).build()?;
    /// assert_eq!(pi.forward(), [3, 1, 4, 2, 5, 0]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    compose(parts: &[Part]) -> Compose {}
    traits: Traits::PLAIN, example: "parts = [block(rows = 2, cols = 4), skolem(n = 4)]"
}

fn plan<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::join(Join { len, table })
}

fn len(first: u32, next: u32) -> Result<u32> {
    if first == next {
        return Ok(first);
    }
    let message = format!(
        "composed tables must be equally long, but this has {next} entries and the first {first}"
    );
    Err(Error::at_family(message)
        .offer(Offer::EqualParts)
        .help("give every part the same length; the option len shortens a part"))
}

fn table(table: Vec<u32>, next: &[u32]) -> Vec<u32> {
    let table = &table[..];
    tabulate(table.len() as u32, |i| table[next[i as usize] as usize])
}
