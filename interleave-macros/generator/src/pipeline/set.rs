//! `interleaver_set!`: one table for each value of one argument.

use super::advice::advised;
use super::build::{build, planned_len};
use crate::catalogue::Family;
use crate::invocation::{Invocation, Value};
use crate::permutation::Permutation;
use crate::prelude::*;

/// The tables of a set.
#[derive(Clone, Debug)]
pub struct BuiltSet {
    /// By rising length, no two of one length.
    pub tables: Vec<Permutation>,
    /// The size of the index type that they share.
    pub index_bytes: usize,
    /// Sentences on what was inferred, or may surprise.
    pub notes: Vec<String>,
    /// What the user should be told while building.
    pub warnings: Vec<String>,
}

/// Makes the tables that an invocation with one list of values, or `all`, describes.
pub fn build_set(invocation: &Invocation) -> Result<BuiltSet> {
    let (key, values) = varied(invocation)?;
    if invocation.get("routed") == Some(&Value::Bool(true)) {
        return Err(Error::at("routed", "a set holds plain tables, so it cannot be routed")
            .help("use `interleaver!` for each size that needs a network"));
    }
    let (mut single, mut total, mut by_length) = (invocation.clone(), 0, Vec::new());
    for value in values {
        single.set(key, value.clone());
        let len = planned_len(&single).map_err(|error| advised(&single, error))?;
        total += u64::from(len);
        if total > MAX_LEN {
            let message =
                format!("a set holds up to 2^24 = {MAX_LEN} entries in all, but this has more");
            return Err(Error::at(key, message).help("list only the sizes that are used"));
        }
        by_length.push((len, value));
    }
    by_length.sort_by_key(|&(len, _)| len);
    if let Some(pair) = by_length.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        let message =
            format!("a set picks its tables by length, but two have {} entries", pair[0].0);
        return Err(Error::at(key, message).help("list each size once"));
    }
    let mut set =
        BuiltSet { tables: Vec::new(), index_bytes: 1, notes: Vec::new(), warnings: Vec::new() };
    for (_, value) in by_length {
        single.set(key, value);
        let built = build(&single)?;
        set.index_bytes = set.index_bytes.max(built.index_bytes);
        set.warnings.extend(built.warnings());
        set.tables.push(built.permutation);
        set.notes.extend(built.notes);
    }
    set.notes.dedup();
    Ok(set)
}

fn varied(invocation: &Invocation) -> Result<(&str, Vec<Value>)> {
    let family = Family::named(&invocation.family)?;
    let mut many = invocation.swept();
    let Some((key, value)) = many.next() else {
        // A name where the list should be is the likelier mistake.
        planned_len(invocation).err().filter(Error::names_constant).map_or(Ok(()), Err)?;
        return Err(Error::at_family("a set needs one argument that lists several values")
            .help("for example `lte, k = [40, 6144]` or `lte, k = all`"));
    };
    if let Some((second, _)) = many.next() {
        return Err(Error::at(
            second,
            format!("a set varies one argument, but both `{key}` and `{second}` list values"),
        )
        .help("give one of them a single value, and make a set for each of its values"));
    }
    match (value, invocation.sizes(key)) {
        (Value::List(values), _) if values.is_empty() => {
            Err(Error::at(key, format!("`{key}` is empty, but needs at least one item"))
                .help("list the sizes that are used"))
        }
        (Value::List(values), _) => Ok((key, values.clone())),
        (_, Some(sizes)) => Ok((key, sizes.into_iter().map(Value::from).collect())),
        _ => Err(Error::at(
            key,
            format!("`{}` has no fixed list of values for `{key}`", family.signature.name),
        )
        .help(format!("list them: `{key} = [..]`"))),
    }
}
