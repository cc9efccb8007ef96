//! From a parsed invocation to a value: the generator's tables, in the runtime's types.

use interleave_generator::__private::{Built, BuiltSet, Cycles, INVERT, Routes, build, build_set};
use proc_macro2::TokenStream;
use quote::quote;

use crate::arguments::Parsed;
use crate::emit::{Emitter, Output, index_type};
use crate::error::Result;

pub(crate) fn table(parsed: &Parsed, emitter: &mut Emitter) -> Result<Output> {
    let built = build(&parsed.invocation).map_err(|error| parsed.places.locate(&error))?;
    let Built { permutation, index_bytes, routed } = built;
    let (forward, inverse, spec) =
        (permutation.forward(), permutation.inverse(), permutation.spec());
    let (len, self_inverse, cycles) = (forward.len(), forward == inverse, Cycles::of(forward));
    let inverted = spec.ends_with(INVERT);
    let both_ways = format!("{spec}{}", if inverted { "" } else { INVERT });

    let (runtime, index) = (emitter.runtime(), index_type(index_bytes));
    let (arrays, storage) = emitter.directions(forward, inverse, index_bytes);
    let leaders = emitter.indices("LEADERS", &cycles.leaders, index_bytes);
    // SAFETY (of the emitted block): a `Permutation`'s arrays are checked inverses, and its
    // leaders are positions in it.
    let mut value = quote!(unsafe { #runtime::Table::from_raw_parts(#arrays, #leaders, #both_ways, 0, #inverted, #self_inverse) });
    let mut type_name = quote!(#runtime::Table<#index, #len>);
    let mut summary = format!("{len} entries in {storage}. Cycle type (length x count): {cycles}.");
    if routed {
        let (there, bytes) = networks(emitter, "FORWARD", forward);
        let back =
            if self_inverse { there.clone() } else { networks(emitter, "INVERSE", inverse).0 };
        value = quote!(#runtime::Routed::from_parts(#value, #there, #back));
        type_name = quote!(#runtime::Routed<#index, #len>);
        summary += &format!(" The networks of a direction take up to {bytes} bytes more.");
    }
    Ok(emitter.finish(type_name, value, &summary, spec))
}

fn networks(emitter: &mut Emitter, direction: &str, table: &[u32]) -> (TokenStream, usize) {
    let Routes { lanes, msb_first, lsb_first } = Routes::of(table);
    let bytes = lanes.len() + msb_first.len() + lsb_first.len();
    let [lanes, msb_first, lsb_first] =
        [("LANES", lanes), ("MSB_FIRST", msb_first), ("LSB_FIRST", lsb_first)]
            .map(|(kind, data)| emitter.aligned(&format!("{direction}_{kind}"), &data));
    let runtime = emitter.runtime();
    (
        quote!(#runtime::__private::Networks { lanes: #lanes, msb_first: #msb_first, lsb_first: #lsb_first }),
        bytes,
    )
}

pub(crate) fn set(parsed: &Parsed, emitter: &mut Emitter) -> Result<Output> {
    let built = build_set(&parsed.invocation).map_err(|error| parsed.places.locate(&error))?;
    let BuiltSet { tables, index_bytes } = built;
    let (mut forward, mut inverse, mut directory) = (Vec::new(), Vec::new(), Vec::new());
    for table in &tables {
        directory.extend([table.forward().len() as u32, forward.len() as u32]);
        forward.extend_from_slice(table.forward());
        inverse.extend_from_slice(table.inverse());
    }
    let (runtime, index) = (emitter.runtime(), index_type(index_bytes));
    let (arrays, storage) = emitter.directions(&forward, &inverse, index_bytes);
    let directory = emitter.indices("DIRECTORY", &directory, size_of::<u32>());
    // SAFETY (of the emitted block): the directory marks out one `Permutation` after another.
    let value = quote!(unsafe { #runtime::TableSet::from_raw_parts(#arrays, #directory) });
    let summary = format!("{} tables, with {} entries in {storage}.", tables.len(), forward.len());
    Ok(emitter.finish(
        quote!(#runtime::TableSet<#index>),
        value,
        &summary,
        &parsed.invocation.to_string(),
    ))
}
