//! Source files, memory files and spreadsheets, as engineers keep them.

use std::fs;

use fastrand::Rng;
use interleaver::generator;
use interleaver::generator::__private::build;

use crate::common::parse;

use crate::common::entries;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/kept-files");

pub fn read(path: &str, arguments: &str, contents: impl AsRef<[u8]>) -> Result<Vec<usize>, String> {
    read_with_warnings(path, arguments, contents).map(|(table, _)| table)
}

pub fn read_with_warnings(
    path: &str,
    arguments: &str,
    contents: impl AsRef<[u8]>,
) -> Result<(Vec<usize>, Vec<String>), String> {
    let mut parsed = parse(&format!("table, path = {path:?}, {arguments}")).unwrap();
    parsed.load_files(&mut |_| Ok(contents.as_ref().to_vec())).unwrap();
    let built = build(&parsed.invocation).map_err(|error| error.to_string())?;
    Ok((entries(&built.permutation), built.warnings()))
}

/// Each sample's name, arguments, outcome and table.
fn samples() -> Vec<[String; 4]> {
    let index = fs::read_to_string(format!("{FOLDER}/INDEX.tsv")).unwrap();
    let row = |line: &str| {
        std::array::from_fn(|k| line.split('\t').nth(k).unwrap_or_default().to_string())
    };
    index.lines().skip(1).map(row).collect()
}

/// `table` must give that table, `silent` with no warning, and `doubt` some table with a warning that names
/// a line. `error` must be refused. The warning or the error must have those words.
#[test]
fn the_samples_give_their_outcomes() {
    let mut count = 0;
    for folder in ["kept-files", "reported-files", "programs", "doubtful-programs"]
        .map(|name| FOLDER.replace("kept-files", name))
    {
        for line in fs::read_to_string(format!("{folder}/INDEX.tsv")).unwrap().lines().skip(1) {
            let [file, arguments, outcome, expected] =
                std::array::from_fn(|k| line.split('\t').nth(k).unwrap_or_default());
            let contents = fs::read(format!("{folder}/{file}")).unwrap();
            let is_expected = |table: &[usize]| {
                format!("{table:?}") == format!("[{}]", expected.replace(' ', ", "))
            };
            match (outcome, read_with_warnings(file, arguments, &contents)) {
                ("silent", Ok((table, warnings))) if is_expected(&table) && warnings.is_empty() => {
                }
                ("table", Ok((table, _))) if is_expected(&table) => {}
                ("doubt", Ok((table, warnings)))
                    if warnings.len() == 1
                        && warnings[0].contains("see line ")
                        && warnings[0].contains(expected) =>
                {
                    let trusted = format!("as_written = true, {arguments}");
                    assert_eq!(
                        read_with_warnings(file, &trusted, &contents),
                        Ok((table, Vec::new()))
                    );
                }
                ("error", Err(error)) if error.contains(file) && error.contains(expected) => {}
                (_, found) => panic!("{line}: {found:?}"),
            }
            count += 1;
        }
    }
    assert_eq!(count, 37 + 32 + 23 + 28);
}

