//! Which (instance, seed) pairs candidates run on.

use serde::{Deserialize, Serialize};

use crate::engine::{Random, derive_seed};

#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub instance: usize,
    pub seed: u64,
    /// Undoes the uneven drawing of instances, so that a weighted mean estimates the plain mean gap.
    pub weight: f64,
}

/// Separate streams of seeds, so that no phase meets a run that an earlier one was judged on.
#[derive(Clone, Copy)]
pub enum Stream {
    Calibration,
    Breeding,
    Search,
    Final,
    Assessment,
    Reference,
    Survey,
    Round,
    LowerRungs,
}

impl Stream {
    pub fn seed(self, seed: u64, index: u64) -> u64 {
        derive_seed(derive_seed(seed, self as u64), index)
    }
}

/// Draws some instances more often than others.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Schedule {
    /// Each instance, and its share of the runs.
    shares: Vec<(usize, f64)>,
}

impl Schedule {
    /// From each instance and its relative frequency, which must be positive.
    pub fn new(frequencies: impl IntoIterator<Item = (usize, f64)>) -> Self {
        let mut shares: Vec<(usize, f64)> = frequencies.into_iter().collect();
        let total: f64 = shares.iter().map(|entry| entry.1).sum();
        shares.iter_mut().for_each(|entry| entry.1 /= total);
        Self { shares }
    }

    pub fn shares(&self) -> impl Iterator<Item = (usize, f64)> {
        self.shares.iter().copied()
    }

    /// An endless list, any part of which is spread evenly over the instances' shares.
    pub fn pairs(&self, seed: u64) -> impl Iterator<Item = Pair> {
        const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;
        let ends: Vec<f64> = (self.shares.iter())
            .scan(0.0, |end, (_, share)| {
                *end += share;
                Some(*end)
            })
            .collect();
        let offset = Random::new(seed).fraction();
        (0..).map(move |index: u64| {
            let point = (offset + GOLDEN_RATIO * index as f64).fract();
            let (instance, share) = self.shares[ends.partition_point(|&end| end <= point).min(ends.len() - 1)];
            Pair { instance, seed: derive_seed(seed, index), weight: 1.0 / (share * ends.len() as f64) }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn frequent_instances_get_more_runs_without_counting_for_more() {
        let schedule = Schedule::new([(4, 1.0), (5, 1.0), (6, 1.0), (7, 7.0)]);
        let pairs: Vec<Pair> = schedule.pairs(5).take(1000).collect();
        let on = |instance| pairs.iter().filter(move |pair| pair.instance == instance);
        assert!(on(7).count() > 690 && on(4).count() > 90);
        assert!((4..8).all(|instance| (on(instance).map(|pair| pair.weight).sum::<f64>() - 250.0).abs() < 8.0));
    }
}
