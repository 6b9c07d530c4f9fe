//! Q in whichever storage suits it.

use super::dense::DenseMatrix;
use super::penalised::PenalisedMatrix;
use super::sparse::SparseMatrix;
use crate::kernels::{Level, any_width};
use crate::sides::Side;

pub enum Storage {
    /// With the greatest magnitude that a variable's gain can reach.
    Dense(DenseMatrix, i64),
    Penalised(Box<PenalisedMatrix>),
    Sparse(SparseMatrix),
}

impl Storage {
    /// The share of the cells that are not zero, or not a sparse matrix's background. A large dense matrix is sampled.
    pub fn density(&self, rows: usize, columns: usize) -> f64 {
        const SAMPLED_CELLS: usize = 1 << 16;
        match self {
            Self::Dense(matrix, _) => {
                let sample = (0..rows).step_by((rows * columns).div_ceil(SAMPLED_CELLS).min(rows.div_ceil(16)));
                let cells = sample.len() * columns;
                let count = |row| matrix.line(Side::X, row).into_iter().filter(|&weight| weight != 0).count();
                sample.map(count).sum::<usize>() as f64 / cells as f64
            }
            Self::Penalised(_) => 1.0,
            Self::Sparse(matrix) => matrix.entries() as f64 / (rows as f64 * columns as f64),
        }
    }

    /// The sums of a line's negative and positive weights, and how many of its `len` cells they are spread over.
    pub fn line_sums(&self, side: Side, index: usize, len: usize, density: f64) -> ([i64; 2], f64) {
        match self {
            Self::Dense(matrix, _) => {
                (any_width!(matrix, weights => weights.tables[side].sums[index]), len as f64 * density)
            }
            Self::Penalised(matrix) => {
                let [below, above] = any_width!(&matrix.weights, weights => weights.tables[side].sums[index]);
                let conflicts: u32 = matrix.conflicts[side].line(index).iter().map(|word| word.count_ones()).sum();
                ([below - matrix.penalty * i64::from(conflicts), above], len as f64)
            }
            Self::Sparse(matrix) => {
                let add = |([below, above], count): ([i64; 2], usize), (_, weight): (usize, i64)| {
                    ([below + weight.min(0), above + weight.max(0)], count + 1)
                };
                let ([below, above], count) = matrix.line(side, index).fold(([0; 2], 0), add);
                (
                    [below + matrix.background * (len - count) as i64, above],
                    if matrix.background == 0 { count } else { len } as f64,
                )
            }
        }
    }

    /// The sum of the positive weights of the line that these lines add up to.
    pub fn potential(&self, side: Side, group: &[u32], level: Level) -> i64 {
        let indices = || group.iter().map(|&index| index as usize);
        match self {
            Self::Dense(matrix, _) => {
                any_width!(matrix, weights => weights.tables[side].potential(group, level))
            }
            Self::Penalised(matrix) => {
                let add = |mut sum: Vec<i64>, line: Vec<i64>| {
                    sum.iter_mut().zip(line).for_each(|(sum, weight)| *sum += weight);
                    sum
                };
                let merged = indices().map(|index| matrix.line(side, index)).reduce(add);
                merged.into_iter().flatten().map(|weight| weight.max(0)).sum()
            }
            Self::Sparse(matrix) => {
                let mut entries: Vec<(usize, i64)> = indices().flat_map(|index| matrix.line(side, index)).collect();
                entries.sort_unstable();
                let merged = |cell: &[(usize, i64)]| {
                    cell.iter().map(|entry| entry.1).sum::<i64>()
                        + (group.len() - cell.len()) as i64 * matrix.background
                };
                entries.chunk_by(|a, b| a.0 == b.0).map(|cell| merged(cell).max(0)).sum()
            }
        }
    }
}
