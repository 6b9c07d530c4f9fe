//! The values of a square matrix, each beside its mirror image.

use std::ops::{Add, Mul};

use super::{Store, Values, any_store};
use crate::formats::cell::{Cell, Precision};
use crate::formats::value::Value;
use crate::kernels::{above_diagonal, vectorised};

impl Values {
    /// Whether the last values, as a matrix of so many rows, are symmetric.
    pub fn are_symmetric(&self, rows: usize) -> bool {
        any_store!(&self.store, values => {
            let cells = &values[values.len() - rows * rows..];
            above_diagonal(rows).all(|(row, mut columns)| {
                columns.all(|column| cells[row * rows + column] == cells[column * rows + row])
            })
        })
    }

    /// Makes each cell above that matrix's diagonal the sum of itself and its mirror image, each times its factor, from 0
    /// to 2. Those below become zero. It returns false and changes no value if the sums would need fewer places, or
    /// more than 64 bits.
    pub fn fold(&mut self, rows: usize, factors: [i8; 2]) -> bool {
        let first = self.len() - rows * rows;
        if self.are_exact() {
            let Some(most) = any_store!(&self.store, values => largest_sum(&values[first..], factors)) else {
                return false;
            };
            if self.places > 0 && !any_store!(&self.store, values => need_last_place(&values[first..], rows, factors)) {
                return false;
            }
            // It makes the store wide enough.
            self.push(Value::Exact(most, self.places));
            any_store!(&mut self.store, values => values.truncate(first + rows * rows));
        }
        any_store!(&mut self.store, values => fold(&mut values[first..], rows, factors));
        true
    }
}

fn largest_sum<C: Cell>(cells: &[C], [above, below]: [i8; 2]) -> Option<i64> {
    match vectorised(
        #[inline(always)]
        || C::precision(cells),
    ) {
        Ok(Precision::Decimal { largest, .. }) => largest.checked_mul((above + below).into()),
        _ => None,
    }
}

fn need_last_place<C: Cell>(cells: &[C], rows: usize, factors: [i8; 2]) -> bool {
    let ([above, below], digits) =
        (factors.map(i64::from), |row: usize, column: usize| cells[row * rows + column].digits(1.0));
    above_diagonal(rows).any(|(row, mut columns)| {
        columns.any(|column| (above * digits(row, column) + below * digits(column, row)) % 10 != 0)
    })
}

fn fold<T: Copy + From<i8> + Add<Output = T> + Mul<Output = T>>(cells: &mut [T], rows: usize, factors: [i8; 2]) {
    let [above, below] = factors.map(T::from);
    for (row, columns) in above_diagonal(rows) {
        for column in columns {
            let (cell, image) = (row * rows + column, column * rows + row);
            (cells[cell], cells[image]) = (above * cells[cell] + below * cells[image], 0.into());
        }
    }
}
