//! The bit interleaver of DVB-S2 (ETSI EN 302 307-1): a block of 3, 4 or 5 columns, written by columns
//! and read by rows. 8PSK at rate 3/5 reads each row backwards.

use interleave_runtime::formula::Block;

use crate::catalogue::standards::prelude::*;

family! {
    /// The DVB-S2 bit interleaver for a `frame` of 16200 or 64800 bits.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::dvb_s2(16200, 3).reversed(true).build()?;
    /// assert_eq!(pi.forward()[..4], [10800, 5400, 0, 10801]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    dvb_s2(frame: usize, columns: usize) -> DvbS2 {
        reversed: bool = "whether the columns are read last to first, as for 8PSK at rate 3/5.",
    }
    traits: Traits::PLAIN, example: "frame = 64800, columns = 3", sizes: |_| first_column(FRAMES), formula: "Block::new(columns, frame / columns)"
}

const FRAMES: &[[u32; 1]] = &[[16_200], [64_800]];

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let ([frame], [columns]) =
        (row(request, "frame", FRAMES)?, row(request, "columns", &[[3], [4], [5]])?);
    let block = Block::new(columns as usize, (frame / columns) as usize);
    if !request.flag("reversed")? {
        return Plan::formula(block);
    }
    if columns != 3 {
        let message =
            format!("only 8PSK, which has 3 columns, is ever reversed, but columns = {columns}");
        return Err(Error::at("reversed", message)
            .offer(Offer::Remove("reversed"))
            .offer_values("columns", [3u64]));
    }
    Plan::formula_then(block, |mut table| {
        table.chunks_mut(3).for_each(<[u32]>::reverse);
        table
    })
}
