//! Families, their arguments, and the values that are not numbers.

use interleave_generator::__private::{Invocation, Site, Value, is_family};
use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use syn::buffer::Cursor;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Lit, Result, Token, bracketed, parenthesized, token};

use crate::arithmetic::{self, Lowering};
use crate::extent::{Extent, expected, with_help};
use crate::screen::{Use, expression};
use crate::strings;

const ARGUMENTS: &str =
    "each argument has a name, and one comma stands between two: `rows = 2, cols = 3`";
const POLYNOMIALS: [&str; 2] = ["feedback", "feedforward"];

/// Where each family, argument and term of a formula stood.
#[derive(Debug, Default)]
pub(crate) struct Sites {
    named: Vec<(Site, Extent)>,
    /// By the term's number.
    terms: Vec<Extent>,
}

impl Sites {
    /// An argument that was left out is blamed on its family.
    pub(crate) fn extent(&self, site: &Site) -> Extent {
        let find = |argument: &Option<String>| {
            let is_it = |known: &Site| known.parts == site.parts && known.argument == *argument;
            self.named.iter().find(|(known, _)| is_it(known)).map(|&(_, extent)| extent)
        };
        let term = site.term.and_then(|term| self.terms.get(term).copied());
        let named = || find(&site.argument).or_else(|| find(&None));
        term.or_else(named).unwrap_or(Span::call_site().into())
    }
}

#[derive(Default)]
pub(crate) struct Reader {
    pub(crate) sites: Sites,
    pub(crate) variables: Vec<String>,
    /// Whether an argument may be a range.
    pub(crate) takes_ranges: bool,
    /// The way down to the family being read.
    parts: Vec<usize>,
}

