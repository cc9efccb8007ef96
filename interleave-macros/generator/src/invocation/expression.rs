//! Arithmetic on `i128`, as Rust does it. It gives the numbers of arguments and the entries of a `map`.

use core::fmt;

use crate::prelude::*;

/// A term, with the number by which an error points at it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    /// What is computed.
    pub term: Term,
    /// The parser knows where the term of each number stood.
    pub number: usize,
}

/// Parentheses are kept as written, so that printing needs no rules of precedence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the variants are what their names say")]
pub enum Term {
    Number(i128),
    Variable,
    Parenthesized(Box<Expression>),
    Negated(Box<Expression>),
    Binary(Operator, Box<[Expression; 2]>),
    /// `[a, b, ..][k]`.
    LookUp(Box<[Expression]>, Box<Expression>),
}

/// An operator, method or function of two integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the variants have Rust's names")]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Shl,
    Shr,
    And,
    Or,
    Xor,
    Pow,
    RemEuclid,
    Min,
    Max,
    ReverseBits,
}

/// Why a term has no value.
#[derive(Debug)]
pub struct Fault {
    /// The term's number.
    pub term: usize,
    /// Such as "40 / 0 divides by zero".
    pub message: String,
}

impl Expression {
    pub(crate) fn of(term: Term) -> Self {
        Self { term, number: usize::MAX }
    }

    /// The value where the variable is `x`.
    pub fn evaluate(&self, x: i128) -> core::result::Result<i128, Fault> {
        let message = match &self.term {
            Term::Number(number) => return Ok(*number),
            Term::Variable => return Ok(x),
            Term::Parenthesized(inner) => return inner.evaluate(x),
            Term::Negated(inner) => match inner.evaluate(x)?.checked_neg() {
                Some(value) => return Ok(value),
                None => "this overflows 128 bits".into(),
            },
            Term::Binary(operator, operands) => {
                let (a, b) = (operands[0].evaluate(x)?, operands[1].evaluate(x)?);
                match operator.apply(a, b) {
                    Some(value) => return Ok(value),
                    None => operator.fault(a, b),
                }
            }
            Term::LookUp(items, index) => match index.evaluate(x)? {
                k if 0 <= k && k < items.len() as i128 => return items[k as usize].evaluate(x),
                k => format!("the look-up has {} items, but its index is {k}", items.len()),
            },
        };
        Err(Fault { term: self.number, message })
    }

    /// The most operators that one evaluation applies.
    pub(crate) fn operators(&self) -> u64 {
        match &self.term {
            Term::Number(_) | Term::Variable => 0,
            Term::Parenthesized(inner) => inner.operators(),
            Term::Negated(inner) => 1 + inner.operators(),
            Term::Binary(_, operands) => 1 + operands[0].operators() + operands[1].operators(),
            Term::LookUp(items, index) => {
                1 + index.operators() + items.iter().map(Self::operators).max().unwrap_or(0)
            }
        }
    }

    /// The same without parentheses, which then cost nothing to evaluate. Each term keeps its number.
    pub(crate) fn bare(&self) -> Self {
        let term = match &self.term {
            Term::Parenthesized(inner) => return inner.bare(),
            Term::Negated(inner) => Term::Negated(inner.bare().into()),
            Term::Binary(operator, operands) => {
                Term::Binary(*operator, operands.each_ref().map(Self::bare).into())
            }
            Term::LookUp(items, index) => {
                Term::LookUp(items.iter().map(Self::bare).collect(), index.bare().into())
            }
            leaf => leaf.clone(),
        };
        Self { term, ..*self }
    }

    /// Writes the text that parses back to this expression.
    pub(crate) fn write(&self, variable: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut between = |before: &str, inner: &Self, after: &str| {
            f.write_str(before)?;
            inner.write(variable, f)?;
            f.write_str(after)
        };
        match &self.term {
            Term::Number(number) => write!(f, "{number}"),
            Term::Variable => f.write_str(variable),
            Term::Parenthesized(inner) => between("(", inner, ")"),
            Term::Negated(inner) => between("-", inner, ""),
            Term::Binary(operator, operands) => {
                let [before, middle, after] = operator.spelling();
                between(before, &operands[0], middle)?;
                between("", &operands[1], after)
            }
            Term::LookUp(items, index) => {
                for (k, item) in items.iter().enumerate() {
                    between(if k == 0 { "[" } else { ", " }, item, "")?;
                }
                between(if items.is_empty() { "[][" } else { "][" }, index, "]")
            }
        }
    }
}

impl Operator {
    /// The one that is written as a method of this name.
    pub fn method(name: &str) -> Option<Self> {
        let written = format!(".{name}(");
        let methods = [Self::Pow, Self::RemEuclid, Self::Min, Self::Max];
        methods.into_iter().find(|method| method.spelling()[1] == written)
    }

    /// What stands before, between and after the operands.
    fn spelling(self) -> [&'static str; 3] {
        match self {
            Self::Add => ["", " + ", ""],
            Self::Sub => ["", " - ", ""],
            Self::Mul => ["", " * ", ""],
            Self::Div => ["", " / ", ""],
            Self::Rem => ["", " % ", ""],
            Self::Shl => ["", " << ", ""],
            Self::Shr => ["", " >> ", ""],
            Self::And => ["", " & ", ""],
            Self::Or => ["", " | ", ""],
            Self::Xor => ["", " ^ ", ""],
            Self::Pow => ["", ".pow(", ")"],
            Self::RemEuclid => ["", ".rem_euclid(", ")"],
            Self::Min => ["", ".min(", ")"],
            Self::Max => ["", ".max(", ")"],
            Self::ReverseBits => ["reverse_bits(", ", ", ")"],
        }
    }

    #[inline(always)]
    fn apply(self, a: i128, b: i128) -> Option<i128> {
        match self {
            Self::Add => a.checked_add(b),
            Self::Sub => a.checked_sub(b),
            Self::Mul => a.checked_mul(b),
            Self::Div => a.checked_div(b),
            Self::Rem => a.checked_rem(b),
            // Rust would drop the bits that leave, without a word.
            Self::Shl => a.checked_mul(2i128.checked_pow(b.try_into().ok()?)?),
            Self::Shr => a.checked_shr(b.try_into().ok()?),
            Self::And => Some(a & b),
            Self::Or => Some(a | b),
            Self::Xor => Some(a ^ b),
            Self::Pow => a.checked_pow(b.try_into().ok()?),
            Self::RemEuclid => a.checked_rem_euclid(b),
            Self::Min => Some(a.min(b)),
            Self::Max => Some(a.max(b)),
            Self::ReverseBits => match b {
                0 => Some(0),
                1..128 => Some(((a as u128).reverse_bits() >> (128 - b)) as i128),
                _ => None,
            },
        }
    }

    /// Why `apply` gave nothing.
    fn fault(self, a: i128, b: i128) -> String {
        let why = match self {
            Self::Div | Self::Rem | Self::RemEuclid if b == 0 => "divides by zero",
            Self::Shl | Self::Shr if b < 0 => "shifts by a negative amount",
            Self::Pow if b < 0 => "has a negative exponent",
            Self::ReverseBits => "needs a width from 0 to 127",
            _ => "overflows 128 bits",
        };
        let [before, middle, after] = self.spelling();
        format!("{before}{a}{middle}{b}{after} {why}")
    }
}
