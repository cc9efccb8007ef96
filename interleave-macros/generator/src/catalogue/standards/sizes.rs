//! Arguments for which a standard has a list of values.

use crate::error::listed;
use crate::invocation::Request;
use crate::prelude::*;

/// The argument `key`, which must be among the rising values `allowed`.
pub(super) fn one_of(request: &Request, key: &str, allowed: &[u64]) -> Result<u32> {
    let value = request.required_number(key)?;
    if allowed.contains(&value) {
        return Ok(value as u32);
    }
    let (count, low, high) = (allowed.len(), allowed[0], allowed[allowed.len() - 1]);
    let defined = if count <= 6 {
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
