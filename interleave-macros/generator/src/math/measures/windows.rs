//! Cut a frame into equal windows, each with a decoder and a bank of memory. In step j, every decoder
//! reads through entry j of its own window.

use crate::math::tables::invert;
use crate::prelude::*;

/// Two decoders that need one bank at once.
#[derive(Clone, Copy, Debug)]
pub struct Collision {
    step: usize,
    decoders: [usize; 2],
    bank: usize,
    in_inverse: bool,
}

impl core::fmt::Display for Collision {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let Self { step, decoders: [first, second], bank, in_inverse } = *self;
        let direction = if in_inverse { " of the inverse" } else { "" };
        write!(f, "in step {step}{direction}, decoders {first} and {second} both need bank {bank}")
    }
}

/// `None` if the table is contention-free for this many windows, which must divide its length.
pub fn collision(table: &[u32], windows: usize) -> Option<Collision> {
    first_collision(table, windows, false)
        .or_else(|| first_collision(&invert(table), windows, true))
}

fn first_collision(table: &[u32], windows: usize, in_inverse: bool) -> Option<Collision> {
    let width = table.len() / windows;
    // For each bank, the last step and decoder that needed it.
    let (users, mut step) = (&mut vec![(usize::MAX, 0); windows][..], 0);
    while step < width {
        let mut decoder = 0;
        while decoder < windows {
            let bank = table[step + decoder * width] as usize / width;
            if users[bank].0 == step {
                return Some(Collision {
                    step,
                    decoders: [users[bank].1, decoder],
                    bank,
                    in_inverse,
                });
            }
            users[bank] = (step, decoder);
            decoder += 1;
        }
        step += 1;
    }
    None
}

/// Whether in each step all decoders read the same offset of their banks. That rules out collisions.
pub fn is_aligned(table: &[u32], windows: usize) -> bool {
    let (len, width) = (table.len(), table.len() / windows);
    if len % windows != 0 {
        return false;
    }
    let mut i = width;
    while i < len && table[i] as usize % width == table[i - width] as usize % width {
        i += 1;
    }
    i == len
}
