//! Writing a file so that a failure loses neither the old contents nor finished work.
//!
//! The contents go into a draft first, which then takes the file's name. A file that cannot be replaced so, because
//! it has other names too, is mounted by itself or is open on Windows, is overwritten from the draft.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{self, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result, anyhow, ensure};
use tempfile::NamedTempFile;

use super::Destination;
use super::system::{Identity, is_locked};

/// The draft that an interruption must not leave behind. Whoever holds the lock is not interrupted.
static DRAFT: Mutex<Option<PathBuf>> = Mutex::new(None);

fn lock() -> MutexGuard<'static, Option<PathBuf>> {
    DRAFT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes any draft. While the result is held, no file changes.
pub(crate) fn abandon() -> impl Sized {
    let draft = lock();
    draft.iter().for_each(|path| drop(fs::remove_file(path)));
    draft
}

/// Fails now, before any work, if [`save`] would.
pub fn check_writable(path: &Path) -> Result<()> {
    let check = || match Destination::of(path) {
        Destination::StandardOutput | Destination::StandardError => Ok(()),
        Destination::Device { is_pipe: true } => Ok(()),
        Destination::Device { .. } => Ok(File::options().write(true).open(path).map(drop)?),
        _ if path.is_dir() => Err(anyhow!("it is a directory")),
        // Opening a pipe would wait for its reader, and closing it would end the reading.
        Destination::Stream => Ok(path.metadata().map(drop)?),
        Destination::File(file) => {
            let written = file.to_string_lossy();
            let name = written.rsplit(path::is_separator).next().unwrap_or_default();
            ensure!(
                !matches!(name, "" | "." | ".."),
                "it names a directory\nhelp: add the file's name"
            );
            draft(&file)?;
            match File::options().read(has_other_names(&file)).write(true).open(&file) {
                Err(error) if error.kind() == ErrorKind::NotFound => Ok(check_name(&file)?),
                Err(error) if is_locked(&error) => {
                    Err(anyhow!("it is in use\nhelp: close the program that has it open"))
                }
                // Another user's file can be replaced, in a folder that can be written.
                Err(error)
                    if error.kind() == ErrorKind::PermissionDenied && !has_other_names(&file) =>
                {
                    Ok(draft_in(folder_of(&file)).map(drop)?)
                }
                opened => Ok(opened.map(drop)?),
            }
        }
    };
    check().with_context(|| format!("cannot write {}", path.display()))
}

/// Some file systems refuse a name, such as one that is too long, only when a file is to get it.
fn check_name(file: &Path) -> io::Result<()> {
    let _uninterrupted = lock();
    File::create_new(file)?;
    fs::remove_file(file)
}

/// Replaces a file whole, or leaves it as it was. Anything else is written through.
pub fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let buffered = |file: &mut dyn Write| {
        let mut writer = BufWriter::new(file);
        Ok(write(&mut writer).and_then(|()| writer.flush())?)
    };
    let saved = || match Destination::of(path) {
        Destination::StandardOutput => buffered(&mut io::stdout()),
        Destination::StandardError => buffered(&mut io::stderr()),
        Destination::Stream => buffered(&mut File::options().append(true).open(path)?),
        Destination::Device { .. } => buffered(&mut File::options().write(true).open(path)?),
        Destination::File(file) => {
            // If the folder has gone since the check, the contents can still be kept.
            let mut draft = draft(&file).or_else(|error| match error.kind() {
                ErrorKind::NotFound => draft_in(&std::env::temp_dir()),
                _ => Err(error),
            })?;
            buffered(draft.as_file_mut())?;
            replace(&file, draft)
        }
    };
    saved().with_context(|| format!("cannot write {}", path.display()))
}

fn replace(file: &Path, mut draft: NamedTempFile) -> Result<()> {
    let mut known = lock();
    *known = None;
    if !has_other_names(file) {
        match draft.persist(file) {
            Ok(_) => return Ok(()),
            Err(refused) => draft = refused.file,
        }
    }
    overwrite(file, draft.as_file_mut()).or_else(|error| {
        let (_, kept) = draft.keep()?;
        Err(anyhow!("{error}\nhelp: the new contents are in {}", kept.display()))
    })
}

/// The part that needs more room goes first, since that is what fails on a full disk. After any failure, the old
/// contents are put back.
fn overwrite(file: &Path, draft: &mut File) -> io::Result<()> {
    let mut file = File::options().read(true).write(true).open(file)?;
    let (old_len, new_len) = (file.metadata()?.len(), draft.metadata()?.len());
    let (shared, mut old) = (old_len.min(new_len), Vec::new());
    (&file).take(shared).read_to_end(&mut old)?;
    let mut copy = |start: u64, end: u64| {
        draft.seek(SeekFrom::Start(start))?;
        file.seek(SeekFrom::Start(start))?;
        io::copy(&mut (&*draft).take(end - start), &mut file)
    };
    let copied = copy(shared, new_len).and_then(|_| copy(0, shared));
    copied.and_then(|_| file.set_len(new_len)).inspect_err(|_| {
        let _ =
            file.set_len(old_len).and_then(|()| file.rewind()).and_then(|()| file.write_all(&old));
    })
}

fn has_other_names(file: &Path) -> bool {
    Identity::of(file).is_some_and(|file| file.names > 1)
}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A new file with the permissions that `file` has or would get: beside it, unless only the file can be written.
fn draft(file: &Path) -> io::Result<NamedTempFile> {
    let Ok(permissions) = file.metadata().map(|found| found.permissions()) else {
        return draft_in(folder_of(file));
    };
    if permissions.readonly() {
        return Err(ErrorKind::PermissionDenied.into());
    }
    let draft = draft_in(folder_of(file))
        .or_else(|error| draft_in(&std::env::temp_dir()).or(Err(error)))?;
    draft.as_file().set_permissions(permissions).map(|()| draft)
}

fn draft_in(folder: &Path) -> io::Result<NamedTempFile> {
    let mut known = lock();
    let draft = tempfile::Builder::new().make_in(folder, |name| {
        File::options().read(true).write(true).create_new(true).open(name)
    })?;
    *known = Some(draft.path().into());
    Ok(draft)
}
