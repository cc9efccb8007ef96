//! The three outcomes for source code. In each text, `LIST` stands for the table 2 0 3 1.

use interleave_formats::{Reading, Refusal, Remedy, Table, read};

fn read_with(path: &str, text: &str, reading: Reading) -> Result<Table, Refusal> {
    read(path, text.replace("LIST", "2, 0, 3, 1").as_bytes(), &reading)
}

/// The doubt with its line, or nothing for silence.
#[track_caller]
fn doubt(path: &str, text: &str, reading: Reading) -> String {
    let table = read_with(path, text, reading).unwrap_or_else(|why| panic!("{text}: {why:?}"));
    assert_eq!(table.entries, [2, 0, 3, 1], "{text}");
    table.doubt.map(|doubt| format!("{}: {}", doubt.line, doubt.cause)).unwrap_or_default()
}

#[track_caller]
fn assert_silent(cases: &[(&str, &str)]) {
    for (path, text) in cases {
        assert_eq!(doubt(path, text, Reading::default()), "", "{text}");
    }
}

/// Each doubt has these words, and `as_written` silences it.
#[track_caller]
fn assert_doubted(words: &str, cases: &[(&str, &str)]) {
    for (path, text) in cases {
        let found = doubt(path, text, Reading::default());
        assert!(found.contains(words), "{text}: {found}");
        assert_eq!(doubt(path, text, Reading { as_written: true, ..Reading::default() }), "");
    }
}

#[test]
fn data_and_files_of_nothing_but_lists_are_silent() {
    assert_silent(&[
        ("a.json", "{\"a\": [{\"pi\": [LIST]}]}"),
        ("a.yaml", "rate: 2\npi: [LIST]"),
        ("a.h", "{LIST}"),
        ("a.h", "#if !defined(A) // Guard.\n#define A\nint pi[] = {3, 1, 4, 2};\n#endif"),
        ("a.h", "#ifndef A\n#define A 1\n#include <stdint.h>\nuint8_t pi[] = {LIST};\n#endif"),
        ("a.py", "'''Doc.'''\nfrom a import (b,\n c)\nimport numpy as np\npi = np.array([LIST])"),
        ("a.py", "gains = [0.5, 0.25]\npi: tuple[int, ...] = LIST"),
        ("a.m", " %{ \n%{\n%}\nold = [2 1 3];\n%}\npi = uint8([3 1 4 2])'; %{\n"),
        ("a.f90", "integer :: pi(0:3) = [LIST]"),
    ]);
}

#[test]
fn constants_are_silent_whatever_code_uses_them() {
    assert_silent(&[
        (
            "a.c",
            "#define N 4\nstatic const uint8_t\npi[N] = {LIST};\nvoid f(int *pi) { pi[0] = 1; }",
        ),
        ("a.c", "void f() { if (!x) { const int pi[] __attribute__((aligned(4))) = {LIST}; } }"),
        ("a.h", "#ifdef __cplusplus\nextern \"C\" {\n#endif\nint const pi[] = {LIST};\nint f();}"),
        ("a.f90", "module m\npublic :: pi\ninteger, parameter :: pi(4) = [LIST]\nend"),
        ("a.sv", "always begin end\nlocalparam int pi [4] = '{LIST};"),
        ("a.h", "#define PI\\\n{LIST}\nint n;"),
        ("a.h", "#define PI {LIST}\nint pi[] = PI;\n#undef OTHER"),
        ("a.cpp", "namespace a { inline constexpr std::array<std::size_t, N * M> pi{{LIST}}; }"),
        ("a.cpp", "struct A { void f() { static const std::vector<int> pi = {LIST}; } };"),
        (
            "a.rs",
            "#![no_std]\nmod a { #[rustfmt::skip] pub(crate) static PI: &'static [u8] = &[LIST]; }",
        ),
        ("a.rs", "#[cfg(a)]\nfn g() {}\nimpl A { fn f() { const PI: [usize; N * M] = [LIST]; } }"),
        ("a.rs", "const S: &str = \"\n[1, 0, 2]\n\";\nconst PI: [u8; 4] = [LIST];"),
        ("a.f90", "module m\ninteger, parameter :: n = 4, pi(n) = [LIST]\nend"),
        (
            "a.vhd",
            "package p is constant pi : integer_vector := (LIST);\nattribute a of pi : constant is 1;",
        ),
        ("a.sv", "module m; localparam logic [1:0] pi [4] = '{LIST}; assign q = pi[~a]; endmodule"),
    ]);
}

