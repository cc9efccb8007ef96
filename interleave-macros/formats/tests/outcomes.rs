//! The three outcomes for source code. Each file's list, as written, is 2 0 3 1.

use interleave_formats::{Reading, Remedy, read};

#[derive(Debug, PartialEq)]
enum Outcome {
    Silent,
    /// With the line that is named.
    Doubt(u32),
    Refused,
}

#[track_caller]
fn outcome_with(path: &str, text: &str, reading: Reading) -> Outcome {
    match read(path, text.as_bytes(), &reading) {
        Ok(table) => {
            assert_eq!(table.entries, [2, 0, 3, 1], "{text}");
            table.doubt.map_or(Outcome::Silent, |doubt| Outcome::Doubt(doubt.line))
        }
        Err(refusal) => {
            assert!(
                refusal.cause.starts_with("line ") && matches!(refusal.remedy, Some(Remedy::Print)),
                "{text}: {refusal:?}"
            );
            Outcome::Refused
        }
    }
}

/// Each of `uses` is tried as the second line.
#[track_caller]
fn check(path: &str, declaration: &str, expected: Outcome, uses: &[&str]) {
    let wrong = |used: &&&str| {
        outcome_with(path, &format!("{declaration}\n{used}\n"), Reading::default()) != expected
    };
    assert_eq!(uses.iter().filter(wrong).collect::<Vec<_>>(), [&""; 0], "not {expected:?}");
}

#[test]
fn in_c() {
    let pi = "int pi[] = {2, 0, 3, 1};";
    check(
        "a.c",
        pi,
        Outcome::Silent,
        &[
            "void f() { x[pi[i]] = y[i]; y[i] = x[pi[i]] & pi[j]; }",
            "int n = sizeof pi / sizeof(pi[0]);",
            "void f() { printf(\"pi %d\", pi[i]); if (pi[i] == k) x = pi[i] >> b; }",
            "extern int pi[];",
            "#if 0\nvoid f() { pi[0] = 1; }\n#endif",
        ],
    );
    check(
        "a.c",
        pi,
        Outcome::Doubt(2),
        &[
            "void f() { g(pi); }",
            "int *p = pi;",
            "int *p = &pi[i];",
            "void f() { SWAP(pi[i], pi[j]); }",
            "void f() { *(pi + i) = x; }",
        ],
    );
    check(
        "a.c",
        pi,
        Outcome::Refused,
        &[
            "void f() { pi[i] = x; }",
            "void f() { pi[i] >>= x; }",
            "void f() { pi[i] <<= x; }",
            "void f() { --pi[i]; }",
            "void f() { pi[i] %= x; }",
            "void f() { *pi = x; }",
        ],
    );
    check(
        "a.cpp",
        pi,
        Outcome::Doubt(2),
        &[
            "void f() { std::swap(pi[i], pi[j]); }",
            "void f() { for (auto &p : pi) p++; }",
            "int &r = pi[i];",
            "void f() { cin >> pi[i]; }",
        ],
    );
    check(
        "a.c",
        "static const int pi[] = {2, 0, 3, 1};",
        Outcome::Silent,
        &["void f() { g(pi, &pi[i]); }"],
    );
    check("a.h", "#define PI {2, 0, 3, 1}", Outcome::Silent, &["int pi[] = PI;"]);
}

#[test]
fn in_python() {
    let pi = "pi = np.array([2, 0, 3, 1])";
    check(
        "a.py",
        pi,
        Outcome::Silent,
        &[
            "y = [x[pi[i]] for i in range(len(pi))]",
            "x[pi[i]] = pi[j]",
            "pi = pi.astype(int)",
            "f(a, pi[i])",
        ],
    );
    check(
        "a.py",
        pi,
        Outcome::Doubt(2),
        &[
            "shuffle(pi)",
            "other = pi",
            "pi.sort()",
            "view = pi[::2]",
            "for pi[0] in x: pass",
            "for pi in x: pass",
        ],
    );
    check(
        "a.py",
        pi,
        Outcome::Refused,
        &[
            "pi = pi[::-1]",
            "pi[i] += 1",
            "(pi[i], pi[j]) = x",
            "a, pi[i] = x",
            "pi[i], a = x",
            "if x: pi[i], a = y",
            "pi = pi.reshape(2, 2).T.ravel()",
            "pi = pi.reshape(2, 2).ravel('f')",
        ],
    );
    check(
        "a.py",
        "T = {'pi': [2, 0, 3, 1]}",
        Outcome::Doubt(2),
        &["T['pi'].reverse()", "shuffle(T['pi'])"],
    );
    check("a.py", "pi = [[2, 0], [3, 1]]", Outcome::Doubt(2), &["shuffle(pi[i])"]);
}

