//! Every run of the tuner passes through here, to be paid for from the budget and kept on disk.

use std::hash::Hasher;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::genome::Genome;
use super::schedule::Pair;
use super::state::State;
use super::{Budget, Checkpoint, Event, Progress};
use crate::config::Method;
use crate::error::Result;
use crate::evaluate::{Backend, Baseline, Batch, Flow, Job, Terms, Trial};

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
    pub checkpoint: Checkpoint,
    earlier_seconds: f64,
    runs: u64,
    saved: Instant,
    was_cut: bool,
    leading_gap: Option<f64>,
}

impl<'a> Ledger<'a> {
    pub fn new(checkpoint: Checkpoint, host: Host<'a>) -> Self {
        let (earlier_seconds, runs) = (checkpoint.seconds, checkpoint.state.runs);
        Self { host, checkpoint, earlier_seconds, runs, saved: Instant::now(), was_cut: false, leading_gap: None }
    }

    pub fn workers(&self) -> usize {
        self.host.backend.workers()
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

    /// Whether the budget left out some of the runs that this step asked for.
    pub fn was_cut(&self) -> bool {
        self.was_cut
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
        self.leading_gap = state.standings()[0].tally.mean_gap(&state.baselines);
        self.checkpoint.state = state;
        self.checkpoint.finished.clear();
        self.was_cut = false;
    }

    pub fn save(&mut self) -> Result<()> {
        (self.checkpoint.seconds, self.saved) = (self.seconds(), Instant::now());
        self.checkpoint.save(self.host.folder)
    }

    /// Runs each genome on each pair, until the share `until` of the budget is spent.
    ///
    /// Returns `[genome][pair]` for the first pairs that all finished, and shows them to the baselines.
    pub fn play(
        &mut self,
        genomes: &[&Genome],
        pairs: &[Pair],
        time: Duration,
        until: f64,
        baselines: &mut [Baseline],
    ) -> Result<Vec<Vec<Trial>>> {
        let catalogue = &self.checkpoint.settings.space.catalogue;
        let methods =
            genomes.iter().map(|genome| genome.chain(catalogue).map(Method::Chain)).collect::<Result<Vec<_>>>()?;
        let fingerprints: Vec<u64> = genomes.iter().map(|genome| genome.fingerprint(catalogue)).collect();
        let affordable = match self.checkpoint.settings.budget {
            Budget::Runs(runs) => ((runs as f64 * until) as u64).saturating_sub(self.runs) as usize / genomes.len(),
            Budget::Time(_) => usize::MAX,
        };
        // One pair's runs are adjacent, and the genomes take turns going first, so a busy spell costs each the same.
        let turn = |(index, pair): (usize, &Pair)| {
            let Pair { case, seed, .. } = *pair;
            (0..genomes.len()).map(move |place| Job { method: (index + place) % genomes.len(), case, seed })
        };
        let jobs: Vec<Job> = pairs.iter().take(affordable).enumerate().flat_map(turn).collect();
        let key = |job: &Job| {
            let mut hasher = twox_hash::XxHash64::with_seed(fingerprints[job.method]);
            hasher.write(
                [job.method as u64, job.case as u64, job.seed, time.as_nanos() as u64]
                    .map(u64::to_le_bytes)
                    .as_flattened(),
            );
            hasher.finish()
        };

        let pending: Vec<Job> =
            jobs.iter().filter(|job| !self.checkpoint.finished.contains_key(&key(job))).copied().collect();
        self.runs += (jobs.len() - pending.len()) as u64;
        if self.watch(until)? == Flow::Continue {
            let batch = Batch {
                methods: &methods,
                jobs: &pending,
                terms: Terms { time, clock: self.checkpoint.settings.clock, in_full: false },
            };
            let backend = self.host.backend;
            backend.run(&batch, &mut |trials| {
                self.runs += trials.len() as u64;
                self.checkpoint.finished.extend(trials.into_iter().map(|(index, trial)| (key(&pending[index]), trial)));
                self.watch(until)
            })?;
        }

        let mut results = vec![Vec::new(); genomes.len()];
        for turn in jobs.chunks(genomes.len()) {
            let Some(trials) =
                turn.iter().map(|job| self.checkpoint.finished.get(&key(job))).collect::<Option<Vec<_>>>()
            else {
                break;
            };
            for (job, trial) in turn.iter().zip(trials) {
                baselines[job.case].observe(trial.objective);
                results[job.method].push(trial.clone());
            }
        }
        self.was_cut |= results[0].len() < pairs.len();
        Ok(results)
    }

    /// Reports progress, saves when that is due, and says whether runs may go on.
    fn watch(&mut self, until: f64) -> Result<Flow> {
        if self.saved.elapsed() >= SAVE_INTERVAL {
            self.save()?;
        }
        let State { phase, evolution, .. } = &self.checkpoint.state;
        let progress = Progress {
            phase: *phase,
            spent: self.spent(),
            runs: self.runs,
            candidates: evolution.candidates,
            gap: self.leading_gap,
        };
        self.tell(Event::Progress(progress));
        let is_late = match self.checkpoint.settings.budget {
            Budget::Time(time) => {
                let for_writing = (0.05 * time.as_secs_f64()).min(0.2);
                self.seconds() >= until * (time.as_secs_f64() - for_writing)
            }
            Budget::Runs(_) => false,
        };
        Ok(if is_late || self.is_interrupted() { Flow::Stop } else { Flow::Continue })
    }
}
