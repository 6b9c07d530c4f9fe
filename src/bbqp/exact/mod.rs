//! Exact algorithms. They search the smaller side, since the other then follows.

mod branch;
mod enumerate;
mod parallel;
mod rows;
#[cfg(test)]
mod tests;

use parallel::{ParallelSearch, SharedBest};

use super::search::Walk;
use crate::error::{Error, Result};
use crate::kernels::Lane;
use crate::sides::Side;
use rows::RowTable;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strategy {
    Enumerate,
    BranchAndBound,
}

/// Leaves the best solution with the walk's incumbent, and returns a proven upper bound: its value, if the search ended.
///
/// `start` gives the search a solution to beat.
pub fn solve(walk: &mut Walk<'_>, strategy: Strategy, threads: usize, start: fn(&mut Walk<'_>)) -> Result<i64> {
    const MOST_CELLS: usize = 4_000_000;
    let instance = walk.instance;
    if instance.rows().saturating_mul(instance.columns()) > MOST_CELLS {
        let problem = format!(
            "the instance is {}×{}, and the exact algorithms take at most 4 million cells",
            instance.rows(),
            instance.columns()
        );
        return Err(Error::input(problem, "choose a heuristic, such as best"));
    }
    start(walk);
    let side = if instance.rows() <= instance.columns() { Side::X } else { Side::Y };
    let own_magnitude = |index| {
        instance
            .line(side.other(), index)
            .iter()
            .chain([&instance.linear[side.other()][index]])
            .map(|weight| weight.abs())
            .sum()
    };
    let longest_sum: i64 = (0..instance.len(side.other())).map(own_magnitude).max().unwrap_or(0);
    // Everything in a table is doubled.
    Ok(match (longest_sum <= <i16 as Lane>::MAX / 2, instance.magnitude <= <i32 as Lane>::MAX / 2) {
        (true, _) => search::<i16, i32>(walk, side, strategy, threads),
        (false, true) => search::<i32, i32>(walk, side, strategy, threads),
        (false, false) => search::<i64, i64>(walk, side, strategy, threads),
    })
}

/// `T` holds a column's sum, and `A` the sum of a block of those.
fn search<T: Lane, A: Lane>(walk: &mut Walk<'_>, side: Side, strategy: Strategy, threads: usize) -> i64 {
    let table = RowTable::<T, A>::new(walk.instance, side, false);
    let start = walk
        .incumbent
        .as_ref()
        .map(|best| table.order.iter().map(|&index| best.solution.sides[side].get(index)).collect::<Vec<_>>());
    let start = start.expect("an exact search is a whole run");
    let shared = SharedBest::new(table.value(&table.base, 0, &start), start);
    let mut parallel = ParallelSearch { walk, threads, side, order: &table.order, shared: &shared, shown: i64::MIN };
    let doubled_bound = match strategy {
        Strategy::Enumerate => (!enumerate::run(&table, &mut parallel)).then(|| table.optimistic_bound(table.len())),
        Strategy::BranchAndBound => branch::run(&table, &mut parallel),
    };
    parallel.offer_best();
    doubled_bound.map_or(shared.value(), |bound| bound.max(shared.value())).div_euclid(2)
}
