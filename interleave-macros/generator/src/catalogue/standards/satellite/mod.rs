//! Space links and navigation.

pub mod ccsds;
pub mod dvb_rcs;
pub mod dvb_rcs2;
mod messages;

pub use messages::*;
