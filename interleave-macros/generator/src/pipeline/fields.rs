//! The search for a field when `q` is left out.

use super::selection::Selection;
use crate::catalogue::OverField;
use crate::catalogue::checked::field::field_of_size;
use crate::invocation::Request;
use crate::math::field::Field;
use crate::prelude::*;

/// With `len` alone, the search ends after this many fields, or once tables of this many entries
/// in all have been built. Both are frozen.
const MAX_FIELDS: usize = 64;
const MAX_WORK: u64 = 1 << 24;

/// The best table over the first field from `len` up that has one.
pub(super) fn first_field<'a>(
    request: &mut Request<'a>,
    len: u32,
    over: &OverField<'a>,
) -> Result<Vec<u32>> {
    let mut selection = Selection::new(request.options);
    let (mut refusal, mut last) = (None, 0);
    for q in Field::sizes_from(len.into()).take(MAX_FIELDS) {
        last = q;
        let outcome = over(request, field_of_size(q)?)
            .and_then(|candidates| candidates(&mut |values, table| selection.enter(values, table)));
        // An even field's refusal says less than that of a field which the family can use.
        refusal = refusal.filter(|error: &Error| error.argument() != Some("q")).or(outcome.err());
        if selection.has_best() {
            request.fill("q", q);
        }
        if selection.has_best()
            || selection.work
                >= request.options.most_work.map_or(MAX_WORK, |most| most.min(MAX_WORK))
        {
            break;
        }
    }
    let scope = format!("with q from {len} to {last}");
    match refusal {
        Some(error) if selection.work == 0 => {
            Err(error.reword(|why| format!("no field {scope} will do; for one, {why}")))
        }
        _ => selection.finish(request, &scope, false),
    }
}
