//! What may stand around a list without changing its order. Each shape takes the tokens of a value, and
//! gives those of the value around it.

use super::cursor::{Cursor, REACH, Span};
use super::language::Syntax;
use super::lists::is_argument;
use super::tokens::Lexeme;
use super::values::is_number_type;

/// The value with all its wrappers.
pub(super) fn widest(value: Span<'_>) -> Span<'_> {
    let after = [shifted_by_one, transposed, converted_after];
    let around = [typed_literal, converted, deferred, shifted_in_a_loop, parenthesized];
    let wider = |&value: &_| after.iter().chain(&around).find_map(|shape| shape(value));
    core::iter::successors(Some(value), wider).take(REACH).last().unwrap_or(value)
}

/// `x - 1` and `x + 1`, which change only where the entries count from.
fn shifted_by_one(Span { start, end }: Span<'_>) -> Option<Span<'_>> {
    (end.is_joined() && is_shift(end)).then(|| start.to(end + 2))
}

fn is_shift(at: Cursor) -> bool {
    at.is("+ -") && (at + 1).is("1")
}

/// `x'`, `x.'` and `x.T`. They leave a row or a column in its order; the caller refuses them on a matrix.
fn transposed(Span { start, end }: Span<'_>) -> Option<Span<'_>> {
    let marks = ["'", ". '", ". T"].into_iter().find(|marks| end.spells(marks))?;
    Some(start.to(end + marks.split(' ').count() as isize))
}

/// `x.astype(int)` and its like, and MATLAB's `x(:)`.
fn converted_after(Span { start, end }: Span<'_>) -> Option<Span<'_>> {
    const METHODS: &str =
        "astype tolist copy flatten ravel reshape to_vec into to_owned as_slice long int freeze";
    let is_method = end.is(".") && (end + 1).is(METHODS);
    let close = match () {
        () if is_method && (end + 2).bracket() == b'(' => (end + 2).next(),
        () if is_method || end.spells("as const") => end + 2,
        () if end.bracket() == b'(' && (end + 1).spells(": )") => end + 3,
        () => return None,
    };
    let takes_order =
        (end + 1).is("flatten ravel") && close.at - end.at > 4 && (close - 2).text() != "C";
    (!takes_order && !has_order(end.to(close))).then(|| start.to(close))
}

/// NumPy's `order = "F"`, or any order but the usual one.
fn has_order(arguments: Span) -> bool {
    let is_other = |at: Cursor| at.spells("order =") && (at + 2).text() != "C";
    arguments.tokens().take(REACH).any(|at| at.text() == "F" || is_other(at))
}

/// `vec![..]`, `new int[] {..}`, `[]int{..}`, `(int[]){..}`, `std::array<int, 4>{..}` and VHDL's `t'(..)`.
fn typed_literal(Span { start, end }: Span<'_>) -> Option<Span<'_>> {
    let before = start - 2;
    let is_macro = before.is("vec array") && before.spells("_ !");
    if is_macro || (start.syntax() == Syntax::Vhdl && before.spells("_ '")) {
        return Some(before.to(end));
    }
    let is_in_type = |at: &Cursor| {
        let is_word = matches!(at.kind(), Lexeme::Word | Lexeme::Number) && !at.is("return");
        let is_part = is_word || matches!(at.bracket(), b'[' | b'(') || at.is(":: < > . &");
        is_part && at.next() <= start && at.next().separator() != b';'
    };
    let first = start.previous().backward().take_while(is_in_type).last()?;
    let follows_name =
        matches!((first - 1).kind(), Lexeme::Assign | Lexeme::Key) || (first - 1).is("return");
    (start.bracket() == b'{' && start.separator() == 0 && first.separator() == 0 && follows_name)
        .then(|| first.to(end))
}

/// `np.array(x, dtype = int)`, `uint8(x)`, `array("B", x)`, and constructors such as `List.of(..)`.
fn converted(Span { start, end }: Span<'_>) -> Option<Span<'_>> {
    const CONVERSIONS: &str = "array asarray tensor constant LongTensor IntTensor list tuple bytes bytearray from new freeze
        Uint8Array Uint16Array Uint32Array Int16Array Int32Array to_array vector";
    const CONSTRUCTORS: &str =
        "c r_ of asList listOf arrayOf intArrayOf shortArrayOf byteArrayOf Array List Vector Seq";
    let (mut function, end) = if is_argument(start) && start.next() == end {
        // In other languages, `c(..)` and `array[..]` are subscripts.
        let is_call = (start - 1).is("r_")
            || (start.bracket() == b'(' && matches!(start.syntax(), Syntax::C | Syntax::Unknown));
        (Some(start - 1).filter(|name| is_call && name.is(CONSTRUCTORS))?, end)
    } else {
        let open = start - if (start - 1).kind() == Lexeme::Text { 2 } else { 1 };
        let is_whole =
            open.bracket() == b'(' && (end + 1 == open.next() || end.separator() == b',');
        let is_plain = is_whole && !has_order(end.to(open.next()));
        let converts = |&name: &Cursor| is_plain && (name.is(CONVERSIONS) || is_number_type(name));
        (name_before(open).filter(converts)?, open.next())
    };
    while let Some(owner) = name_before(function - 1).filter(|_| (function - 1).is(". ::")) {
        function = owner;
    }
    Some(if (function - 1).is("new") { function - 1 } else { function }.to(end))
}

/// The word that ends before this token, alone or as `word<type>` or `word::<type>`.
fn name_before(mut end: Cursor<'_>) -> Option<Cursor<'_>> {
    if (end - 1).is(">") {
        end = (end - REACH as isize).to(end).tokens().rfind(|at| at.is("<"))?;
        end = end - isize::from((end - 1).is("::"));
    }
    Some(end - 1).filter(|name| name.is_word())
}

/// Rust's `|| x`, as in `LazyLock::new(|| x)`.
fn deferred(Span { start, end }: Span<'_>) -> Option<Span<'_>> {
    (start.syntax() == Syntax::Rust && (start - 4).spells("new (") && (start - 2).spells("| |"))
        .then(|| (start - 2).to(end))
}

/// `[x - 1 for x in ..]`.
fn shifted_in_a_loop(Span { start, end }: Span<'_>) -> Option<Span<'_>> {
    let open = start - 7;
    let is_same = (open + 1).text() == (open + 5).text();
    let is_loop = is_shift(open + 2) && (open + 4).spells("for _ in") && is_same;
    (is_loop && open.bracket() != b'{' && open.next() == end + 1).then(|| open.whole())
}

fn parenthesized(Span { start, end }: Span<'_>) -> Option<Span<'_>> {
    let open = start - 1;
    (open.bracket() == b'(' && open.next() == end + 1 && !is_argument(open)).then(|| open.whole())
}
