//! The languages, one row each.

/// Whose shapes of declaration a language has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    C,
    Rust,
    Python,
    Matlab,
    Fortran,
    Vhdl,
    Verilog,
    /// JSON, prose, or code of another language.
    Unknown,
}

#[derive(Clone, Copy)]
pub(crate) struct Language {
    pub(super) syntax: Syntax,
    extensions: &'static str,
    /// Whether CI compares what we read with what the language's own tool does.
    pub(super) is_checked: bool,
    pub(super) line_comments: &'static [&'static str],
    /// What opens and closes comments, or strings, that may span lines.
    pub(super) block_comments: &'static [(&'static str, &'static str)],
    pub(super) nests_comments: bool,
    /// Fortran's old layout: a `C` before comments, and a mark in column 6 of continued lines.
    pub(super) has_fixed_columns: bool,
    /// What starts a preprocessor line, or 0.
    pub(super) directive: u8,
    pub(super) has_escapes: bool,
    /// Whether single quotes hold only one character.
    pub(super) quotes_characters: bool,
    pub(super) ignores_case: bool,
    /// The words that make an array immutable.
    pub(super) constants: &'static str,
    /// Whether a function can change an element that it is given, with no mark at the call.
    pub(super) has_references: bool,
}

const C: Language = Language {
    syntax: Syntax::C,
    extensions: "c",
    is_checked: true,
    line_comments: &["//"],
    block_comments: &[("/*", "*/"), ("`", "`")],
    nests_comments: false,
    has_fixed_columns: false,
    directive: b'#',
    has_escapes: true,
    quotes_characters: true,
    ignores_case: false,
    constants: "const constexpr define",
    has_references: false,
};
const SCRIPT: Language = Language { directive: 0, quotes_characters: false, constants: "", ..C };
const FORTRAN: Language = Language {
    syntax: Syntax::Fortran,
    extensions: "f90 f95 f03 f08",
    line_comments: &["!"],
    block_comments: &[],
    has_escapes: false,
    quotes_characters: false,
    ignores_case: true,
    constants: "parameter",
    has_references: true,
    ..C
};
const VERILOG: Language = Language {
    syntax: Syntax::Verilog,
    extensions: "v vh sv svh",
    block_comments: &[("/*", "*/")],
    directive: b'`',
    constants: "const localparam parameter",
    has_references: true,
    ..C
};
const VHDL: Language = Language {
    syntax: Syntax::Vhdl,
    extensions: "vhd vhdl",
    line_comments: &["--"],
    directive: 0,
    has_escapes: false,
    ignores_case: true,
    constants: "constant",
    ..VERILOG
};
const UNKNOWN: Language = Language {
    syntax: Syntax::Unknown,
    extensions: "",
    is_checked: false,
    line_comments: &["//", "#", "%"],
    block_comments: &[("/*", "*/")],
    directive: b'#',
    ..SCRIPT
};

#[rustfmt::skip]
const ALL: [Language; 11] = [
    C,
    Language { extensions: "h cc cpp cxx hh hpp hxx ino cu", has_references: true, ..C },
    Language { extensions: "java go cs", is_checked: false, constants: "", ..C },
    Language { syntax: Syntax::Rust, extensions: "rs", block_comments: &[("/*", "*/")], nests_comments: true, directive: 0, constants: "const static", ..C },
    Language { syntax: Syntax::Python, extensions: "py pyi", line_comments: &["#"], block_comments: &[("\"\"\"", "\"\"\""), ("'''", "'''")], ..SCRIPT },
    Language { syntax: Syntax::Matlab, extensions: "m", line_comments: &["%", "#", "//"], block_comments: &[("%{", "%}"), ("#{", "#}")], nests_comments: true, has_escapes: false, ..SCRIPT },
    FORTRAN,
    Language { extensions: "f for f77", has_fixed_columns: true, ..FORTRAN },
    VHDL,
    VERILOG,
    // Here `%` is an operator.
    Language { extensions: "js mjs cjs jsx ts tsx jl r kt scala swift rb", line_comments: &["//", "#"], ..UNKNOWN },
];

impl Language {
    pub(crate) fn of_extension(extension: &str) -> Option<Self> {
        ALL.into_iter()
            .find(|language| language.extensions.split(' ').any(|known| known == extension))
    }

    /// `head` is the start of the file, in lower case.
    pub(crate) fn of_content(head: &str) -> Self {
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
            () if has_line("constant ", ":=") => VHDL,
            () if has_line("integer", "::") || head.lines().any(starts_data) => FORTRAN,
            () if has_line("localparam ", "")
                || has_line("reg ", "[")
                || has_line("logic ", "[") =>
            {
                VERILOG
            }
            () => UNKNOWN,
        }
    }

    pub(crate) fn is_known(&self) -> bool {
        self.syntax != Syntax::Unknown
    }

    pub(super) fn is_hardware(&self) -> bool {
        matches!(self.syntax, Syntax::Vhdl | Syntax::Verilog)
    }

    /// Whether variables need no declaration.
    pub(super) fn is_script(&self) -> bool {
        matches!(self.syntax, Syntax::Python | Syntax::Matlab)
    }
}
