//! A long search begins several times, and then goes on from the best that each start found.
//!
//! One population settles on a kind of chain within some 20,000 runs, and further runs only polish it. With some seeds
//! that is a poorer kind. `results/search.md` has the measurements.

use serde::{Deserialize, Serialize};

use super::archive::Candidate;
use crate::order::Order;
use crate::tune::plan::{Allocation, most_children};

/// The share of the search that the starts divide among them.
const FOR_STARTS: f64 = 0.6;
/// What a start needs to show its kind, on the two highest rungs. Runs below those are cheap, and tell little.
const RUNS_EACH: f64 = 12_000.0;
/// It needs generations too, and on a big cluster they are few, since each must keep every worker busy.
const GENERATIONS_EACH: f64 = 50.0;
const MOST_STARTS: usize = 8;
/// How many of a start's best candidates outlive it.
const KEPT: usize = 40;

/// A part of the search, with one population.
pub struct Start {
    /// Counted from 0.
    pub index: usize,
    /// Its share of the search, and the share of that which is done.
    pub share: f64,
    pub progress: f64,
}

impl Start {
    /// The one that is due. `None` if the search is too short for two, or they are over.
    pub fn due(allocation: &Allocation, spent: f64, children: Option<usize>, fewest_jobs: usize) -> Option<Self> {
        let count = count(&allocation.search_runs, children, fewest_jobs);
        let share = FOR_STARTS / count as f64;
        let done = (spent - allocation.search_begins) / (allocation.search_ends - allocation.search_begins) / share;
        (count > 1 && done < count as f64).then_some(Self { index: done as usize, share, progress: done.fract() })
    }
}

/// How many starts these runs buy. The arguments are those of [`quotas`](super::quota::quotas).
fn count(runs: &[f64], children: Option<usize>, fewest_jobs: usize) -> usize {
    let by_runs = runs.iter().rev().take(2).sum::<f64>() / RUNS_EACH;
    let by_workers = runs[runs.len() - 1] / fewest_jobs as f64 / GENERATIONS_EACH;
    let by_children = children.map_or(f64::INFINITY, |children| most_children(runs) as f64 / children as f64);
    ((FOR_STARTS * by_runs.min(by_workers).min(by_children)) as usize).min(MOST_STARTS)
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Starts {
    /// The index of the one under way.
    pub current: usize,
    /// How often the population has been replaced, under any budget.
    pub restarts: u64,
    /// The best of each that has ended. Both they and their members come best first.
    ended: Vec<Vec<Candidate>>,
}

impl Starts {
    /// Empties the archive.
    pub fn end(&mut self, archive: &mut Vec<Candidate>) {
        self.restarts += 1;
        self.ended.push(archive.drain(..).take(KEPT).collect());
        let estimate = |members: &[Candidate]| members[0].estimate.unwrap_or(f64::INFINITY);
        self.ended.order_by(|a, b| estimate(a).total_cmp(&estimate(b)));
        self.ended.truncate(MOST_STARTS);
    }

    /// The members of the best start that has ended.
    pub fn best(&self) -> Option<&[Candidate]> {
        self.ended.first().map(Vec::as_slice)
    }

    /// Puts the ended starts' members in the archive, ahead of its own.
    pub fn merge_into(&mut self, archive: &mut Vec<Candidate>) {
        archive.splice(..0, self.ended.drain(..).flatten());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_workers_leave_generations_for_few_starts() {
        let runs = [5e7, 1e6, 2e5];
        assert_eq!([2, 200, 1000].map(|workers| count(&runs, None, 2 * workers)), [8, 6, 1]);
    }
}
