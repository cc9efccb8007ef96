//! The table of `block`, through `Permute` with no `dyn`.

#![no_std]
#![no_main]

use interleaver::{Permute, interleaver};

interleaver! { const PI = block, rows = 30, cols = 8; }

firmware::probe!(|input, output| PI.permute(input, output).is_ok());
