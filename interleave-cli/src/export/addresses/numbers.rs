//! The constants, sums and registers that generators are made of. Each also writes its line of the comment.
//!
//! An address is a number with one digit, or for banks with two: the offset modulo w, and above it the bank
//! modulo M. Adding such numbers needs no division.

use super::circuit::{Circuit, Radix, Word};
use super::sizes;
use crate::export::text::bits_for;

pub(super) struct Generator<'a> {
    pub(super) circuit: Circuit,
    pub(super) tables: &'a [&'a [u32]],
    pub(super) windows: usize,
    /// The numbers that differ among the tables.
    pub(super) fields: Vec<sizes::Field>,
}

/// A number in the circuit, with a word for each digit, and what the comment calls it.
pub(super) struct Number {
    pub(super) digits: Vec<Word>,
    pub(super) shown: String,
}

/// A number that a table gives.
pub(super) type Of<'f> = &'f dyn Fn(&[u32]) -> u32;

impl Generator<'_> {
    pub(super) fn constant(&mut self, name: &str, of: Of) -> Word {
        sizes::constant(&mut self.fields, name, self.tables.iter().map(|table| of(table)).collect())
    }

    /// For the comment: the number, or this name if it differs among the tables.
    pub(super) fn shown(&self, name: &str, of: Of) -> String {
        let first = of(self.tables[0]);
        if self.tables.iter().all(|table| of(table) == first) {
            first.to_string()
        } else {
            name.into()
        }
    }

    pub(super) fn radix(&mut self, suffix: &'static str, of: Of) -> Radix {
        let values = || self.tables.iter().map(|table| of(table));
        let bits = bits_for(values().max().unwrap_or(1) as usize);
        let shift = values().map(u32::trailing_zeros).min().unwrap_or(0);
        let top = self.constant(&format!("modulus{suffix}"), &|table| of(table) >> shift);
        let shown = self.shown(if suffix.is_empty() { "k" } else { "w" }, of);
        Radix { suffix, bits, top, shift, shown }
    }

    /// Digit `k` of a number below the table's length, if it is written with so many digits.
    fn digit(&self, count: usize, k: usize) -> impl Fn(&[u32], u32) -> u32 + use<> {
        let windows = self.windows;
        move |table, number| match (count, k, (table.len() / windows) as u32) {
            (1, ..) => number,
            (_, 0, width) => number % width,
            (.., width) => number / width,
        }
    }

    pub(super) fn number(&mut self, name: &str, radices: &[Radix], of: Of) -> Number {
        let digit = |(k, radix): (usize, &Radix)| {
            let digit = self.digit(radices.len(), k);
            self.constant(&format!("{name}{}", radix.suffix), &|table| digit(table, of(table)))
        };
        let digits = radices.iter().enumerate().map(digit).collect();
        Number { digits, shown: self.shown(name, of) }
    }

    /// `a + b`, in wires whose names start with `name`.
    pub(super) fn sum(&mut self, name: &str, radices: &[Radix], a: &Number, b: &Number) -> Number {
        let modulus = match radices {
            [radix] => radix.shown.clone(),
            _ => self.shown("k", &|table| table.len() as u32),
        };
        let digits = self.circuit.add(name, radices, &a.digits, &b.digits);
        Number { digits, shown: format!("({} + {}) mod {modulus}", a.shown, b.shown) }
    }

    /// The same, as a number of its own.
    pub(super) fn named_sum(
        &mut self,
        name: &str,
        radix: &[Radix],
        a: &Number,
        b: &Number,
    ) -> Word {
        let mut sum = self.sum(name, radix, a, b);
        self.circuit.comment.wire(name, &sum.shown);
        sum.digits.remove(0)
    }

    /// A register for each digit, which starts at `first` and grows by `growth`.
    pub(super) fn accumulator(
        &mut self,
        name: &str,
        radices: &[Radix],
        first: Number,
        growth: &Number,
    ) -> Number {
        let digit = |radix: &Radix| Word::signal(radix.bits, &format!("{name}{}", radix.suffix));
        let number = Number { digits: radices.iter().map(digit).collect(), shown: name.into() };
        let next = self.sum(name, radices, &number, growth);
        self.circuit.comment.register(name, &first.shown, &next.shown);
        for ((digit, first), next) in number.digits.iter().zip(first.digits).zip(next.digits) {
            self.circuit.register(digit, first, next);
        }
        number
    }

    /// The same, or with no growth a constant.
    pub(super) fn linear(
        &mut self,
        name: &str,
        radices: &[Radix],
        first: Of,
        growth: Of,
    ) -> Number {
        let first = self.number(&format!("first_{name}"), radices, first);
        let growth = self.number(&format!("growth_of_{name}"), radices, growth);
        if growth.digits.iter().all(Word::is_zero) {
            first
        } else {
            self.accumulator(name, radices, first, &growth)
        }
    }

    /// `values[argument]`, from a function for each digit.
    pub(super) fn look_up(
        &mut self,
        name: &str,
        radices: &[Radix],
        values: &[u32],
        argument: &Number,
    ) -> Number {
        let digit = |(k, radix): (usize, &Radix)| {
            let digit = self.digit(radices.len(), k);
            let values = Vec::from_iter(values.iter().map(|&value| digit(self.tables[0], value)));
            self.circuit.look_up(&format!("{name}{}", radix.suffix), &values, &argument.digits[0])
        };
        let digits = radices.iter().enumerate().map(digit).collect();
        if values.iter().all(|&value| value == values[0]) {
            return Number { digits, shown: values[0].to_string() };
        }
        self.circuit.comment.list(name, values);
        Number { digits, shown: format!("{name}[{}]", argument.shown) }
    }

    /// A counter of the steps modulo `period`, which all that start alike share.
    pub(super) fn phase(&mut self, period: usize, first: usize) -> Number {
        let name = format!("phase_{first}_of_{period}");
        let phase = Word::signal(bits_for(period), &name);
        if self.circuit.registers.iter().all(|(known, _)| *known != name) {
            let next = phase
                .is(period as u32 - 1)
                .choose(phase.like(0), phase.clone().plus(&phase.like(1)));
            self.circuit.register(&phase, phase.like(first as u32), next);
            self.circuit.comment.register(
                &name,
                &first.to_string(),
                &format!("({name} + 1) mod {period}"),
            );
        }
        Number { digits: vec![phase], shown: name }
    }
}
