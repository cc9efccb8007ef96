//! The size and direction with which an array is declared.

use super::cursor::{Cursor, REACH, Span};
use super::language::Syntax;
use super::tokens::Lexeme;
use super::values::evaluate;
use crate::data::{Data, Entry};
use crate::prelude::*;

#[derive(Default)]
pub(super) struct Bounds {
    /// The length of each dimension that states one; `None` if it cannot be worked out.
    sides: Vec<Option<u32>>,
    /// Whether the first element written has the highest index.
    descends: bool,
}

impl Bounds {
    fn size(&self) -> Option<u32> {
        let one = (!self.sides.is_empty()).then_some(1u32)?;
        self.sides.iter().try_fold(one, |product, side| product.checked_mul((*side)?))
    }

    pub(super) fn apply(&self, data: &mut Data, name: Cursor) {
        if self.descends && !data.settled {
            data.entries.reverse();
            data.settled = true;
        }
        // The size of an array of pairs counts their indices too.
        let size = self.size().filter(|&size| size as usize != data.entries.len());
        data.sizes.extend(size.map(|value| Entry { value, line: name.line() }));
    }
}

/// Applies the bounds of the variable `name`, whose declaration has this head and list.
pub(super) fn apply_to_list(data: &mut Data, head: Span, name: Cursor, list: Cursor) -> Result<()> {
    let refuse = |cause| Err(unknown_shape(name.line(), cause));
    let has_others = list.inside().outer().any(|at| at.is_word() && at.is("others"));
    let has_keys = (list + 2).kind() == Lexeme::Key && !has_others;
    let is_part = match name.syntax() {
        Syntax::Fortran => !is_whole_in_fortran(name, head),
        syntax => syntax == Syntax::Vhdl && (name + 1).bracket() != 0,
    };
    let is_vector = squares(head).count() < 2 && (name + 1).bracket() == 0;
    let bounds = match name.syntax() {
        _ if is_part && !has_keys => {
            return refuse("the list fills only a part of the array, or not in order");
        }
        Syntax::Python | Syntax::Matlab => return Ok(()),
        Syntax::Fortran => Some(of_variable(name)),
        Syntax::Vhdl => in_vhdl(name),
        Syntax::Verilog if list.text() == "{" && is_vector => {
            return refuse("this is a concatenation of bits, which may start at either end");
        }
        Syntax::Verilog => in_verilog(name),
        Syntax::Unknown if list.text() == "'{" => in_verilog(name),
        _ => Some(in_c(name, list)),
    };
    // Each of VHDL's packages may have a type of that name.
    let is_twice = |word: Cursor| word.definitions("is").nth(1).is_some();
    let is_ambiguous = name.syntax() == Syntax::Vhdl && head.outer().any(is_twice);
    if (bounds.is_none() || is_ambiguous) && !has_keys {
        let cause = "this file does not show whether the array's index counts up or down";
        data.doubt(name.line(), cause, name.code.language.how_to_fix);
    }
    let bounds = bounds.unwrap_or_default();
    if has_others && name.code.language.is_hardware() && bounds.size().is_none() {
        return refuse("`others` fills an array whose size is not known");
    }
    if bounds.descends && bounds.sides.len() > 1 {
        return refuse("the array has several dimensions, and one counts down");
    }
    // C fills an array, and each of its rows, up with zeros.
    if name.syntax() == Syntax::C {
        let is_flat = !data.settled && squares(head).count() < 2 && bounds.sides.is_empty();
        let is_alone = name.mentions().next() == Some(name) && name.to(list).after(b',').is_none();
        let is_known = bounds.size().is_some() || (is_flat && is_alone);
        data.unknown_size = (!is_known).then(|| name.line());
        let width = squares(head).skip(1).last().and_then(|last| evaluate(last.inside(), 0));
        if width.is_some_and(|width| data.rows().iter().any(|row| row.len() < width as usize)) {
            let how = "write the constant array out in full";
            data.doubt(name.line(), "a row is shorter than its declared size", how);
        }
    }
    bounds.apply(data, name);
    Ok(())
}

/// The brackets after the first mention of the name, or in Fortran after `dimension`.
pub(super) fn of_variable(name: Cursor) -> Bounds {
    let (first, is_fortran) =
        (name.mentions().next().unwrap_or(name), name.syntax() == Syntax::Fortran);
    let mut line = first.backward().take_while(|at| at.line() == first.line());
    let is_declared = first.is_joined() && !(first - 1).is("assign begin then data")
        || is_fortran && first.separator() == b',';
    let own = Some(first)
        .filter(|_| is_declared && (first + 1).bracket() != 0 && (first < name || is_fortran));
    let bracket = own.or_else(|| line.find(|at| at.is("dimension"))).map(|before| before + 1);
    Bounds {
        descends: false,
        ..read(bracket.filter(|at| at.bracket() != 0), true).unwrap_or_default()
    }
}

/// The bits of each word of the Verilog variable that is declared here.
pub(super) fn word_bits(name: Cursor) -> Option<u32> {
    match name.previous() {
        range if (range - 1).is("signed") => None,
        range if range.bracket() == b'[' => read([range], true)?.size(),
        word => word.is("int integer unsigned").then_some(31),
    }
}

