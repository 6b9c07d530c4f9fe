//! The candidates that the search remembers, with their runs.

use serde::{Deserialize, Serialize};

use super::record::Tally;
use crate::engine::Statistics;
use crate::evaluate::Baseline;
use crate::instances::Trial;
use crate::order::Order;
use crate::tune::space::Genome;

/// The archive keeps this many of the best, and on each rung this many of the latest to be run there: recent failures
/// teach the surrogate where not to go. The limits bound the surrogate's cost, the memory and the checkpoint.
const BEST_KEPT: usize = 100;
const LATEST_KEPT: usize = 300;
const LATEST_KEPT_ABOVE: usize = 150;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Candidate {
    pub genome: Genome,
    /// Over its runs in the search.
    pub statistics: Statistics,
    /// Of its gap on the highest rung that has had runs.
    pub estimate: Option<f64>,
    /// For each rung that it has reached: its runs, and the latest generation to add some.
    rungs: Vec<(Tally, u64)>,
}

impl Candidate {
    pub fn new(genome: Genome) -> Self {
        Self { statistics: Statistics::new(genome.len()), genome, estimate: None, rungs: Vec::new() }
    }

    /// One that has had runs on the first rung.
    pub fn with_runs(genome: Genome, statistics: Statistics, estimate: Option<f64>, tally: Tally) -> Self {
        Self { genome, statistics, estimate, rungs: vec![(tally, 0)] }
    }

    /// `None` without runs on that rung.
    pub fn tally(&self, height: usize) -> Option<&Tally> {
        self.rungs.get(height).map(|rung| &rung.0).filter(|tally| tally.weight() > 0.0)
    }

    pub fn runs(&self, height: usize) -> f64 {
        self.tally(height).map_or(0.0, Tally::weight)
    }

    pub fn add(&mut self, height: usize, generation: u64, instance: usize, trial: &Trial) {
        self.rungs.resize_with(self.rungs.len().max(height + 1), Default::default);
        self.rungs[height].0.add(instance, 1.0, trial);
        self.rungs[height].1 = generation;
    }
}

/// Puts the archive in this order, adds the children, and forgets those that are neither good nor recent.
pub fn renew(archive: &mut Vec<Candidate>, order: &[usize], mut children: Vec<Candidate>, baselines: &[Baseline]) {
    children.iter_mut().for_each(|child| child.estimate = child.tally(0).and_then(|tally| tally.mean_gap(baselines)));
    children.order_by(|a, b| a.estimate.unwrap_or(0.0).total_cmp(&b.estimate.unwrap_or(0.0)));
    let mut unordered: Vec<Option<Candidate>> = archive.drain(..).map(Some).collect();
    let all: Vec<Candidate> = order.iter().filter_map(|&index| unordered[index].take()).chain(children).collect();

    let mut kept: Vec<bool> = (0..all.len()).map(|rank| rank < BEST_KEPT).collect();
    for height in 0..all.iter().map(|candidate| candidate.rungs.len()).max().unwrap_or(0) {
        let mut run_here: Vec<usize> = (0..all.len()).filter(|&index| all[index].tally(height).is_some()).collect();
        run_here.order_by_key(|&index| std::cmp::Reverse(all[index].rungs[height].1));
        run_here.truncate(if height == 0 { LATEST_KEPT } else { LATEST_KEPT_ABOVE });
        run_here.into_iter().for_each(|index| kept[index] = true);
    }
    archive.extend(all.into_iter().zip(kept).filter_map(|(candidate, is_kept)| is_kept.then_some(candidate)));
}
