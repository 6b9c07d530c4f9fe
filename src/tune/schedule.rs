//! Which (instance, seed) pairs candidates run on.

use serde::{Deserialize, Serialize};

use crate::engine::{Random, derive_seed};

#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub case: usize,
    pub seed: u64,
    /// Undoes the uneven drawing of instances, so that a weighted mean estimates the plain mean gap.
    pub weight: f64,
}

/// Separate streams of seeds, so that no phase meets a run that an earlier one was judged on.
#[derive(Clone, Copy)]
pub enum Stream {
    Calibration,
    Breeding,
    Race,
    Final,
    Assessment,
}

impl Stream {
    pub fn seed(self, seed: u64, index: u64) -> u64 {
        derive_seed(derive_seed(seed, self as u64), index)
    }
}

/// Draws training instances in proportion to how much gaps vary on them (Neyman allocation).
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Schedule {
    /// For each instance, a fading sum of variances, and of how many went into it.
    variances: Vec<(f64, f64)>,
}

impl Schedule {
    pub fn new(cases: usize) -> Self {
        Self { variances: vec![(0.0, 0.0); cases] }
    }

    pub fn observe(&mut self, case: usize, variance: f64) {
        const MEMORY: f64 = 0.97;
        let (sum, count) = &mut self.variances[case];
        (*sum, *count) = (*sum * MEMORY + variance, *count * MEMORY + 1.0);
    }

    /// Any first part of the list is spread evenly over the instances' shares.
    pub fn pairs(&self, count: usize, seed: u64) -> Vec<Pair> {
        const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;
        let shares = self.shares();
        let ends: Vec<f64> = (shares.iter())
            .scan(0.0, |end, share| {
                *end += share;
                Some(*end)
            })
            .collect();
        let offset = Random::new(seed).fraction();
        let pair = |index: usize| {
            let point = (offset + GOLDEN_RATIO * index as f64).fract();
            let case = ends.partition_point(|&end| end <= point).min(shares.len() - 1);
            Pair { case, seed: derive_seed(seed, index as u64), weight: 1.0 / (shares[case] * shares.len() as f64) }
        };
        (0..count).map(pair).collect()
    }

    fn shares(&self) -> Vec<f64> {
        // An instance that has been quiet so far keeps some runs: a new candidate may fail on it.
        const EVEN_PART: f64 = 0.25;
        let (sum, count) = self.variances.iter().fold((1e-300, 1e-9), |total, one| (total.0 + one.0, total.1 + one.1));
        // Half a run's worth of the overall variance steadies an instance that has had few runs.
        let deviations: Vec<f64> =
            self.variances.iter().map(|one| ((one.0 + 0.5 * sum / count) / (one.1 + 0.5)).sqrt()).collect();
        let total: f64 = deviations.iter().sum();
        deviations
            .iter()
            .map(|deviation| EVEN_PART / deviations.len() as f64 + (1.0 - EVEN_PART) * deviation / total)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn noisy_instances_get_more_runs_without_counting_for_more() {
        let mut schedule = Schedule::new(4);
        for _ in 0..50 {
            [0.0, 0.01, 0.01, 9.0]
                .into_iter()
                .enumerate()
                .for_each(|(case, variance)| schedule.observe(case, variance));
        }
        let pairs = schedule.pairs(1000, 5);
        let on = |case| pairs.iter().filter(move |pair| pair.case == case);
        assert!(on(3).count() > 600 && on(0).count() > 60);
        assert!((0..4).all(|case| (on(case).map(|pair| pair.weight).sum::<f64>() - 250.0).abs() < 8.0));
    }
}
