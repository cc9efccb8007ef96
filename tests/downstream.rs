//! The macro from other crates, built by Cargo as a user's would be.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

struct Crate(PathBuf);

impl Crate {
    /// A crate that is its own workspace, on the versions that this one has fetched.
    fn new(name: &str, edition: u32, dependencies: &str) -> Self {
        let this = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name));
        let package =
            format!("[package]\nname = '{name}'\nversion = '0.0.0'\nedition = '{edition}'");
        this.write(
            "Cargo.toml",
            format!("{package}\n[workspace]\n[dependencies]\n{dependencies}\n"),
        );
        fs::copy(Path::new(ROOT).join("Cargo.lock"), this.0.join("Cargo.lock")).unwrap();
        this
    }

    fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        let file = self.0.join(path);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, contents).unwrap();
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["--quiet", "--offline"]).args(arguments).current_dir(&self.0);
        // Only the crate whose expansion is printed may use unstable options.
        cargo.env("CARGO_TARGET_DIR", target()).env("RUSTC_BOOTSTRAP", "expanded");
        cargo
    }

    fn cargo(&self, arguments: &[&str]) -> Output {
        self.command(arguments).output().unwrap()
    }

    #[track_caller]
    fn output(&self, arguments: &[&str]) -> String {
        let output = self.cargo(arguments);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }
}

fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream-target")
}

fn facade() -> String {
    format!("interleaver = {{ path = '{ROOT}' }}")
}

#[test]
fn renamed_and_reexported_from_a_strict_no_std_crate() {
    let library = Crate::new(
        "radio",
        2018,
        &format!("tables = {{ package = 'interleaver', path = '{ROOT}' }}"),
    );
    let program = Crate::new("renamed", 2024, "radio = { path = '../radio' }");
    library.write(
        "src/lib.rs",
        "//! Docs.
        #![no_std]
        #![no_implicit_prelude]
        #![forbid(unsafe_code, missing_docs, unused, long_running_const_eval)]
        #![deny(warnings)]
        pub use ::tables::{describe, interleaver as make};
        ::tables::interleaver! { pub static PI = lte, k = 40, routed = true; }",
    );
    program.write(
        "src/main.rs",
        r#"#![forbid(unsafe_code)]
        radio::make! { const PI = block, rows = 2, cols = 3; }
        radio::make! { const CYCLES = generalized_skolem, j = 3, len = 1024; }
        const _: () = assert!(CYCLES.forward().len() == 1024);
        fn main() { print!("{:?} {} {}", PI.forward(), radio::PI.forward()[1], radio::describe!(PI)); }"#,
    );
    assert_eq!(
        program.output(&["run"]),
        "[0, 3, 1, 4, 2, 5] 13 block, rows = 2, cols = 3: 6 entries, 12 bytes"
    );
}

