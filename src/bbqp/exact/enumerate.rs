//! Exhaustive enumeration in Gray-code order: each assignment is one line's addition away from the last.

use super::parallel::{NODES_IN_A_STEP, ParallelSearch, SharedBest, Tick};
use super::rows::{Line, RowTable};
use crate::kernels::Lane;

/// Returns whether every assignment was tried. The table must not be centred.
pub fn run<T: Lane, A: Lane>(table: &RowTable<T, A>, parallel: &mut ParallelSearch<'_, '_>) -> bool {
    // A task fixes the later rows, and runs through these first ones.
    let free = table.len().min(16);
    let negated = |line: &Line<T>| {
        line.iter().map(|block| super::rows::Block(block.0.map(|weight| T::default().minus(weight)))).collect()
    };
    let changes: Vec<[Line<T>; 2]> = table.lines[..free].iter().map(|[_, on]| [negated(on), on.clone()]).collect();
    // With 64 fixed rows or more, no run lives to see the count of tasks reached.
    let tasks = 1u64.checked_shl((table.len() - free) as u32).unwrap_or(u64::MAX);
    let shared = parallel.shared;
    parallel.run(tasks, 3 * NODES_IN_A_STEP * table.base.len() as u64, |task, tick| {
        let fixed: Vec<bool> = (0..table.len() - free).map(|bit| bit < 64 && task >> bit & 1 == 1).collect();
        table.level.run(
            #[inline(always)]
            || try_all(table, &changes, &fixed, shared, tick),
        )
    })
}

#[inline(always)]
fn try_all<T: Lane, A: Lane>(
    table: &RowTable<T, A>,
    changes: &[[Line<T>; 2]],
    fixed: &[bool],
    shared: &SharedBest,
    tick: Tick<'_>,
) -> bool {
    let free = changes.len();
    let (mut first, mut linear) = table.sums(&table.base, free, fixed);
    let (mut second, mut code) = (table.zeros(), 0u64);
    let mut value = table.value(&table.base, free, fixed);
    let (mut sums, mut spare) = (&mut first[..], &mut second[..]);
    for count in 1..=1u64 << free {
        if value > shared.value() {
            shared.offer(value, (0..free).map(|bit| code >> bit & 1 == 1).chain(fixed.iter().copied()).collect());
        }
        let row = count.trailing_zeros() as usize;
        if row == free {
            break;
        }
        if count % NODES_IN_A_STEP == 0 && !tick() {
            return false;
        }
        code ^= 1 << row;
        let is_on = code >> row & 1;
        linear += table.linear[row] * (2 * is_on as i64 - 1);
        value = linear + RowTable::<T, A>::add(spare, sums, &changes[row][is_on as usize]);
        std::mem::swap(&mut sums, &mut spare);
    }
    true
}