#[test]
fn whole_files_with_other_code() {
    for (path, arguments, text) in [
        (
            "a.c",
            "",
            "#include <stdio.h>\n#define N 4\nstatic const uint8_t pi[N] __attribute__((aligned(4))) =\n{ (uint8_t)2, 0, 3, 1 };\nint f(int i) { printf(\"[9, 8] %d\", g(1, 2)); return pi[i % 4] + '\"'; }",
        ),
        ("a.h", "", "#ifndef A\n#define A\n#define PI { 2, 0, \\\n 3, 1 }\n#endif"),
        ("a.h", "", "2, 0,\n3, 1,"),
        ("a.c", "", "int pi[] = { [1] = 0, [0] = 2, [3] = 1, [2] = 3 };"),
        (
            "a.c",
            "",
            "const float taps[] = {0.25, 0.5, 0.25};\nstruct t x = { \"name\", {2, 0, 3, 1} };",
        ),
        (
            "a.cpp",
            "name = \"pi\"",
            "namespace a { constexpr std::array<int, 2> o{1, 0};\nconstexpr std::array<std::uint8_t, 4> pi{{2, 0, 3, 1}}; }",
        ),
        (
            "a.rs",
            "name = \"PI\"",
            "const N: usize = 4;\nfn f<'a>(x: &'a [u8; 2]) -> [u8; 2] { [1, 0] }\npub static PI: &[u8; N] = &[2, 0, 3, 1];",
        ),
        ("a.rs", "", "const PI: [u8; 4] = [2, 0, 3, 1];\nfn f() { let out = [0u8; 4]; }"),
        ("a.py", "", "pi = [x - 1 for x in [3, 1, 4, 2]]\ny = x[pi].reshape((2, 2))"),
        (
            "a.v",
            "",
            "always @(*) case (a)\n2'd0: q = 2;\n2'd1: q = 0;\n2'd3: q = 1;\n2'd2: q = 3;\ndefault: q = 0;\nendcase",
        ),
        (
            "a.vhd",
            "",
            "process (a) begin case a is\nwhen 0 => q <= 2;\nwhen 1 => q <= 0;\nwhen 2 => q <= 3;\nwhen 3 => q <= 1;\nend case;",
        ),
        ("a.csv", "name = \"pi\"", "note,pi,used\n\"a, b\",2,0\nc,0,0\nd,3,0\ne,1,0.5"),
        ("a.rs", "", "fn main() { let pi: Vec<u16> = vec![2, 0, 3, 1]; }"),
        (
            "a.py",
            "",
            "\"\"\"Was [1, 0].\"\"\"\nN = 8 // 2\npi = (3, 1,  # 9\n 4, 2)\nx = np.zeros(4, 5)",
        ),
        ("a.py", "name = \"pi\"", "T = {'old': [1, 0], 'pi': [2, 0, 3, 1]}"),
        (
            "a.m",
            "",
            "%{\n[1 0]\n%}\nfunction y = f(x)\npi = uint8([3 1 ... it's 9\n 4 2]') - 1;\ny = x(pi)';\nend",
        ),
        (
            "A.java",
            "name = \"PI\"",
            "class A { static final int[] O = {1, 0};\n private static final short[] PI = { 2, 0, 3, 1 }; }",
        ),
        ("a.go", "name = \"pi\"", "var (\n\to = []int{1, 0}\n\tpi = [...]uint8{2, 0, 3, 1}\n)"),
        (
            "a.f90",
            "name = \"pi\"",
            "module m\ninteger :: o(2), PI(4)\ndata o/2,1/, PI/3,1, & ! 9\n &4,2/\nend",
        ),
        ("a.f90", "", "integer, dimension(4), parameter :: pi = [3_2, 1_2, 4_2, 2_2]"),
        (
            "a.f",
            "",
            "C     1 2\n      INTEGER PI(4)\n      DATA (PI(I),I=1,4) /3,1,\n     1 4,2/\n      END",
        ),
        ("a.txt", "", "integer pi(4)\ndata pi/ &\n 3,1, &\n 4,2/"),
        (
            "a.vhd",
            "",
            "type t is array (0 to 3) of std_logic_vector(3 downto 0);\nconstant pi : t := (x\"2\", \"0000\", 16#3#, to_unsigned(1, 4));",
        ),
        (
            "a.vhd",
            "",
            "constant N : natural := 4;\ntype t is array (N-1 downto 0) of natural;\nconstant pi : t := (1, 3, 0, 2);",
        ),
        (
            "a.vhd",
            "",
            "constant pi : t(3 downto 0) := (3 => 1, 0 => 2, 1 => 0, 2 => 3, others => 0);",
        ),
        ("a.sv", "", "localparam int pi [3:0] = '{1, 'h3, 2'b00, 2};"),
        (
            "a.v",
            "",
            "module m; reg [1:0] pi [0:3];\ninitial begin pi[0] = 2'd2; pi[1] = 0;\npi[2] = 2'h3; pi[3] <= 1; end endmodule",
        ),
        ("a.json", "name = \"pi\"", "{\"a\": {\"shape\": [2, 2], \"pi\":\n [2, 0, 3, 1]}}"),
        ("a.json", "", "{\"1\": 0, \"0\": 2, \"2\": 3, \"3\": 1}"),
        ("a.c", "select = 2", "int o[] = {1, 0};\nint x = f(3, 4);\nint pi[] = {2, 0, 3, 1};"),
        (
            "a.sv",
            "select = 1",
            "logic [1:0] o [0:1] = '{2'd1, 2'd0};\nlogic [1:0] pi [0:3] = '{2'd2, 2'd0, 2'd3, 2'd1};",
        ),
        (
            "a.coe",
            "",
            "memory_initialization_radix=2; memory_initialization_vector=10 00\n11 01; 4 words",
        ),
        (
            "a.mif",
            "",
            "% 1 : 1;\n%DEPTH = 4; WIDTH = 2; DATA_RADIX = BIN;\nCONTENT\nBEGIN\n2 : 11 01; -- 9\n0 : 10 00;\nEND;",
        ),
        ("a.mem", "", "// 9\n@0\n10 00\n@2 11 01"),
        ("a.txt", "radix = 8", "2 0 3 1"),
        (
            "a.csv",
            "name = \"pi\"",
            "note,\"pi\",gain,index\n\"a, b\",0,0.5,1\nc,2,,0\n,3,1,2\nd,1,2,3\n",
        ),
        ("a.csv", "name = \"pi\"", "old,1,0,2,3\npi,2,0,3,1\nnew,0,1,2,3"),
        (
            "a.md",
            "name = \"pi\"",
            "| old | pi |\n|--|--|\n| 1 | 2 |\n| 0 | 0 |\n| 2 | 3 |\n| 3 | 1 |",
        ),
        ("a.txt", "name = \"pi\"", "# old pi\n1 2\n0 0\n2 3\n3 1"),
        ("a.txt", "format = gnuradio", "Size\n4\n2, 0, 3, 1"),
    ] {
        assert_eq!(read(path, arguments, text), Ok(vec![2, 0, 3, 1]), "{text}");
    }
}

