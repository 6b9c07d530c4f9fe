//! The three row-merge algorithms (2013, section 3.5).

use super::{descent, partition};
use crate::bbqp::search::groups::Group;
use crate::bbqp::search::{BestSoFar, Walk};
use crate::sides::Side::X;

/// Learns `clusters` clusters from `samples` local optima, and solves the merged problem exactly.
pub fn clustering(walk: &mut Walk<'_>, clusters: usize, samples: usize) {
    let mut solutions = Vec::new();
    while solutions.len() < samples {
        walk.state.randomise(&mut walk.context.random);
        descent::vnd_exhaustive(walk, 1);
        solutions.push(walk.state.solution().sides[X].clone());
        if !walk.step() {
            return;
        }
    }
    let is_over = |pairs: usize| {
        walk.state.charge(10_000 * pairs as u64);
        walk.is_over()
    };
    if let Some(clusters) = partition::greedy(&solutions, clusters, is_over) {
        walk.state.clear();
        walk.best_of_groups(&clusters.iter().map(Vec::as_slice).collect::<Vec<_>>());
    }
}

/// Deals the rows into clusters of about `size`, and solves the merged problem by Greedy and Flip.
fn solve_merged(walk: &mut Walk<'_>, mut lots: Vec<Vec<u32>>, size: usize) {
    lots.iter_mut().for_each(|rows| walk.context.random.shuffle(rows));
    let groups: Vec<Group<'_>> = lots.iter().flat_map(|rows| rows.chunks(size)).collect();
    walk.greedy(&groups);
    walk.flip_groups(&groups);
}

pub fn random_merging(walk: &mut Walk<'_>, size: usize) {
    solve_merged(walk, vec![walk.all_rows()], size);
}

pub fn local_search(walk: &mut Walk<'_>, size: usize) {
    let mut best = BestSoFar::default();
    walk.show(&mut best);
    while walk.step() {
        let (ones, zeros) = walk.all_rows().into_iter().partition(|&row| best.solution.sides[X].get(row as usize));
        solve_merged(walk, vec![ones, zeros], size);
        descent::vnd_exhaustive(walk, 1);
        walk.show(&mut best);
    }
}
