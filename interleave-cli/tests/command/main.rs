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
