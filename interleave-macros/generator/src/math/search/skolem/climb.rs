//! Hill-climbing for a well-mixed Skolem sequence. No step lowers the number of pairs placed,
//! apart from an eviction when the climb is stuck.

use super::pool::Pool;
use crate::math::random::Random;
use crate::prelude::*;

const UNPLACED: u32 = u32::MAX;

struct Partial {
    symbols: Box<[u32]>,
    /// The first position of each difference.
    starts: Box<[u32]>,
    free: Pool,
    unused: Pool,
}

impl Partial {
    /// Takes a difference out, if it is in.
    fn evict(&mut self, difference: u32) {
        let start = self.starts[difference as usize];
        if start != UNPLACED {
            self.starts[difference as usize] = UNPLACED;
            (self.symbols[start as usize], self.symbols[(start + difference) as usize]) = (0, 0);
            self.free.insert(start);
            self.free.insert(start + difference);
            self.unused.insert(difference);
        }
    }

    fn place(&mut self, difference: u32, start: u32) {
        self.starts[difference as usize] = start;
        (self.symbols[start as usize], self.symbols[(start + difference) as usize]) =
            (difference, difference);
        self.free.remove(start);
        self.free.remove(start + difference);
        self.unused.remove(difference);
    }
}

/// The search takes time linear in n: several seconds at this order, unoptimised.
pub(crate) const MAX_ORDER: u64 = 1 << 20;

/// A sequence of order `n` with its hole at position `k`, counted from 1.
pub(crate) fn sequence(n: u32, k: u32, random: &mut Random) -> Option<Vec<u32>> {
    let (len, hole) = (2 * n + 1, k - 1);
    let mut partial = Partial {
        symbols: vec![0; len as usize].into(),
        starts: vec![UNPLACED; n as usize + 1].into(),
        free: Pool::all_but(len, hole),
        unused: Pool::all_but(n + 1, 0),
    };
    let (mut steps, mut refused, mut stalled) = (1000 * u64::from(n) + 100_000, 0, 0);
    while partial.unused.len() > 0 && steps > 0 {
        (steps, refused, stalled) = (steps - 1, refused + 1, stalled + 1);
        if refused > 64 || stalled > 16 * n + 64 {
            partial.evict(1 + random.below(n));
            (refused, stalled) = (0, 0);
        }
        let (before, position) = (partial.unused.len(), partial.free.draw(random));
        // Either an unused difference reaches out from a free position, or two of those are joined.
        let other = match random.below(4) {
            0 => position + partial.unused.draw(random),
            1 => position.wrapping_sub(partial.unused.draw(random)),
            _ => partial.free.draw(random),
        };
        let (start, difference) =
            if other < position { (other, position - other) } else { (position, other - position) };
        if other >= len || other == hole || difference == 0 || difference > n {
            continue;
        }
        partial.evict(partial.symbols[other as usize]);
        partial.evict(difference);
        partial.place(difference, start);
        refused = 0;
        if partial.unused.len() < before {
            stalled = 0;
        }
    }
    (partial.unused.len() == 0).then(|| partial.symbols.into())
}
