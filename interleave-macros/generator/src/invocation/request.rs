//! Typed access to an invocation's arguments, for the family that builds it.

use core::ops::RangeInclusive;

use super::options::{self, Options, Prune};
use super::{Invocation, Value};
use crate::error::closest;
use crate::math::field::{Element, Written, written};
use crate::prelude::*;

/// What a family is called, and what it takes.
#[derive(Debug)]
pub struct Signature {
    /// As an invocation starts.
    pub name: &'static str,
    /// The first line of its function's docs.
    pub summary: &'static str,
    /// Its own arguments, in the order that specs give them.
    pub keys: &'static [&'static str],
    /// Arguments that work, for errors to show.
    pub example: &'static str,
    pub(crate) max_len: u64,
}

impl Signature {
    /// Says that no table in `scope` `meets` what is `wanted`; or, if some were not tried, only that none was found.
    pub(crate) fn none_found(
        &self,
        scope: &str,
        meets: &str,
        wanted: &str,
        is_complete: bool,
    ) -> String {
        let name = self.name;
        match is_complete {
            true => format!("no `{name}` table {scope} {meets} {wanted}"),
            false => format!(
                "the search gave up: it found no `{name}` table {scope} that meets {wanted}"
            ),
        }
    }

    pub(crate) fn example_help(&self) -> String {
        let Self { name, example, .. } = self;
        format!("for example `{name}{}{example}`", if example.is_empty() { "" } else { ", " })
    }
}

pub(crate) struct Request<'a> {
    pub(crate) family: &'static Signature,
    pub(crate) options: Options,
    /// What the docs of the item should tell about this table.
    pub(crate) notes: Vec<String>,
    /// What the user should be told while building.
    pub(crate) warnings: Vec<String>,
    /// Whether a parameter was left out, and has been chosen by a rule of ours.
    pub(crate) has_chosen: bool,
    /// Whether `len` has cut the family's own table.
    pub(crate) is_shortened: bool,
    /// The spread that the family's search usually reaches, or 0.
    pub(crate) aimed_spread: u32,
    /// Whether a search lays the table out, and so decides which entries stay in place.
    pub(crate) is_searched: bool,
    given: &'a [(String, Value)],
    /// Defaults and choices, which `spec()` spells out.
    filled: Invocation,
}

