//! An almost regular permutation: `π(i) = (step·i + offsets[i mod count]) mod len`.

use crate::catalogue::prelude::*;
use crate::math::tables::{Flaw, try_invert};

family! {
    /// The almost regular permutation. `step` is chosen if left out.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::arp(8, &[0, 2]).step(3).build()?;
    /// assert_eq!(pi.forward(), [0, 5, 6, 3, 4, 1, 2, 7]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    arp(len: usize, offsets: &[u64]) -> Arp { step: u64 }
    traits: TRAITS, example: "len = 48, step = 11, offsets = [1, 1, 1, 1]", formula: "Arp::new(len, step, &offsets)"
}

const TRAITS: Traits = Traits {
    chooses: &["step"],
    space: |request| Some(Space::units("step", request.options.len?.into())),
    ..Traits::PLAIN
};

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let len = request.size("len")?;
    let offsets = request.residues("offsets", len)?;
    let coprime = move |step: u64| gcd(step, len.into()) == 1;
    let Some(step) = request.residue("step", len)? else {
        let scope = format!("of {len} entries with these offsets");
        return Plan::choose(len, scope, Space::units("step", len.into()), move |step| {
            Some(table(len, step[0].1, &offsets)).filter(|table| try_invert(table).is_ok())
        });
    };
    // The formula's own check is quadratic in the offsets, which may be as many as the entries.
    Plan::work(len, 1, Promise::Nothing, move |_| {
        let table = table(len, step, &offsets);
        let Err(Flaw::Repeated { first, second }) = try_invert(&table) else { return Ok(table) };
        let message = format!(
            "this is no permutation: positions {first} and {second} both read {}",
            table[first]
        );
        Err(if coprime(step) {
            Error::at("offsets", message).help(format!("it is one if the count of offsets, {}, divides len and they are all equal modulo it", offsets.len()))
        } else {
            let message = format!("{message}, since gcd(step, len) = {}", gcd(step, len.into()));
            Error::at("step", message).nearest(step, 1..=len.into(), coprime)
        })
    })
}

/// The entries, which may repeat.
pub(crate) fn table(len: u32, step: u64, offsets: &[u64]) -> Vec<u32> {
    let reduced = |number: &u64| (number % u64::from(len)) as usize;
    let offsets: Vec<usize> = offsets.iter().map(reduced).collect();
    tabulate_formula(formula::Arp::unchecked(len as usize, reduced(&step), &offsets))
}
