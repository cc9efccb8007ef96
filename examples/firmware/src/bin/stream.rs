//! DVB's convolutional interleaver.

#![no_std]
#![no_main]

use interleaver::formula::require;
use interleaver::stream::Convolutional;

const DVB: Convolutional = require(Convolutional::forney(12, 17));

firmware::probe!(|_, output| {
    let Some((memory, symbols)) = output.split_at_mut_checked(DVB.memory_len()) else {
        return false;
    };
    DVB.start(memory).map(|mut stream| stream.process(symbols)).is_ok()
});
