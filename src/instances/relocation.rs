//! Finds the files of stored work after they, or the work, have moved.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::domain::Domain;
use super::info::{InstanceInfo, Source};
use super::list::Instances;
use super::loading::files_of;
use crate::error::Result;
use crate::event::Monitor;
use crate::order::Order;
use crate::text::counted;

/// Points each instance at a file with the same contents: among those that are `given`, or near the work's `folder`.
///
/// One that is not found keeps its path, and is refused when a run needs it.
pub fn relocate(
    instances: &mut [InstanceInfo],
    folder: &Path,
    domain: &Domain,
    given: &Instances,
    monitor: &mut Monitor<'_>,
) -> Result<()> {
    let mut offered =
        Vec::from_iter(files_of(&given.paths)?.into_iter().map(|path| std::path::absolute(&path).unwrap_or(path)));
    let folders = Vec::from_iter([std::fs::canonicalize(folder), std::path::absolute(folder)].into_iter().flatten());
    let (mut search, mut moved) = (Search { domain, checksums: HashMap::new() }, Vec::new());
    for instance in instances {
        let Source::File(stored) = &instance.source else { continue };
        offered.order_by_key(|path| path.file_name() != stored.file_name());
        let nearby = folders.iter().flat_map(|folder| nearby(stored, folder)).filter(|_| !stored.exists());
        let found = offered.iter().cloned().chain(nearby).find(|path| search.holds(path, instance, stored));
        if let Some(path) = found.filter(|path| path != stored) {
            moved.push(path.clone());
            instance.source = Source::File(path);
        }
    }
    if let Some(first) = moved.first() {
        monitor.note(format!("found {} in a new place, such as {}", counted(moved.len(), "file"), first.display()));
    }
    Ok(())
}

/// Wherever the file would be if it had moved with the folder: each end of its path, beneath each folder above that one.
fn nearby(stored: &Path, folder: &Path) -> Vec<PathBuf> {
    // The work may come from a system with the other separator.
    let stored = stored.to_string_lossy();
    let parts = Vec::from_iter(stored.split(['/', '\\']).filter(|part| !part.is_empty() && !part.ends_with(':')));
    let ends = Vec::from_iter((0..parts.len()).map(|start| PathBuf::from_iter(&parts[start..])));
    folder.ancestors().flat_map(|above| ends.iter().map(move |end| above.join(end))).collect()
}

struct Search<'a> {
    domain: &'a Domain,
    /// Of the files that have been read, so that each is read once however many instances are sought.
    checksums: HashMap<PathBuf, Option<String>>,
}

impl Search<'_> {
    fn holds(&mut self, path: &Path, instance: &InstanceInfo, stored: &Path) -> bool {
        // An earlier release may have had another checksum, so a file of the same name is always tried.
        let is_ruled_out = self.checksums.get(path).is_some_and(|known| known.as_ref() != Some(&instance.checksum));
        if !path.is_file() || (is_ruled_out && path.file_name() != stored.file_name()) {
            return false;
        }
        let solvable = self.domain.open(&Source::File(path.to_owned())).ok();
        self.checksums.insert(path.to_owned(), solvable.as_ref().map(|solvable| solvable.checksum()));
        solvable.is_some_and(|solvable| instance.require(&*solvable).is_ok())
    }
}
