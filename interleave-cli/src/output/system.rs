//! What Unix and Windows tell differently about a path.

use std::io;
use std::path::{Component, Path, PathBuf, Prefix, absolute};

/// A file, whichever of its names led to it.
#[derive(PartialEq)]
pub(super) struct Identity {
    volume: u64,
    index: u64,
    /// Only on a drive that gives all its files one index, as WebDAV does.
    path: Option<PathBuf>,
    pub(super) names: u64,
}

impl Identity {
    #[cfg(unix)]
    pub(super) fn of(path: &Path) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        let file = path.metadata().ok()?;
        Some(Self { volume: file.dev(), index: file.ino(), path: None, names: file.nlink() })
    }

    #[cfg(windows)]
    pub(super) fn of(path: &Path) -> Option<Self> {
        use std::os::windows::fs::OpenOptionsExt;
        if device(path).is_some() {
            return None;
        }
        // With no access asked for, it opens even while another program has locked it.
        let opened = std::fs::File::options().access_mode(0).open(path).ok()?;
        let file = winapi_util::file::information(&opened).ok()?;
        let (volume, index) = (file.volume_serial_number(), file.file_index());
        let full = || path.canonicalize().or_else(|_| absolute(path)).ok();
        let path = matches!(index, 0 | u64::MAX).then(full).flatten();
        Some(Self { volume, index, path, names: file.number_of_links() })
    }
}

/// The device that Windows takes this for, such as `nul`, `con` or `pipe`.
pub(super) fn device(path: &Path) -> Option<String> {
    let full = absolute(path).ok()?;
    let Component::Prefix(start) = full.components().next()? else { return None };
    let Prefix::DeviceNS(name) = start.kind() else { return None };
    Some(name.to_string_lossy().to_lowercase()).filter(|name| !name.ends_with(':'))
}

/// Whether Windows refused to open a file since another program has it open.
pub(super) fn is_locked(error: &io::Error) -> bool {
    const ERROR_SHARING_VIOLATION: i32 = 32;
    cfg!(windows) && error.raw_os_error() == Some(ERROR_SHARING_VIOLATION)
}
