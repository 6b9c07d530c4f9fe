//! What good candidates achieve on each instance of a rung, so that runs on different instances compare.

use std::collections::BTreeMap;

use crate::evaluate::{Baseline, Moments};
use crate::tune::plan::Schedule;
use crate::tune::search::record::Tally;

/// The mean gap of a run, and its standard deviation.
#[derive(Clone, Copy, Default)]
struct Norm {
    gap: f64,
    deviation: f64,
}

pub struct Norms {
    /// With each instance's family.
    by_instance: BTreeMap<usize, (usize, Norm)>,
    /// The mean of its instances' norms, and its share of the instances.
    by_family: Vec<(Norm, f64)>,
}

impl Norms {
    /// `instances` pairs each instance with its family, and `good` has the runs of the better candidates.
    pub fn new(instances: &[(usize, usize)], families: usize, good: &Tally, baselines: &[Baseline]) -> Self {
        // An instance with few runs is taken to be like its family, and a family like the rung, by this many runs.
        const LIKE_FAMILY: f64 = 2.0;
        const LIKE_RUNG: f64 = 0.1;
        // An instance that has been quiet so far keeps some runs: a new candidate may fail on it.
        const EVEN_PART: f64 = 0.1;
        let runs: BTreeMap<usize, Moments> = good.gaps(baselines).collect();
        let (mut all, mut pooled) = (Moments::default(), vec![Moments::default(); families]);
        for (instance, family) in instances {
            if let Some(runs) = runs.get(instance) {
                all.merge(runs);
                pooled[*family].merge(runs);
            }
        }
        let whole = Norm { gap: all.mean, deviation: all.variance().unwrap_or(0.0).sqrt().max(1e-9) };
        let shrunk = |runs: &Moments, towards: Norm, prior: f64| Norm {
            gap: (runs.mean * runs.weight + towards.gap * prior) / (runs.weight + prior),
            deviation: ((runs.squares + towards.deviation.powi(2) * prior) / ((runs.weight - 1.0).max(0.0) + prior))
                .sqrt(),
        };
        let norm = |&(instance, family): &(usize, usize)| {
            let runs = runs.get(&instance).copied().unwrap_or_default();
            (instance, (family, shrunk(&runs, shrunk(&pooled[family], whole, LIKE_RUNG), LIKE_FAMILY)))
        };
        let mut by_instance: BTreeMap<usize, (usize, Norm)> = instances.iter().map(norm).collect();
        let typical = Moments::of(by_instance.values().map(|(_, norm)| norm.deviation)).mean;
        by_instance.values_mut().for_each(|(_, norm)| norm.deviation += EVEN_PART * typical);

        let of_family = |family: usize| {
            let norms = || by_instance.values().filter(move |entry| entry.0 == family).map(|entry| entry.1);
            let (gaps, deviations) = (norms().map(|norm| norm.gap), norms().map(|norm| norm.deviation));
            let norm = Norm { gap: Moments::of(gaps).mean, deviation: Moments::of(deviations).mean };
            (norm, norms().count() as f64 / instances.len() as f64)
        };
        Self { by_family: (0..families).map(of_family).collect(), by_instance }
    }

    /// Draws each instance in proportion to how much gaps vary on it (Neyman allocation).
    pub fn schedule(&self) -> Schedule {
        Schedule::new(self.by_instance.iter().map(|(&instance, (_, norm))| (instance, norm.deviation)))
    }

    /// By family: the runs' mean distance from the norm, in standard deviations, and their number.
    pub fn scores(&self, tally: &Tally, baselines: &[Baseline]) -> Vec<Moments> {
        let mut scores = vec![Moments::default(); self.by_family.len()];
        for (instance, runs) in tally.gaps(baselines) {
            let (family, norm) = self.by_instance[&instance];
            scores[family].add((runs.mean - norm.gap) / norm.deviation, runs.weight);
        }
        scores
    }

    /// The mean gap that goes with a score on each family.
    pub fn gap(&self, scores: impl Iterator<Item = f64>) -> f64 {
        let part = |((norm, share), score): (&(Norm, f64), f64)| share * (norm.gap + norm.deviation * score).max(0.0);
        self.by_family.iter().zip(scores).map(part).sum()
    }

    /// The mean gap of the good candidates.
    pub fn mean_gap(&self) -> f64 {
        self.by_family.iter().map(|(norm, share)| share * norm.gap).sum()
    }

    /// The standard deviation of the estimate of the mean gap that one scheduled run gives.
    pub fn deviation(&self) -> f64 {
        self.by_family.iter().map(|(norm, share)| share * norm.deviation).sum()
    }
}
