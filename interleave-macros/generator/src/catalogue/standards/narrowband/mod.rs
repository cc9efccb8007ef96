//! Digital voice, telemetry, amateur modes, HF and aviation.

mod amateur;
mod hf;
pub mod lora;
pub mod tetra;
mod voice;

pub use amateur::*;
pub use hf::*;
pub use voice::*;
