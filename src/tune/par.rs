//! What elites usually achieve on each instance, so that runs on different instances compare.

use serde::{Deserialize, Serialize};

use super::schedule::Pair;
use crate::evaluate::{Baseline, Moments};
use crate::number::Number;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Par {
    /// For each instance that has been run: a fading mean of objectives, and the best value when it was first run.
    instances: Vec<Option<(Moments, f64)>>,
}

impl Par {
    pub fn new(cases: usize) -> Self {
        Self { instances: vec![None; cases] }
    }

    pub fn observe(&mut self, case: usize, objective: f64, baseline: &Baseline) {
        const MEMORY: f64 = 0.97;
        let (usual, _) =
            self.instances[case].get_or_insert((Moments::default(), baseline.best().map_or(objective, Number::to_f64)));
        usual.fade(MEMORY);
        usual.add(objective, 1.0);
    }

    /// What to take from a run's cost on each pair, so that the rest estimates the mean gap with little noise.
    ///
    /// That gap is to the first best values, so estimates from before and after a new record compare.
    pub fn handicaps(&self, pairs: &[Pair], baselines: &[Baseline]) -> Vec<f64> {
        let gaps = |case: usize| {
            self.instances[case]
                .map_or([0.0; 2], |(usual, first)| [usual.mean, first].map(|value| baselines[case].gap(value)))
        };
        let level = Moments::of((0..self.instances.len()).map(gaps).map(|[usual, first]| usual - first)).mean;
        pairs.iter().map(|pair| pair.weight * gaps(pair.case)[0] - level).collect()
    }
}
