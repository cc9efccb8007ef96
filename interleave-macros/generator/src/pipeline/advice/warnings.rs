//! The warning of a weak table. The table cannot change, so it suggests another invocation.

use super::lines::{Place, of_other_families};
use crate::invocation::{Invocation, Prune};
use crate::pipeline::trial::Trials;
use crate::pipeline::weakness::{Flaw, Weakness};
use crate::prelude::*;

pub(in crate::pipeline) fn warning(whole: &Invocation, weakness: &Weakness) -> String {
    let (place, mut trials) = (Place { whole, parts: &weakness.parts }, Trials::new(whole));
    let given = place.given().unwrap_or_else(|| whole.clone());
    trials.focus = Some(weakness.parts.clone());
    let better = candidates(&given, weakness)
        .into_iter()
        .map(|other| place.with(other))
        .find(|line| trials.accepts(line))
        .map(|line| format!("`{}` does better; or ", place.shown(&line)));
    format!(
        "`{:.400}` barely interleaves: {}\nhelp: {}write `{}` to keep this table with no warning",
        given.to_string(),
        weakness.flaw,
        better.unwrap_or_default(),
        place.shown(&place.with(weakness.accepted.clone()))
    )
}

/// Each keeps the requirements. Those that keep the length come first.
fn candidates(given: &Invocation, weakness: &Weakness) -> Vec<Invocation> {
    let (len, mut lines) = (u64::from(weakness.len), Vec::new());
    let [windows, cycle, repeat] =
        ["parallel", "cycle_length", "repeat"].map(|key| given.number(key).unwrap_or(1));
    // Each window holds whole cycles, or each cycle's windows do.
    let unit = if windows % cycle == 0 { windows } else { windows * cycle };
    let rounded = |line: Invocation| line.with("len", len.next_multiple_of(unit));
    let once = given.without(&["repeat"]);
    if let Flaw::Confined { .. } = weakness.flaw {
        return vec![once.clone().with("len", len * repeat), rounded(once)];
    }
    if given.traits().has_irregular_choices && weakness.flaw == Flaw::KeepsNeighbours {
        lines.push(given.clone().with("irregular", true));
    }
    if !given.traits().aligns {
        let seeded = given.takes("seed") && weakness.accepted.get("seed").is_none();
        lines.extend(seeded.then(|| given.clone().with("seed", 0)));
        // Without the size that `len` cuts down, a family makes a table of about that length.
        lines.push(given.without(&["q", "rows"]));
        let needs_cycles = cycle > 1 || given.get("self_inverse").is_some();
        lines.extend((!needs_cycles).then(|| given.clone().with("prune", Prune::Drop)));
        lines.extend(of_other_families(given, len));
    }
    lines.extend(of_other_families(&once, len * repeat).into_iter().filter(|_| repeat > 1));
    lines.push(rounded(given.clone()));
    lines.extend(of_other_families(&once, len).map(rounded));
    lines
}
