//! What a candidate has achieved.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::genome::Genome;
use super::schedule::Pair;
use crate::engine::Statistics;
use crate::evaluate::{Baseline, Moments, Trial};

/// Objective values by instance. Gaps are worked out on demand, so a new best re-bases them all.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Tally(BTreeMap<usize, Moments>);

impl Tally {
    pub fn add(&mut self, pair: &Pair, trial: &Trial) {
        self.0.entry(pair.case).or_default().add(trial.objective.to_f64(), pair.weight);
    }

    pub fn merge(&mut self, other: &Self) {
        other.0.iter().for_each(|(&case, values)| self.0.entry(case).or_default().merge(values));
    }

    pub fn gaps<'a>(&'a self, baselines: &'a [Baseline]) -> impl Iterator<Item = (usize, Moments)> + 'a {
        self.0.iter().map(|(&case, values)| {
            let squares = values.squares * baselines[case].percent_per_unit().powi(2);
            (case, Moments { weight: values.weight, mean: baselines[case].gap(values.mean), squares })
        })
    }

    pub fn mean_gap(&self, baselines: &[Baseline]) -> Option<f64> {
        let mut all = Moments::default();
        self.gaps(baselines).for_each(|(_, gaps)| all.merge(&gaps));
        (all.weight > 0.0).then_some(all.mean)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    pub genome: Genome,
    pub runs: u64,
    pub tally: Tally,
    pub statistics: Statistics,
}

impl Record {
    pub fn new(genome: Genome) -> Self {
        Self { runs: 0, tally: Tally::default(), statistics: Statistics::new(genome.rows.len()), genome }
    }

    /// Infinite without runs.
    pub fn gap(&self, baselines: &[Baseline]) -> f64 {
        self.tally.mean_gap(baselines).unwrap_or(f64::INFINITY)
    }

    pub fn mean_steps(&self) -> f64 {
        self.statistics.all_executions() as f64 / self.runs as f64
    }

    pub fn add(&mut self, pairs: &[Pair], trials: &[Trial]) {
        for (pair, trial) in pairs.iter().zip(trials) {
            self.runs += 1;
            self.tally.add(pair, trial);
            self.statistics.add(&trial.statistics);
        }
    }
}
