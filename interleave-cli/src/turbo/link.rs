//! BPSK over a Gaussian channel.
//!
//! The code is linear and the decoder symmetric, so every frame is all zeros, and a tie counts as wrong.
//! A frame stops once it is right, as it would with a check sum.

use interleave_generator::__private::{Decoder, LANES, Lanes, Random, tail};
use interleave_generator::measures::TurboCode;
use rayon::prelude::*;

use super::point::{Point, Stop};
use super::vectors::{Job, run_fastest};

/// A table in a turbo code, and its noise.
#[derive(Clone, Copy, Debug)]
pub struct Link<'a> {
    /// The table.
    pub forward: &'a [u32],
    /// Punctured or not.
    pub code: TurboCode,
    /// Of both decoders.
    pub iterations: u32,
    /// With a block's number, it fixes that block's noise, whichever core decodes it.
    pub seed: u64,
}

/// A block has about this many bits.
const BLOCK_BITS: u64 = 1 << 19;

impl Link<'_> {
    /// Sends frames on all cores until `stop`, and tells `progress` how it stands now and then.
    pub fn measure(&self, decibels: f64, stop: Stop, mut progress: impl FnMut(&Point)) -> Point {
        let noise = Noise::new(decibels, self.code.rate(self.forward.len()));
        let per_block =
            (BLOCK_BITS / self.forward.len() as u64).clamp(1, 1024).next_multiple_of(LANES as u64);
        let block = |number: u64| Block {
            link: self,
            noise: &noise,
            number,
            frames: per_block.min(stop.frames - number * per_block),
        };
        let (mut point, mut next) = (Point::empty(decibels, self.forward.len()), 0);
        while point.frames < stop.frames && point.lost < stop.lost {
            let count = next.clamp(1, 32) * rayon::current_num_threads() as u64;
            let batch = next..(next + count).min(stop.frames.div_ceil(per_block));
            next = batch.end;
            let results: Vec<_> = batch
                .into_par_iter()
                .map(|number| (block(number).frames, run_fastest(block(number))))
                .collect();
            // In order, and no further than the loss that is enough, so that a batch's size does not show.
            for (frames, lost) in results {
                for Loss { frame, bit_errors } in lost {
                    (point.lost, point.bit_errors) =
                        (point.lost + 1, point.bit_errors + bit_errors);
                    if point.lost == stop.lost {
                        return Point { frames: point.frames + frame + 1, ..point };
                    }
                }
                point.frames += frames;
            }
            progress(&point);
        }
        point
    }
}

/// The received value of a sent 0, for each of 2^16 equally likely draws.
struct Noise(Box<[i16; 1 << 16]>);

impl Noise {
    fn new(decibels: f64, rate: f64) -> Self {
        let deviation = (2.0 * rate * 10f64.powf(decibels / 10.0)).sqrt().recip();
        // Max-log-MAP is blind to scale. This one leaves rounding far below the noise.
        let signal = 48.0 / deviation.max(1.0);
        let (mut values, mut value) = (Box::new([0; 1 << 16]), -300);
        let draws_up_to =
            |value: i16| tail((signal - f64::from(value) - 0.5) / (signal * deviation)) * 65536.0;
        let mut end = draws_up_to(value);
        for (draw, slot) in values.iter_mut().enumerate() {
            while end < draw as f64 + 0.5 {
                value += 1;
                end = draws_up_to(value);
            }
            *slot = value;
        }
        Self(values)
    }

    #[inline(always)]
    fn fill(&self, values: &mut [i16; LANES], random: &mut Random) {
        for four in values.chunks_exact_mut(4) {
            let bits = random.bits();
            for (k, value) in four.iter_mut().enumerate() {
                *value = self.0[usize::from((bits >> (16 * k)) as u16)];
            }
        }
    }
}

#[derive(Debug, PartialEq)]
struct Loss {
    /// Its number in its block.
    frame: u64,
    /// After the last iteration.
    bit_errors: u64,
}

struct Block<'a> {
    link: &'a Link<'a>,
    noise: &'a Noise,
    number: u64,
    frames: u64,
}

impl Job for Block<'_> {
    /// The frames that were lost, rising.
    type Output = Vec<Loss>;

    fn run<L: Lanes>(self) -> Vec<Loss> {
        let Link { forward, code, iterations, seed } = *self.link;
        let mut random = Random::new(Random::new(Random::new(seed).bits() ^ self.number).bits());
        let (mut decoder, mut lost) = (Decoder::<L>::new(forward, code), Vec::new());
        for first in (0..self.frames).step_by(LANES) {
            decoder.fill_channel(|values| self.noise.fill(values, &mut random));
            decoder.restart();
            let mut right = [false; LANES];
            for pass in 0..2 * iterations as usize {
                let least = decoder.pass(pass % 2);
                right = std::array::from_fn(|lane| right[lane] || least[lane] > 0);
                if right == [true; LANES] {
                    break;
                }
            }
            if right != [true; LANES] {
                let mut errors = [0u32; LANES];
                for verdicts in &decoder.posterior {
                    errors
                        .iter_mut()
                        .zip(verdicts.values())
                        .for_each(|(count, verdict)| *count += u32::from(verdict <= 0));
                }
                let wrong = (first..self.frames).zip(0..LANES).filter(|&(_, lane)| !right[lane]);
                lost.extend(
                    wrong.map(|(frame, lane)| Loss { frame, bit_errors: errors[lane].into() }),
                );
            }
        }
        lost
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_portable_decoder_loses_the_same_frames() {
        let pi = interleave_generator::lte(104).build().unwrap();
        let link = Link { forward: pi.forward(), code: TurboCode::LTE, iterations: 4, seed: 1 };
        let noise = Noise::new(1.0, link.code.rate(104));
        let block = || Block { link: &link, noise: &noise, number: 0, frames: 500 };
        let lost = block().run::<[i16; LANES]>();
        assert!((20..250).contains(&lost.len()));
        assert_eq!(lost, run_fastest(block()));
    }
}