impl Reader {
    pub(crate) fn invocation(&mut self, input: ParseStream, fallback: Span) -> Result<Invocation> {
        const EXAMPLE: &str = "for example `redei, q = 11, n = 7, a = 2`";
        if input.is_empty() {
            return Err(Error::new(
                fallback,
                with_help("the name of a family is missing", EXAMPLE),
            ));
        }
        let family = Ident::parse_any(input)
            .map_err(|_| expected(input, fallback, "the name of a family", EXAMPLE))?;
        if input.peek(Token![=]) {
            let cause = "the name of a family comes before the arguments";
            return Err(Error::new(family.span(), with_help(cause, EXAMPLE)));
        }
        if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
            if is_family(&family.to_string()) {
                return Err(expected(input, fallback, "a comma after the family", EXAMPLE));
            }
            // The name is the first mistake, and the generator has help for that.
            input.parse::<TokenStream>()?;
        }
        self.mark(None, family.span().into());
        self.arguments(&family, input)
    }

    fn mark(&mut self, argument: Option<&str>, extent: Extent) {
        let site = Site {
            parts: self.parts.clone(),
            argument: argument.map(Into::into),
            ..Site::default()
        };
        self.sites.named.push((site, extent));
    }

    fn arguments(&mut self, family: &Ident, input: ParseStream) -> Result<Invocation> {
        let mut invocation = Invocation::new(&family.to_string());
        while !input.is_empty() {
            let name = Ident::parse_any(input).map_err(|_| {
                expected(input, family.span(), "an argument `name = value`", ARGUMENTS)
            })?;
            let key = name.to_string();
            let equals: Token![=] = input.parse().map_err(|_| {
                let help = format!("every argument has a value, as in `{key} = ..`");
                Error::new(name.span(), with_help(format!("expected `=` after `{key}`"), help))
            })?;
            let extent = Extent::from(name.span()).to(stretch(input, equals.span));
            let value = self.value(input, &key, equals.span)?;
            if invocation.get(&key).is_some() {
                let cause = format!("`{key}` is given twice");
                return Err(extent.error(with_help(cause, "remove one of them")));
            }
            comma(input)?;
            invocation.set(&key, value);
            self.mark(Some(&key), extent);
        }
        Ok(invocation)
    }

    /// The value of the argument `key`, or an item of it, which follows the token `previous`.
    fn value(&mut self, input: ParseStream, key: &str, previous: Span) -> Result<Value> {
        let (start, inside) =
            (input.cursor(), |delimiter| group_that_ends(input.cursor(), delimiter));
        let content;
        if start.literal().is_some_and(|(_, after)| ends_value(after)) {
            // Long lists are of plain literals, which need no expression.
            match input.parse()? {
                Lit::Str(text) if text.suffix().is_empty() => Ok(Value::Text(text.value())),
                // `feedback = 13` is probably a slip for `0o13`, and `feedback = 0o15` is not.
                Lit::Int(number)
                    if POLYNOMIALS.contains(&key) && number.to_string().starts_with("0o") =>
                {
                    number.base10_parse().map(Value::Octal)
                }
                other => arithmetic::integer(&other).map(Value::Integer),
            }
        } else if key == "path" && strings::is_macro(input) {
            strings::expanded(input, &mut self.variables)
        } else if key == "path" && (input.peek2(Token![.]) || input.peek2(Token![/])) {
            Err(input.error(with_help("`path` takes a string", "put the path in quotes")))
        } else if self.takes_ranges && input.peek(Lit) && input.peek2(Token![..]) {
            let start = arithmetic::integer(&input.parse()?)?;
            let is_closed = input.parse::<Option<Token![..=]>>()?.is_some();
            if !is_closed {
                input.parse::<Token![..]>()?;
            }
            Ok(Value::Range(
                start,
                arithmetic::integer(&input.parse()?)?.saturating_add(is_closed.into()),
            ))
        } else if inside(Delimiter::Bracket) {
            bracketed!(content in input);
            self.items(&content, key, key == "parts").map(Value::List)
        } else if inside(Delimiter::Parenthesis) {
            parenthesized!(content in input);
            let items = <[Value; 1]>::try_from(self.items(&content, key, false)?);
            Ok(items.map_or_else(Value::Tuple, |[only]| only))
        } else if start.ident().is_some_and(|(name, after)| {
            name != arithmetic::REVERSE_BITS && group_that_ends(after, Delimiter::Parenthesis)
        }) {
            let family = Ident::parse_any(input)?;
            parenthesized!(content in input);
            self.arguments(&family, &content).map(Value::Family)
        } else if input.peek(Token![|]) {
            self.function(input, key)
        } else {
            arithmetic::value(&expression(input, key, previous, Use::Number)?)
        }
    }

    fn items(&mut self, input: ParseStream, key: &str, are_parts: bool) -> Result<Vec<Value>> {
        let mut items = Vec::new();
        while !input.is_empty() {
            if are_parts {
                self.parts.push(items.len());
                self.mark(None, input.span().into());
            }
            items.push(self.value(input, key, Span::call_site())?);
            if are_parts {
                self.parts.pop();
            }
            comma(input)?;
        }
        Ok(items)
    }

    /// `|i| ..`.
    fn function(&mut self, input: ParseStream, key: &str) -> Result<Value> {
        const EXAMPLE: &str = "a formula has one variable and no types: `|i| 3 * i % 8`";
        let open: Token![|] = input.parse()?;
        let variable = Ident::parse_any(input)
            .map_err(|_| expected(input, open.span, "the name of a variable", EXAMPLE))?;
        let close: Token![|] =
            input.parse().map_err(|_| expected(input, variable.span(), "`|`", EXAMPLE))?;
        let body = expression(input, key, close.span, Use::Formula)?;
        let body = Lowering::new(Some(&variable), &mut self.sites.terms).formula(&body)?;
        Ok(Value::Function { variable: variable.to_string(), body: body.into() })
    }
}

/// The comma after a value, unless that was the last.
fn comma(input: ParseStream) -> Result<()> {
    if input.is_empty() || input.parse::<Option<token::Comma>>()?.is_some() {
        return Ok(());
    }
    Err(expected(input, Span::call_site(), "a comma", ARGUMENTS))
}

/// Whether no operator, call or index goes on from here. A missing comma is reported later.
fn ends_value(rest: Cursor) -> bool {
    rest.eof()
        || rest.punct().is_some_and(|(mark, _)| mark.as_char() == ',')
        || rest.ident().is_some_and(|(word, _)| word != "as")
}

fn group_that_ends(start: Cursor, delimiter: Delimiter) -> bool {
    start.group(delimiter).is_some_and(|(_, _, after)| ends_value(after))
}

/// The tokens up to the next comma, or `previous` if there are none.
fn stretch(input: ParseStream, previous: Span) -> Extent {
    let (mut rest, mut extent) = (input.cursor(), Extent::from(previous));
    while let Some((token, after)) = rest.token_tree() {
        if rest.punct().is_some_and(|(mark, _)| mark.as_char() == ',') {
            break;
        }
        (rest, extent) = (after, extent.to(token.span()));
    }
    extent
}
