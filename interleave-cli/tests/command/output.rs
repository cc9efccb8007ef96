//! Nothing is lost, wherever the output goes.
#![cfg(unix)]

use std::fs;
use std::process::Command;

use tempfile::tempdir;

/// Runs a script in which `i` is the command, and gives what it prints.
fn shell(script: &str) -> String {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("log"), "old\n").unwrap();
    let script = format!(
        "set -e; i() {{ '{}' \"$@\"; }}; t='table, indices = [0, 2, 1]'; {script}",
        env!("CARGO_BIN_EXE_interleaver")
    );
    let done = Command::new("sh").args(["-c", &script]).current_dir(&folder).output().unwrap();
    assert!(done.status.success(), "{script}: {}", String::from_utf8_lossy(&done.stderr));
    String::from_utf8(done.stdout).unwrap()
}

#[test]
fn open_files_and_links_are_written_through() {
    assert_eq!(shell(r#"i export "$t" -o /dev/stdout >> log; cat log"#), "old\n0\n2\n1\n");
    assert_eq!(shell(r#"i export "$t" -o /dev/fd/3 3>> log; cat log"#), "old\n0\n2\n1\n");
    assert_eq!(
        shell(r#"{ echo a; i export "$t" -o /dev/stdout; echo b; } > log; cat log"#),
        "a\n0\n2\n1\nb\n"
    );
    assert_eq!(
        shell(r#"ln -s new link; i export "$t" -o link; test -L link; cat new"#),
        "0\n2\n1\n"
    );
    assert_eq!(shell(r#"ln log twin; i export "$t" -o twin; cat log"#), "0\n2\n1\n");
    assert_eq!(shell(r#"ln -s loop loop; i export "$t" -o loop 2> /dev/null || echo $?"#), "2\n");
}

#[test]
fn a_failed_write_leaves_every_name_of_a_file_whole() {
    for links in ["", "ln log twin;"] {
        let failing =
            "(trap '' XFSZ; ulimit -f 1; i export 'lte, k = 6144' -o log 2> /dev/null || echo $?)";
        assert_eq!(
            shell(&format!("{links} {failing}; rm -f twin; ls -A; cat log")),
            "2\nlog\nold\n"
        );
    }
    assert_eq!(
        shell(r#"ln log twin; i export m17 -o log; i export "$t" -o log; ls -A; cat twin"#),
        "log\ntwin\n0\n2\n1\n"
    );
}

#[test]
fn a_mounted_file_is_overwritten_and_a_full_disk_leaves_it_whole() {
    if !Command::new("unshare")
        .args(["-rm", "true"])
        .output()
        .is_ok_and(|done| done.status.success())
    {
        return eprintln!("skipped: this machine lets no test mount a file");
    }
    let script = format!(
        "mkdir disk; mount -t tmpfs -o size=8k none disk; cp log disk; mount --bind disk/log log
        '{0}' export 'lte, k = 6144' -o log 2>&1 | grep -c 'new contents are in'; cat log; wc -l < $(ls -d .tmp*)
        '{0}' export 'linear, len = 3, step = 2' -o log; cat disk/log",
        env!("CARGO_BIN_EXE_interleaver")
    );
    let printed = shell(&format!("unshare -rm sh -e <<'END'\n{script}\nEND"));
    assert_eq!(printed, "1\nold\n6144\n0\n2\n1\n");
}

#[test]
fn standard_output_takes_the_file_alone() {
    assert_eq!(shell(r#"i export "$t" -o -; ls"#), "0\n2\n1\nlog\n");
    assert_eq!(
        shell("i plot m17 -o /dev/stdout 2> log | tail -n 1; grep -c m17 log"),
        "</svg>\n1\n"
    );
}

#[test]
fn a_plot_is_finished_when_the_pipe_closes() {
    let script =
        "i simulate 'lte, k = 40' --db 0:0.1:3 --frames 2000 --plot p.svg | true; head -c 4 p.svg";
    assert_eq!(shell(script), "<svg");
}

#[test]
fn a_long_title_is_whole() {
    let script = "i plot 'mobius, q = 101, a = 92, b = 58, c = 1, d = 9, self_inverse = true' -o p.svg > /dev/null; cat p.svg";
    assert!(shell(script).contains("self_inverse = true"));
}

#[test]
fn a_doubt_is_printed_and_a_name_of_the_c_library_is_refused() {
    let script =
        r#"printf 'pi = [1, 2, 0]\nshuffle(pi)' > a.py; i export a.py 2>&1; i identify a.py 2>&1"#;
    assert_eq!(shell(script).matches("see line 1").count(), 2);
    for name in ["index", "y1", "expf"] {
        assert!(
            shell(&format!(r#"i export "$t" --format c --name {name} 2>&1 || true"#))
                .contains("of the library")
        );
    }
}

#[test]
fn generators_for_banks_and_for_all_sizes_say_what_they_cannot_do() {
    for (arguments, why) in [
        ("'random, len = 64' --addresses --parallel 4 --banks", "not aligned for 4 windows"),
        ("'lte, k = all' --addresses --parallel 16", "1, 2, 4 or 8"),
        ("'umts, k = all' --addresses", "names many tables"),
        ("'lte, k = all'", "names many tables"),
    ] {
        assert!(
            shell(&format!("i export {arguments} --format verilog 2>&1 || true")).contains(why),
            "{arguments}"
        );
    }
}
