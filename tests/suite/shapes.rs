//! Source code is read only in the shapes that the manual lists. `.ci/sources` gives the files of
//! `tests/data` to the languages' own tools.

use std::fs;

use crate::kept_files::{read, read_with_warnings};

const TABLE: [usize; 4] = [2, 0, 3, 1];

#[test]
fn each_shape_gives_its_table() {
    let files: Vec<_> =
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/shapes")).unwrap().collect();
    assert!(files.len() > 15);
    for path in files.into_iter().map(|file| file.unwrap().path()) {
        let (table, warnings) =
            read_with_warnings(path.to_str().unwrap(), "", fs::read(&path).unwrap()).unwrap();
        let variables = "assigned.f90 assigned.m assigned.py looped.f rebased.py wrapped.py";
        let is_variable = variables.split(' ').any(|name| path.ends_with(name));
        assert_eq!((table, warnings.len()), (TABLE.into(), is_variable.into()), "{path:?}");
    }
    for (path, arguments, text) in [
        (
            "a.c",
            "",
            "extern int pi[];\nint pi[SIZE] = {2, 0, 3, 1};\nvoid f(int *x) { x[pi[0]] = pi[1]; g(x, pi); }",
        ),
        ("a.c", "base = 1", "int pi[SIZE] = {3, 1, 4, 2};"),
        ("a.c", "", "int pi[] = {\n0, 2,\n1, 0,\n2, 3,\n3, 1};"),
        ("a.c", "take = 4", "int pi[8] = {2, 0, 3, 1};"),
        ("a.c", "", "const int *pi = (const int[]){2, 0, 3, 1};"),
        ("a.py", "", "pi = 2, 0, 3, 1"),
        ("a.py", "", "def f():\n    return [2, 0, 3, 1]"),
        (
            "a.py",
            "",
            "class A:\n    def f(self):\n        self.pi = (2, 0, 3, 1)\n        g(pi=self.pi)",
        ),
        ("a.py", "order = columns", "pi = [[2, 3], [0, 1]]"),
        ("a.py", "", "pi = np.array([3, 1, 4, 2])\npi -= 1\nif pi[0] == 2: x[pi] = 0"),
        ("a.m", "", "pi = [0 2; 1 0; 2 3; 3 1];"),
        ("a.m", "", "pi = [3 1 4 2];\ny(pi) = x;\nz = sort(pi);"),
        ("a.rs", "", "fn f() { let pi = [2, 0, 3, 1].to_vec(); pi.iter().count(); }"),
        (
            "a.rs",
            "",
            "static PI: LazyLock<Vec<u8>> = LazyLock::new(|| Vec::<u8>::from([2, 0, 3, 1]));",
        ),
        ("a.cpp", "", "struct A { std::vector<int> pi; A() : pi{2, 0, 3, 1} {} };"),
        ("a.js", "", "export const pi = new Uint8Array([2, 0, 3, 1]);"),
        ("a.r", "", "pi <- c(3, 1, 4, 2)"),
        ("a.txt", "", "Out[3]: array([2, 0, 3, 1], dtype=int64)"),
        ("a.txt", "", "The table is [2, 0, 3, 1]."),
        ("a.txt", "skip = 1, take = 4, stride = 3", "7 6 0 9 3 7 7"),
        ("a.mif", "take = 4", "DEPTH = 8; CONTENT BEGIN [0..7] : 0; 0 : 2; [2..3] : 3 1; END;"),
        ("a.csv", "name = \"pi\"", "index,pi,gain\n-,samples,dB\n0,2,1\n1,0,1\n2,3,1\n3,1,1"),
        ("a.csv", "", "index,pi\n(-),(samples)\n1,0\n0,2\n2,3\n3,1"),
    ] {
        assert_eq!(read(path, arguments, text), Ok(TABLE.into()), "{text}");
    }
}

