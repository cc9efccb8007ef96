//! Parsing the head of an item: `#[..] pub const NAME =`.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::cursor::Cursor;
use crate::docs;
use crate::error::{Error, Result};

pub(crate) struct Head {
    pub(crate) attributes: Attributes,
    /// The visibility, `const` or `static`, and the name.
    pub(crate) declaration: TokenStream,
    name: Ident,
}

#[derive(Default)]
pub(crate) struct Attributes {
    pub(crate) on_item: TokenStream,
    /// Placement, which is meant for the arrays and not for the handle to them.
    pub(crate) on_arrays: TokenStream,
    /// `cfg`, which decides whether there is an item at all.
    pub(crate) conditions: TokenStream,
    /// That of the user's docs.
    pub(crate) indentation: Option<usize>,
}

pub(crate) fn starts_item(input: &mut Cursor) -> bool {
    ["pub", "const", "static", "let"].iter().any(|keyword| input.sees_keyword(keyword))
        || input.sees("#")
}

const EXAMPLE: &str = "an item is `pub const NAME = redei, q = 11, n = 7, a = 2;`";

impl Head {
    /// Parses up to the name.
    pub(crate) fn parse(input: &mut Cursor) -> Result<Self> {
        let mut attributes = Attributes::default();
        while input.peek().is_some() && input.eat("#") {
            let group = input
                .group(Delimiter::Bracket)
                .ok_or_else(|| input.expected("an attribute in `[..]`"))?;
            attributes.add(group.stream(), &[]);
        }
        let public = input.keyword("pub");
        let scope = public.as_ref().and_then(|_| input.group(Delimiter::Parenthesis));
        let keyword = input.keyword("const").or_else(|| input.keyword("static"));
        let keyword = keyword.ok_or_else(|| input.expected("`const` or `static`").help(EXAMPLE))?;
        if let Some(mutable) = input.keyword("mut") {
            return Err(Error::new(mutable.span(), "a table never changes").help("remove `mut`"));
        }
        let name = input.ident().ok_or_else(|| input.expected("a name").help(EXAMPLE))?;
        Ok(Self { attributes, declaration: quote!(#public #scope #keyword #name), name })
    }

    /// Parses the `=` after the name. It is apart so that a mistake here still declares the name.
    pub(crate) fn finish(&self, input: &mut Cursor) -> Result<()> {
        if input.sees(":") {
            let message = format!("the macro works out the type of `{}`", self.name);
            return Err(Error::new(input.next_span(), message).help("remove the type"));
        }
        input.eat("=").then_some(()).ok_or_else(|| input.expected("`=`").help(EXAMPLE))
    }
}

impl Attributes {
    /// `conditions` are those of the `cfg_attr`s around `meta`.
    fn add(&mut self, mut meta: TokenStream, conditions: &[TokenStream]) {
        let mut cursor = Cursor::new(meta.clone(), proc_macro2::Span::call_site());
        let name = cursor.ident().map(|name| name.to_string()).unwrap_or_default();
        let mut inner = cursor.group(Delimiter::Parenthesis).map(|group| Cursor::inside(&group));
        if let ("cfg_attr", Some(inner)) = (name.as_str(), &mut inner) {
            let conditions = [conditions, &[inner.until(",").into_tokens()]].concat();
            while !inner.is_empty() {
                self.add(inner.until(",").into_tokens(), &conditions);
            }
            return;
        }
        if name == "doc" && cursor.eat("=") {
            if let Some(TokenTree::Literal(literal)) = cursor.peek() {
                if let Some(text) = docs::text_of(literal) {
                    self.indentation =
                        docs::indentation(text.lines()).into_iter().chain(self.indentation).min();
                    if text.contains('\n') {
                        meta = quote_spanned!(literal.span()=> doc = #text);
                    }
                }
            }
        }
        let places = name == "link_section"
            || (name == "unsafe"
                && inner.is_some_and(|mut inner| inner.sees_keyword("link_section")));
        let meta = conditions
            .iter()
            .rev()
            .fold(meta, |meta, condition| quote!(cfg_attr(#condition, #meta)));
        let target = match name.as_str() {
            _ if places => &mut self.on_arrays,
            "cfg" => &mut self.conditions,
            _ => &mut self.on_item,
        };
        target.extend(quote!(#[#meta]));
    }
}
