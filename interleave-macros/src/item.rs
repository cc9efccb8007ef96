//! Parsing an item: `#[..] pub const NAME = ..`.

use interleave_syntax::{check_depth, expected, with_help};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{
    AttrStyle, Attribute, Error, Expr, ExprLit, Lit, MacroDelimiter, Meta, MetaList, Result, Token,
    Visibility, bracketed, parenthesized,
};

use crate::docs;

pub(crate) struct Item {
    pub(crate) attributes: Attributes,
    /// The visibility, `const` or `static`, and the name.
    pub(crate) declaration: TokenStream,
    /// The `=` and what follows it. A mistake here still declares the name.
    pub(crate) definition: Result<(Token![=], TokenStream)>,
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

const EXAMPLE: &str = "an item is `pub const NAME = redei, q = 11, n = 7, a = 2;`";

impl Item {
    pub(crate) fn of(tokens: TokenStream) -> Result<Self> {
        check_depth(&tokens)?;
        syn::parse2(tokens)
    }
}

impl Parse for Item {
    fn parse(input: ParseStream) -> Result<Self> {
        let (start, mut attributes) = (input.span(), Attributes::default());
        for attribute in input.call(outer_attributes)? {
            attributes.add(attribute.meta, &[]);
        }
        let visibility: Visibility = input.parse()?;
        if !input.peek(Token![const]) && !input.peek(Token![static]) {
            return Err(expected(input, start, "`const` or `static`", EXAMPLE));
        }
        let keyword = Ident::parse_any(input)?;
        if input.peek(Token![mut]) {
            return Err(input.error(with_help("a table never changes", "remove `mut`")));
        }
        let name = Ident::parse_any(input)
            .map_err(|_| expected(input, keyword.span(), "a name", EXAMPLE))?;
        let equals = if input.peek(Token![:]) {
            let cause = format!("the macro works out the type of `{name}`");
            Err(Error::new(input.span(), with_help(cause, "remove the type")))
        } else {
            input.parse().map_err(|_| expected(input, name.span(), "`=`", EXAMPLE))
        };
        let rest = input.parse()?;
        let declaration = quote!(#visibility #keyword #name);
        Ok(Self { attributes, declaration, definition: equals.map(|equals| (equals, rest)) })
    }
}

/// As `Attribute::parse_outer`, with [`meta`].
fn outer_attributes(input: ParseStream) -> Result<Vec<Attribute>> {
    let mut attributes = Vec::new();
    while let Some(pound_token) = input.parse()? {
        let inside;
        let bracket_token = bracketed!(inside in input);
        attributes.push(Attribute {
            pound_token,
            style: AttrStyle::Outer,
            bracket_token,
            meta: meta(&inside)?,
        });
    }
    Ok(attributes)
}

/// As `Meta::parse`, and `unsafe(..)` too, which the oldest syn that we allow does not know.
fn meta(input: ParseStream) -> Result<Meta> {
    if !input.peek(Token![unsafe]) {
        return input.parse();
    }
    let path = Ident::parse_any(input)?.into();
    let inside;
    let delimiter = MacroDelimiter::Paren(parenthesized!(inside in input));
    Ok(Meta::List(MetaList { path, delimiter, tokens: inside.parse()? }))
}

/// The condition of a `cfg_attr`, and the attributes that it applies.
fn conditional(input: ParseStream) -> Result<(TokenStream, Vec<Meta>)> {
    let mut condition = TokenStream::new();
    while input.parse::<Option<Token![,]>>()?.is_none() {
        condition.extend([input.parse::<TokenTree>()?]);
    }
    Ok((condition, input.parse_terminated(meta, Token![,])?.into_iter().collect()))
}

impl Attributes {
    /// `conditions` are those of the `cfg_attr`s around `meta`.
    fn add(&mut self, meta: Meta, conditions: &[TokenStream]) {
        let mut tokens = meta.to_token_stream();
        let mut name = meta.path().get_ident().map(Ident::to_string).unwrap_or_default();
        match meta {
            Meta::List(list) if name == "cfg_attr" => {
                // One that cannot be read is passed on, for the compiler to explain.
                if let Ok((condition, applied)) = list.parse_args_with(conditional) {
                    let conditions = [conditions, &[condition]].concat();
                    return applied.into_iter().for_each(|meta| self.add(meta, &conditions));
                }
            }
            Meta::List(list) if name == "unsafe" => {
                let inner = list
                    .parse_args()
                    .ok()
                    .and_then(|inner: Meta| inner.path().get_ident().cloned());
                name = inner.map_or(name, |inner| inner.to_string());
            }
            Meta::NameValue(pair) if name == "doc" => {
                if let Some(literal) = string_in(&pair.value) {
                    let text = docs::unindented(literal.value());
                    self.indentation =
                        docs::indentation(text.lines()).into_iter().chain(self.indentation).min();
                    if text.contains('\n') {
                        tokens = quote_spanned!(literal.span()=> doc = #text);
                    }
                }
            }
            _ => {}
        }
        let target = match name.as_str() {
            "link_section" => &mut self.on_arrays,
            "cfg" => &mut self.conditions,
            _ => &mut self.on_item,
        };
        let wrap = |tokens, condition| quote!(cfg_attr(#condition, #tokens));
        let tokens = conditions.iter().rev().fold(tokens, wrap);
        target.extend(quote!(#[#tokens]));
    }
}

fn string_in(value: &Expr) -> Option<&syn::LitStr> {
    match value {
        Expr::Lit(ExprLit { lit: Lit::Str(literal), .. }) => Some(literal),
        Expr::Group(forwarded) => string_in(&forwarded.expr),
        _ => None,
    }
}