#[test]
fn in_other_languages() {
    check("a.rs", "static PI: [u8; 4] = [2, 0, 3, 1];", Outcome::Silent, &["fn f() { g(&PI); }"]);
    check(
        "a.rs",
        "let mut pi = [2, 0, 3, 1];",
        Outcome::Doubt(2),
        &["pi.reverse();", "g(&mut pi[i]);", "let pi = g();", "pi[..n].reverse();"],
    );
    check("a.m", "pi = [3 1 4 2];", Outcome::Silent, &["y(i) = x(pi(i)); n = numel(pi);"]);
    check("a.m", "pi = [3 1 4 2];", Outcome::Refused, &["[~, pi] = sort(pi);", "pi(i) = [];"]);
    check(
        "a.f90",
        "integer :: pi(4) = [3, 1, 4, 2]",
        Outcome::Doubt(2),
        &["call swap(pi(i), pi(j))", "read(*, *) pi(i)"],
    );
}

#[test]
fn whole_files() {
    let rom = "case (a)\n0: q = 2;\n1: q = 0;\n2: q = 3;\n3: q = 1;\nendcase\n";
    let vhdl = |types: &str| format!("{types}\nconstant pi : t := (1, 3, 0, 2);");
    for (path, text, expected) in [
        ("a.h", "#ifndef A\n#define A\nconst int pi[] = {2, 0, 3, 1};\n#endif", Outcome::Silent),
        ("a.c", "\n#ifdef A\nconst int pi[] = {2, 0, 3, 1};\n#endif", Outcome::Doubt(2)),
        (
            "a.c",
            "#if 0\nint pi[] = {1, 0, 2};\n#else\nconst int pi[] = {2, 0, 3, 1};\n#endif",
            Outcome::Doubt(3),
        ),
        (
            "a.c",
            "#if 1\n#else\n#ifdef A\nconst int pi[] = {2, 0, 3, 1};\n#endif\n#endif",
            Outcome::Refused,
        ),
        ("a.rs", "#[cfg(a)]\nmod m {\nconst PI: [u8; 4] = [2, 0, 3, 1]; }", Outcome::Doubt(1)),
        ("a.rs", "#[cfg(a)]\nfn f() {}\nconst PI: [u8; 4] = [2, 0, 3, 1];", Outcome::Silent),
        (
            "a.rs",
            "const S: &str = \"\n[1, 0, 2]\n\";\nconst PI: [u8; 4] = [2, 0, 3, 1];",
            Outcome::Silent,
        ),
        ("a.m", " %{ \n%{\n%}\nold = [2 1 3];\n%}\npi = [3 1 4 2]; %{\n", Outcome::Silent),
        ("a.py", "if x: pi = [2, 0, 3, 1]\npi[0] = 1", Outcome::Refused),
        ("a.py", "def f():\n    global pi\n    pi = g()\npi = [2, 0, 3, 1]", Outcome::Doubt(2)),
        ("A.java", "class A {\nint[] pi = {2, 0, 3, 1}; }", Outcome::Doubt(2)),
        ("a.json", "{\"pi\": [2, 0, 3, 1]}", Outcome::Silent),
        ("a.c", "int pi[SIZE] = {3, 1, 4, 2};", Outcome::Doubt(1)),
        ("a.c", "#include <a.h>\nint n;\n2, 0, 3, 1\n", Outcome::Doubt(3)),
        ("a.c", "const int pi[] = {0, 2, 1, 0, 2, 3, 3, 1};", Outcome::Doubt(1)),
        ("a.cpp", "A::A() : n(4), pi{2, 0, 3, 1}, m(f()) {}", Outcome::Silent),
        ("a.vhd", "constant pi : elsewhere := (2, 0, 3, 1);", Outcome::Doubt(1)),
        ("a.sv", "elsewhere_t pi = '{2, 0, 3, 1};", Outcome::Doubt(1)),
        (
            "a.vhd",
            &vhdl("subtype i is integer range 3 downto 0;\ntype t is array (i) of integer;"),
            Outcome::Silent,
        ),
        (
            "a.vhd",
            &vhdl("type i is range 9 downto 0;\ntype t is array (i range <>) of integer;"),
            Outcome::Silent,
        ),
        ("a.v", &format!("{rom}out = q;"), Outcome::Silent),
        ("a.v", &format!("{rom}a <= q;"), Outcome::Doubt(7)),
        ("a.v", &rom.replace('q', "a"), Outcome::Refused),
    ] {
        assert_eq!(outcome_with(path, text, Reading::default()), expected, "{text}");
    }
}

#[test]
fn stored_names_and_numbers_still_pick_their_lists() {
    let (class, dead) = (
        "class Mixer:\n    PI = [2, 0, 3, 1]\nold = [1, 0]",
        "#if 0\nint pi[] = {1, 0};\n#else\nint pi[] = {2, 0, 3, 1};\n#endif",
    );
    for name in ["PI", "Mixer"] {
        assert_eq!(
            outcome_with("a.py", class, Reading { name: Some(name), ..Reading::default() }),
            Outcome::Silent
        );
    }
    for name in [None, Some("pi")] {
        assert_eq!(
            outcome_with("a.c", dead, Reading { name, select: Some(1), ..Reading::default() }),
            Outcome::Doubt(3)
        );
    }
}
