//! Blocks of two lengths, whose numbers are known only at run time.

#![no_std]
#![no_main]

use core::hint::black_box;

use interleaver::formula::{Formula, RoundRobin};

firmware::probe!(|input, output| RoundRobin::new(black_box([(15, 2), (16, 2)]))
    .is_ok_and(|pi| pi.interleave(input, output).is_ok()));