#[test]
fn what_could_be_another_table_is_refused() {
    for (path, arguments, text, cause) in [
        ("a.c", "", "int a[] = {1, 0};\nint b[] = {0, 1};", "\"a\" on line 1 and \"b\" on line 2"),
        ("a.c", "", "#define N 4\nint pi[N] = {2, 0, 1};", "line 2: the table is declared with 4"),
        ("a.c", "", "int pi[] = {2, 0, 1, 1 + 2};", "\"1 + 2\""),
        ("a.c", "", "int pi[] = {2, 0, 1,\n#include \"more\"\n};", "line 2: a preprocessor"),
        ("a.c", "", "int pi[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 010};", "8 stands twice"),
        ("a.c", "", "int pi[] = {2, 0, 1};\nvoid f() { pi[0] = 1; }", "line 2: other code writes"),
        ("a.txt", "", "1, 0,\n#if 0\n2,\n#endif", "line 2: a preprocessor"),
        ("a.py", "", "pi = np.argsort([2, 0, 1])", "argsort"),
        ("a.py", "", "pi = [2, 0, 1][::-1]", "expression"),
        ("a.py", "", "pi = [2, 0, 1] + rest", "expression"),
        ("a.py", "", "pi = first + [2, 0, 1]", "expression"),
        ("a.py", "", "pi = [2, 0, 1, *rest]", "\"*rest\""),
        ("a.m", "", "pi = [1 2; 3 4]';", "expression"),
        ("a.m", "", "pi = [3 1 2];\npi = fliplr(pi);", "line 2"),
        ("a.py", "", "pi = [2, 0, 1]\npi = pi[::-1]", "line 2"),
        ("a.py", "", "pi = [2 - x for x in [2, 0, 1]]", "expression"),
        ("a.m", "", "pi = [3 1 2 4:6];", "line 1"),
        ("a.go", "", "var pi = [4]int{2, 0, 1}", "declared with 4"),
        ("a.f90", "", "integer pi(4)\ndata pi/3,1,2/", "declared with 4"),
        ("a.v", "", "localparam [5:0] PI = {2'd2, 2'd0, 2'd1};", "concatenation"),
        ("a.sv", "", "int pi [3] = '{1'd2, 1'd0, 1'd1};", "1'd2"),
        ("a.json", "", "{\"length\": 4, \"pi\": [2, 0, 1]}", "declared with 4"),
        ("a.mif", "", "DEPTH = 4;\nCONTENT BEGIN 0 : 2 0 1; END;", "declared with 4"),
        (
            "a.coe",
            "radix = 16",
            "memory_initialization_radix=10;\nmemory_initialization_vector=1,0;",
            "declares radix 10",
        ),
        ("a.coe", "", "memory_initialization_vector=1,0;2;", "numbers follow"),
        ("a.mem", "", "1 0\n@4\n2", "the address is 0x4"),
        ("a.txt", "", "Length: 4\n2 0 1", "declared with 4"),
        ("a.txt", "", "first: 3\n2\n0\n1", "3 may be an entry"),
        ("a.txt", "", "O\n2\n3\n1", "0 may be an entry"),
        ("a.txt", "base = 1", "1 0 2", "0 on line 1 is below base = 1"),
        ("a.csv", "", "a,b\n1,0\n0,2\n2,1", "the columns \"a\" and \"b\""),
        ("a.csv", "name = \"c\"", "a,b\n1,0", "the header has \"a\" and \"b\""),
        ("a.csv", "name = \"b\"", "a,b\n1,0\n0,1\n2,", "line 4"),
        ("a.txt", "radix = 3", "1 0", "2, 8, 10 or 16"),
    ] {
        let error = read(path, arguments, text).expect_err(text);
        assert!(error.contains(cause), "{text}: {error}");
    }
}

