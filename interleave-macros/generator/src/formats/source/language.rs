//! The languages, by how they write comments and strings.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::formats) enum Language {
    /// C, C++, Java, Go and their like.
    C,
    Rust,
    Python,
    Matlab,
    Fortran,
    /// Fortran with a `C` before comments, and a mark in column 6 of continued lines.
    FixedFortran,
    Vhdl,
    Verilog,
    /// JSON, or code in a file whose name does not say the language.
    Unknown,
}

impl Language {
    pub(in crate::formats) fn of_extension(extension: &str) -> Option<Self> {
        Some(match extension {
            "c" | "h" | "cc" | "cpp" | "cxx" | "hh" | "hpp" | "hxx" | "ino" | "cu" | "java"
            | "go" | "cs" => Self::C,
            "rs" => Self::Rust,
            "py" | "pyi" => Self::Python,
            "m" => Self::Matlab,
            "f90" | "f95" | "f03" | "f08" => Self::Fortran,
            "f" | "for" | "f77" => Self::FixedFortran,
            "vhd" | "vhdl" => Self::Vhdl,
            "v" | "vh" | "sv" | "svh" => Self::Verilog,
            _ => return None,
        })
    }

    /// `head` is the start of the file, in lower case.
    pub(in crate::formats) fn of_content(head: &str) -> Self {
        let has_line = |start: &str, mark: &str| {
            head.lines().any(|line| line.trim_start().starts_with(start) && line.contains(mark))
        };
        let starts_data = |line: &str| {
            let after =
                line.trim_start().strip_prefix("data ").and_then(|rest| rest.split_once('/'));
            after.is_some_and(|(_, list)| {
                list.trim_start().starts_with(|first: char| first == '&' || first.is_ascii_digit())
            })
        };
        match () {
            () if has_line("constant ", ":=") => Self::Vhdl,
            () if has_line("integer", "::") || head.lines().any(starts_data) => Self::Fortran,
            () if has_line("localparam ", "")
                || has_line("reg ", "[")
                || has_line("logic ", "[") =>
            {
                Self::Verilog
            }
            () => Self::Unknown,
        }
    }

    pub(super) fn is_fortran(self) -> bool {
        matches!(self, Self::Fortran | Self::FixedFortran)
    }

    pub(super) fn is_hardware(self) -> bool {
        matches!(self, Self::Vhdl | Self::Verilog)
    }

    /// What starts a comment that runs to the end of its line.
    pub(super) fn line_comments(self) -> &'static [&'static str] {
        match self {
            Self::C | Self::Rust | Self::Verilog => &["//"],
            Self::Python => &["#"],
            Self::Matlab => &["%", "#", "//"],
            Self::Fortran | Self::FixedFortran => &["!"],
            Self::Vhdl => &["--"],
            Self::Unknown => &["//", "#", "%"],
        }
    }

    /// What opens and closes comments, or strings, that may span lines.
    pub(super) fn block_comments(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Python => &[("\"\"\"", "\"\"\""), ("'''", "'''")],
            Self::Matlab => &[("%{\n", "%}")],
            Self::Fortran | Self::FixedFortran => &[],
            Self::C => &[("/*", "*/"), ("`", "`")],
            _ => &[("/*", "*/")],
        }
    }
}
