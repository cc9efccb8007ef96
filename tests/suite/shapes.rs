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
        let outcome = read_with_warnings(path.to_str().unwrap(), "", fs::read(&path).unwrap());
        assert_eq!(outcome, Ok((TABLE.into(), Vec::new())), "{path:?}");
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
fn tables_back_to_back_are_not_taken_for_pairs() {
    let refusal = read("a.c", "", "int pi[] = {0, 2, 1, 0, 2, 1};").unwrap_err();
    assert!(refusal.contains("take = 3"), "{refusal}");
}
