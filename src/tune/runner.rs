//! Every run of the tuner passes through here, to be paid for from the budget and kept for resuming.

use std::collections::BTreeMap;
use std::hash::Hasher;
use std::time::Duration;

use super::plan::{Budget, Pair, Settings};
use super::space::Genome;
use crate::config::Method;
use crate::error::Result;
use crate::evaluate::Baseline;
use crate::event::{Event, Flow};
use crate::instances::Trial;
use crate::threads::ThreadPool;
use crate::workers::{Backend, Batch, Job, RunSettings};

/// Writing the results takes a moment, which a time budget leaves free: this share of it, up to so many seconds.
const FOR_WRITING: f64 = 0.05;
const MOST_FOR_WRITING: f64 = 0.2;

/// What lasts from one step of the tuner to the next.
pub trait Host {
    /// The current step's finished runs.
    fn finished(&mut self) -> &mut BTreeMap<u64, Trial>;

    /// The wall time used.
    fn seconds(&self) -> f64;

    fn is_interrupted(&self) -> bool;

    fn tell(&mut self, event: Event);

    /// Called often while runs go on, with the share of the budget that is gone.
    fn watch(&mut self, spent: f64) -> Result<()>;
}

/// Makes the runs of one step.
pub struct Runner<'a> {
    pub settings: &'a Settings,
    pub backend: &'a dyn Backend,
    /// For the tuner's own work between batches, when the backend is idle.
    pub local_workers: &'a ThreadPool,
    pub host: &'a mut dyn Host,
    /// Those of the earlier steps too.
    pub runs: u64,
}

impl Runner<'_> {
    pub fn workers(&self) -> usize {
        self.backend.workers()
    }

    /// A smaller batch leaves workers idle. A budget in runs must give the same search on any number of them.
    pub fn fewest_jobs(&self) -> usize {
        if let Budget::Runs(_) = self.settings.budget { 1 } else { 2 * self.workers() }
    }

    /// The share of the budget that is gone.
    pub fn spent(&self) -> f64 {
        self.settings.budget.share(self.host.seconds(), self.runs)
    }

    /// How many more runs may start before the share `until` of the budget is spent. A time does not limit their number.
    pub fn runs_left(&self, until: f64) -> usize {
        match self.settings.budget {
            Budget::Runs(runs) => ((runs as f64 * until) as u64).saturating_sub(self.runs) as usize,
            Budget::Time(_) => usize::MAX,
        }
    }

    /// Whether the share `until` of the budget is spent.
    pub fn has_reached(&self, until: f64) -> bool {
        self.runs_left(until) == 0 || self.is_late(until)
    }

    fn is_late(&self, until: f64) -> bool {
        let Budget::Time(time) = self.settings.budget else { return false };
        let for_writing = (FOR_WRITING * time.as_secs_f64()).min(MOST_FOR_WRITING);
        self.host.seconds() >= until * (time.as_secs_f64() - for_writing)
    }

    /// Runs each genome on each pair, until the share `until` of the budget is spent.
    ///
    /// Returns `[genome][pair]` for the first pairs that all finished.
    pub fn play(
        &mut self,
        genomes: &[&Genome],
        pairs: &[Pair],
        time: Duration,
        until: f64,
        baselines: &mut [Baseline],
    ) -> Result<Vec<Vec<Trial>>> {
        // One pair's runs are adjacent, and the genomes take turns going first, so a busy spell costs each the same.
        let turn = |(index, pair): (usize, &Pair)| {
            let Pair { instance, seed, .. } = *pair;
            (0..genomes.len()).map(move |place| Job { method: (index + place) % genomes.len(), instance, seed })
        };
        let jobs: Vec<Job> =
            pairs.iter().take(self.runs_left(until) / genomes.len()).enumerate().flat_map(turn).collect();
        let trials = self.run(genomes, &jobs, time, until, baselines)?;
        let finished = trials.iter().take_while(|trial| trial.is_some()).count() / genomes.len();
        let mut results = vec![Vec::new(); genomes.len()];
        for (job, trial) in jobs.iter().zip(trials).take(finished * genomes.len()) {
            results[job.method].extend(trial);
        }
        Ok(results)
    }

    /// Runs the jobs, which must not be more than [`Self::runs_left`], until the share `until` of a time is spent.
    ///
    /// Returns the trial of each that finished, and shows it to the baselines.
    pub fn run(
        &mut self,
        genomes: &[&Genome],
        jobs: &[Job],
        time: Duration,
        until: f64,
        baselines: &mut [Baseline],
    ) -> Result<Vec<Option<Trial>>> {
        let catalogue = &self.settings.space.catalogue;
        let methods =
            genomes.iter().map(|genome| genome.chain(catalogue).map(Method::Chain)).collect::<Result<Vec<_>>>()?;
        let fingerprints: Vec<u64> = genomes.iter().map(|genome| genome.fingerprint(catalogue)).collect();
        let key = |job: &Job| {
            let mut hasher = twox_hash::XxHash64::with_seed(fingerprints[job.method]);
            hasher.write(
                [job.method as u64, job.instance as u64, job.seed, time.as_nanos() as u64]
                    .map(u64::to_le_bytes)
                    .as_flattened(),
            );
            hasher.finish()
        };

        let pending: Vec<Job> =
            jobs.iter().filter(|job| !self.host.finished().contains_key(&key(job))).copied().collect();
        self.runs += (jobs.len() - pending.len()) as u64;
        if !pending.is_empty() && self.watch(until)? == Flow::Continue {
            let batch = Batch {
                methods: &methods,
                jobs: &pending,
                settings: RunSettings {
                    time,
                    clock: self.settings.clock,
                    cost_model: self.settings.cost_model,
                    in_full: false,
                },
            };
            let backend = self.backend;
            backend.run(&batch, &mut |trials| {
                self.runs += trials.len() as u64;
                self.host.finished().extend(trials.into_iter().map(|(index, trial)| (key(&pending[index]), trial)));
                self.watch(until)
            })?;
        }
        let outcome = |job: &Job| {
            let trial = self.host.finished().get(&key(job))?;
            baselines[job.instance].observe(trial.objective);
            Some(trial.clone())
        };
        Ok(jobs.iter().map(outcome).collect())
    }

    /// Whether runs may go on.
    fn watch(&mut self, until: f64) -> Result<Flow> {
        self.host.watch(self.spent())?;
        Ok(if self.is_late(until) || self.host.is_interrupted() { Flow::Stop } else { Flow::Continue })
    }
}
