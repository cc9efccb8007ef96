//! Arguments that take each of several values in turn: `0..5`, `[5, 7]` or `all`.

use std::collections::BTreeMap;

use anyhow::{Result, bail, ensure};
use interleave_generator::__private::{Invocation, Random, Value};

use super::MAX_SETS;

/// The swept arguments. `all` may depend on any other, so it goes last.
pub(crate) fn swept(given: &Invocation) -> Vec<&(String, Value)> {
    let mut swept: Vec<_> = given.swept().collect();
    swept.sort_by_key(|(_, value)| matches!(value, Value::Word(_)));
    swept
}

/// One invocation for each combination of the swept values, with the first argument changing slowest.
/// `None` if there are too many.
pub(super) fn all(given: &Invocation) -> Result<Option<Vec<Invocation>>> {
    let mut combinations = vec![given.clone()];
    for (key, value) in swept(given) {
        let mut next = Vec::new();
        for invocation in combinations {
            let values = Values::of(&invocation, key, value)?;
            if values.count().saturating_add(next.len() as u128) > MAX_SETS {
                return Ok(None);
            }
            next.extend((0..values.count()).map(|k| values.set(k, invocation.clone(), key)));
        }
        ensure!(!next.is_empty(), has_no_values(key, value));
        combinations = next;
    }
    Ok(Some(combinations))
}

fn has_no_values(key: &str, value: &Value) -> String {
    format!("`{key} = {value}` has no values\nhelp: a range such as `1..6` runs from 1 to 5")
}

/// The distinct combinations among `draws` random ones, in the same order.
pub(super) fn drawn(given: &Invocation, draws: usize, seed: u64) -> Result<Vec<Invocation>> {
    let (swept, mut random, mut found) = (swept(given), Random::new(seed), BTreeMap::new());
    'draws: for _ in 0..draws {
        let (mut invocation, mut numbers) = (given.clone(), Vec::new());
        for (key, value) in &swept {
            let values = Values::of(&invocation, key, value)?;
            if values.count() == 0 {
                // What `all` stands for depends on the other values.
                ensure!(matches!(value, Value::Word(_)), has_no_values(key, value));
                continue 'draws;
            }
            let number = random.below_wide(values.count());
            invocation = values.set(number, invocation, key);
            numbers.push(number);
        }
        found.insert(numbers, invocation);
    }
    Ok(found.into_values().collect())
}

enum Values {
    List(Vec<Value>),
    Range(i128, i128),
    /// Leaving the argument out already covers them.
    LeftOut,
}

impl Values {
    fn of(invocation: &Invocation, key: &str, value: &Value) -> Result<Self> {
        Ok(match (value, invocation.sweep(key)) {
            (Value::List(items), _) => Self::List(items.clone()),
            (&Value::Range(start, end), _) => Self::Range(start, end.max(start)),
            _ if invocation.chooses(key) => Self::LeftOut,
            (_, Some(Some(range))) => {
                Self::Range(range.start.into(), range.end.max(range.start).into())
            }
            (_, Some(None)) => {
                bail!("`{key} = all` needs the field's size `q`\nhelp: give `q` in place of `len`")
            }
            _ => match invocation.sizes(key) {
                Some(sizes) => Self::List(sizes.into_iter().map(Value::from).collect()),
                None => bail!(
                    "`{key}` has no fixed list of values\nhelp: give a range such as `{key} = 1..6`, or a list"
                ),
            },
        })
    }

    fn count(&self) -> u128 {
        match self {
            Self::List(items) => items.len() as u128,
            Self::Range(start, end) => end.abs_diff(*start),
            Self::LeftOut => 1,
        }
    }

    /// The invocation with the value of this number.
    fn set(&self, number: u128, invocation: Invocation, key: &str) -> Invocation {
        match self {
            Self::List(items) => invocation.with(key, items[number as usize].clone()),
            Self::Range(start, _) => {
                invocation.with(key, Value::Integer(start.saturating_add_unsigned(number)))
            }
            Self::LeftOut => invocation.without(&[key]),
        }
    }
}
