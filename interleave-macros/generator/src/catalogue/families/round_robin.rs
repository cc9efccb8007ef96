//! Blocks of any lengths, which lie back to back in the input. The output takes the first entry of each
//! block, then the second of each block that has one, and so on.

use crate::catalogue::prelude::*;
use crate::error::total_within_limit;
use crate::invocation::{mistyped, number};

family! {
    /// Blocks of these lengths, which give an entry each in turn, as in a QR code.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// assert_eq!(generator::round_robin(&[2, 2, 3]).build()?.forward(), [0, 2, 4, 1, 3, 5, 6]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    round_robin(lengths: &[usize]) -> RoundRobin {}
    traits: Traits::PLAIN, example: "lengths = [35, 35, 36]", formula: "RoundRobin::new([(length, count), (length, count)])"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let group = |item: &Value| match item {
        Value::Tuple(pair) if pair.len() == 2 => {
            Ok((number("lengths", &pair[0])?, number("lengths", &pair[1])?))
        }
        Value::Tuple(_) | Value::List(_) => {
            Err(mistyped("lengths", "lengths, or pairs `(length, count)`", item))
        }
        _ => Ok((number("lengths", item)?, 1)),
    };
    let mut groups = request.list("lengths")?.iter().map(group).collect::<Result<Vec<_>>>()?;
    groups.retain(|&(_, count)| count > 0);
    if groups.is_empty() {
        return Err(Error::at("lengths", "`round_robin` needs a block, but every count is 0")
            .help("a pair is `(length, count)`, as in `lengths = [(35, 2), (36, 1)]`"));
    }
    if groups.iter().any(|&(length, _)| length == 0) {
        return Err(Error::at("lengths", "a block needs at least 1 entry, but one has length 0")
            .help("leave it out, since it would give no entry to the table"));
    }
    let len = total_within_limit("lengths", &groups)?;
    Plan::table(len, move || {
        let (mut blocks, mut end) = (Vec::new(), 0);
        for (length, count) in groups {
            for _ in 0..count {
                blocks.push(end..end + length as u32);
                end += length as u32;
            }
        }
        // A block leaves the list when it has run out, so the time is linear in the entries.
        let mut table = Vec::with_capacity(len as usize);
        while !blocks.is_empty() {
            blocks.retain_mut(|block| block.next().map(|source| table.push(source)).is_some());
        }
        table
    })
}
