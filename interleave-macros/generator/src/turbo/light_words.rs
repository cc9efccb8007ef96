//! The search for a light codeword through a given input bit.
//!
//! Each one of an input lies in an event of the first encoder and in one of the second. The search
//! takes a one that still lacks an event on one side, and walks the trellis along every event that
//! could hold it. The ones that such an event adds then lack an event on the other side. A word is
//! whole when nothing is lacking. Words that fall into separate parts need no search, as each part
//! is a lighter word.

use super::TurboCode;
use super::code::{Pattern, State, word_weight};
use super::event_bounds::{Cover, EventBounds, MAX_ONES};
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
    patterns: [Pattern; 2],
    trellis: Vec<State>,
    bounds: EventBounds,
    /// `bounds.reach` of each weight up to the limit.
    reach: Vec<u32>,
}

impl LightWords {
    /// A search in frames of `len` bits.
    pub fn new(code: TurboCode, limit: u32, len: u32) -> Self {
        let trellis = code.trellis();
        let bounds = EventBounds::new(&trellis, code.patterns(), limit, len);
        let reach = (0..=limit).map(|weight| bounds.reach(weight)).collect();
        Self {
            limit,
            steps: 0,
            most_steps: u64::MAX,
            patterns: code.patterns(),
            trellis,
            bounds,
            reach,
        }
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
        let len = cleared.len() as u32;
        let mut search = Search {
            trellis: &self.trellis,
            reach: &self.reach,
            with_input: self.bounds.covering(len, 1),
            parity_only: self.bounds.covering(len, 0),
            limit: self.limit,
            len,
            across,
            cleared,
            ones: [root; MAX_ONES],
            patterns: self.patterns,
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
}

/// An event being walked. It must hold the first of `lacking`, and takes in those that it meets.
struct Event {
    side: usize,
    lacking: Ones,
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
    trellis: &'a [State],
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
        let opposite_weight = self.with_input.least(&opposite.at, 0, opposite.count, spare);
        let spent = weight + opposite_weight;
        if spent + self.parity_only.least(&own.at, 0, own.count, spare) >= self.limit {
            return false;
        }
        let (pivot, reach) = (own.at[0], self.reach[(self.limit - spent) as usize]);
        let mut near = 1;
        while near < own.count && own.at[near] - pivot <= reach {
            near += 1;
        }
        let mut event = Event { side, lacking: own, beyond: [0; MAX_ONES] };
        let mut left = 0;
        while left <= spare {
            event.beyond[left] = self.parity_only.least(&own.at, near, own.count, left);
            left += 1;
        }
        let room = self.limit.saturating_sub(spent + event.beyond[spare]);
        let earliest = pivot.saturating_sub(if spare > 0 { self.reach[room as usize] } else { 0 });
        let mut walk =
            Walk { position: pivot, state: 0, weight, count, taken: 0, opposite, opposite_weight };
        if self.walk(&event, walk) {
            return true;
        }
        while walk.position > earliest {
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
            let state = &self.trellis[walk.state];
            if walk.position == self.len {
                walk.weight += state.tail;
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
            walk.weight += branch.parity * self.patterns[event.side].sent(walk.position);
            walk.position += 1;
            if walk.state == 0 {
                return self.close_event(event, &walk);
            }
        }
        false
    }

    fn add_one(&mut self, event: &Event, before: &Walk) -> bool {
        self.steps += 1;
        let (branch, spare) = (self.trellis[before.state].one, MAX_ONES - before.count - 1);
        let weight =
            before.weight + 1 + branch.parity * self.patterns[event.side].sent(before.position);
        let spent = weight + event.beyond[spare];
        let mirrored = self.across[event.side][before.position as usize];
        let one = if event.side == 0 { before.position } else { mirrored };
        if spent >= self.limit
            || self.steps > self.most_steps
            || self.cleared[one as usize]
            || (branch.next == 0 && before.taken == 0)
        {
            return false;
        }
        let opposite = before.opposite.with(mirrored);
        let opposite_weight = self.with_input.least(&opposite.at, 0, opposite.count, spare);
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
            own.at[own.count] = event.lacking.at[walk.taken + own.count];
            own.count += 1;
        }
        let lacking = if event.side == 0 { [own, walk.opposite] } else { [walk.opposite, own] };
        self.open_event(lacking, walk.count, walk.weight)
    }

    /// Events on one side may overlap, so the weight of a whole word is taken afresh.
    fn weigh(&mut self, count: usize) -> bool {
        let mut ones = self.ones[..count].to_vec();
        ones.sort_unstable();
        let weight = word_weight(self.trellis, self.patterns, self.across[0], &ones);
        weight < self.limit && (self.stop)(Word { weight, ones })
    }
}
