//! The size and direction with which an array is declared.

use core::ops::Range;

use super::code::Code;
use super::dialect::Dialect;
use super::statement::{REACH, Statement};
use super::tokens::Kind;
use crate::formats::data::{Entry, fault};
use crate::prelude::*;

#[derive(Default)]
pub(super) struct Shape {
    pub(super) size: Option<Entry>,
    /// Whether the first element written has the highest index.
    pub(super) descending: bool,
}

/// `open` is the list's bracket, or the end of the head if its elements are assigned one by one.
pub(super) fn declared(code: &Code, statement: &Statement, open: usize) -> Result<Shape> {
    let Some(name) = statement.name else { return Ok(Shape::default()) };
    let is_group = |at: &usize| matches!(code.kind(*at), Some(Kind::Open(..)));
    let groups = |range: Range<usize>| code.outer(range).filter(is_group).collect::<Vec<_>>();
    let (head, spelling) = (statement.head.clone(), code.spelling(name));
    let first_mention = (0..=name).find(|&at| code.is_word(at, spelling)).unwrap_or(name);
    let is_pattern = code.spelling(open) == "'{";
    let sides = match code.dialect {
        Dialect::Python | Dialect::Matlab => Vec::new(),
        Dialect::Vhdl => vhdl_range(code, name + 2).into_iter().collect(),
        Dialect::Fortran | Dialect::FixedFortran => {
            let line = code.tokens[first_mention].line;
            let attribute = (0..first_mention)
                .rev()
                .take_while(|&at| code.tokens[at].line == line)
                .find(|&at| code.is_word(at, "dimension"));
            let own = Some(first_mention + 1)
                .filter(|&at| matches!(code.kind(at), Some(Kind::Open(b'(', _))));
            own.or(attribute.map(|at| at + 1)).filter(is_group).into_iter().collect()
        }
        _ if open == head.end && code.kind(open) == Some(Kind::Assign) => Some(first_mention + 1)
            .filter(|at| first_mention < name && is_group(at))
            .into_iter()
            .collect(),
        Dialect::Verilog => match (groups(name..head.end), groups(head.start..name)) {
            (unpacked, _) if !unpacked.is_empty() => unpacked,
            (_, packed) if packed.len() == 2 => packed[..1].to_vec(),
            _ if is_pattern => Vec::new(),
            _ => {
                let cause = "this is a concatenation of bits, whose first part may be the first entry or the last";
                return Err(fault(code.tokens[open].line, cause)
                    .help("declare it as an array: `pi [0:N-1] = '{..}`"));
            }
        },
        // Go has its sizes after the `=`.
        _ => groups(name..open)
            .into_iter()
            .filter(|&at| {
                matches!(code.kind(at), Some(Kind::Open(b'[', _))) && code.next(at) <= open
            })
            .collect(),
    };
    let has_ranges =
        is_pattern || !matches!(code.dialect, Dialect::C | Dialect::Rust | Dialect::Unknown);
    let mut sizes = Vec::new();
    sides.iter().for_each(|&side| read_sides(code, side, has_ranges, &mut sizes));
    // `std::array<int, 12> pi`.
    if code.kind(name.wrapping_sub(1)) == Some(Kind::Mark(b'>'))
        && name > 1
        && code.tokens[name - 2].after == b','
    {
        sizes.push((evaluate(code, name - 2..name - 1), false));
    }
    let line = code.tokens[sides.first().copied().unwrap_or(name)].line;
    let descending = sizes.iter().any(|side| side.1);
    if descending && sizes.len() > 1 {
        return Err(fault(line, "the array has several dimensions, and one counts down")
            .help("declare it with one dimension"));
    }
    let size = sizes
        .iter()
        .try_fold(1u32, |product, side| product.checked_mul(side.0?))
        .filter(|_| !sizes.is_empty());
    Ok(Shape { size: size.map(|value| Entry { value, line }), descending })
}

