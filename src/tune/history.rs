//! The course of the search, in a bounded number of points.

use serde::{Deserialize, Serialize};

use super::record::Tally;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Point {
    pub generation: u64,
    pub seconds: f64,
    pub runs: u64,
    pub candidates: u64,
    pub restarts: u64,
    /// The leader's runs since the point before, made after it was chosen.
    pub fresh: Tally,
    /// All runs of the leading candidate.
    pub leader: Tally,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct History {
    pub points: Vec<Point>,
    /// Each point covers two to this power generations.
    thinning: u32,
}

impl History {
    pub fn push(&mut self, point: Point, cases: usize) {
        self.absorb(point);
        if self.points.len() > (8000 / cases).clamp(20, 200) {
            self.thinning += 1;
            std::mem::take(&mut self.points).into_iter().for_each(|point| self.absorb(point));
        }
    }

    fn absorb(&mut self, mut point: Point) {
        let span = |point: &Point| (point.generation - 1) >> self.thinning;
        if let Some(earlier) = self.points.pop_if(|earlier| span(earlier) == span(&point)) {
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
            let (fresh, leader) = Default::default();
            history.push(Point { generation, seconds: 0.0, runs: 0, candidates: 0, restarts: 0, fresh, leader }, 40);
        }
        let generations: Vec<u64> = history.points.iter().map(|point| point.generation).collect();
        assert_eq!(generations, (512..100_000).step_by(512).chain([100_000]).collect::<Vec<_>>());
    }
}
