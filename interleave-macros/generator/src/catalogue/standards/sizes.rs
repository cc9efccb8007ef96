//! Arguments for which a standard has a list of values.

use crate::invocation::{Request, Value};
use crate::prelude::*;

/// The argument `key`, which must be among the rising values `allowed`.
pub(super) fn one_of(request: &Request, key: &str, allowed: &[u64]) -> Result<u32> {
    let value = request.required_number(key)?;
    if allowed.contains(&value) {
        return Ok(value as u32);
    }
    let (count, low, high) = (allowed.len(), allowed[0], allowed[allowed.len() - 1]);
    let defined = if count <= 8 {
        format!("{key} = {}", listed(allowed, "and"))
    } else {
        format!("{count} values of {key} from {low} to {high}")
    };
    let message =
        format!("`{}` is defined for {defined}, but not for {value}", request.family.name);
    Err(Error::at(key, message)
        .nearest(value, low..=high, |value| allowed.binary_search(&value).is_ok()))
}

/// The row of a standard's table whose first column is the argument `key`.
pub(super) fn row<const COLUMNS: usize>(
    request: &Request,
    key: &str,
    rows: &[[u32; COLUMNS]],
) -> Result<[u32; COLUMNS]> {
    let value = one_of(request, key, &first_column(rows))?;
    Ok(rows[rows.partition_point(|row| row[0] < value)])
}

pub(super) fn first_column<const COLUMNS: usize>(rows: &[[u32; COLUMNS]]) -> Vec<u64> {
    rows.iter().map(|row| row[0].into()).collect()
}

/// The argument `key`, which must be a multiple of `unit`. `reason` says why.
pub(super) fn multiple_of(request: &Request, key: &str, unit: u32, reason: &str) -> Result<u32> {
    let value = request.size(key)?;
    if value % unit == 0 {
        return Ok(value);
    }
    let message = format!("`{key}` must be a multiple of {unit}, {reason}, but {key} = {value}");
    Err(Error::at(key, message)
        .nearest(value.into(), 1..=MAX_LEN, |value| value % u64::from(unit) == 0))
}

/// What the string argument `key` names among `choices`, which are those for `scope`.
pub(super) fn named<T: Copy>(
    request: &Request,
    key: &str,
    scope: &str,
    choices: &[(&str, T)],
) -> Result<T> {
    let given = request.required(key)?;
    let found = choices.iter().find(|(name, _)| matches!(given, Value::Text(text) if text == name));
    found.map(|&(_, meaning)| meaning).ok_or_else(|| {
        let names = listed(choices.iter().map(|(name, _)| format!("{name:?}")), "and");
        let given = if let Value::Text(_) = given {
            format!("{:.40}", given.to_string())
        } else {
            given.summary()
        };
        Error::at(
            key,
            format!(
                "with {scope}, `{}` is defined for {key} = {names}, but not for {given}",
                request.family.name
            ),
        )
    })
}
