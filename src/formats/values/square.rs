//! The values of a square matrix, each beside its mirror image.

use std::ops::{Add, Mul};

use super::{Store, Values, any_store};
use crate::formats::cell::{Cell, Precision};
use crate::kernels::{above_diagonal, vectorised, zeros};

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

    /// The same matrix with zeros below its diagonal. A cell above it is the sum of itself and its mirror image, each
    /// times its factor, from 0 to 2. `None` if the sums would need fewer places, or more than 64 bits.
    pub fn folded(&self, rows: usize, factors: [i8; 2]) -> Option<Self> {
        let first = self.len() - rows * rows;
        let store = match &self.store {
            Store::Short(values) => self.folded_digits(&values[first..], rows, factors)?,
            Store::Medium(values) => self.folded_digits(&values[first..], rows, factors)?,
            Store::Long(values) => self.folded_digits(&values[first..], rows, factors)?,
            Store::Floats(values) => Store::Floats(fold(&values[first..], rows, factors, |cell| cell)),
        };
        Some(Self { store, places: self.places })
    }

    fn folded_digits<C: Cell>(&self, cells: &[C], rows: usize, factors: [i8; 2]) -> Option<Store> {
        let Ok(Precision::Decimal { largest, .. }) = vectorised(
            #[inline(always)]
            || C::precision(cells),
        ) else {
            return None;
        };
        let (digits, [above, below]) = (|cell: C| cell.digits(1.0), factors.map(i64::from));
        let most = largest.checked_mul(above + below)?;
        let needs_last_place = |row: usize, column: usize| {
            (above * digits(cells[row * rows + column]) + below * digits(cells[column * rows + row])) % 10 != 0
        };
        let keeps_places = self.places == 0
            || above_diagonal(rows).any(|(row, mut columns)| columns.any(|column| needs_last_place(row, column)));
        keeps_places.then(|| match most {
            ..=0x7fff => Store::Short(fold(cells, rows, factors, |cell| digits(cell) as i16)),
            0x8000..=0x7fff_ffff => Store::Medium(fold(cells, rows, factors, |cell| digits(cell) as i32)),
            _ => Store::Long(fold(cells, rows, factors, digits)),
        })
    }
}

fn fold<C: Copy, T>(cells: &[C], rows: usize, factors: [i8; 2], convert: impl Fn(C) -> T) -> Vec<T>
where
    T: Copy + Default + From<i8> + Add<Output = T> + Mul<Output = T>,
{
    let (mut sums, [above, below]) = (zeros(cells.len()), factors.map(T::from));
    for (row, columns) in above_diagonal(rows) {
        for column in columns {
            let (cell, image) = (row * rows + column, column * rows + row);
            sums[cell] = above * convert(cells[cell]) + below * convert(cells[image]);
        }
    }
    (0..cells.len()).step_by(rows + 1).for_each(|cell| sums[cell] = convert(cells[cell]));
    sums
}
