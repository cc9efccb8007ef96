//! A (j, n)-generalized Skolem sequence holds each d from 1 to n exactly j times, d places apart. By
//! Theorem 3.25 its table has n cycles of length j, and a fixed point for each hole.
//!
//! Sequences without holes are rare (Theorem 2.3), and known only for small n. With a few holes, a search
//! reaches any length: give `len` to have as few as it finds, or `holes` to ask for a number.

use crate::catalogue::prelude::*;
use crate::catalogue::searching::cycle_type;
use crate::math::number::neighbours;
use crate::math::search::MAX_SEARCHED_LEN;
use crate::math::search::skolem::holes::Search;
use crate::math::search::skolem::{Outcome, generalized, table_of};

family! {
    /// The table of a generalized Skolem sequence: `n` cycles of length `j`, and any `holes` as fixed points.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::{Interleaver, generator};
    /// let pi = generator::generalized_skolem(3, 30).holes(10).build()?;
    /// assert!(pi.cycle_type().eq([(1, 10), (3, 30)]));
    /// # Ok::<(), generator::Error>(())
    /// ```
    generalized_skolem(j: u64, n: u64) -> GeneralizedSkolem { holes: u64 = "how many places stay fixed.", seed: u64 }
    traits: Traits { alternatives, ..super::skolem::TRAITS },
    example: "j = 3, len = 100"
}

/// [`generalized_skolem()`] with exactly `len` entries, and as few holes as the search reaches.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// # use interleaver::{Interleaver, generator};
/// let pi = generator::generalized_skolem_of_len(3, 100).build()?;
/// assert!(pi.len() == 100 && pi.order() == Some(3));
/// # Ok::<(), generator::Error>(())
/// ```
#[inline]
pub fn generalized_skolem_of_len(j: u64, len: usize) -> Builder<GeneralizedSkolem> {
    Builder::new("generalized_skolem").with("j", j).len(len)
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (j, holes) = (request.bounded("j", 2..=MAX_LEN)?, request.number("holes")?);
    if request.get("n").is_none() {
        let Some(len) = request.options.len else {
            return Err(request.missing("the order `n`, or `len` to have it chosen"));
        };
        return of_len(request, j, len, holes);
    }
    let n = request.size("n")?;
    let len = within_limit("n", u128::from(j) * u128::from(n))?;
    if holes.is_none() && request.get("seed").is_none() {
        check_congruence(j, n, Size::Order)?;
        return Plan::work(len, cost_per_entry(len), Promise::Nothing, move |_| {
            perfect(j, n, Size::Order)
        });
    }
    let len = within_limit("holes", u128::from(len) + u128::from(holes.unwrap_or(0)))?;
    let search = search(request, j, len, if holes.is_some() { "holes" } else { "seed" })?;
    of_order(request, search, n)
}

fn search(request: &mut Request, j: u32, len: u32, key: &str) -> Result<Search> {
    if u64::from(len) > MAX_SEARCHED_LEN {
        let message =
            format!("the search takes up to {MAX_SEARCHED_LEN} entries, but the table has {len}");
        let error = Error::at(key, message).help("shorten it; the family cycles takes any length");
        return Err(if key == "len" { error.offer_values(key, [MAX_SEARCHED_LEN]) } else { error });
    }
    let (options, wanted) = (request.options, request.options.min_spread);
    if wanted > 2 && options.len.is_none_or(|short| short == len) {
        let message = format!(
            "the symbol 1 keeps two neighbours together, so the spread is 2, but min_spread = {wanted}"
        );
        return Err(Error::at("min_spread", message));
    }
    Ok(Search { j, len, seed: request.number_or("seed", 0)? })
}

fn of_len<'a>(request: &mut Request, j: u32, len: u32, holes: Option<u64>) -> Result<Plan<'a>> {
    if len < j {
        let message = format!("a cycle of length j = {j} needs as many entries, but len = {len}");
        return Err(Error::at("len", message).nearest(len.into(), j.into()..=MAX_LEN, |_| true));
    }
    let search = search(request, j, len, "len")?;
    if let Some(holes) = holes {
        let (most, fits) = (u64::from(len - j), |holes: u64| (len - holes as u32) % j == 0);
        if holes > most || !fits(holes) {
            let message = format!(
                "len − holes must be a positive multiple of j = {j}, but len = {len} and holes = {holes}"
            );
            return Err(Error::at("holes", message).nearest(holes, 0..=most, fits));
        }
        return of_order(request, search, (len - holes as u32) / j);
    }
    let options = request.options;
    let allowed = options.max_fixed_points.map_or(len.into(), |most| most / options.copies());
    // The least order that leaves few enough fixed points, if any can.
    let least = Some(u64::from(len).saturating_sub(allowed).div_ceil(j.into()) as u32)
        .filter(|&n| n <= len / j);
    if len > MAX_MEASURED_LEN {
        check_without_table(request, j, len)?;
    }
    // Long cycles in a short table can leave so many holes that the table gets a warning.
    let promise = if j <= 6 && len >= 16 * j * j { Promise::Table } else { Promise::Nothing };
    Plan::work(len, cost_per_entry(len), promise, move |request| {
        request.has_chosen = true;
        let (reached, sequence) = search.densest().unwrap_or_default();
        let n = reached.max(least.unwrap_or(0)).max(1);
        let sequence = if n == reached { Some(sequence) } else { search.of_order(n) };
        let sequence = sequence.ok_or_else(|| {
            let (asked, found) = (len - j * n, len - j * reached);
            let message = format!(
                "no sequence with holes = {asked} was found within the search budget; the fewest was {found}"
            );
            let reachable = u64::from(found) * options.copies();
            Error::at("max_fixed_points", message).offer_values("max_fixed_points", [reachable])
        })?;
        Ok(filled(request, search, n, &sequence))
    })
}

