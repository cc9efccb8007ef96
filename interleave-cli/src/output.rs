//! Where results, progress and errors go.

use std::fs;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use tempfile::NamedTempFile;

/// Prints any error, and gives the exit status. A reader that has seen enough is no error.
pub fn exit_code(outcome: Result<ExitCode>) -> ExitCode {
    outcome.unwrap_or_else(|error| match error.downcast_ref::<io::Error>().map(io::Error::kind) {
        Some(ErrorKind::BrokenPipe) => ExitCode::SUCCESS,
        _ => {
            remark(format_args!("error: {error:#}"));
            ExitCode::from(2)
        }
    })
}

/// A line on standard error, if anything is listening.
pub fn remark(line: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// A bar on standard error, which shows only at a terminal.
pub fn progress(len: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_msg} {bar:24} {elapsed}");
    ProgressBar::new(len).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

/// Fails now, before any work, if [`save`] would.
pub fn check_writable(path: &Path) -> Result<()> {
    ensure!(!path.is_dir(), "cannot write {}: it is a directory", path.display());
    if is_device(path) {
        Ok(())
    } else {
        draft(path).map(drop).with_context(|| format!("cannot write {}", path.display()))
    }
}

/// Replaces a file whole, or leaves it as it was.
pub fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let buffered = |file: &mut dyn Write| {
        let mut writer = BufWriter::new(file);
        write(&mut writer).and_then(|()| writer.flush())
    };
    let saved = || {
        if is_device(path) {
            return buffered(&mut fs::File::create(path)?);
        }
        // A link keeps pointing at the file.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let mut draft = draft(&path)?;
        buffered(&mut draft)?;
        draft.persist(path).map(drop).map_err(|error| error.error)
    };
    saved().with_context(|| format!("cannot write {}", path.display()))
}

fn is_device(path: &Path) -> bool {
    path.metadata().is_ok_and(|found| !found.is_file())
}

/// A new file beside `path`, with the permissions that it has or would get.
fn draft(path: &Path) -> io::Result<NamedTempFile> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let draft = tempfile::Builder::new().make_in(folder, |name| fs::File::create_new(name))?;
    match path.metadata().map(|found| found.permissions()) {
        Ok(permissions) if permissions.readonly() => Err(ErrorKind::PermissionDenied.into()),
        Ok(permissions) => draft.as_file().set_permissions(permissions).map(|()| draft),
        Err(_) => Ok(draft),
    }
}
