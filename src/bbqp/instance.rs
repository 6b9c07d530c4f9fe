//! An instance: Q, c and d.

use std::fmt;
use std::sync::OnceLock;

use super::features::Features;
use super::weights::{MatrixBuilder, PenalisedMatrix, SparseMatrix, Storage};
use super::{Simd, Solution};
use crate::error::{Error, Result};
use crate::formats::{check_magnitude, check_shape};
use crate::kernels::{Lane, Level, any_width};
use crate::sides::{Side, Sides};

/// A BBQP instance with integer weights.
pub struct Instance {
    /// c and d.
    pub(crate) linear: Sides<Vec<i64>>,
    pub(super) storage: Storage,
    /// The sum of all numbers' magnitudes.
    pub(super) magnitude: i64,
    simd: Simd,
    features: OnceLock<Features>,
}

impl Instance {
    /// The instance with linear terms `c` and `d`, and `q` given row by row.
    ///
    /// # Errors
    /// If the lengths disagree, a side is empty, or the magnitudes of all numbers sum to 2⁶² or more.
    pub fn new(c: &[i64], d: &[i64], q: &[i64]) -> Result<Self> {
        check_shape(c.len(), d.len())?;
        if q.len() != c.len() * d.len() {
            let problem = format!("Q has {} values, but c and d call for {}×{}", q.len(), c.len(), d.len());
            return Err(Error::input(problem, "give one row for each value of c, and one column for each value of d"));
        }
        let mut matrix = MatrixBuilder::new(c.len(), d.len());
        q.chunks(d.len()).for_each(|row| matrix.push_row(row));
        Self::assemble(c.to_vec(), d.to_vec(), matrix)
    }

    pub(super) fn assemble(c: Vec<i64>, d: Vec<i64>, matrix: MatrixBuilder) -> Result<Self> {
        let is_large = c.len() * d.len() >= PenalisedMatrix::FEWEST_CELLS;
        Self::dense(Sides([c, d]), matrix, is_large)
    }

    pub(super) fn dense(linear: Sides<Vec<i64>>, matrix: MatrixBuilder, may_be_penalised: bool) -> Result<Self> {
        let magnitude = total_magnitude(&linear, matrix.magnitude())?;
        let storage = match may_be_penalised.then(|| PenalisedMatrix::of(&matrix, &linear)).flatten() {
            Some(matrix) => Storage::Penalised(Box::new(matrix)),
            None => {
                let matrix = matrix.finish();
                let largest_gain = matrix.largest_gain(&linear);
                Storage::Dense(matrix, largest_gain)
            }
        };
        Ok(Self { linear, storage, magnitude, simd: Simd::detect(), features: OnceLock::new() })
    }

    /// The instance whose cells hold `background`, apart from `count` distinct entries in row order.
    pub(crate) fn from_entries(
        linear: Sides<Vec<i64>>,
        background: i64,
        count: usize,
        entries: impl Iterator<Item = (usize, usize, i64)>,
    ) -> Result<Self> {
        let (rows, columns) = (linear[Side::X].len(), linear[Side::Y].len());
        if Self::is_better_sparse(rows, columns, count) {
            return Self::sparse(linear, background, entries);
        }
        check_shape(rows, columns)?;
        let (mut matrix, mut line, mut rows_done) = (MatrixBuilder::new(rows, columns), vec![background; columns], 0);
        entries.chain([(rows, 0, 0)]).for_each(|(row, column, weight)| {
            while rows_done < row {
                matrix.push_row(&line);
                line.fill(background);
                rows_done += 1;
            }
            line[column] = weight;
        });
        let Sides([c, d]) = linear;
        Self::assemble(c, d, matrix)
    }

    /// Whether a matrix with so many entries is stored as a list of them.
    pub(crate) fn is_better_sparse(rows: usize, columns: usize, count: usize) -> bool {
        // About here a flip costs the same either way.
        const CELLS_FOR_EACH_ENTRY: u128 = 50;
        rows as u128 * columns as u128 > CELLS_FOR_EACH_ENTRY * count.max(100) as u128
    }

    /// The dense instance whose rows `fill` writes, given each one's position.
    pub(crate) fn from_rows(Sides([c, d]): Sides<Vec<i64>>, fill: impl Fn(usize, &mut [i64])) -> Result<Self> {
        check_shape(c.len(), d.len())?;
        let (mut matrix, mut line) = (MatrixBuilder::new(c.len(), d.len()), vec![0; d.len()]);
        for row in 0..c.len() {
            fill(row, &mut line);
            matrix.push_row(&line);
        }
        Self::assemble(c, d, matrix)
    }

    pub(super) fn sparse(
        linear: Sides<Vec<i64>>,
        background: i64,
        entries: impl Iterator<Item = (usize, usize, i64)>,
    ) -> Result<Self> {
        let (rows, columns) = (linear[Side::X].len(), linear[Side::Y].len());
        let mut magnitude = rows as u128 * columns as u128 * u128::from(background.unsigned_abs());
        let entries = entries.inspect(|entry| magnitude += u128::from(entry.2.unsigned_abs()));
        let matrix = SparseMatrix::new(rows, columns, background, entries);
        Ok(Self {
            magnitude: total_magnitude(&linear, magnitude)?,
            linear,
            storage: Storage::Sparse(matrix),
            simd: Simd::detect(),
            features: OnceLock::new(),
        })
    }

