//! The table of `block`, behind `dyn`, which links every method of `Permute`.

#![no_std]
#![no_main]

use core::hint::black_box;

use interleaver::{Permute, interleaver};

interleaver! { const PI = block, rows = 30, cols = 8; }

firmware::probe!(|input, output| black_box(&PI as &dyn Permute<u8>).permute(input, output).is_ok());
