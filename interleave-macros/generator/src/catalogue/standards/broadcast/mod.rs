//! Digital radio and television.

mod dvb_bits;
mod dvb_cells;
pub mod dvb_s2;
mod isdb_t;
mod s2x;
mod sound;

pub use dvb_bits::*;
pub use dvb_cells::*;
pub use isdb_t::*;
pub use s2x::*;
pub use sound::*;
