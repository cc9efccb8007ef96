//! From source code to tokens, with each bracket tied to its partner.

use super::language::{Language, Syntax};
use crate::decode::{MAX_TOKENS, NO_BREAK_SPACE, TOO_MANY_TOKENS, not_text};
use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lexeme {
    Word,
    /// It starts like a number, and may not be a whole one.
    Number,
    /// A string, without its quotes.
    Text,
    /// A bracket, and the place of its partner. Fortran's `(/` and `/` count as `[`.
    Open(u8, u32),
    Close(u32),
    /// `=`, `:=` or `<=`.
    Assign,
    /// `:` or `=>`, which follow a key.
    Key,
    /// A preprocessor line.
    Directive,
    Mark(u8),
    /// Outside the file.
    Nothing,
}

/// A separator is no token of its own, which halves their number.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Lexeme,
    /// The `,` or `;` before it, or 0.
    pub(super) after: u8,
    /// Whether it is the first of a line that does not continue the one before.
    pub(super) starts_line: bool,
    pub(super) line: u32,
    pub(super) start: u32,
    pub(super) end: u32,
    /// The place of the bracket around it, plus 1.
    pub(super) parent: u32,
}

pub(super) const NOTHING: Token = Token {
    kind: Lexeme::Nothing,
    after: 0,
    starts_line: true,
    line: 0,
    start: 0,
    end: 0,
    parent: 0,
};

struct Lexer<'a> {
    text: &'a str,
    language: Language,
    tokens: Vec<Token>,
    open: Vec<usize>,
    at: usize,
    line: u32,
    separator: u8,
    starts_line: bool,
    /// Whether a mark has said that this line goes on in the next.
    continues: bool,
    /// Whether a Fortran statement has begun in which slashes enclose values.
    in_data: bool,
}

pub(super) fn scan(text: &str, language: Language) -> Result<Vec<Token>> {
    let mut lexer = Lexer {
        text,
        language,
        tokens: Vec::new(),
        open: Vec::new(),
        at: 0,
        line: 1,
        separator: 0,
        starts_line: true,
        continues: false,
        in_data: false,
    };
    lexer.start_line();
    while lexer.at < text.len() {
        lexer.step()?;
    }
    lexer.end_bare_tuple();
    let Lexer { mut tokens, open, .. } = lexer;
    for at in open {
        // A list that was cut short might still be a permutation.
        let next = tokens.get(at + 1).unwrap_or(&NOTHING);
        if matches!(next.kind, Lexeme::Number | Lexeme::Open(..)) {
            return Err(fault(tokens[at].line, "this bracket is never closed"));
        }
        tokens[at].kind = Lexeme::Mark(b'(');
    }
    Ok(tokens)
}

#[inline(always)]
fn is_in_word(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' | 0x80..)
}

fn word_len(text: &str) -> usize {
    text.bytes().take_while(|&byte| is_in_word(byte)).count()
}

/// Whether these bytes have their line to themselves.
fn is_alone(text: &str, bytes: core::ops::Range<usize>) -> bool {
    let before = text[..bytes.start].trim_end_matches([' ', '\t']).bytes().next_back();
    let after = text[bytes.end..].trim_start_matches([' ', '\t']).bytes().next();
    [before, after].iter().all(|byte| matches!(byte, None | Some(b'\n')))
}

