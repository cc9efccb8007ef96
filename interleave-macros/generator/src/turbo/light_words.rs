//! The search for a light codeword through a given input bit.
//!
//! Each one of an input lies in an event of the first encoder and in one of the second. The search
//! takes a one that still lacks an event on one side, and walks the trellis along every event that
//! could hold it. The ones that such an event adds then lack an event on the other side. A word is
//! whole when nothing is lacking. Words that fall into separate parts need no search, as each part
//! is a lighter word.
//!
//! A circular frame is cut open between two of the lacking ones, in every way that an event might need. That
//! can miss only a word in which an encoder never passes through state 0.

use core::ops::Range;

use super::TurboCode;
use super::code::{Pattern, State};
use super::event_bounds::{Cover, EventBounds, MAX_ONES};
use super::termination::Trellis;
use crate::prelude::*;

/// A codeword.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Word {
    /// Input, both parities and both tails.
    pub weight: u32,
    /// The input's ones, rising.
    pub ones: Vec<u32>,
}

/// The search, for words of up to six input ones.
#[derive(Clone)]
pub struct LightWords {
    /// Only lighter words are found. It may be lowered, but not raised.
    pub limit: u32,
    /// Ones tried so far: the measure of work.
    pub steps: u64,
    /// Once `steps` has passed this, nothing more is found.
    pub most_steps: u64,
    trellis: Trellis,
    bounds: EventBounds,
    /// `bounds.reach` of each weight up to the limit.
    reach: Vec<u32>,
}

impl LightWords {
    /// A search in frames of `len` bits.
    pub fn new(code: TurboCode, limit: u32, len: u32) -> Self {
        let trellis = Trellis::new(code, len as usize);
        let bounds = EventBounds::new(&trellis, limit, len);
        let reach = (0..=limit).map(|weight| bounds.reach(weight)).collect();
        Self { limit, steps: 0, most_steps: u64::MAX, trellis, bounds, reach }
    }

    /// A word with a one at `root` and none where `cleared` is set. `across` takes each encoder's
    /// positions to the other's: it is the inverse table, then the forward one.
    pub(crate) fn through(
        &mut self,
        root: u32,
        across: [&[u32]; 2],
        cleared: &[bool],
    ) -> Option<Word> {
        let mut first = None;
        self.each_through(root, across, cleared, &mut |word| first.replace(word).is_none());
        first
    }

    /// Calls `stop` for each such word, perhaps more than once. Returns `true` as soon as `stop` does.
    pub fn each_through(
        &mut self,
        root: u32,
        across: [&[u32]; 2],
        cleared: &[bool],
        stop: &mut dyn FnMut(Word) -> bool,
    ) -> bool {
        let (len, is_circular) = (cleared.len() as u32, self.trellis.circulation.is_some());
        let tails_from = if is_circular { u32::MAX } else { len };
        let mut search = Search {
            trellis: &self.trellis,
            states: &self.trellis.states,
            is_circular,
            reach: &self.reach,
            with_input: self.bounds.covering(tails_from, 1),
            parity_only: self.bounds.covering(tails_from, 0),
            limit: self.limit,
            len,
            across,
            cleared,
            ones: [root; MAX_ONES],
            patterns: self.trellis.patterns,
            steps: 0,
            most_steps: self.most_steps.saturating_sub(self.steps),
            stop,
        };
        let lacking = [Ones::NONE.with(root), Ones::NONE.with(across[0][root as usize])];
        let stopped = search.open_event(lacking, 1, 1);
        self.steps += search.steps;
        stopped
    }
}

/// Positions in one encoder's frame, rising.
#[derive(Clone, Copy)]
struct Ones {
    at: [u32; MAX_ONES],
    count: usize,
}

impl Ones {
    const NONE: Self = Self { at: [0; MAX_ONES], count: 0 };

    #[inline(always)]
    fn with(mut self, position: u32) -> Self {
        let mut slot = self.count;
        while slot > 0 && self.at[slot - 1] > position {
            self.at[slot] = self.at[slot - 1];
            slot -= 1;
        }
        self.at[slot] = position;
        self.count += 1;
        self
    }