fn npy(descr: &str, shape: &str, body: impl Iterator<Item = u8>) -> Vec<u8> {
    let header = format!("{{'descr': '{descr}', 'fortran_order': False, 'shape': ({shape}), }}\n");
    b"\x93NUMPY\x01\0"
        .iter()
        .copied()
        .chain((header.len() as u16).to_le_bytes())
        .chain(header.bytes())
        .chain(body)
        .collect()
}

#[test]
fn numpy_types_and_shapes() {
    let table = [2u8, 0, 3, 1];
    for bytes in [
        npy("|u1", "4,", table.into_iter()),
        npy(">i2", "2, 2", table.into_iter().flat_map(|entry| i16::from(entry).to_be_bytes())),
        npy("<f8", "1, 4", table.into_iter().flat_map(|entry| f64::from(entry + 1).to_le_bytes())),
    ] {
        assert_eq!(read("a.npy", "", &bytes), Ok(vec![2, 0, 3, 1]));
        assert!(
            read("a.npy", "", &bytes[..bytes.len() - 1])
                .unwrap_err()
                .contains("promises 4 elements")
        );
    }
    assert!(
        read("a.npy", "", npy("|i1", "2,", [0, 255].into_iter()))
            .unwrap_err()
            .contains("position 1")
    );
}

/// A file's name and its text, for entries already spelt in decimal.
fn dressed(numbers: &[String], random: &mut Rng) -> (&'static str, String) {
    let (n, last, width) = (numbers.len(), numbers.len() - 1, random.usize(2..9));
    let rows = |between: &str, end: &str| {
        numbers.chunks(width).map(|row| row.join(between)).collect::<Vec<_>>().join(end)
    };
    let each = |line: &dyn Fn(usize, &String) -> String| {
        numbers.iter().enumerate().map(|(i, number)| line(i, number)).collect::<String>()
    };
    let (path, before, body, after) = match random.u8(..14) {
        0 => (
            "t.c",
            "#include <stdint.h>\n/* {1, 0} */\n",
            format!("const int pi[] = {{\n{}\n}};", rows(", ", ", // 7\n")),
            "\nint f(void) { return g(1, 2) % 3; }",
        ),
        1 => (
            "t.rs",
            "use a::b;\n#[rustfmt::skip]\n",
            format!("static PI: &[u16] = &[{}];", rows(",", ",\n")),
            "\nfn f<'a>() -> u8 { 3 }",
        ),
        2 => (
            "t.py",
            "'''[1, 0]'''\n",
            format!("pi = np.array([{}], dtype=int)", rows(", ", ",  # 7\n")),
            "\nprint(pi[3] // 2)",
        ),
        3 => {
            ("t.m", "% 1 2\nn = 3;\n", format!("pi = [{}];", rows(" ", " ...\n")), "\ny = x(pi)';")
        }
        4 => (
            "T.java",
            "class T {\n",
            format!("int[] pi = new int[] {{{}}};", rows(", ", ",\n")),
            "\n}",
        ),
        5 => (
            "t.go",
            "package p\n",
            format!("var pi = [{n}]int{{{}}}", rows(", ", ",\n")),
            "\nfunc f() int { return 1 }",
        ),
        6 => (
            "t.f90",
            "! 1, 2\n",
            format!("integer pi({n})\ndata pi/{}/", rows(",", ",&\n")),
            "\nx = 4/2",
        ),
        7 => (
            "t.vhd",
            "-- (1, 0)\n",
            format!("constant pi : integer_vector(0 to {last}) := ({});", rows(", ", ", -- 7\n")),
            "\nsignal s : bit_vector(3 downto 0);",
        ),
        8 => (
            "t.sv",
            "`timescale 1ns/1ps\n",
            format!("logic [7:0] pi [{n}] = '{{{}}};", rows(", ", ",\n")),
            "\nwire [3:0] w;",
        ),
        9 => ("t.json", "\n", format!("{{\"rev\": 2, \"pi\": [{}]}}", rows(",", ",\n")), "\n"),
        10 => (
            "t.coe",
            "; 1, 2\n",
            format!(
                "memory_initialization_radix = 10;\nmemory_initialization_vector = {};",
                rows(" ", ",\n")
            ),
            "\n; 3",
        ),
        11 => (
            "t.mif",
            "-- 1 : 2;\n",
            format!(
                "DEPTH = {n};\nADDRESS_RADIX = UNS;\nDATA_RADIX = UNS;\nCONTENT BEGIN\n{}END;",
                each(&|i, number| format!("{i} : {number};\n"))
            ),
            "\n",
        ),
        12 => (
            "t.v",
            "reg [7:0] pi [0:N-1];\n",
            format!("initial begin\n{}end", each(&|i, number| format!("pi[{i}] = {number};\n"))),
            "\n",
        ),
        _ => (
            "t.csv",
            "# 1, 2\n",
            format!("index,pi\n{}", each(&|i, number| format!("{i},{number}\n"))),
            "\n",
        ),
    };
    let text = [
        if random.bool() { before } else { "" },
        &body,
        if random.bool() || path == "T.java" { after } else { "" },
    ]
    .concat();
    (path, text.replace('\n', ["\n", "\r\n"][random.usize(..2)]))
}

