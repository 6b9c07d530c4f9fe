//! Depth-first branch and bound, with Russian-doll bounds.
//!
//! Since `max(0, a + b) ≤ max(0, a) + max(0, b)`, a node is worth at most its own value plus the
//! optimum of the remaining rows alone. Those optima, the dolls, are found by the same search, from
//! the last row up. A node must also pass the 2014 paper's bound, in which each column takes the
//! remaining rows that suit it (without the misprint that counts the chosen rows twice).

use super::parallel::{NODES_IN_A_STEP, ParallelSearch, SharedBest, Tick};
use super::rows::{Line, RowTable};
use crate::kernels::Lane;

/// Stands for a doll that has not been solved.
const UNKNOWN: i64 = i64::MAX;

/// `None` if the shared best is proven optimal, and otherwise an upper bound.
pub fn run<T: Lane, A: Lane>(plain: &RowTable<T, A>, parallel: &mut ParallelSearch<'_, '_>) -> Option<i64> {
    let centred = RowTable::new(parallel.walk.instance, parallel.side, true);
    let rows = plain.len();
    // Centred rows give far tighter dolls, except under big penalties. The small dolls show which holds here.
    let trial_row = rows - (rows / 2).min(16);
    let mut trees = [plain, &centred].map(Tree::new);
    let bounds = trees.each_mut().map(|tree| {
        tree.solve_dolls(trial_row, parallel);
        tree.table
            .value(&tree.table.base, 0, &parallel.shared.rows()[..trial_row])
            .saturating_add(tree.dolls[trial_row])
    });
    let tree = &mut trees[usize::from(bounds[1] < bounds[0])];
    // The largest dolls cost the most, and so near the root they would prune nothing.
    if tree.solve_dolls(rows / 5 + 1, parallel) && tree.solve(&tree.table.base, 0, parallel.shared, parallel) {
        return None;
    }
    let known = (0..=rows).filter(|&row| row == tree.first_solved || row == rows);
    known.map(|row| tree.table.optimistic_bound(row).saturating_add(tree.dolls[row])).min()
}

struct Tree<'a, T, A> {
    table: &'a RowTable<T, A>,
    /// For each row, and one past the last: the optimum of the rows from there on, without the base.
    dolls: Vec<i64>,
    /// Likewise: the most that those rows can add to each column, and to the linear total.
    hopes: Vec<(Line<T>, i64)>,
    first_solved: usize,
    /// The values that solve that doll.
    solution: Vec<bool>,
}

impl<'a, T: Lane, A: Lane> Tree<'a, T, A> {
    fn new(table: &'a RowTable<T, A>) -> Self {
        let rows = table.len();
        let mut hopes = vec![(table.zeros(), 0); rows + 1];
        for row in (0..rows).rev() {
            hopes[row] = hopes[row + 1].clone();
            hopes[row].1 += table.add_optimistically(&mut hopes[row].0, row);
        }
        Self { table, dolls: [vec![UNKNOWN; rows], vec![0]].concat(), hopes, first_solved: rows, solution: Vec::new() }
    }

    /// Returns whether the dolls from `first` on are all solved.
    fn solve_dolls(&mut self, first: usize, parallel: &mut ParallelSearch<'_, '_>) -> bool {
        let zeros = self.table.zeros();
        while self.first_solved > first {
            let row = self.first_solved - 1;
            let shared = SharedBest::new(i64::MIN, Vec::new());
            for start in [[&[false], &self.solution[..]].concat(), parallel.shared.rows()[row..].to_vec()] {
                self.climb(&zeros, row, start, &shared);
            }
            if !self.solve(&zeros, row, &shared, parallel) {
                return false;
            }
            (self.dolls[row], self.solution, self.first_solved) = (shared.value(), shared.rows(), row);
        }
        true
    }

    /// One pass of single flips, so that a doll's search starts with a good value to beat.
    fn climb(&self, base: &Line<T>, first: usize, mut values: Vec<bool>, shared: &SharedBest) {
        let mut best = self.table.value(base, first, &values);
        for row in 0..values.len() {
            values[row] ^= true;
            match self.table.value(base, first, &values) {
                value if value > best => best = value,
                _ => values[row] ^= true,
            }
        }
        shared.offer(best, values);
    }

    /// Searches the rows from `first` on. Returns whether it got to the end.
    fn solve(&self, base: &Line<T>, first: usize, shared: &SharedBest, parallel: &mut ParallelSearch<'_, '_>) -> bool {
        let fixed_rows = (self.table.len() - first).saturating_sub(20).min(8);
        // If complementing all rows changes nothing, as in a cut, half of the tasks mirror the others.
        let total = |line: &Line<T>| line.iter().flat_map(|block| block.0).map(Lane::wide).sum::<i64>();
        let is_balanced = |row: usize| {
            let [off, on] = &self.table.lines[row];
            off.iter().zip(on).all(|(off, on)| off.0 == on.0.map(|weight| T::default().minus(weight)))
                && self.table.linear[row] + total(on) == 0
        };
        let is_mirrored = base.iter().all(|block| block.0.iter().all(|sum| *sum == T::default()))
            && (first..self.table.len()).all(is_balanced);
        let tasks = 1 << fixed_rows.saturating_sub(usize::from(is_mirrored));
        parallel.run(tasks, 6 * NODES_IN_A_STEP * base.len() as u64, |task, tick| {
            let fixed: Vec<bool> = (0..fixed_rows).map(|bit| task >> bit & 1 == 1).collect();
            self.table.level.run(
                #[inline(always)]
                || self.explore(base, first, &fixed, shared, tick),
            )
        })
    }

    #[inline(always)]
    fn explore(&self, base: &Line<T>, first: usize, fixed: &[bool], shared: &SharedBest, tick: Tick<'_>) -> bool {
        let (table, top, width) = (self.table, first + fixed.len(), base.len());
        let rows = table.len();
        let (start, start_linear) = table.sums(base, first, fixed);
        // For each row: the sums before it, and how many of its two values have been tried.
        let (mut sums, mut linears, mut tried) =
            (start.repeat(rows + 1), vec![start_linear; rows + 1], vec![0; rows + 1]);
        let (mut row, mut spare, mut nodes) = (top, table.zeros(), 0u64);
        loop {
            if tried[row] == 2 {
                if row == top {
                    return true;
                }
                row -= 1;
                continue;
            }
            nodes += 1;
            if nodes % NODES_IN_A_STEP == 0 && !tick() {
                return false;
            }
            let choice = tried[row];
            tried[row] += 1;
            let (before, after) = sums[row * width..][..2 * width].split_at_mut(width);
            let linear = linears[row] + choice as i64 * table.linear[row];
            let value = linear + RowTable::<T, A>::add(after, before, &table.lines[row][choice]);
            let (best, (hope, linear_hope)) = (shared.value(), &self.hopes[row + 1]);
            if (self.dolls[row + 1] != UNKNOWN && value + self.dolls[row + 1] <= best)
                || linear + linear_hope + RowTable::<T, A>::add(&mut spare, after, hope) <= best
            {
                continue;
            }
            if row + 1 == rows {
                shared.offer(
                    value,
                    fixed.iter().copied().chain(tried[top..rows].iter().map(|&count| count == 2)).collect(),
                );
            } else {
                row += 1;
                (linears[row], tried[row]) = (linear, 0);
            }
        }
    }
}
