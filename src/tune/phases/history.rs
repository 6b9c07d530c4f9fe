//! The course of the search, in a bounded number of points.

use serde::{Deserialize, Serialize};

use crate::tune::search::Tally;

/// A point holds a tally for each instance, so this bounds the history's part of a checkpoint.
const MOST_TALLIES: usize = 8000;
/// A curve needs so many points, and a picture shows no more than so many.
const FEWEST_POINTS: usize = 20;
const MOST_POINTS: usize = 200;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct HistoryPoint {
    pub generation: u64,
    pub seconds: f64,
    pub runs: u64,
    pub candidates: u64,
    pub restarts: u64,
    /// The rung that the rest is for.
    pub height: usize,
    /// The leaders' runs since the point before, each made after its leader was chosen.
    pub fresh: Tally,
    /// The estimate of the leader's gap, to the first best values, so that later records do not outdate it.
    pub estimate: f64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct History {
    pub points: Vec<HistoryPoint>,
    /// Each point covers two to this power generations.
    pub thinning: u32,
}

impl History {
    pub fn push(&mut self, point: HistoryPoint, instances: usize) {
        self.absorb(point);
        if self.points.len() > (MOST_TALLIES / instances).clamp(FEWEST_POINTS, MOST_POINTS) {
            self.thinning += 1;
            std::mem::take(&mut self.points).into_iter().for_each(|point| self.absorb(point));
        }
    }

    fn absorb(&mut self, mut point: HistoryPoint) {
        let span = |point: &HistoryPoint| (point.generation - 1) >> self.thinning;
        if let Some(earlier) =
            self.points.pop_if(|earlier| span(earlier) == span(&point) && earlier.height == point.height)
        {
            point.fresh.merge(&earlier.fresh);
        }
        self.points.push(point);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_history_stays_short_and_evenly_spaced() {
        let mut history = History::default();
        for generation in 1..=100_000 {
            history.push(
                HistoryPoint {
                    generation,
                    seconds: 0.0,
                    runs: 0,
                    candidates: 0,
                    restarts: 0,
                    height: 0,
                    fresh: Tally::default(),
                    estimate: 0.0,
                },
                40,
            );
        }
        let generations: Vec<u64> = history.points.iter().map(|point| point.generation).collect();
        assert_eq!(generations, (512..100_000).step_by(512).chain([100_000]).collect::<Vec<_>>());
    }
}
