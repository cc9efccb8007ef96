//! For a power of two N and an odd k, the values c(m) = k·m·(m + 1)/2 mod N all differ. The table leads
//! from each to the next, round one cycle, and is then started at its entry h.

use crate::catalogue::prelude::*;

family! {
    /// The Takeshita–Costello table, as in MATLAB's `algintrlv`.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::takeshita_costello(8, 3, 1).build()?;
    /// assert_eq!(pi.forward(), [2, 6, 1, 0, 7, 5, 4, 3]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    takeshita_costello(len: usize, k: u64, h: usize) -> TakeshitaCostello {}
    traits: Traits::PLAIN, example: "len = 256, k = 37, h = 128"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let len = request.size("len")?;
    if !len.is_power_of_two() {
        let message =
            format!("a Takeshita-Costello table has a power of two of entries, but len = {len}");
        return Err(Error::at("len", message).nearest(
            len.into(),
            1..=MAX_LEN,
            u64::is_power_of_two,
        ));
    }
    let (k, h) = (request.required_number("k")?, request.bounded("h", 0..=u64::from(len - 1))?);
    if k % 2 == 0 {
        let message = format!("a Takeshita-Costello table needs an odd k, but k = {k}");
        return Err(Error::at("k", message).nearest(k, 1..=u64::MAX, |k| k % 2 == 1));
    }
    Plan::table(len, move || {
        // The last value leads back to c(0) = 0.
        let (mut table, mut value, len) = (vec![0; len as usize], 0, u64::from(len));
        for m in 1..len {
            let next = (value + k % len * m) % len;
            (table[value as usize], value) = (next as u32, next);
        }
        table.rotate_left(h as usize);
        table
    })
}
