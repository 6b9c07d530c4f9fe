//! What a run did: transitions by outcome, and time by component.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Outcome;

/// Counts for one run, or summed over several runs of one chain. Polishing is not counted.
///
/// Components are numbered as in [`Chain::components`](super::Chain::components).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Statistics {
    /// `[from][outcome][to]`, flattened.
    transitions: Vec<u64>,
    seconds: Vec<f64>,
    /// Nanoseconds on the work clock.
    work: Vec<u64>,
}

impl Statistics {
    pub(crate) fn new(components: usize) -> Self {
        Self {
            transitions: vec![0; 2 * components * components],
            seconds: vec![0.0; components],
            work: vec![0; components],
        }
    }

    /// How often `to` was chosen after `from` ended with `outcome`.
    pub fn transitions(&self, outcome: Outcome, from: usize, to: usize) -> u64 {
        self.row(outcome, from)[to]
    }

    /// How often the component ran.
    pub fn executions(&self, component: usize) -> u64 {
        self.successes(component) + self.row(Outcome::Failure, component).iter().sum::<u64>()
    }

    pub(crate) fn all_executions(&self) -> u64 {
        self.transitions.iter().sum()
    }

    /// How often the component improved the solution.
    pub fn successes(&self, component: usize) -> u64 {
        self.row(Outcome::Success, component).iter().sum()
    }

    /// The time spent in the component, estimated from a sample of its executions.
    pub fn seconds(&self, component: usize) -> f64 {
        self.seconds[component]
    }

    /// The time that the work clock charged for the component.
    pub(crate) fn work_seconds(&self, component: usize) -> f64 {
        self.work[component] as f64 / 1e9
    }

    pub(crate) fn components(&self) -> usize {
        self.seconds.len()
    }

    /// Whether these are statistics for `components` components. Those read from a file may not be.
    pub(crate) fn fits(&self, components: usize) -> bool {
        (self.seconds.len(), self.work.len(), self.transitions.len())
            == (components, components, 2 * components * components)
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.transitions.iter_mut().zip(&other.transitions).for_each(|(sum, count)| *sum += count);
        self.seconds.iter_mut().zip(&other.seconds).for_each(|(sum, seconds)| *sum += seconds);
        self.work.iter_mut().zip(&other.work).for_each(|(sum, work)| *sum += work);
    }

    /// Adds those of the part whose components begin at `first`.
    pub(super) fn add_part(&mut self, first: usize, part: &Self) {
        for from in 0..part.seconds.len() {
            self.seconds[first + from] += part.seconds[from];
            self.work[first + from] += part.work[from];
            for outcome in Outcome::BOTH {
                let start = self.row_start(outcome, first + from) + first;
                self.transitions[start..]
                    .iter_mut()
                    .zip(part.row(outcome, from))
                    .for_each(|(sum, count)| *sum += count);
            }
        }
    }

    /// Those of the part that has these components.
    pub(crate) fn part(&self, components: Range<usize>) -> Self {
        let rows = components
            .clone()
            .flat_map(|from| Outcome::BOTH.map(|outcome| &self.row(outcome, from)[components.clone()]));
        Self {
            transitions: rows.flatten().copied().collect(),
            seconds: self.seconds[components.clone()].to_vec(),
            work: self.work[components].to_vec(),
        }
    }

    #[inline]
    pub(super) fn count(&mut self, outcome: Outcome, from: usize, to: usize, work: u64) {
        self.work[from] += work;
        let start = self.row_start(outcome, from);
        self.transitions[start + to] += 1;
    }

    /// Shares `total` seconds among the components, given each one's sampled time for an execution.
    pub(super) fn apportion(&mut self, total: f64, mean_seconds: impl Iterator<Item = f64>) {
        self.seconds =
            mean_seconds.enumerate().map(|(component, mean)| mean * self.executions(component) as f64).collect();
        let estimated: f64 = self.seconds.iter().sum();
        if estimated > 0.0 {
            self.seconds.iter_mut().for_each(|seconds| *seconds *= total / estimated);
        }
    }

    #[inline]
    fn row_start(&self, outcome: Outcome, from: usize) -> usize {
        (2 * from + outcome as usize) * self.seconds.len()
    }

    fn row(&self, outcome: Outcome, from: usize) -> &[u64] {
        &self.transitions[self.row_start(outcome, from)..][..self.seconds.len()]
    }
}
