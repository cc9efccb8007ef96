//! A burst of errors destroys a message that a Hamming code protects. Interleaved, it survives.
//!
//! Hamming(7, 4) corrects one error in each word of 7 bits. A burst puts many into the same word,
//! unless an interleaver has dealt each word's bits out over the frame.

use interleaver::{assert_len, describe, interleaver};

const MESSAGE: &[u8; 32] = b"Meet me at the old mill at dawn.";
const FRAME_BITS: usize = MESSAGE.len() * 2 * 7;
/// With a spread of 24, the bits of one word are sent at least 24 − 6 apart.
const BURST: usize = 18;

interleaver! {
    const PI = high_spread, len = 32 * 2 * 7, self_inverse = true, min_spread = 24;
}
assert_len!(PI, FRAME_BITS);

type Frame = [bool; FRAME_BITS];

/// Where a word holds its data. Positions count from 1; the powers of 2 hold parity.
const DATA: [usize; 4] = [3, 5, 6, 7];

/// 0 for a codeword; with one error, that error's position.
fn syndrome(word: &[bool]) -> usize {
    (1..=7).filter(|position| word[position - 1]).fold(0, |sum, position| sum ^ position)
}

fn encode(message: &[u8; 32]) -> Frame {
    let mut frame = [false; FRAME_BITS];
    let nibbles = message.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    for (word, nibble) in frame.chunks_mut(7).zip(nibbles) {
        (0..4).for_each(|k| word[DATA[k] - 1] = nibble >> k & 1 == 1);
        let parity = syndrome(word);
        [1, 2, 4].into_iter().for_each(|position| word[position - 1] = parity & position != 0);
    }
    frame
}

fn decode(frame: &Frame) -> Vec<u8> {
    let nibble = |word: &[bool]| -> u8 {
        (0..4).map(|k| u8::from(word[DATA[k] - 1] ^ (DATA[k] == syndrome(word))) << k).sum()
    };
    frame.chunks(14).map(|pair| nibble(&pair[..7]) << 4 | nibble(&pair[7..])).collect()
}

fn with_burst(mut frame: Frame, start: usize) -> Frame {
    frame[start..start + BURST].iter_mut().for_each(|bit| *bit = !*bit);
    frame
}

fn main() {
    let frame = encode(MESSAGE);
    let plain = |start| decode(&with_burst(frame, start));
    let interleaved = |start| decode(&PI.apply_inverse(&with_burst(PI.apply(&frame), start)));
    let show = |bytes: Vec<u8>| -> String {
        bytes
            .iter()
            .map(|&byte| if (32..127).contains(&byte) { byte.into() } else { '#' })
            .collect()
    };

    println!("{}\n", describe!(PI));
    println!("sent                         {}", show(MESSAGE.to_vec()));
    println!("after {BURST} wrong bits in a row {}", show(plain(270)));
    println!("the same, interleaved        {}\n", show(interleaved(270)));

    let starts = 0..=FRAME_BITS - BURST;
    let survived = |receive: &dyn Fn(usize) -> Vec<u8>| {
        starts.clone().filter(|&start| receive(start) == MESSAGE).count()
    };
    let (places, without, with) =
        (starts.clone().count(), survived(&plain), survived(&interleaved));
    println!(
        "Of {places} places for the burst, the message survives {without} plain and {with} interleaved."
    );
    assert_eq!((without, with), (0, places));
}