/// Up to this length, a table that must fail is built all the same, so that the error can give its cycle type.
const MAX_MEASURED_LEN: u32 = 8192;

/// Refuses what no number of holes could meet.
fn check_without_table(request: &Request, j: u32, len: u32) -> Result<()> {
    let options = request.options;
    if options.wanted_cycle().is_some_and(|wanted| wanted != j.into()) {
        let (key, written) = options.cycle_requirement();
        return Err(Error::at(
            key,
            format!("{written} cannot hold: every cycle that moves has length j = {j}"),
        ));
    }
    options.check_leftover(len, j.into())
}

fn of_order<'a>(request: &Request, search: Search, n: u32) -> Result<Plan<'a>> {
    let Search { j, len, .. } = search;
    let holes = len - j * n;
    // The j ones stand side by side. With n up to j, they fit in no gap between two places of n.
    let needed = if n > 1 { (j + 1).saturating_sub(n) } else { 0 };
    if holes < needed {
        let message = format!(
            "the largest difference spans {} places and the {j} ones must lie outside them, which takes at least {needed} holes, but there are {holes}",
            (j - 1) * n + 1
        );
        return Err(Error::at("holes", message).offer_values("holes", [needed]));
    }
    let size = if request.get("n").is_some() { Size::Order } else { Size::Length };
    if holes == 0 {
        check_congruence(j, n, size)?;
    }
    request.options.check_ahead(len, || Some(cycles(search, n)))?;
    Plan::work(len, cost_per_entry(len), Promise::Nothing, move |request| {
        match search.of_order(n) {
            Some(sequence) => Ok(filled(request, search, n, &sequence)),
            None if holes == 0 => perfect(j, n, size),
            None => {
                let message = format!(
                    "no ({j}, {n})-generalized Skolem sequence with holes = {holes} was found within the search budget"
                );
                Err(Error::at("holes", message).offer(Offer::Remove("holes")))
            }
        }
    })
}

fn cost_per_entry(len: u32) -> u64 {
    700 + 700 * 2048 / u64::from(len)
}

fn cycles(Search { j, len, .. }: Search, n: u32) -> Vec<(usize, usize)> {
    cycle_type(&[(1, (len - j * n).into()), (j.into(), n.into())])
}

fn filled(request: &mut Request, search: Search, n: u32, sequence: &[u32]) -> Vec<u32> {
    request.fill("n", n);
    request.fill("holes", search.len - search.j * n);
    table_of(sequence)
}

/// The argument that gave the order.
#[derive(Clone, Copy)]
enum Size {
    Order,
    Length,
}

fn check_congruence(j: u32, n: u32, size: Size) -> Result<()> {
    generalized::congruence(j, n).map_err(|(p, modulus)| {
        let residue = u64::from(n) % modulus;
        refusal(j, n, size, &format!("is ruled out by the congruence: n mod {modulus} must be below {p}, but is {residue}"))
    })
}

fn perfect(j: u32, n: u32, size: Size) -> Result<Vec<u32>> {
    let why = match generalized::sequence(j, n) {
        Outcome::Found(sequence) => return Ok(table_of(&sequence)),
        Outcome::Impossible => {
            "does not exist: the congruence allows it, but an exhaustive search finds none"
        }
        Outcome::OutOfBudget => "may exist, but none was found within the search budget",
        Outcome::TooRare => "exists, but is too rare for a search to find it during a build",
    };
    Err(refusal(j, n, size, why))
}

fn refusal(j: u32, n: u32, size: Size, why: &str) -> Error {
    let message = format!("a ({j}, {n})-generalized Skolem sequence {why}");
    let known = generalized::known_orders(j);
    let nearest = if j == 2 {
        neighbours(n.into(), 1..=MAX_LEN / 2, |n| n % 4 < 2)
    } else {
        neighbours(n.into(), 1..=known.last().copied().unwrap_or(1), |n| known.contains(&n))
    };
    let (key, unit) = match size {
        Size::Order => ("n", 1),
        Size::Length => ("len", u64::from(j)),
    };
    Error::at(key, message).offer_values(key, nearest.into_iter().map(|n| n * unit))
}

/// The search's own number of holes, unless a number is given; and another table with the cycles that were asked for.
fn alternatives(given: &Invocation, at_fault: &str) -> Vec<Invocation> {
    let [j, n, len, holes] = ["j", "n", "len", "holes"].map(|key| given.number(key));
    let full = j.zip(n).map(|(j, n)| j.saturating_mul(n).saturating_add(holes.unwrap_or(0)));
    let (Some(j @ 2..), Some(full)) = (j, full.or(len)) else { return Vec::new() };
    let searched = given.without(&["n"]).with("len", len.unwrap_or(full));
    let mut lines: Vec<_> = holes.is_none().then_some(searched).into_iter().collect();
    let moved = full.saturating_sub(holes.unwrap_or(0));
    if ["n", "len", "holes"].contains(&at_fault) && moved % j == 0 {
        let lengths: Vec<_> =
            [(j, moved / j), (1, full - moved)].into_iter().filter(|pair| pair.1 > 0).collect();
        let options = given.without(if n.is_some() { &[] } else { &["len", "prune"] });
        lines.push(
            Invocation::new("cycles").with("lengths", &lengths[..]).with_options_of(&options),
        );
    }
    lines
}
