//! The binary from end to end, and its library beside the crates `pccc` and `qrcode`.

mod decoder;
mod design;
mod distance;
mod export;
mod identify;
mod list;
mod mistakes;
mod output;
mod qr;
mod show;
mod simulate;
mod terminations;
mod windows;

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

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

/// Each row of CSV, by its columns' names. No cell may hold a quote.
fn records(csv: &str) -> Vec<BTreeMap<String, String>> {
    let cells = |line: &str| -> Vec<String> {
        let mut is_quoted = false;
        let ends_cell = |character| {
            is_quoted ^= character == '"';
            character == ',' && !is_quoted
        };
        line.split(ends_cell).map(|cell| cell.trim_matches('"').into()).collect()
    };
    let header = cells(csv.lines().next().unwrap());
    csv.lines().skip(1).map(|line| header.iter().cloned().zip(cells(line)).collect()).collect()
}

/// Runs the command, and presses Ctrl-C once it has printed a line that starts so. Gives its status and all its lines.
#[cfg(unix)]
fn interrupted(folder: &Path, arguments: &[&str], start: &str) -> (i32, Vec<String>) {
    use std::io::{BufRead, BufReader};

    let mut child =
        command(folder, arguments).stdout(std::process::Stdio::piped()).spawn().unwrap();
    let interrupt = format!("kill -INT {}", child.id());
    let lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    let lines = lines.inspect(|line| {
        assert!(
            !line.starts_with(start)
                || Command::new("sh").args(["-c", &interrupt]).status().unwrap().success()
        );
    });
    let lines = lines.collect();
    (child.wait().unwrap().code().unwrap(), lines)
}