#[test]
fn a_file_is_tracked_but_not_embedded() {
    let program = Crate::new("from_file", 2024, &facade());
    program.write("src/main.rs", r#"fn main() { print!("{:?}", interleaver::interleaver!(table, path = "pi.txt").forward()); }"#);
    program.write("pi.txt", "1, 2, 0");
    assert_eq!(program.output(&["run"]), "[1, 2, 0]");
    program.write("pi.txt", "# A private remark\n3, 1, 0, 2");
    assert_eq!(program.output(&["run"]), "[3, 1, 0, 2]");
    let binary =
        fs::read(target().join(format!("debug/from_file{}", std::env::consts::EXE_SUFFIX)))
            .unwrap();
    assert!(!String::from_utf8_lossy(&binary).contains("private remark"));

    fs::File::create(program.0.join("pi.txt")).unwrap().set_len((64 << 20) + 1).unwrap();
    assert!(
        String::from_utf8_lossy(&program.cargo(&["check"]).stderr).contains("the limit is 64 MiB")
    );
}

#[test]
fn the_expansion_has_as_many_tokens_at_any_length() {
    let program = Crate::new("expanded", 2024, &facade());
    let tokens = |len: u32| {
        let item = format!("#[unsafe(link_section = \".fast\")] const PI = random, len = {len};");
        program.write("src/lib.rs", format!("interleaver::interleaver! {{ {item} }}"));
        let expanded =
            program.output(&["rustc", "--lib", "--profile=check", "--", "-Zunpretty=expanded"]);
        assert_eq!(
            expanded.matches(".fast").count(),
            3,
            "each array is placed, and the handle is not"
        );
        let unescaped = expanded.replace("\\\\", "").replace("\\\"", "");
        let code: String = unescaped.split('"').step_by(2).collect();
        code.split(|character: char| !character.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .count()
    };
    assert_eq!(tokens(300), tokens(100_000));
}

#[test]
#[cfg(unix)]
fn docs_follow_the_users_and_keep_a_path_as_text() {
    let program = Crate::new("documented", 2024, &facade());
    let path = "```\n<script>[x].txt";
    program.write(path, "1, 2, 0");
    program.write("src/lib.rs", format!("#![deny(warnings)]\ninterleaver::interleaver! {{\n/// Mine.\npub const PI = table, path = {path:?}; }}"));
    program.output(&["doc", "--no-deps"]);
    let page = fs::read_to_string(target().join("doc/documented/constant.PI.html")).unwrap();
    assert!(
        page.contains("<p>Mine.</p>\n<p>3 entries in 6 bytes") && page.contains("3x1"),
        "{page}"
    );
    assert!(page.contains("&lt;script&gt;[x].txt"), "{page}");
}

/// Every kernel gives the same result, so only an item's docs show which one the macro chose.
#[test]
fn each_table_gets_the_kernel_that_suits_it() {
    let cases = [
        ("burst, len = 2048, longest = 24", true, false),
        ("burst, len = 296, longest = 12, invert = true", true, false),
        ("block, len = 1000, cols = 990", false, false),
        ("linear, len = 512, step = 19", true, true),
        ("linear, len = 2048, step = 3", false, true),
    ];
    let program = Crate::new("kernels", 2024, &facade());
    let item =
        |k: usize| format!("interleaver::interleaver! {{ pub const T{k} = {}; }}", cases[k].0);
    program.write("src/lib.rs", String::from_iter((0..cases.len()).map(item)));
    program.output(&["doc", "--no-deps"]);
    for (k, (table, is_transposed, is_aligned)) in cases.into_iter().enumerate() {
        let page =
            fs::read_to_string(target().join(format!("doc/kernels/constant.T{k}.html"))).unwrap();
        let found = (page.contains("made of transpositions"), page.contains("It is aligned"));
        assert_eq!(found, (is_transposed, is_aligned), "{table}");
    }
}

#[test]
#[ignore = "slow, so `.ci/run` runs it"]
fn the_largest_table_builds_with_no_allow() {
    let program = Crate::new("largest", 2024, &facade());
    program.write(
        "src/lib.rs",
        "interleaver::interleaver! { pub const PI = linear, len = 1 << 24, step = 1, offset = 1; }
        const _: () = assert!(PI.forward()[0xFF_FFFE] == 0xFF_FFFF && PI.inverse()[0] == 0xFF_FFFF);",
    );
    program.output(&["check"]);
}

#[test]
fn edition_2015_gets_the_same_errors() {
    let program = Crate::new("old", 2015, &facade());
    program.write("src/lib.rs", "#[macro_use] extern crate interleaver;\ninterleaver! { pub const A = m17; pub const B = lte, k = 41; }");
    let errors = String::from_utf8(program.cargo(&["check"]).stderr).unwrap();
    assert!(errors.contains("k = 40 and k = 48") && errors.matches("-->").count() == 1, "{errors}");
}

#[test]
fn items_may_have_block_comments_and_conditions() {
    let program = Crate::new("commented", 2024, &facade());
    program.write("pi.txt", "2, 3, 1");
    // The file of the item that is switched off does not exist, so its table cannot have been built.
    program.write(
        "src/lib.rs",
        "interleaver::interleaver! {
            /**
             * With stars.
             *
             * And more.
             */
            pub const A = table, path = \"pi.txt\";
            /** Without.

                And more.
            */
            #[cfg(not(any()))]
            pub static B = block, rows = 3, cols = 3, len = 7;
            #[cfg(any())]
            pub const C = table, path = \"missing.txt\";
        }",
    );
    assert!(program.output(&["test", "--doc"]).contains("running 0 tests"));
    program.output(&["doc", "--no-deps"]);
    let page = |name: &str| fs::read_to_string(target().join("doc/commented").join(name)).unwrap();
    assert!(
        page("constant.A.html").contains("<p>And more.</p>")
            && page("constant.A.html").contains("1-based")
    );
    assert!(page("static.B.html").contains("not the short-row interleaver"));
}

/// Other build systems than Cargo set it so.
#[test]
fn the_manifest_folder_may_be_relative() {
    let program = Crate::new("relative", 2024, &facade());
    program
        .write("build.rs", r#"fn main() { println!("cargo::rustc-env=CARGO_MANIFEST_DIR=."); }"#);
    program.write("pi.txt", "1, 2, 0");
    program.write("src/main.rs", r#"fn main() { print!("{} {:?}", env!("CARGO_MANIFEST_DIR"), interleaver::interleaver!(table, path = "pi.txt").forward()); }"#);
    assert_eq!(program.output(&["run"]), ". [1, 2, 0]");
}

#[test]
fn a_build_script_may_write_the_file() {
    let program = Crate::new("scripted", 2024, &facade());
    program.write(
        "build.rs",
        r#"fn main() {
            println!("cargo::rerun-if-changed=input.txt");
            std::fs::copy("input.txt", std::env::var("OUT_DIR").unwrap() + "/pi.txt").unwrap();
        }"#,
    );
    program.write(
        "src/main.rs",
        r#"use interleaver::interleaver;
        macro_rules! named {
            ($name:ident, $end:expr) => { interleaver!(table, path = ::core::concat!(stringify!($name), $end)) };
        }
        interleaver! { const PI = table, path = concat!(env!("OUT_DIR"), "/pi.txt"); }
        fn main() {
            assert_eq!(PI, named!(input, ".txt"));
            print!("{:?} {}", PI.forward(), PI.spec());
        }"#,
    );
    for table in ["[1, 2, 0]", "[3, 1, 0, 2]"] {
        program.write("input.txt", table);
        let spec = r#"table, path = concat!(env!("OUT_DIR"), "/pi.txt")"#;
        assert_eq!(program.output(&["run"]), format!("{table} {spec}"));
    }
}

#[test]
fn a_variable_that_names_the_file_is_tracked() {
    let program = Crate::new("from_variable", 2024, &facade());
    program.write("src/main.rs", r#"fn main() { print!("{:?}", interleaver::interleaver!(table, path = env!("PI_FILE")).forward()); }"#);
    let files = [("a.txt", "[1, 2, 0]"), ("b.txt", "[2, 0, 1]")];
    files.iter().for_each(|(name, table)| program.write(name, table));
    for (name, table) in files {
        let output = program.command(&["run"]).env("PI_FILE", name).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout), table);
    }
}

#[test]
fn warnings_name_their_place_and_reach_whoever_sees_the_compilers() {
    let app = Crate::new("app", 2024, "");
    let library = |folder: &str, more: &str| {
        let name = folder.rsplit('/').next().unwrap();
        let package = format!("[package]\nname = '{name}'\nversion = '1.0.0'\nedition = '2024'");
        app.write(
            &format!("{folder}/Cargo.toml"),
            format!("{package}\n[dependencies]\ninterleaver = '0'\n{more}"),
        );
        app.write(&format!("{folder}/[a].py"), "pi = [1, 2, 0]\nshuffle(pi)");
        app.write(
            &format!("{folder}/src/lib.rs"),
            r#"#![forbid(warnings)]
            interleaver::interleaver! { pub const PI = redei, len = 256, self_inverse = true; }
            interleaver::interleaver! { pub const READ = table, path = "[a].py"; }"#,
        );
    };
    library("member", "");
    library("outsider", "[workspace]");
    library("allowed", "[lints.rust]\nwarnings = 'allow'");
    // A folder stands in for a registry.
    library("registry/fetched", "");
    app.write("registry/fetched/.cargo-checksum.json", r#"{"files": {}}"#);
    app.write(
        ".cargo/config.toml",
        "registries.mock.index = 'file:///mock'
        source.mock = { registry = 'file:///mock', replace-with = 'folder' }
        source.folder.directory = 'registry'",
    );
    app.write(
        "Cargo.toml",
        format!(
            "package = {{ name = 'app', edition = '2024' }}
            workspace.exclude = ['outsider']
            patch.crates-io.{}
            [dependencies]
            member.path = 'member'
            outsider.path = 'outsider'
            allowed.path = 'allowed'
            fetched = {{ version = '1', registry = 'mock' }}",
            facade()
        ),
    );
    app.write("src/main.rs", r#"fn main() { print!("{}", fetched::PI.len()); }"#);

    for build in ["first", "second"] {
        let output = app.cargo(&["run", "--package", "app"]);
        let remarks = String::from_utf8_lossy(&output.stderr).replace('\\', "/");
        assert_eq!(output.stdout, b"256", "{remarks}");
        let counts = ["member", "outsider", "allowed", "fetched"]
            .map(|name| remarks.matches(&format!(" in {name}: ")).count());
        assert_eq!(counts, [2, 2, 0, 0], "in the {build} build: {remarks}");
        for part in
            ["`PI`", "member/src/lib.rs:2", "irregular = true", "`READ`", "lib.rs:3", "see line 1"]
        {
            assert!(remarks.contains(part), "{part}: {remarks}");
        }
    }
    app.output(&["doc", "--no-deps", "--package", "member"]);
}