    pub(crate) fn len(&self, side: Side) -> usize {
        self.linear[side].len()
    }

    /// Whether the cells that are not stored are other than zero.
    pub(crate) fn has_background(&self) -> bool {
        matches!(&self.storage, Storage::Sparse(matrix) if matrix.background != 0)
    }

    pub(crate) fn stored_weights(&self) -> usize {
        match &self.storage {
            Storage::Dense(..) | Storage::Penalised(_) => self.rows() * self.columns(),
            Storage::Sparse(matrix) => matrix.entries() + self.rows() + self.columns(),
        }
    }

    #[cfg(test)]
    pub(super) fn is_penalised(&self) -> bool {
        matches!(self.storage, Storage::Penalised(_))
    }

    pub(crate) fn is_sparse(&self) -> bool {
        matches!(self.storage, Storage::Sparse(_))
    }

    /// m, the length of `x`.
    pub fn rows(&self) -> usize {
        self.linear[Side::X].len()
    }

    /// n, the length of `y`.
    pub fn columns(&self) -> usize {
        self.linear[Side::Y].len()
    }

    /// The instructions that searches on this instance use: the processor's fastest, unless changed.
    pub fn simd(&self) -> Simd {
        self.simd
    }

    /// Makes searches on this instance use `level`.
    ///
    /// # Errors
    /// If the processor lacks it.
    pub fn set_simd(&mut self, level: Simd) -> Result<()> {
        level.require()?;
        self.simd = level;
        Ok(())
    }

    /// `x'Qy + cx + dy` by plain summation, sharing no code with the search.
    ///
    /// # Errors
    /// If the solution's lengths are not the instance's.
    pub fn value_of(&self, solution: &Solution) -> Result<i64> {
        let (rows, columns) = (solution.x().len(), solution.y().len());
        if (rows, columns) != (self.rows(), self.columns()) {
            let problem =
                format!("the solution is {rows}×{columns}, but the instance is {}×{}", self.rows(), self.columns());
            return Err(Error::input(problem, "give the instance that the solution was found for"));
        }
        Ok(self.sum_terms(solution))
    }

    pub(super) fn sum_terms(&self, solution: &Solution) -> i64 {
        fn chosen<W: Lane>(weights: &[W], y: &[i64]) -> i64 {
            weights.iter().zip(y).map(|(weight, mask)| weight.wide() & mask).sum()
        }
        let y: Vec<i64> = solution.y().map(|bit| -i64::from(bit)).collect();
        let chosen_columns = -y.iter().sum::<i64>();
        let row_value = |row: usize| match &self.storage {
            Storage::Dense(matrix, _) => any_width!(matrix, weights => chosen(weights.tables[Side::X].line(row), &y)),
            Storage::Penalised(matrix) => {
                let cells = matrix.conflicts[Side::X].line(row).iter().zip(solution.sides[Side::Y].words());
                let conflicts: i64 = cells.map(|(cells, y)| i64::from((cells & y).count_ones())).sum();
                any_width!(&matrix.weights, weights => chosen(weights.tables[Side::X].line(row), &y))
                    - conflicts * matrix.penalty
            }
            Storage::Sparse(matrix) => {
                let stored = matrix.line(Side::X, row).map(|(column, weight)| (weight - matrix.background) & y[column]);
                matrix.background * chosen_columns + stored.sum::<i64>()
            }
        };
        let chosen_rows = solution.x().enumerate().filter(|(_, bit)| *bit);
        chosen(&self.linear[Side::Y], &y)
            + chosen_rows.map(|(row, _)| self.linear[Side::X][row] + row_value(row)).sum::<i64>()
    }

    /// A variable's row or column of Q, in full.
    pub(crate) fn line(&self, side: Side, index: usize) -> Vec<i64> {
        match &self.storage {
            Storage::Dense(matrix, _) => matrix.line(side, index),
            Storage::Penalised(matrix) => matrix.line(side, index),
            Storage::Sparse(matrix) => {
                let mut line = vec![matrix.background; self.len(side.other())];
                matrix.line(side, index).for_each(|(position, weight)| line[position] = weight);
                line
            }
        }
    }

    /// The positions and weights of a row's cells that are not zero.
    pub(crate) fn row_entries(&self, row: usize) -> Vec<(usize, i64)> {
        let mut entries: Vec<_> = match &self.storage {
            Storage::Sparse(matrix) if matrix.background == 0 => matrix.line(Side::X, row).collect(),
            _ => self.line(Side::X, row).into_iter().enumerate().collect(),
        };
        entries.retain(|entry| entry.1 != 0);
        entries
    }

    /// The most that these variables of one side could add together: w⁺ of the 2013 paper, for their merged line.
    pub(super) fn potential(&self, side: Side, group: &[u32]) -> i64 {
        let linear: i64 = group.iter().map(|&index| self.linear[side][index as usize]).sum();
        linear + self.storage.potential(side, group, Level::new(self.simd))
    }

    pub(super) fn own_features(&self) -> &Features {
        self.features.get_or_init(|| Features::of(&self.linear, &self.storage))
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Instance({}×{})", self.rows(), self.columns())
    }
}

fn total_magnitude(linear: &Sides<Vec<i64>>, of_matrix: u128) -> Result<i64> {
    check_magnitude(of_matrix + linear.0.iter().flatten().map(|weight| u128::from(weight.unsigned_abs())).sum::<u128>())
}
