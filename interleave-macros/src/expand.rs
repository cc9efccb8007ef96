//! The two forms of each macro: one expression, or any number of items.

use interleave_generator::__private::{Invocation, parse};
use proc_macro2::{Delimiter, Span, TokenStream};
use quote::{format_ident, quote};

use crate::cursor::Cursor;
use crate::emit::{Emitter, Output};
use crate::error::{Error, Result};
use crate::files;
use crate::item::{Attributes, Head, starts_item};
use crate::text::Text;

type Generate =
    fn(&Invocation, &mut Emitter) -> std::result::Result<Output, interleave_generator::Error>;

/// `name` is that of the macro.
pub(crate) fn expand(input: TokenStream, name: &str, generate: Generate) -> TokenStream {
    let mut input = Cursor::new(input, Span::call_site());
    // The facade puts `@[$crate]` first, which names it however it was renamed or re-exported.
    let facade = input.eat("@").then(|| input.group(Delimiter::Bracket)).flatten();
    let runtime =
        facade.as_ref().map_or_else(|| quote!(::interleave_runtime), |group| group.stream());
    // Afresh, so that an error about empty input points at the call and not into the facade.
    let mut input = Cursor::new(input.into_tokens(), Span::call_site());

    let build = |input: Cursor, placement: &TokenStream| {
        let (fallback, mut emitter) = (input.last_span(), Emitter::new(&runtime, placement));
        let text = Text::of(input.into_tokens(), fallback);
        let mut parsed = parse(&text.source).map_err(|error| text.error(error))?;
        let mut read = |path: &str| files::read(path).inspect(|_| emitter.track(path));
        parsed.load_files(&mut read).map_err(|error| text.error(error))?;
        generate(&parsed.invocation, &mut emitter)
            .map_err(|error| text.error(parsed.locate(&error)))
    };
    if !starts_item(&mut input) {
        return build(input, &TokenStream::new())
            .map_or_else(Error::into_tokens, |output| output.value);
    }

    let mut items = TokenStream::new();
    while input.peek().is_some() {
        let mut item = input.until(";");
        items.extend(match Head::parse(&mut item) {
            Err(error) => error.into_tokens(),
            // The compiler drops the call if a condition is false, so no table is built in vain.
            Ok(head) if facade.is_some() && !head.attributes.conditions.is_empty() => {
                let Attributes { on_item, on_arrays, conditions, .. } = &head.attributes;
                let (name, declaration, rest) = (format_ident!("{name}"), &head.declaration, item.into_tokens());
                quote!(#conditions #runtime::__private::#name! { @[#runtime] #on_arrays #on_item #declaration #rest })
            }
            Ok(head) => {
                let output =
                    head.finish(&mut item).and_then(|()| build(item, &head.attributes.on_arrays));
                declare(&head, output)
            }
        });
    }
    items
}

fn declare(head: &Head, output: Result<Output>) -> TokenStream {
    let Attributes { on_item, conditions, indentation, .. } = &head.attributes;
    let (attributes, declaration) = (quote!(#conditions #on_item), &head.declaration);
    match output {
        Ok(Output { type_name, value, docs }) => {
            let docs = docs.iter().map(|line| " ".repeat(indentation.unwrap_or(1)) + line);
            quote!(#attributes #(#[doc = #docs])* #declaration: #type_name = #value;)
        }
        // With the error inside its type, the item exists and no use of it gives another error.
        // Editors see only the copy in the value; the compiler prints the two as one.
        Err(error) => {
            let error = error.into_tokens();
            quote!(#attributes #declaration: [(); #error] = #error;)
        }
    }
}
