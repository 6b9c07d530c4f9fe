//! The rungs that candidates climb: larger instances and longer runs, as far as the budget reaches.

use std::time::Duration;

use super::allocation::Allocation;
use super::rung::Rung;
use super::settings::Settings;
use crate::text::significant;

/// How many times longer a rung's runs are than those below, at least.
const GROWTH: f64 = 5.0;
/// The top rung must get this many runs in the search for each time that they are longer than the first rung's. So
/// their number and their length grow alike with the budget, until there are enough for any choice.
const RUNS_FOR_GROWTH: f64 = 20.0;
const ENOUGH_RUNS: f64 = 10_000.0;

/// The rung above these, whatever it costs. `None` if they reach what the winner is for.
fn above(settings: &Settings, rungs: &[Rung]) -> Option<Rung> {
    let (top, longest) = (rungs.last()?, settings.goal_time?);
    let set = (top.set + 1).min(settings.sets.len() - 1);
    // A larger instance needs a longer run to get as far.
    let growth = (settings.sets[set].size / settings.sets[top.set].size).max(GROWTH);
    let seconds = significant(top.run_time.as_secs_f64() * growth, 2).min(longest.as_secs_f64());
    let run_time = Duration::from_secs_f64(seconds);
    let pace = top.seconds_each / top.run_time.as_secs_f64();
    (set > top.set || run_time > top.run_time)
        .then_some(Rung { seconds_each: pace * seconds, ..Rung::unprobed(set, run_time) })
}

/// Why the ladder must begin on the second set, if it must.
///
/// It may end below a suite, whose lower sets are like it. It cannot end below the user's files, or with none held out.
pub fn obstacle(settings: &Settings, first: Rung, workers: usize) -> Option<&'static str> {
    let next = above(settings, &[first]).filter(|next| next.set > first.set)?;
    if !settings.sets[first.set].held_out.is_empty() && settings.sets[next.set].training_suite.is_some() {
        None
    } else if first.is_saturated() {
        Some("most of them are always solved")
    } else {
        affordable_above(settings, &[first], workers, 0.0)
            .is_none()
            .then_some("the budget is too small to climb from there")
    }
}

/// The rung above these, if it would get enough runs to choose a winner. The higher it is, the more that takes.
pub fn affordable_above(settings: &Settings, rungs: &[Rung], workers: usize, spent: f64) -> Option<Rung> {
    let next = above(settings, rungs)?;
    let allocation = Allocation::new(settings.budget, workers, &[rungs, &[next]].concat(), spent);
    let growth = next.run_time.div_duration_f64(rungs[0].run_time);
    (allocation.search_runs[rungs.len()] >= (RUNS_FOR_GROWTH * growth).min(ENOUGH_RUNS)).then_some(next)
}
