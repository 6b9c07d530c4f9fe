//! From the lists that the user gives to a cache of checked instances.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use walkdir::{DirEntry, WalkDir};

use super::cache::InstanceCache;
use super::domain::Domain;
use super::info::{InstanceInfo, Source};
use super::list::{InMemory, Instances};
use super::solvable::Solvable;
use crate::error::{Error, Result};
use crate::event::{Flow, Monitor};
use crate::files::bytes;
use crate::order::Order;
use crate::text::distinct_names;
use crate::threads::ThreadPool;

/// Files beyond this many bytes are dropped after the check, and read again when their turn comes.
const KEPT_BYTES: u64 = 1 << 29;

impl InstanceCache {
    /// Every file is read now, so a bad one is refused before long work starts.
    pub fn add(&mut self, list: &Instances, pool: &ThreadPool, monitor: &mut Monitor<'_>) -> Result<()> {
        for name in list.hidden_paths.iter().map(|path| path.display()) {
            monitor.warn(format!("`{name}` is the built-in suite, though you have a file or folder of that name\n  help: for your own, write ./{name}"));
        }
        list.suites.iter().flat_map(|suite| &suite.instances).for_each(|info| self.push(info.clone(), None));
        let known: Vec<InstanceInfo> = list.domain.suites().into_iter().flat_map(|suite| suite.instances).collect();
        self.add_files(list, &known, pool, monitor)?;
        for InMemory { instance, name, family, position } in &list.in_memory {
            let name = name.clone().unwrap_or_else(|| (position + 1).to_string());
            let info = describe(&*instance.solvable, name, family.clone(), Source::Memory(*position), &known);
            instance.warnings().iter().for_each(|warning| monitor.warn(format!("{}: {warning}", info.name)));
            self.push(info, Some(instance.solvable.clone()));
        }
        Ok(())
    }

    /// That of stored work. `given` supplies the instances that were built in memory.
    pub fn restored(stored: &[InstanceInfo], domain: &Domain, given: &Instances) -> Result<Self> {
        let mut cache = Self::of(domain);
        for info in stored {
            let Source::Memory(position) = info.source else {
                cache.push(info.clone(), None);
                continue;
            };
            let solvable = given.in_memory.get(position).map(|member| member.instance.solvable.clone());
            let solvable = solvable.map_or_else(|| domain.open(&info.source), Ok)?;
            info.require(&*solvable)?;
            cache.push(info.clone(), Some(solvable));
        }
        Ok(cache)
    }

    fn add_files(
        &mut self,
        list: &Instances,
        known: &[InstanceInfo],
        pool: &ThreadPool,
        monitor: &mut Monitor<'_>,
    ) -> Result<()> {
        let paths = files_of(&list.paths)?;
        let stems = paths.iter().map(|path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned());
        let names = distinct_names(stems.collect(), &paths);
        let mut bytes = 0;
        let is_kept = |path: &PathBuf| {
            let size = fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| file.len());
            bytes += size.unwrap_or(0);
            size.is_none() || bytes <= KEPT_BYTES
        };
        let kept: Vec<bool> = paths.iter().map(is_kept).collect();

        let check = |index: usize, _: &_| -> Result<(_, Option<Arc<dyn Solvable>>)> {
            let path = &paths[index];
            let solvable = list.domain.open(&Source::File(path.clone()))?;
            let absolute = std::path::absolute(path).ok().filter(|_| path != Path::new("-"));
            let source = Source::File(absolute.unwrap_or_else(|| path.clone()));
            let info = describe(&*solvable, names[index].clone(), family_of(path), source, known);
            let remark = solvable.remark().map(|remark| (bytes::shown(path), remark));
            Ok(((InstanceInfo { remark, ..info }, solvable.warnings().to_vec()), kept[index].then_some(solvable)))
        };
        let mut checked = Vec::new();
        pool.run(paths.len(), check, |more| {
            checked.extend(more);
            Ok(if checked.len() < paths.len() { monitor.flow() } else { Flow::Continue })
        })?;
        if checked.len() < paths.len() {
            return Err(Error::failure("interrupted while the files were being read", "run it again"));
        }
        checked.order_by_key(|(index, _)| *index);
        for (index, ((info, warnings), solvable)) in checked {
            warnings.iter().for_each(|warning| monitor.warn(format!("{}: {warning}", bytes::shown(&paths[index]))));
            self.push(info, solvable);
        }
        Ok(())
    }
}

/// A copy of a suite's instance gets that one's family and best-known value.
fn describe(
    solvable: &dyn Solvable,
    name: String,
    family: String,
    source: Source,
    known: &[InstanceInfo],
) -> InstanceInfo {
    let checksum = solvable.checksum();
    let original = known.iter().find(|info| info.checksum == checksum);
    InstanceInfo {
        name,
        family: original.map_or(family, |original| original.family.clone()),
        source,
        checksum,
        sense: solvable.sense(),
        best_known: original.and_then(|original| original.best_known),
        length: 1.0,
        size: solvable.size(),
        routes: solvable.routes(),
        remark: None,
    }
}

/// The files, with each folder replaced by those in it.
pub(super) fn files_of(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        files.extend(if path.is_dir() { files_in(path)? } else { vec![path.clone()] });
    }
    match files.iter().find(|path| path.to_str().is_none()) {
        Some(path) => {
            Err(Error::input("the name is not valid Unicode, so results cannot record it", "rename the file")
                .at(path.display()))
        }
        None => Ok(files),
    }
}

/// Files are grouped by the folder that holds them.
fn family_of(path: &Path) -> String {
    path.parent().and_then(Path::file_name).map_or("files".to_owned(), |name| name.to_string_lossy().into_owned())
}

/// The files in a folder and beneath it, in order, apart from hidden ones and READMEs.
fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let is_wanted = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy().to_lowercase();
        entry.depth() == 0 || !(name.starts_with('.') || name.starts_with("readme"))
    };
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_wanted) {
        let entry = entry.map_err(|cause| Error::unreadable(&cause.into()).at(folder.display()))?;
        files.extend((entry.depth() > 0 && !entry.file_type().is_dir()).then(|| entry.into_path()));
    }
    if files.is_empty() {
        return Err(Error::input("the folder holds no files", "give a folder of instances").at(folder.display()));
    }
    Ok(files)
}
