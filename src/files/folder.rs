//! A result folder that one process owns while it works.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use super::writing::DRAFT_PREFIX;
use crate::error::{Error, Result};
use crate::event::Monitor;

const LOCK: &str = ".lock";

/// The lock goes with the process, so a kill leaves nothing to clear away.
pub(crate) struct Folder {
    path: PathBuf,
    _lock: File,
    /// Why the lock could not be taken, on a disk that has none.
    unguarded: Option<std::io::Error>,
}

impl Folder {
    /// Takes a new or empty folder. `cure` says what else can be done with one that holds results.
    pub fn create(path: &Path, cure: &str) -> Result<Self> {
        let unusable = |cause| {
            Error::input(format!("cannot make this folder: {cause}"), "choose another folder with --out")
                .at(path.display())
        };
        let require_empty = || {
            let is_ours = |name: &str| name == LOCK || name.starts_with(DRAFT_PREFIX);
            if fs::read_dir(path)
                .map_err(unusable)?
                .flatten()
                .all(|entry| is_ours(&entry.file_name().to_string_lossy()))
            {
                return Ok(());
            }
            Err(Error::input("the folder is not empty", format!("choose a new folder with --out, or {cure}"))
                .at(path.display()))
        };
        fs::create_dir_all(path).map_err(unusable)?;
        // A folder of the user's own is refused before a lock file is put in it.
        if !path.join(LOCK).exists() {
            require_empty()?;
        }
        let folder = Self::open(path)?;
        require_empty()?;
        Ok(folder)
    }

    /// Takes the first of `parent/STEM-1`, `parent/STEM-2` and so on that does not exist.
    pub fn numbered(parent: &Path, stem: &str) -> Result<Self> {
        let unusable = |cause| {
            Error::input(format!("cannot make a folder here: {cause}"), "choose a folder with --out")
                .at(parent.display())
        };
        fs::create_dir_all(parent).map_err(unusable)?;
        let mut number = 1;
        loop {
            let path = parent.join(format!("{stem}-{number}"));
            match fs::create_dir(&path) {
                Err(cause) if cause.kind() == std::io::ErrorKind::AlreadyExists => number += 1,
                made => return made.map_err(unusable).and_then(|()| Self::open(&path)),
            }
        }
    }

    /// Takes a folder that may hold results.
    pub fn open(path: &Path) -> Result<Self> {
        let refuse = |problem: String, help: &str| Error::input(problem, help).at(path.display());
        // Windows cannot lock a file that is open only for appending.
        let lock = (File::options().create(true).truncate(false).read(true).write(true).open(path.join(LOCK)))
            .map_err(|cause| {
                refuse(format!("cannot write in this folder: {cause}"), "check its permissions and free space")
            })?;
        // Some network file systems have no locks. Work there goes unguarded rather than refused.
        let unguarded = match lock.try_lock() {
            Ok(()) => None,
            Err(TryLockError::Error(cause)) => Some(cause),
            Err(TryLockError::WouldBlock) => {
                let help = "wait for it to end, or choose another folder";
                return Err(refuse("another cmcs process is working in this folder".into(), help));
            }
        };
        for entry in fs::read_dir(path).into_iter().flatten().flatten() {
            if entry.file_name().to_string_lossy().starts_with(DRAFT_PREFIX) {
                // A killed writer's draft. Leaving it would do no harm.
                fs::remove_file(entry.path()).ok();
            }
        }
        Ok(Self { path: path.to_owned(), _lock: lock, unguarded })
    }

    pub fn warn_if_unguarded(&self, monitor: &mut Monitor<'_>) {
        if let Some(cause) = &self.unguarded {
            monitor.warn(format!(
            "{} cannot be locked ({cause}), so a second cmcs process in it would damage the results\n  help: run one at a time, or choose a folder on another disk",
            self.path.display()
        ));
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }
}
