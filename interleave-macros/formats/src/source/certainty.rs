//! The closed list of cases in which a literal list is certain to be the table: a data file, a file of
//! nothing but lists, and a constant. No use of a name is analysed.

use super::bounds::word_bits;
use super::conditions::is_guard;
use super::cursor::{Cursor, REACH, Span};
use super::declaration::{Declaration, head_before};
use super::language::Syntax;
use super::tokens::Lexeme;
use super::values::fits;
use crate::prelude::*;

/// Why the program may use another table than this list, whose largest number is given.
pub(super) fn doubt(list: &Declaration, largest: u32) -> Option<String> {
    let language = list.open.code.language;
    if list.value.len() == list.open.code.all().len() || is_data(list) {
        return None;
    } else if language.plain_words.is_empty() {
        return Some("the reader does not know what this language guarantees".into());
    }
    let Some(name) = list.variable().filter(|&name| is_own_item(name)) else {
        return Some("a member, a default or a result need not be what the program uses".into());
    };
    let words = type_words(list, name);
    let is_plain = |word: &&Cursor| {
        let stem = word.text().replace(|c: char| c.is_ascii_digit(), "");
        language.plain_words.split_whitespace().any(|plain| plain == stem)
    };
    if list.head.end.is_define() && is_redefined(name) {
        Some(format!("the macro {} is undefined or defined again", name.quoted()))
    } else if !is_constant(list) && !has_only_lists(list, name) {
        Some(format!("{} is not constant, and the file's other code may change it", name.quoted()))
    } else if let Some(word) = words.iter().find(|word| !is_plain(word)) {
        Some(format!("with {} in its declaration, its entries may differ", word.quoted()))
    } else {
        let bits = if name.syntax() == Syntax::Verilog { word_bits(name) } else { bits(&words) };
        (!fits(largest, bits)).then(|| format!("its type may be too narrow for {largest}"))
    }
}

/// A list in JSON or in prose, with no variable or function around it.
fn is_data(list: &Declaration) -> bool {
    let outermost = list.value.start.ancestors().last().map_or(Ok(*list), Declaration::of);
    list.open.code.language.extensions.is_empty()
        && list.variable().is_none()
        && !(list.value.start - 1).is("return")
        && outermost.is_ok_and(|outermost| outermost.variable().is_none())
}

/// Whether the name belongs to a file, a module or a function, and not to a type or a list of parameters.
fn is_own_item(name: Cursor) -> bool {
    if name.code.language.is_hardware() {
        // A block around it may be a class, or be compiled on a condition.
        let earlier = name.code.all().start.to(name).outer();
        let count = |words| earlier.clone().filter(|at| at.is(words)).count();
        let is_open = count("begin class") > count("end endclass") && name.syntax() != Syntax::Vhdl;
        return name.parent().at < 0 && !is_open && count("generate") == count("endgenerate");
    }
    name.ancestors().enumerate().all(|(depth, open)| {
        let is_type = |at: Cursor| depth == 0 && at.is("struct class union trait impl");
        let is_macro = |at: Cursor| at.is_word() && (at + 1).is("!");
        open.bracket() == b'{' && !open.earlier().any(|at| is_type(at) || is_macro(at))
    })
}

/// The lexer passes over `#undef`, and over a `#define` in a function.
fn is_redefined(name: Cursor) -> bool {
    let defines = |line: &&str| {
        let mut words = line.split(|c| " \t#`({/\\".contains(c)).filter(|word| !word.is_empty());
        matches!(words.next(), Some("define" | "undef")) && words.next() == Some(name.text())
    };
    name.code.text.lines().filter(defines).count() != 1
}

/// Whether the declaration has a word that makes a constant in its language.
pub(super) fn is_constant(list: &Declaration) -> bool {
    let says = |words| whole_head(list).outer().any(|at| at.is(words));
    list.head.end.is_define() || (says(list.open.code.language.constants) && !says("mut"))
}

/// The head, with what C has on earlier lines and Fortran before earlier names.
fn whole_head<'c>(&Declaration { head, .. }: &Declaration<'c>) -> Span<'c> {
    let line_before = |&start: &Cursor<'c>| {
        Some(head_before(start).start).filter(|&first| first < start && first.starts_line())
    };
    let start = match head.start.syntax() {
        Syntax::C => core::iter::successors(Some(head.start), line_before).take(REACH).last(),
        Syntax::Fortran => head.start.backward().find(|at| at.starts_statement()),
        _ => None,
    };
    start.unwrap_or(head.start).to(head.end)
}

/// The words and operators of the type and the wrappers, without those of sizes and attributes. In Fortran
/// and VHDL, no type that takes the list can alter it.
fn type_words<'c>(list: &Declaration<'c>, name: Cursor<'c>) -> Vec<Cursor<'c>> {
    let has_any_type = matches!(name.syntax(), Syntax::Fortran | Syntax::Vhdl);
    let start = if has_any_type { list.value.start } else { whole_head(list).start };
    let (mut words, mut is_size) = (Vec::new(), false);
    for at in start.to(list.open).tokens().chain(list.open.next().to(list.value.end).tokens()) {
        let follows_type = at.separator() == b',' && at.parent().bracket() != b'(';
        is_size |= match at.syntax() {
            Syntax::C | Syntax::Verilog => at.bracket() == b'[' || follows_type,
            Syntax::Rust => at.is("#") || (at > start && at.separator() == b';'),
            _ => false,
        };
        is_size &= !at.is("] >");
        let is_quoted_type = at.kind() == Lexeme::Text && at.code.language.is_script();
        if !is_size && at != name && (at.is_word() || at.is("* + -") || is_quoted_type) {
            words.push(at);
        }
    }
    words
}

/// The bits that the narrowest of these types has for a number that is not negative.
fn bits(words: &[Cursor]) -> Option<u32> {
    let is_unsigned = words.iter().any(|word| word.is("unsigned"));
    let bits = |word: &Cursor| {
        let width = match word.text() {
            name if name == "char" || name.contains('8') => 8,
            name if name == "short" || name.contains("16") => 16,
            _ => 32,
        };
        width - u32::from(!is_unsigned && !word.text().starts_with('u'))
    };
    words.iter().map(bits).chain([32]).min()
}

/// Whether the file holds only imports, and then lists and preprocessor lines, and names this list once.
fn has_only_lists(own: &Declaration, name: Cursor) -> bool {
    let Span { start: mut at, end } = name.code.all();
    while at.is("import from") {
        at = (at + 1).to(end).outer().find(|at| at.starts_statement()).unwrap_or(end);
    }
    while at < end {
        if at.kind() == Lexeme::Directive {
            at = if is_guard(at) { (at + 1).rest().end } else { at + 1 };
            continue;
        }
        let brackets = at.to(at + REACH as isize).tokens().filter(|open| open.bracket() != 0);
        let is_literal = |list: Cursor| !list.inside().tokens().any(Cursor::is_word);
        match brackets.flat_map(Declaration::of).find(|list| list.variable().is_some()) {
            Some(list) if whole_head(&list).start != at => return false,
            Some(list) if list.open == own.open || is_literal(list.open) => at = list.value.end,
            _ => return false,
        }
    }
    name.mentions().nth(1).is_none()
}
