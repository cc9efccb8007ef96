//! Mobile telephony.

mod cdma2000;
mod channels;
pub mod lte;
pub mod lte_rate_matching;
pub mod nr_ldpc_bit;
pub mod nr_polar_channel;
pub mod nr_polar_input;
pub mod nr_polar_subblock;
pub mod umts;

pub use cdma2000::*;
pub use channels::*;
