//! Windows's own rules for files and quotes.
#![cfg(windows)]

use std::fs::{self, File};
use std::os::windows::fs::OpenOptionsExt;
use std::os::windows::process::CommandExt;
use std::path::Path;
use std::process::Command;

use tempfile::tempdir;

use crate::{output, run};

const TABLE: &str = "table, indices = [0, 2, 1]";
const FILE_SHARE_READ: u32 = 1;
const FILE_SHARE_WRITE: u32 = 2;

/// All that a line prints when it is typed into cmd.exe.
fn typed(folder: &Path, line: &str) -> String {
    fs::copy(env!("CARGO_BIN_EXE_interleaver"), folder.join("interleaver.exe")).unwrap();
    let done = Command::new("cmd").arg("/c").raw_arg(line).current_dir(folder).output().unwrap();
    String::from_utf8([done.stdout, done.stderr].concat()).unwrap()
}

#[test]
fn a_device_is_written_through() {
    let folder = tempdir().unwrap();
    for device in ["NUL", "nul", r"\\.\NUL"] {
        assert_eq!(output(folder.path(), &["export", TABLE, "--format=plain", "-o", device]), "");
    }
    let (status, _, errors) = run(folder.path(), &["design", "--len", "64", "-o", r"\\.\absent"]);
    assert!(status == 2 && errors.contains("cannot write"), "{errors}");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn an_open_file_is_overwritten_or_refused_at_once() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("pi.txt");
    fs::write(&file, "the old table").unwrap();
    let open = |sharing| File::options().read(true).share_mode(sharing).open(&file).unwrap();

    let locked = open(FILE_SHARE_READ);
    let (status, _, errors) =
        run(folder.path(), &["design", "--len", "64", "--seconds", "1e6", "-o", "pi.txt"]);
    assert!(status == 2 && errors.contains("close the program"), "{errors}");
    assert_eq!(fs::read_to_string(&file).unwrap(), "the old table");
    drop(locked);

    let _shared = open(FILE_SHARE_READ | FILE_SHARE_WRITE);
    output(folder.path(), &["export", TABLE, "-o", "pi.txt"]);
    assert_eq!(fs::read_to_string(&file).unwrap(), "0\n2\n1\n");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn every_name_of_a_file_is_known_for_it() {
    let folder = tempdir().unwrap();
    let [file, twin] = ["pi.txt", "twin.txt"].map(|name| folder.path().join(name));
    fs::write(&file, "1, 0").unwrap();
    fs::hard_link(&file, &twin).unwrap();
    for name in ["PI.TXT", r".\twin.txt"] {
        assert!(run(folder.path(), &["export", "pi.txt", "-o", name]).2.contains("read from it"));
    }
    output(folder.path(), &["export", TABLE, "-o", "pi.txt"]);
    assert_eq!(fs::read_to_string(&twin).unwrap(), "0\n2\n1\n");
}

#[test]
fn cmd_runs_the_lines_that_design_prints() {
    let folder = tempdir().unwrap();
    fs::create_dir(folder.path().join("Al's tables")).unwrap();
    let report =
        typed(folder.path(), r#"interleaver design --len 20 --steps 1 -o "Al's tables\pi.h""#);
    let line = |name: &str| report.lines().find_map(|line| line.strip_prefix(name)).unwrap().trim();
    fs::remove_file(folder.path().join(r"Al's tables\pi.h")).unwrap();
    assert_eq!(typed(folder.path(), line("to repeat")), report);
    assert!(line("to check").contains(r"'Al''s tables\pi.h'"), "{report}");
    assert!(typed(folder.path(), line("to check")).contains(line("spectrum")));
}

#[test]
fn cmd_runs_the_line_that_a_help_and_its_note_give() {
    let folder = tempdir().unwrap();
    output(folder.path(), &["export", "table, indices = [1, 3, 0, 2]", "-o", "new.h"]);
    let error = typed(folder.path(), r"interleaver export .\new.h");
    let (name, table) =
        (error.split('`').find(|part| part.contains(" = ")), error.rsplit_once("quotes: "));
    let table = table.unwrap().1.trim().replace("..", name.unwrap());
    assert_eq!(typed(folder.path(), &format!("interleaver export {table}")), "1\n3\n0\n2\n");
}

#[test]
fn single_quotes_in_cmd_get_their_own_error() {
    for line in ["interleaver show 'lte, k = 40'", "interleaver plot 'm17' -o a.svg"] {
        assert!(typed(tempdir().unwrap().path(), line).contains("use double quotes"), "{line}");
    }
}
