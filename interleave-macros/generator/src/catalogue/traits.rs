//! What a family says of itself, and how other code asks.

use core::ops::Range;

use super::space::{Parameters, Space};
use super::{Family, fields};
use crate::invocation::{Invocation, Request, Value};
use crate::math::field::Field;
use crate::prelude::*;
use crate::turbo::termination::Termination;

/// An answer that may depend on the arguments.
type Answer<T> = fn(&mut Request) -> Option<T>;

/// An argument, and its values given the others. They are `None` if they need a `q` that is missing.
pub(super) type Sweep = (&'static str, fn(&Invocation) -> Option<Range<u64>>);

/// A turbo code for which a table was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MadeFor {
    /// With these feedback and feedforward polynomials, and the termination if a standard fixes it.
    Binary([u32; 2], Option<Termination>),
    /// Its encoders take two bits at each step, so the table permutes couples.
    DuoBinary,
}

pub(crate) struct Traits {
    /// The arguments that it chooses if they are left out.
    pub(crate) chooses: &'static [&'static str],
    /// Their values, if any is left out. `None` if the family cannot use the field.
    pub(super) space: Answer<Space>,
    /// What `all` stands for in a sweep, for arguments that are not chosen.
    pub(super) sweeps: &'static [Sweep],
    /// Lines that may give what the user wants, when this argument is at fault. They are tried before they are named.
    pub(crate) alternatives: fn(&Invocation, &str) -> Vec<Invocation>,
    /// Whether `irregular = true` can change its choice for the better.
    pub(crate) has_irregular_choices: bool,
    /// Whether it builds an aligned table for `parallel`, at any length.
    pub(crate) aligns: bool,
    /// Whether its table is that of a Skolem sequence.
    pub(super) is_sequence: bool,
    /// The turbo code that it was made for.
    pub(super) code: Answer<MadeFor>,
    /// Why the cycles are as they are. The numbers are those of Sakzad, Sadeghi and Panario's paper.
    pub(super) theorem: Answer<String>,
    /// The arguments that change in the member which undoes this one.
    pub(super) inverse: Answer<Parameters>,
}

impl Traits {
    /// A family whose arguments fix its table, and which claims nothing about it.
    pub(crate) const PLAIN: Self = Self {
        chooses: &[],
        space: |_| unreachable!("a family that chooses arguments must give their space"),
        sweeps: &[],
        alternatives: |_, _| Vec::new(),
        has_irregular_choices: false,
        aligns: false,
        is_sequence: false,
        code: |_| None,
        theorem: |_| None,
        inverse: |_| None,
    };
}

/// The answers of an invocation's family, for the command.
#[doc(hidden)]
impl Invocation {
    pub(crate) fn traits(&self) -> &'static Traits {
        Family::find(&self.family).map_or(&Traits::PLAIN, |family| &family.traits)
    }

    fn ask<T>(&self, answer: Answer<T>) -> Option<T> {
        answer(&mut Request::new(&Family::find(&self.family)?.signature, &self.arguments).ok()?)
    }

    /// Whether it names an interleaver with delay lines, which has no table.
    pub fn is_stream(&self) -> bool {
        super::is_stream(&self.family)
    }

    /// Whether the family has this argument of its own.
    pub fn takes(&self, key: &str) -> bool {
        Family::find(&self.family).is_some_and(|family| family.signature.keys.contains(&key))
    }

    /// Whether this argument is a list in a single table too.
    fn takes_list(&self, key: &str) -> bool {
        let mut types = Family::find(&self.family).into_iter().flat_map(|family| family.types);
        types.any(|(name, written)| *name == key && written.contains('['))
    }

    /// The arguments that stand for several values: `0..5`, `[5, 7]` or `all`.
    pub fn swept(&self) -> impl Iterator<Item = &(String, Value)> {
        self.arguments.iter().filter(|(key, value)| match value {
            Value::List(_) => !self.takes_list(key),
            Value::Range(..) => true,
            Value::Word(word) => word == "all",
            _ => false,
        })
    }

    /// The sizes that its field may have, if it has `len` and leaves out `q`.
    pub fn field_sizes(&self) -> Option<impl Iterator<Item = u64> + use<>> {
        self.number("len")
            .filter(|_| self.takes("q") && self.get("q").is_none())
            .map(Field::sizes_from)
    }

    pub fn chooses(&self, key: &str) -> bool {
        self.traits().chooses.contains(&key)
    }

    /// The values that the left-out arguments can take. `None` if the family cannot use the field.
    pub fn space(&self) -> Option<Space> {
        match self.traits().chooses.iter().any(|key| self.get(key).is_none()) {
            true => self.ask(self.traits().space),
            false => Some(Space::single()),
        }
    }

    /// What `key = all` stands for in a set: the sizes of a standard.
    pub fn sizes(&self, key: &str) -> Option<Vec<u64>> {
        let family = Family::find(&self.family)?;
        family.sizes.filter(|_| family.signature.keys[0] == key).map(|sizes| sizes(self))
    }

    /// What it stands for in a sweep, beside those. The inner `None` asks for `q`.
    pub fn sweep(&self, key: &str) -> Option<Option<Range<u64>>> {
        self.traits().sweeps.iter().find(|(name, _)| *name == key).map(|(_, values)| values(self))
    }

    pub fn field(&self) -> Option<Field> {
        self.ask(|request| fields::given(request))
    }

    pub fn is_sequence(&self) -> bool {
        self.traits().is_sequence
    }

    pub fn code(&self) -> Option<MadeFor> {
        self.ask(self.traits().code)
    }

    pub fn theorem(&self) -> Option<String> {
        self.ask(self.traits().theorem)
    }

    pub fn inverse(&self) -> Option<Self> {
        Some(self.clone().with_all(self.ask(self.traits().inverse)?))
    }
}