impl Lexer<'_> {
    fn push(&mut self, kind: Lexeme, len: usize) {
        let (line, start, end) = (self.line, self.at as u32, (self.at + len) as u32);
        let Self { separator: after, starts_line, .. } = *self;
        let parent = if let [.., open] = self.open[..] { open as u32 + 1 } else { 0 };
        self.tokens.push(Token { kind, after, starts_line, line, start, end, parent });
        (self.separator, self.starts_line, self.continues) = (0, false, false);
        self.at += len;
    }

    fn is_fortran(&self) -> bool {
        matches!(self.language.syntax, Syntax::Fortran)
    }

    fn skip(&mut self, len: usize) {
        self.line += self.text[self.at..][..len].matches('\n').count() as u32;
        self.at += len;
    }

    fn rest_of_line(&self) -> &str {
        self.text[self.at..].split('\n').next().unwrap_or_default()
    }

    /// In C, a backslash joins the next line on, in a comment too.
    fn skip_line(&mut self) {
        while self.language.syntax == Syntax::C && self.rest_of_line().ends_with('\\') {
            self.skip((self.rest_of_line().len() + 1).min(self.text.len() - self.at));
        }
        self.at += self.rest_of_line().len();
    }

    /// In fixed-form Fortran, passes a comment line or the mark of a continued one.
    fn start_line(&mut self) {
        match self.text.as_bytes()[self.at..] {
            _ if !self.language.has_fixed_columns => {}
            [b'c' | b'C' | b'*', ..] => self.at += self.rest_of_line().len(),
            [b' ', b' ', b' ', b' ', b' ', b'!'..=b'~', ..] => {
                (self.at, self.starts_line) = (self.at + 6, false)
            }
            _ => {}
        }
    }

    fn step(&mut self) -> Result<()> {
        let bytes = self.text.as_bytes();
        match bytes[self.at] {
            b'\n' => {
                self.end_bare_tuple();
                (self.at, self.line) = (self.at + 1, self.line + 1);
                self.starts_line |= !self.continues;
                // In MATLAB's brackets, the end of a line ends a row.
                let is_matlab = self.language.syntax == Syntax::Matlab;
                if is_matlab && !self.continues && !self.open.is_empty() {
                    self.separator = b';';
                }
                self.continues &= self.is_fortran();
                self.start_line();
            }
            b'\\' => (self.continues, self.at) = (true, self.at + 1),
            separator @ (b',' | b';') => (self.separator, self.at) = (separator, self.at + 1),
            b' ' | b'\t'..=0x0C | 0x1A => self.at += 1,
            b'|' if self.language.syntax == Syntax::Unknown => self.at += 1,
            byte if byte == NO_BREAK_SPACE as u8 => self.at += 1,
            byte @ ..b' ' => return Err(not_text(self.line, byte)),
            _ if self.tokens.len() > MAX_TOKENS => return Err(fault(self.line, TOO_MANY_TOKENS)),
            b'0'..=b'9' => {
                if self.starts_bare_tuple() {
                    self.open(b'(', 0);
                }
                self.push(Lexeme::Number, self.number_len())
            }
            byte if is_in_word(byte) => self.word(),
            _ => return self.punctuation(),
        }
        Ok(())
    }

    /// Python's `pi = 2, 0, 1` gets the brackets that it may leave out.
    fn starts_bare_tuple(&self) -> bool {
        let follows_equals = self.tokens.last().is_some_and(|last| last.kind == Lexeme::Assign);
        let has_comma = || self.text[self.at + self.number_len()..].starts_with(',');
        self.language.syntax == Syntax::Python
            && follows_equals
            && self.open.is_empty()
            && has_comma()
    }

    fn end_bare_tuple(&mut self) {
        let is_bare = |&open: &usize| self.tokens[open].start == self.tokens[open].end;
        if !self.continues && self.open.last().is_some_and(is_bare) {
            self.close(0);
        }
    }

    /// With any fraction, exponent and suffix, and Verilog's `'d` or VHDL's `#`.
    fn number_len(&self) -> usize {
        let bytes = &self.text.as_bytes()[self.at..];
        let mut len = 1;
        while len < bytes.len() {
            match bytes[len..] {
                [b'.', b'.', ..] => break,
                [b'.', ..] => {}
                [b'+' | b'-', ..] if matches!(bytes[1], b'x' | b'X' | b'\'') => break,
                [b'+' | b'-', ..] if matches!(bytes[len - 1], b'e' | b'E') => {}
                [b'\'', next, ..] if is_in_word(next) => {}
                [b'#', ..] if self.language.syntax == Syntax::Vhdl => {}
                _ if is_in_word(bytes[len]) => {}
                _ => break,
            }
            len += 1;
        }
        len
    }

    fn word(&mut self) {
        let len = word_len(&self.text[self.at..]);
        if self.is_fortran() && self.starts_line && self.open.is_empty() {
            let word = self.text[self.at..][..len].to_ascii_lowercase();
            self.in_data = word == "data" || word == "integer";
        }
        self.push(Lexeme::Word, len);
    }

    /// Passes a comment or string that may span lines, if one starts here.
    fn block_comment(&mut self) -> Result<bool> {
        let (text, language) = (self.text, self.language);
        // MATLAB's marks count only alone on their lines.
        let is_at = |at: usize, mark: &str| {
            text.as_bytes()[at..].starts_with(mark.as_bytes())
                && (language.syntax != Syntax::Matlab || is_alone(text, at..at + mark.len()))
        };
        let marks = language.block_comments.iter().find(|(open, _)| is_at(self.at, open));
        let Some((open, close)) = marks else { return Ok(false) };
        let (mut at, mut depth) = (self.at + open.len(), 1);
        while depth > 0 {
            let Some(&byte) = text.as_bytes().get(at) else {
                return Err(fault(self.line, "this comment is never closed"));
            };
            if byte == close.as_bytes()[0] && is_at(at, close) {
                (at, depth) = (at + close.len(), depth - 1);
            } else if language.nests_comments && is_at(at, open) {
                (at, depth) = (at + open.len(), depth + 1);
            } else {
                at += 1;
            }
        }
        self.skip(at - self.at);
        Ok(true)
    }

    fn punctuation(&mut self) -> Result<()> {
        if self.block_comment()? {
            return Ok(());
        }
        let (rest, language) = (&self.text[self.at..], self.language);
        let first_byte = |&at: &usize| self.text.as_bytes()[self.tokens[at].start as usize];
        let in_list = self.open.last().map(first_byte) == Some(b'/');
        let is = |syntax| language.syntax == syntax;
        let is_comment = |start: &&str| rest.starts_with(start);
        match rest.as_bytes() {
            [b'#', b'[', ..] if is(Syntax::Unknown) => self.push(Lexeme::Mark(b'#'), 1),
            [b'#' | b'`', ..] if self.starts_line && self.directive() => {}
            [b'.', b'.', b'.', next, ..] if is(Syntax::Matlab) || *next == b'\n' => {
                (self.continues, self.at) = (true, self.at + self.rest_of_line().len())
            }
            _ if language.line_comments.iter().any(is_comment) => self.skip_line(),
            [b'&', ..] if is(Syntax::Fortran) => (self.continues, self.at) = (true, self.at + 1),
            [b'&', b'\n' | b'[', ..] if !is(Syntax::Vhdl) => {
                (self.continues, self.at) = (true, self.at + 1)
            }
            [b'(', b'/', ..] if self.is_fortran() => self.open(b'[', 2),
            [b'/', b')', ..] if self.is_fortran() && !in_list => self.close(2),
            [b'/', ..] if in_list => self.close(1),
            [b'/', ..] if self.in_data && self.open.is_empty() => {
                self.push(Lexeme::Assign, 0);
                self.open(b'[', 1);
            }
            [bracket @ (b'(' | b'[' | b'{'), ..] => self.open(*bracket, 1),
            [b')' | b']' | b'}', ..] => self.close(1),
            [b'\'', b'{', next, ..] if *next != b'\'' || is(Syntax::Verilog) => self.open(b'{', 2),
            [b'\'', b'd' | b'h' | b'b' | b'o', ..] if is(Syntax::Verilog) => {
                self.push(Lexeme::Number, self.number_len())
            }
            [quote @ (b'"' | b'\''), ..] => self.quoted(*quote),
            [b':', b':', ..] | [b'=' | b'!' | b'>', b'=', ..] => self.push(Lexeme::Mark(b'?'), 2),
            [b':', b'=', ..] => self.push(Lexeme::Assign, 2),
            [b'<', b'=', ..] if language.is_hardware() => self.push(Lexeme::Assign, 2),
            [b'<', b'-', b' ', ..] if is(Syntax::Unknown) => self.push(Lexeme::Assign, 2),
            [b'<' | b'~', b'=', ..] => self.push(Lexeme::Mark(b'?'), 2),
            [b'<', b'<', ..] | [b'*', b'*', ..] => self.push(Lexeme::Mark(rest.as_bytes()[0]), 2),
            [b'=', b'>', ..] => self.push(Lexeme::Key, 2),
            [b'=', ..] => {
                self.in_data &= !self.open.is_empty();
                self.push(Lexeme::Assign, 1);
            }
            [b':', ..] => self.push(Lexeme::Key, 1),
            _ => self.push(Lexeme::Mark(rest.as_bytes()[0]), 1),
        }
        Ok(())
    }

    fn open(&mut self, bracket: u8, len: usize) {
        self.push(Lexeme::Open(bracket, 0), len);
        self.open.push(self.tokens.len() - 1);
    }

    fn close(&mut self, len: usize) {
        let Some(partner) = self.open.pop() else { return self.push(Lexeme::Mark(b')'), len) };
        if let Lexeme::Open(bracket, _) = self.tokens[partner].kind {
            self.tokens[partner].kind = Lexeme::Open(bracket, self.tokens.len() as u32);
        }
        self.push(Lexeme::Close(partner as u32), len);
    }

    /// Takes a preprocessor line, if this is one. `#define NAME` reads as `NAME =`.
    fn directive(&mut self) -> bool {
        let (mark, mut body) = self.text[self.at..].split_at(1);
        if self.language.is_known() {
            body = body.trim_start_matches([' ', '\t']);
        }
        let (name, after) = body.split_at(word_len(body));
        match name {
            _ if mark.as_bytes()[0] != self.language.directive => return false,
            "define" if self.open.is_empty() => {
                self.at = self.text.len() - after.trim_start_matches([' ', '\t']).len();
                self.separator = b';';
                self.word();
                self.push(Lexeme::Assign, 0);
            }
            "if" | "ifdef" | "ifndef" | "elif" | "elsif" | "else" | "endif" | "include" => {
                self.push(Lexeme::Directive, self.rest_of_line().len())
            }
            _ if self.language.syntax == Syntax::C => self.skip_line(),
            _ => return false,
        }
        true
    }

    /// A string or character, or else a mark: a transposition, a lifetime or an attribute.
    fn quoted(&mut self, quote: u8) {
        // No key or entry is long, and a bound keeps many stray quotes on a line from costing its square.
        const LONGEST: usize = 1000;
        let bytes = &self.text.as_bytes()[self.at + 1..];
        let last = self.tokens.last().unwrap_or(&NOTHING);
        let follows_value = last.end as usize == self.at
            && matches!(last.kind, Lexeme::Word | Lexeme::Number | Lexeme::Close(_));
        let Language { syntax, has_escapes, quotes_characters, .. } = self.language;
        let longest = match quote {
            _ if quote == b'"' || syntax == Syntax::Python => LONGEST,
            _ if follows_value => 0,
            _ if quotes_characters && bytes.starts_with(b"\\") => 10,
            _ if quotes_characters => 2,
            _ => LONGEST,
        };
        let spans_lines = quote == b'"' && syntax == Syntax::Rust;
        let mut len = 0;
        while len < bytes.len().min(longest) && (spans_lines || bytes[len] != b'\n') {
            if bytes[len] == quote {
                self.at += 1;
                let lines = bytes[..len].iter().filter(|&&byte| byte == b'\n').count();
                self.push(Lexeme::Text, len);
                self.line += lines as u32;
                self.at += 1;
                return;
            }
            let escapes = has_escapes && bytes[len] == b'\\' && bytes.get(len + 1) != Some(&b'\n');
            len += 1 + usize::from(escapes);
        }
        self.push(Lexeme::Mark(quote), 1);
    }
}
