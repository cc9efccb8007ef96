//! A Skolem sequence of order n holds each d from 1 to n twice, d places apart. Its table swaps
//! each such pair, and so is self-inverse. One exists iff n ≡ 0 or 1 (mod 4), by Theorem 2.2.
//!
//! Without `seed` it is a closed-form construction, which is too regular for a turbo code.
//!
//! A sequence that is typed in may have holes (0), which stay fixed, and any set of symbols. Each
//! may stand j times, d places apart, which makes a cycle of length j (Theorem 3.25). In the paper's
//! modified form, the last place of d holds −(j − 1)·d, so that π(i) = i + sᵢ.

use crate::catalogue::prelude::*;
use crate::invocation::number;
use crate::math::random::Random;
use crate::math::search::skolem::{climb, explicit, table_of};

family! {
    /// The table of a Skolem sequence. Set `n`, `len` or `sequence`; with `seed` it is well mixed.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::skolem().sequence(&[4, 1, 1, 3, 4, 2, 3, 2]).build()?;
    /// assert_eq!(pi.forward(), [4, 2, 1, 6, 0, 7, 3, 5]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    skolem() -> Skolem { n: u64, sequence: &[u64] = "the symbols, with 0 for a hole.", seed: u64 }
    traits: TRAITS, example: "n = 4"
}

/// Those of every family of sequences.
pub(super) const TRAITS: Traits = Traits {
    is_sequence: true,
    theorem: |_| Some("the places of each symbol form one cycle (Theorem 3.25)".into()),
    ..Traits::PLAIN
};

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    match (request.get("n"), request.get("sequence")) {
        (Some(_), Some(_)) => {
            Err(Error::at("sequence", "`sequence` has its own order, so `n` cannot be given too")
                .help("remove one of them"))
        }
        (_, Some(_)) if request.get("seed").is_some() => {
            Err(Error::at("seed", "`seed` asks for a search, but `sequence` is given")
                .help("remove one of them"))
        }
        (_, Some(_)) => {
            let table = typed(request.list("sequence")?)?;
            Plan::table(table.len() as u32, || table)
        }
        _ => of_order(request, false),
    }
}

/// A plain or hooked sequence: of order `n`, or of the least order that is long enough for `len`.
pub(super) fn of_order<'a>(request: &mut Request, hooked: bool) -> Result<Plan<'a>> {
    let exists = |n: u64| (n % 4 >= 2) == hooked;
    let seed = request.number("seed")?;
    let most = if seed.is_some() { climb::MAX_ORDER } else { (MAX_LEN - u64::from(hooked)) / 2 };
    let n = match (request.get("n"), request.options.len) {
        (Some(_), _) => request.bounded("n", 1..=most)?.into(),
        (None, Some(len)) => {
            let least = (u64::from(len) - u64::from(hooked)).div_ceil(2).max(1);
            let n = (least..).find(|&n| exists(n)).unwrap_or(least);
            within_limit("len", (2 * n + u64::from(hooked)).into())?;
            if n > most {
                return Err(Error::at(
                    "len",
                    format!("with `seed`, the order is at most {most}, but len = {len} needs {n}"),
                ));
            }
            request.fill("n", n);
            request.has_chosen = true;
            n
        }
        (None, None) => return Err(request.missing("the order `n`, or `len` to have it chosen")),
    };
    if exists(n) {
        if seed.is_none() && n >= 16 {
            request.notes.push(
                "Without `seed`, the sequence is a closed form that keeps neighbours together."
                    .into(),
            );
        }
        let (n, len) = (n as u32, 2 * n as u32 + u32::from(hooked));
        return Plan::work(len, 20, Promise::Table, move |_| match seed {
            None => Ok(table_of(&explicit::sequence(n))),
            // A plain sequence is one whose hole is last, and cut off.
            Some(seed) => {
                Ok(climbed(n, 2 * n + u32::from(!hooked), seed)?[..len as usize].to_vec())
            }
        });
    }
    let (kind, residues, other) = if hooked {
        ("hooked Skolem", "2 or 3", "skolem")
    } else {
        ("Skolem", "0 or 1", "hooked_skolem")
    };
    let nearest = crate::math::number::neighbours(n, 1..=most, exists);
    let message = format!(
        "a {kind} sequence exists only if n mod 4 is {residues}, but {n} mod 4 = {}",
        n % 4
    );
    Err(Error::at("n", message).offer(Offer::Family(other)).offer_values("n", nearest))
}

