//! A table under local search, and the one kind of move that the searches make on it.

use super::grid::Grid;
use crate::math::random::Random;
use crate::math::tables::invert;
use crate::prelude::*;

/// The most entries that a searched table may have.
pub(crate) const MAX_SEARCHED_LEN: u64 = 1 << 18;

pub(crate) struct Layout {
    pub(crate) forward: Box<[u32]>,
    pub(crate) inverse: Box<[u32]>,
    /// Whether moves conjugate, which keeps the cycle type. If not, they make no fixed point.
    keeps_cycles: bool,
    pub(crate) random: Random,
    /// The table stays aligned for this many windows.
    windows: u32,
    /// The moves of the last exchange that was kept.
    pub(crate) moved: Vec<Move>,
}

/// The points (x, π(x)) that a move shifts.
pub(crate) struct Move {
    from: [[u32; 2]; 4],
    to: [[u32; 2]; 4],
    count: usize,
}

impl Move {
    /// Where they now are.
    pub(crate) fn points(&self) -> &[[u32; 2]] {
        &self.to[..self.count]
    }

    fn reversed(&self) -> Self {
        Self { from: self.to, to: self.from, count: self.count }
    }
}

impl Layout {
    pub(crate) fn new(table: Vec<u32>, keeps_cycles: bool, random: Random) -> Self {
        Self {
            inverse: invert(&table).into(),
            forward: table.into(),
            keeps_cycles,
            random,
            windows: 1,
            moved: Vec::new(),
        }
    }

    /// The same, for a table that is aligned for `windows` and must stay so.
    pub(crate) fn aligned(self, windows: u32) -> Self {
        Self { windows, ..self }
    }

    /// In an aligned table points jump and cannot creep, so the search must put up with larger rises, the
    /// more so if each move shifts four points.
    pub(crate) fn unit_of_rise(&self, spread: u32) -> i64 {
        if self.windows == 1 {
            1
        } else {
            1 + i64::from(spread) / if self.keeps_cycles { 12 } else { 36 }
        }
    }

    /// Where to send the coordinate `from`, in place of `wanted`. In an aligned table that is mostly the
    /// same offset of another window, which is the one exchange that need not be made in every window.
    pub(crate) fn destination(&mut self, from: u32, wanted: u32) -> u32 {
        if self.windows == 1 || self.random.below(2 * self.windows) < 3 {
            return wanted;
        }
        self.in_any_window(from)
    }

    /// The same offset in a random window.
    pub(crate) fn in_any_window(&mut self, coordinate: u32) -> u32 {
        let width = self.forward.len() as u32 / self.windows;
        coordinate % width + width * self.random.below(self.windows)
    }

    /// Exchanges the coordinates `a` and `b`, unless that raises the summed shortfall by more than
    /// `allowed`. It returns the change in that sum.
    pub(crate) fn try_exchange(
        &mut self,
        grid: &mut Grid,
        axis: usize,
        [a, b]: [u32; 2],
        allowed: i64,
    ) -> Option<i64> {
        let len = self.forward.len() as u32;
        let width = len / self.windows;
        self.moved.clear();
        if b >= len {
            return None;
        }
        // Two offsets change places in all windows or in none.
        let (mut left, mut change, mut pair) =
            (if a % width == b % width { 1 } else { self.windows }, 0, [a, b]);
        while left > 0 {
            let room = if left == 1 { allowed - change } else { i64::MAX };
            let Some((rise, shift)) = self
                .exchange(axis, pair[0], pair[1])
                .and_then(|shift| Some((self.try_move(grid, &shift, room)?, shift)))
            else {
                self.undo(grid);
                return None;
            };
            self.moved.push(shift);
            (left, change, pair) =
                (left - 1, change + rise, [(pair[0] + width) % len, (pair[1] + width) % len]);
        }
        Some(change)
    }

    /// Takes back the last exchange.
    pub(crate) fn undo(&mut self, grid: &mut Grid) {
        while let Some(shift) = self.moved.pop() {
            self.try_move(grid, &shift.reversed(), i64::MAX);
        }
    }

    /// Goes back to an earlier table.
    pub(crate) fn restore(&mut self, forward: Box<[u32]>) {
        (self.inverse, self.forward) = (invert(&forward).into(), forward);
    }

    pub(crate) fn forward(&self) -> &[u32] {
        &self.forward
    }

    /// The move that exchanges the coordinates `a` and `b` on one axis, or on both if cycles are
    /// kept. `None` if it is not allowed.
    fn exchange(&self, axis: usize, a: u32, b: u32) -> Option<Move> {
        if a == b {
            return None;
        }
        let (columns, rows) = (self.keeps_cycles || axis == 0, self.keeps_cycles || axis == 1);
        let swapped = |coordinate: u32| {
            if coordinate == a {
                b
            } else if coordinate == b {
                a
            } else {
                coordinate
            }
        };
        let sources = [a, b, self.inverse[a as usize], self.inverse[b as usize]];
        let mut shift = Move { from: [[0; 2]; 4], to: [[0; 2]; 4], count: 0 };
        let mut i = if columns { 0 } else { 2 };
        while i < if rows { 4 } else { 2 } {
            let (x, y) = (sources[i], self.forward[sources[i] as usize]);
            // A point that lies in one of the columns and one of the rows counts once.
            if !(i >= 2 && columns && (x == a || x == b)) {
                let to = [if columns { swapped(x) } else { x }, if rows { swapped(y) } else { y }];
                if to[0] == to[1] && !self.keeps_cycles {
                    return None;
                }
                (shift.from[shift.count], shift.to[shift.count]) = ([x, y], to);
                shift.count += 1;
            }
            i += 1;
        }
        Some(shift)
    }

    /// Makes a move unless it raises the summed shortfall by more than `allowed`, and returns the
    /// change in that sum.
    fn try_move(&mut self, grid: &mut Grid, shift: &Move, allowed: i64) -> Option<i64> {
        let (mut change, mut lifted, mut placed) = (0, 0, 0);
        while lifted < shift.count {
            grid.remove(shift.from[lifted]);
            change -= grid.shortfall(shift.from[lifted]) as i64;
            lifted += 1;
        }
        while placed < shift.count && change <= allowed {
            change += grid.shortfall(shift.to[placed]) as i64;
            grid.insert(shift.to[placed]);
            placed += 1;
        }
        let accepted = change <= allowed;
        while placed > 0 {
            placed -= 1;
            let [x, y] = shift.to[placed];
            if accepted {
                (self.forward[x as usize], self.inverse[y as usize]) = (y, x);
            } else {
                grid.remove([x, y]);
            }
        }
        while lifted > 0 && !accepted {
            lifted -= 1;
            grid.insert(shift.from[lifted]);
        }
        if accepted { Some(change) } else { None }
    }
}
