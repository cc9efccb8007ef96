//! The tables of a command that takes several.

use std::path::Path;

use anyhow::{Result, ensure};
use interleave_generator::__private::{Built, build, planned_len};
use interleave_syntax::Parsed;

use crate::list::{self, LengthCheck};
use crate::output::check_distinct;
use crate::table::{Argument, warned};

/// Each table with its name, and one for each value of a sweep. None may be read from `output`, and there must be
/// one for each of any `labels`. `check` is given their lengths before they are built.
pub(crate) fn load_all(
    arguments: &[String],
    labels: &[String],
    output: Option<&Path>,
    check: Option<LengthCheck>,
) -> Result<Vec<(String, Built)>> {
    let mut planned = Vec::new();
    for name in arguments {
        let argument = Argument::read_with(name, Parsed::with_ranges)?;
        output.map(|path| check_distinct(path, &argument.files)).transpose()?;
        if let Some(check) = check {
            planned_len(argument.invocation()).map_or(Ok(()), check)?;
        }
        planned.push((name, argument));
    }
    let mut tables = Vec::new();
    for (name, argument) in planned {
        if argument.invocation().swept().next().is_none() {
            tables.push((name.clone(), argument.build()?));
            continue;
        }
        for one in list::swept(&argument, check)? {
            tables.push((one.to_string(), warned(build(&one)?)));
        }
    }
    ensure!(
        labels.is_empty() || labels.len() == tables.len(),
        "the number of labels is {}, but that of tables is {}\nhelp: give --label once for each table, and for each table of a sweep, in their order",
        labels.len(),
        tables.len()
    );
    Ok(tables)
}