    /// The places at which a circle of `len` may have to be cut: before any one, or only in a gap that no event reaches across.
    fn cuts(&self, len: u32, reach: u32) -> Range<usize> {
        let mut before = self.at[self.count - 1].wrapping_sub(len);
        for k in 0..self.count {
            if self.at[k].wrapping_sub(before) > reach {
                return k..k + 1;
            }
            before = self.at[k];
        }
        0..self.count
    }

    /// From the cut on, around the circle. They start in its second turn, which leaves room for an event to open before.
    fn unrolled(mut self, cut: usize, len: u32) -> Self {
        let at = self.at;
        for k in 0..self.count {
            self.at[k] = if cut + k < self.count {
                at[cut + k] + len
            } else {
                at[cut + k - self.count] + 2 * len
            };
        }
        self
    }
}

/// An event being walked. It must hold the first of `lacking`, and takes in those that it meets.
struct Event {
    side: usize,
    lacking: Ones,
    /// Where the frame ends, or the walk has gone round.
    end: u32,
    /// By the number of ones still to spare: the least weight for the lacking ones out of reach.
    beyond: [u32; MAX_ONES],
}

/// How far a walk has come.
#[derive(Clone, Copy)]
struct Walk {
    position: u32,
    state: usize,
    weight: u32,
    /// The word's ones so far.
    count: usize,
    /// How many of the event's `lacking` it has taken in.
    taken: usize,
    /// The ones that lack an event on the other side, and the least weight that those will add.
    opposite: Ones,
    opposite_weight: u32,
}

struct Search<'a> {
    trellis: &'a Trellis,
    states: &'a [State],
    is_circular: bool,
    reach: &'a [u32],
    // A further one may serve both sides, so its input bit is counted on one of them only.
    with_input: Cover<'a>,
    parity_only: Cover<'a>,
    limit: u32,
    len: u32,
    across: [&'a [u32]; 2],
    cleared: &'a [bool],
    /// The word's ones, as the first encoder sees them.
    ones: [u32; MAX_ONES],
    patterns: [Pattern; 2],
    steps: u64,
    most_steps: u64,
    stop: &'a mut dyn FnMut(Word) -> bool,
}

