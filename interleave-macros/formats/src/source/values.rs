//! The numbers that tokens spell.

use super::cursor::{Cursor, REACH, Span};
use super::language::Syntax;
use super::tokens::Lexeme;
use crate::numbers::{digits, whole_number};

/// Whether this word is a type of numbers, or a conversion to one.
pub(super) fn is_number_type(at: Cursor) -> bool {
    const TYPES: &str = "int uint integer natural signed unsigned byte sbyte ubyte short ushort char uchar long ulong u i
        double single float to_signed to_unsigned conv_std_logic_vector std_logic_vector uint_least uint_fast";
    let word = at.text().to_ascii_lowercase();
    let unsuffixed = word.trim_end_matches("_t").trim_end_matches("_c");
    let stem = unsuffixed.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    at.is_word() && word.len() > 1 && TYPES.split_whitespace().any(|known| known == stem)
}

/// The value of a whole number, bare or inside a conversion to a type.
pub(super) fn number(tokens: Span, radix: u32) -> Option<u32> {
    let Span { start: at, end } = tokens;
    match (at.kind(), tokens.len()) {
        (Lexeme::Number, 1) => literal(at, radix),
        (Lexeme::Text, 1) => {
            whole_number(at.text(), if at.syntax() == Syntax::Vhdl { 2 } else { radix })
        }
        (Lexeme::Word, 1) if radix == 16 => digits(at.text(), 16),
        (Lexeme::Mark(b'+'), 2) => number((at + 1).to(end), radix),
        // VHDL's `x"0B"` and `5d"11"`.
        (Lexeme::Word | Lexeme::Number, 2) if (at + 1).kind() == Lexeme::Text => {
            digits((at + 1).text(), radix_of(at.text().trim_start_matches(char::is_numeric))?)
        }
        (Lexeme::Number, 3) if (at + 1).is("as") => literal(at, radix),
        // `(uint8_t)3`.
        (Lexeme::Open(b'(', _), 4..=6) if at.inside().tokens().all(is_number_type) => {
            number(at.next().to(end), radix).filter(|_| at.next() + 1 == end)
        }
        // `np.uint8(3)`.
        (Lexeme::Word, 6) if (at + 1).is(".") => number((at + 2).to(end), radix),
        // `uint8(3)` and `to_unsigned(3, 4)`.
        (Lexeme::Word, 4..=12) if (at + 1).next() == end && is_number_type(at) => {
            number((at + 1).inside().items().next()?, radix)
        }
        _ => None,
    }
}

fn literal(at: Cursor, radix: u32) -> Option<u32> {
    let (word, has_octal) = (at.text(), at.code.has_octal);
    let is_fortran = matches!(at.syntax(), Syntax::Fortran);
    let plain = if has_octal || is_fortran { None } else { whole_number(word, radix) };
    if plain.is_some() {
        return plain;
    }
    let sized = word.split_once('\'').filter(|(_, based)| based.starts_with(char::is_alphabetic));
    if let Some((width, based)) = sized {
        // Verilog drops the bits that do not fit the width.
        let (base, value) = based.trim_start_matches(['s', 'S']).split_at_checked(1)?;
        let bits = if width.is_empty() { Some(32) } else { width.parse().ok() };
        return digits(value, radix_of(base)?).filter(|&value| fits(value, bits));
    }
    if let Some((base, value)) = word.strip_suffix('#').and_then(|based| based.split_once('#')) {
        return digits(value, base.parse().ok().filter(|base| (2..=16).contains(base))?);
    }
    // Fortran puts a kind after `_`, and C++ has `'` between thousands.
    let word = if is_fortran { word.split('_').next()? } else { word };
    match word.as_bytes() {
        [b'0', b'0'..=b'9', ..] if has_octal && radix == 10 => {
            digits(word.trim_end_matches(['u', 'U', 'l', 'L']), 8)
        }
        _ => whole_number(word, radix).or_else(|| whole_number(&word.replace('\'', ""), radix)),
    }
}

/// Whether a value has room in so many bits, if their number is known.
pub(super) fn fits(value: u32, bits: Option<u32>) -> bool {
    bits.is_some_and(|bits| value.checked_shr(bits).unwrap_or(0) == 0)
}

fn radix_of(letter: &str) -> Option<u32> {
    match letter.to_ascii_lowercase().trim_start_matches('u') {
        "b" => Some(2),
        "o" => Some(8),
        "d" => Some(10),
        "h" | "x" => Some(16),
        _ => None,
    }
}

/// Numbers, constants of this file, and their arithmetic.
pub(super) fn evaluate(tokens: Span, depth: u32) -> Option<u32> {
    let (Span { start, end }, inner) = (tokens, |tokens| evaluate(tokens, depth + 1));
    if depth > 8 || tokens.is_empty() || tokens.len() > REACH as isize {
        return None;
    }
    let last_of = |marks| tokens.outer().filter(|at| at.is(marks)).last();
    if let Some(operator) = ["<<", "+ -", "* /", "**"].into_iter().find_map(last_of) {
        let (a, b) = (inner(start.to(operator))?, inner((operator + 1).to(end))?);
        return match operator.text() {
            "<<" => a.checked_mul(2u32.checked_pow(b)?),
            "+" => a.checked_add(b),
            "-" => a.checked_sub(b),
            "*" => a.checked_mul(b),
            "/" => a.checked_div(b),
            _ => a.checked_pow(b),
        };
    }
    if start.bracket() == b'(' && start.next() == end {
        return inner(start.inside());
    }
    number(tokens, 10).or_else(|| inner(constant(start).filter(|_| tokens.len() == 1)?))
}

/// The value of a name that is given one just once: `N = 4`, or `N : natural := 4`.
fn constant(name: Cursor<'_>) -> Option<Span<'_>> {
    let typed = name.definitions(":").take(REACH).map(|at| at + 3);
    let marks = name.definitions("=").map(|at| at + 1).chain(typed);
    let mut values = marks.filter(|at| at.kind() == Lexeme::Assign);
    values.next().filter(|_| values.next().is_none()).map(|equals| (equals + 1).rest())
}
