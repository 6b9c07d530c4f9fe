//! The gaps of an experiment's runs, with their statistics.

use std::path::Path;

use super::activity::Activity;
use super::description::{instances_in_words, runs_in_words};
use super::experiment::{Experiment, Finished};
use super::family_counts::FamilyCounts;
use super::journal::Journal;
use super::plan::StoredPlan;
use super::rows::{PairRow, RunRow, SummaryRow};
use super::statistics::ranks::{self, Friedman};
use super::statistics::{Baseline, Estimate, Moments};
use crate::config::Solver;
use crate::engine::Statistics;
use crate::error::Result;
use crate::instances::{Domain, Trial};
use crate::order::Order;

/// The result of an [`Evaluation`](super::Evaluation). It displays as the tables that `cmcs evaluate` prints.
///
/// Gaps are in percent, to the best known value or to a better one that a run found.
#[derive(Debug)]
pub struct Comparison {
    pub(super) experiment: Experiment,
    pub(super) baselines: Vec<Baseline>,
    /// `[instance][solver]`: seeds and trials, in the order of the seeds.
    pub(super) cells: Vec<Vec<Vec<(u64, Trial)>>>,
    /// The instances in a few words.
    instances: String,
    activities: Vec<Activity>,
}

fn seconds_to_best(trial: &Trial) -> f64 {
    trial.trace.last().map_or(trial.seconds, |point| point.0)
}

impl AsRef<[Activity]> for Comparison {
    fn as_ref(&self) -> &[Activity] {
        self.activities()
    }
}

impl Comparison {
    pub(super) fn new(experiment: Experiment, mut finished: Vec<Finished>, domain: &Domain) -> Self {
        let mut baselines: Vec<Baseline> = experiment.instances.iter().map(Baseline::new).collect();
        let mut cells = vec![vec![Vec::new(); experiment.solvers.len()]; experiment.instances.len()];
        finished.order_by_key(|run| run.job);
        for run in finished {
            let job = experiment.job(run.job);
            baselines[job.instance].observe(run.trial.objective);
            cells[job.instance][job.method].push((job.seed, run.trial));
        }
        let instances = instances_in_words(&experiment.instances, domain);
        let comparison = Self { experiment, baselines, cells, instances, activities: Vec::new() };
        let activity = |(index, solver): (usize, &Solver)| {
            let chain = solver.chain().ok()?;
            let mut total = Statistics::new(chain.components().len());
            let mut families = FamilyCounts::default();
            for (instance, row) in comparison.experiment.instances.iter().zip(&comparison.cells) {
                for (_, trial) in &row[index] {
                    total.add(&trial.statistics);
                    families.add(&instance.family, &trial.statistics);
                }
            }
            let measured_in = comparison.measured_in(index);
            Some(Activity { measured_in, families, ..Activity::new(&solver.name, chain, &total, domain.components()) })
        };
        Self {
            activities: comparison.experiment.solvers.iter().enumerate().filter_map(activity).collect(),
            ..comparison
        }
    }

    /// That of the runs in an evaluation's folder, finished or not.
    ///
    /// # Errors
    /// If it is no such folder, or it is damaged.
    pub fn load(folder: impl AsRef<Path>, domain: &Domain) -> Result<Self> {
        let (experiment, _) = StoredPlan::load(folder.as_ref(), domain)?;
        let finished = Journal::read(folder.as_ref(), &experiment)?;
        Ok(Self::new(experiment, finished, domain))
    }

    /// All of it as text that every later release reads: the plan of a folder on one line, and then its runs.
    pub fn to_stored(&self) -> String {
        let mut lines = vec![serde_json::json!(StoredPlan::new(&self.experiment, serde_json::Value::Null)).to_string()];
        let mut unwritten = Vec::from_iter(self.cells.iter().flatten().map(|cell| cell.iter().peekable()));
        for index in 0..self.experiment.job_count() {
            let job = self.experiment.job(index);
            let cell = &mut unwritten[job.instance * self.experiment.solvers.len() + job.method];
            if let Some((_, trial)) = cell.next_if(|(seed, _)| *seed == job.seed) {
                lines.push(serde_json::json!(Finished { job: index, trial: trial.clone() }).to_string());
            }
        }
        lines.join("\n") + "\n"
    }

    /// From what [`Self::to_stored`] gave.
    ///
    /// # Errors
    /// If the text is damaged, from a later release, or of another domain.
    pub fn from_stored(text: &str, domain: &Domain) -> Result<Self> {
        let (plan, runs) = text.split_once('\n').unwrap_or((text, ""));
        let experiment = StoredPlan::parse(plan, domain)?;
        let (finished, _) = Journal::parse(runs.as_bytes(), &experiment)?;
        Ok(Self::new(experiment, finished, domain))
    }

    /// How many runs were made, and how many were planned. They differ after an interruption.
    pub fn run_counts(&self) -> (usize, usize) {
        (self.cells.iter().flatten().map(Vec::len).sum(), self.experiment.job_count())
    }

    /// What the components did, for each solver that is a CMCS configuration.
    pub fn activities(&self) -> &[Activity] {
        &self.activities
    }

    /// Such as `40 runs of 100ms on the suite validation`.
    pub(crate) fn measured_in(&self, solver: usize) -> String {
        let Experiment { time, clock, .. } = self.experiment;
        let (made, planned) = self.run_counts();
        let instances = match self.cells.iter().filter(|row| !row[solver].is_empty()).count() {
            count if count < self.cells.len() => format!("only {count} of {}", self.instances),
            _ => self.instances.clone(),
        };
        let state = if made < planned { ", in an incomplete evaluation" } else { "" };
        runs_in_words(self.trials(solver).count() as u64, time, clock, &instances) + state
    }

