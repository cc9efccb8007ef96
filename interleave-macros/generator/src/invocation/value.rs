//! An invocation as data: what the macro parses and the builders assemble.

use core::fmt;

use super::{Expression, OPTIONS};
use crate::math::field::{Element, Written, written};
use crate::prelude::*;
use interleave_formats::{Format, Order};

/// A family and its arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invocation {
    /// The family's name, as written.
    pub family: String,
    /// The arguments, with no name twice.
    pub arguments: Vec<(String, Value)>,
}

/// An argument's value, with its arithmetic already done.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// An integer.
    Integer(i128),
    /// A polynomial that was not written in decimal. It prints in octal.
    Octal(u64),
    /// `true` or `false`.
    Bool(bool),
    /// A bare name, such as `walk` or `u16`.
    Word(String),
    /// A path or a name in arithmetic, whose value no macro can know.
    Constant(String),
    /// A string.
    Text(String),
    /// A string that `concat!` or `env!` gave.
    Expanded {
        /// What is printed, so that no spec names a folder of the machine that built it.
        written: String,
        /// The string.
        text: String,
    },
    /// `alpha.pow(exponent)`, negated or not.
    Alpha {
        /// Whether a minus sign stands before it.
        negated: bool,
        /// The power.
        exponent: i128,
    },
    /// `[..]`.
    List(Vec<Value>),
    /// `start..end`, for a sweep.
    Range(i128, i128),
    /// `(..)`.
    Tuple(Vec<Value>),
    /// `family(key = value)`.
    Family(Invocation),
    /// `|variable| body`.
    Function {
        /// As written.
        variable: String,
        /// Not yet evaluated.
        body: Box<Expression>,
    },
    /// A path and what its file holds. The caller does the reading.
    File(Box<Value>, Vec<u8>),
}

impl Invocation {
    /// An invocation with no arguments yet.
    pub fn new(family: &str) -> Self {
        Self { family: family.into(), arguments: Vec::new() }
    }

    /// The value of an argument.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.arguments.iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    /// The value of an argument that is a whole number from 0 up.
    pub fn number(&self, key: &str) -> Option<u64> {
        super::number(key, self.get(key)?).ok()
    }

    /// The same without these arguments.
    pub fn without(&self, keys: &[&str]) -> Self {
        let mut rest = self.clone();
        rest.arguments.retain(|(key, _)| !keys.contains(&key.as_str()));
        rest
    }

    /// The same with one more argument, or with another value for it.
    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.set(key, value.into());
        self
    }

    /// The same for several.
    pub fn with_all(self, arguments: impl IntoIterator<Item = (&'static str, u64)>) -> Self {
        arguments.into_iter().fold(self, |invocation, (key, value)| invocation.with(key, value))
    }

    /// The same with the options of another invocation.
    pub(crate) fn with_options_of(self, other: &Self) -> Self {
        let options = other.arguments.iter().filter(|(key, _)| OPTIONS.contains(&key.as_str()));
        options.fold(self, |invocation, (key, value)| invocation.with(key, value.clone()))
    }

    /// Adds an argument, or replaces its value.
    pub fn set(&mut self, key: &str, value: Value) {
        match self.arguments.iter_mut().find(|(name, _)| name == key) {
            Some(argument) => argument.1 = value,
            None => self.arguments.push((key.into(), value)),
        }
    }
}

impl Value {
    /// The string, if it is one.
    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) | Self::Expanded { text, .. } = self { Some(text) } else { None }
    }

    /// The value for a message: whole if it is short, and by its kind if it may not be.
    pub(crate) fn summary(&self) -> String {
        match self {
            Self::List(_) => "a list".into(),
            Self::Tuple(items) => format!("a tuple of {}", items.len()),
            Self::Family(_) => "a family".into(),
            Self::Function { .. } => "a formula".into(),
            Self::Text(_) | Self::Expanded { .. } | Self::File(..) => "a string".into(),
            _ => format!("`{self}`"),
        }
    }
}

impl fmt::Display for Invocation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.family)?;
        self.arguments.iter().try_for_each(|(key, value)| write!(f, ", {key} = {value}"))
    }
}

/// The text that the macro parses back to the same value.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = |i: usize| if i == 0 { "" } else { ", " };
        let mut sequence = |open: char, items: &[Value], close: char| {
            write!(f, "{open}")?;
            items
                .iter()
                .enumerate()
                .try_for_each(|(i, item)| write!(f, "{}{item}", separator(i)))?;
            write!(f, "{close}")
        };
        match self {
            Self::List(items) => sequence('[', items, ']'),
            Self::Tuple(items) => sequence('(', items, ')'),
            Self::Integer(number) => write!(f, "{number}"),
            Self::Range(start, end) => write!(f, "{start}..{end}"),
            Self::Octal(number) => write!(f, "{number:#o}"),
            Self::Bool(flag) => write!(f, "{flag}"),
            Self::Word(word) | Self::Constant(word) => f.write_str(word),
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Expanded { written, .. } => f.write_str(written),
            Self::File(path, _) => path.fmt(f),
            Self::Alpha { negated, exponent } => {
                f.write_str(if *negated { "-alpha" } else { "alpha" })?;
                if *exponent == 1 { Ok(()) } else { write!(f, ".pow({exponent})") }
            }
            Self::Function { variable, body } => {
                write!(f, "|{variable}| ")?;
                body.write(variable, f)
            }
            Self::Family(Invocation { family, arguments }) => {
                write!(f, "{family}(")?;
                for (i, (key, value)) in arguments.iter().enumerate() {
                    write!(f, "{}{key} = {value}", separator(i))?;
                }
                f.write_str(")")
            }
        }
    }
}

impl<E: Element> From<E> for Value {
    fn from(element: E) -> Self {
        written(element).into()
    }
}

impl From<Written> for Value {
    fn from(element: Written) -> Self {
        match element {
            Written::Integer(number) => Self::Integer(number),
            Written::Alpha { negated, exponent } => Self::Alpha { negated, exponent },
        }
    }
}

impl From<usize> for Value {
    fn from(number: usize) -> Self {
        Self::Integer(number as i128)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

pub(crate) const FORMATS: &[(&str, Format)] =
    &[("plain", Format::Plain), ("gnuradio", Format::GnuRadio), ("aff3ct", Format::Aff3ct)];

impl From<Format> for Value {
    fn from(format: Format) -> Self {
        Self::Word(FORMATS[format as usize].0.into())
    }
}

impl From<Order> for Value {
    fn from(order: Order) -> Self {
        Self::Word(if order == Order::Rows { "rows" } else { "columns" }.into())
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Bool(flag)
    }
}

impl<T: Clone + Into<Value>> From<&[T]> for Value {
    fn from(items: &[T]) -> Self {
        Self::List(items.iter().cloned().map(Into::into).collect())
    }
}

impl<A: Into<Value>, B: Into<Value>> From<(A, B)> for Value {
    fn from((first, second): (A, B)) -> Self {
        Self::Tuple(vec![first.into(), second.into()])
    }
}
