//! Reading the files that `path` arguments name. The generator has no file system.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::{env, fs};

use interleave_generator::__private::MAX_FILE_BYTES;

pub(crate) fn manifest_dir() -> Option<PathBuf> {
    env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from)
}

pub(crate) fn read(path: &str) -> Result<Vec<u8>, String> {
    let full = match manifest_dir() {
        Some(root) => root.join(path),
        None if Path::new(path).is_absolute() => PathBuf::from(path),
        None => {
            return Err("CARGO_MANIFEST_DIR, which a relative path starts from, is not set".into());
        }
    };
    let help = if Path::new(path).is_absolute() {
        "check the file's name, and the `/` before it"
    } else if path.contains("OUT_DIR") {
        r#"for a build script's file, write `concat!(env!("OUT_DIR"), "/pi.txt")`"#
    } else {
        "the path starts from the folder of this crate's Cargo.toml"
    };
    let cause = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::NotFound => format!("there is no such file\nhelp: {help}"),
        _ => error.to_string(),
    };
    // Checked before opening, since opening a pipe waits for a writer.
    let metadata = fs::metadata(&full).map_err(cause)?;
    if !metadata.is_file() {
        return Err(if metadata.is_dir() {
            "it is a directory"
        } else {
            "it is not a regular file"
        }
        .into());
    }
    if metadata.len() > MAX_FILE_BYTES {
        return Err(format!(
            "it has {} bytes, but the limit is 64 MiB = {MAX_FILE_BYTES}",
            metadata.len()
        ));
    }
    let mut contents = Vec::new();
    fs::File::open(&full)
        .and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut contents))
        .map_err(cause)?;
    Ok(contents)
}
