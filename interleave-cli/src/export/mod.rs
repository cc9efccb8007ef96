//! Writing a table for other languages and tools. Every format reads back through `table, path`.

mod data;
mod hardware;
mod names;
mod software;
mod text;

use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result};
pub(crate) use text::Export;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    Plain,
    Csv,
    Json,
    C,
    Rust,
    Python,
    Npy,
    Matlab,
    Aff3ct,
    Gnuradio,
    Vhdl,
    Verilog,
    Coe,
    Mif,
    Mem,
}

type Writer = fn(&Export, &mut dyn Write) -> io::Result<()>;

/// Each format's extensions, its writer, and the rules for its names if it has any.
const FORMATS: [(Format, &[&str], Writer, Option<&names::Language>); 15] = [
    (Format::Plain, &["", "txt", "dat"], data::plain, None),
    (Format::Csv, &["csv"], data::csv, Some(&names::DATA)),
    (Format::Json, &["json"], data::json, Some(&names::DATA)),
    (Format::C, &["c", "h", "cc", "cpp", "hpp"], software::c, Some(&names::C)),
    (Format::Rust, &["rs"], software::rust, Some(&names::RUST)),
    (Format::Python, &["py"], software::python, Some(&names::PYTHON)),
    (Format::Npy, &["npy"], data::npy, None),
    (Format::Matlab, &["m"], software::matlab, Some(&names::MATLAB)),
    (Format::Aff3ct, &["itl"], data::aff3ct, None),
    (Format::Gnuradio, &[], data::gnuradio, None),
    (Format::Vhdl, &["vhd", "vhdl"], hardware::vhdl, Some(&names::VHDL)),
    (Format::Verilog, &["v", "vh", "sv", "svh"], hardware::verilog, Some(&names::VERILOG)),
    (Format::Coe, &["coe"], hardware::coe, None),
    (Format::Mif, &["mif"], hardware::mif, None),
    (Format::Mem, &["mem", "hex"], hardware::mem, None),
];

impl Format {
    /// The format given, or else that of the path, once `name` is seen to suit it.
    pub(crate) fn chosen(given: Option<Self>, path: Option<&Path>, name: &str) -> Result<Self> {
        let extension =
            path.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase();
        let of_path =
            FORMATS.iter().find(|row| row.1.contains(&extension.as_str())).map(|row| row.0);
        let format = given.or(of_path).with_context(|| {
            format!("no format has the extension {extension:?}\nhelp: add --format")
        })?;
        FORMATS[format as usize].3.map_or(Ok(()), |language| language.check(name))?;
        Ok(format)
    }

    pub(crate) fn write(self, export: &Export, out: &mut dyn Write) -> io::Result<()> {
        FORMATS[self as usize].2(export, out)
    }
}