#[test]
fn any_table_in_any_kind_reads_back_and_no_damaged_one_does() {
    let mut random = Rng::with_seed(11);
    for seed in 0..8000 {
        let table = entries(&generator::random(random.usize(5..150)).seed(seed).build().unwrap());
        let first = random.usize(..2);
        let mut numbers: Vec<String> =
            table.iter().map(|entry| (entry + first).to_string()).collect();
        let (path, text) = dressed(&numbers, &mut random);
        assert_eq!(read(path, "", &text).as_ref(), Ok(&table), "{text}");

        // The greatest entry is the one whose loss would leave a permutation.
        let at = if random.bool() {
            random.usize(..table.len())
        } else {
            (0..table.len()).max_by_key(|&i| table[i]).unwrap()
        };
        let other = numbers[(at + 1) % table.len()].clone();
        numbers[at] =
            ["N", "ll", "N + 1", "-1", "1.5", "2*3", "f(3)", &other][random.usize(..8)].to_string();
        let (path, text) = dressed(&numbers, &mut random);
        assert!(read(path, "", &text).is_err(), "{text}");
    }
}

/// `READER_FUZZ_ROUNDS` makes it run longer.
#[test]
fn mutated_samples_cause_no_panic() {
    let pieces: Vec<&str> = "(|)|[|]|{|}|'{|(/|/)|/|'|\"|=|:=|=>|:|;|,|\n| |#|#define |#if |0|9999999999|é|pi|data | downto |&|\\|@|%|--|<|>| for x in |when ".split('|').collect();
    let rounds =
        std::env::var("READER_FUZZ_ROUNDS").map_or(40_000, |rounds| rounds.parse().unwrap());
    let samples: Vec<_> = samples()
        .into_iter()
        .map(|[file, ..]| (fs::read(format!("{FOLDER}/{file}")).unwrap(), file))
        .collect();
    let (mut random, mut refused) = (Rng::with_seed(rounds), 0);
    for _ in 0..rounds {
        let (mut bytes, file) = samples[random.usize(..samples.len())].clone();
        for _ in 0..random.usize(1..8) {
            let start = random.usize(..=bytes.len());
            let end = bytes.len().min(start + random.usize(..4) * random.usize(..8));
            let any = [random.u8(..)];
            bytes.splice(
                start..end,
                pieces
                    .get(random.usize(..=pieces.len()))
                    .map_or(&any[..], |piece| piece.as_bytes())
                    .to_vec(),
            );
        }
        let path =
            if random.u8(..4) == 0 { &samples[random.usize(..samples.len())].1 } else { &file };
        let arguments = ["", "", "name = \"pi\"", "select = 1", "radix = 16"][random.usize(..5)];
        let outcome = std::panic::catch_unwind(|| read(path, arguments, &bytes));
        match outcome.unwrap_or_else(|_| {
            panic!("{path}, {arguments}: {:?}", String::from_utf8_lossy(&bytes))
        }) {
            Ok(_) => {}
            Err(error) => refused += u64::from(error.starts_with("cannot use")),
        }
    }
    assert!(refused > rounds / 2);
}
