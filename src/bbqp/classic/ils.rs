//! Constructions, improvement methods and iterated local search (2014, section 3).

use crate::bbqp::Solution;
use crate::bbqp::search::{BestSoFar, TabuList, Walk};
use crate::sides::Side::{self, X, Y};
use crate::sides::Sides;

/// Picoseconds of the work clock for looking at one variable without the kernels.
const LOOK: u64 = 2_000;

fn variables(walk: &Walk<'_>) -> impl Iterator<Item = (Side, usize)> + use<> {
    let lengths = Sides::new(|side| walk.state.len(side));
    Side::BOTH.into_iter().flat_map(move |side| (0..lengths[side]).map(move |index| (side, index)))
}

fn flip_each(walk: &mut Walk<'_>, chosen: impl Iterator<Item = (Side, usize)>) {
    let mut lists: Sides<Vec<u32>> = Sides::default();
    chosen.for_each(|(side, index)| lists[side].push(index as u32));
    Side::BOTH.into_iter().for_each(|side| walk.state.flip_all(side, &lists[side]));
}

/// C1: the best of `tries` constructions, each adding a random one of the variables of high potential.
pub fn semi_greedy(walk: &mut Walk<'_>, alpha: f64, tries: usize) {
    let all: Vec<_> =
        variables(walk).map(|(side, index)| (side, index, walk.instance.potential(side, &[index as u32]))).collect();
    let mut best = BestSoFar::default();
    for _ in 0..tries {
        let (mut open, mut chosen) = (all.clone(), Sides::new(|side| vec![false; walk.state.len(side)]));
        // Potentials only fall, so a negative one is out for good.
        open.retain(|entry| entry.2 >= 0);
        while let Some(highest) = open.iter().map(|entry| entry.2).max().filter(|_| !walk.is_over()) {
            let least = ((highest as f64 * (1.0 - alpha)).ceil() as i64).min(highest);
            let listed = || open.iter().enumerate().filter(|(_, entry)| entry.2 >= least).map(|(position, _)| position);
            let position = listed().nth(walk.context.random.below(listed().count())).unwrap_or(0);
            let (side, index, _) = open.swap_remove(position);
            chosen[side][index] = true;
            let line = walk.instance.line(side, index);
            open.retain_mut(|(other, index, potential)| {
                *potential += if *other == side { 0 } else { line[*index].min(0) };
                *potential >= 0
            });
            walk.state.charge(LOOK * (2 * open.len() + line.len() / 4) as u64);
        }
        walk.state.move_to(&Solution::new(&chosen[X], &chosen[Y]));
        walk.show(&mut best);
        if !walk.step() {
            break;
        }
    }
    walk.state.move_to(&best.solution);
}

/// C2: every row of positive potential, then the best columns for them.
pub fn two_phase(walk: &mut Walk<'_>) {
    let mut rows = walk.all_rows();
    rows.retain(|&row| walk.instance.potential(X, &[row]) > 0);
    walk.state.clear();
    walk.state.flip_all(X, &rows);
    walk.state.optimise(Y);
}

/// LS. Unlike Alternating, it deletes a variable whose gain is 0.
pub fn local_search(walk: &mut Walk<'_>) {
    loop {
        let has_changed = Side::BOTH.map(|side| {
            let state = &mut walk.state;
            let is_wrong =
                |&index: &u32| state.is_set(side, index as usize) != (state.gains.gain(side, index as usize) > 0);
            let wrong: Vec<u32> = (0..state.len(side) as u32).filter(is_wrong).collect();
            state.charge(LOOK * state.len(side) as u64);
            state.flip_all(side, &wrong);
            !wrong.is_empty()
        });
        if has_changed == [false; 2] || !walk.step() {
            return;
        }
    }
}

#[derive(Clone, Copy)]
pub struct Ids {
    pub beta: f64,
    pub max_iter: usize,
}

impl Ids {
    /// Ends in its best solution. The counter is reset by a new best, as the paper's text says: as printed it never stops.
    pub fn run(self, walk: &mut Walk<'_>) {
        let (no_bans, mut best, mut fruitless) = (TabuList::new(walk, 0.0), BestSoFar::default(), 0);
        loop {
            while walk.step()
                && let Some((side, index, 1..)) = no_bans.best_move(walk, 0)
            {
                walk.state.flip(side, index);
            }
            fruitless = if walk.show(&mut best) { 0 } else { fruitless + 1 };
            if fruitless >= self.max_iter || walk.is_over() {
                return walk.state.move_to(&best.solution);
            }
            self.diversify(walk);
        }
    }

    /// Makes the moves that lose least, all at once.
    fn diversify(self, walk: &mut Walk<'_>) {
        let loss =
            |side, index| walk.state.gains.gain(side, index) * if walk.state.is_set(side, index) { 1 } else { -1 };
        let mut moves: Vec<_> = variables(walk).map(|(side, index)| (loss(side, index), side == Y, index)).collect();
        let count = (self.beta * moves.len() as f64).round() as usize;
        if count < moves.len() {
            moves.select_nth_unstable(count);
        }
        walk.state.charge(3 * LOOK * moves.len() as u64);
        flip_each(walk, moves[..count].iter().map(|&(_, is_y, index)| (Side::BOTH[usize::from(is_y)], index)));
    }
}

/// Algorithm 1, accepting every new local optimum.
pub fn iterate(walk: &mut Walk<'_>, ids: Ids, pi: f64, iterations: usize) {
    let mut order: Vec<(Side, usize)> = variables(walk).collect();
    let count = (pi * order.len() as f64).round() as usize;
    ids.run(walk);
    for _ in 0..iterations {
        if walk.is_over() {
            return;
        }
        walk.context.random.shuffle(&mut order);
        flip_each(walk, order[..count].iter().copied());
        ids.run(walk);
    }
}
