//! An instance: Q, c and d.

use std::fmt;
use std::hash::Hasher;
use std::path::Path;

use super::kernels::Lane;
use super::matrix::{Matrix, MatrixBuilder, any_width};
use super::{Side, Sides, Simd, Solution, formats};
use crate::error::{Error, Result};

/// The limit on the sum of all magnitudes. It leaves every objective, and every difference of two, within an `i64`.
const LARGEST_MAGNITUDE: u128 = (1 << 62) - 1;
const MOST_CELLS: u128 = 2_000_000_000;
const LONGEST_SIDE: usize = 100_000_000;

/// A BBQP instance with integer weights.
pub struct Instance {
    /// c and d.
    pub(super) linear: Sides<Vec<i64>>,
    pub(super) matrix: Matrix,
    /// No variable's gain can pass this in magnitude.
    pub(super) largest_gain: i64,
    simd: Simd,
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
        let mut matrix = MatrixBuilder::new(d.len());
        q.chunks(d.len()).for_each(|row| matrix.push_row(row));
        Self::assemble(c.to_vec(), d.to_vec(), matrix)
    }

    /// Reads a `.bbqp` file.
    ///
    /// # Errors
    /// If the file cannot be read or is malformed. The error names the line and the cure.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        formats::bbqp::load(path.as_ref())
    }

    pub(super) fn assemble(c: Vec<i64>, d: Vec<i64>, matrix: MatrixBuilder) -> Result<Self> {
        let magnitude =
            matrix.magnitude() + c.iter().chain(&d).map(|weight| u128::from(weight.unsigned_abs())).sum::<u128>();
        if magnitude > LARGEST_MAGNITUDE {
            return Err(Error::input(
                format!(
                    "the numbers' magnitudes sum to {:.2e}, and exact arithmetic needs less than 2^62 (4.61e18)",
                    magnitude as f64
                ),
                "divide all of them by a common factor, or use a smaller penalty",
            ));
        }
        let (linear, matrix) = (Sides([c, d]), matrix.finish());
        let largest_gain = any_width!(&matrix, weights => weights.largest_gain(&linear));
        Ok(Self { linear, matrix, largest_gain, simd: Simd::detect() })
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
        let row_value = |row: usize| {
            self.linear[Side::X][row]
                + any_width!(&self.matrix, weights => chosen(weights.tables[Side::X].line(row), &y))
        };
        chosen(&self.linear[Side::Y], &y)
            + solution.x().enumerate().filter(|(_, bit)| *bit).map(|(row, _)| row_value(row)).sum::<i64>()
    }

    /// Row `index` of Q.
    pub(super) fn row(&self, index: usize) -> Vec<i64> {
        any_width!(&self.matrix, weights => weights.tables[Side::X].line(index).iter().map(|weight| weight.wide()).collect())
    }

    /// The numbers of the `.bbqp` format: the size, c, d, then each row of Q.
    pub(super) fn lines(&self) -> impl Iterator<Item = Vec<i64>> {
        let head = [
            vec![self.rows() as i64, self.columns() as i64],
            self.linear[Side::X].clone(),
            self.linear[Side::Y].clone(),
        ];
        head.into_iter().chain((0..self.rows()).map(|index| self.row(index)))
    }

    /// XXH64, with seed 0, of the `.bbqp` numbers as little-endian 64-bit integers.
    pub(crate) fn checksum(&self) -> String {
        let mut hasher = twox_hash::XxHash64::with_seed(0);
        for line in self.lines() {
            hasher.write(line.into_iter().map(i64::to_le_bytes).collect::<Vec<_>>().as_flattened());
        }
        format!("{:016x}", hasher.finish())
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Instance({}×{})", self.rows(), self.columns())
    }
}

pub(super) fn check_shape(rows: usize, columns: usize) -> Result<()> {
    if rows == 0 || columns == 0 {
        return Err(Error::input(
            format!("the size {rows}×{columns} has an empty side"),
            "give at least one row and one column",
        ));
    }
    if rows as u128 * columns as u128 > MOST_CELLS || rows.max(columns) > LONGEST_SIDE {
        let problem = format!(
            "the size {rows}×{columns} is beyond the limit of 2 billion cells and 100 million variables a side"
        );
        return Err(Error::input(problem, "check the size"));
    }
    Ok(())
}
