//! Exact algorithms. They search the smaller side, since the other then follows.

mod branch;
mod crew;
mod enumerate;
mod table;
#[cfg(test)]
mod tests;

use super::search::Walk;
use crate::error::{Error, Result};
use crate::kernels::Lane;
use crate::sides::Side;
use crew::{Crew, Record};
use table::Table;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    Enumerate,
    BranchAndBound,
}

/// Leaves the best solution with the walk's incumbent, and returns a proven upper bound: its value, if the search ended.
///
/// `start` gives the search a solution to beat.
pub fn solve(walk: &mut Walk<'_>, method: Method, threads: usize, start: fn(&mut Walk<'_>)) -> Result<i64> {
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
        (true, _) => search::<i16, i32>(walk, side, method, threads),
        (false, true) => search::<i32, i32>(walk, side, method, threads),
        (false, false) => search::<i64, i64>(walk, side, method, threads),
    })
}

/// `T` holds a column's sum, and `A` the sum of a block of those.
fn search<T: Lane, A: Lane>(walk: &mut Walk<'_>, side: Side, method: Method, threads: usize) -> i64 {
    let table = Table::<T, A>::new(walk.instance, side, false);
    let start = walk
        .incumbent
        .as_ref()
        .map(|best| table.order.iter().map(|&index| best.solution.sides[side].get(index)).collect::<Vec<_>>());
    let start = start.expect("an exact search is a whole run");
    let record = Record::new(table.value(&table.base, 0, &start), start);
    let mut crew = Crew { walk, threads, side, order: &table.order, record: &record, shown: i64::MIN };
    let doubled_bound = match method {
        Method::Enumerate => (!enumerate::run(&table, &mut crew)).then(|| table.optimistic_bound(table.len())),
        Method::BranchAndBound => branch::run(&table, &mut crew),
    };
    crew.show_record();
    doubled_bound.map_or(record.value(), |bound| bound.max(record.value())).div_euclid(2)
}
