//! The size and direction with which an array is declared.

use core::ops::Range;

use super::code::{Code, REACH};
use super::declaration::Declaration;
use super::language::Language;
use super::tokens::Lexeme;
use super::unknown_shape;
use crate::formats::data::{Data, Entry};
use crate::formats::prelude::*;

#[derive(Default)]
pub(super) struct Bounds {
    /// The length of each dimension that states one; `None` if it cannot be worked out.
    sides: Vec<Option<u32>>,
    /// Whether the first element written has the highest index.
    descends: bool,
    /// Whether elements that the list leaves out are 0.
    is_padded: bool,
}

impl Bounds {
    fn size(&self) -> Option<u32> {
        self.sides
            .iter()
            .try_fold(1u32, |product, side| product.checked_mul((*side)?))
            .filter(|_| !self.sides.is_empty())
    }

    pub(super) fn apply(&self, data: &mut Data, line: u32) {
        if self.descends && !data.settled {
            data.entries.reverse();
            data.settled = true;
        }
        // The size of an array of pairs counts their indices too.
        let size = self.size().filter(|&size| size as usize != data.entries.len());
        data.sizes.extend(size.map(|value| Entry { value, line }));
        data.unknown_size = (self.is_padded && self.sides.contains(&None)).then_some(line);
    }
}

pub(super) fn of_list(code: &Code, declaration: &Declaration, name: usize) -> Result<Bounds> {
    let (head, list) = (declaration.head.clone(), declaration.list);
    let refuse = |cause| unknown_shape(code.line(name), cause);
    let bounds = match code.language {
        Language::Python | Language::Matlab => return Ok(Bounds::default()),
        Language::Fortran | Language::FixedFortran
            if !is_whole_in_fortran(code, name, head.clone()) =>
        {
            None
        }
        Language::Fortran | Language::FixedFortran => return Ok(of_variable(code, name)),
        Language::Vhdl if code.bracket(name + 1) != 0 => None,
        Language::Vhdl => in_vhdl(code, name),
        Language::Verilog
            if code.spelling(list) == "{"
                && groups(code, head.clone()).count() < 2
                && code.bracket(name + 1) == 0 =>
        {
            return Err(refuse(
                "this is a concatenation of bits, whose first part may be the first entry or the last",
            ));
        }
        Language::Verilog => in_verilog(code, name),
        Language::Unknown if code.spelling(list) == "'{" => in_verilog(code, name),
        _ => return Ok(in_c(code, name, list)),
    };
    let has_others = code.outer(code.inside(list)).any(|at| code.is_word(at, "others"));
    let has_keys = code.kind(list + 2) == Some(Lexeme::Key) && !has_others;
    match bounds {
        Some(bounds) if has_others && bounds.size().is_none() => {
            Err(refuse("`others` fills an array whose size is not known"))
        }
        Some(bounds) if bounds.descends && bounds.sides.len() > 1 => {
            Err(refuse("the array has several dimensions, and one counts down"))
        }
        Some(bounds) => Ok(bounds),
        None if has_keys => Ok(Bounds::default()),
        None => Err(refuse(
            "the file does not show that the list fills the array from its first index to its last",
        )),
    }
}

/// The brackets after the first mention of the name, or in Fortran after `dimension`.
pub(super) fn of_variable(code: &Code, name: usize) -> Bounds {
    let first = code.mentions(name).first().map_or(name, |&first| first);
    let attribute = || {
        (0..first)
            .rev()
            .take_while(|&at| code.line(at) == code.line(first))
            .find(|&at| code.is_word(at, "dimension"))
    };
    let is_declared = code.is_joined(first)
        && !code.is_word(first.wrapping_sub(1), "assign begin then data")
        || code.language.is_fortran() && code.tokens[first].after == b',';
    let own = Some(first).filter(|_| {
        is_declared && code.bracket(first + 1) != 0 && (first < name || code.language.is_fortran())
    });
    let bounds = own.or_else(attribute).and_then(|before| {
        read(code, [before + 1].into_iter().filter(|&at| code.bracket(at) != 0), true)
    });
    Bounds { descends: false, ..bounds.unwrap_or_default() }
}

fn groups<'c>(code: &'c Code, tokens: Range<usize>) -> impl Iterator<Item = usize> + use<'c> {
    code.outer(tokens).filter(|&at| code.bracket(at) == b'[')
}

