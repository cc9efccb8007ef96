//! Tables as people save them.

use interleaver::generator::{self, Format};

use crate::common::{entries, is_permutation};

const TABLE: [usize; 12] = [3, 0, 6, 1, 9, 4, 11, 2, 7, 10, 5, 8];

fn file(contents: impl AsRef<[u8]>) -> generator::Builder<generator::families::table::Table> {
    generator::table().file("pi.txt", contents.as_ref())
}

fn read(contents: impl AsRef<[u8]>) -> Result<Vec<usize>, String> {
    file(contents).build().map(|pi| entries(&pi)).map_err(|error| error.to_string())
}

#[test]
fn the_sample_files() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/user-files");
    let check = |entry: std::io::Result<std::fs::DirEntry>| {
        let entry = entry.unwrap();
        let outcome = read(std::fs::read(entry.path()).unwrap());
        match entry.file_name().to_str().unwrap() {
            "bad-repeat.txt" => assert!(
                outcome
                    .unwrap_err()
                    .contains(r#""pi.txt": 6 stands on lines 3 and 9, and 7 is missing"#)
            ),
            "ambiguous-gnuradio.txt" => {
                assert!(outcome.unwrap_err().contains("`format = plain` or `format = gnuradio`"))
            }
            name => assert_eq!(outcome, Ok(TABLE.to_vec()), "{name}"),
        }
    };
    assert_eq!(std::fs::read_dir(folder).unwrap().map(check).count(), 12);
}

#[test]
fn forms_from_programs_and_people() {
    for text in [
        "pub const PI: [u16; 4] = [2u16, 0, 0b11, 0x1_u16]; // 4 of them",
        "#[rustfmt::skip] static PI: [[u8; 2]; 2] = [[2, 0], [3, 1]];",
        "#include <stdint.h>\n#define N 4\nconst uint8_t pi[N] PROGMEM = {2U, 0U, /* 9, */ 3U, 1U};",
        "int pi[2][2] = {\n {2, 0},\n {3, 1}\n};",
        "std::array<int, 4> pi{{2, 0, 3, 1}};",
        "constant PI : table_t(0 to 3) := (2, 0, 3, 1);",
        "int pi [0:3] = '{2, 0, 3, 1};",
        r#"{"name": "rev 2", "len": 4, "table": [2, 0, 3, 1]}"#,
        "pi = np.array([2., 0., 3., 1.], dtype=np.float64)",
        "{0: 2, 1: 0, 2: 3, 3: 1}",
        "[(0, 2), (1, 0), (2, 3), (3, 1)]",
        "(0, 2)\n(1, 0)\n(2, 3)\n(3, 1)",
        "% from MATLAB\npi = [3 1 ...\n 4 2];",
        "ans =\n\n  Columns 1 through 3\n\n 3 1 4\n\n  Column 4\n\n 2\n",
        "pi:\n  - 2\n  - 0\n  - 3\n  - 1\n",
        "| i | pi |\n|---|---|\n| 0 | 2 |\n| 1 | 0 |\n| 2 | 3 |\n| 3 | 1 |",
        "pi[0] = 2;\npi[1] = 0;\npi[2] = 3;\npi[3] = 1;",
        "0 -> 2\n1 -> 0\n2 -> 3\n3 -> 1",
        "1. 2\n2. 0\n3. 3\n4. 1",
        "0: 2 0\n2: 3 1",
        ",0\n0,2\n1,0\n2,3\n3,1",
        "0,2E+00\n1,0E+00\n2,3E+00\n3,1E+00\nThanks",
        "---\n[2, 0, 3, 1]",
        "<table>\n2 0 3 1\n</table>",
        "index,0,1,2,3\nsource,2,0,3,1",
        "source,index\n2,0\n0,1\n3,2\n1,3",
        "pi: 2 0 3 1",
        "sep=;\r\n0;2,00\r\n1;0,00\r\n2;3,00\r\n3;1,00",
        "3GPP table (rev 2, 2024-01-05)\n4 entries\n2\n0\n3\n1\nTotal: 6",
        "Interleaver (2, 2)\n2 0\n3 1",
        "2024-01-05\n“2”，“0”，\u{A0}３，+1\u{1A}",
    ] {
        assert_eq!(read(text), Ok(vec![2, 0, 3, 1]), "{text}");
    }
}

