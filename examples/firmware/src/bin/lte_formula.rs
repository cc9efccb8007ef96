//! All of LTE's sizes, from the formula.

#![no_std]
#![no_main]

use interleaver::formula::{Formula, Qpp};

firmware::probe!(
    |input, output| Qpp::lte(input.len()).is_ok_and(|pi| pi.interleave(input, output).is_ok())
);
