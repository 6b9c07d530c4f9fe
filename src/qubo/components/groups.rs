//! Moves of a connected group of variables, which grows from a random one.

use super::walk::Walk;
use crate::qubo::cost::charge;

/// The cost of looking at one neighbour of the group.
const NANOSECONDS_FOR_A_NEIGHBOUR: u64 = 3;

/// Flips a random variable, then again and again the best neighbour of those flipped, and keeps the best of the solutions
/// on the way (Kernighan and Lin, 1970). That finds swaps across a penalty, and flips of tightly coupled cells.
pub fn flip_group(walk: &mut Walk<'_, '_>, size: usize, group: &mut Group) {
    let (mut best_value, mut best_size) = (walk.replica.value(), 0);
    group.begin(walk);
    while group.members.len() < size
        && let Some(best) = (0..group.border.len()).max_by_key(|&at| walk.replica.flip_gain(group.border[at] as usize))
    {
        charge(walk.context, NANOSECONDS_FOR_A_NEIGHBOUR * group.border.len() as u64);
        group.flip(best, walk);
        if walk.replica.value() >= best_value {
            (best_value, best_size) = (walk.replica.value(), group.members.len());
        }
    }
    group.members[best_size..].iter().for_each(|&variable| walk.replica.flip(variable as usize));
}

/// Flips a random connected group.
pub fn shake_group(walk: &mut Walk<'_, '_>, size: usize, group: &mut Group) {
    group.begin(walk);
    while group.members.len() < size && !group.border.is_empty() {
        group.flip(walk.context.random.below(group.border.len()), walk);
    }
}

/// It is kept from step to step, so that a step allocates nothing and costs what it touches.
#[derive(Default)]
pub struct Group {
    members: Vec<u32>,
    /// Their other neighbours.
    border: Vec<u32>,
    /// Whether each variable is in either list.
    is_listed: Vec<bool>,
    entries: Vec<(u32, i64)>,
}

impl Group {
    fn begin(&mut self, walk: &mut Walk<'_, '_>) {
        self.is_listed.resize(walk.instance.variables(), false);
        self.members
            .drain(..)
            .chain(self.border.drain(..))
            .for_each(|variable| self.is_listed[variable as usize] = false);
        self.list(walk.context.random.below(self.is_listed.len()) as u32);
    }

    fn list(&mut self, variable: u32) {
        if !std::mem::replace(&mut self.is_listed[variable as usize], true) {
            self.border.push(variable);
        }
    }

    /// Takes in the variable at this position of the border.
    fn flip(&mut self, position: usize, walk: &mut Walk<'_, '_>) {
        let variable = self.border.swap_remove(position);
        self.members.push(variable);
        walk.replica.flip(variable as usize);
        let mut entries = std::mem::take(&mut self.entries);
        walk.instance.function.row(variable as usize, &mut entries).iter().for_each(|entry| self.list(entry.0));
        charge(walk.context, (2.0 * walk.instance.costs.reading / self.is_listed.len() as f64) as u64);
        self.entries = entries;
    }
}
