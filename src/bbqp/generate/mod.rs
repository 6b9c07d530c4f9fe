//! The testbed's five instance families (2017 paper, section 4), and four sparse ones.

mod graph;
mod sparse;
pub(crate) mod suites;
#[cfg(test)]
mod tests;

use std::fmt;
use std::str::FromStr;

use super::Instance;
use super::weights::MatrixBuilder;
use crate::engine::{Random, derive_seed};
use crate::error::{Error, Result, find_named};
use crate::formats::check_shape;
use graph::Graph;

/// A kind of generated instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// Normally distributed Q, c and d.
    Random,
    /// The heaviest biclique of a random graph; a missing edge carries a large penalty.
    Biclique,
    /// The heaviest induced subgraph of a random graph.
    MaxInduced,
    /// The largest cut of a random graph.
    MaxCut,
    /// The best rank-one approximation of a random 0/1 matrix.
    MatrixFactor,
    /// The largest cut of a graph with two edges for each vertex, of weight ±1.
    SparseCut,
    /// The largest biclique of a sparse graph with many small, overlapping communities.
    SparseBiclique,
    /// A general QUBO with five couplings for each variable, doubled. It is square.
    DoubledQubo,
    /// The same as `SparseBiclique`, with degrees that follow a power law, so that a star is often the largest.
    HubBiclique,
    /// The largest cut of a graph with three edges for each vertex, of normally distributed weights.
    WeightedCut,
    /// Normally distributed c and d, and ten such cells of Q for each variable.
    SparseRandom,
}

impl Family {
    /// The testbed's five come first.
    pub(crate) const ALL: [Self; 11] = [
        Self::Random,
        Self::Biclique,
        Self::MaxInduced,
        Self::MaxCut,
        Self::MatrixFactor,
        Self::SparseCut,
        Self::SparseBiclique,
        Self::DoubledQubo,
        Self::HubBiclique,
        Self::WeightedCut,
        Self::SparseRandom,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Random => "random",
            Self::Biclique => "biclique",
            Self::MaxInduced => "max-induced",
            Self::MaxCut => "max-cut",
            Self::MatrixFactor => "matrix-factor",
            Self::SparseCut => "sparse-cut",
            Self::SparseBiclique => "sparse-biclique",
            Self::DoubledQubo => "doubled-qubo",
            Self::HubBiclique => "hub-biclique",
            Self::WeightedCut => "weighted-cut",
            Self::SparseRandom => "sparse-random",
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        find_named("family", name, &Self::ALL, |family| family.name()).copied()
    }
}

/// The instance that these arguments always give.
///
/// ```
/// let instance = cmcs::bbqp::generate(cmcs::bbqp::Family::MaxCut, 20, 50, 1)?;
/// assert_eq!((instance.rows(), instance.columns()), (20, 50));
/// # Ok::<(), cmcs::Error>(())
/// ```
///
/// # Errors
/// If a side is empty or the size is beyond the limits.
pub fn generate(family: Family, rows: usize, columns: usize, seed: u64) -> Result<Instance> {
    check_shape(rows, columns)?;
    // Every argument changes the whole stream, so no two instances of a suite share their numbers.
    let mut random = Random::new([family as u64, rows as u64, columns as u64].into_iter().fold(seed, derive_seed));
    let (mut c, mut d) = (vec![0; rows], vec![0; columns]);
    let matrix = match family {
        Family::SparseCut => return sparse::cut(rows, columns, &mut random),
        Family::WeightedCut => return sparse::weighted_cut(rows, columns, &mut random),
        Family::SparseRandom => return sparse::random(rows, columns, &mut random),
        Family::SparseBiclique => return sparse::biclique(rows, columns, &mut random),
        Family::HubBiclique => return sparse::hub_biclique(rows, columns, &mut random),
        Family::DoubledQubo => return sparse::doubled_qubo(rows, columns, &mut random),
        Family::Random => {
            c.iter_mut().chain(&mut d).for_each(|weight| *weight = normal(0.0, &mut random));
            fill(rows, columns, |_, _| normal(0.0, &mut random))
        }
        // q = 2h - 1. The paper prints 1 - 2h, which is for minimising.
        Family::MatrixFactor => fill(rows, columns, |_, _| 2 * random.below(2) as i64 - 1),
        Family::MaxInduced => {
            let graph = Graph::random(rows, columns, &mut random);
            fill(rows, columns, |row, column| if graph.has(row, column) { normal(0.0, &mut random) } else { 0 })
        }
        Family::MaxCut => {
            let graph = Graph::random(rows, columns, &mut random);
            fill(rows, columns, |row, column| {
                let weight = if graph.has(row, column) { normal(0.0, &mut random) } else { 0 };
                // With the paper's printed sign for c and d the objective would not be a cut.
                c[row] += weight;
                d[column] += weight;
                -2 * weight
            })
        }
        Family::Biclique => {
            let graph = Graph::random(rows, columns, &mut random);
            // The weights are drawn twice from one stream, first to find the largest.
            let mut preview = random.clone();
            let largest = (0..graph.edges()).map(|_| normal(100.0, &mut preview)).fold(1, i64::max);
            let penalty = largest * rows.max(columns) as i64;
            fill(
                rows,
                columns,
                |row, column| if graph.has(row, column) { normal(100.0, &mut random) } else { -penalty },
            )
        }
    };
    Instance::assemble(c, d, matrix)
}

fn normal(mean: f64, random: &mut Random) -> i64 {
    (mean + 100.0 * random.normal()).round() as i64
}

fn fill(rows: usize, columns: usize, mut weight: impl FnMut(usize, usize) -> i64) -> MatrixBuilder {
    let mut matrix = MatrixBuilder::new(rows, columns);
    let mut line = vec![0; columns];
    for row in 0..rows {
        line.iter_mut().enumerate().for_each(|(column, cell)| *cell = weight(row, column));
        matrix.push_row(&line);
    }
    matrix
}
