use std::fs;

use tempfile::tempdir;

use crate::{output, run};

#[test]
fn mistakes_exit_with_2_and_leave_the_file() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("kept.h"), "mine").unwrap();
    fs::write(folder.join("own.c"), "int p[] = {1, 2, 0};").unwrap();
    for (arguments, part) in [
        (
            &["export", "redei, q = 11, n = 8", "-o", "kept.h"][..],
            "  redei, q = 11, n = 8\n                 ^^^^^\nhelp: the nearest",
        ),
        (&["export", "m17", "--name", "class", "-o", "kept.h"], "reserved"),
        (&["export", "m17", "--name", "a__b", "--format", "vhdl"], "no identifier in VHDL"),
        (&["export", "m17", "-o", "a.xyz"], "--format"),
        (&["export", "m17", "-o", "no/such.h"], "cannot write"),
        (&["show", "missing.txt"], "no such file"),
        (&["show", "."], "it is a directory"),
        (&["show", r#"table, path = "C:\tables\new.txt""#], "write `/` between folders"),
        (&["show", r#"table, path = "C:\data\pi.txt""#], "single quotes"),
        (&["show", r#"table, path = concat!("own", true)"#], "expected a string"),
        (&["show", r#"table, path = 'own.c', name = "p""#], "one kind of quote"),
        (&["show", "table, path = 'it's.c'"], "write a quote as ''"),
        (&["show", "table, path = 'own.c"], "close each string"),
        (&["show", "table, path = own.c"], "put it in single quotes"),
        (&["show", "table, path = 'own.c', name = p"], "put it in single quotes"),
        (&["show", r"table, path = C:\own.c"], "put the path in single quotes"),
        (&["show", "lte,", "k", "=", "40"], "use double quotes"),
        (&["show", "table, path = env!()"], "a variable's name"),
        (&["show", "kept.h"], "no list of numbers"),
        (&["show", "lte, k = [40"], "never closed"),
        (&["show", ""], "name of a family is missing"),
        (&["simulate", "m17", "--db", "nan"], "-20 to 20"),
        (&["simulate", "m17", "--db", "1", "--puncture", "12,01"], "two patterns"),
        (&["export", "m17", "--name", "inherit", "--format", "vhdl"], "reserved"),
        (&["export", "m17", "--name", "SIZE_WIDTH", "--format", "c"], "no identifier"),
        (&["export", "m17", "--name", "do", "--format", "matlab"], "reserved"),
        (&["export", "m17", "--name", "bool", "--format", "verilog"], "reserved"),
        (&["export", "own.c", "-o", "./own.c"], "own.c"),
        (&["export", "compose, parts = [table(path = \"own.c\")]", "-o", "own.c"], "own.c"),
        (&["export", "m17", "--addresses", "-o", "kept.h"], "Verilog or VHDL"),
        (
            &["export", "random, len = 64", "--addresses", "--parallel", "4", "-o", "a.v"],
            "not contention-free",
        ),
        (&["plot", "m17", "-o", "a.png"], "SVG"),
        (&["simulate", "m17", "--db", "1", "--plot", "a.pdf"], "SVG"),
        (&["simulate", "m17", "--db", "2:0:3"], "step"),
        (&["simulate", "m17", "--db", "1", "--code", "19,15"], "octal"),
        (&["show", "m17", "--code", "10,15"], "recursive"),
        (&["show", "m17", "--code", "247,371"], "4 to 64"),
        (&["show", "map, len = 4, from = |i| i / 2"], "i = 1"),
        (&["list", "mobius, q = 1021"], "--sample"),
        (&["families", "redie"], "redei"),
        (&["design", "--len", "100", "--parallel", "8", "-o", "kept.h"], "must divide"),
        (&["design", "--len", "1024", "--seconds", "0.001", "-o", "kept.h"], "left as it is"),
        (&["design", "--len", "64", "--seconds", "1e6", "-o", "nowhere/"], "directory"),
        (&["design", "--len", "64", "--seconds", "1e6", "-o", &"long".repeat(99)], "cannot write"),
        (&["design", "--len", "64", "--cycle-length", "65", "-o", "kept.h"], "no cycle of length"),
        (
            &["design", "--len", "64", "--cycle-length", "3", "--self-inverse", "-o", "kept.h"],
            "its own inverse",
        ),
        (&["simulate", "m17", "--db", "20", "--frames", "1e15", "--plot", "nowhere/"], "directory"),
        (
            &["simulate", "random, len = 20000", "--db", "1", "--floor", "--plot", "a.svg"],
            "--floor",
        ),
        (&["plot", "m17", "dmr", "--label", "one", "-o", "a.svg"], "once for each"),
        (&["show", "m17", "--db", "1"], "--spectrum"),
        (&["design", "--len", "0", "-o", "kept.h"], "--len"),
    ] {
        let (status, out, errors) = run(folder, arguments);
        assert!(status == 2 && out.is_empty() && errors.contains(part), "{arguments:?}: {errors}");
    }
    assert_eq!(fs::read_to_string(folder.join("kept.h")).unwrap(), "mine");
    assert!(fs::read_to_string(folder.join("own.c")).unwrap().starts_with("int p"));
    assert_eq!(fs::read_dir(folder).unwrap().count(), 2);
}

#[test]
fn a_string_in_single_quotes_has_no_escapes() {
    let folder = tempdir().unwrap();
    // On Windows this is a file in the folder `to`, and elsewhere a name with a backslash.
    fs::create_dir(folder.path().join("to")).unwrap();
    fs::write(folder.path().join(r"to\new.py"), "a = [1, 0]\r\nb = [1, 2, 0]\r\n").unwrap();
    fs::write(folder.path().join("'it's'"), "1 2 0").unwrap();
    for table in [
        "table, path = '''it''s'''",
        r"table, path = 'to\new.py', name = 'b'",
        r#"table, path = "to\\new.py", name = "b" /* 'tis b's */"#,
        "table, // It's\n indices = [1, 2, 0] // that's all",
    ] {
        assert_eq!(output(folder.path(), &["export", table]), "1\n2\n0\n");
    }
}
