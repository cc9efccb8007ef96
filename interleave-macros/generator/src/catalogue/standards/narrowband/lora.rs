//! LoRa's diagonal interleaver: s codewords of n = 4 + cr bits become n symbols of s bits, all most
//! significant first. s is the spreading factor, or two less if `reduced`.

use interleave_runtime::formula::Diagonal;

use crate::catalogue::standards::prelude::*;

family! {
    /// LoRa's interleaver for a spreading factor `sf` from 5 to 12 and a coding rate `cr` from 1 to 4.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::lora(5, 1).build()?;
    /// assert_eq!(pi.forward()[..6], [20, 15, 10, 5, 0, 1]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    lora(sf: usize, cr: usize) -> Lora { reduced: bool = "whether a symbol carries two bits fewer, as in a header." }
    traits: Traits::PLAIN, example: "sf = 7, cr = 1", sizes: |given| (if given.get("reduced") == Some(&Value::Bool(true)) { 7 } else { 5 }..=12).collect(),
    formula: "Diagonal::new(sf, 4 + cr)"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (sf, cr) = (request.bounded("sf", 5..=12)?, request.bounded("cr", 1..=4)?);
    let codewords = if request.flag("reduced")? { sf - 2 } else { sf };
    Plan::formula(Diagonal::new(codewords as usize, 4 + cr as usize))
}
