//! Finding the invocation behind a table.
//!
//! Each family guesses its parameters from a few entries, at several places so that a typing mistake
//! cannot hide it. Every guess is then built by the generator and compared.

mod algebraic;
mod regular;
mod sequences;
mod standards;

use std::collections::BTreeSet;

use interleave_generator::__private::build;
use interleave_syntax::Parsed;
use rayon::prelude::*;

use crate::inverse;

pub(crate) struct Match {
    pub(crate) invocation: String,
    /// Each position where the table differs from the invocation's, and what that has there.
    pub(crate) differences: Vec<(usize, u32)>,
}

type Guesser = fn(&[u32]) -> Vec<String>;

/// From the simplest.
const GUESSERS: [Guesser; 9] = [
    standards::guesses,
    regular::block,
    regular::linear,
    regular::qpp,
    regular::arp,
    regular::helical,
    regular::fixed,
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

/// Every exact match, the simplest first; or if there is none, the near misses, the nearest first.
pub(crate) fn matches(table: &[u32]) -> Vec<Match> {
    let mut views = Vec::new();
    for (direction, inverted) in [(table.to_vec(), false), (inverse(table), true)] {
        if inverted && direction == table {
            break;
        }
        let widths = (1..=table.len()).filter(|&width| {
            table.len().is_multiple_of(width) && (width == 1 || width < table.len())
        });
        views.extend(
            widths.filter_map(|width| Some((ungrouped(&direction, width)?, width, inverted))),
        );
    }
    let guesses = GUESSERS
        .iter()
        .enumerate()
        .flat_map(|guesser| views.iter().map(move |view| (guesser, view)));
    let mut guesses: Vec<_> = guesses
        .collect::<Vec<_>>()
        .into_par_iter()
        .flat_map_iter(|((rank, guess), (view, width, inverted))| {
            let options = format!(
                "{}{}",
                if *width > 1 { format!(", group = {width}") } else { String::new() },
                if *inverted { ", invert = true" } else { "" }
            );
            // A list of parameters makes any family less simple than one with none.
            guess(view).into_iter().map(move |text| {
                (
                    text.contains('['),
                    rank,
                    !options.is_empty(),
                    text.len() + options.len(),
                    text + &options,
                )
            })
        })
        .collect();
    guesses.sort();
    guesses.dedup();
    let mut found: Vec<Match> =
        guesses.into_par_iter().filter_map(|guess| compared(guess.4, table)).collect();
    found.sort_by_key(|found| found.differences.len());
    let fewest = found.first().map(|found| found.differences.len());
    found.retain(|found| Some(found.differences.len()) == fewest);
    found
}

/// The table of the groups, if nearly all runs of `width` entries move together.
fn ungrouped(table: &[u32], width: usize) -> Option<Vec<u32>> {
    let groups: Vec<u32> = table.chunks(width).map(|run| run[width / 2] / width as u32).collect();
    let width = width as u64;
    nearly(table, |i| u64::from(groups[(i / width) as usize]) * width + i % width).then_some(groups)
}

fn compared(invocation: String, table: &[u32]) -> Option<Match> {
    let built = build(&invocation.parse::<Parsed>().ok()?.invocation).ok()?;
    let expected =
        Some(built.permutation.forward()).filter(|expected| expected.len() == table.len())?;
    let differences = expected.iter().copied().enumerate().filter(|&(i, entry)| table[i] != entry);
    let differences: Vec<_> = differences.take(tolerance(table.len()) + 1).collect();
    (differences.len() <= tolerance(table.len())).then_some(Match { invocation, differences })
}