#[test]
fn other_variables_are_doubted_whatever_code_uses_them() {
    let indexed = "\nint pi[] = {LIST};\nint f(int i) { return pi[i]; }";
    assert_doubted("2: \"pi\" is not constant", &[("a.c", indexed)]);
    assert_doubted(
        "is not constant",
        &[
            ("a.c", "#ifdef A\nconst\n#endif\nint pi[] = {LIST};"),
            ("a.cpp", "int pi[] = {LIST};\nnamespace a { void f() { g(); } }"),
            ("a.cpp", "A::A() : n(4), pi{LIST}, m(f()) {}"),
            ("a.rs", "static mut PI: [u8; 4] = [LIST];\nfn f() {}"),
            ("a.rs", "fn f() { let pi = [LIST]; let pi = g(pi); }"),
            ("a.py", "n = 4\npi = (LIST)"),
            ("a.py", "pi = [LIST]\nfrom other import *"),
            ("a.py", "if x: pi = [LIST]"),
            ("a.py", "pi = [LIST]\nb = [f(), 0.5]"),
            ("a.m", "pi = [3 1 4 2];\nload saved"),
            ("a.f90", "integer, parameter :: n = 4; integer :: pi(n) = [LIST]"),
            ("a.vhd", "signal pi : integer_vector(0 to 3) := (LIST);\nbegin"),
        ],
    );
    let twice = "pi = [LIST]\npi = [1, 0, 2]";
    assert_ne!(doubt("a.py", twice, Reading { select: Some(0), ..Reading::default() }), "");
}

#[test]
fn members_defaults_and_results_are_doubted() {
    assert_doubted(
        "a member, a default or a result",
        &[
            ("a.c", "const struct a x = {\"name\", {LIST}};"),
            ("a.cpp", "class A final\n: public B, C\n{ public:\nconst int pi[4] = {LIST}; };"),
            ("a.cpp", "void f(const std::array<int, 4> pi = {LIST});"),
            ("a.rs", "trait A { const PI: [u8; 4] = [LIST]; }"),
            ("a.rs", "reversed! { const PI: [u8; 4] = [LIST]; }"),
            ("a.rs", "const fn pi() -> [u8; 4] { [LIST] }"),
            ("a.py", "T = {'pi': [LIST]}"),
            ("a.vhd", "entity e is generic (constant pi : integer_vector := (LIST)); end;"),
            ("a.vhd", "g : if a generate\nconstant pi : integer_vector := (LIST);"),
            ("a.sv", "if (A) begin\nlocalparam int pi [4] = '{LIST};\nend"),
        ],
    );
}

#[test]
fn types_outside_the_closed_list_are_doubted() {
    assert_doubted(
        "in its declaration",
        &[
            ("a.c", "const index_t pi[] = {LIST};"),
            ("a.c", "const int *pi = (const int[]){LIST};"),
            ("a.c", "__attribute__((unused, weak))\nconst int pi[] = {LIST};"),
            ("a.cpp", "std::set<int> pi = {LIST};"),
            ("a.cpp", "const auto pi = std::set<int>{LIST};"),
            ("a.rs", "static PI: LazyLock<BTreeSet<u8>> = LazyLock::new(|| [LIST].into());"),
            ("a.py", "pi = np.array([LIST], dtype='?')"),
            ("a.m", "pi = [3 1 4 2] + 1;"),
            ("a.sv", "module m;\nparameter int pi [4] = '{LIST};"),
        ],
    );
    assert_doubted("too narrow", &[("a.sv", "localparam logic [0:0] pi [4] = '{LIST};")]);
    let long = |len: u32| format!("{:?}", Vec::from_iter((0..len).rev())).replace(['[', ']'], "");
    for (path, declaration, most) in [
        ("a.c", "const char pi[] = {LIST};", 128),
        ("a.c", "const unsigned char pi[] = {LIST};", 256),
        ("a.c", "const int16_t pi[] = {LIST};", 1 << 15),
        ("a.m", "pi = uint8([LIST]);", 256),
    ] {
        let is_doubted = |len| {
            let text = declaration.replace("LIST", &long(len));
            read_with(path, &text, Reading::default()).unwrap().doubt.is_some()
        };
        assert_eq!([most, most + 1].map(is_doubted), [false, true], "{declaration}");
    }
}

