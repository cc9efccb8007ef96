//! The parts of the command `interleaver`. They are a library only so that this package's examples and
//! the benchmarks can share them, and may change in any release.

#![doc(hidden)]

pub mod commands;
mod csv;
pub mod design;
mod export;
pub mod figure;
mod identify;
pub mod interruption;
mod list;
pub mod measures;
pub mod output;
pub mod plots;
pub mod shell;
pub mod table;
mod tables;
mod theory;
pub mod turbo;

use interleave_generator::__private::{gcd, invert as inverse};
