//! The bit interleaver of IEEE 802.11, over one OFDM symbol: a/g with 48 data subcarriers, and the
//! first spatial stream of n/ac with 52, 108 or 234.

use super::sizes::{one_of, row};
use crate::catalogue::Plan;
use crate::invocation::{Request, Value};
use crate::math::tables::{invert, tabulate};
use crate::prelude::*;

family! {
    /// The 802.11 interleaver for 1, 2, 4 or 6 bits a subcarrier; with more than the default of 48
    /// `carriers`, also for 8.
    ///
    /// ```
    /// # use interleaver::generator;
    /// let pi = generator::wifi(1).build()?;
    /// assert_eq!(pi.forward()[..4], [0, 16, 32, 1]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    wifi(bits_per_subcarrier: usize) -> Wifi { carriers: usize }
    example: "bits_per_subcarrier = 4", sizes: |given| modulations(given.get("carriers")).to_vec()
}

/// Carriers, columns.
const WIDTHS: &[[u32; 2]] = &[[48, 16], [52, 13], [108, 18], [234, 26]];

fn modulations(carriers: Option<&Value>) -> &'static [u64] {
    match carriers {
        None | Some(Value::Integer(48)) => &[1, 2, 4, 6],
        Some(_) => &[1, 2, 4, 6, 8],
    }
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let [carriers, columns] = match request.get("carriers") {
        Some(_) => row(request, "carriers", WIDTHS)?,
        None => WIDTHS[0],
    };
    let bits = one_of(request, "bits_per_subcarrier", modulations(request.get("carriers")))?;
    let (n, s) = (carriers * bits, (bits / 2).max(1));
    // The standard says where each input bit goes.
    Plan::table(n, move || {
        invert(&tabulate(n, |k| {
            let i = n / columns * (k % columns) + k / columns;
            s * (i / s) + (i + n - columns * i / n) % s
        }))
    })
}
