use std::fs;
use std::io::Read;
use std::path::Path;
use std::process::Stdio;

use tempfile::tempdir;

use crate::{command, output, run};

#[test]
fn every_format_reads_back() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    for table in [
        "linear, len = 1, step = 1",
        "table, indices = [1, 0]",
        "linear, len = 11, step = 1",
        "umts, k = 40",
        "random, len = 256",
        "random, len = 700",
    ] {
        let expected = output(folder, &["export", table]);
        for extension in [
            "txt", "npy", "itl", "coe", "mif", "mem", "csv", "json", "h", "rs", "py", "m", "vhd",
            "v", "gr",
        ] {
            let file = format!("t.{extension}");
            let (format, argument): (&[&str], _) = match extension {
                "gr" => (&["--format", "gnuradio"], ", format = gnuradio"),
                "txt" | "npy" | "itl" | "coe" | "mif" | "mem" => (&[], ""),
                _ => (&[], ", name = \"pi\""),
            };
            assert_eq!(run(folder, &[&["export", table, "-o", &file], format].concat()).0, 0);
            assert_eq!(
                output(folder, &["export", &format!("table, path = {file:?}{argument}")]),
                expected,
                "{table} as {extension}"
            );
        }
    }
    assert_eq!(
        output(folder, &["export", "block, rows = 2, cols = 3", "--format", "csv"]),
        "pi,pi_inverse\n0,0\n3,2\n1,4\n4,1\n2,3\n5,5\n"
    );
    assert!(
        output(
            folder,
            &["export", "linear, len = 256, step = 1", "--format", "matlab", "--name", "p"]
        )
        .contains("p = [ ...\n    1, 2,")
    );
}

#[test]
fn address_generators_and_the_exports_of_earlier_releases_read_back_in_silence() {
    let (folder, table) = (tempdir().unwrap(), "random, len = 300");
    let folder = folder.path();
    for file in ["t.v", "t.vhd"] {
        output(folder, &["export", table, "--addresses", "-o", file]);
        assert_eq!(output(folder, &["export", file]), output(folder, &["export", table]));
    }
    for (file, text) in [
        ("t.m", "pi = uint8([ ...\n 2, 1, 3]);\n\npi_inverse = uint8([ ...\n 2, 1, 3]);"),
        (
            "t.h",
            "#ifndef G\n#define G\n#include <stdint.h>\nstatic const uint8_t pi[3] = {1, 0, 2};\n#endif",
        ),
    ] {
        fs::write(folder.join(file), text).unwrap();
        let read = format!("table, path = {file:?}, name = \"pi\"");
        assert_eq!(output(folder, &["export", &read]), "1\n0\n2\n");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut export = command(Path::new("."), &["export", "linear, len = 1 << 18, step = 3"]);
    let mut child = export.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 4]).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty());
}

#[test]
fn names_that_hide_something_get_a_warning() {
    let folder = tempdir().unwrap();
    let warns = |arguments: &[&str]| {
        let (status, _, errors) = run(folder.path(), arguments);
        status == 0 && errors.starts_with("warning")
    };
    assert!(warns(&["export", "dmr", "--format", "matlab"]));
    fs::create_dir(folder.path().join("m17")).unwrap();
    assert!(
        !warns(&["export", "m17"])
            && output(folder.path(), &["export", "m17"]).lines().count() == 368
    );
    fs::write(folder.path().join("dmr"), "0 2 1").unwrap();
    assert!(warns(&["export", "dmr"]));
}

#[test]
fn a_name_that_the_language_declares_is_refused_where_it_would_clash() {
    for (format, names) in
        [("verilog", ["process", "mailbox", "semaphore"]), ("vhdl", ["std", "WORK", "minimum"])]
    {
        for name in names {
            let export = |name: &str, flags: &[&str]| {
                let arguments = ["export", "dmr", "--format", format, "--name", name];
                run(Path::new("."), &[&arguments, flags].concat())
            };
            let (status, _, error) = export(name, &[]);
            assert!(status == 2 && error.contains("is a reserved word in V"), "{error}");
            assert_eq!(export(error.split_whitespace().last().unwrap(), &[]).0, 0);
            assert!(export(name, &["--addresses"]).1.contains(&format!(" {name}_addresses ")));
        }
    }
}

#[test]
fn a_generator_states_its_recurrence_and_has_last_only_on_request() {
    for (format, port) in [("verilog", "output last"), ("vhdl", "last : out")] {
        let export = |flags: &[&str]| {
            let arguments = ["export", "lte, k = 6144", "--addresses", "--format", format];
            output(Path::new("."), &[&arguments, flags].concat())
        };
        assert!(export(&["--last"]).contains(port) && !export(&[]).contains(port));
        assert_eq!(export(&["--banks", "--last"]), export(&["--banks"]));
        // f1 = 263 and f2 = 480.
        assert!(export(&[]).contains("stride_0 = 743 at first, then (stride_0 + 960) mod 6144"));
    }
}

#[test]
fn what_cannot_be_exported_leads_to_what_can() {
    let export = |table: &str, flags: &[&str]| {
        crate::run(Path::new("."), &[&["export", table], flags].concat())
    };
    let banks = ["--addresses", "--parallel", "4", "--banks", "--format", "verilog"];
    for (table, flags) in [
        ("random, len = 20000", &banks[..]),
        ("high_spread, len = 200, self_inverse = true", &banks),
        ("burst, len = [256, 496], longest = 16", &[]),
        ("tetra, k = all", &[]),
    ] {
        let (status, _, error) = export(table, flags);
        let (followed, _, errors) = export(error.rsplit('`').nth(1).unwrap(), flags);
        assert_eq!((status, followed, errors.as_str()), (2, 0, ""), "{error}");
        assert_eq!(error.contains("self_inverse = true`"), table.contains("self_inverse"));
    }
    for stream in
        ["forney(12, 17)", "Convolutional::forney(12, 17)", "convolutional, branches = 12"]
    {
        assert!(export(stream, &[]).2.contains("cannot be exported"), "{stream}");
    }
}
