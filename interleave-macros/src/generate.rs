//! From a parsed invocation to a value: the generator's tables, in the runtime's types.

use interleave_generator::__private::{
    BuiltSet, INVERT, Invocation, Routes, Vectors, WindowPlan, as_block, build, build_set,
    transposed_cols,
};
use interleave_generator::Error;
use proc_macro2::TokenStream;
use quote::quote;

use crate::docs;
use crate::emit::{Emitter, Output, index_type};

pub(crate) fn table(invocation: &Invocation, emitter: &mut Emitter) -> Result<Output, Error> {
    let built = build(invocation)?;
    let (permutation, index_bytes) = (&built.permutation, built.index_bytes);
    let (forward, inverse, spec) =
        (permutation.forward(), permutation.inverse(), permutation.spec());
    let (len, self_inverse, cycles) = (forward.len(), forward == inverse, built.cycle_type());
    let cols = transposed_cols(forward).unwrap_or(0);
    let inverted = spec.ends_with(INVERT);
    let both_ways = format!("{spec}{}", if inverted { "" } else { INVERT });

    let (runtime, index) = (emitter.runtime(), index_type(index_bytes));
    let (arrays, storage) = emitter.directions(forward, inverse, index_bytes);
    let leaders = emitter.indices("LEADERS", built.leaders(), index_bytes);
    // SAFETY (of the emitted block): a `Permutation`'s arrays are checked inverses, its leaders
    // are positions in it, and `cols` is 0 or divides its length.
    let mut value = quote!(#runtime::Table::from_raw_parts(#arrays, #leaders, #both_ways, #cols, #inverted, #self_inverse));
    let mut type_name = quote!(#runtime::Table<#index, #len>);
    let mut summary = format!("{len} entries in {storage}. Cycle type (length x count): {cycles}.");
    let mut needs_plans = cols == 0;
    if cols > 0 {
        summary += " It is a transposition, so interleaving into a second buffer reads no array.";
    } else if let Some((formula, vectors)) = formula(runtime, forward, inverse, inverted) {
        let fills_vectors = vectors >= Vectors::Full;
        // SAFETY (of the emitted block): the formula has the table's length.
        value = quote!(#value.with_formula(&const { #formula }, #fills_vectors));
        summary += " It is made of transpositions, which a CPU with vectors moves as such.";
        needs_plans = vectors < Vectors::Merged;
    }
    if let Some((there, bytes)) = needs_plans.then(|| plans(emitter, "FORWARD", forward)).flatten()
    {
        let back = if self_inverse { None } else { plans(emitter, "INVERSE", inverse) };
        let back = back.map_or(there.clone(), |(back, _)| back);
        let both = if inverted { quote!(#back, #there) } else { quote!(#there, #back) };
        // SAFETY (of the emitted block): the plans are the generator's, for this `Permutation`.
        value = quote!(#value.with_plans(&const { [#both] }));
        summary += &format!(
            " It is aligned, so on a CPU with vectors it moves with no gather, through about {bytes} bytes more for each direction."
        );
    }
    value = quote!(unsafe { #value });
    if built.routed {
        let (there, bytes) = networks(emitter, "FORWARD", forward);
        let back =
            if self_inverse { there.clone() } else { networks(emitter, "INVERSE", inverse).0 };
        value = quote!(#runtime::Routed::from_parts(#value, #there, #back));
        type_name = quote!(#runtime::Routed<#index, #len>);
        summary += &format!(" The networks of a direction take up to {bytes} bytes more.");
    }
    let warnings = built.warnings();
    let docs = docs::lines(&summary, &built.notes, spec, &warnings);
    Ok(Output { warnings, ..emitter.finish(type_name, value, docs) })
}

/// The `Block` that is this table before `invert`, and how well vectors take it. `None` if they do not.
fn formula(
    runtime: &TokenStream,
    forward: &[u32],
    inverse: &[u32],
    inverted: bool,
) -> Option<(TokenStream, Vectors)> {
    let as_written = as_block(forward, inverse).map(|shape| (shape, inverted));
    let ((block, cols, is_reversed), is_inverted) =
        as_written.or_else(|| Some((as_block(inverse, forward)?, !inverted)))?;
    let (len, formula) = (forward.len(), quote!(#runtime::formula));
    let (reversed, inverted) =
        (is_reversed.then(|| quote!(.reversed())), is_inverted.then(|| quote!(.inverted())));
    let tokens =
        quote!(#formula::require(#formula::Block::ragged(#len, #cols)) #reversed #inverted);
    Some((tokens, block.__vectors())).filter(|&(_, vectors)| vectors > Vectors::Unused)
}

/// The plans of one direction and their bytes; `None` if the table is not aligned.
fn plans(emitter: &mut Emitter, direction: &str, table: &[u32]) -> Option<(TokenStream, usize)> {
    let (runtime, mut bytes) = (emitter.runtime(), 0);
    let plans = [1, 2, 4].map(|size| {
        let Some(WindowPlan { windows, steps, shuffles }) = WindowPlan::of(table, size) else {
            return quote!(::core::option::Option::None);
        };
        bytes += 2 * steps.len() + shuffles.len();
        // A section is kept or dropped whole, so these would take a microcontroller's flash in the user's.
        let (steps, shuffles) = emitter.unplaced(|emitter| {
            let steps = emitter.indices(&format!("{direction}_STEPS_{size}"), &steps, size_of::<u16>());
            (steps, emitter.aligned(&format!("{direction}_SHUFFLES_{size}"), &shuffles))
        });
        quote!(::core::option::Option::Some(#runtime::__private::windows::Plan::new(#windows, #steps, #shuffles)))
    });
    (bytes > 0).then(|| (quote!([#(#plans),*]), bytes))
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

pub(crate) fn set(invocation: &Invocation, emitter: &mut Emitter) -> Result<Output, Error> {
    let BuiltSet { tables, index_bytes, notes, warnings } = build_set(invocation)?;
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
    let (count, entries) = (tables.len(), forward.len());
    let summary = format!(
        "{count} tables, with {entries} entries in {storage}, and {} bytes of directory. Every table is linked, whichever are used.",
        8 * count
    );
    let docs = docs::lines(&summary, &notes, &invocation.to_string(), &warnings);
    Ok(Output { warnings, ..emitter.finish(quote!(#runtime::TableSet<#index>), value, docs) })
}
