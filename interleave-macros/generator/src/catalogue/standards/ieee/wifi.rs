//! The bit interleaver of IEEE 802.11, over one OFDM symbol: a/g with 48 data subcarriers, and the
//! first four spatial streams of n/ac with 52, 108 or 234.

use crate::catalogue::standards::prelude::*;

family! {
    /// The 802.11 interleaver for 1, 2, 4 or 6 bits a subcarrier.
    /// With more than the default of 48 `carriers`, it also takes 8 bits, and a `stream` from 0 to 3.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::wifi(1).build()?;
    /// assert_eq!(pi.forward()[..4], [0, 16, 32, 1]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    wifi(bits_per_subcarrier: usize) -> Wifi {
        carriers: usize = "the data subcarriers of 802.11n or ac: 52, 108 or 234.",
        stream: usize = "the spatial stream, from 0 to 3, in a frame of up to four streams.",
    }
    traits: Traits::PLAIN, example: "bits_per_subcarrier = 4", sizes: |given| modulations(given.get("carriers")).to_vec()
}

/// Carriers, columns, and the carriers by which streams are rotated.
const WIDTHS: &[[u32; 3]] = &[[48, 16, 0], [52, 13, 11], [108, 18, 29], [234, 26, 58]];

fn modulations(carriers: Option<&Value>) -> &'static [u64] {
    match carriers {
        None | Some(Value::Integer(48)) => &[1, 2, 4, 6],
        Some(_) => &[1, 2, 4, 6, 8],
    }
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let [carriers, columns, rotation] = match request.get("carriers") {
        Some(_) => row(request, "carriers", WIDTHS)?,
        None => WIDTHS[0],
    };
    let bits = one_of(request, "bits_per_subcarrier", modulations(request.get("carriers")))?;
    let stream = request.get("stream").map_or(Ok(0), |_| request.bounded("stream", 0..=3))?;
    if stream > 0 && carriers == 48 {
        return Err(Error::at(
            "stream",
            format!("with 48 carriers there is only stream 0, but stream = {stream}"),
        )
        .offer_values("carriers", [52u64, 108, 234]));
    }
    let shift = [0, 2, 1, 3][stream as usize] * rotation * bits;
    Plan::table(carriers * bits, move || rotated(two_step(carriers * bits, columns, bits), shift))
}
