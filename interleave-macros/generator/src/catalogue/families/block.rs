//! A matrix written by rows and read by columns. With `column_order`, the k-th column read is
//! `column_order[k]`. With `len` and no `rows`, the last row is short and its empty cells are skipped.

use crate::catalogue::checked::file::check_list;
use crate::catalogue::prelude::*;
use crate::invocation::Prune;

family! {
    /// The row-column interleaver.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::block(2, 3).column_order(&[2, 0, 1]).build()?;
    /// assert_eq!(pi.forward(), [2, 5, 0, 3, 1, 4]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    block(rows: usize, cols: usize) -> Block {
        column_order: &[usize] = "the columns, in the order in which they are read.",
    }
    traits: TRAITS, example: "rows = 2, cols = 3", formula: "Block::new(rows, cols)"
}

/// The row-column interleaver with a short last row: the macro's `block` without `rows`.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// # use interleaver::generator;
/// assert_eq!(generator::ragged_block(5, 3).build()?.forward(), [0, 3, 1, 4, 2]);
/// # Ok::<(), generator::Error>(())
/// ```
#[inline]
pub fn ragged_block(len: usize, cols: usize) -> Builder<Block> {
    Builder::new("block").with("cols", cols).len(len)
}

const TRAITS: Traits = Traits {
    inverse: |request| {
        shape(request).ok().map(|(rows, cols)| vec![("rows", cols.into()), ("cols", rows.into())])
    },
    ..Traits::PLAIN
};

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (len, cols) = match (request.get("rows"), request.options.len) {
        (None, Some(len)) => (len, request.size("cols")?),
        (_, pruned) => {
            let (rows, cols) = shape(request)?;
            if pruned.is_some_and(|len| len < rows * cols) && request.options.prune == Prune::Walk {
                request.notes.push(PRUNED.into());
            }
            (rows * cols, cols)
        }
    };
    let block = formula::Block::ragged(len as usize, cols as usize);
    if request.get("column_order").is_none() {
        return Plan::formula(block);
    }
    let order = request.numbers("column_order")?;
    if order.len() != cols as usize {
        let message = format!(
            "`column_order` must name each of the {cols} columns, but has {} items",
            order.len()
        );
        return Err(Error::at("column_order", message).help(format!(
            "list each number from 0 to {} once, in the order of reading",
            cols - 1
        )));
    }
    let (order, _) = check_list("column_order", &order, None)?;
    Plan::formula_then(block, move |table| reordered(&table, &order))
}

const PRUNED: &str = "Warning: with `rows`, `len` prunes the block along its cycles. This is not the short-row interleaver that radios use: for that, leave out `rows`.";

pub(super) fn shape(request: &Request) -> Result<(u32, u32)> {
    let (rows, cols) = (request.size("rows")?, request.size("cols")?);
    within_limit("cols", u128::from(rows) * u128::from(cols))
        .map_err(|error| error.offer_values("cols", [MAX_LEN / u64::from(rows)]))?;
    Ok((rows, cols))
}

/// A block's table is its columns one after another. This puts them in another order.
fn reordered(table: &[u32], order: &[u32]) -> Vec<u32> {
    let (rows, longer) = (table.len() / order.len(), table.len() % order.len());
    let start = |column: u32| column as usize * rows + longer.min(column as usize);
    let mut reordered = Vec::with_capacity(table.len());
    for &column in order {
        reordered.extend_from_slice(&table[start(column)..start(column + 1)]);
    }
    reordered
}