    /// Whether each instance's gaps are to a value that was known before these runs.
    pub(crate) fn has_best_known(&self) -> bool {
        self.experiment.instances.iter().all(|instance| instance.best_known.is_some())
    }

    /// The instances that every solver has run on: all, unless the experiment was interrupted.
    pub(super) fn complete_instances(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&instance| self.cells[instance].iter().all(|trials| !trials.is_empty()))
    }

    pub(super) fn gaps(&self, instance: usize, solver: usize) -> Moments {
        Moments::of(
            self.cells[instance][solver]
                .iter()
                .map(|(_, trial)| self.baselines[instance].gap(trial.objective.to_f64())),
        )
    }

    fn trials(&self, solver: usize) -> impl Iterator<Item = &Trial> {
        self.cells.iter().flat_map(move |row| row[solver].iter().map(|(_, trial)| trial))
    }

    /// Every run, by solver, then by instance.
    pub fn runs(&self) -> Vec<RunRow<'_>> {
        let mut rows = Vec::new();
        for (solver, config) in self.experiment.solvers.iter().enumerate() {
            for ((instance, baseline), cells) in self.experiment.instances.iter().zip(&self.baselines).zip(&self.cells)
            {
                rows.extend(cells[solver].iter().map(|&(seed, ref trial)| RunRow {
                    config: &config.name,
                    instance: &instance.name,
                    seed,
                    objective: trial.objective,
                    best_known: baseline.best(),
                    gap: baseline.gap(trial.objective.to_f64()),
                    steps: trial.steps,
                    seconds: trial.seconds,
                    seconds_to_best: seconds_to_best(trial),
                    optimal: trial.is_optimal(),
                }));
            }
        }
        rows
    }

    /// A row for each solver, in the order given.
    pub fn summary(&self) -> Vec<SummaryRow<'_>> {
        let friedman = self.friedman();
        let summarise = |solver: usize| {
            let gaps: Vec<_> = self
                .complete_instances()
                .map(|instance| (self.experiment.instances[instance].family.as_str(), self.gaps(instance, solver)))
                .collect();
            let estimate = Estimate::over_instances(&gaps);
            let is_best = |&instance: &usize| {
                (0..self.experiment.solvers.len())
                    .all(|rival| self.gaps(instance, solver).mean <= self.gaps(instance, rival).mean + 1e-12)
            };
            SummaryRow {
                config: &self.experiment.solvers[solver].name,
                mean_gap: estimate.map(|estimate| estimate.mean),
                max_gap: gaps.iter().map(|(_, runs)| runs.mean).reduce(f64::max),
                mean_gap_margin: estimate.and_then(|estimate| estimate.margin),
                best_results: self.complete_instances().filter(is_best).count(),
                mean_rank: friedman.as_ref().map(|friedman| friedman.mean_ranks[solver]),
                proven: self.cells.iter().filter(|row| row[solver].iter().any(|(_, trial)| trial.is_optimal())).count(),
                mean_seconds_to_best: Moments::of(self.trials(solver).map(seconds_to_best)).mean,
                mean_steps: Moments::of(self.trials(solver).map(|trial| trial.steps as f64)).mean,
            }
        };
        (0..self.experiment.solvers.len()).map(summarise).collect()
    }

    /// `[instance][solver]`, for the instances that every solver has run on.
    fn mean_gaps(&self) -> Vec<Vec<f64>> {
        let solvers = self.experiment.solvers.len();
        self.complete_instances()
            .map(|instance| (0..solvers).map(|solver| self.gaps(instance, solver).mean).collect())
            .collect()
    }

    /// It takes two solvers and two instances.
    pub(super) fn friedman(&self) -> Option<Friedman> {
        Some(self.mean_gaps()).filter(|gaps| gaps.len() > 1).and_then(|gaps| ranks::friedman(&gaps))
    }

    /// A row for each two solvers.
    pub fn pairs(&self) -> Vec<PairRow<'_>> {
        let (gaps, solvers) = (self.mean_gaps(), &self.experiment.solvers);
        let pairs: Vec<(usize, usize)> = (0..solvers.len())
            .flat_map(|first| (first + 1..solvers.len()).map(move |second| (first, second)))
            .collect();
        let differences: Vec<Vec<f64>> =
            pairs.iter().map(|&(first, second)| gaps.iter().map(|row| row[first] - row[second]).collect()).collect();
        let [sign, wilcoxon] = [ranks::sign_test, ranks::wilcoxon]
            .map(|test| differences.iter().map(|differences| test(differences)).collect::<Vec<_>>());
        let (sign_holm, wilcoxon_holm) = (ranks::holm(&sign), ranks::holm(&wilcoxon));
        let row = |(index, &(first, second)): (usize, &(usize, usize))| {
            let [wins, losses] = ranks::signs(&differences[index]);
            PairRow {
                first: &solvers[first].name,
                second: &solvers[second].name,
                wins,
                losses,
                ties: gaps.len() - wins - losses,
                sign_p: sign[index],
                wilcoxon_p: wilcoxon[index],
                sign_p_holm: sign_holm[index],
                wilcoxon_p_holm: wilcoxon_holm[index],
            }
        };
        pairs.iter().enumerate().map(row).collect()
    }

    /// The object that `cmcs evaluate --json` prints.
    pub fn to_json(&self) -> String {
        let (runs, summary, planned) = (self.runs(), self.summary(), self.run_counts().1);
        serde_json::json!({ "runs": runs, "planned_runs": planned, "summary": summary, "friedman": self.friedman(), "pairs": self.pairs() }).to_string()
    }
}