impl<'a> Request<'a> {
    pub(crate) fn new(family: &'static Signature, given: &'a [(String, Value)]) -> Result<Self> {
        let known = || family.keys.iter().chain(options::KEYS).copied();
        if let Some((key, _)) = given.iter().find(|(key, _)| !known().any(|k| k == key)) {
            let own = listed(family.keys.iter().map(|key| format!("`{key}`")), "and");
            let help = match closest(key, known()) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None if own.is_empty() => "it takes only the options that every family has".into(),
                None => format!("it takes {own}, and the options that every family has"),
            };
            return Err(
                Error::at(key, format!("`{}` has no argument `{key}`", family.name)).help(help)
            );
        }
        let filled = Invocation::new(family.name);
        let mut request = Self {
            family,
            options: Options::default(),
            notes: Vec::new(),
            warnings: Vec::new(),
            has_chosen: false,
            is_shortened: false,
            aimed_spread: 0,
            is_searched: false,
            given,
            filled,
        };
        request.options =
            request.read_options().map_err(|error| error.or_help("correct it, or leave it out"))?;
        Ok(request)
    }

    fn read_options(&self) -> Result<Options> {
        let size = |key| self.get(key).map(|_| self.size(key)).transpose();
        let prune = self.word("prune", &[("walk", Prune::Walk), ("drop", Prune::Drop)])?;
        let options = Options {
            len: size("len")?,
            prune: prune.unwrap_or_default(),
            group: size("group")?.unwrap_or(1),
            repeat: size("repeat")?.unwrap_or(1),
            self_inverse: self.flag("self_inverse")?,
            cycle_length: size("cycle_length")?.map(u64::from),
            min_spread: self.number("min_spread")?.unwrap_or(0),
            max_fixed_points: self.number("max_fixed_points")?,
            irregular: self.flag("irregular")?,
            parallel: size("parallel")?,
            index_bytes: self.word("index", &[("u8", 1), ("u16", 2), ("u32", 4)])?,
            routed: self.flag("routed")?,
            invert: self.flag("invert")?,
            most_work: None,
        };
        if prune.is_some() && options.len.is_none() {
            let message = "`prune` says how `len` shortens a table, but there is no `len`";
            return Err(Error::at("prune", message).offer(Offer::Remove("prune")));
        }
        options.consistent()
    }

    pub(crate) fn get(&self, key: &str) -> Option<&'a Value> {
        self.given.iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    pub(crate) fn fill(&mut self, key: &str, value: impl Into<Value>) {
        self.filled.set(key, value.into());
    }

    /// The invocation with all that was filled in, its arguments in their documented order.
    pub(crate) fn resolved(&self) -> Invocation {
        let mut resolved = Invocation::new(self.family.name);
        for key in self.family.keys.iter().chain(options::KEYS) {
            match self.filled.get(key).or(self.get(key)) {
                // The path is all that a spec needs of a file.
                Some(Value::File(path, _)) => resolved.set(key, Value::clone(path)),
                Some(Value::Bool(false)) | None => {}
                Some(value) => resolved.set(key, value.clone()),
            }
        }
        resolved
    }

    pub(crate) fn missing(&self, what: &str) -> Error {
        Error::at_family(format!("`{}` needs {what}", self.family.name))
            .help(self.family.example_help())
    }

    /// Refuses two arguments that do the same job.
    pub(crate) fn not_both(&self, first: &str, second: &str, job: &str) -> Result<()> {
        let Some(_) = self.get(first).and(self.get(second)) else { return Ok(()) };
        Err(Error::at(second, format!("`{first}` and `{second}` both {job}"))
            .help("remove one of them"))
    }

    pub(crate) fn required(&self, key: &str) -> Result<&'a Value> {
        self.get(key).ok_or_else(|| self.missing(&format!("the argument `{key}`")))
    }

    pub(crate) fn number(&self, key: &str) -> Result<Option<u64>> {
        self.get(key).map(|value| number(key, value)).transpose()
    }

    pub(crate) fn required_number(&self, key: &str) -> Result<u64> {
        number(key, self.required(key)?)
    }

    pub(crate) fn number_or(&mut self, key: &str, default: u64) -> Result<u64> {
        let value = self.number(key)?.unwrap_or(default);
        self.fill(key, value);
        Ok(value)
    }

    pub(crate) fn element_or(&self, key: &str, default: impl Element) -> Result<Written> {
        self.get(key).map_or(Ok(written(default)), |value| element(key, value))
    }

    /// A step, offset or coefficient, which may be negative: that counts back from `modulus`.
    pub(crate) fn residue(&self, key: &str, modulus: u32) -> Result<Option<u64>> {
        self.get(key).map(|value| residue(key, value, modulus)).transpose()
    }

    pub(crate) fn residues(&self, key: &str, modulus: u32) -> Result<Vec<u64>> {
        self.list(key)?.iter().map(|item| residue(key, item, modulus)).collect()
    }

    pub(crate) fn text(&self, key: &str) -> Result<Option<&'a str>> {
        match self.get(key) {
            None => Ok(None),
            Some(Value::Text(text)) => Ok(Some(text)),
            Some(other) => Err(Error::at(
                key,
                format!("`{key}` takes a string in quotes, but this is {}", other.summary()),
            )),
        }
    }

    /// A required number within `range`, which must lie within `u32`.
    pub(crate) fn bounded(&self, key: &str, range: RangeInclusive<u64>) -> Result<u32> {
        let value = self.required_number(key)?;
        if range.contains(&value) {
            return Ok(value as u32);
        }
        let (name, low, high) = (self.family.name, range.start(), range.end());
        let message = format!("`{name}` takes {key} from {low} to {high}, but {key} = {value}");
        Err(Error::at(key, message).nearest(value, range, |_| true))
    }

    /// A required count of entries, rows or the like.
    pub(crate) fn size(&self, key: &str) -> Result<u32> {
        self.bounded(key, 1..=if key == "len" { self.family.max_len } else { MAX_LEN })
    }

    pub(crate) fn flag(&self, key: &str) -> Result<bool> {
        match self.get(key) {
            None => Ok(false),
            Some(Value::Bool(flag)) => Ok(*flag),
            Some(other) => Err(mistyped(key, "`true` or `false`", other)),
        }
    }

    /// What one of several words stands for.
    pub(crate) fn word<T: Copy>(&self, key: &str, words: &[(&str, T)]) -> Result<Option<T>> {
        let Some(value) = self.get(key) else { return Ok(None) };
        let is =
            |word: &str| matches!(value, Value::Word(given) | Value::Text(given) if given == word);
        if let Some((_, meaning)) = words.iter().find(|(word, _)| is(word)) {
            return Ok(Some(*meaning));
        }
        let choices = listed(words.iter().map(|(word, _)| format!("`{word}`")), "or");
        Err(Error::at(key, format!("`{key}` takes {choices}, but this is {}", value.summary())))
    }

    /// A required list with at least one item.
    pub(crate) fn list(&self, key: &str) -> Result<&'a [Value]> {
        match self.required(key)? {
            Value::List(items) if items.is_empty() => {
                Err(Error::at(key, format!("`{key}` is empty, but needs at least one item")))
            }
            Value::List(items) => Ok(items),
            other => Err(mistyped(key, "a list in `[..]`", other)),
        }
    }

    pub(crate) fn numbers(&self, key: &str) -> Result<Vec<u64>> {
        self.list(key)?.iter().map(|item| number(key, item)).collect()
    }

    /// A required list of pairs; `shape` names their parts.
    pub(crate) fn pairs(&self, key: &str, shape: &str) -> Result<Vec<(&'a Value, &'a Value)>> {
        let pair = |item: &'a Value| match item {
            Value::Tuple(parts) if parts.len() == 2 => Ok((&parts[0], &parts[1])),
            other => Err(mistyped(key, &format!("pairs `{shape}`"), other)),
        };
        self.list(key)?.iter().map(pair).collect()
    }
}