#[test]
fn broken_and_ambiguous_files_name_the_line_and_cause() {
    for (text, cause) in [
        ("", "no list of numbers"),
        ("# 1 0\nrev 1", "no list of numbers"),
        ("2\n0\nNaN\n1", "line 3: \"NaN\""),
        ("2\n0\n1\n#N/A", "line 4: \"#N/A\""),
        ("3.5\n2\n0\n1", "line 1: \"3.5\""),
        ("1\r0\r-2", "line 3: \"-2\""),
        ("1\n0\n2.0000000000000000001", "line 3"),
        ("1\n0\n99999999999999999999", "line 3"),
        ("2\n0\nthree\n1", "line 3: \"three\""),
        ("[2, 0, ..., 1]", "\"...\""),
        ("{{1, 0}, {X, 2}}", "\"X\""),
        ("3 first\n2\n0\n1", "line 1: 3 may be an entry"),
        ("x = [2, 0,\n 1,", "line 1: this bracket is never closed"),
        (",\n0,\n1,\n2,\n3,\n4,\n5,\n6,\n7,\n8,", "line 2: this column only counts up"),
        ("1 0\n/* 2", "line 2: this comment is never closed"),
        ("int pi[4] = {2, 0, 1};", "declared with 4 entries, but has 3"),
        ("const PI: [u8; 4] = [2, 0, 1];", "declared with 4 entries, but has 3"),
        ("a = [1, 0]\nb = [1, 2, 0]", "2 arrays: \"a\" on line 1 and \"b\" on line 2"),
        ("0,1,2\n1,2,0\n2,0,1", "2 lists beside its index"),
        ("0;2\n1;0\n2;3\n4;1", "line 4: the index goes from 2 to 4"),
        ("0;2\n1;0\n2;\n3;1", "line 3: this row has 1 numbers"),
        ("1\n7\n0", "7 on line 2 is too large for 3 entries, and 2 is missing"),
        ("i;pi\n0;\n1;\n2;\n3;\n4;\n5;\n6;\n7;\n8;", "line 2: this column only counts up"),
        ("1 approx\n2\n0", "1 is missing (line 1 is read as text)"),
        ("PK\u{3}\u{4}", "not text"),
    ] {
        let error = read(text).expect_err(text);
        assert!(
            error.starts_with("cannot use \"pi.txt\": ") && error.contains(cause),
            "{text}: {error}"
        );
    }
}

#[test]
fn format_and_select_settle_what_a_file_leaves_open() {
    let forward = |builder: generator::Builder<_>| {
        builder.build().map(|pi| entries(&pi)).map_err(|error| error.to_string())
    };
    let two = "2\n\n3\n\n1 2 0\n2 0 1\n";
    assert!(read(two).unwrap_err().contains("pick one with `select`, from 0 to 1"));
    assert_eq!(forward(file(two).select(1)), Ok(vec![2, 0, 1]));
    assert_eq!(forward(file(two).format(Format::Aff3ct).select(0)), Ok(vec![1, 2, 0]));
    assert_eq!(file(two).select(2).build().unwrap_err().argument(), Some("select"));
    assert!(forward(file(two).format(Format::Plain)).is_err());
    assert!(
        forward(file("4\n1 2 0").format(Format::GnuRadio))
            .unwrap_err()
            .contains("1 x 4 entries, but 3 follow")
    );
    assert_eq!(forward(file("a = [1, 0]\nb = [1, 2, 0]").select(1)), Ok(vec![1, 2, 0]));
    assert_eq!(forward(file("0,1,2\n1,2,0\n2,0,1").select(1)), Ok(vec![2, 0, 1]));
    assert_eq!(read("3, 1, 2, 0"), Ok(vec![3, 1, 2, 0]));
}

#[test]
fn marks_between_thousands() {
    let table = entries(&generator::random(1100).build().unwrap());
    for mark in [",", ".", "'", " ", "\u{A0}"] {
        let grouped = |&n: &usize| {
            if n < 1000 {
                format!("{n}\n")
            } else {
                format!("\"{}{mark}{:03}\"\n", n / 1000, n % 1000)
            }
        };
        assert_eq!(
            read(table.iter().map(grouped).collect::<String>()).as_ref(),
            Ok(&table),
            "{mark:?}"
        );
    }
}

