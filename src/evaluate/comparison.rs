//! The gaps of an experiment's runs, with their statistics.

use serde::Serialize;

use super::estimate::{Estimate, Moments};
use super::experiment::{Experiment, Finished};
use super::gap::Baseline;
use super::ranks::{self, Friedman};
use crate::engine::Statistics;
use crate::instances::Trial;
use crate::number::Number;

pub struct Comparison<'a> {
    pub experiment: &'a Experiment,
    pub baselines: Vec<Baseline>,
    /// `[instance][solver]`: seeds and trials, in the order of the seeds.
    pub cells: Vec<Vec<Vec<(u64, &'a Trial)>>>,
}

#[derive(Serialize)]
pub struct RunRow<'a> {
    config: &'a str,
    instance: &'a str,
    seed: u64,
    objective: Number,
    best_known: Option<Number>,
    gap: f64,
    steps: u64,
    seconds: f64,
    seconds_to_best: f64,
    optimal: bool,
}

#[derive(Serialize)]
pub struct SummaryRow<'a> {
    pub config: &'a str,
    /// Like the two after it, over the instances that every solver has run on.
    pub mean_gap: Option<f64>,
    /// The largest of the instances' mean gaps.
    pub max_gap: Option<f64>,
    pub mean_gap_margin: Option<f64>,
    /// Instances on which no rival has a lower mean gap.
    pub best_results: usize,
    pub mean_rank: Option<f64>,
    /// Instances on which some run proved its result optimal.
    pub proven: usize,
    pub mean_seconds_to_best: f64,
    pub mean_steps: f64,
}

/// Two solvers' mean gaps, paired by instance. A win is a lower gap for the first.
#[derive(Serialize)]
pub struct PairRow<'a> {
    pub first: &'a str,
    pub second: &'a str,
    pub wins: usize,
    pub losses: usize,
    pub ties: usize,
    sign_p: f64,
    wilcoxon_p: f64,
    pub sign_p_holm: f64,
    pub wilcoxon_p_holm: f64,
}

fn seconds_to_best(trial: &Trial) -> f64 {
    trial.trace.last().map_or(trial.seconds, |point| point.0)
}

impl<'a> Comparison<'a> {
    pub fn new(experiment: &'a Experiment, finished: &'a [Finished]) -> Self {
        let mut baselines: Vec<Baseline> = experiment.instances.iter().map(Baseline::new).collect();
        let mut cells = vec![vec![Vec::new(); experiment.solvers.len()]; experiment.instances.len()];
        let mut ordered: Vec<&Finished> = finished.iter().collect();
        ordered.sort_by_key(|run| run.job);
        for run in ordered {
            let job = experiment.job(run.job);
            baselines[job.instance].observe(run.trial.objective);
            cells[job.instance][job.method].push((job.seed, &run.trial));
        }
        Self { experiment, baselines, cells }
    }

    /// The instances that every solver has run on: all, unless the experiment was interrupted.
    pub fn complete_instances(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&instance| self.cells[instance].iter().all(|trials| !trials.is_empty()))
    }

    pub fn gaps(&self, instance: usize, solver: usize) -> Moments {
        Moments::of(
            self.cells[instance][solver]
                .iter()
                .map(|(_, trial)| self.baselines[instance].gap(trial.objective.to_f64())),
        )
    }

    fn trials(&self, solver: usize) -> impl Iterator<Item = &'a Trial> {
        self.cells.iter().flat_map(move |row| row[solver].iter().map(|(_, trial)| *trial))
    }

    /// The solver's counts, summed over its runs.
    pub fn statistics(&self, solver: usize, components: usize) -> Statistics {
        let mut total = Statistics::new(components);
        self.trials(solver).for_each(|trial| total.add(&trial.statistics));
        total
    }

    pub fn runs(&self) -> Vec<RunRow<'a>> {
        let mut rows = Vec::new();
        for (solver, config) in self.experiment.solvers.iter().enumerate() {
            for ((instance, baseline), cells) in self.experiment.instances.iter().zip(&self.baselines).zip(&self.cells)
            {
                rows.extend(cells[solver].iter().map(|&(seed, trial)| RunRow {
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

    pub fn summary(&self) -> Vec<SummaryRow<'a>> {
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
    pub fn friedman(&self) -> Option<Friedman> {
        Some(self.mean_gaps()).filter(|gaps| gaps.len() > 1).and_then(|gaps| ranks::friedman(&gaps))
    }

    pub fn pairs(&self) -> Vec<PairRow<'a>> {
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

    pub fn json(&self) -> serde_json::Value {
        serde_json::json!({ "runs": self.runs(), "summary": self.summary(), "friedman": self.friedman(), "pairs": self.pairs() })
    }
}
