//! Where results, progress and errors go.

use std::fs;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{self, ExitCode};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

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

/// The file that is being written, which an interruption must not leave behind.
static DRAFT: Mutex<Option<PathBuf>> = Mutex::new(None);
static IS_AWAITED: AtomicBool = AtomicBool::new(false);

/// Makes Ctrl-C remove any unfinished file before it ends the process.
pub fn watch_for_interruption() {
    // Without a handler, the signal still ends the process.
    let _ = ctrlc::set_handler(|| {
        if !IS_AWAITED.swap(false, Relaxed) {
            // The lock is held to the end, so that no other draft is begun.
            let draft = DRAFT.lock().unwrap_or_else(PoisonError::into_inner);
            draft.iter().for_each(|path| drop(fs::remove_file(path)));
            process::exit(INTERRUPTED.into());
        }
    });
}

/// The exit status after Ctrl-C, as shells give it.
pub const INTERRUPTED: u8 = 130;

/// Lets the process survive the next Ctrl-C. The result says whether that has come.
pub fn await_interruption() -> impl Fn() -> bool + Sync {
    IS_AWAITED.store(true, Relaxed);
    || !IS_AWAITED.load(Relaxed)
}

/// Lets Ctrl-C end the process again.
pub fn stop_awaiting() {
    IS_AWAITED.store(false, Relaxed);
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

/// Refuses to write over a file that a table is read from.
pub fn check_distinct(path: &Path, inputs: &[PathBuf]) -> Result<()> {
    let is_input = |input: &PathBuf| {
        input.canonicalize().is_ok_and(|input| path.canonicalize().is_ok_and(|path| path == input))
    };
    ensure!(
        is_device(path) || !inputs.iter().any(is_input),
        "cannot write {}: the table is read from it\nhelp: write to another file",
        path.display()
    );
    Ok(())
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

pub(crate) fn is_device(path: &Path) -> bool {
    path.metadata().is_ok_and(|found| !found.is_file())
}

/// A new file beside `path`, with the permissions that it has or would get.
fn draft(path: &Path) -> io::Result<NamedTempFile> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut known = DRAFT.lock().unwrap_or_else(PoisonError::into_inner);
    let draft = tempfile::Builder::new().make_in(folder, |name| fs::File::create_new(name))?;
    *known = Some(draft.path().into());
    match path.metadata().map(|found| found.permissions()) {
        Ok(permissions) if permissions.readonly() => Err(ErrorKind::PermissionDenied.into()),
        Ok(permissions) => draft.as_file().set_permissions(permissions).map(|()| draft),
        Err(_) => Ok(draft),
    }
}
