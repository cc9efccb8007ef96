//! A formula behind `dyn`.

#![no_std]
#![no_main]

use core::hint::black_box;

use interleaver::Permute;
use interleaver::formula::{Block, require};

const PI: Block = require(Block::new(30, 8));

firmware::probe!(|input, output| black_box(&PI as &dyn Permute<u8>).permute(input, output).is_ok());
