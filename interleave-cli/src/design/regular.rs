//! Almost regular permutations with few light codewords: in a circular code anywhere, and otherwise away from
//! the frame's end.
//!
//! Their codewords repeat with their period, so those through one period tell of all. The offsets modulo
//! the period say which positions keep their parity in both encoders; they are drawn freely, and left to
//! the codewords and the judge.

use std::collections::BTreeSet;

use interleave_generator::__private::{LANES, LightWords, Random, WordSearch};

use super::Goal;
use super::judge::Judge;
use crate::turbo::impulse_words;
use crate::{gcd, inverse};

#[derive(Clone)]
pub(super) struct Arp {
    len: u32,
    windows: u32,
    step: u32,
    offsets: Vec<u32>,
}

impl Arp {
    fn source(&self, i: u32) -> u32 {
        (self.step * i + self.offsets[i as usize % self.offsets.len()]) % self.len
    }

    pub(super) fn invocation(&self) -> String {
        let Self { len, step, offsets, .. } = self;
        let repeated = |count: usize| offsets[..count].repeat(offsets.len() / count) == *offsets;
        let count = (1..offsets.len()).find(|&count| repeated(count)).unwrap_or(offsets.len());
        format!("arp, len = {len}, offsets = {:?}, step = {step}", &offsets[..count])
    }

    pub(super) fn table(&self) -> Vec<u32> {
        (0..self.len).map(|i| self.source(i)).collect()
    }

    /// Draws offset `k` until it reads a class of its own, at least `spread` from the points of the first
    /// `placed` offsets.
    fn draw_offset(&mut self, k: u32, placed: u32, spread: u32, random: &mut Random) -> bool {
        let (len, period) = (self.len, self.offsets.len() as u32);
        // The table is aligned if offsets that are a window apart agree modulo the window's width.
        let width = len / self.windows;
        let classes = gcd(period.into(), width.into()) as u32;
        (0..40 * period).any(|_| {
            self.offsets[k as usize] = match classes == period || (k < classes && k == placed) {
                true => random.below(len),
                false => {
                    (self.offsets[(k % classes) as usize] + width * random.below(self.windows))
                        % len
                }
            };
            let own = self.source(k);
            let is_far = |gap: u32, i: u32| {
                let apart = own.abs_diff(self.source(i));
                (i % period >= placed && i % period != k) || gap + apart.min(len - apart) >= spread
            };
            (0..placed).all(|other| other == k || self.source(other) % period != own % period)
                && (1..spread)
                    .all(|gap| is_far(gap, (k + gap) % len) && is_far(gap, (k + len - gap) % len))
        })
    }

    fn random(
        &Goal { len, windows, .. }: &Goal,
        period: u32,
        spread: u32,
        random: &mut Random,
    ) -> Option<Self> {
        let step = Some(random.below(len)).filter(|&step| gcd(step.into(), len.into()) == 1)?;
        let mut arp = Self { len, windows, step, offsets: vec![0; period as usize] };
        (0..period).all(|k| arp.draw_offset(k, k, spread, random)).then_some(arp)
    }
}

/// The best of many, at least `spread` apart; `None` if the length has no fitting period.
pub(super) fn best(
    goal: &Goal,
    judge: &Judge,
    mut spread: u32,
    budget: u64,
    random: &mut Random,
) -> Option<Arp> {
    let (len, is_circular) = (goal.len, goal.code.is_circular());
    let fits = |period: &u32| {
        // A period that does not divide the windows leaves its offsets less choice. A circular code puts up with that,
        // since only a period makes its search quick.
        (len / if is_circular { 1 } else { goal.windows }).is_multiple_of(*period)
            && (*period as usize).is_multiple_of(goal.code.period())
            && 8 * period <= len
    };
    // In a long frame, a short period repeats each near miss of the decoder too often. A circular code gains more
    // from the quicker search of a short one.
    let is_long = len >= if is_circular { 4096 } else { 1024 };
    let mut periods: Vec<u32> = (4..=if is_long { 32 } else { 16 }).filter(fits).collect();
    if let Some(&longest) = periods.last() {
        periods.retain(|&period| {
            (!is_long || 2 * period >= longest) && (!is_circular || period >= longest.min(6))
        });
    }
    let period = *periods.get(random.below(periods.len().max(1) as u32) as usize)?;

    let mut words = LightWords::new(goal.code, judge.harmless_weight(len), len);
    let (ceiling, mut best, mut least) = (words.limit, None::<Arp>, f64::INFINITY);
    words.most_steps = budget;
    let mut tried = BTreeSet::new();
    for draw in 1.. {
        if words.steps >= budget || least == 0.0 || judge.is_stopped() {
            break;
        }
        words.steps += 200;
        // A circular code starts from so high a spread that some lengths have no such table.
        spread -= u32::from(is_circular && draw % 2000 == 0 && tried.len() < 50 && spread > 2);
        // Fresh draws first, then changes to one offset of the best.
        let next = match best.clone().filter(|_| words.steps > budget / 3) {
            Some(mut arp) => {
                arp.draw_offset(random.below(period), period, spread, random).then_some(arp)
            }
            None => Arp::random(goal, period, spread, random),
        };
        let Some(arp) = next else { continue };
        if is_circular && !tried.insert((arp.step, arp.offsets.clone())) {
            continue;
        }
        words.steps += u64::from(len) / 4;
        let floor = match is_circular {
            true => circular_floor_below(least, &arp, goal, judge, &mut words.steps),
            false => floor_below(least, &arp, judge, ceiling, &mut words)
                .filter(|_| words.steps < budget),
        };
        if let Some(floor) = floor {
            (best, least) = (Some(arp), floor);
        }
    }
    best
}