#[test]
fn what_the_file_does_not_settle_is_doubted() {
    for (words, path, text) in [
        ("2: this condition", "a.c", "\n#ifdef A\nconst int pi[] = {LIST};\n#endif"),
        (
            "3: this condition",
            "a.c",
            "#if 0\nint pi[] = {1, 0, 2};\n#else\nint pi[] = {LIST};\n#endif",
        ),
        ("1: this condition", "a.h", "#ifndef PI\n#define PI {LIST}\n#endif"),
        ("1: this condition", "a.rs", "#[cfg(a)]\nmod m {\nconst PI: [u8; 4] = [LIST]; }"),
        ("defined again", "a.h", "#define PI {LIST}\nvoid f() {\n# undef PI\n}"),
        ("this language", "A.java", "class A {\nstatic final int[] pi = {LIST}; }"),
        ("this language", "a.js", "function f() { return [LIST]; }"),
        ("this language", "a.lua", "function f()\nreturn {LIST}\nend"),
        ("this language", "a.txt", "T = {pi: [LIST]}"),
        ("size is not known", "a.c", "const int pi[SIZE] = {3, 1, 4, 2};"),
        ("size is not known", "a.c", "extern const int pi[5];\nconst int pi[] = {3, 1, 4, 2};"),
        ("size is not known", "a.cpp", "constexpr auto pi = std::array<int, 5>{3, 1, 4, 2};"),
        ("size is not known", "a.c", "const int pi[][3] = {3, 1, 4, 2};"),
        ("condition", "a.h", "#define A\n#ifndef A\n#define A\nconst int pi[] = {LIST};\n#endif"),
        ("a default", "a.f90", "integer pi(4)\nparameter (pi = [LIST])"),
        (
            "up or down",
            "a.vhd",
            "type t is array (3 downto 0) of integer;\ntype t is array (0 to 3) of integer;\nconstant pi : work.a.t := (LIST);",
        ),
        ("row is shorter", "a.c", "const int pi[][3] = {{2, 0}, {3, 1}};"),
        ("3: these numbers", "a.c", "#include <a.h>\nint n;\nLIST\n"),
        ("these numbers", "a.h", "#ifdef A\nLIST\n#endif"),
        ("pairs", "a.c", "int pi[] = {0, 2, 1, 0, 2, 3, 3, 1};\nint n;"),
        ("up or down", "a.vhd", "constant pi : elsewhere := (LIST);"),
        ("up or down", "a.sv", "localparam elsewhere_t pi = '{LIST};"),
    ] {
        assert_doubted(words, &[(path, text)]);
    }
    let scalar = "#define NONE (0)\nint f(int a, int b) { return a * b + g(a) - g(b); }";
    assert!(read_with("a.h", scalar, Reading::default()).unwrap().doubt.is_some());
}

#[test]
fn a_type_is_found_however_far_back() {
    let others = "signal s : t := zeros;\n".repeat(2000);
    for types in [
        "subtype i is integer range 3 downto 0;\ntype t is array (i) of integer;",
        "type i is range 9 downto 0;\ntype t is array (i range <>) of integer;",
    ] {
        assert_silent(&[("a.vhd", &format!("{types}\n{others}constant pi : t := (1, 3, 0, 2);"))]);
    }
}

#[test]
fn a_rom_is_silent_only_if_its_module_does_nothing_else() {
    let case = "module m(input [1:0] a, output reg [1:0] q);\nalways @* begin case (a)\n\
        2'b 00: q = 2 'd 2;\n1: q = 0;\n2: q = 3;\n3: q = 1;\nendcase end\nendmodule";
    let memory = "module m;\nreg [1:0] pi [0:3];\ninitial begin\n\
        pi[0] = 2; pi[1] = 0; pi[2] = 3; pi[3] = 1;\nend\nassign q = pi[a];\nendmodule";
    let vhdl = "architecture r of e is begin p : process (a) begin case a is\nwhen 0 => q <= 2;\n\
        when 1 => q <= 0;\nwhen 2 => q <= 3;\nwhen 3 => q <= 1;\nend case; end process; end;";
    assert_silent(&[("a.v", case), ("a.v", memory), ("a.vhd", vhdl)]);
    for (path, text, old, new, words) in [
        ("a.v", case, "(a)", "(~a)", "an expression"),
        ("a.v", case, "(a)", "({a[0], a[1]})", "an expression"),
        ("a.v", case, "endmodule", "assign out = ~q; endmodule", "more than"),
        ("a.v", case, "endmodule", "not (a[0], b); endmodule", "more than"),
        ("a.v", case, "endcase", "endcase q++;", "more than"),
        ("a.v", case, "reg [1:0]", "reg", "too few bits"),
        ("a.v", case, "input [1:0]", "input signed [1:0]", "too few bits"),
        ("a.v", case, "endcase", "default: q = a; endcase", "more than"),
        ("a.v", memory, "pi[a]", "pi[~a]", "assignments"),
        ("a.v", memory, "pi [0:3]", "pi", "assignments"),
        ("a.v", memory, "initial", "if (ON) initial", "assignments"),
        ("a.vhd", vhdl, "case a", "case not a", "an expression"),
        ("a.vhd", vhdl, "end process;", "end process; a <= 3 - b;", "more than"),
        ("a.v", memory, "endmodule", "initial $readmemh(\"a\", pi); endmodule", "assignments"),
        ("a.v", memory, "endmodule", "`include \"more.vh\"\nendmodule", "assignments"),
        ("a.v", memory, "pi[3] = 1", "if (b) pi[3] = 1", "assignments"),
        ("a.v", memory, "reg [1:0]", "reg [0:0]", "assignments"),
    ] {
        assert_doubted(words, &[(path, &text.replace(old, new))]);
    }
    assert!(read_with("a.v", &case.replace('q', "a"), Reading::default()).is_err());
}

