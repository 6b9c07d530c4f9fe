//! Instances by description, loaded when a run first needs them.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Subject;
use crate::engine::Sense;
use crate::error::{Error, Result};
use crate::number::Number;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    /// The member of a built-in suite that has this name.
    Builtin(String),
    File(PathBuf),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Case {
    pub name: String,
    pub family: String,
    pub source: Source,
    pub checksum: String,
    pub sense: Sense,
    pub best_known: Option<Number>,
    /// Runs on it last this many times the run length that was asked for, so that a suite can mix lengths.
    pub length: f64,
    /// See [`Subject::size`]. It is needed only before work begins, so it is not stored.
    #[serde(skip)]
    pub size: usize,
}

impl Case {
    pub fn run_time(&self, asked: Duration) -> Duration {
        if self.length == 1.0 {
            asked
        } else {
            Duration::try_from_secs_f64(asked.as_secs_f64() * self.length).unwrap_or(asked)
        }
    }
}

type Slot = Option<Arc<dyn Subject>>;
type Opener = dyn Fn(&Source) -> Result<Arc<dyn Subject>> + Send + Sync;

/// Holds one copy of each instance for all threads.
pub struct Shelf {
    pub cases: Vec<Case>,
    slots: Vec<Mutex<Slot>>,
    open: Box<Opener>,
}

impl Shelf {
    pub fn new(open: impl Fn(&Source) -> Result<Arc<dyn Subject>> + Send + Sync + 'static) -> Self {
        Self { cases: Vec::new(), slots: Vec::new(), open: Box::new(open) }
    }

    /// Adds a case, with its instance if that is loaded already.
    pub fn push(&mut self, case: Case, loaded: Slot) {
        self.cases.push(case);
        self.slots.push(Mutex::new(loaded));
    }

    /// The shelf with only these cases, in this order.
    pub fn select(self, cases: &[usize]) -> Self {
        let slots = cases.iter().map(|&case| Mutex::new(self.slot(case).take())).collect();
        Self { cases: cases.iter().map(|&case| self.cases[case].clone()).collect(), slots, open: self.open }
    }

    pub fn get(&self, index: usize) -> Result<Arc<dyn Subject>> {
        let mut slot = self.slot(index);
        if let Some(subject) = &*slot {
            return Ok(subject.clone());
        }
        let case = &self.cases[index];
        let subject = (self.open)(&case.source)?;
        if subject.checksum() != case.checksum {
            let error = match &case.source {
                Source::File(path) => {
                    Error::input("has changed since this work began", "put the original file back, or start afresh")
                        .at(path.display())
                }
                Source::Builtin(name) => {
                    Error::failure("does not match its checksum", "please report this, with your platform").at(name)
                }
            };
            return Err(error);
        }
        Ok(slot.insert(subject).clone())
    }

    /// Frees the instance once its runs end.
    pub fn release(&self, index: usize) {
        *self.slot(index) = None;
    }

    fn slot(&self, index: usize) -> MutexGuard<'_, Slot> {
        self.slots[index].lock().unwrap_or_else(PoisonError::into_inner)
    }
}
