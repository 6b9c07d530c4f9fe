//! Every run of the tuner passes through here, to be paid for from the budget and kept on disk.

use std::hash::Hasher;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::genome::Genome;
use super::schedule::Pair;
use super::state::State;
use super::{Budget, Checkpoint, Event, Progress, Standing};
use crate::config::Method;
use crate::error::Result;
use crate::evaluate::Baseline;
use crate::event::Flow;
use crate::instances::Trial;
use crate::threads::ThreadPool;
use crate::workers::{Backend, Batch, Job, RunSettings};

const SAVE_INTERVAL: Duration = Duration::from_secs(4);

/// The tuner's surroundings.
pub struct Host<'a> {
    pub backend: &'a dyn Backend,
    pub folder: &'a Path,
    pub interrupt: &'a AtomicBool,
    pub listener: &'a mut dyn FnMut(Event),
    /// When this process began to use the budget.
    pub started: Instant,
}

pub struct Ledger<'a> {
    host: Host<'a>,
    local_workers: ThreadPool,
    pub checkpoint: Checkpoint,
    earlier_seconds: f64,
    runs: u64,
    saved: Instant,
    standing: Option<Standing>,
}

impl<'a> Ledger<'a> {
    pub fn new(checkpoint: Checkpoint, host: Host<'a>) -> Result<Self> {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let local_workers = ThreadPool::new(Some(host.backend.workers().min(cores)))?;
        let (earlier_seconds, runs) = (checkpoint.seconds, checkpoint.state.runs);
        let standing = checkpoint.state.standing(&checkpoint.settings);
        Ok(Self { host, local_workers, checkpoint, earlier_seconds, runs, saved: Instant::now(), standing })
    }

    pub fn workers(&self) -> usize {
        self.host.backend.workers()
    }

    /// For the tuner's own work between batches, when the backend is idle.
    pub fn local_workers(&self) -> &ThreadPool {
        &self.local_workers
    }

    /// A smaller batch leaves workers idle. A budget in runs must give the same search on any number of them.
    pub fn fewest_jobs(&self) -> usize {
        if let Budget::Runs(_) = self.checkpoint.settings.budget { 1 } else { 2 * self.workers() }
    }

    pub fn seconds(&self) -> f64 {
        self.earlier_seconds + self.host.started.elapsed().as_secs_f64()
    }

    pub fn runs(&self) -> u64 {
        self.runs
    }

    /// The share of the budget that is gone.
    pub fn spent(&self) -> f64 {
        self.checkpoint.settings.budget.share(self.seconds(), self.runs)
    }

    pub fn is_interrupted(&self) -> bool {
        self.host.interrupt.load(Ordering::Relaxed)
    }

    pub fn tell(&mut self, event: Event) {
        if !self.is_interrupted() {
            (self.host.listener)(event);
        }
    }

    /// Ends a step.
    pub fn commit(&mut self, mut state: State) {
        state.runs = self.runs;
        state.run_seconds += self.checkpoint.finished.values().map(|trial| trial.seconds).sum::<f64>();
        self.standing = state.standing(&self.checkpoint.settings);
        self.checkpoint.state = state;
        self.checkpoint.finished.clear();
    }

    pub fn save(&mut self) -> Result<()> {
        (self.checkpoint.seconds, self.saved) = (self.seconds(), Instant::now());
        self.checkpoint.save(self.host.folder)
    }

    /// How many more runs may start before the share `until` of the budget is spent. A time does not limit their number.
    pub fn runs_left(&self, until: f64) -> usize {
        match self.checkpoint.settings.budget {
            Budget::Runs(runs) => ((runs as f64 * until) as u64).saturating_sub(self.runs) as usize,
            Budget::Time(_) => usize::MAX,
        }
    }

    /// Whether the share `until` of the budget is spent.
    pub fn has_reached(&self, until: f64) -> bool {
        self.runs_left(until) == 0 || self.is_late(until)
    }

    fn is_late(&self, until: f64) -> bool {
        let Budget::Time(time) = self.checkpoint.settings.budget else { return false };
        let for_writing = (0.05 * time.as_secs_f64()).min(0.2);
        self.seconds() >= until * (time.as_secs_f64() - for_writing)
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
        let catalogue = &self.checkpoint.settings.space.catalogue;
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
            jobs.iter().filter(|job| !self.checkpoint.finished.contains_key(&key(job))).copied().collect();
        self.runs += (jobs.len() - pending.len()) as u64;
        if !pending.is_empty() && self.watch(until)? == Flow::Continue {
            let batch = Batch {
                methods: &methods,
                jobs: &pending,
                settings: RunSettings { time, clock: self.checkpoint.settings.clock, in_full: false },
            };
            let backend = self.host.backend;
            backend.run(&batch, &mut |trials| {
                self.runs += trials.len() as u64;
                self.checkpoint.finished.extend(trials.into_iter().map(|(index, trial)| (key(&pending[index]), trial)));
                self.watch(until)
            })?;
        }
        let outcome = |job: &Job| {
            let trial = self.checkpoint.finished.get(&key(job))?;
            baselines[job.instance].observe(trial.objective);
            Some(trial.clone())
        };
        Ok(jobs.iter().map(outcome).collect())
    }

    /// Reports progress, saves when that is due, and says whether runs may go on.
    fn watch(&mut self, until: f64) -> Result<Flow> {
        if self.saved.elapsed() >= SAVE_INTERVAL {
            self.save()?;
        }
        let Checkpoint { settings, state, .. } = &self.checkpoint;
        let progress = Progress {
            phase: state.phase,
            done: state.plan(settings, self.workers()).map_or(0.0, |plan| plan.time_gone(self.spent())),
            candidates: state.evolution.candidates,
            standing: self.standing,
        };
        self.tell(Event::Progress(progress));
        Ok(if self.is_late(until) || self.is_interrupted() { Flow::Stop } else { Flow::Continue })
    }
}