/// The table of a well-mixed sequence with its hole at position `k`.
pub(super) fn climbed(n: u32, k: u32, seed: u64) -> Result<Vec<u32>> {
    let sequence = climb::sequence(n, k, &mut Random::new(seed)).ok_or_else(|| {
        let message =
            format!("a sequence with n = {n} exists, but none was found within the budget");
        Error::at("seed", message).help("try another `seed`")
    })?;
    Ok(table_of(&sequence))
}

fn typed(items: &[Value]) -> Result<Vec<u32>> {
    let signed = |item: &Value| match *item {
        Value::Integer(negative @ ..0) => Ok(negative),
        _ => number("sequence", item).map(i128::from),
    };
    let signed = items.iter().map(signed).collect::<Result<Vec<_>>>()?;
    if signed.iter().any(|&entry| entry < 0) {
        return of_symbols(&unsigned(&signed)?);
    }
    of_symbols(&signed.into_iter().map(|symbol| symbol as u64).collect::<Vec<_>>())
}

/// The symbols of a modified sequence. Positions count from 1 in messages.
fn unsigned(modified: &[i128]) -> Result<Vec<u64>> {
    let refuse = |message: String| {
        Err(Error::at("sequence", message).help(
            "in the modified form, only the last place of each symbol is negative, and leads back to the first",
        ))
    };
    let (mut symbols, mut started) = (vec![0; modified.len()], alloc::collections::BTreeSet::new());
    for (first, &d) in modified.iter().enumerate() {
        if d == 0 || symbols[first] != 0 {
            continue;
        }
        if d < 0 {
            return refuse(format!("position {} holds {d}, but no symbol ends there", first + 1));
        }
        if !started.insert(d) {
            return refuse(format!(
                "{d} starts again at position {}, after its last place",
                first + 1
            ));
        }
        let mut place = first;
        while modified[place] == d {
            symbols[place] = d as u64;
            let next =
                usize::try_from(place as i128 + d).ok().filter(|&next| next < modified.len());
            let back = first as i128 - place as i128;
            match next.filter(|&next| {
                symbols[next] == 0 && (modified[next] == d || modified[next] < 0 || place == first)
            }) {
                Some(next) => place = next,
                None if place == first => {
                    return refuse(format!("{d} stands only once, at position {}", first + 1));
                }
                None => {
                    let position = place + 1;
                    return refuse(format!(
                        "position {position} is the last place of {d}, so it must hold {back}"
                    ));
                }
            }
        }
        let back = first as i128 - place as i128;
        if modified[place] != back {
            let (position, found) = (place + 1, modified[place]);
            return refuse(format!(
                "position {position} holds {found}, but the last place of {d} must hold {back} there"
            ));
        }
        symbols[place] = d as u64;
    }
    Ok(symbols)
}

fn of_symbols(sequence: &[u64]) -> Result<Vec<u32>> {
    let len = within_limit("sequence", sequence.len() as u128)? as usize;
    let refuse = |message: String| {
        Err(Error::at("sequence", message)
            .help("each symbol d stands equally often, d places apart; 0 is a hole"))
    };
    // For each symbol: where it last stood, and how often. Positions count from 1 in messages.
    let mut seen = alloc::collections::BTreeMap::new();
    for (position, &symbol) in (1..).zip(sequence).filter(|&(_, &symbol)| symbol != 0) {
        let (last, count) = seen.entry(symbol).or_insert((position, 0));
        if *count > 0 && position - *last != symbol {
            return refuse(format!(
                "{symbol} stands at positions {last} and {position}, which are not {symbol} apart"
            ));
        }
        (*last, *count) = (position, *count + 1);
    }
    let most = seen.values().map(|&(_, count)| count).max().unwrap_or(0);
    match seen.iter().find(|&(_, &(_, count))| count < most.max(2)) {
        Some((symbol, (position, 1))) => {
            refuse(format!("{symbol} stands only once, at position {position}"))
        }
        Some((symbol, (_, count))) => {
            refuse(format!("{symbol} stands {count} times, but another symbol {most} times"))
        }
        None => {
            Ok(table_of(&sequence[..len].iter().map(|&symbol| symbol as u32).collect::<Vec<_>>()))
        }
    }
}
