//! What is done to tokens before syn reads them.
//!
//! syn recurses on brackets, signs and keywords, and what it takes depends on the features that other
//! crates turn on. So it is given only the marks of our arithmetic, to a bounded depth.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Expr, Result, Token};

use crate::extent::{expected, with_help};

/// Deeper or longer input would put the compiler's stack at risk.
const MAX_DEPTH: usize = 48;
const MAX_OPERATORS: usize = 500;

const SIMPLER: &str =
    "simplify it, or compute the table in a build script and read it with `table`";
const ARITHMETIC: &str = "write a number, or arithmetic on integers such as `2 * (3 + 4)`";
const CASES: &str =
    "write a bound as `i.min(7)`, a threshold as `i / 8`, and cases as a list: `[2, 0, 1][i % 3]`";

/// Without its feature `full`, syn reads no `[a, b]`. It is given a call of this name instead.
pub(crate) const LIST: &str = "__list";

/// Refuses brackets that nest too deeply, with no recursion of its own.
pub fn check_depth(tokens: &TokenStream) -> Result<()> {
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(rest) = open.last_mut() {
        match rest.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_DEPTH => {
                return Err(too_deep(group.span()));
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    Ok(())
}

fn too_deep(span: Span) -> Error {
    Error::new(
        span,
        with_help(format!("values nest up to {MAX_DEPTH} deep, but this is deeper"), SIMPLER),
    )
}

/// What `macro_rules!` forwarded is an invisible group. An expression needs parentheses to stay one
/// value, whereas a single token or a whole `key = value` must have none.
pub(crate) fn without_invisible_groups(tokens: TokenStream) -> TokenStream {
    let is_equals = |token| matches!(token, TokenTree::Punct(mark) if mark.as_char() == '=');
    let mut visible = Vec::new();
    for token in tokens {
        let TokenTree::Group(group) = token else {
            visible.push(token);
            continue;
        };
        let inside = without_invisible_groups(group.stream());
        let each = || inside.clone().into_iter();
        match group.delimiter() {
            Delimiter::None if each().nth(1).is_none() || each().any(is_equals) => {
                visible.extend(inside)
            }
            Delimiter::None => visible.push(enclosed(Delimiter::Parenthesis, inside, group.span())),
            delimiter => visible.push(enclosed(delimiter, inside, group.span())),
        }
    }
    visible.into_iter().collect()
}

fn enclosed(delimiter: Delimiter, inside: TokenStream, span: Span) -> TokenTree {
    let mut group = Group::new(delimiter, inside);
    group.set_span(span);
    group.into()
}

/// What an expression is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Use {
    /// Here `^` is far more likely to be meant as a power.
    Number,
    Formula,
}

/// The expression that comes next, in the argument `key` and after the token `previous`.
pub(crate) fn expression(
    input: ParseStream,
    key: &str,
    previous: Span,
    usage: Use,
) -> Result<Expr> {
    let mut screen = Screen { key, usage, operators: 0, previous };
    syn::parse2(screen.terms(input, 0)?.into_iter().collect())
}

struct Screen<'a> {
    key: &'a str,
    usage: Use,
    operators: usize,
    previous: Span,
}

