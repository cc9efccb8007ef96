//! The IEEE 802 networks.

pub mod wifi;
mod wimax;

pub use wimax::*;