/// `pi[12]`, Go's `[12]int{..}`, Rust's `[u8; 12]` and C++'s `array<int, 12> pi`.
fn in_c(code: &Code, name: usize, list: usize) -> Bounds {
    let sizes: Vec<usize> = groups(code, name..list).filter(|&at| code.next(at) <= list).collect();
    let is_stated = |&at: &usize| match code.language {
        Language::Rust => code.outer(code.inside(at)).any(|at| code.tokens[at].after == b';'),
        _ => !code.inside(at).is_empty() && code.spelling(at + 1) != ".",
    };
    let mut bounds =
        read(code, sizes.iter().copied().filter(|_| sizes.iter().all(is_stated)), false)
            .unwrap_or_default();
    if code.spelling(name.wrapping_sub(1)) == ">" {
        let count = (name.saturating_sub(REACH)..name - 1)
            .rev()
            .take_while(|&at| code.spelling(at) != "<")
            .find(|&at| code.tokens[at].after == b',');
        bounds.sides.extend(count.map(|first| evaluate(code, first..name - 1, 0)));
    }
    Bounds { is_padded: code.language == Language::C, ..bounds }
}

/// Whether the statement gives values to all of the array, in order: it declares it, names it alone, or
/// has `(:)`, `(a:b)` or the loop `(pi(i), i = a, b)`.
fn is_whole_in_fortran(code: &Code, name: usize, head: Range<usize>) -> bool {
    let inside = code.inside(name + 1);
    if code.spelling(name.wrapping_sub(1)) == "(" {
        let range = code.next(name + 1)..code.next(name - 1) - 1;
        let commas = code.outer(range.clone()).filter(|&at| code.tokens[at].after == b',').count();
        return inside.len() == 1
            && code.spelling(inside.start) == code.spelling(range.start)
            && commas == 2
            && code.next(name - 1) == head.end;
    }
    let colons = inside.filter(|&at| code.kind(at) == Some(Lexeme::Key)).count();
    // In `data a/1/, b/2/`, the second name follows the first list.
    let is_alone = code.outer(head.start..name).all(|at| code.is_word(at, "data"))
        || code.spelling(name.wrapping_sub(1)) == "/";
    code.mentions(name).first() == Some(&name) && !is_alone
        || is_alone && (code.bracket(name + 1) == 0 || colons == 1)
}

/// The range after the name's type, or in the declaration of that type, and so on.
fn in_vhdl(code: &Code, name: usize) -> Option<Bounds> {
    let declared = |word: usize, mark: &str| {
        code.mentions(word)
            .iter()
            .rev()
            .find(|&&at| at <= word && code.spells(at + 1, mark))
            .map(|at| at + 2)
    };
    let mut type_name = declared(name, ":")?;
    for _ in 0..REACH {
        while code.is_word(type_name, "in out inout") || code.spelling(type_name + 1) == "." {
            type_name += 1 + usize::from(code.spelling(type_name + 1) == ".");
        }
        if code.bracket(type_name + 1) != 0 {
            // With no range of its own, a constant counts up from the first index of its type.
            let is_open = code.inside(type_name + 1).any(|at| code.spells(at, "< >"));
            return if is_open {
                Some(Bounds::default())
            } else {
                read(code, [type_name + 1].into_iter(), true)
            };
        }
        if code.is_word(type_name, "integer_vector") {
            return Some(Bounds::default());
        }
        type_name = declared(type_name, "is")?;
    }
    None
}

/// The dimensions after the name; or else the first of two before it; or else those of its `typedef`.
fn in_verilog(code: &Code, name: usize) -> Option<Bounds> {
    let is_declaration =
        code.is_joined(name) && !code.is_word(name.wrapping_sub(1), "initial assign begin");
    let first =
        code.mentions(name).first().filter(|&&first| first < name && code.bracket(name + 1) == 0);
    let mut name = if is_declaration { name } else { *first? };
    for _ in 0..REACH {
        let unpacked: Vec<usize> = code
            .outer(name + 1..code.tokens.len())
            .take_while(|&at| code.bracket(at) == b'[')
            .collect();
        let second = code.previous(name).filter(|&at| code.bracket(at) == b'[');
        let packed = second.and_then(|at| code.previous(at)).filter(|&at| code.bracket(at) == b'[');
        if !unpacked.is_empty() || packed.is_some() {
            return read(
                code,
                if unpacked.is_empty() { Vec::from_iter(packed) } else { unpacked }.into_iter(),
                true,
            );
        }
        let type_name = name.checked_sub(1)?;
        name = *code.mentions(type_name).first().filter(|&&first| first < type_name)?;
    }
    None
}

