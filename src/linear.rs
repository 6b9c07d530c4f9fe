//! Small systems of linear equations. The crates for these take long to build.

use std::ops::{Index, IndexMut};

/// A square matrix, indexed by row and column.
pub struct Square {
    size: usize,
    by_columns: Vec<f64>,
}

/// A lower triangle, and above it an upper one whose diagonal is 1. Their product is the matrix.
pub struct Factors(Square);

impl Square {
    pub fn diagonal(size: usize, value: f64) -> Self {
        let mut by_columns = vec![0.0; size * size];
        by_columns.iter_mut().step_by(size + 1).for_each(|cell| *cell = value);
        Self { size, by_columns }
    }

    /// For a matrix whose positive diagonal outweighs the rest of each column, so that no rows need swapping.
    pub fn factors(self) -> Option<Factors> {
        self.eliminate(false)
    }

    /// Of the symmetric matrix with this lower triangle, if it is positive definite.
    pub fn symmetric_factors(self) -> Option<Factors> {
        self.eliminate(true)
    }

    fn eliminate(mut self, is_symmetric: bool) -> Option<Factors> {
        for index in 0..self.size {
            let (done, rest) = self.by_columns.split_at_mut(index * self.size);
            let column = &mut rest[..self.size];
            for (step, earlier) in done.chunks_exact(self.size).enumerate() {
                let (cell, first) = if is_symmetric { (earlier[index], index) } else { (column[step], step + 1) };
                let multiple = cell / earlier[step];
                column[step] = multiple;
                subtract(&mut column[first..], multiple, &earlier[first..]);
            }
            (column[index] > 0.0).then_some(())?;
        }
        Some(Factors(self))
    }

    fn column(&self, index: usize) -> &[f64] {
        &self.by_columns[index * self.size..][..self.size]
    }
}

impl Factors {
    /// The vector that the matrix turns into this one.
    pub fn solve(&self, mut vector: Vec<f64>) -> Vec<f64> {
        for index in 0..vector.len() {
            let column = self.0.column(index);
            let value = vector[index] / column[index];
            vector[index] = value;
            subtract(&mut vector[index + 1..], value, &column[index + 1..]);
        }
        for index in (0..vector.len()).rev() {
            let value = vector[index];
            subtract(&mut vector[..index], value, self.0.column(index));
        }
        vector
    }
}

fn subtract(from: &mut [f64], multiple: f64, of: &[f64]) {
    from.iter_mut().zip(of).for_each(|(cell, other)| *cell -= multiple * other);
}

impl Index<(usize, usize)> for Square {
    type Output = f64;

    fn index(&self, (row, column): (usize, usize)) -> &f64 {
        &self.by_columns[column * self.size + row]
    }
}

impl IndexMut<(usize, usize)> for Square {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut f64 {
        &mut self.by_columns[column * self.size + row]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Random;

    #[test]
    fn a_solution_multiplies_back_to_the_vector() {
        let mut random = Random::new(1);
        for (size, is_symmetric) in (0..30).flat_map(|size| [(size, false), (size, true)]) {
            let mut draw = |count: usize| Vec::from_iter((0..count).map(|_| 2.0 * random.fraction() - 1.0));
            let (cells, vector) = (draw(size * size), draw(size));
            let cell = |row: usize, column: usize| match is_symmetric {
                _ if row == column => size as f64,
                true => cells[row.max(column) * size + row.min(column)],
                false => cells[row * size + column],
            };
            let mut matrix = Square::diagonal(size, 0.0);
            for row in 0..size {
                let given = if is_symmetric { row + 1 } else { size };
                (0..given).for_each(|column| matrix[(row, column)] = cell(row, column));
            }
            let factors = if is_symmetric { matrix.symmetric_factors() } else { matrix.factors() };
            let solution = factors.unwrap().solve(vector.clone());
            for (row, expected) in vector.iter().enumerate() {
                let product: f64 = solution.iter().enumerate().map(|(column, value)| cell(row, column) * value).sum();
                assert!((product - expected).abs() < 1e-12, "{size}, {is_symmetric}");
            }
        }
    }

    #[test]
    fn only_a_positive_definite_matrix_has_symmetric_factors() {
        // With 1 on the diagonal and c elsewhere, the eigenvalues are 1 + 3c and 1 - c.
        for (coupling, is_definite) in [(-0.34, false), (-0.33, true), (0.99, true), (1.01, false), (f64::NAN, false)] {
            let mut matrix = Square::diagonal(4, 1.0);
            (0..4).for_each(|row| (0..row).for_each(|column| matrix[(row, column)] = coupling));
            assert_eq!(matrix.symmetric_factors().is_some(), is_definite, "{coupling}");
        }
    }
}
