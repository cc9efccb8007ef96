//! Writing statics. Each array is one byte-string token, since the compiler's time and memory go
//! with the number of tokens.

use std::path::Path;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::files;

/// A value, with what it takes to declare it as an item.
pub(crate) struct Output {
    pub(crate) type_name: TokenStream,
    pub(crate) value: TokenStream,
    /// Lines to follow the user's docs.
    pub(crate) docs: Vec<String>,
    pub(crate) warnings: Vec<String>,
}

/// Collects the hidden items behind one value.
pub(crate) struct Emitter<'a> {
    runtime: &'a TokenStream,
    placement: &'a TokenStream,
    items: TokenStream,
}

pub(crate) fn index_type(bytes: usize) -> TokenStream {
    let name = format_ident!("u{}", 8 * bytes);
    quote!(::core::primitive::#name)
}

impl<'a> Emitter<'a> {
    pub(crate) fn new(runtime: &'a TokenStream, placement: &'a TokenStream) -> Self {
        Self { runtime, placement, items: TokenStream::new() }
    }

    /// The path of the crate that has the runtime's types.
    pub(crate) fn runtime(&self) -> &'a TokenStream {
        self.runtime
    }

    /// Declares items without the user's `link_section`.
    pub(crate) fn unplaced<T>(&mut self, declare: impl FnOnce(&mut Emitter) -> T) -> T {
        let nowhere = TokenStream::new();
        let mut unplaced = Emitter::new(self.runtime, &nowhere);
        let declared = declare(&mut unplaced);
        self.items.extend(unplaced.items);
        declared
    }

    /// Makes Cargo build again when a file changes. Only its length is used, so its bytes are not
    /// in the binary.
    pub(crate) fn track(&mut self, path: &str) {
        // `include_bytes!` starts from the source file, so a relative manifest folder must be resolved.
        let root = match files::manifest_dir() {
            _ if Path::new(path).is_absolute() => quote!(),
            Some(folder) if folder.is_relative() => {
                let folder =
                    std::env::current_dir().unwrap_or_default().join(folder).display().to_string();
                quote!(#folder, "/",)
            }
            _ => quote!(::core::env!("CARGO_MANIFEST_DIR"), "/",),
        };
        self.items.extend(quote!(
            const _: ::core::primitive::usize =
                ::core::include_bytes!(::core::concat!(#root #path)).len();
        ));
    }

    /// Makes Cargo build again when one of these environment variables changes.
    pub(crate) fn track_variables(&mut self, names: &[String]) {
        self.items.extend(quote!(#(const _: &::core::primitive::str = ::core::env!(#names);)*));
    }

    /// Declares an array of indices, and returns a reference to it.
    pub(crate) fn indices(&mut self, name: &str, entries: &[u32], width: usize) -> TokenStream {
        let (runtime, placement, name) = (self.runtime, self.placement, format_ident!("{name}"));
        let (index, len) = (index_type(width), entries.len());
        let bytes = Literal::byte_string(&little_endian(entries, width));
        // Only a big-endian target loops over the entries, to turn each round.
        self.items.extend(quote! {
            #placement
            #[cfg_attr(target_endian = "big", allow(long_running_const_eval))]
            static #name: [#index; #len] = #runtime::__private::from_le_bytes(#bytes);
        });
        quote!(&#name)
    }

    /// Declares both directions, as one array if they are equal. Returns the two references, and
    /// their size in words.
    pub(crate) fn directions(
        &mut self,
        forward: &[u32],
        inverse: &[u32],
        width: usize,
    ) -> (TokenStream, String) {
        let (there, bytes) = (self.indices("FORWARD", forward, width), forward.len() * width);
        if forward == inverse {
            return (quote!(#there, #there), format!("{bytes} bytes, which serve both directions"));
        }
        let back = self.indices("INVERSE", inverse, width);
        (quote!(#there, #back), format!("{} bytes ({bytes} for each direction)", 2 * bytes))
    }

    /// Declares bytes that start on a cache line, and returns a reference to them.
    pub(crate) fn aligned(&mut self, name: &str, data: &[u8]) -> TokenStream {
        let (runtime, placement, name) = (self.runtime, self.placement, format_ident!("{name}"));
        let (len, bytes) = (data.len(), Literal::byte_string(data));
        self.items.extend(quote! {
            #placement
            static #name: #runtime::__private::Aligned<[::core::primitive::u8; #len]> = #runtime::__private::Aligned(*#bytes);
        });
        quote!(&#name.0)
    }

    pub(crate) fn finish(
        &mut self,
        type_name: TokenStream,
        value: TokenStream,
        docs: Vec<String>,
    ) -> Output {
        let items = std::mem::take(&mut self.items);
        let value = quote!({ #items const VALUE: #type_name = #value; VALUE });
        Output { type_name, value, docs, warnings: Vec::new() }
    }
}

/// A `while` loop, as macros are built without optimisation.
fn little_endian(entries: &[u32], width: usize) -> Vec<u8> {
    // Every entry writes four bytes, and the next overwrites those that are not needed.
    let mut bytes = vec![0; entries.len() * width + 3];
    let (slots, mut i, len) = (&mut bytes[..], 0, entries.len());
    while i < len {
        let (entry, at) = (entries[i], i * width);
        (slots[at], slots[at + 1]) = (entry as u8, (entry >> 8) as u8);
        (slots[at + 2], slots[at + 3]) = ((entry >> 16) as u8, (entry >> 24) as u8);
        i += 1;
    }
    bytes.truncate(len * width);
    bytes
}