/// The dimensions in these brackets; `None` if one's direction is not known.
fn read(code: &Code, brackets: impl Iterator<Item = usize>, has_ranges: bool) -> Option<Bounds> {
    let (mut bounds, mut brackets) = (Bounds::default(), brackets.collect::<Vec<_>>());
    while let Some(open) = brackets.pop() {
        let Range { start: mut at, end } = code.inside(open);
        // Rust's `[[u8; 4]; 3]`.
        if let Some(size) = code.outer(at..end).find(|&at| code.tokens[at].after == b';') {
            brackets.extend(groups(code, at..size));
            at = size;
        }
        while at < end {
            let next = code.item_end(at, end);
            let mark = code.outer(at..next).find(|&at| {
                has_ranges && (code.kind(at) == Some(Lexeme::Key) || code.is_word(at, "to downto"))
            });
            let (side, descends) = match mark {
                Some(mark) => range(code, at..next, mark)?,
                None => (evaluate(code, at..next, 0), false),
            };
            bounds.sides.push(side);
            (bounds.descends, at) = (bounds.descends || descends, next);
        }
    }
    Some(bounds)
}

/// The length of `a to b`, `a downto b` or `a:b`, and whether it counts down.
fn range(code: &Code, tokens: Range<usize>, mark: usize) -> Option<(Option<u32>, bool)> {
    let first = (tokens.start..mark)
        .find(|&at| code.is_word(at, "range"))
        .map_or(tokens.start, |word| word + 1);
    let (left, right) = (evaluate(code, first..mark, 0), evaluate(code, mark + 1..tokens.end, 0));
    let descends = match (left, right) {
        _ if code.language == Language::Vhdl || code.language.is_fortran() => {
            code.is_word(mark, "downto")
        }
        (Some(left), Some(right)) => left > right,
        (Some(0 | 1), None) => false,
        (None, Some(0 | 1)) => true,
        _ => return None,
    };
    Some((left.zip(right).and_then(|(left, right)| left.abs_diff(right).checked_add(1)), descends))
}

/// Numbers, constants of this file, and their arithmetic.
pub(super) fn evaluate(code: &Code, tokens: Range<usize>, depth: u32) -> Option<u32> {
    type Operator = (&'static str, fn(u32, u32) -> Option<u32>);
    const LOOSEST_FIRST: [&[Operator]; 4] = [
        &[("<<", |a, b| a.checked_mul(2u32.checked_pow(b)?))],
        &[("+", u32::checked_add), ("-", u32::checked_sub)],
        &[("*", u32::checked_mul), ("/", u32::checked_div)],
        &[("**", u32::checked_pow)],
    ];
    let inner = |tokens| evaluate(code, tokens, depth + 1);
    if depth > 8 || tokens.is_empty() || tokens.len() > REACH {
        return None;
    }
    for operators in LOOSEST_FIRST {
        let operator = |at: usize| {
            operators
                .iter()
                .find(|(mark, _)| code.spelling(at) == *mark)
                .map(|&(_, apply)| (at, apply))
        };
        if let Some((at, apply)) = code.outer(tokens.clone()).filter_map(operator).last() {
            return apply(inner(tokens.start..at)?, inner(at + 1..tokens.end)?);
        }
    }
    if code.bracket(tokens.start) == b'(' && code.next(tokens.start) == tokens.end {
        return inner(code.inside(tokens.start));
    }
    code.number(tokens.clone(), 10)
        .or_else(|| inner(constant(code, Some(tokens.start).filter(|_| tokens.len() == 1)?)?))
}

/// The value of a name that is given one just once: `N = 4`, or `N : natural := 4`.
fn constant(code: &Code, name: usize) -> Option<Range<usize>> {
    let value = |&at: &usize| match (code.kind(at + 1)?, code.kind(at + 3)) {
        (Lexeme::Assign, _) => Some(at + 2),
        (Lexeme::Key, Some(Lexeme::Assign)) => Some(at + 4),
        _ => None,
    };
    let mut values = code.mentions(name).iter().take(1000).filter_map(value);
    values.next().filter(|_| values.next().is_none()).map(|start| code.rest(start))
}
