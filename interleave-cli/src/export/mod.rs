//! Writing a table for other languages and tools. Every format reads back through `table, path`.

pub(crate) mod addresses;
mod data;
mod hardware;
mod names;
mod software;
mod text;

use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result};
use clap::ValueEnum;
pub(crate) use text::Export;

use crate::output::remark;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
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

/// How a format is recognised and written.
struct Rules {
    extensions: &'static [&'static str],
    write: fn(&Export, &mut dyn Write) -> io::Result<()>,
    /// `None` if the format has no names.
    names: Option<&'static names::Language>,
}

impl Format {
    fn rules(self) -> Rules {
        let rules = |extensions, write, names| Rules { extensions, write, names };
        match self {
            Self::Plain => rules(&["", "txt", "dat"], data::plain, None),
            Self::Csv => rules(&["csv"], data::csv, Some(&names::DATA)),
            Self::Json => rules(&["json"], data::json, Some(&names::DATA)),
            Self::C => rules(&["c", "h", "cc", "cpp", "hpp"], software::c, Some(&names::C)),
            Self::Rust => rules(&["rs"], software::rust, Some(&names::RUST)),
            Self::Python => rules(&["py"], software::python, Some(&names::PYTHON)),
            Self::Npy => rules(&["npy"], data::npy, None),
            Self::Matlab => rules(&["m"], software::matlab, Some(&names::MATLAB)),
            Self::Aff3ct => rules(&["itl"], data::aff3ct, None),
            Self::Gnuradio => rules(&[], data::gnuradio, None),
            Self::Vhdl => rules(&["vhd", "vhdl"], hardware::vhdl, Some(&names::VHDL)),
            Self::Verilog => {
                rules(&["v", "vh", "sv", "svh"], hardware::verilog, Some(&names::VERILOG))
            }
            Self::Coe => rules(&["coe"], hardware::coe, None),
            Self::Mif => rules(&["mif"], hardware::mif, None),
            Self::Mem => rules(&["mem", "hex"], hardware::mem, None),
        }
    }

    /// The format given, or else that of the path, once `name` is seen to suit it.
    pub(crate) fn chosen(
        given: Option<Self>,
        path: &Path,
        name: &str,
        is_prefix: bool,
    ) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let of_path = Self::value_variants()
            .iter()
            .find(|format| format.rules().extensions.contains(&extension.as_str()));
        let format = given.or(of_path.copied()).with_context(|| {
            format!("no format has the extension {extension:?}\nhelp: add --format")
        })?;
        format.rules().names.map_or(Ok(()), |language| language.check(name, is_prefix))?;
        if format == Self::Matlab && name == "pi" {
            remark(
                "warning: in MATLAB, the name `pi` hides the constant\nhelp: choose another with --name",
            );
        }
        Ok(format)
    }

    pub(crate) fn write(self, export: &Export, out: &mut dyn Write) -> io::Result<()> {
        (self.rules().write)(export, out)
    }
}
