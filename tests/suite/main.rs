//! The tests that need no other crate's codec and no compiler, and so also run on emulated targets.

mod classic;
mod common;
mod definitions;
mod formulas;
mod frozen;
mod kept_files;
mod kernels;
mod macro_forms;
mod map;
mod naive_field;
mod networks;
mod radios;
mod reader;
mod requirements;
mod runtime;
mod searches;
mod skolem;
mod standards;
mod streams;
mod syntax;
mod theory;
mod transposition;
mod vectors;
