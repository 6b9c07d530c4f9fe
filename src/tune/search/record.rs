//! What a candidate has achieved.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::engine::Statistics;
use crate::evaluate::{Baseline, Moments};
use crate::instances::Trial;
use crate::tune::plan::Pair;
use crate::tune::space::Genome;

/// Objective values by instance. Gaps are worked out on demand, so a new best re-bases them all.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Tally(BTreeMap<usize, Moments>);

impl Tally {
    pub fn add(&mut self, instance: usize, weight: f64, trial: &Trial) {
        self.0.entry(instance).or_default().add(trial.objective.to_f64(), weight);
    }

    /// The number of runs, if each had the weight 1.
    pub fn weight(&self) -> f64 {
        self.0.values().map(|values| values.weight).sum()
    }

    pub fn merge(&mut self, other: &Self) {
        other.0.iter().for_each(|(&instance, values)| self.0.entry(instance).or_default().merge(values));
    }

    pub fn gaps<'a>(&'a self, baselines: &'a [Baseline]) -> impl Iterator<Item = (usize, Moments)> + 'a {
        self.0.iter().map(|(&instance, values)| {
            let squares = values.squares * baselines[instance].percent_per_unit().powi(2);
            (instance, Moments { weight: values.weight, mean: baselines[instance].gap(values.mean), squares })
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
        Self { runs: 0, tally: Tally::default(), statistics: Statistics::new(genome.len()), genome }
    }

    pub fn add(&mut self, pairs: &[Pair], trials: &[Trial]) {
        for (pair, trial) in pairs.iter().zip(trials) {
            self.runs += 1;
            self.tally.add(pair.instance, pair.weight, trial);
            self.statistics.add(&trial.statistics);
        }
    }
}
