//! What may stand around a list without changing its order. Each shape takes the tokens of a value, and
//! gives those of the value around it.

use core::ops::Range;

use super::code::{Code, REACH};
use super::language::Language;
use super::lists::is_argument;
use super::tokens::Lexeme;

type Tokens = Range<usize>;

const SHAPES: [fn(&Code, Tokens) -> Option<Tokens>; 8] = [
    shifted_by_one,
    transposed,
    converted_after,
    typed_literal,
    converted,
    deferred,
    shifted_in_a_loop,
    parenthesized,
];

/// The value with all its wrappers.
pub(super) fn widest(code: &Code, mut value: Tokens) -> Tokens {
    for _ in 0..REACH {
        match SHAPES.iter().find_map(|shape| shape(code, value.clone())) {
            Some(wider) => value = wider,
            None => break,
        }
    }
    value
}

/// `x - 1` and `x + 1`, which change only where the entries count from.
fn shifted_by_one(code: &Code, value: Tokens) -> Option<Tokens> {
    (code.is_joined(value.end) && is_shift(code, value.end)).then(|| value.start..value.end + 2)
}

pub(super) fn is_shift(code: &Code, at: usize) -> bool {
    code.spells(at, "- 1") || code.spells(at, "+ 1")
}

/// `x'`, `x.'` and `x.T`. They leave a row or a column in its order; the caller refuses them on a matrix.
fn transposed(code: &Code, value: Tokens) -> Option<Tokens> {
    let marks = ["'", ". '", ". T"].into_iter().find(|marks| code.spells(value.end, marks))?;
    Some(value.start..value.end + marks.split(' ').count())
}

/// `x.astype(int)` and its like, and MATLAB's `x(:)`.
fn converted_after(code: &Code, value: Tokens) -> Option<Tokens> {
    const METHODS: &str =
        "astype tolist copy flatten ravel reshape to_vec into to_owned as_slice long int freeze";
    let end = value.end;
    let close = match () {
        () if code.spells(end, ". _") && code.is_word(end + 1, METHODS) => {
            if code.bracket(end + 2) == b'(' { code.next(end + 2) } else { end + 2 }
        }
        () if code.spells(end, "as const") => end + 2,
        () if code.bracket(end) == b'(' && code.spells(end + 1, ": )") => end + 3,
        () => return None,
    };
    (!has_order(code, end..close)).then_some(value.start..close)
}

/// NumPy's `order = "F"`.
fn has_order(code: &Code, mut arguments: Tokens) -> bool {
    arguments.any(|at| code.spelling(at) == "F")
}

/// `vec![..]`, `new int[] {..}`, `[]int{..}`, `(int[]){..}`, `std::array<int, 4>{..}` and VHDL's `t'(..)`.
fn typed_literal(code: &Code, value: Tokens) -> Option<Tokens> {
    let start = value.start;
    if (code.spells(start.wrapping_sub(2), "_ !") && code.is_word(start - 2, "vec array"))
        || (code.language == Language::Vhdl && code.spells(start.wrapping_sub(2), "_ '"))
    {
        return Some(start - 2..value.end);
    }
    let is_in_type = |&at: &usize| {
        matches!(code.kind(at), Some(Lexeme::Word | Lexeme::Number | Lexeme::Open(b'[' | b'(', _)))
            || matches!(code.spelling(at), "::" | "<" | ">" | "." | "&")
    };
    let before = core::iter::successors(code.previous(start), |&at| {
        code.previous(at).filter(|_| code.tokens[at].after != b';')
    });
    let first = before
        .take(REACH)
        .take_while(|&at| is_in_type(&at) && code.next(at) <= start && !code.is_word(at, "return"))
        .last()?;
    let follows_name =
        matches!(code.kind(first.wrapping_sub(1)), Some(Lexeme::Assign | Lexeme::Key))
            || code.is_word(first.wrapping_sub(1), "return");
    (code.bracket(start) == b'{'
        && code.tokens[start].after == 0
        && code.tokens[first].after == 0
        && follows_name)
        .then_some(first..value.end)
}

/// `np.array(x, dtype = int)`, `uint8(x)`, `array("B", x)`, and constructors such as `List.of(..)`.
fn converted(code: &Code, value: Tokens) -> Option<Tokens> {
    const CONVERSIONS: &str =
        "array asarray tensor constant LongTensor IntTensor list tuple bytes bytearray from new freeze
        Uint8Array Uint16Array Uint32Array Int16Array Int32Array to_array vector";
    const CONSTRUCTORS: &str =
        "c r_ of asList listOf arrayOf intArrayOf shortArrayOf byteArrayOf Array List Vector Seq";
    let (function, end) = if is_argument(code, value.start) && code.next(value.start) == value.end {
        // In other languages, `c(..)` and `array[..]` are subscripts.
        let is_call = code.spelling(value.start - 1) == "r_"
            || (code.bracket(value.start) == b'('
                && matches!(code.language, Language::C | Language::Unknown));
        (Some(value.start - 1).filter(|&at| is_call && code.is_word(at, CONSTRUCTORS))?, value.end)
    } else {
        let has_type_code = code.kind(value.start.wrapping_sub(1)) == Some(Lexeme::Text);
        let open = value.start.checked_sub(1 + usize::from(has_type_code))?;
        let is_last = value.end + 1 == code.next(open);
        let is_whole =
            code.bracket(open) == b'(' && (is_last || code.tokens.get(value.end)?.after == b',');
        let converts = |&at: &usize| code.is_word(at, CONVERSIONS) || code.is_number_type(at);
        let is_plain = is_whole && !has_order(code, value.end..code.next(open));
        (name_before(code, open).filter(|at| is_plain && converts(at))?, code.next(open))
    };
    let mut start = function;
    while matches!(code.spelling(start.wrapping_sub(1)), "." | "::") {
        let Some(owner) = name_before(code, start - 1) else { break };
        start = owner;
    }
    Some(start - usize::from(code.is_word(start.wrapping_sub(1), "new"))..end)
}

/// The word that ends before this token, alone or as `word<type>` or `word::<type>`.
fn name_before(code: &Code, at: usize) -> Option<usize> {
    let mut end = at;
    if code.spelling(at.wrapping_sub(1)) == ">" {
        end = (at.saturating_sub(REACH)..at).rfind(|&at| code.spelling(at) == "<")?;
        end -= usize::from(code.spelling(end.wrapping_sub(1)) == "::");
    }
    end.checked_sub(1).filter(|&name| code.kind(name) == Some(Lexeme::Word))
}

/// Rust's `|| x`, as in `LazyLock::new(|| x)`.
fn deferred(code: &Code, value: Tokens) -> Option<Tokens> {
    let is_closure =
        code.spells(value.start.wrapping_sub(4), "new (") && code.spells(value.start - 2, "| |");
    (code.language == Language::Rust && is_closure).then(|| value.start - 2..value.end)
}

/// `[x - 1 for x in ..]`.
fn shifted_in_a_loop(code: &Code, value: Tokens) -> Option<Tokens> {
    let open = value.start.checked_sub(7)?;
    let is_loop = is_shift(code, open + 2)
        && code.spells(open + 4, "for _ in")
        && code.spelling(open + 1) == code.spelling(open + 5);
    (is_loop && code.next(open) == value.end + 1).then_some(open..value.end + 1)
}

fn parenthesized(code: &Code, value: Tokens) -> Option<Tokens> {
    let open = value.start.checked_sub(1)?;
    (code.bracket(open) == b'(' && code.next(open) == value.end + 1 && !is_argument(code, open))
        .then_some(open..value.end + 1)
}
