//! Searches over groups of rows that flip together, with y kept optimal (Karapetyan and Punnen, 2013).
//!
//! A group of one is a plain row, and a larger one a merged row, so the merged matrix is never built.

use super::walk::Walk;
use crate::order::Order;
use crate::sides::Side::{X, Y};

pub type Group<'a> = &'a [u32];

pub fn singly(rows: &[u32]) -> Vec<Group<'_>> {
    rows.chunks(1).collect()
}

impl Walk<'_> {
    pub fn all_rows(&self) -> Vec<u32> {
        (0..self.state.len(X) as u32).collect()
    }

    /// Flips the rows, and returns what that adds when y is optimal before and after. It leaves y alone.
    fn flip_floating(&mut self, rows: Group<'_>) -> i64 {
        let flip = |&row: &u32| {
            let gain = self.state.gains.floating_gain(X, row as usize);
            self.state.flip(X, row as usize);
            gain
        };
        rows.iter().map(flip).sum()
    }

    /// Flips the group if that improves the objective once y is optimised. It leaves y alone.
    pub fn try_group(&mut self, group: Group<'_>) -> bool {
        let Some((last, others)) = group.split_last() else { return false };
        let improves = self.flip_floating(others) + self.state.gains.floating_gain(X, *last as usize) > 0;
        self.state.flip_all(X, if improves { std::slice::from_ref(last) } else { others });
        improves
    }

    /// Algorithm 1: from nothing, takes each group that helps, in falling order of potential.
    pub fn greedy(&mut self, groups: &[Group<'_>]) {
        self.state.clear();
        let mut order = Vec::new();
        for &group in groups {
            order.push((-self.instance.potential(X, group), group));
            self.state.charge(8 * self.state.surcharges().cell * group.len() as u64);
        }
        order.order_by_key(|entry| entry.0);
        for (_, group) in order {
            self.try_group(group);
            if self.is_over() {
                break;
            }
        }
        self.state.optimise(Y);
    }

    /// The Flip search: goes round the groups until none improves.
    pub fn flip_groups(&mut self, groups: &[Group<'_>]) {
        let mut failures = 0;
        for group in groups.iter().cycle() {
            if failures == groups.len() || self.is_over() {
                break;
            }
            failures = if self.try_group(group) { 0 } else { failures + 1 };
        }
        self.state.optimise(Y);
    }

    /// Moves to the best way of flipping some of the groups, trying all in Gray-code order. Ties keep the start.
    pub fn best_of_groups(&mut self, groups: &[Group<'_>]) {
        let (mut code, mut gain, mut best) = (0u64, 0, (0, 0));
        for count in 1..1u64 << groups.len() {
            let group = count.trailing_zeros();
            code ^= 1 << group;
            gain += self.flip_floating(groups[group as usize]);
            if gain > best.0 {
                best = (gain, code);
            }
            if self.is_over() {
                break;
            }
        }
        crate::kernels::bits::ones(code ^ best.1).for_each(|group| self.state.flip_all(X, groups[group]));
        self.state.optimise(Y);
    }

    /// One step of Random Portions: the best values for `size` random rows, among them `required` if it is given.
    pub fn random_portion(&mut self, size: usize, required: Option<u32>) {
        let mut rows = self.state.sample(X, size, &mut self.context.random);
        if let Some(row) = required.filter(|row| !rows.contains(row)) {
            let replaced = self.context.random.below(rows.len());
            rows[replaced] = row;
        }
        self.best_of_groups(&singly(&rows));
    }
}
