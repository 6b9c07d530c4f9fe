//! Finished runs on disk, one line of JSON each, so that an evaluation survives a kill.

use std::collections::HashSet;
use std::fs::File;
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::experiment::{Experiment, Finished};
use crate::error::{Error, Result};
use crate::files::bytes;

const FILE: &str = "runs.jsonl";

pub struct Journal {
    path: PathBuf,
    file: File,
}

impl Journal {
    /// Opens or starts the journal of an experiment, and returns what it holds.
    pub fn open(folder: &Path, experiment: &Experiment) -> Result<(Self, Vec<Finished>)> {
        let path = &folder.join(FILE);
        let unwritable = |cause| Error::unwritable(path, &cause);
        // Windows cannot shorten a file that is open only for appending.
        let mut file =
            File::options().create(true).truncate(false).read(true).write(true).open(path).map_err(unwritable)?;
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).map_err(|cause| Error::unreadable(&cause).at(path.display()))?;
        let (finished, length) = Self::parse(&bytes, experiment).map_err(|error| error.at(path.display()))?;
        file.set_len(length as u64).and_then(|()| file.seek(SeekFrom::End(0))).map_err(unwritable)?;
        Ok((Self { path: path.to_owned(), file }, finished))
    }

    /// What it holds, though another process may be writing it.
    pub fn read(folder: &Path, experiment: &Experiment) -> Result<Vec<Finished>> {
        let path = folder.join(FILE);
        let parsed = bytes::load(&path).and_then(|bytes| Self::parse(&bytes, experiment));
        Ok(parsed.map_err(|error| error.at(path.display()))?.0)
    }

    /// The runs, and the length of their lines. A last line without its end was cut by a kill, and is left out.
    pub fn parse(bytes: &[u8], experiment: &Experiment) -> Result<(Vec<Finished>, usize)> {
        let length = bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        let mut seen = HashSet::new();
        let lines = bytes[..length].split_inclusive(|&byte| byte == b'\n').zip(1..).map(|(line, number)| {
            let run = serde_json::from_slice::<Finished>(line)
                .ok()
                .filter(|run| experiment.could_give(run) && seen.insert(run.job));
            run.ok_or_else(|| {
                Error::input("is damaged", "delete that line, and its run will be made again")
                    .at(format!("line {number}"))
            })
        });
        Ok((lines.collect::<Result<_>>()?, length))
    }

    pub fn append(&mut self, runs: &[Finished]) -> Result<()> {
        let mut lines = Vec::new();
        let written = runs.iter().try_for_each(|run| {
            serde_json::to_writer(&mut lines, run).map_err(Into::into).and_then(|()| writeln!(lines))
        });
        written.and_then(|()| self.file.write_all(&lines)).map_err(|cause| Error::unwritable(&self.path, &cause))
    }
}