#[test]
fn all_else_is_refused_or_doubted_with_a_way_on() {
    let rom =
        |arms: &str| format!("case (a)\n3'd0: q = 1;\n3'd1: q = 0;\n3'd2: q = 2;\n{arms}\nendcase");
    for (path, text) in [
        ("a.c", "int pi[] = {2, 0, 1};\nvoid f() { pi[i]++; }"),
        ("a.c", "int pi[] = {2, 0, 1};\nvoid f() { pi[0] ^= 1; }"),
        ("a.c", "int pi[] = {2, 0, 1};\nvoid f() { qsort(pi, 3, 4, less); }"),
        (
            "a.cpp",
            "int pi[] = {2, 0, 1};\nvoid f() { std::reverse(std::begin(pi), std::end(pi)); }",
        ),
        ("a.cpp", "int pi[] = {2, 0, 1};\nvoid f() { std::swap(pi[0], pi[1]); }"),
        ("a.cpp", "auto pi = inverse<int>({2, 0, 1});"),
        ("a.cpp", "A::A() : pi{2, 0, 1} { std::reverse(pi.begin(), pi.end()); }"),
        ("a.rs", "let pi = inverse![2, 0, 1];"),
        ("a.rs", "let pi = inverse(|| vec![2, 0, 1]);"),
        ("a.c", "int pi[N] = {1, 2, 3};"),
        ("a.c", "int f(void) { return (0); }"),
        ("a.py", "pi = [2, 0, 1]\npi[0], pi[1] = pi[1], pi[0]"),
        ("a.py", "pi = [2, 0, 1]\nrandom.shuffle(pi)"),
        ("a.py", "pi = [2, 0, 1]\npi += [3]"),
        ("a.py", "pi = [2, 0, 1]\ndel pi[0]"),
        ("a.py", "pi = [2, 0, 1]\npi = invert(pi)"),
        ("a.py", "pi[::-1] = [2, 0, 1]"),
        ("a.py", "pi = [2, 0, 1] if x else other"),
        ("a.py", "pi = np.array([[2, 0], [3, 1]]).flatten('F')"),
        ("a.py", "pi = np.array([[2, 0], [3, 1]]).T"),
        ("a.py", "for k in [2, 0, 1]:\n    pass"),
        ("a.py", "a, b, c = 2, 0, 1"),
        ("a.py", "pi = {2, 0, 1}"),
        ("a.py", "a, b, c = (2, 0, 1)"),
        ("a.m", "p(idx) = [3 1 2];"),
        ("a.m", "p = [3 1 2];\n[~, p] = sort(p);"),
        ("a.m", "p = [3 1 2];\np(p) = 1:3;"),
        ("a.m", "y = x([3 1 2]);"),
        ("a.rs", "fn f() { let mut pi = [2, 0, 1]; pi.swap(0, 1); }"),
        ("a.f90", "integer p(3)\np(3:1:-1) = [3, 1, 2]"),
        ("a.f90", "integer a, b, c\ndata a, b, c /3, 1, 2/"),
        ("a.vhd", "constant pi : elsewhere := (2, 0, 1);"),
        ("a.sv", "elsewhere_t pi = '{2, 0, 1};"),
        ("a.sv", "int pi [A:B] = '{2, 0, 1};"),
        ("a.v", &rom("default: q = 3;")),
        ("a.v", &rom("3'd3, 3'd4: q = 3;")),
        ("a.v", &rom("3'd3: q = a;")),
    ] {
        let outcome = read_with_warnings(path, "", text);
        let error = outcome.map_or_else(|error| error, |(_, warnings)| warnings.concat());
        assert!(error.contains("line ") && error.contains("print the table"), "{text}: {error}");
    }
}

