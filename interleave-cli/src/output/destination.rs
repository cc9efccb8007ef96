//! What an output's path stands for.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::system::{Identity, device};

pub(super) enum Destination {
    /// `-`, or a name such as `/dev/stdout`.
    StandardOutput,
    StandardError,
    /// A device, a pipe, or another file that the shell has opened, which may hold a log.
    Stream,
    /// A device of Windows, such as `NUL`. It has no metadata, and refuses a handle that may only append.
    Device {
        is_pipe: bool,
    },
    /// Where any links lead. It need not exist.
    File(PathBuf),
}

impl Destination {
    pub(super) fn of(path: &Path) -> Self {
        if path.as_os_str() == "-" {
            return Self::StandardOutput;
        } else if let Some(name) = device(path) {
            return Self::Device { is_pipe: name == "pipe" };
        }
        let mut path = path.to_path_buf();
        // As many links as Linux follows. After those, opening the file gives the error.
        for _ in 0..40 {
            let folder = path.parent().unwrap_or(Path::new(""));
            let is_descriptors = |folder: PathBuf| {
                folder.ends_with("fd")
                    && (folder.starts_with("/proc") || folder.starts_with("/dev"))
            };
            if folder.canonicalize().is_ok_and(is_descriptors) {
                return match path.file_name().and_then(|number| number.to_str()) {
                    Some("1") => Self::StandardOutput,
                    Some("2") => Self::StandardError,
                    _ => Self::Stream,
                };
            }
            match (path.read_link(), path.metadata()) {
                (Ok(target), _) => path = folder.join(target),
                (_, Ok(found)) if !found.is_file() => break,
                _ => return Self::File(path),
            }
        }
        Self::Stream
    }
}

/// Whether what is written there is passed on, and replaces nothing.
pub(crate) fn is_stream(path: &Path) -> bool {
    !matches!(Destination::of(path), Destination::File(_))
}

/// Refuses to write over a file that a table is read from.
pub fn check_distinct(path: &Path, inputs: &[PathBuf]) -> Result<()> {
    // Another name of the same file would be written through.
    let written = Identity::of(path);
    let is_input = |input: &PathBuf| written.is_some() && Identity::of(input) == written;
    ensure!(
        is_stream(path) || !inputs.iter().any(is_input),
        "cannot write {}: the table is read from it\nhelp: write to another file",
        path.display()
    );
    Ok(())
}
