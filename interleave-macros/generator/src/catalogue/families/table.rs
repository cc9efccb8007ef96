//! A table of the user's own: a list, or a file in any of the forms that
//! [the manual](../../../manual/own_tables/index.html) gives.
//! A list of 1 to N counts from 1, unless `base` says otherwise.

use interleave_formats::{Format, Order, Reading};

use crate::catalogue::checked::file::{check_list, warning, worded};
use crate::catalogue::prelude::*;
use crate::invocation::{FORMATS, mistyped};

family! {
    /// Your own table. Set `indices`, or give a [`file`](crate::Builder::file).
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::table().file("pi.csv", b"pi\r\n3\r\n1\r\n2\r\n").build()?;
    /// assert_eq!(pi.forward(), [2, 0, 1]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    table() -> Table {
        indices: &[usize] = "the entries, counted from 0 or from 1.",
        format: Format = "how the file's numbers are laid out.",
        select: usize = "which of the file's tables is read, from 0.",
        name: &str = "which of the file's arrays or columns is read.",
        base: u32 = "whether the entries count from 0 or from 1.",
        radix: u32 = "the radix of the file's bare digits: 2, 8, 10 or 16.",
        order: Order = "whether a matrix is read by rows or by columns.",
        skip: usize = "how many of the file's first numbers are passed over.",
        take: usize = "how many of the file's numbers are used.",
        stride: u32 = "what each of the file's numbers is divided by.",
        as_written: bool = "whether the list is the table as it is written, whatever other code does.",
    }
    traits: Traits::PLAIN, example: "indices = [2, 0, 1]", also: ["path"]
}

impl crate::Builder<Table> {
    /// Gives the contents of a file. `path` only names it, in errors and in the spec.
    #[inline]
    pub fn file(self, path: &str, contents: &[u8]) -> Self {
        self.with("path", Value::File(Box::new(path.into()), contents.to_vec()))
    }
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let base = request.get("base").map(|_| request.bounded("base", 0..=1)).transpose()?;
    request.not_both("indices", "path", "give the table")?;
    let (table, counts_from) = match (request.get("indices"), request.get("path")) {
        (None, None) => return Err(request.missing("`indices` or `path`")),
        (None, Some(Value::File(path, contents))) => {
            let name = path.text().unwrap_or_default();
            let table = interleave_formats::read(name, contents, &reading(request, base)?)
                .map_err(|refusal| worded(name, refusal))?;
            request.warnings.extend(table.doubt.map(|doubt| warning(path, doubt)));
            (table.entries, table.base)
        }
        (None, Some(other)) => return Err(mistyped("path", "a string", other)),
        (Some(_), _) => {
            let is_for_files = |key: &&str| !["indices", "base"].contains(key);
            let keys = FAMILY.signature.keys.iter().copied();
            if let Some(key) = keys.filter(is_for_files).find(|key| request.get(key).is_some()) {
                return Err(Error::at(
                    key,
                    format!("`{key}` is for files, but there is no `path`"),
                )
                .help("remove it"));
            }
            let indices = request.numbers("indices")?;
            within_limit("indices", indices.len() as u128)?;
            check_list("indices", &indices, base)?
        }
    };
    if base.is_none() && counts_from == 1 {
        request.notes.push("The entries were read as 1-based, since none is 0. Add `base = 1` to confirm that, or `base = 0` to make it an error.".into());
    }
    Plan::table(table.len() as u32, || table)
}

fn reading<'a>(request: &Request<'a>, base: Option<u32>) -> Result<Reading<'a>> {
    let radix = match request.number("radix")? {
        None => None,
        Some(radix @ (2 | 8 | 10 | 16)) => Some(radix as u32),
        Some(other) => {
            return Err(Error::at(
                "radix",
                format!("`radix` takes 2, 8, 10 or 16, but radix = {other}"),
            ));
        }
    };
    let (format, select) = (request.word("format", FORMATS)?, request.number("select")?);
    let size = |key| request.get(key).map(|_| request.size(key)).transpose();
    Ok(Reading {
        format,
        select,
        name: request.text("name")?,
        base,
        radix,
        order: request.word("order", &[("rows", Order::Rows), ("columns", Order::Columns)])?,
        skip: request.number("skip")?.unwrap_or(0),
        take: size("take")?.map(u64::from),
        stride: size("stride")?,
        as_written: request.flag("as_written")?,
    })
}
