//! The binary, end to end.

use std::fs;
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::tempdir;

fn command(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_interleaver"));
    command.args(arguments).current_dir(folder);
    command
}

/// The exit status, standard output and standard error.
fn run(folder: &Path, arguments: &[&str]) -> (i32, String, String) {
    let output = command(folder, arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[track_caller]
fn output(folder: &Path, arguments: &[&str]) -> String {
    let (status, out, errors) = run(folder, arguments);
    assert_eq!((status, errors.as_str()), (0, ""), "{arguments:?}");
    out
}

fn json(folder: &Path, arguments: &[&str]) -> serde_json::Value {
    serde_json::from_str(&output(folder, &[&["show", "--json"], arguments].concat())).unwrap()
}

#[test]
fn show_gives_the_measures_and_the_spectrum() {
    let here = Path::new(".");
    let shown = json(here, &["lte, k = 1 << 8", "--spectrum"]);
    assert_eq!(
        (&shown["spec"], &shown["len"], &shown["spread"]),
        (&"lte, k = 256".into(), &256.into(), &16.into())
    );
    assert_eq!(shown["spectrum"][0].to_string(), "[16,1]");
    assert!(
        output(here, &["show", "turbo, len = 256, self_inverse = true", "--spectrum"])
            .contains("spectrum        28 x 37,")
    );
    assert!(output(here, &["show", "redei, q = 11, n = 7"]).contains("1x5 2x3"));
}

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
            output(folder, &[&["export", table, "-o", &file], format].concat());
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
        output(folder, &["export", "linear, len = 256, step = 1", "--format", "matlab"])
            .contains("uint16([ ...\n    1, 2,")
    );
}

#[test]
fn mistakes_exit_with_2_and_leave_the_file() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("kept.h"), "mine").unwrap();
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
        (&["show", "kept.h"], "no list of numbers"),
        (&["show", "lte, k = [40"], "never closed"),
        (&["show", ""], "name of a family is missing"),
        (&["simulate", "m17", "--db", "nan"], "-20 to 20"),
        (&["simulate", "m17", "--db", "1", "--puncture", "12,01"], "two patterns"),
        (&["design", "--len", "0", "-o", "kept.h"], "--len"),
    ] {
        let (status, out, errors) = run(folder, arguments);
        assert!(status == 2 && out.is_empty() && errors.contains(part), "{arguments:?}: {errors}");
    }
    assert_eq!(fs::read_to_string(folder.join("kept.h")).unwrap(), "mine");
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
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
fn identify_finds_the_family() {
    let here = Path::new(".");
    for (table, simplest) in [
        ("qpp, len = 6144, f1 = 263, f2 = 480", "lte, k = 6144"),
        ("linear, len = 196, step = 13", "dmr"),
        ("lte_rate_matching, k = 104, rv = 2, invert = true", ""),
        ("lora, sf = 9, cr = 3, reduced = true", "lora, sf = 7, cr = 3\nlora, sf = 9"),
        ("block, rows = 13, cols = 17", ""),
        ("block, cols = 7, len = 100, group = 3, invert = true", ""),
        ("block, cols = 5, len = 103, column_order = [3, 0, 4, 1, 2]", ""),
        ("linear, len = 1000, step = 77, offset = 5", ""),
        ("qpp, len = 1000, f1 = 7, f2 = 30", ""),
        ("arp, len = 400, step = 23, offsets = [3, 19, 111, 51]", "arp,"),
        ("helical, rows = 21, cols = 10, step = 4", ""),
        ("bit_reversal, len = 300, invert = true", ""),
        ("monomial, q = 256, n = 7", ""),
        ("dickson, q = 1021, n = 538687, a = 1", "dickson,"),
        ("dickson, q = 243, n = 7, a = 5", "dickson,"),
        ("dickson, q = 256, n = 7, a = 9", "dickson,"),
        ("mobius, q = 625, a = 3, b = 87, c = 1, d = 52", ""),
        ("redei, q = 6143, n = 1501, a = 77", ""),
        ("redei, q = 11, n = 7, a = 2", ""),
        ("hooked_skolem, n = 51", ""),
        ("extended_skolem, n = 40, k = 7", ""),
        ("skolem, n = 20, seed = 1", "skolem, sequence"),
    ] {
        let found = output(here, &["identify", table]);
        assert!(
            found.starts_with(if simplest.is_empty() { table } else { simplest }),
            "{table}: {found}"
        );
        let expected = output(here, &["export", table]);
        found
            .lines()
            .for_each(|line| assert_eq!(output(here, &["export", line]), expected, "{line}"));
    }
    assert_eq!(run(here, &["identify", "random, len = 6143"]).0, 1);
}

