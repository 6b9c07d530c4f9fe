//! Jobs, and where they run.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Flow, Request, Shelf, Trial, Workers};
use crate::config::Method;
use crate::engine::{Clock, Limits, Stop, StopReason};
use crate::error::Result;

/// One run: positions in the batch's methods and on the shelf, and a seed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Job {
    pub method: usize,
    pub case: usize,
    pub seed: u64,
}

pub struct Batch<'a> {
    pub methods: &'a [Method],
    pub jobs: &'a [Job],
    pub time: Duration,
    pub clock: Clock,
    /// Whether traces and answers are wanted.
    pub in_full: bool,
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
                let job = batch.jobs[index];
                let limits = Limits {
                    stop: Stop::Time(batch.time),
                    seed: job.seed,
                    clock: batch.clock,
                    interrupt: Some(cancel.clone()),
                };
                let request = Request { limits, target: None, in_full: batch.in_full };
                self.shelf.get(job.case)?.solve(&batch.methods[job.method], &request)
            },
            |mut trials| {
                trials.retain(|(_, trial)| trial.stopped_by != Some(StopReason::Interrupted));
                watch(trials)
            },
        )
    }

    fn release(&self, case: usize) {
        self.shelf.release(case);
    }
}