pub(crate) fn number(key: &str, value: &Value) -> Result<u64> {
    match value {
        Value::Integer(number) => u64::try_from(*number).map_err(|_| {
            Error::at(
                key,
                format!("`{key}` takes integers from 0 to 2^64 - 1, but this is {number}"),
            )
        }),
        Value::Octal(number) => Ok(*number),
        other => Err(mistyped(key, "an integer", other)),
    }
}

fn residue(key: &str, value: &Value, modulus: u32) -> Result<u64> {
    match *value {
        Value::Integer(negative @ ..0) => Ok(negative.rem_euclid(modulus.into()) as u64),
        _ => number(key, value),
    }
}

pub(crate) fn element(key: &str, value: &Value) -> Result<Written> {
    match *value {
        Value::Integer(number) => Ok(Written::Integer(number)),
        Value::Alpha { negated, exponent } => Ok(Written::Alpha { negated, exponent }),
        _ => Err(mistyped(key, "an integer, `alpha` or `alpha.pow(k)`", value)),
    }
}

pub(crate) fn mistyped(key: &str, wanted: &str, found: &Value) -> Error {
    match found {
        Value::Constant(name) => Error::named_constant(key, name),
        Value::Word(name) if name.starts_with(char::is_uppercase) => {
            Error::named_constant(key, name)
        }
        Value::Word(name) if name == "all" => {
            Error::at(key, "`all` names many tables, but this makes one")
                .help("use `interleaver_set!` for a size picked at run time")
        }
        Value::List(_) if wanted == "an integer" => Error::at(
            key,
            format!("`{key}` takes an integer, but this is a list"),
        )
        .help(
            "give one value; `interleaver_set!` takes a list of sizes, and makes a table for each",
        ),
        Value::Word(name) if wanted.contains("integer") => Error::named_constant(key, name),
        _ => Error::at(key, format!("`{key}` takes {wanted}, but this is {}", found.summary())),
    }
}
