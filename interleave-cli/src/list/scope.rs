//! All the sets of parameters that an invocation stands for, numbered from 0.

use std::collections::BTreeSet;

use interleave_generator::__private::{Invocation, Parameters, Space, Value, planned_len};
use interleave_generator::Error;

use crate::output::remark;

/// How many fields `len` alone covers, and among how many they are sought.
const FIELDS: usize = 4;
const FIELDS_TRIED: usize = 64;

pub(super) struct Scope {
    /// Each combination of the swept values, and why it cannot be planned.
    pub(super) combinations: Vec<(Invocation, Option<Error>)>,
    pub(super) longest: u32,
    regions: Vec<Region>,
}

/// The sets of one combination, over one field.
struct Region {
    combination: usize,
    given: Invocation,
    space: Space,
    /// Where its numbers end.
    end: u128,
}

/// The number of a region, and values from it.
pub(super) type Set = (usize, Parameters);

impl Scope {
    /// Unless it `walks` through the values of left-out parameters, they are chosen as the macro does.
    pub(super) fn of(combinations: Vec<Invocation>, walks: bool) -> Self {
        let mut scope = Self { combinations: Vec::new(), longest: 0, regions: Vec::new() };
        for (combination, given) in combinations.into_iter().enumerate() {
            let planned = planned_len(&with_any_cycles(&given));
            if let Ok(len) = planned {
                scope.longest = scope.longest.max(len);
                let spaces =
                    if walks { spaces(&given) } else { vec![(given.clone(), Space::single())] };
                for (given, space) in spaces {
                    let end = scope.range() + space.range;
                    scope.regions.push(Region { combination, given, space, end });
                }
            }
            scope.combinations.push((given, planned.err()));
        }
        scope
    }

    pub(super) fn note_fields(&self) {
        let fields: BTreeSet<u64> =
            self.regions.iter().filter_map(|region| region.given.number("q")).collect();
        let mut sizes: Vec<String> = fields.iter().take(8).map(|q| format!("q = {q}")).collect();
        sizes.extend((fields.len() > 8).then(|| format!("and {} more", fields.len() - 8)));
        if !sizes.is_empty() {
            remark(format_args!("note: this covers the fields with {}", sizes.join(", ")));
        }
    }

    pub(super) fn range(&self) -> u128 {
        self.regions.last().map_or(0, |region| region.end)
    }

    /// At most this many numbers stand for a set.
    pub(super) fn count(&self) -> u128 {
        self.regions.iter().map(|region| region.space.count).sum()
    }

    /// The numbers run through the regions in turn.
    pub(super) fn set(&self, number: u128) -> Option<Set> {
        let which = self.regions.partition_point(|region| region.end <= number);
        let Region { space, end, .. } = &self.regions[which];
        Some((which, (space.nth)(number + space.range - end)?))
    }

    pub(super) fn combination(&self, (which, _): &Set) -> usize {
        self.regions[*which].combination
    }

    pub(super) fn invocation(&self, (which, parameters): &Set) -> Invocation {
        let given = &self.regions[*which].given;
        let left_out = parameters.iter().filter(|(key, _)| given.get(key).is_none());
        given.clone().with_all(left_out.copied())
    }

    /// Whether the set is its combination as it stands, and so the only one there.
    pub(super) fn is_alone(&self, (which, parameters): &Set) -> bool {
        let Region { combination, given, .. } = &self.regions[*which];
        parameters.is_empty() && *given == self.combinations[*combination].0
    }
}

/// The invocation without a requirement on its cycles. A field that cannot meet one gives an empty list,
/// not an error.
pub(super) fn with_any_cycles(given: &Invocation) -> Invocation {
    match (given.number("cycle_length"), given.get("self_inverse")) {
        (Some(1..=0x100_0000), None | Some(Value::Bool(_))) => {
            given.without(&["cycle_length", "self_inverse"])
        }
        (None, Some(Value::Bool(true))) => given.without(&["self_inverse"]),
        _ => given.clone(),
    }
}

/// The sizes of the fields to try, for an invocation that has `len` and leaves out `q`.
pub(super) fn fields(given: &Invocation) -> Option<impl Iterator<Item = u64> + use<>> {
    Some(given.field_sizes()?.take(FIELDS_TRIED))
}

/// With `len` and no `q`, the invocation over each of the next fields; otherwise itself.
fn spaces(given: &Invocation) -> Vec<(Invocation, Space)> {
    let Some(fields) = fields(given) else {
        return given.space().map(|space| (given.clone(), space)).into_iter().collect();
    };
    let space_over = |q: u64| {
        let over = given.clone().with("q", q);
        planned_len(&with_any_cycles(&over)).ok()?;
        over.space().filter(|space| space.count > 0).map(|space| (over, space))
    };
    fields.filter_map(space_over).take(FIELDS).collect()
}
