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
    /// None for JSON and prose.
    pub(super) extensions: &'static str,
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
    /// The words that make an array constant.
    pub(super) constants: &'static str,
    /// The types, qualifiers and conversions that leave a list as it is written, without their digits. Only a
    /// language that CI checks against its own tool has any.
    pub(super) plain_words: &'static str,
    /// How to write a table that is read in silence.
    pub(super) how_to_fix: &'static str,
}

const C: Language = Language {
    syntax: Syntax::C,
    extensions: "c h cc cpp cxx hh hpp hxx ino cu",
    line_comments: &["//"],
    block_comments: &[("/*", "*/"), ("`", "`")],
    nests_comments: false,
    has_fixed_columns: false,
    directive: b'#',
    has_escapes: true,
    quotes_characters: true,
    ignores_case: false,
    constants: "const constexpr",
    plain_words:
        "const constexpr static extern inline auto char short int long signed unsigned size_t
        int_t uint_t int_least_t uint_least_t int_fast_t uint_fast_t std array to_array vector
        PROGMEM alignas _Alignas __attribute__ aligned section unused used",
    how_to_fix: "make the array constant, as in `static const int pi[] = {..};`",
};
const RUST: Language = Language {
    syntax: Syntax::Rust,
    extensions: "rs",
    block_comments: &[("/*", "*/")],
    nests_comments: true,
    directive: 0,
    constants: "const static",
    plain_words: "const static pub crate super u i usize isize",
    how_to_fix: "make the array constant, as in `const PI: [usize; N] = [..];`",
    ..C
};
const PYTHON: Language = Language {
    syntax: Syntax::Python,
    extensions: "py pyi",
    line_comments: &["#"],
    block_comments: &[("\"\"\"", "\"\"\""), ("'''", "'''")],
    directive: 0,
    quotes_characters: false,
    constants: "",
    plain_words: "list tuple bytes Final np numpy array asarray astype dtype int uint intp",
    how_to_fix: "make the array constant by moving it to a file that holds only lists",
    ..C
};
const MATLAB: Language = Language {
    syntax: Syntax::Matlab,
    extensions: "m",
    line_comments: &["%", "#", "//"],
    block_comments: &[("%{", "%}"), ("#{", "#}")],
    nests_comments: true,
    has_escapes: false,
    plain_words: "int uint double",
    ..PYTHON
};
const FORTRAN: Language = Language {
    syntax: Syntax::Fortran,
    extensions: "f90 f95 f03 f08",
    line_comments: &["!"],
    block_comments: &[],
    has_escapes: false,
    quotes_characters: false,
    ignores_case: true,
    constants: "parameter",
    plain_words: "int",
    how_to_fix: "make the array constant, as in `integer, parameter :: pi(n) = [..]`",
    ..C
};
const VERILOG: Language = Language {
    syntax: Syntax::Verilog,
    extensions: "v vh sv svh",
    block_comments: &[("/*", "*/")],
    directive: b'`',
    constants: "const localparam parameter",
    plain_words: "const localparam int integer unsigned logic reg bit",
    how_to_fix: "make the array constant, as in `localparam int pi [N] = '{..};`",
    ..C
};
const VHDL: Language = Language {
    syntax: Syntax::Vhdl,
    extensions: "vhd vhdl",
    line_comments: &["--"],
    has_escapes: false,
    ignores_case: true,
    constants: "constant",
    plain_words: "integer_vector",
    how_to_fix: "make the array constant, as in `constant pi : integer_vector := (..);`",
    ..VERILOG
};
const UNKNOWN: Language = Language {
    syntax: Syntax::Unknown,
    extensions: "",
    line_comments: &["//", "#", "%"],
    block_comments: &[("/*", "*/")],
    directive: b'#',
    plain_words: "",
    how_to_fix: "make the array constant by moving it to a data file, such as CSV or JSON",
    ..PYTHON
};
const FIXED_FORTRAN: Language =
    Language { extensions: "f for f77", has_fixed_columns: true, ..FORTRAN };
const LIKE_C: Language =
    Language { extensions: "java go cs", plain_words: "", how_to_fix: UNKNOWN.how_to_fix, ..C };
/// Here `%` is an operator.
const OTHERS: Language = Language {
    extensions: "js mjs cjs jsx ts tsx jl r kt scala swift rb",
    line_comments: &["//", "#"],
    ..UNKNOWN
};

impl Language {
    pub(crate) fn of_extension(extension: &str) -> Option<Self> {
        let all = [C, RUST, PYTHON, MATLAB, FORTRAN, FIXED_FORTRAN, VHDL, VERILOG, LIKE_C, OTHERS];
        all.into_iter().find(|language| crate::data::is_among(extension, language.extensions))
    }

    /// `head` is the start of the file, in lower case.
    pub(crate) fn of_content(head: &str) -> Self {
        let has_line = |start: &str, mark: &str| {
            head.lines().any(|line| line.trim_start().starts_with(start) && line.contains(mark))
        };
        let data = head.lines().filter_map(|line| line.trim_start().strip_prefix("data "));
        let mut lists = data.filter_map(|rest| rest.split_once('/')?.1.trim_start().bytes().next());
        let has_data = lists.any(|first| first == b'&' || first.is_ascii_digit());
        let declares_vector = has_line("reg ", "[") || has_line("logic ", "[");
        match () {
            () if has_line("constant ", ":=") => VHDL,
            () if has_line("integer", "::") || has_data => FORTRAN,
            () if has_line("localparam ", "") || declares_vector => VERILOG,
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