fn squares(tokens: Span<'_>) -> impl Iterator<Item = Cursor<'_>> + Clone {
    tokens.outer().filter(|at| at.bracket() == b'[')
}

/// `pi[12]`, Go's `[12]int{..}`, Rust's `[u8; 12]` and C++'s `array<int, 12> pi`.
fn in_c(name: Cursor, list: Cursor) -> Bounds {
    let sizes = squares(name.to(list)).filter(|at| at.next() <= list);
    let is_stated = |at: Cursor| match at.syntax() {
        Syntax::Rust => at.inside().after(b';').is_some(),
        _ => !at.inside().is_empty() && !(at + 1).is("."),
    };
    let stated = sizes.clone().all(is_stated).then(|| read(sizes, false));
    let mut bounds = stated.flatten().unwrap_or_default();
    if (name - 1).is(">") {
        let arguments = (name - 2).backward().take_while(|at| !at.is("<"));
        let size = { arguments }.find(|at| at.separator() == b',');
        bounds.sides.extend(size.map(|first| evaluate(first.to(name - 1), 0)));
    }
    bounds
}

/// Whether the statement gives values to all of the array, in order: it declares it, names it alone, or
/// has `(:)`, `(a:b)` or the loop `(pi(i), i = a, b)`.
fn is_whole_in_fortran(name: Cursor, head: Span) -> bool {
    let (before, inside) = (name - 1, (name + 1).inside());
    let first = name.backward().find(|at| at.starts_statement());
    if first.is_some_and(|first| first.is("integer parameter")) {
        return true;
    } else if before.is("(") {
        let range = (name + 1).next().to(before.inside().end);
        let commas = range.outer().filter(|at| at.separator() == b',').count();
        let is_counter = inside.len() == 1 && inside.start.text() == range.start.text();
        return is_counter && commas == 2 && before.next() == head.end;
    }
    let colons = inside.tokens().filter(|at| at.kind() == Lexeme::Key).count();
    // In `data a/1/, b/2/`, the second name follows the first list.
    match head.start.to(name).outer().all(|at| at.is("data")) || before.is("/") {
        true => (name + 1).bracket() == 0 || colons == 1,
        false => name.mentions().next() == Some(name),
    }
}

/// The range after the name's type, or in the declaration of that type, and so on.
fn in_vhdl(name: Cursor) -> Option<Bounds> {
    let mut type_name = name.defined(":")?;
    for _ in 0..REACH {
        type_name = match type_name + 1 {
            next if next.is(".") => next + 1,
            next if type_name.is("in out inout") => next,
            next if next.bracket() != 0 => return read([next], true),
            _ if type_name.is("integer_vector") => return Some(Bounds::default()),
            _ => type_name.defined("is")?,
        };
    }
    None
}

/// The length and direction of a VHDL index that is given as a subtype: `idx`, or `idx range <>`.
fn of_subtype(index: Span) -> Option<(Option<u32>, bool)> {
    let mut name =
        Some(index.start).filter(|&name| index.len() == 1 || (name + 1).spells("range < >"))?;
    for _ in 0..REACH {
        if name.is("natural positive integer") {
            return Some((None, false));
        }
        let definition = name.defined("is")?.rest();
        if let Some(mark) = definition.outer().find(|at| at.is("to downto")) {
            // With an open range, a constant has its own length, and only starts where the subtype does.
            return range(definition, mark)
                .map(|(side, descends)| (side.filter(|_| index.len() == 1), descends));
        }
        name = definition.start;
    }
    None
}

/// The dimensions after the name; or else the first of two before it; or else those of its `typedef`.
fn in_verilog(name: Cursor) -> Option<Bounds> {
    let is_declaration = name.is_joined() && !(name - 1).is("initial assign begin");
    let first = name.mentions().next().filter(|&first| first < name && (name + 1).bracket() == 0);
    let mut name = if is_declaration { name } else { first? };
    for _ in 0..REACH {
        let outer = name.previous().previous();
        if (name + 1).bracket() == b'[' {
            return read((name + 1).onward().take_while(|at| at.bracket() == b'['), true);
        } else if [outer, name.previous()].iter().all(|at| at.bracket() == b'[') {
            return read([outer], true);
        }
        name = (name - 1).mentions().next().filter(|&first| first < name - 1)?;
    }
    None
}

/// The dimensions in these brackets; `None` if one's direction is not known.
fn read<'c>(brackets: impl IntoIterator<Item = Cursor<'c>>, has_ranges: bool) -> Option<Bounds> {
    let (mut bounds, mut brackets) = (Bounds::default(), Vec::from_iter(brackets));
    while let Some(open) = brackets.pop() {
        let mut inside = Some(open.inside()).filter(|range| range.len() < 8 * REACH as isize)?;
        // Rust's `[[u8; 4]; 3]`.
        if let Some(size) = inside.after(b';') {
            brackets.extend(squares(inside.start.to(size)));
            inside.start = size;
        }
        for index in inside.items() {
            let is_subtype = open.syntax() == Syntax::Vhdl && index.start.kind() != Lexeme::Number;
            let mark = index.outer().find(|at| has_ranges && at.is(": to downto"));
            let (side, descends) = match mark {
                Some(mark) => range(index, mark)?,
                None if is_subtype => of_subtype(index)?,
                None => (evaluate(index, 0), false),
            };
            bounds.sides.push(side);
            bounds.descends |= descends;
        }
    }
    Some(bounds)
}

/// The length of `a to b`, `a downto b` or `a:b`, and whether it counts down.
fn range(tokens: Span, mark: Cursor) -> Option<(Option<u32>, bool)> {
    let word = tokens.start.to(mark).tokens().find(|at| at.is("range"));
    let first = word.map_or(tokens.start, |word| word + 1);
    let (left, right) = (evaluate(first.to(mark), 0), evaluate((mark + 1).to(tokens.end), 0));
    let descends = match (left, right) {
        _ if matches!(mark.syntax(), Syntax::Vhdl | Syntax::Fortran) => mark.is("downto"),
        (Some(left), Some(right)) => left > right,
        (Some(0 | 1), None) => false,
        (None, Some(0 | 1)) => true,
        _ => return None,
    };
    Some((left.zip(right).and_then(|(left, right)| left.abs_diff(right).checked_add(1)), descends))
}
