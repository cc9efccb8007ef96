//! The interleavers of the standards. Their functions are also at the root of the generator.
//!
//! [The manual](../../manual/standards/index.html) says what each was checked against, and what it
//! leaves out.

pub mod ccsds;
pub mod dvb_rcs;
pub mod dvb_rcs2;
pub mod dvb_s2;
pub mod lora;
pub mod lte;
pub mod lte_rate_matching;
pub mod nr_ldpc_bit;
pub mod nr_polar_channel;
pub mod nr_polar_input;
pub mod nr_polar_subblock;
pub(super) mod presets;
mod sizes;
pub mod tetra;
pub mod umts;
pub mod wifi;

pub use presets::modules::*;

families! {
    lte, lte_rate_matching, umts, ccsds, wifi,
    nr_polar_input, nr_polar_subblock, nr_polar_channel, nr_ldpc_bit,
    dvb_rcs, dvb_rcs2, dvb_s2, lora, tetra;
    also presets::functions::*
}
