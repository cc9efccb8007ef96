//! The arrays of `block` behind `dyn`, as a `TableRef`. All such tables share one copy of the code.

#![no_std]
#![no_main]

use core::hint::black_box;

use interleaver::{Permute, TableRef, interleaver};

const PI: TableRef<u8> = interleaver!(block, rows = 30, cols = 8).table_ref();

firmware::probe!(|input, output| black_box(&PI as &dyn Permute<u8>).permute(input, output).is_ok());
