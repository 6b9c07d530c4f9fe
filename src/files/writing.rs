//! Writes a file whole or not at all, and treats links, pipes and devices as a shell's `>` does.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};

/// Starts the name of a file that is still being written.
pub(super) const DRAFT_PREFIX: &str = ".cmcs-draft-";

/// Writes beside `path` and renames, so a failure or a kill leaves any earlier file intact.
pub(crate) fn write_with(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    write(path, true, fill)
}

/// For a file that work is resumed from. It is never overwritten in place, even if that parts it from its hard links.
pub(super) fn write_atomically(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    write(path, false, fill)
}

fn write(path: &Path, may_overwrite: bool, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let fill_file = |file: &File| {
        let mut writer = BufWriter::with_capacity(1 << 16, file);
        fill(&mut writer)?;
        writer.flush()
    };
    let written = destination(path).and_then(|destination| match destination {
        Destination::Stream(stream) => fill_file(&stream),
        Destination::File(target) => replace(&target, may_overwrite, fill_file),
    });
    written.map_err(|cause| Error::unwritable(path, &cause))
}

enum Destination {
    /// A pipe, a device, or a descriptor that the process was given.
    Stream(File),
    /// Where the links end. There may be nothing yet.
    File(PathBuf),
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn destination(path: &Path) -> io::Result<Destination> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if let Some(descriptor) = system::own_descriptor(&path, folder_of(&path)) {
            return descriptor.map(Destination::Stream);
        }
        if fs::metadata(&path).is_ok_and(|existing| !existing.is_file()) {
            return File::options().write(true).open(&path).map(Destination::Stream);
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder_of(&path).join(target),
            Err(_) => return Ok(Destination::File(path)),
        }
    }
    Err(io::Error::other("its links form a circle"))
}

fn replace(target: &Path, may_overwrite: bool, fill: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
    // A rename would replace even a file that may not be written.
    let existing = match File::options().write(true).open(target) {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
        opened => Some(opened?),
    };
    let earlier = existing.as_ref().map(File::metadata).transpose()?;
    let create = |name: &Path| system::create(name, earlier.is_some());
    let draft = tempfile::Builder::new().prefix(DRAFT_PREFIX).make_in(folder_of(target), create);
    let draft = match (draft, existing.zip(earlier)) {
        (draft, None) => draft?,
        (Ok(draft), Some((_, earlier))) if system::can_stand_for(draft.as_file(), &earlier) || !may_overwrite => draft,
        (Ok(draft), Some((existing, _))) => return overwrite(existing, draft.as_file(), fill),
        (Err(cause), Some((existing, _))) if may_overwrite && cause.kind() == io::ErrorKind::PermissionDenied => {
            return overwrite(existing, &tempfile::tempfile()?, fill);
        }
        (Err(cause), _) => return Err(cause),
    };
    fill(draft.as_file())?;
    // Otherwise a power cut could leave the new name on an empty file.
    draft.as_file().sync_data()?;
    draft.persist(target)?;
    Ok(())
}

/// For a file that no other can stand for. It is not touched until the contents are complete.
fn overwrite(mut existing: File, mut draft: &File, fill: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
    fill(draft)?;
    draft.rewind()?;
    let length = io::copy(&mut draft, &mut existing)?;
    existing.set_len(length)?;
    existing.sync_data()
}

#[cfg(unix)]
mod system {
    use std::os::fd::BorrowedFd;
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};

    use super::{File, Metadata, Path, fs, io};

    /// For `/dev/fd/1` and the like. Opening the name afresh would lose the descriptor's position, and its `>>`.
    #[allow(unsafe_code, reason = "a descriptor is known only by its number")]
    pub fn own_descriptor(path: &Path, folder: &Path) -> Option<io::Result<File>> {
        let number = path.file_name()?.to_str()?.parse::<u16>().ok()?;
        let is_in = |known: &str| {
            fs::canonicalize(known).is_ok_and(|known| fs::canonicalize(folder).is_ok_and(|own| own == known))
        };
        if !(is_in("/dev/fd") || is_in("/proc/self/fd")) || fs::symlink_metadata(path).is_err() {
            return None;
        }
        // SAFETY: the descriptor is listed as open, and is borrowed only to be duplicated.
        Some(unsafe { BorrowedFd::borrow_raw(number.into()) }.try_clone_to_owned().map(File::from))
    }

    /// A draft of an existing file is private until it has that file's permissions.
    pub fn create(path: &Path, is_private: bool) -> io::Result<File> {
        File::options().read(true).write(true).create_new(true).mode(if is_private { 0o600 } else { 0o666 }).open(path)
    }

    /// Gives a draft the owner and the permissions of the earlier file. One with several names cannot be replaced.
    pub fn can_stand_for(draft: &File, earlier: &Metadata) -> bool {
        let has_owner = draft.metadata().is_ok_and(|own| (own.uid(), own.gid()) == (earlier.uid(), earlier.gid()));
        let has_mode = draft.metadata().is_ok_and(|own| own.mode() == earlier.mode());
        let has_owner = has_owner || fchown(draft, Some(earlier.uid()), Some(earlier.gid())).is_ok();
        let has_mode = has_mode || draft.set_permissions(earlier.permissions()).is_ok();
        has_owner && has_mode && earlier.nlink() <= 1
    }
}

#[cfg(not(unix))]
mod system {
    use super::{File, Metadata, Path, io};

    pub fn own_descriptor(_: &Path, _: &Path) -> Option<io::Result<File>> {
        None
    }

    pub fn create(path: &Path, _: bool) -> io::Result<File> {
        File::create_new(path)
    }

    pub fn can_stand_for(_: &File, _: &Metadata) -> bool {
        true
    }
}
