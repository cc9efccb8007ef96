//! The interleavers of the standards. Their functions are also at the root of the generator.
//!
//! [The manual](../../manual/standards/index.html) says what each was checked against, and what it
//! leaves out.

mod broadcast;
mod cellular;
mod ieee;
mod narrowband;
mod rules;
mod satellite;
mod sizes;

pub use broadcast::*;
pub use cellular::*;
pub use ieee::*;
pub use narrowband::*;
pub use satellite::*;

families! {
    lte, lte_rate_matching, lte_conv_rate_matching, lte_pdcch, umts, umts_first, umts_second, cdma2000_turbo,
    nr_polar_input, nr_polar_subblock, nr_polar_channel, nr_ldpc_bit, gsm,
    wifi, wimax_bit, wimax_ctc,
    dab_frequency, drm, dvb_t_symbol, dvb_t_bit, dvb_t2_frequency, dvb_t2_cell, dvb_t2_bit, dvb_s2, dvb_s2x,
    isdb_t_frequency, hd_radio_fm,
    ccsds, dvb_rcs, dvb_rcs2, inmarsat_c, inmarsat_aero, galileo, beidou_b1c,
    lora, cc1101, tetra, dmr, p25_data, p25_voice, dstar, ysf, m17, wspr, jt9, jt65, horus, freedv,
    mil_188_110a, hfdl, vdl2
}

/// What the standards' files need.
mod prelude {
    pub(super) use super::rules::*;
    pub(super) use super::sizes::{first_column, multiple_of, named, one_of, row};
    pub(super) use crate::catalogue::prelude::*;
    pub(super) use crate::math::tables::{grouped, repeated};
}
