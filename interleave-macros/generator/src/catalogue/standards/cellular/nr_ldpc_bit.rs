//! The bit interleaver of the 5G NR LDPC code (3GPP TS 38.212): a block of `qm` rows.

use interleave_runtime::formula::Block;

use crate::catalogue::standards::prelude::*;

family! {
    /// The NR LDPC bit interleaver for `e` bits at `qm` bits a symbol.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::nr_ldpc_bit(1200, 4).build()?;
    /// assert_eq!(pi.forward()[..5], [0, 300, 600, 900, 1]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    nr_ldpc_bit(e: usize, qm: usize) -> NrLdpcBit {}
    traits: Traits::PLAIN, example: "e = 1200, qm = 4", formula: "Block::new(qm, e / qm)"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let e = request.size("e")?;
    let qm = one_of(request, "qm", &[1, 2, 4, 6, 8, 10])?;
    if e % qm != 0 {
        let message =
            format!("`e` must be a whole number of symbols of qm = {qm} bits, but e = {e}");
        return Err(
            Error::at("e", message).nearest(e.into(), 1..=MAX_LEN, |e| e % u64::from(qm) == 0)
        );
    }
    Plan::formula(Block::new(qm as usize, (e / qm) as usize))
}