#[test]
fn identify_points_at_typing_mistakes() {
    let folder = tempdir().unwrap();
    for table in [
        "qpp, len = 1000, f1 = 7, f2 = 30",
        "block, rows = 13, cols = 17",
        "umts, k = 100",
        "redei, q = 251, n = 11, a = 6",
    ] {
        let text = output(folder.path(), &["export", table]);
        let mut entries: Vec<&str> = text.lines().collect();
        entries.swap(1, 30);
        fs::write(folder.path().join("pasted.txt"), entries.join(", ")).unwrap();
        let (status, out, errors) = run(folder.path(), &["identify", "pasted.txt"]);
        assert!(
            status == 1
                && out.is_empty()
                && [table, "position 1 ", "position 30 "].iter().all(|part| errors.contains(part)),
            "{errors}"
        );
    }
}

#[test]
fn simulate_gives_one_result_on_any_number_of_cores_and_plots_keep_text_as_text() {
    let folder = tempdir().unwrap();
    output(folder.path(), &["export", "lte, k = 256", "-o", "a&<b>.txt"]);
    let arguments = [
        "simulate",
        "lte, k = 256",
        "a&<b>.txt",
        "--db",
        "-3,1.5,6",
        "--frames",
        "4001",
        "--lost",
        "15",
        "--plot",
        "rates.svg",
    ];
    let [one, three] = ["1", "3"].map(|cores| {
        command(folder.path(), &arguments).env("RAYON_NUM_THREADS", cores).output().unwrap().stdout
    });
    assert_eq!(one, three);
    let csv = String::from_utf8(one).unwrap();
    assert!(
        csv.starts_with("table,len,db,frames,lost,rate,low,high\n\"lte, k = 256\",256,-3,15,15,")
            && csv.contains(",6,4001,0,"),
        "{csv}"
    );
    assert!(
        output(folder.path(), &["plot", "a&<b>.txt", "m17", "-o", "tables.svg"])
            .contains("| `m17` |")
    );
    for file in ["rates.svg", "tables.svg"] {
        assert!(
            fs::read_to_string(folder.path().join(file)).unwrap().contains("a&amp;&lt;b&gt;.txt")
        );
    }
}

#[test]
fn design_repeats_and_beats_lte_on_distance() {
    let folder = tempdir().unwrap();
    let design = |cores: &str, more: &[&str]| {
        let arguments = [
            &["design", "--len", "64", "--puncture", "10,01", "--steps", "3", "-o", "pi.txt"],
            more,
        ]
        .concat();
        assert!(
            command(folder.path(), &arguments)
                .env("RAYON_NUM_THREADS", cores)
                .output()
                .unwrap()
                .status
                .success()
        );
        (
            fs::read(folder.path().join("pi.txt")).unwrap(),
            json(folder.path(), &["pi.txt", "--puncture", "10,01"]),
        )
    };
    let (designed, lte) =
        (design("1", &[]), json(folder.path(), &["lte, k = 64", "--puncture", "10,01"]));
    assert_eq!(designed, design("3", &[]));
    assert!(designed.1["distance_bound"].as_u64() > lte["distance_bound"].as_u64());
    assert_eq!(design("2", &["--self-inverse"]).1["self_inverse"], true);
}

#[test]
#[cfg(unix)]
fn design_keeps_its_best_table_when_interrupted() {
    let folder = tempdir().unwrap();
    let child =
        command(folder.path(), &["design", "--len", "100", "--seconds", "600", "-o", "pi.txt"])
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
    std::thread::sleep(std::time::Duration::from_secs(2));
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    assert!(child.wait_with_output().unwrap().status.success());
    assert_eq!(json(folder.path(), &["pi.txt"])["len"], 100);
}
