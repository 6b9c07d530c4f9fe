//! Problems on graphs, as the terms of a function to maximise.

use super::graphs::{self, Edges};
use crate::engine::Random;

pub type Terms = Vec<(usize, usize, i64)>;

/// What the edge adds if its ends differ.
fn cut_edge(first: usize, second: usize, weight: i64) -> [(usize, usize, i64); 3] {
    [(first, first, weight), (second, second, weight), (first, second, -2 * weight)]
}

pub fn cut(edges: Edges, weight: fn(&mut Random) -> i64, random: &mut Random) -> Terms {
    edges.into_iter().flat_map(|(first, second)| cut_edge(first, second, weight(random))).collect()
}

/// From 1 to 20,000. Each order of magnitude is a third as likely as the one below.
pub fn heavy_tailed(random: &mut Random) -> i64 {
    let orders = (0..3).take_while(|_| random.below(3) == 0).count();
    1 + random.below(20 * 10usize.pow(orders as u32)) as i64
}

fn between(least: i64, most: i64, random: &mut Random) -> i64 {
    least + random.below((most - least + 1) as usize) as i64
}

pub fn chimera(variables: usize, random: &mut Random) -> Terms {
    let mut terms = Vec::from_iter((0..variables).map(|variable| (variable, variable, between(-4, 4, random))));
    for (first, second) in graphs::chimera(variables) {
        terms.extend(cut_edge(first, second, between(-20, 20, random)));
    }
    terms
}

pub fn beasley(variables: usize, degree: usize, random: &mut Random) -> Terms {
    let cells = graphs::random(variables, degree, random).into_iter().chain((0..variables).map(|both| (both, both)));
    cells.map(|(row, column)| (row, column, between(-100, 100, random) * if row == column { 1 } else { 2 })).collect()
}

pub fn independent_set(variables: usize, degree: usize, random: &mut Random) -> Terms {
    let penalties = graphs::random(variables, degree, random).into_iter().map(|(first, second)| (first, second, -2));
    (0..variables).map(|variable| (variable, variable, 1)).chain(penalties).collect()
}

/// `1 - (1 - chosen)²` times the penalty, for each run of `size` variables.
fn one_of_each(variables: usize, size: usize, penalty: i64) -> Terms {
    let terms = |first: usize| {
        let end = variables.min((first / size + 1) * size);
        (first..end).map(move |second| (first, second, if first == second { penalty } else { -2 * penalty }))
    };
    (0..variables).flat_map(terms).collect()
}

pub fn colouring(variables: usize, random: &mut Random) -> Terms {
    const COLOURS: usize = 4;
    let mut terms = one_of_each(variables, COLOURS, 1);
    for (first, second) in graphs::triangulated_grid(variables / COLOURS, random) {
        terms.extend((0..COLOURS).map(|colour| (COLOURS * first + colour, COLOURS * second + colour, -1)));
    }
    terms
}

pub fn labelling(variables: usize, degree: usize, random: &mut Random) -> Terms {
    const LABELS: usize = 5;
    const LARGEST_PROFIT: i64 = 10;
    // About the most that a label's profits can come to.
    let mut terms = one_of_each(variables, LABELS, LARGEST_PROFIT * (degree as i64 / 2 + 1));
    let pairs = graphs::random(variables, degree, random).into_iter().chain((0..variables).map(|both| (both, both)));
    terms.extend(pairs.map(|(first, second)| (first, second, between(-LARGEST_PROFIT, LARGEST_PROFIT, random))));
    terms
}
