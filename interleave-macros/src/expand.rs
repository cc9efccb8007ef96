//! The two forms of each macro: one expression, or any number of items.

use interleave_generator::__private::Invocation;
use interleave_syntax::Parsed;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{Error, Result};

use crate::emit::{Emitter, Output};
use crate::item::{Attributes, Item};
use crate::{files, warnings};

type Generate =
    fn(&Invocation, &mut Emitter) -> std::result::Result<Output, interleave_generator::Error>;

/// `name` is that of the macro.
pub(crate) fn expand(input: TokenStream, name: &str, generate: Generate) -> TokenStream {
    let tokens: Vec<TokenTree> = input.into_iter().collect();
    // The facade puts `@[$crate]` first, which names it however it was renamed or re-exported.
    let (facade, tokens) = match &tokens[..] {
        [at, TokenTree::Group(path), rest @ ..] if is_mark(at, '@') => (Some(path.stream()), rest),
        all => (None, all),
    };
    let runtime = facade.clone().unwrap_or_else(|| quote!(::interleave_runtime));

    let build =
        |tokens: TokenStream, fallback: Span, placement: &TokenStream, item: Option<String>| {
            let start = tokens.clone().into_iter().next().map_or(fallback, |token| token.span());
            let mut emitter = Emitter::new(&runtime, placement);
            let mut parsed = Parsed::from_tokens(tokens, fallback)?;
            parsed.load_files(&mut |path| files::read(path).inspect(|_| emitter.track(path)))?;
            emitter.track_variables(&parsed.variables);
            let output =
                generate(&parsed.invocation, &mut emitter).map_err(|error| parsed.locate(&error));
            output.inspect(|output| warnings::print(&output.warnings, item, start))
        };
    if !starts_item(tokens.iter().cloned()) {
        return build(quote!(#(#tokens)*), Span::call_site(), &TokenStream::new(), None)
            .map_or_else(compile_error, |output| output.value);
    }

    let items = tokens.split(|token| is_mark(token, ';')).filter(|item| !item.is_empty());
    let expand_item = |item: &[TokenTree]| match Item::of(quote!(#(#item)*)) {
        Err(error) => compile_error(error),
        // The compiler drops the call if a condition is false, so no table is built in vain.
        Ok(Item { attributes, declaration, definition: Ok((equals, rest)) })
            if facade.is_some() && !attributes.conditions.is_empty() =>
        {
            let (Attributes { on_item, on_arrays, conditions, .. }, name) =
                (attributes, format_ident!("{name}"));
            quote!(#conditions #runtime::__private::#name! { @[#runtime] #on_arrays #on_item #declaration #equals #rest })
        }
        Ok(Item { attributes, declaration, definition }) => {
            let item = declaration.clone().into_iter().last().map(|name| name.to_string());
            let output = definition
                .and_then(|(equals, rest)| build(rest, equals.span, &attributes.on_arrays, item));
            declare(&attributes, &declaration, output)
        }
    };
    items.map(expand_item).collect()
}

fn is_mark(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(mark) if mark.as_char() == wanted)
}

fn starts_item(mut tokens: impl Iterator<Item = TokenTree>) -> bool {
    match tokens.next() {
        Some(TokenTree::Ident(word)) => {
            ["pub", "const", "static", "let"].iter().any(|keyword| word == keyword)
        }
        // A visibility that `macro_rules!` forwarded, which may be empty.
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
            group.stream().is_empty() || starts_item(group.stream().into_iter())
        }
        other => other.is_some_and(|token| is_mark(&token, '#')),
    }
}

fn declare(
    attributes: &Attributes,
    declaration: &TokenStream,
    output: Result<Output>,
) -> TokenStream {
    let Attributes { on_item, conditions, indentation, .. } = attributes;
    match output {
        Ok(Output { type_name, value, docs, .. }) => {
            let docs = docs.iter().map(|line| " ".repeat(indentation.unwrap_or(1)) + line);
            quote!(#conditions #on_item #(#[doc = #docs])* #declaration: #type_name = #value;)
        }
        // With the error inside its type, the item exists and no use of it gives another error.
        // Editors see only the copy in the value; the compiler prints the two as one.
        Err(error) => {
            let error = compile_error(error);
            quote!(#conditions #on_item #declaration: [(); #error] = #error;)
        }
    }
}

/// syn's call without its `::core::`, which would be read in the user's edition. 2015 has no such path.
fn compile_error(error: Error) -> TokenStream {
    let is_path =
        |token: &TokenTree| !matches!(token, TokenTree::Ident(name) if name == "compile_error");
    error.into_compile_error().into_iter().skip_while(is_path).collect()
}