/// A table in a random one of the forms, as text.
fn saved(table: &[usize], random: &mut fastrand::Rng) -> String {
    let mut pick = |choices: &[&'static str]| choices[random.usize(..choices.len())];
    let (first, spelling) = (pick(&["", "1"]).len(), pick(&["d", "d", "x", "f", "e", "q", "0"]));
    let spell = |n: usize| match spelling {
        "x" => format!("{n:#04X}"),
        "f" => format!("{n}.0"),
        "e" => format!("{:.18e}", n as f64),
        "q" => format!("\"{n}\""),
        "0" => format!("{n:04}"),
        _ => n.to_string(),
    };
    let numbers: Vec<String> = table.iter().map(|entry| spell(entry + first)).collect();
    let separator = pick(&[",", ", ", ";", "\t", "  ", " | "]);
    let rows = |width: usize, end: &str| {
        numbers.chunks(width).map(|row| row.join(separator) + end).collect::<String>()
    };
    let body = match pick(&["list", "rows", "indexed", "c", "rust", "matlab"]) {
        "list" => rows(1, pick(&["\n", "\n\n", ",\n", " # entry 7\n"])),
        "rows" => rows(7, "\n"),
        "indexed" => (pick(&["", "1"]).len()..)
            .zip(&numbers)
            .map(|(i, number)| format!("{i}{separator}{number}\n"))
            .collect(),
        "c" => {
            format!("static const int pi_8[{}] = {{\n{}}};", table.len(), rows(8, ", // 8 more\n"))
        }
        "rust" => format!("const PI: [u32; {}] = [{}];", table.len(), numbers.join(", ")),
        _ => format!("[{}];", numbers.join(separator)),
    };
    let title = pick(&[
        "",
        "Größe, Tabelle für Rahmen 2\n\n",
        "index;source\n",
        "/* 1 2\n3 */\n",
        "% v1.0\n",
    ]);
    format!("{title}{body}{}", pick(&["", "\n", "\nEnd of table\n"]))
        .replace('\n', pick(&["\n", "\r\n", "\r"]))
}

fn encoded(text: &str, random: &mut fastrand::Rng) -> Vec<u8> {
    let marked = format!("{}{text}", if random.bool() { "\u{FEFF}" } else { "" });
    match random.u8(..5) {
        0 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        2 => marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
        3 => text.chars().map(|character| character as u8).collect(),
        _ => marked.into_bytes(),
    }
}

#[test]
fn any_table_in_any_form_reads_back() {
    let mut random = fastrand::Rng::with_seed(7);
    for seed in 0..20_000 {
        let table = entries(&generator::random(random.usize(2..40)).seed(seed).build().unwrap());
        let text = saved(&table, &mut random);
        match read(encoded(&text, &mut random)) {
            Err(error) if error.contains("GNU Radio") => {
                assert!(table[0] + 2 >= table.len(), "{text}")
            }
            outcome => assert_eq!(outcome, Ok(table), "{text}"),
        }
    }
}

#[test]
fn damaged_and_arbitrary_bytes_give_a_table_or_an_error() {
    const ALPHABET: &[u8] = b"0011223 ,;\n\r[]{}()=#%/*.-ex\"'\0\xFF\xFE\xA0\xC3";
    let (mut random, mut refused) = (fastrand::Rng::with_seed(8), 0);
    for round in 0..60_000 {
        let mut bytes = if round % 2 == 0 {
            saved(&TABLE, &mut random).into_bytes()
        } else {
            vec![b' '; random.usize(1..14)]
        };
        for _ in 0..random.usize(1..20) {
            let (at, any) = (random.usize(..bytes.len()), random.u8(..));
            bytes[at] =
                if round % 8 == 7 { any } else { ALPHABET[usize::from(any) % ALPHABET.len()] };
        }
        let format = [None, None, Some(Format::GnuRadio), Some(Format::Aff3ct)][random.usize(..4)];
        match format
            .into_iter()
            .fold(file(&bytes), |builder, format| builder.format(format))
            .build()
        {
            Ok(pi) => assert!(!pi.forward().is_empty() && is_permutation(&entries(&pi))),
            Err(error) => refused += usize::from(error.to_string().starts_with("cannot use")),
        }
    }
    assert!(refused > 40_000);
}