#[test]
fn a_refusal_names_the_cause_and_what_to_add() {
    for (path, arguments, text, part) in [
        ("a.m", "", "p = [3 1\n4 2];", "order = columns"),
        ("a.txt", "", "1 0 2 2 0 1 0 0", "`take = 3` or `skip = 3, take = 3`"),
        ("a.txt", "take = 5", "1 0 2", "holds 3 numbers"),
        ("a.txt", "stride = 2", "4\n0\n3", "line 3: 3 is no multiple of 2"),
        ("a.txt", "", "2\n0\n1\nNaN", "line 4"),
        ("a.txt", "", "2\n0\n1\nff", "line 4"),
        ("a.mif", "", "DEPTH = 2\nCONTENT BEGIN 0 : 1 0; END;", "line 1: the semicolon"),
        ("a.mif", "", "DEPTH = 2;\nCONTENT BEGIN 0 : 1;\n1 : 0\nEND;", "line 3: the semicolon"),
        ("a.coe", "", "radix = 10\ncoefdata = 1, 0", "line 1: the semicolon"),
        ("a.v", "", "\nassign q = {d[1], d[2], d[0]};", "line 2: this is wiring"),
        ("a.vhd", "name = \"q\"", "q <= d(1) & d(2) & d(0);", "wiring"),
        ("a.v", "", "assign o[7:0] = i[15:8];", "wiring"),
        ("a.mem", "", "2 3 0 1 4 5 0 0", "`take = 6`"),
        ("a.txt", "", "011\n001\n010\n000\n000\n000", "`radix = 2`"),
        ("a.hex", "", ":0400000002000301F6\n:00000001FF", "Intel HEX"),
        ("a.csv", "", "i,pi\n0,\n1,0\n2,6\n3,1\n4,5\n5,4\n6,2", "line 2"),
        (
            "a.c",
            "",
            "#if A\nint pi[] = {1, 0};\n#else\nint pi[] = {0, 2, 1};\n#endif",
            "`select = 0` or `select = 1`",
        ),
    ] {
        let error = read(path, arguments, text).expect_err(text);
        assert!(error.contains(part), "{text}: {error}");
    }
}

#[test]
fn the_first_argument_that_a_refusal_offers_gives_the_table() {
    let table = [7, 2, 11, 0, 9, 4, 1, 10, 5, 8, 3, 6];
    let spelt = |spell: fn(usize) -> String| table.map(spell).join("\n");
    let (from_zero, from_one) = (spelt(|n| format!("{n}")), spelt(|n| format!("{}", n + 1)));
    let coe = |words: String| format!("memory_initialization_vector = {words};");
    for (path, text, offer) in [
        ("a.txt", spelt(|n| format!("{n:X}")), "radix = 16"),
        ("a.csv", format!("order\n{}", spelt(|n| format!("{n:02x}"))), "radix = 16"),
        ("a.txt", spelt(|n| format!("{n:o}")), "radix = 8"),
        ("a.dat", spelt(|n| format!("{n:04b}")), "radix = 2"),
        ("a.coe", coe(spelt(|n| format!("{n:x}"))), "radix = 16"),
        ("a.coe", coe(format!("{from_zero} 7 2 11 0")), "take = 12"),
        ("a.coe", coe(format!("{from_zero} 12 12 12 12")), "take = 12"),
        ("a.mem", format!("{from_zero}\nxx\nxx\n"), "take = 12"),
        ("a.txt", format!("# We'd like hex.\n{}", spelt(|n| format!("{n:x}"))), "radix = 16"),
        ("a.mem", format!("{from_one}\n0\n0\n0\n0"), "take = 12"),
        (
            "a.mif",
            format!("DEPTH = 16; DATA_RADIX = DEC; CONTENT BEGIN 0 : {from_one};"),
            "take = 12",
        ),
    ] {
        let error = read(path, "", &text).expect_err(&text);
        assert_eq!(error.split('`').nth(1), Some(offer), "{error}");
        assert_eq!(read_with_warnings(path, offer, &text), Ok((table.into(), Vec::new())));
    }
}

/// The example in each warning, with the list filled in, is read in silence.
#[test]
fn the_constant_that_a_warning_shows_is_silent() {
    for (path, text, other_code) in [
        ("a.c", "int pi[] = {LIST};", "int n;"),
        ("a.rs", "let pi = [LIST];", "fn f() {}"),
        ("a.f90", "integer :: pi(4) = [LIST]", "end"),
        ("a.vhd", "signal pi : integer_vector := (LIST);", "begin"),
        ("a.sv", "int pi [4] = '{LIST};", "endmodule"),
    ] {
        let warnings = |text: &str| {
            let text = format!("{text}\n{other_code}").replace("LIST", "2, 0, 3, 1");
            read_with_warnings(path, "", text).unwrap().1
        };
        let warning = warnings(text).concat();
        assert!(warning.contains("constant") && warning.contains("`as_written = true`"));
        let example = warning.split('`').nth(1).unwrap().replace("..", "LIST");
        assert_eq!(warnings(&example), [""; 0], "{example}");
    }
}

#[test]
fn tables_back_to_back_are_not_taken_for_pairs() {
    let refusal = read("a.c", "", "int pi[] = {0, 2, 1, 0, 2, 1};").unwrap_err();
    assert!(refusal.contains("take = 3"), "{refusal}");
}
