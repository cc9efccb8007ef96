//! A table that is a transposition, and so needs no array.

#![no_std]
#![no_main]

use interleaver::{Interleaver, interleaver};

interleaver! { const PI = block, rows = 30, cols = 8; }

firmware::probe!(|input, output| PI.interleave(input, output).is_ok());
