//! The best of a run's solutions that are not close to each other.

use crate::bbqp::Solution;
use crate::engine::Random;
use crate::sides::Side;

/// Solutions are close if they differ in less than this share of the variables.
const CLOSE: f64 = 0.01;

/// The best first.
#[derive(Default)]
pub struct Elite(Vec<(i64, Solution)>);

impl Elite {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Keeps up to `most`. `distance` is the share of the variables in which a member differs from the solution.
    pub fn offer(&mut self, value: i64, solution: &Solution, most: usize, distance: impl Fn(&Solution) -> f64) {
        if self.0.get(most - 1).is_some_and(|last| last.0 >= value) {
            return;
        }
        if let Some(close) = self.0.iter().position(|member| distance(&member.1) < CLOSE) {
            if self.0[close].0 >= value {
                return;
            }
            self.0.remove(close);
        }
        self.0.insert(self.0.partition_point(|member| member.0 >= value), (value, solution.clone()));
        self.0.truncate(most);
    }

    /// Two different members at random, if there are two.
    pub fn pair(&self, random: &mut Random) -> Option<[Solution; 2]> {
        let len = self.len();
        let (first, offset) = random.pair_below(len, len.checked_sub(1).filter(|&others| others > 0)?);
        Some([first, (first + 1 + offset) % len].map(|member| self.0[member].1.clone()))
    }
}

impl Solution {
    /// The share of the variables in which they differ.
    pub(in crate::bbqp) fn distance(&self, other: &Self) -> f64 {
        let differing = |side: Side| {
            self.sides[side]
                .words()
                .iter()
                .zip(other.sides[side].words())
                .map(|(mine, theirs)| u64::from((mine ^ theirs).count_ones()))
        };
        Side::BOTH.into_iter().flat_map(differing).sum::<u64>() as f64 / (self.x().len() + self.y().len()) as f64
    }
}
