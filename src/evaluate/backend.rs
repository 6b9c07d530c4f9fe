//! Jobs, and where they run.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Flow, Request, Shelf, Trial, Workers};
use crate::config::Method;
use crate::engine::{Clock, Limits, Stop, StopReason};
use crate::error::{Error, Result};

/// One run: positions in the batch's methods and on the shelf, and a seed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Job {
    pub method: usize,
    pub case: usize,
    pub seed: u64,
}

/// What the jobs of a batch have in common.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Terms {
    pub time: Duration,
    pub clock: Clock,
    /// Whether traces and answers are wanted.
    pub in_full: bool,
}

impl Job {
    /// `None` if it was cancelled.
    pub fn run(
        &self,
        method: &Method,
        terms: &Terms,
        shelf: &Shelf,
        cancel: &Arc<AtomicBool>,
    ) -> Result<Option<Trial>> {
        let stop = Stop::Time(shelf.cases[self.case].run_time(terms.time));
        let limits = Limits { stop, seed: self.seed, clock: terms.clock, interrupt: Some(cancel.clone()) };
        let request = Request { limits, target: None, threads: 1, in_full: terms.in_full };
        // A worker that died without an outcome would be waited for without end.
        let trial =
            catch_unwind(AssertUnwindSafe(|| shelf.get(self.case)?.solve(method, &request))).unwrap_or_else(|_| {
                Err(Error::failure("reading or solving it panicked", "mend the code that the message above points to")
                    .at(&shelf.cases[self.case].name))
            })?;
        Ok(Some(trial).filter(|trial| trial.stopped_by != Some(StopReason::Interrupted)))
    }
}

pub struct Batch<'a> {
    pub methods: &'a [Method],
    pub jobs: &'a [Job],
    pub terms: Terms,
}

pub trait Backend {
    /// How many jobs run at once.
    fn workers(&self) -> usize;

    /// Starts the jobs in order, and shows `watch` those that ran to their end, as [`Workers::run`] does.
    fn run(&self, batch: &Batch<'_>, watch: &mut dyn FnMut(Vec<(usize, Trial)>) -> Result<Flow>) -> Result<()>;

    /// Says that no more jobs will use this case.
    fn release(&self, case: usize);
}

/// This machine's cores.
pub struct Threads {
    pub workers: Workers,
    pub shelf: Shelf,
}

impl Backend for Threads {
    fn workers(&self) -> usize {
        self.workers.count()
    }

    fn run(&self, batch: &Batch<'_>, watch: &mut dyn FnMut(Vec<(usize, Trial)>) -> Result<Flow>) -> Result<()> {
        self.workers.run(
            batch.jobs.len(),
            |index, cancel| {
                batch.jobs[index].run(&batch.methods[batch.jobs[index].method], &batch.terms, &self.shelf, cancel)
            },
            |trials| watch(trials.into_iter().filter_map(|(index, trial)| Some((index, trial?))).collect()),
        )
    }

    fn release(&self, case: usize) {
        self.shelf.release(case);
    }
}
