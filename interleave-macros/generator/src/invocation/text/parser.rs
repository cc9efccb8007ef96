//! Parsing arguments and their values, and doing their arithmetic.

use core::ops::Range;

use super::cursor::Cursor;
use super::lexer::Kind;
use super::{Located, Parse};
use crate::invocation::{Invocation, Value};
use crate::prelude::*;

/// Deeper input would put the compiler's stack at risk.
const MAX_DEPTH: usize = 48;

type Operator = (&'static str, fn(i128, i128) -> Option<i128>);

/// From the loosest to the tightest, as in Rust.
const OPERATORS: [&[Operator]; 3] = [
    &[("<<", shift_left), (">>", |a, b| a.checked_shr(b.try_into().ok()?))],
    &[("+", i128::checked_add), ("-", i128::checked_sub)],
    &[("*", i128::checked_mul), ("/", i128::checked_div), ("%", i128::checked_rem)],
];

fn shift_left(a: i128, b: i128) -> Option<i128> {
    a.checked_mul(2i128.checked_pow(b.try_into().ok()?)?)
}

const POWER: &str = "write a power as `2.pow(5)` or `alpha.pow(5)`";

/// Each entry is the way down through nested `parts`, and an argument there or else its family.
pub(super) type Places = Vec<(Vec<usize>, Option<String>, Range<usize>)>;

#[derive(Default)]
pub(super) struct Parser {
    pub(super) places: Places,
    /// The way down to the family being parsed.
    parts: Vec<usize>,
    /// The argument being parsed.
    key: String,
    depth: usize,
}

impl Parser {
    pub(super) fn mark(&mut self, argument: Option<&str>, range: Range<usize>) {
        self.places.push((self.parts.clone(), argument.map(Into::into), range));
    }

    pub(super) fn arguments(&mut self, family: &str, mut input: Cursor) -> Parse<Invocation> {
        let mut invocation = Invocation::new(family);
        let outer_key = core::mem::take(&mut self.key);
        while !input.is_empty() {
            let key = input.name().ok_or_else(|| input.expected("an argument `name = value`"))?;
            let name = input.last.clone();
            if !input.eat("=") {
                let help = format!("every argument has a value, as in `{key} = ..`");
                return Err(Located::new(name, format!("expected `=` after `{key}`")).help(help));
            }
            self.key = key.into();
            let value = self.value(&mut input)?;
            let range = input.since(name.start);
            if invocation.get(key).is_some() {
                return Err(Located::new(range, format!("`{key}` is given twice"))
                    .help("remove one of them"));
            }
            if !input.is_empty() && !input.eat(",") {
                return Err(input.expected("a comma"));
            }
            invocation.set(key, value);
            self.mark(Some(key), range);
        }
        self.key = outer_key;
        Ok(invocation)
    }

    fn value(&mut self, input: &mut Cursor) -> Parse<Value> {
        let value = self.binary(input, 0)?;
        if input.sees("^") {
            let message = "`^` is exclusive or in Rust, so `2^5` would be 7";
            return Err(Located::new(input.next_range(), message).help(POWER));
        }
        Ok(value)
    }

    fn binary(&mut self, input: &mut Cursor, level: usize) -> Parse<Value> {
        let Some(operators) = OPERATORS.get(level) else { return self.unary(input) };
        let start = input.next_range().start;
        let mut value = self.binary(input, level + 1)?;
        while let Some((symbol, apply)) = operators.iter().find(|(symbol, _)| input.sees(symbol)) {
            if input.sees("**") {
                return Err(Located::new(input.next_range(), "Rust has no `**`").help(POWER));
            }
            let left = operand(value, input.since(start))?;
            input.eat(symbol);
            let middle = input.next_range().start;
            let right = operand(self.binary(input, level + 1)?, input.since(middle))?;
            value = combine(left, right, |left, right| {
                let fault = match *symbol {
                    "/" | "%" if right == 0 => "divides by zero",
                    "<<" | ">>" if right < 0 => "shifts by a negative amount",
                    _ => "overflows 128 bits",
                };
                apply(left, right).ok_or_else(|| {
                    Located::new(input.since(start), format!("{left} {symbol} {right} {fault}"))
                })
            })?;
        }
        Ok(value)
    }

    fn unary(&mut self, input: &mut Cursor) -> Parse<Value> {
        let first = input.next_range();
        if self.depth == MAX_DEPTH {
            return Err(Located::new(
                first,
                format!("values nest up to {MAX_DEPTH} deep, but this is deeper"),
            ));
        }
        self.depth += 1;
        let value = match input.eat("-").then(|| self.unary(input)).transpose()? {
            None => self.powers(input)?,
            Some(Value::Alpha { negated, exponent }) => {
                Value::Alpha { negated: !negated, exponent }
            }
            Some(other) => {
                let range = input.since(first.start);
                combine(Value::Integer(0), operand(other, range.clone())?, |_, number| {
                    number
                        .checked_neg()
                        .ok_or_else(|| Located::new(range, "this overflows 128 bits"))
                })?
            }
        };
        self.depth -= 1;
        Ok(value)
    }

    fn powers(&mut self, input: &mut Cursor) -> Parse<Value> {
        let start = input.next_range().start;
        let mut value = self.atom(input)?;
        while input.sees(".") {
            let base = input.since(start);
            if input.sees("..") {
                return Err(Located::new(input.next_range(), "a range is not a value here")
                    .help("list the values in `[..]`"));
            }
            input.eat(".");
            let method = input.next_range();
            let Some(inside) =
                input.name().filter(|&name| name == "pow").and_then(|_| input.group('('))
            else {
                value = operand(value, base)?;
                if let Value::Integer(_) = value {
                    return Err(Located::new(method, "the only method here is `.pow(k)`"));
                }
                input.group('(');
                continue;
            };
            let k = operand(self.parenthesized(inside)?, input.last.clone())?;
            let refuse = |message: String| Located::new(input.since(start), message);
            value = match (value, k) {
                (Value::Alpha { negated, exponent }, Value::Integer(k)) => Value::Alpha {
                    negated: negated && k % 2 != 0,
                    exponent: exponent
                        .checked_mul(k)
                        .ok_or_else(|| refuse("this exponent overflows 128 bits".into()))?,
                },
                (Value::Alpha { .. }, constant) => constant,
                (other, k) => combine(operand(other, base)?, k, |base, k| {
                    let fault =
                        if k < 0 { "has a negative exponent" } else { "overflows 128 bits" };
                    let power = k.try_into().ok().and_then(|k| base.checked_pow(k));
                    power.ok_or_else(|| refuse(format!("{base}.pow({k}) {fault}")))
                })?,
            };
        }
        Ok(value)
    }

    fn atom(&mut self, input: &mut Cursor) -> Parse<Value> {
        let literal = match input.peek() {
            Some(Kind::Integer(number)) => Value::Integer(*number),
            Some(Kind::Text(text)) => Value::Text(text.clone()),
            _ => {
                return if let Some(name) = input.name() {
                    self.named(name, input)
                } else if let Some(inside) = input.group('[') {
                    self.items(inside, self.key == "parts").map(Value::List)
                } else if let Some(inside) = input.group('(') {
                    self.parenthesized(inside)
                } else {
                    Err(input.expected(&format!("a value for `{}`", self.key)))
                };
            }
        };
        input.skip();
        Ok(literal)
    }

    fn named(&mut self, name: &str, input: &mut Cursor) -> Parse<Value> {
        if let Some(inside) = input.group('(') {
            return self.arguments(name, inside).map(Value::Family);
        }
        if input.sees("!") {
            let message = format!("a macro cannot expand `{name}!` in its arguments");
            return Err(Located::new(input.last.clone(), message).help("write the value here"));
        }
        if input.sees("::") {
            let mut path = name.to_string();
            while let Some(segment) = input.eat("::").then(|| input.name()).flatten() {
                path += &format!("::{segment}");
            }
            input.group('(');
            return Ok(Value::Constant(path));
        }
        Ok(match name {
            "true" | "false" => Value::Bool(name == "true"),
            "alpha" => Value::Alpha { negated: false, exponent: 1 },
            _ => Value::Word(name.into()),
        })
    }

    /// A tuple, or one value in parentheses.
    fn parenthesized(&mut self, inside: Cursor) -> Parse<Value> {
        Ok(match <[Value; 1]>::try_from(self.items(inside, false)?) {
            Ok([only]) => only,
            Err(items) => Value::Tuple(items),
        })
    }

    fn items(&mut self, mut input: Cursor, are_parts: bool) -> Parse<Vec<Value>> {
        let mut items = Vec::new();
        while !input.is_empty() {
            if are_parts {
                self.parts.push(items.len());
                self.mark(None, input.next_range());
            }
            items.push(self.value(&mut input)?);
            if are_parts {
                self.parts.pop();
            }
            if !input.is_empty() && !input.eat(",") {
                return Err(input.expected("a comma"));
            }
        }
        Ok(items)
    }
}

/// An integer, or a named constant: its family will refuse that, and can say what to use instead.
fn operand(value: Value, range: Range<usize>) -> Parse<Value> {
    match value {
        Value::Integer(_) | Value::Constant(_) => Ok(value),
        Value::Word(name) => Ok(Value::Constant(name)),
        Value::Alpha { .. } => Err(Located::new(range, "arithmetic here is on integers, but this is a field element")
            .help("write the result as `alpha.pow(k)`, or as the integer whose base-p digits are its coefficients")),
        _ => Err(Located::new(range, "arithmetic here is on integers, but this is not one")),
    }
}

/// Applies an operator to two operands. With a named constant in it, the result is that constant.
fn combine(
    left: Value,
    right: Value,
    apply: impl FnOnce(i128, i128) -> Parse<i128>,
) -> Parse<Value> {
    match (left, right) {
        (Value::Integer(left), Value::Integer(right)) => apply(left, right).map(Value::Integer),
        (Value::Integer(_), constant) | (constant, _) => Ok(constant),
    }
}
