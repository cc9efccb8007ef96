//! LoRa's diagonal interleaver: s codewords of n = 4 + cr bits become n symbols of s bits, all most
//! significant first. s is the spreading factor, or two less if `reduced`.

use crate::catalogue::Plan;
use crate::invocation::{Request, Value};
use crate::math::tables::tabulate;
use crate::prelude::*;

family! {
    /// LoRa's interleaver for a spreading factor `sf` from 5 to 12 and a coding rate `cr` from 1 to 4.
    ///
    /// ```
    /// # use interleaver::generator;
    /// let pi = generator::lora(5, 1).build()?;
    /// assert_eq!(pi.forward()[..6], [20, 15, 10, 5, 0, 1]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    lora(sf: usize, cr: usize) -> Lora { reduced: bool }
    example: "sf = 7, cr = 1", sizes: |given| (if given.get("reduced") == Some(&Value::Bool(true)) { 7 } else { 5 }..=12).collect()
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (sf, cr) = (request.bounded("sf", 5..=12)?, request.bounded("cr", 1..=4)?);
    let reduced = request.flag("reduced")?;
    if reduced && sf < 7 {
        let message = format!("`reduced` needs sf from 7 to 12, but sf = {sf}");
        return Err(Error::at("sf", message).nearest(sf.into(), 7..=12, |_| true));
    }
    let (n, s) = (4 + cr, if reduced { sf - 2 } else { sf });
    Plan::table(n * s, move || {
        tabulate(n * s, |bit| {
            let (i, j) = (bit / s, bit % s);
            (i + s - j - 1) % s * n + i
        })
    })
}
