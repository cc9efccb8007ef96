//! Arguments that take each of several values in turn: `0..5`, `[5, 7]` or `all`.

use anyhow::{Result, bail, ensure};
use interleave_generator::__private::{Invocation, Value};

use super::MAX_SETS;

/// One invocation for each combination of the swept values, with the first argument changing slowest.
pub(super) fn combinations(given: &Invocation) -> Result<Vec<Invocation>> {
    // `all` may depend on any other argument, so it goes last.
    let mut swept: Vec<_> =
        given.arguments.iter().filter(|(key, value)| is_swept(given, key, value)).collect();
    swept.sort_by_key(|(_, value)| matches!(value, Value::Word(_)));
    let mut combinations = vec![given.clone()];
    for (key, value) in swept {
        let mut next = Vec::new();
        for invocation in combinations {
            match values(&invocation, key, value)? {
                Some(values) => {
                    let values = values.take(MAX_SETS as usize + 1);
                    next.extend(values.map(|value| invocation.clone().with(key, value)));
                }
                None => next.push(invocation.without(&[key])),
            }
            ensure!(
                next.len() as u128 <= MAX_SETS,
                "`list` sweeps up to {MAX_SETS} combinations, but `{key}` makes more"
            );
        }
        ensure!(!next.is_empty(), "`{key} = {value}` has no values");
        combinations = next;
    }
    Ok(combinations)
}

fn is_swept(given: &Invocation, key: &str, value: &Value) -> bool {
    match value {
        Value::List(_) => !given.takes_list(key),
        Value::Range(..) => true,
        _ => *value == Value::Word("all".into()),
    }
}

/// `None` if leaving the argument out already covers them.
fn values(
    invocation: &Invocation,
    key: &str,
    value: &Value,
) -> Result<Option<Box<dyn Iterator<Item = Value>>>> {
    Ok(Some(match (value, invocation.sweep(key), invocation.sizes(key)) {
        (Value::List(items), ..) => Box::new(items.clone().into_iter()),
        (&Value::Range(start, end), ..) => Box::new((start..end).map(Value::Integer)),
        _ if invocation.chooses(key) => return Ok(None),
        (_, Some(Some(range)), _) => Box::new(range.map(Value::from)),
        (_, Some(None), _) => bail!("`{key} = all` needs the field's size `q`"),
        (.., Some(sizes)) => Box::new(sizes.into_iter().map(Value::from)),
        _ => bail!(
            "`{key}` has no fixed list of values\nhelp: give a range such as `{key} = 1..6`, or a list"
        ),
    }))
}
