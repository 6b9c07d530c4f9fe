//! Sparse families, so that tuning meets the kinds of instance that users' files reduce to.

use std::collections::BTreeMap;

use super::normal;
use crate::bbqp::Instance;
use crate::bbqp::quadratic::Quadratic;
use crate::engine::Random;
use crate::error::{Error, Result};
use crate::order::ordered_map;
use crate::sides::{Side, Sides};

type EdgeWeights = BTreeMap<(usize, usize), i64>;

fn assemble(linear: Sides<Vec<i64>>, background: i64, cells: EdgeWeights) -> Result<Instance> {
    Instance::from_entries(
        linear,
        background,
        cells.len(),
        cells.into_iter().map(|((row, column), weight)| (row, column, weight)),
    )
}

pub fn cut(rows: usize, columns: usize, random: &mut Random) -> Result<Instance> {
    let cells = (0..2 * (rows + columns)).map(|_| (random.pair_below(rows, columns), 2 - 4 * random.below(2) as i64));
    cut_of(ordered_map(cells), rows, columns)
}

pub fn weighted_cut(rows: usize, columns: usize, random: &mut Random) -> Result<Instance> {
    let cells = (0..3 * (rows + columns)).map(|_| (random.pair_below(rows, columns), 2 * normal(0.0, random)));
    cut_of(ordered_map(cells), rows, columns)
}

pub fn random(rows: usize, columns: usize, random: &mut Random) -> Result<Instance> {
    let cells =
        ordered_map((0..10 * (rows + columns)).map(|_| (random.pair_below(rows, columns), normal(0.0, random))));
    assemble(Sides([rows, columns].map(|len| (0..len).map(|_| normal(0.0, random)).collect())), 0, cells)
}

/// A cell holds -2 times its edge's weight.
fn cut_of(cells: EdgeWeights, rows: usize, columns: usize) -> Result<Instance> {
    let mut linear = Sides([vec![0; rows], vec![0; columns]]);
    for (&(row, column), weight) in &cells {
        linear[Side::X][row] -= weight / 2;
        linear[Side::Y][column] -= weight / 2;
    }
    assemble(linear, 0, cells)
}

pub fn biclique(rows: usize, columns: usize, random: &mut Random) -> Result<Instance> {
    let edges = ordered_map((0..rows + columns).map(|_| (random.pair_below(rows, columns), 1)));
    with_communities(edges, rows, columns, random)
}

pub fn hub_biclique(rows: usize, columns: usize, random: &mut Random) -> Result<Instance> {
    let mut edges = EdgeWeights::new();
    for vertex in 0..rows + columns {
        // One vertex in d² has degree d or more, so the largest hub is next to too few for random starts to meet it.
        let degree = (1.0 - random.fraction()).sqrt().recip() as usize;
        for _ in 0..degree.min(rows.max(columns)) {
            let (row, column) = random.pair_below(rows, columns);
            edges.insert(if vertex < rows { (vertex, column) } else { (row, vertex - rows) }, 1);
        }
    }
    with_communities(edges, rows, columns, random)
}

/// The biclique instance of these edges and of some nearly complete groups.
fn with_communities(mut cells: EdgeWeights, rows: usize, columns: usize, random: &mut Random) -> Result<Instance> {
    for _ in 0..(rows + columns).div_ceil(100) {
        let [members, items] =
            [rows, columns].map(|len| (0..3 + random.below(22)).map(|_| random.below(len)).collect::<Vec<_>>());
        let pairs = members.iter().flat_map(|&row| items.iter().map(move |&column| ((row, column), 1)));
        cells.extend(pairs.filter(|_| random.chance(0.85)));
    }
    let mut degrees = vec![0; rows];
    cells.keys().for_each(|&(row, _)| degrees[row] += 1);
    assemble(Sides([vec![0; rows], vec![0; columns]]), -1 - degrees.into_iter().fold(0, i64::max), cells)
}

pub fn doubled_qubo(rows: usize, columns: usize, random: &mut Random) -> Result<Instance> {
    if rows != columns || rows < 12 {
        return Err(Error::input("a doubled QUBO is square, and at least 12×12", "give such a size"));
    }
    let mut cells: EdgeWeights =
        ordered_map((0..5 * rows).map(|_| (random.pair_below(rows, rows), normal(0.0, random))));
    // A triangle makes sure that it needs doubling.
    cells.extend([(0, 1), (0, 2), (1, 2)].map(|pair| (pair, 100)));
    let mut pairs: EdgeWeights = cells
        .into_iter()
        .filter(|((first, second), _)| first != second)
        .map(|((first, second), weight)| ((first.min(second), first.max(second)), weight))
        .collect();
    pairs.retain(|_, weight| *weight != 0);
    let linear = (0..rows).map(|_| normal(0.0, random)).collect();
    let quadratic = Quadratic {
        linear,
        pairs: pairs.into_iter().map(|((first, second), weight)| (first, second, weight)).collect(),
    };
    Ok(quadratic.into_instance()?.0)
}
