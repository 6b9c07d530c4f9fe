//! How much a generation does on each rung.

/// The generations of a search, over the square root of its runs. So their number and their size grow alike.
const GENERATIONS: f64 = 0.45;
/// The surrogate pools the runs of like candidates, so many with few runs each teach it more than few with many.
const FEWEST_RUNS_EACH: f64 = 2.0;
/// More would push out of the archive what the surrogate still needs.
const MOST_ENTRANTS: f64 = 48.0;
const MOST_ENTRANTS_ABOVE: f64 = 24.0;
/// The share of the first rung's entrants that have run there before. Their luck then wears off.
const RETURNING: f64 = 0.2;
/// Fewer make no evolution.
const FEWEST_GENERATIONS: f64 = 5.0;
/// This bounds what a checkpoint holds of an unfinished generation, unless the workers need more.
const MOST_RUNS: usize = 10_000;

pub struct Quota {
    /// New candidates. Only the first rung has any.
    pub children: usize,
    /// Candidates from the archive.
    pub returning: usize,
    pub runs_each: usize,
}

/// The most children in a generation that leave room for an evolution with these runs, by rung.
pub fn most_children(runs: &[f64]) -> usize {
    ((runs[0] * (1.0 - RETURNING) / FEWEST_GENERATIONS / FEWEST_RUNS_EACH) as usize).max(1)
}

/// By rung. `children` is the user's wish, and `fewest_jobs` the size of a batch that keeps every worker busy.
pub fn quotas(runs: &[f64], children: Option<usize>, fewest_jobs: usize) -> Vec<Quota> {
    let (all, top) = (runs.iter().sum::<f64>(), runs[runs.len() - 1]);
    let usual = (GENERATIONS * all.sqrt()).min(top / fewest_jobs as f64).max(FEWEST_GENERATIONS);
    let size = |runs: f64, most: f64| {
        let runs = runs.min(MOST_RUNS.max(10 * fewest_jobs) as f64);
        let entrants = (runs / FEWEST_RUNS_EACH).round().clamp(1.0, most);
        (entrants, (runs / entrants).round().max(1.0))
    };
    let (mut entrants, mut runs_each) = size(runs[0] / usual, MOST_ENTRANTS);
    let mut generations = usual;
    let children = children.map(|children| children.min(most_children(runs)));
    if let Some(children) = children {
        entrants = children as f64 / (1.0 - RETURNING);
        runs_each = runs_each.min((runs[0] / FEWEST_GENERATIONS / entrants).floor().max(1.0));
        generations = runs[0] / entrants / runs_each;
    }
    let first = Quota {
        children: children.unwrap_or((entrants * (1.0 - RETURNING)) as usize).max(1),
        returning: (entrants * RETURNING).ceil() as usize,
        runs_each: runs_each as usize,
    };
    let higher = runs[1..].iter().map(|runs| {
        let (entrants, runs_each) = size(runs / generations, MOST_ENTRANTS_ABOVE);
        Quota { children: 0, returning: entrants as usize, runs_each: runs_each as usize }
    });
    std::iter::once(first).chain(higher).collect()
}
