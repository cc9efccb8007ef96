//! Finding the invocation behind a table.
//!
//! Each family guesses its parameters from a few entries, at several places so that a typing mistake
//! cannot hide it. Every guess is then built by the generator and compared.

mod algebraic;
mod regular;
mod sequences;
mod standards;
mod views;

use std::collections::BTreeSet;

use interleave_generator::__private::try_build;
use interleave_syntax::Parsed;
use rayon::prelude::*;
use views::View;

pub(crate) struct Match {
    pub(crate) invocation: String,
    /// Each position where the table differs from the invocation's, and what that has there.
    pub(crate) differences: Vec<(usize, u32)>,
}

type Guesser = fn(&[u32]) -> Vec<String>;

/// From the simplest.
const GUESSERS: [Guesser; 11] = [
    standards::guesses,
    regular::block,
    regular::linear,
    regular::qpp,
    regular::round_robin,
    regular::arp,
    regular::helical,
    regular::fixed,
    standards::of_any_size,
    algebraic::guesses,
    sequences::skolem,
];

/// The most entries that may differ in a near miss.
fn tolerance(len: usize) -> usize {
    if len < 12 { 0 } else { (len / 8).clamp(2, 8) }
}

/// Whether a formula gives all but a few entries. Most wrong ones are found out at once.
fn nearly(table: &[u32], entry: impl Fn(u64) -> u64) -> bool {
    let mut wrong = (0..).zip(table).filter(|&(i, &source)| entry(i) != u64::from(source));
    wrong.nth(tolerance(table.len())).is_none()
}

/// Places from which to read `width` entries, spread over the table.
fn anchors(len: usize, width: usize) -> impl Iterator<Item = usize> {
    (0..12)
        .map(move |k| k * len.saturating_sub(width) / 11)
        .collect::<BTreeSet<_>>()
        .into_iter()
        .filter(move |_| width <= len)
}

/// An invocation to try. The order of the fields is that from the simplest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Guess {
    /// A list of parameters makes any family less simple than one with none.
    listed_numbers: bool,
    reorders_bits: bool,
    guesser: usize,
    has_options: bool,
    length: usize,
    invocation: String,
}

/// Every exact match, the simplest first; or if there is none, the near misses, the nearest first.
pub(crate) fn matches(table: &[u32]) -> Vec<Match> {
    let views = View::all(table);
    let pairs: Vec<_> = (0..GUESSERS.len())
        .flat_map(|guesser| views.iter().map(move |view| (guesser, view)))
        .collect();
    let guesses_of = |(guesser, view): (usize, &View)| {
        let guess = |text: String| {
            let invocation = view.invocation(&text);
            let (listed_numbers, has_options) = (text.contains('['), invocation != text);
            Guess {
                listed_numbers,
                reorders_bits: view.reorders_bits,
                guesser,
                has_options,
                length: invocation.len(),
                invocation,
            }
        };
        GUESSERS[guesser](&view.table).into_iter().map(guess).collect::<Vec<_>>()
    };
    let guesses: BTreeSet<Guess> = pairs.into_par_iter().flat_map_iter(guesses_of).collect();
    let mut found: Vec<(bool, Match)> = Vec::from_iter(guesses)
        .into_par_iter()
        .filter_map(|guess| Some((guess.reorders_bits, compared(guess.invocation, table)?)))
        .collect();
    // With a free number for every few entries, a formula comes near any table.
    found.retain(|(_, found)| {
        found.differences.is_empty() || 8 * free_numbers(&found.invocation) <= table.len()
    });
    let fewest = found.iter().map(|(_, found)| found.differences.len()).min();
    found.retain(|(_, found)| Some(found.differences.len()) == fewest);
    // Reordered bits are told only where nothing without a list is as near.
    let has_plain = found.iter().any(|(_, found)| !found.invocation.contains('['));
    found.retain(|(reorders_bits, _)| !(has_plain && *reorders_bits));
    found.into_iter().map(|(_, found)| found).collect()
}

/// The items of the invocation's last list.
fn free_numbers(invocation: &str) -> usize {
    let list = invocation.rsplit_once('[').and_then(|(_, rest)| rest.split_once(']'));
    list.map_or(0, |(items, _)| {
        items
            .split(',')
            .filter(|item| item.trim_matches([' ', '(', ')']).parse::<u32>().is_ok())
            .count()
    })
}

fn compared(invocation: String, table: &[u32]) -> Option<Match> {
    let built = try_build(&invocation.parse::<Parsed>().ok()?.invocation).ok()?;
    let expected =
        Some(built.permutation.forward()).filter(|expected| expected.len() == table.len())?;
    let differences = expected.iter().copied().enumerate().filter(|&(i, entry)| table[i] != entry);
    let differences: Vec<_> = differences.take(tolerance(table.len()) + 1).collect();
    (differences.len() <= tolerance(table.len())).then_some(Match { invocation, differences })
}
