use std::fs;

use tempfile::tempdir;

use crate::{command, json, output, run};

/// The arguments of the command line that follows this name in a report.
fn line<'a>(report: &'a str, name: &str) -> Vec<&'a str> {
    report
        .lines()
        .find_map(|line| line.strip_prefix(name))
        .unwrap()
        .split_whitespace()
        .skip(1)
        .collect()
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
    use std::process::{Command, Stdio};

    let folder = tempdir().unwrap();
    let file = folder.path().join("pi.txt");
    fs::write(&file, "old").unwrap();
    // Nothing shows when the first step is done, so a slow machine gets longer and longer.
    for seconds in [1, 2, 4, 8, 16, 32, 64] {
        let arguments = ["design", "--len", "40", "--seconds", "600", "-o", "pi.txt"];
        let child = command(folder.path(), &arguments).stdout(Stdio::piped()).spawn().unwrap();
        std::thread::sleep(std::time::Duration::from_secs(seconds));
        let interrupt = format!("kill -INT {}", child.id());
        assert!(Command::new("sh").args(["-c", &interrupt]).status().unwrap().success());
        let status = child.wait_with_output().unwrap().status;
        if status.success() {
            assert_eq!(json(folder.path(), &["pi.txt"])["len"], 40);
            return;
        }
        assert_eq!(status.code(), Some(130));
        assert_eq!(fs::read_to_string(&file).unwrap(), "old");
    }
    panic!("no step was finished in a minute");
}

#[test]
#[ignore = "takes a quarter of a minute, so only `.ci/run` asks for it"]
fn a_parallel_design_is_aligned_and_its_report_repeats_it() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("pi.txt");
    for more in [&["--code", "7,5"][..], &["--self-inverse"]] {
        let arguments =
            ["design", "--len", "96", "--parallel", "8", "--steps", "2", "-o", "pi.txt"];
        let report = output(folder.path(), &[&arguments, more].concat());
        let text = fs::read_to_string(&file).unwrap();
        let table: Vec<usize> = text.lines().map(|line| line.parse().unwrap()).collect();
        assert!((0..96).all(|i| table[i] % 12 == table[i % 12] % 12), "{table:?}");

        fs::remove_file(&file).unwrap();
        output(folder.path(), &line(&report, "to repeat"));
        assert_eq!(fs::read_to_string(&file).unwrap(), text);
    }
}

#[test]
fn a_design_has_the_cycles_that_were_asked_for_and_the_figures_of_show() {
    let folder = tempdir().unwrap();
    let arguments =
        ["design", "--len", "50", "--cycle-length", "3", "--code", "7,5", "--steps", "2", "-o"];
    let report = output(folder.path(), &[&arguments[..], &["pi.txt"]].concat());
    let shown = output(folder.path(), &line(report.lines().last().unwrap(), "to check"));
    assert!(shown.contains("1x2 3x16") && shown.contains("7,5"), "{shown}");
    for name in ["spectrum", "error floor"] {
        let figure = |text: &str| {
            text.lines().find_map(|line| line.strip_prefix(name)).unwrap().trim().to_string()
        };
        assert_eq!(figure(&report), figure(&shown));
    }
    let (status, table, report) = run(folder.path(), &[&arguments[..], &["-"]].concat());
    assert!(status == 0 && line(&report, "to repeat").contains(&"--cycle-length"), "{report}");
    assert_eq!(table, fs::read_to_string(folder.path().join("pi.txt")).unwrap());
}

#[test]
#[cfg(unix)]
fn the_line_that_repeats_a_design_survives_an_interruption_and_a_failed_write() {
    let folder = tempdir().unwrap();
    let arguments = ["design", "--len", "40", "--steps", "1", "-o"];
    let (_, lines) =
        crate::interrupted(folder.path(), &[&arguments[..], &["pi.h"]].concat(), "comparing");
    assert!(lines.iter().any(|line| line.starts_with("to repeat")), "{lines:?}");
    assert!(
        lines.last().unwrap().contains(r#"show 'table, path = "pi.h", name = "pi"'"#),
        "{lines:?}"
    );
    if cfg!(target_os = "linux") {
        let (status, report, _) = run(folder.path(), &[&arguments[..], &["/dev/full"]].concat());
        assert!(status == 2 && report.contains("to repeat"), "{report}");
    }
}