#[test]
fn only_a_plain_assignment_is_refused_and_as_written_overrides_that() {
    let (c, python) = (("a.c", "int pi[] = {LIST};"), ("a.py", "pi = np.array([LIST])"));
    let (matlab, vhdl) = (("a.m", "pi = [LIST];"), ("a.vhd", "signal pi : t(0 to 3) := (LIST);"));
    for ((path, declaration), line, is_refused) in [
        (c, "void f() { pi[i] = x; }", true),
        (c, "void f() { for (;;) pi[i] %= x; }", true),
        (c, "void f() { x[pi[i]] = y; if (pi[i] == x) g(pi); }", false),
        (c, "void f() { char pi[2] = \"a\"; s.pi = x; }", false),
        (c, "#if 0\nvoid f() { pi[0] = 1; }\n#endif\nint n;", false),
        (python, "pi = pi[::-1]", true),
        (python, "if x: pi[i], pi[j] = y", true),
        (python, "pi += [4]", true),
        (python, "pi -= 1", false),
        (python, "pi = [x - 1 for x in pi]", false),
        (python, "pi = pi.astype(int)", false),
        (python, "f(a,\npi = x)", false),
        (matlab, "pi(i) = [];", true),
        (matlab, "y(pi + 1) = x;", false),
        (vhdl, "pi(i) <= x;", true),
        (vhdl, "if pi(i) <= x or pi(pi'high) = y then", false),
        (("a.py", "pi[0] = 2; pi[1] = 0; pi[2] = 3; pi[3] = 1"), "pi[i] = x", true),
        (("a.c", "pi[0] = 2; pi[1] = 0; pi[2] = 3; pi[3] = 1;"), "if (0) pi[0] = 1;", true),
    ] {
        let text = format!("{declaration}\n{line}\n");
        match read_with(path, &text, Reading::default()) {
            Ok(table) => assert!(!is_refused && table.doubt.is_some(), "{text}"),
            Err(Refusal { cause, remedy, .. }) => {
                assert!(is_refused && cause.starts_with("line 2: other code writes"), "{text}");
                assert!(matches!(remedy, Some(Remedy::Help(help)) if help.contains("as_written")));
            }
        }
        assert_eq!(doubt(path, &text, Reading { as_written: true, ..Reading::default() }), "");
    }
    for (path, text) in [
        ("a.py", "pi = [LIST][::-1]"),
        ("a.c", "#if 1\n#else\n#ifdef A\nconst int pi[] = {LIST};\n#endif\n#endif"),
    ] {
        assert!(read_with(path, text, Reading { as_written: true, ..Reading::default() }).is_err());
    }
}

#[test]
fn stored_names_and_numbers_still_pick_their_lists() {
    let class = "class Mixer:\n    PI = [LIST]\nold = [1, 0]";
    for name in ["PI", "Mixer"] {
        let reading = Reading { name: Some(name), ..Reading::default() };
        assert!(doubt("a.py", class, reading).starts_with("2:"));
    }
    let dead = "#if 0\nint pi[] = {1, 0};\n#else\nint pi[] = {LIST};\n#endif";
    for name in [None, Some("pi")] {
        let reading = Reading { name, select: Some(1), ..Reading::default() };
        assert!(doubt("a.c", dead, reading).starts_with("3:"));
    }
    // Releases did not count a list whose literals have spaces.
    let spaced = "int a [2] = '{1'b 1, 1'b 0};\nint b [2] = '{1'b1, 1'b0};\nint pi [4] = '{LIST};";
    let same_name = spaced.replace(" a ", " pi ").replace(" b ", " pi ");
    let refusal = read_with("a.sv", &same_name, Reading::default()).unwrap_err();
    assert!(
        matches!(refusal.remedy, Some(Remedy::Pick(picks)) if picks == ["select = 0", "select = 1"])
    );
    assert_eq!(doubt("a.sv", spaced, Reading { select: Some(1), ..Reading::default() }), "");
}

#[test]
fn a_short_list_that_starts_with_its_count_is_asked_for_its_format() {
    for text in ["3 2 0 1", "4 3 2 0 1", "7\n1\n0\n3\n2\n5\n4\n6\n"] {
        let remedy = read_with("pi.txt", text, Reading::default()).err().unwrap().remedy;
        assert!(matches!(remedy, Some(Remedy::Help(help)) if help.contains("gnuradio")), "{text}");
    }
}
