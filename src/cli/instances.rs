//! Turns suite names, files and folders into checked instances.

use std::fs;
use std::path::{Path, PathBuf};

use super::console::Console;
use super::options::DomainArguments;
use crate::error::{Error, Result};
use crate::event::Flow;
use crate::instances::{Domain, InstanceCache, InstanceInfo, Source};
use crate::text::distinct_names;
use crate::threads::ThreadPool;

/// A cache of instances that are loaded on demand.
pub fn cache(instances: impl IntoIterator<Item = InstanceInfo>, input: &Domain) -> InstanceCache {
    let input = input.clone();
    let mut cache = InstanceCache::new(move |source| input.open(source));
    instances.into_iter().for_each(|instance| cache.push(instance, None));
    cache
}

/// Adds what the arguments name. Every file is read now, so a bad one is refused before long work starts.
pub fn add<D: DomainArguments>(
    cache: &mut InstanceCache,
    arguments: &[PathBuf],
    input: &D,
    workers: &ThreadPool,
    console: &Console,
) -> Result<()> {
    // Files beyond this many bytes are dropped after the check, and read again when their turn comes.
    const KEPT_BYTES: u64 = 1 << 29;
    let mut paths = Vec::new();
    for argument in arguments {
        match D::default_domain().suite(&argument.to_string_lossy()) {
            Ok(suite) => suite.instances.into_iter().for_each(|instance| cache.push(instance, None)),
            Err(_) if argument.is_dir() => paths.extend(files_in(argument)?),
            Err(_) => paths.push(argument.clone()),
        }
    }
    if let Some(path) = paths.iter().find(|path| path.to_str().is_none()) {
        return Err(Error::input("the name is not valid Unicode, so results cannot record it", "rename the file")
            .at(path.display()));
    }
    let stems = paths.iter().map(|path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned());
    let names = distinct_names(stems.collect(), &paths);
    let mut bytes = 0;
    let is_kept = |path: &PathBuf| {
        let size = fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| file.len());
        bytes += size.unwrap_or(0);
        size.is_none() || bytes <= KEPT_BYTES
    };
    let kept: Vec<bool> = paths.iter().map(is_kept).collect();
    let known: Vec<InstanceInfo> = D::default_domain().suites().into_iter().flat_map(|suite| suite.instances).collect();

    let domain = input.domain();
    let check = |index: usize, _: &_| {
        let solvable = domain.open(&Source::File(paths[index].clone()))?;
        let (checksum, sense) = (solvable.checksum(), solvable.sense());
        // A file that holds a suite's instance gets that instance's best-known value.
        let twin = known.iter().find(|instance| instance.checksum == checksum);
        let instance = InstanceInfo {
            name: names[index].clone(),
            family: twin.map_or_else(|| family_of(&paths[index]), |twin| twin.family.clone()),
            source: Source::File(
                std::path::absolute(&paths[index])
                    .ok()
                    .filter(|_| paths[index] != Path::new("-"))
                    .unwrap_or_else(|| paths[index].clone()),
            ),
            length: 1.0,
            size: solvable.size(),
            best_known: twin.and_then(|twin| twin.best_known),
            checksum,
            sense,
        };
        Ok((instance, solvable.remark(), kept[index].then_some(solvable)))
    };
    let mut checked = Vec::new();
    workers.run(paths.len(), check, |more| {
        checked.extend(more);
        Ok(Flow::Continue)
    })?;
    checked.sort_by_key(|(index, _)| *index);
    for (index, (instance, remark, solvable)) in checked {
        if let Some(remark) = remark {
            console.note(format!("{}: {remark}", crate::files::bytes::shown(&paths[index])));
        }
        cache.push(instance, solvable);
    }
    Ok(())
}

/// These positions among the instances, leaving out copies of earlier ones with a warning.
pub fn without_repeats(
    instances: &[InstanceInfo],
    positions: impl Iterator<Item = usize>,
    console: &Console,
) -> Vec<usize> {
    let mut seen = std::collections::HashSet::new();
    let (kept, repeats): (Vec<usize>, Vec<usize>) =
        positions.partition(|&instance| seen.insert(&instances[instance].checksum));
    if let Some(&first) = repeats.first() {
        let count = crate::text::counted(repeats.len(), "instance");
        console.warn(format!("left out {count} given more than once, such as {}", instances[first].name));
    }
    kept
}

/// Files are grouped by the folder that holds them.
fn family_of(path: &Path) -> String {
    path.parent().and_then(Path::file_name).map_or("files".to_owned(), |name| name.to_string_lossy().into_owned())
}

/// The files in a folder and beneath it, in order, apart from hidden ones and READMEs.
fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let (mut files, mut open) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = open.pop() {
        let unreadable = |cause| Error::unreadable(&cause).at(folder.display());
        for entry in fs::read_dir(&folder).map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let name = entry.file_name().to_string_lossy().to_lowercase();
            if !name.starts_with('.') && !name.starts_with("readme") {
                if entry.file_type().map_err(unreadable)?.is_dir() { &mut open } else { &mut files }.push(entry.path());
            }
        }
    }
    if files.is_empty() {
        return Err(Error::input("the folder holds no files", "give a folder of instances").at(folder.display()));
    }
    files.sort();
    Ok(files)
}
