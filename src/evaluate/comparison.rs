//! The gaps of an experiment's runs, as tables and JSON.

use serde::Serialize;

use super::{Baseline, Estimate, Experiment, Finished, Moments, Trial};
use crate::engine::Statistics;
use crate::number::Number;
use crate::text::{self, Table};

pub struct Comparison<'a> {
    pub experiment: &'a Experiment,
    pub baselines: Vec<Baseline>,
    /// `[case][solver]`: seeds and trials, in the order of the seeds.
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
    pub best_results: usize,
    pub mean_seconds_to_best: f64,
    pub mean_steps: f64,
}

fn seconds_to_best(trial: &Trial) -> f64 {
    trial.trace.last().map_or(trial.seconds, |point| point.0)
}

impl<'a> Comparison<'a> {
    pub fn new(experiment: &'a Experiment, finished: &'a [Finished]) -> Self {
        let mut baselines: Vec<Baseline> = experiment.cases.iter().map(Baseline::new).collect();
        let mut cells = vec![vec![Vec::new(); experiment.solvers.len()]; experiment.cases.len()];
        let mut ordered: Vec<&Finished> = finished.iter().collect();
        ordered.sort_by_key(|run| run.job);
        for run in ordered {
            let job = experiment.job(run.job);
            baselines[job.case].observe(run.trial.objective);
            cells[job.case][job.method].push((job.seed, &run.trial));
        }
        Self { experiment, baselines, cells }
    }

    /// The instances that every solver has run on: all, unless the experiment was interrupted.
    pub fn complete_cases(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&case| self.cells[case].iter().all(|trials| !trials.is_empty()))
    }

    pub fn gaps(&self, case: usize, solver: usize) -> Moments {
        Moments::of(
            self.cells[case][solver].iter().map(|(_, trial)| self.baselines[case].gap(trial.objective.to_f64())),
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
            for ((case, baseline), cells) in self.experiment.cases.iter().zip(&self.baselines).zip(&self.cells) {
                rows.extend(cells[solver].iter().map(|&(seed, trial)| RunRow {
                    config: &config.name,
                    instance: &case.name,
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
        let summarise = |solver: usize| {
            let gaps: Vec<_> = self
                .complete_cases()
                .map(|case| (self.experiment.cases[case].family.as_str(), self.gaps(case, solver)))
                .collect();
            let estimate = Estimate::over_instances(&gaps);
            let is_best = |&case: &usize| {
                (0..self.experiment.solvers.len())
                    .all(|rival| self.gaps(case, solver).mean <= self.gaps(case, rival).mean + 1e-12)
            };
            SummaryRow {
                config: &self.experiment.solvers[solver].name,
                mean_gap: estimate.map(|estimate| estimate.mean),
                max_gap: gaps.iter().map(|(_, runs)| runs.mean).reduce(f64::max),
                mean_gap_margin: estimate.and_then(|estimate| estimate.margin),
                best_results: self.complete_cases().filter(is_best).count(),
                mean_seconds_to_best: Moments::of(self.trials(solver).map(seconds_to_best)).mean,
                mean_steps: Moments::of(self.trials(solver).map(|trial| trial.steps as f64)).mean,
            }
        };
        (0..self.experiment.solvers.len()).map(summarise).collect()
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::json!({ "runs": self.runs(), "summary": self.summary() })
    }

    pub fn text(&self) -> String {
        let (runs, time) = (text::counted(self.experiment.runs, "run"), text::duration(self.experiment.time));
        format!(
            "Gap to the best known in percent, from {runs} of {time} on each instance\n\n{}",
            self.gap_table().plain()
        )
    }

    /// Mean gaps in percent, instance by solver, as in the paper's Tables 3 and 4.
    pub fn gap_table(&self) -> Table {
        let names = self.experiment.solvers.iter().map(|solver| solver.name.as_str());
        let mut table = Table::new(1, ["Instance", "Best known"].into_iter().chain(names));
        let percent = |gap: Option<f64>| gap.map_or("-".to_owned(), |gap| format!("{gap:.3}"));
        for (index, case) in self.experiment.cases.iter().enumerate() {
            let gaps = (0..self.experiment.solvers.len()).map(|solver| self.gaps(index, solver));
            let best = self.baselines[index].best().map_or("-".to_owned(), |best| best.to_string());
            table.push(
                [case.name.clone(), best]
                    .into_iter()
                    .chain(gaps.map(|runs| percent((runs.weight > 0.0).then_some(runs.mean)))),
            );
        }
        let summary = self.summary();
        let mut foot = |title: &str, cell: &dyn Fn(&SummaryRow<'_>) -> String| {
            table.push([title.to_owned(), String::new()].into_iter().chain(summary.iter().map(cell)));
        };
        foot("Average", &|row| percent(row.mean_gap));
        foot("Max", &|row| percent(row.max_gap));
        foot("95% margin of the average", &|row| percent(row.mean_gap_margin));
        foot("Best results", &|row| row.best_results.to_string());
        foot("Seconds to best", &|row| text::significant(row.mean_seconds_to_best, 2).to_string());
        table
    }

    /// One row for each run, with the keys of the JSON output.
    pub fn run_table(&self) -> Table {
        let header = [
            "config",
            "instance",
            "seed",
            "objective",
            "best_known",
            "gap",
            "steps",
            "seconds",
            "seconds_to_best",
            "optimal",
        ];
        let mut table = Table::new(2, header);
        for run in self.runs() {
            let fields = serde_json::json!(run);
            table.push(header.map(|key| fields[key].as_str().map_or_else(|| fields[key].to_string(), str::to_owned)));
        }
        table
    }
}