// These methods return whether to stop.
impl Search<'_> {
    fn open_event(&mut self, lacking: [Ones; 2], count: usize, weight: u32) -> bool {
        let side = (lacking[1].count > lacking[0].count) as usize;
        let (own, opposite, spare) = (lacking[side], lacking[1 - side], MAX_ONES - count);
        if own.count == 0 {
            return self.weigh(count);
        }
        let opposite_weight = self.least_for(&opposite, spare, weight);
        let walk =
            Walk { position: 0, state: 0, weight, count, taken: 0, opposite, opposite_weight };
        if !self.is_circular {
            return self.open_before(side, own, walk, [0, self.len]);
        }
        own.cuts(self.len, self.reach[self.limit.saturating_sub(weight + opposite_weight) as usize])
            .any(|cut| {
                let own = own.unrolled(cut, self.len);
                self.open_before(
                    side,
                    own,
                    walk,
                    [own.at[own.count - 1] + 1 - self.len, own.at[0] + self.len],
                )
            })
    }

    /// The least that ones which lack an event will add to a word that already has this weight.
    #[inline(always)]
    fn least_for(&mut self, ones: &Ones, spare: usize, weight: u32) -> u32 {
        if !self.is_circular || ones.count == 0 {
            return self.with_input.least(&ones.at, 0, ones.count, spare);
        }
        let cuts = ones.cuts(self.len, self.reach[self.limit.saturating_sub(weight) as usize]);
        // On a short circle, this is most of the work.
        self.steps += 4 * (cuts.len() as u64 - 1);
        let mut least = u32::MAX;
        for cut in cuts {
            least = least.min(self.with_input.least(
                &ones.unrolled(cut, self.len).at,
                0,
                ones.count,
                spare,
            ));
        }
        least
    }

    /// Tries each event between `start` and `end` that holds the first of `own`.
    fn open_before(
        &mut self,
        side: usize,
        own: Ones,
        mut walk: Walk,
        [start, end]: [u32; 2],
    ) -> bool {
        let (spent, spare) = (walk.weight + walk.opposite_weight, MAX_ONES - walk.count);
        if spent + self.parity_only.least(&own.at, 0, own.count, spare) >= self.limit {
            return false;
        }
        let (pivot, reach) = (own.at[0], self.reach[(self.limit - spent) as usize]);
        let mut near = 1;
        while near < own.count && own.at[near] - pivot <= reach {
            near += 1;
        }
        let mut event = Event { side, lacking: own, end, beyond: [0; MAX_ONES] };
        let mut left = 0;
        while left <= spare {
            event.beyond[left] = self.parity_only.least(&own.at, near, own.count, left);
            left += 1;
        }
        let room = self.limit.saturating_sub(spent + event.beyond[spare]);
        let earliest = pivot.saturating_sub(if spare > 0 { self.reach[room as usize] } else { 0 });
        walk.position = pivot;
        if self.walk(&event, walk) {
            return true;
        }
        while walk.position > earliest && walk.position > start {
            walk.position -= 1;
            if self.add_one(&event, &walk) {
                return true;
            }
        }
        false
    }

    /// Goes on with zeros, and tries a further one at each position.
    fn walk(&mut self, event: &Event, mut walk: Walk) -> bool {
        let spare = MAX_ONES - walk.count;
        let reserved = walk.opposite_weight + event.beyond[spare];
        while walk.weight + reserved < self.limit {
            let state = &self.states[walk.state];
            if walk.position == event.end {
                walk.weight += self.trellis.ends[event.side][walk.state];
                return self.close_event(event, &walk);
            }
            let forced =
                walk.taken < event.lacking.count && event.lacking.at[walk.taken] == walk.position;
            if !forced && spare > 0 && self.add_one(event, &walk) {
                return true;
            }
            let branch = if forced { state.one } else { state.zero };
            walk.taken += forced as usize;
            walk.state = branch.next;
            walk.weight +=
                branch.parity * self.patterns[event.side].sent(self.in_frame(walk.position));
            walk.position += 1;
            if walk.state == 0 {
                return self.close_event(event, &walk);
            }
        }
        false
    }

    #[inline(always)]
    fn in_frame(&self, position: u32) -> u32 {
        if self.is_circular { position % self.len } else { position }
    }

    fn add_one(&mut self, event: &Event, before: &Walk) -> bool {
        self.steps += 1;
        let (branch, spare) = (self.states[before.state].one, MAX_ONES - before.count - 1);
        let place = self.in_frame(before.position);
        let weight = before.weight + 1 + branch.parity * self.patterns[event.side].sent(place);
        let spent = weight + event.beyond[spare];
        let mirrored = self.across[event.side][place as usize];
        let one = if event.side == 0 { place } else { mirrored };
        if spent >= self.limit
            || self.steps > self.most_steps
            || self.cleared[one as usize]
            || (branch.next == 0 && before.taken == 0)
        {
            return false;
        }
        let opposite = before.opposite.with(mirrored);
        let opposite_weight = self.least_for(&opposite, spare, spent);
        if spent + opposite_weight >= self.limit {
            return false;
        }
        let mut count = 0;
        while count < before.count {
            if self.ones[count] == one {
                return false;
            }
            count += 1;
        }
        self.ones[count] = one;
        let (position, state) = (before.position + 1, branch.next);
        let walk = Walk {
            position,
            state,
            weight,
            count: count + 1,
            taken: before.taken,
            opposite,
            opposite_weight,
        };
        if state == 0 { self.close_event(event, &walk) } else { self.walk(event, walk) }
    }

    fn close_event(&mut self, event: &Event, walk: &Walk) -> bool {
        let mut own = Ones::NONE;
        while walk.taken + own.count < event.lacking.count {
            own = own.with(self.in_frame(event.lacking.at[walk.taken + own.count]));
        }
        let lacking = if event.side == 0 { [own, walk.opposite] } else { [walk.opposite, own] };
        self.open_event(lacking, walk.count, walk.weight)
    }

    /// Events on one side may overlap, so the weight of a whole word is taken afresh.
    fn weigh(&mut self, count: usize) -> bool {
        let mut ones = self.ones[..count].to_vec();
        ones.sort_unstable();
        let weight = self.trellis.word_weight(self.across[0], &ones, self.limit);
        weight < self.limit && (self.stop)(Word { weight, ones })
    }
}
