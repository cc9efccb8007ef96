//! What Unix and Windows tell differently about a path.

use std::io;
use std::path::{Component, Path, Prefix, absolute};

/// A file, whichever of its names led to it.
#[derive(PartialEq)]
pub(super) struct Identity {
    volume: u64,
    index: u64,
    pub(super) names: u64,
}

impl Identity {
    #[cfg(unix)]
    pub(super) fn of(path: &Path) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        let file = path.metadata().ok()?;
        Some(Self { volume: file.dev(), index: file.ino(), names: file.nlink() })
    }

    #[cfg(windows)]
    pub(super) fn of(path: &Path) -> Option<Self> {
        use std::os::windows::fs::OpenOptionsExt;
        // With no access asked for, it opens even while another program has locked it.
        let open = || std::fs::File::options().access_mode(0).open(path).ok();
        let file = winapi_util::file::information(&(!is_device(path)).then(open)??).ok()?;
        let (volume, index) = (file.volume_serial_number(), file.file_index());
        Some(Self { volume, index, names: file.number_of_links() })
    }
}

/// Whether Windows takes this for a device or a pipe, as it does `NUL` and `CON`. Those have no metadata.
pub(super) fn is_device(path: &Path) -> bool {
    absolute(path).is_ok_and(|full| match full.components().next() {
        Some(Component::Prefix(start)) => {
            matches!(start.kind(), Prefix::DeviceNS(name) if !name.as_encoded_bytes().ends_with(b":"))
        }
        _ => false,
    })
}

/// Whether Windows refused to open a file since another program has it open.
pub(super) fn is_locked(error: &io::Error) -> bool {
    const ERROR_SHARING_VIOLATION: i32 = 32;
    cfg!(windows) && error.raw_os_error() == Some(ERROR_SHARING_VIOLATION)
}
