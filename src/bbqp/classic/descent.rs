//! Portions and variable neighbourhood descent (2013, sections 3.2 and 3.3).

use crate::bbqp::search::Walk;
use crate::sides::Side::{X, Y};

/// Algorithm 4. With a `size` of 1 it is the Flip search.
pub fn exhaustive_portions(walk: &mut Walk<'_>, size: usize) {
    walk.state.optimise(Y);
    loop {
        while walk.improves_by(|walk| walk.state.flip_float(X)) && walk.step() {}
        if !(2..=size.min(walk.state.len(X))).any(|size| walk.improves_by(|walk| every_set(walk, size))) {
            return;
        }
    }
}

/// Tries every set of `size` rows once, keeping each improvement.
fn every_set(walk: &mut Walk<'_>, size: usize) {
    let (rows, mut set): (u32, Vec<u32>) = (walk.state.len(X) as u32, (0..size as u32).collect());
    while !walk.is_over() {
        if walk.try_group(&set) {
            walk.state.optimise(Y);
            walk.step();
        }
        let Some(movable) = (0..size).rfind(|&place| set[place] + ((size - place) as u32) < rows) else { return };
        set[movable] += 1;
        (movable + 1..size).for_each(|place| set[place] = set[place - 1] + 1);
    }
}

pub fn random_portions(walk: &mut Walk<'_>, size: usize) {
    while walk.step() {
        walk.random_portion(size, None);
    }
}

/// Algorithm 5.
pub fn vnd(walk: &mut Walk<'_>, largest: usize) {
    let portions = |walk: &mut Walk<'_>| {
        let rows = walk.state.len(X) as u32;
        for (size, row) in (2..=largest).flat_map(|size| (0..rows).map(move |row| (size, row))) {
            walk.random_portion(size, Some(row));
            if !walk.step() {
                break;
            }
        }
    };
    loop {
        walk.state.alternate();
        if !(walk.improves_by(|walk| exhaustive_portions(walk, 1)) || walk.improves_by(portions)) || !walk.step() {
            return;
        }
    }
}

pub fn vnd_exhaustive(walk: &mut Walk<'_>, size: usize) {
    loop {
        walk.state.alternate();
        if !walk.improves_by(|walk| exhaustive_portions(walk, size)) || !walk.step() {
            return;
        }
    }
}