/// The frames lost to the codewords that repeat along the frame, unless those reach `to_beat`.
fn floor_below(
    to_beat: f64,
    arp: &Arp,
    judge: &Judge,
    ceiling: u32,
    words: &mut LightWords,
) -> Option<f64> {
    let (len, period) = (arp.len, arp.offsets.len() as u32);
    let (forward, repeats) = (arp.table(), f64::from(len / period));
    let inverse = inverse(&forward);
    // One root of each class, far from the tails in both orders.
    let central = |class: u32| {
        (class..len)
            .step_by(period as usize)
            .min_by_key(|&i| i.abs_diff(len / 2).max(inverse[i as usize].abs_diff(len / 2)))
    };
    let roots: Vec<u32> = (0..period).filter_map(central).collect();
    let (anywhere, mut seen, mut floor, mut limit) =
        (vec![false; len as usize], BTreeSet::new(), 0.0, ceiling / 2);
    // Most tables fail on a light word, which a low limit finds cheaply.
    loop {
        let enough = ceiling.min(judge.weight_for(repeats, floor / 20.0));
        if limit >= enough {
            return Some(floor);
        }
        limit = enough.min(limit + 1 + ceiling / 10);
        words.limit = limit;
        for &root in &roots {
            let is_beaten =
                words.each_through(root, [&inverse, &forward], &anywhere, &mut |word| {
                    let share = repeats * judge.harm_per_bit(&word);
                    floor += if seen.insert((root, word)) { share } else { 0.0 };
                    floor >= to_beat
                });
            if is_beaten {
                return None;
            }
        }
    }
}

/// The same in a circular code. Its lightest words can have many input ones, so impulses find them, the nearest pairs first.
fn circular_floor_below(
    to_beat: f64,
    arp: &Arp,
    goal: &Goal,
    judge: &Judge,
    steps: &mut u64,
) -> Option<f64> {
    /// The steps of a search that take as long as decoding one position in all lanes.
    const DECODING: u64 = 6;
    let (forward, len) = (arp.table(), arp.len as usize);
    let inverse = inverse(&forward);
    let mut search = WordSearch::new([&forward, &inverse], goal.code, |_, _| Vec::new());
    let period = search.symmetry.period as usize;
    let pair = |k: usize| {
        let (first, distance) = (k % period, k / period / 2);
        let (near, second) = ((first + distance) % len, (first + distance + 1) % len);
        // Neighbours for one encoder, and then for the other.
        if (k / period).is_multiple_of(2) {
            [first, near]
        } else {
            [first, second].map(|place| forward[place] as usize)
        }
    };
    let pairs: Vec<_> = (0..period * len.min(96)).map(pair).collect();
    let mut floor = 0.0;
    for pairs in pairs.chunks(LANES) {
        *steps += DECODING * len as u64;
        impulse_words(&search, pairs).into_iter().for_each(|word| search.add(word));
        floor = search
            .words
            .iter()
            .map(|(&weight, words)| words.count as f64 * judge.harm(weight))
            .sum();
        if floor >= to_beat {
            return None;
        }
    }
    Some(floor)
}
