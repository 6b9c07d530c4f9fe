//! What is known of an instance without loading it.

use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::engine::Sense;
use crate::number::Number;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    /// The member of a built-in suite that has this name.
    Builtin(String),
    File(PathBuf),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct InstanceInfo {
    pub name: String,
    pub family: String,
    pub source: Source,
    pub checksum: String,
    pub sense: Sense,
    pub best_known: Option<Number>,
    /// Runs on it last this many times the run length that was asked for, so that a suite can mix lengths.
    pub length: f64,
    /// See [`Solvable::size`]. It is needed only before work begins, so it is not stored.
    #[serde(skip)]
    pub size: usize,
}

impl InstanceInfo {
    pub fn run_time(&self, asked: Duration) -> Duration {
        if self.length == 1.0 {
            asked
        } else {
            Duration::try_from_secs_f64(asked.as_secs_f64() * self.length).unwrap_or(asked)
        }
    }
}
