//! One-flip tabu search (Glover, Kochenberger and Alidaee, 1998).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::walk::Walk;
use crate::engine::Episode;
use crate::kernels::scans::Bans;
use crate::qubo::cost::charge;

/// Leaves the walk at the best solution that it met. A flipped variable is banned for `tenure` of all, and a few more.
pub fn search(walk: &mut Walk<'_, '_>, tenure: f64, episode: Episode) {
    const RANDOM_TENURE: usize = 10;
    // So that a step takes about as long as a sweep does.
    const VARIABLES_FOR_A_FLIP: usize = 32;
    let (function, len) = (&walk.instance.function, walk.instance.variables());
    walk.replica.descend();
    let mut candidates = function.is_sparse().then(|| Candidates::new(walk));
    let (mut until, mut now, mut entries) = (vec![0; len], 0u32, Vec::new());
    let (mut best, mut best_value, mut is_at_best) = (walk.replica.solution().clone(), walk.replica.value(), false);
    loop {
        for _ in 0..len.div_ceil(VARIABLES_FOR_A_FLIP) {
            now = now.wrapping_add(1);
            let bans = Bans { until: &until, now, aspiration: best_value - walk.replica.value() };
            let chosen = match &mut candidates {
                Some(candidates) => candidates.best(walk, &bans),
                None => walk.replica.best_flip(&bans, &mut walk.context.random),
            };
            let Some(variable) = chosen else { continue };
            // The best solution is copied only when it is left.
            if walk.replica.flip_gain(variable) <= 0 && std::mem::take(&mut is_at_best) {
                best.copy_from(walk.replica.solution());
            }
            walk.replica.flip(variable);
            let ban = (tenure * len as f64) as usize + 2 + walk.context.random.below(RANDOM_TENURE.min(len / 2));
            until[variable] = now.saturating_add(ban as u32);
            if walk.replica.value() > best_value {
                (best_value, is_at_best) = (walk.replica.value(), true);
            }
            if let Some(candidates) = &mut candidates {
                candidates.ban(variable, until[variable]);
                for &(other, _) in
                    function.row(variable, &mut entries).iter().filter(|entry| until[entry.0 as usize] <= now)
                {
                    candidates.enter(other as usize, walk);
                }
            }
        }
        walk.replica.settle(walk.context);
        if !episode.next_round(walk.context) {
            break;
        }
    }
    if is_at_best {
        best.copy_from(walk.replica.solution());
    }
    walk.climb_from(&best);
}

/// A flip's gain, a random number to break ties, and its variable.
type Key = (i64, u32, u32);
const BANNED: Key = (i64::MIN, 0, 0);

/// The allowed flips in a tournament, so that a step on a sparse instance need not scan them. No ban is ever waived.
struct Candidates {
    /// A binary tree from position 1, whose second half is its leaves. Each node is the greater of its children.
    tree: Vec<Key>,
    /// When each ban ends, and whose it is.
    bans: BinaryHeap<Reverse<(u32, usize)>>,
}

impl Candidates {
    const NANOSECONDS_FOR_A_CHANGE: u64 = 20;

    fn new(walk: &mut Walk<'_, '_>) -> Self {
        let len = walk.instance.variables();
        let mut candidates = Self { tree: vec![BANNED; 2 * len], bans: BinaryHeap::new() };
        (0..len).for_each(|variable| candidates.enter(variable, walk));
        candidates
    }

    fn set(&mut self, variable: usize, mut key: Key) {
        let mut node = self.tree.len() / 2 + variable;
        while node > 0 && std::mem::replace(&mut self.tree[node], key) != key {
            (node, key) = (node / 2, key.max(self.tree[node ^ 1]));
        }
    }

    fn enter(&mut self, variable: usize, walk: &mut Walk<'_, '_>) {
        let tie = walk.context.random.bits() as u32;
        self.set(variable, (walk.replica.flip_gain(variable), tie, variable as u32));
        charge(walk.context, Self::NANOSECONDS_FOR_A_CHANGE);
    }

    fn ban(&mut self, variable: usize, until: u32) {
        self.set(variable, BANNED);
        self.bans.push(Reverse((until, variable)));
    }

    fn best(&mut self, walk: &mut Walk<'_, '_>, bans: &Bans<'_>) -> Option<usize> {
        while let Some(&Reverse((_, variable))) = self.bans.peek().filter(|ban| ban.0.0 <= bans.now) {
            self.bans.pop();
            self.enter(variable, walk);
        }
        charge(walk.context, 5 * Self::NANOSECONDS_FOR_A_CHANGE);
        (self.tree[1] != BANNED).then_some(self.tree[1].2 as usize)
    }
}