impl Screen<'_> {
    /// Operands with operators between them.
    fn terms(&mut self, input: ParseStream, depth: usize) -> Result<Vec<TokenTree>> {
        let mut tokens = self.operand(input, depth)?;
        loop {
            if input.peek(syn::token::Paren) || input.peek(syn::token::Bracket) {
                tokens.push(self.group(input, depth)?.into());
            } else if let len @ 1.. = self.operator_len(input)? {
                (0..len).try_for_each(|_| self.take(input).map(|mark| tokens.push(mark)))?;
                tokens.extend(self.operand(input, depth)?);
            } else {
                return Ok(tokens);
            }
            self.operators += 1;
            if self.operators > MAX_OPERATORS {
                let message =
                    format!("a value takes up to {MAX_OPERATORS} operators, but this has more");
                return Err(Error::new(self.previous, with_help(message, SIMPLER)));
            }
        }
    }

    fn take(&mut self, input: ParseStream) -> Result<TokenTree> {
        input.parse().inspect(|token: &TokenTree| self.previous = token.span())
    }

    fn operand(&mut self, input: ParseStream, mut depth: usize) -> Result<Vec<TokenTree>> {
        let mut tokens = Vec::new();
        while input.peek(Token![-]) {
            tokens.push(self.take(input)?);
            depth += 1;
            if depth > MAX_DEPTH {
                return Err(too_deep(self.previous));
            }
        }
        let starts_path =
            |name: &Ident| ["crate", "self", "Self", "super"].iter().any(|word| name == word);
        match input.cursor().token_tree().map(|(token, _)| token) {
            Some(TokenTree::Group(group)) => {
                let inside = self.group(input, depth)?;
                if group.delimiter() == Delimiter::Bracket {
                    tokens.push(Ident::new(LIST, group.span()).into());
                }
                tokens.push(enclosed(Delimiter::Parenthesis, inside.stream(), group.span()));
            }
            Some(TokenTree::Ident(name)) if input.peek2(Token![!]) && !input.peek2(Token![!=]) => {
                let cause = format!("a macro cannot expand `{name}!` in its arguments");
                return Err(Error::new(name.span(), with_help(cause, "write the value here")));
            }
            Some(TokenTree::Ident(name)) if starts_path(&name) => tokens.push(self.take(input)?),
            _ if input.peek(syn::Ident) || input.peek(syn::Lit) => tokens.push(self.take(input)?),
            Some(TokenTree::Ident(word)) if self.usage == Use::Formula => {
                let cause =
                    format!("a formula is one expression of arithmetic, and has no `{word}`");
                return Err(Error::new(word.span(), with_help(cause, CASES)));
            }
            _ => {
                let what = format!("a value for `{}`", self.key);
                return Err(expected(input, self.previous, &what, ARITHMETIC));
            }
        }
        Ok(tokens)
    }

    /// Brackets around any number of expressions.
    fn group(&mut self, input: ParseStream, depth: usize) -> Result<Group> {
        let group: Group = input.parse()?;
        let items = |inside: ParseStream| {
            let mut tokens = Vec::new();
            while !inside.is_empty() {
                tokens.extend(self.terms(inside, depth + 1)?);
                match inside.peek(Token![,]) {
                    true => tokens.push(self.take(inside)?),
                    false if inside.is_empty() => {}
                    false => {
                        return Err(expected(
                            inside,
                            self.previous,
                            "an operator or a comma",
                            ARITHMETIC,
                        ));
                    }
                }
            }
            Ok(tokens.into_iter().collect())
        };
        let mut screened = Group::new(group.delimiter(), items.parse2(group.stream())?);
        screened.set_span(group.span());
        self.previous = group.span();
        Ok(screened)
    }

    /// How many marks the next operator has; 0 if none comes.
    fn operator_len(&self, input: ParseStream) -> Result<usize> {
        const POWER: &str = "write a power as `2.pow(5)` or `alpha.pow(5)`";
        let refuse = |cause, help| Err(Error::new(input.span(), with_help(cause, help)));
        match input.cursor().punct().map(|(mark, _)| mark.as_char()) {
            Some('*') if input.peek2(Token![*]) => refuse("Rust has no `**`", POWER),
            Some('^') if self.usage == Use::Number => {
                refuse("`^` is exclusive or in Rust, so `2^5` would be 7", POWER)
            }
            Some('.') if input.peek(Token![..]) => refuse(
                "a range is not a value here",
                "give one value; `interleaver_set!` takes a list of sizes in `[..]`, and `interleaver list` a range of two literals",
            ),
            Some('+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '.') => Ok(1),
            _ if input.peek(Token![<<]) || input.peek(Token![>>]) || input.peek(Token![::]) => {
                Ok(2)
            }
            Some('<' | '>' | '=' | '!') if self.usage == Use::Formula => {
                refuse("a formula has no comparisons", CASES)
            }
            _ if input.peek(Token![as]) => {
                refuse("arithmetic here has no casts", "all of it is on `i128`, so remove this one")
            }
            _ => Ok(0),
        }
    }
}
