//! A circular code has no edge. If its table and its puncturing repeat with a period, so do its codewords, and the words
//! through one period stand for all.

use super::TurboCode;
use crate::prelude::*;

/// The shifts along either encoder's frame that take each codeword to another of the same weight.
#[derive(Clone, Copy, Debug)]
pub struct Symmetry {
    /// They are the multiples of this, which divides the length.
    pub period: u32,
    len: u32,
}

// The macro calls none of these, and `inline` spares its users from compiling them.
impl Symmetry {
    /// Those of a table. Without any, the period is the length.
    #[inline]
    pub fn of(forward: &[u32], code: TurboCode) -> Self {
        let len = forward.len();
        let repeats = |&period: &usize| {
            let shift =
                |i: usize| (forward[(i + period) % len] as usize + len - forward[i] as usize) % len;
            let sends = |i: usize| [code.sends(0, i % len), code.sends(1, i % len)];
            len % period == 0
                && (0..len).all(|i| shift(i) == shift(0) && sends(i) == sends(i + period))
        };
        let period = (1..len).take_while(|_| code.is_circular()).find(repeats).unwrap_or(len);
        Self { period: period as u32, len: len as u32 }
    }

    /// The one form of a word and all its shifts, and how many of those differ. The form starts in the first period,
    /// after a longest gap between ones, and runs on past the frame's end. The ones must rise, and span less than a frame.
    #[inline]
    pub fn canonical(&self, ones: &[u32]) -> (Vec<u32>, usize) {
        let (Self { period, len }, count) = (*self, ones.len());
        let at = |k: usize| ones[k % count] + len * (k / count) as u32;
        let longest = (0..count).map(|k| at(k + 1) - at(k)).max();
        let starts = (1..=count).filter(|&k| Some(at(k) - at(k - 1)) == longest);
        let form = |start: usize| {
            (start..start + count).map(|k| at(k) - at(start) / period * period).collect()
        };
        let forms: Vec<Vec<u32>> = starts.map(form).collect();
        let least = forms.iter().min().cloned().unwrap_or_default();
        let stabilisers = forms.iter().filter(|form| **form == least).count();
        (least, (len / period) as usize / stabilisers)
    }

    /// The first `count` shifts of a word, each with its ones rising in the frame.
    #[inline]
    pub fn shifts(self, ones: &[u32], count: usize) -> impl Iterator<Item = Vec<u32>> {
        (0..count as u32).map(move |k| {
            let mut shifted: Vec<u32> =
                ones.iter().map(|one| (one + k * self.period) % self.len).collect();
            shifted.sort_unstable();
            shifted
        })
    }
}
