//! Descriptions of instances, as result folders keep them.

use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::solvable::{Route, Solvable};
use crate::engine::Sense;
use crate::error::{Error, Result, quoted};
use crate::number::Number;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    /// The member of a built-in suite that has this name.
    Builtin(String),
    File(PathBuf),
    /// Its position among those that the program built.
    Memory(usize),
}

/// What is known of an instance without loading it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct InstanceInfo {
    /// Its name in tables.
    pub name: String,
    /// Instances of one family are taken to be alike.
    pub family: String,
    pub(crate) source: Source,
    /// Changes whenever the instance does.
    pub checksum: String,
    pub(crate) sense: Sense,
    /// What gaps are measured from, until it is beaten.
    pub best_known: Option<Number>,
    /// Runs on it last this many times the run length that was asked for, so that a suite can mix lengths.
    pub(crate) length: f64,
    /// See [`Solvable::size`]. The rest is needed only before work begins, so it is not stored.
    #[serde(skip)]
    pub(crate) size: usize,
    #[serde(skip)]
    pub(crate) routes: Vec<Route>,
    /// For a file: its name as it was given, and how it was read.
    #[serde(skip)]
    pub(crate) remark: Option<(String, String)>,
}

impl InstanceInfo {
    /// Refuses another instance in its place.
    pub(crate) fn require(&self, solvable: &dyn Solvable) -> Result<()> {
        let changed = |cure| Error::input("has changed since this work began", cure);
        match &self.source {
            _ if solvable.checksum() == self.checksum => Ok(()),
            _ if solvable.once_had(&self.checksum).map_err(|error| error.at(&self.name))? => Ok(()),
            Source::File(path) => Err(changed("put the original back, or give its folder with --files-in; if the file is the same, this release reads it otherwise, so start afresh").at(path.display())),
            Source::Memory(_) => Err(changed("give the same instances in the same order, or start afresh; without `Problem::fingerprint`, changed code can look like this too")
                .at(format!("the instance {}", quoted(&self.name)))),
            Source::Builtin(name) => {
                Err(Error::failure("does not match its checksum", "please report this, with your platform").at(name))
            }
        }
    }

    pub(crate) fn run_time(&self, asked: Duration) -> Duration {
        if self.length == 1.0 {
            asked
        } else {
            Duration::try_from_secs_f64(asked.as_secs_f64() * self.length).unwrap_or(asked)
        }
    }
}