/// The range in a VHDL type that starts here, or in the declaration of that type.
fn vhdl_range(code: &Code, mut at: usize) -> Option<usize> {
    for _ in 0..REACH {
        if matches!(code.kind(at + 1), Some(Kind::Open(..))) {
            return Some(at + 1);
        }
        let name = code.spelling(at);
        at = (0..at)
            .find(|&earlier| code.is_word(earlier + 1, "is") && code.is_word(earlier, name))?
            + 2;
    }
    None
}

/// Adds the length of each dimension in these brackets, if it is known, and whether it counts down.
fn read_sides(code: &Code, open: usize, has_ranges: bool, sides: &mut Vec<(Option<u32>, bool)>) {
    let Range { start: mut at, end } = code.inside(open);
    // Rust's `[[u8; 4]; 3]`.
    if let Some(size) = code.outer(at..end).find(|&at| code.tokens[at].after == b';') {
        match code.kind(at) {
            Some(Kind::Open(b'[', _)) if sides.len() < REACH => {
                sides.push((evaluate(code, size..end), false));
                read_sides(code, at, false, sides);
            }
            Some(Kind::Word) => sides.push((evaluate(code, size..end), false)),
            _ => sides.push((None, false)),
        }
        return;
    }
    if at == end {
        sides.push((None, false));
    }
    while at < end {
        let next = code.item_end(at, end);
        let mark = (at..next).find(|&at| {
            code.kind(at) == Some(Kind::Key) || code.is_word(at, "to") || code.is_word(at, "downto")
        });
        sides.push(match mark {
            None => (evaluate(code, at..next), false),
            Some(_) if !has_ranges => (None, false),
            Some(mark) => {
                let first =
                    (at..mark).find(|&at| code.is_word(at, "range")).map_or(at, |word| word + 1);
                let (left, right) = (evaluate(code, first..mark), evaluate(code, mark + 1..next));
                let falls = left.map_or(right.is_some_and(|right| right <= 1), |left| {
                    right.is_some_and(|right| right < left)
                });
                let descending = if code.dialect == Dialect::Vhdl {
                    code.is_word(mark, "downto")
                } else {
                    falls && !code.dialect.is_fortran()
                };
                (
                    left.zip(right).and_then(|(left, right)| left.abs_diff(right).checked_add(1)),
                    descending,
                )
            }
        });
        at = next;
    }
}

/// A number or a constant, or two of those with an operator between.
fn evaluate(code: &Code, range: Range<usize>) -> Option<u32> {
    let term = |at: usize| code.number(at..at + 1, 10).or_else(|| constant(code, at));
    match (range.len(), code.spelling(range.start + 1)) {
        (1, _) => term(range.start),
        (3, "+") => term(range.start)?.checked_add(term(range.start + 2)?),
        (3, "-") => term(range.start)?.checked_sub(term(range.start + 2)?),
        (3, "*") => term(range.start)?.checked_mul(term(range.start + 2)?),
        _ => None,
    }
}

/// The value of a name that is given a plain number once, and nothing else.
fn constant(code: &Code, name: usize) -> Option<u32> {
    let spelling = Some(code.spelling(name)).filter(|_| code.kind(name) == Some(Kind::Word))?;
    let mentions =
        (0..name).filter(|&at| code.kind(at) == Some(Kind::Word) && code.spelling(at) == spelling);
    let mut values = mentions.filter_map(|at| match (code.kind(at + 1)?, code.kind(at + 3)) {
        (Kind::Assign, _) => Some(at + 2),
        (Kind::Key, Some(Kind::Assign)) => Some(at + 4),
        _ => None,
    });
    let value = values.next().filter(|_| values.next().is_none())?;
    let ends = code.tokens.get(value + 1).is_none_or(|next| {
        next.after != 0
            || next.line > code.tokens[value].line
            || matches!(next.kind, Kind::Close(_))
    });
    code.number(value..value + 1, 10).filter(|_| ends)
}
