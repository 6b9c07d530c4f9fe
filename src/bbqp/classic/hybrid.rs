//! Tabu search, the flip-float coordinate method, and their hybrid (2015, Algorithms 2, 4 and 5).

use crate::bbqp::search::{BestSoFar, TabuList, Walk};
use crate::sides::Side;

/// Ends in its best solution, after `depth` iterations for each variable have found no better one.
pub fn tabu(walk: &mut Walk<'_>, tenure: f64, depth: f64) {
    let patience = (depth * (walk.state.len(Side::X) + walk.state.len(Side::Y)) as f64).ceil() as u64;
    let (mut list, mut best, mut fruitless) = (TabuList::new(walk, tenure), BestSoFar::default(), 0);
    walk.show(&mut best);
    while fruitless < patience && walk.step() {
        list.advance(walk, best.value.unwrap_or(i64::MAX));
        fruitless = if walk.show(&mut best) { 0 } else { fruitless + 1 };
    }
    walk.state.move_to(&best.solution);
}

/// After each improvement the scan begins again at the first variable, as published.
pub fn flip_float(walk: &mut Walk<'_>) {
    let descend = |walk: &mut Walk<'_>, side: Side| {
        walk.state.optimise(side.other());
        while walk.step()
            && let Some(index) = walk.state.first_floating(side)
        {
            walk.state.flip(side, index);
            walk.state.optimise(side.other());
        }
    };
    loop {
        descend(walk, Side::X);
        if !walk.improves_by(|walk| descend(walk, Side::Y)) {
            return;
        }
    }
}

pub fn hybrid(walk: &mut Walk<'_>, tenure: f64, depth: f64) {
    loop {
        tabu(walk, tenure, depth);
        if !walk.improves_by(flip_float) || walk.is_over() {
            return;
        }
    }
}
