//! Where results, progress and errors go.

use std::ffi::OsString;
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
    let checked = match destination(path) {
        Destination::Own(file) => draft(&file).map(drop),
        _ => Ok(()),
    };
    checked.with_context(|| format!("cannot write {}", path.display()))
}

/// Refuses to write over a file that a table is read from.
pub fn check_distinct(path: &Path, inputs: &[PathBuf]) -> Result<()> {
    // Another name of the same file would be written through.
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        path.metadata().ok().map(|file| (file.dev(), file.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    let written = identity(path);
    let is_input = |input: &PathBuf| written.is_some() && identity(input) == written;
    ensure!(
        is_device(path) || !inputs.iter().any(is_input),
        "cannot write {}: the table is read from it\nhelp: write to another file",
        path.display()
    );
    Ok(())
}

/// Replaces a file of its own whole, or leaves it as it was. Anything else is written through.
pub fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let buffered = |file: &mut dyn Write| {
        let mut writer = BufWriter::new(file);
        write(&mut writer).and_then(|()| writer.flush())
    };
    let saved = || match destination(path) {
        Destination::Open(number) if number == "1" => buffered(&mut io::stdout()),
        Destination::Open(number) if number == "2" => buffered(&mut io::stderr()),
        Destination::Open(_) => buffered(&mut fs::File::options().append(true).open(path)?),
        Destination::Shared => buffered(&mut fs::File::create(path)?),
        Destination::Own(file) => {
            let mut draft = draft(&file)?;
            buffered(&mut draft)?;
            draft.persist(file).map(drop).map_err(|error| error.error)
        }
    };
    saved().with_context(|| format!("cannot write {}", path.display()))
}

enum Destination {
    /// A file that the shell has opened, such as `/dev/stdout`, by its number. It may hold a log.
    Open(OsString),
    /// A device, a pipe, or a file that has other names too.
    Shared,
    /// Where any links lead. It need not exist.
    Own(PathBuf),
}

fn destination(path: &Path) -> Destination {
    let mut path = path.to_path_buf();
    // As many links as Linux follows. After those, opening the file gives the error.
    for _ in 0..40 {
        let folder = path.parent().unwrap_or(Path::new(""));
        let is_descriptors = |folder: PathBuf| {
            folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
        };
        if folder.canonicalize().is_ok_and(is_descriptors) {
            return Destination::Open(path.file_name().unwrap_or_default().into());
        }
        match (path.read_link(), path.metadata()) {
            (Ok(target), _) => path = folder.join(target),
            (_, Ok(found)) if !found.is_file() || has_other_names(&found) => break,
            _ => return Destination::Own(path),
        }
    }
    Destination::Shared
}

#[cfg_attr(not(unix), allow(unused_variables))]
fn has_other_names(file: &fs::Metadata) -> bool {
    #[cfg(unix)]
    return std::os::unix::fs::MetadataExt::nlink(file) > 1;
    #[cfg(not(unix))]
    false
}

pub(crate) fn is_device(path: &Path) -> bool {
    matches!(destination(path), Destination::Open(_))
        || path.metadata().is_ok_and(|found| !found.is_file())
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
