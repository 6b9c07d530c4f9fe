//! Every solver on every instance, with the same seeds.

use std::collections::HashSet;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::config::{Method, Solver};
use crate::engine::{Chain, Clock, CostModel, derive_seed};
use crate::error::{Error, Result};
use crate::event::{Event, Monitor, Progress};
use crate::instances::{InstanceInfo, Trial};
use crate::text;
use crate::workers::{Backend, Batch, Job, RunSettings};

#[derive(Debug)]
pub struct Experiment {
    pub solvers: Vec<Solver>,
    pub instances: Vec<InstanceInfo>,
    pub runs: usize,
    pub seed: u64,
    pub time: Duration,
    pub clock: Clock,
    pub cost_model: CostModel,
}

/// A job, by its position in the experiment, and what it found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Finished {
    pub job: usize,
    #[serde(flatten)]
    pub trial: Trial,
}

impl Experiment {
    /// Every run's result is held in memory.
    pub const MOST_JOBS: usize = 5_000_000;

    pub fn job_count(&self) -> usize {
        self.solvers.len() * self.instances.len() * self.runs
    }

    /// An instance's jobs are adjacent, so few instances are loaded at once. The solvers take turns
    /// going first, so a cold cache or a busy spell costs each the same.
    pub fn job(&self, index: usize) -> Job {
        let pair = index / self.solvers.len();
        let (instance, run) = (pair / self.runs, pair % self.runs);
        let seed = derive_seed(derive_seed(self.seed, instance as u64), run as u64);
        Job { method: (index + pair) % self.solvers.len(), instance, seed }
    }

    /// Whether a run read from a file has the shape of one of this experiment's.
    pub fn could_give(&self, run: &Finished) -> bool {
        let components = || self.solvers[self.job(run.job).method].chain().map_or(0, |chain| chain.components().len());
        run.job < self.job_count() && run.trial.statistics.fits(components())
    }

    /// Runs the jobs that are not `done`, and passes them to `keep` as they finish.
    pub fn run(
        &self,
        backend: &dyn Backend,
        done: &HashSet<usize>,
        monitor: &mut Monitor<'_>,
        mut keep: impl FnMut(Vec<Finished>, &mut Monitor<'_>) -> Result<()>,
    ) -> Result<()> {
        let pending: Vec<usize> = (0..self.job_count()).filter(|index| !done.contains(index)).collect();
        let jobs: Vec<Job> = pending.iter().map(|&index| self.job(index)).collect();
        let mut left = vec![0; self.instances.len()];
        jobs.iter().for_each(|job| left[job.instance] += 1);
        let methods: Vec<Method> = self.solvers.iter().map(|solver| solver.method.clone()).collect();
        let batch = Batch {
            methods: &methods,
            jobs: &jobs,
            settings: RunSettings { time: self.time, clock: self.clock, cost_model: self.cost_model, in_full: true },
        };
        let (all, mut finished) = (self.job_count(), done.len());
        let expected = |runs: usize| self.expected_time(runs, backend.workers());
        monitor.note(format!(
            "{} of {} on {}: about {}, and the time to load",
            text::counted(jobs.len(), "run"),
            text::duration(self.time),
            text::counted(backend.workers(), "worker"),
            expected(jobs.len())
        ));
        monitor.tell(Event::Started);
        backend
            .run(&batch, &mut |trials| {
                for instance in trials.iter().map(|(index, _)| jobs[*index].instance) {
                    left[instance] -= 1;
                    if left[instance] == 0 {
                        backend.release(instance);
                    }
                }
                finished += trials.len();
                keep(
                    trials.into_iter().map(|(index, trial)| Finished { job: pending[index], trial }).collect(),
                    monitor,
                )?;
                let status = format!("{finished} of {all} runs, about {} left", expected(all - finished));
                monitor.tell(Event::Progress(Progress::new(finished as f64 / all as f64, status)));
                Ok(monitor.flow())
            })
            .map_err(|error| self.naming_solver(error))
    }

    /// A rule's features can only be checked on an instance, by a worker that does not know whose rule it is.
    fn naming_solver(&self, error: Error) -> Error {
        let is_cause = |solver: &&Solver| {
            solver.method.chain().and_then(Chain::portfolio).is_some_and(|portfolio| portfolio.rule.caused(&error))
        };
        match self.solvers.iter().find(is_cause) {
            Some(solver) => error.at(&solver.name),
            None => error,
        }
    }

    fn expected_time(&self, runs: usize, workers: usize) -> String {
        let length = self.instances.iter().map(|instance| instance.length).sum::<f64>() / self.instances.len() as f64;
        let seconds = self.time.as_secs_f64() * length * runs.div_ceil(workers) as f64;
        text::duration(Duration::try_from_secs_f64(seconds).unwrap_or_default())
    }
}
