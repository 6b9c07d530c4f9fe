//! Jobs, and where they run.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::config::Method;
use crate::engine::{Clock, CostModel, Limits, Stop, StopReason};
use crate::error::{Error, Result, catch_panic, unless_cancelled};
use crate::event::Flow;
use crate::instances::{InstanceCache, Request, Trial};
use crate::threads::ThreadPool;

/// One run: positions in the batch's methods and on the cache, and a seed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Job {
    pub method: usize,
    pub instance: usize,
    pub seed: u64,
}

/// What the jobs of a batch have in common.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct RunSettings {
    pub time: Duration,
    pub clock: Clock,
    pub cost_model: CostModel,
    /// Whether traces and solutions are wanted.
    pub in_full: bool,
}

impl Job {
    /// `None` if it was cancelled.
    pub fn run(
        &self,
        method: &Method,
        settings: &RunSettings,
        cache: &InstanceCache,
        cancel: &Arc<AtomicBool>,
    ) -> Result<Option<Trial>> {
        let stop = Stop::Time(cache.instances[self.instance].run_time(settings.time));
        let RunSettings { clock, cost_model, .. } = *settings;
        let limits = Limits { stop, seed: self.seed, clock, cost_model, interrupt: Some(cancel.clone()) };
        let request = Request::new(limits, settings.in_full);
        // A search names its own panics. A worker that died of any other would be waited for without end.
        let trial = catch_panic(|| cache.get(self.instance)?.solve(method, &request)).unwrap_or_else(|message| {
            let problem = format!("reading or solving it panicked: {message}");
            Err(Error::failure(problem, "mend the code that panicked").at(&cache.instances[self.instance].name))
        });
        Ok(unless_cancelled(trial)?.filter(|trial| trial.stopped_by != Some(StopReason::Interrupted)))
    }
}

pub struct Batch<'a> {
    pub methods: &'a [Method],
    pub jobs: &'a [Job],
    pub settings: RunSettings,
}

pub trait Backend {
    /// How many jobs run at once.
    fn workers(&self) -> usize;

    /// Starts the jobs in order, and shows `watch` those that ran to their end, as [`ThreadPool::run`] does.
    fn run(&self, batch: &Batch<'_>, watch: &mut dyn FnMut(Vec<(usize, Trial)>) -> Result<Flow>) -> Result<()>;

    /// Says that no more jobs will use this instance.
    fn release(&self, instance: usize);
}

/// This machine's cores.
pub struct LocalBackend {
    pub pool: ThreadPool,
    pub cache: InstanceCache,
}

impl Backend for LocalBackend {
    fn workers(&self) -> usize {
        self.pool.count()
    }

    fn run(&self, batch: &Batch<'_>, watch: &mut dyn FnMut(Vec<(usize, Trial)>) -> Result<Flow>) -> Result<()> {
        self.pool.run(
            batch.jobs.len(),
            |index, cancel| {
                batch.jobs[index].run(&batch.methods[batch.jobs[index].method], &batch.settings, &self.cache, cancel)
            },
            |trials| watch(trials.into_iter().filter_map(|(index, trial)| Some((index, trial?))).collect()),
        )
    }

    fn release(&self, instance: usize) {
        self.cache.release(instance);
    }
}
