use core::fmt;
use core::ops::RangeInclusive;

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

pub(crate) use interleave_formats::listed;

use crate::MAX_LEN;
use crate::math::number::neighbours;

pub(crate) type Result<T> = core::result::Result<T, Error>;

/// Why no table was made: the rule, the numbers given and, where there are any, values that work.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// let error = interleaver::generator::redei().q(11).n(8).a(2).build().unwrap_err();
/// assert_eq!(error.argument(), Some("n"));
/// assert!(error.to_string().ends_with("the nearest valid values are n = 7 and n = 11"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Error {
    site: Box<Site>,
    message: String,
    help: Option<String>,
    offers: Box<Offers>,
    names_constant: bool,
}

/// Changes that may mend an error. They become help only after the pipeline has tried them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Offers {
    pub(crate) list: Vec<Offer>,
    /// Whether they are the valid values on each side of the one given.
    pub(crate) are_nearest: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Offer {
    Set(String, u64),
    Remove(&'static str),
    Family(&'static str),
    /// One length for the faulty part and those beside it.
    EqualParts,
}

/// The piece of an invocation that is at fault.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Site {
    /// The way down to the family, through the `parts` of the families around it.
    pub parts: Vec<usize>,
    /// `None` for the family itself.
    pub argument: Option<String>,
    /// The number of a term in the argument's formula.
    pub term: Option<usize>,
    /// If a file there holds several tables, the arguments that give each.
    pub choices: Vec<String>,
}

impl Error {
    pub(crate) fn at(argument: &str, message: impl Into<String>) -> Self {
        let site = Site { argument: Some(argument.into()), ..Site::default() };
        Self { site: site.into(), ..Self::at_family(message) }
    }

    pub(crate) fn at_family(message: impl Into<String>) -> Self {
        Self {
            site: Box::default(),
            message: message.into(),
            help: None,
            offers: Box::default(),
            names_constant: false,
        }
    }

    /// The error for a name where a number should be.
    pub(crate) fn named_constant(argument: &str, name: &str) -> Self {
        let message = format!("a macro cannot read the value of the named constant `{name}`");
        Self { names_constant: true, ..Self::at(argument, message) }
            .help("write the number here, and tie a length to its constant with `assert_len!(TABLE, LENGTH)`")
    }

    pub(crate) fn names_constant(&self) -> bool {
        self.names_constant
    }

    /// Points from a named constant to the formula that can take it, if the family has one.
    pub(crate) fn with_formula(self, formula: Option<&str>) -> Self {
        match formula {
            Some(formula) if self.names_constant && self.site.parts.is_empty() => self.help(format!(
                "the formula `interleaver::formula::{formula}` takes constants and needs no table, and `formula::require` unwraps it in a `const`; or write the number here, and tie it with `assert_len!(TABLE, LENGTH)`"
            )),
            _ => self,
        }
    }

    /// Help that explains, and promises no table. Anything else is an offer.
    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Help for an error that has neither help nor offers.
    pub(crate) fn or_help(self, help: &str) -> Self {
        if self.has_help() || !self.offers.list.is_empty() { self } else { self.help(help) }
    }

    pub(crate) fn has_help(&self) -> bool {
        self.help.is_some()
    }

    /// Suggests the valid values in `range` that lie nearest to `value` on each side.
    pub(crate) fn nearest(
        self,
        value: u64,
        range: RangeInclusive<u64>,
        valid: impl Fn(u64) -> bool,
    ) -> Self {
        let key = self.argument().unwrap_or_default().to_string();
        let mut error = self.offer_values(&key, neighbours(value, range, valid));
        error.offers.are_nearest = true;
        error
    }

    pub(crate) fn offer(mut self, offer: Offer) -> Self {
        self.offers.list.push(offer);
        self
    }

    pub(crate) fn offer_values(
        self,
        key: &str,
        values: impl IntoIterator<Item = impl Into<u64>>,
    ) -> Self {
        values
            .into_iter()
            .fold(self, |error, value| error.offer(Offer::Set(key.into(), value.into())))
    }

    /// Those that are not taken are shown as they are. That suits `theory`, whose functions have no options
    /// that a value could fail on.
    pub(crate) fn take_offers(&mut self) -> Offers {
        core::mem::take(&mut self.offers)
    }

    pub(crate) fn in_part(mut self, part: usize) -> Self {
        self.site.parts.insert(0, part);
        self
    }

    pub(crate) fn with_choices(mut self, choices: Vec<String>) -> Self {
        self.site.choices = choices;
        self
    }

    pub(crate) fn in_term(mut self, term: usize) -> Self {
        self.site.term = Some(term);
        self
    }

    /// For the parser, which knows where each piece stood.
    #[doc(hidden)]
    pub fn site(&self) -> &Site {
        &self.site
    }

    pub(crate) fn reword(self, reword: impl FnOnce(&str) -> String) -> Self {
        Self { message: reword(&self.message), ..self }
    }

    /// The name of the argument at fault; `None` if it is the family, or an argument is missing.
    pub fn argument(&self) -> Option<&str> {
        self.site.argument.as_deref()
    }
}

impl Offer {
    /// The argument that it changes.
    pub(crate) fn key(&self) -> Option<&str> {
        match self {
            Self::Set(key, _) => Some(key),
            Self::Remove(key) => Some(key),
            Self::Family(_) | Self::EqualParts => None,
        }
    }
}

impl Offers {
    pub(crate) fn worded(&self, working: &[&Offer]) -> Option<String> {
        let word = |offer: &&Offer| match offer {
            Offer::Set(key, value) => format!("{key} = {value}"),
            Offer::Remove(key) => format!("the same without `{key}`"),
            Offer::Family(name) => format!("the family `{name}`"),
            Offer::EqualParts => String::new(),
        };
        let words = working.iter().map(word);
        Some(match working.len() {
            0 => return None,
            _ if !self.are_nearest => format!("use {}", listed(words, "or")),
            1 => format!("the nearest valid value is {}", listed(words, "and")),
            _ => format!("the nearest valid values are {}", listed(words, "and")),
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        let help = self
            .help
            .clone()
            .or_else(|| self.offers.worded(&self.offers.list.iter().collect::<Vec<_>>()));
        help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"))
    }
}

impl core::error::Error for Error {}

/// The known name that `name` is most likely a slip for.
pub(crate) fn closest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let name: Vec<char> = name.to_lowercase().chars().take(64).collect();
    let (distance, best) =
        known.map(|known| (edit_distance(&name, known), known)).min_by_key(|pair| pair.0)?;
    (distance <= name.len().div_ceil(3) && distance < name.len()).then_some(best)
}

fn edit_distance(from: &[char], to: &str) -> usize {
    let mut row: Vec<usize> = (0..=from.len()).collect();
    for (line, wanted) in to.chars().enumerate() {
        let mut diagonal = core::mem::replace(&mut row[0], line + 1);
        for (i, &found) in from.iter().enumerate() {
            let cost = (diagonal + usize::from(found != wanted)).min(row[i].min(row[i + 1]) + 1);
            diagonal = core::mem::replace(&mut row[i + 1], cost);
        }
    }
    row[from.len()]
}

/// Checks a table's length, blaming `key` for it.
pub(crate) fn within_limit(key: &str, len: u128) -> Result<u32> {
    if len <= MAX_LEN.into() {
        return Ok(len as u32);
    }
    let message = format!("the table would have {len} entries, but the limit is 2^24 = {MAX_LEN}");
    Err(Error::at(key, message).help(
        "make the table shorter; a longer frame can be interleaved in pieces, or by a formula",
    ))
}

/// The same for the entries of `(length, count)` pairs, added up.
pub(crate) fn total_within_limit(key: &str, pairs: &[(u64, u64)]) -> Result<u32> {
    let sizes = pairs.iter().map(|&(length, count)| u128::from(length) * u128::from(count));
    within_limit(key, sizes.fold(0, u128::saturating_add))
}
