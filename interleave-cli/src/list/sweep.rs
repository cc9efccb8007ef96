//! Arguments that take each of several values in turn: `0..5`, `[5, 7]` or `all`.

use anyhow::{Result, bail, ensure};
use interleave_generator::__private::{Invocation, Value, all_sizes, field_of, takes_list};

use super::MAX_SETS;
use crate::theory::{COEFFICIENTS, number};

/// One invocation for each combination of the swept values, with the first argument changing slowest.
pub(super) fn combinations(given: &Invocation) -> Result<Vec<Invocation>> {
    // `all` may depend on any other argument, so it goes last.
    let mut swept: Vec<_> =
        given.arguments.iter().filter(|(key, value)| is_swept(key, value)).collect();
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

fn is_swept(key: &str, value: &Value) -> bool {
    match value {
        Value::List(_) => !takes_list(key),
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
    let range = |start: i128, end: i128| Ok(Some(Box::new((start..end).map(Value::Integer)) as _));
    let size = |key| number(invocation, key);
    match (value, invocation.family.as_str(), key) {
        (Value::List(items), ..) => Ok(Some(Box::new(items.clone().into_iter()))),
        (&Value::Range(start, end), ..) => range(start, end),
        (_, "monomial" | "dickson" | "redei", "n")
        | (_, "linear" | "arp" | "helical", "step")
        | (_, "qpp", "f1" | "f2") => Ok(None),
        (_, "mobius", _) if COEFFICIENTS.contains(&key) => Ok(None),
        (_, "dickson" | "redei", "a") | (_, _, "alpha") => {
            let field = field_of(&invocation.without(&["alpha"])).map(|field| field.q.into());
            match field.or(size("q")).or(size("len").filter(|_| key == "alpha").map(|len| len + 1))
            {
                Some(q) => range(i128::from(key == "alpha"), q),
                None => bail!("`{key} = all` needs the field's size `q`"),
            }
        }
        (_, "extended_skolem", "k") => range(1, 2 * size("n").unwrap_or(0) + 2),
        (_, _, "offset") => range(0, size("len").unwrap_or(1)),
        _ => match all_sizes(invocation, key) {
            Some(sizes) => Ok(Some(Box::new(sizes.into_iter().map(Value::from)))),
            None => bail!(
                "`{key}` has no fixed list of values\nhelp: give a range such as `{key} = 1..6`, or a list"
            ),
        },
    }
}
