//! The couplings as they are stored: each in both of its rows, in the narrowest integers that fit.

use crate::kernels::{Aligned, GRAIN, Lane, Spread, Width, above_diagonal, any_width};

/// A neighbour, and the weight of the product with it.
pub type Entry = (u32, i64);
/// Shows its argument each coupling once: two different variables, and a weight that is not zero.
pub type Couplings<'a> = &'a dyn Fn(&mut dyn FnMut(u32, u32, i64));
/// Given a variable, fills a line with its couplings to each of the later ones, zeros included.
pub type Triangle<'a> = &'a dyn Fn(usize, &mut [i64]);

/// A tight loop over a batch has many cache misses under way at once. On a large graph that is several times faster.
pub fn in_batches(couplings: Couplings<'_>, mut visit: impl FnMut(&[(u32, u32, i64)])) {
    let (mut batch, mut len) = ([(0, 0, 0); 256], 0);
    couplings(&mut |first, second, weight| {
        batch[len] = (first, second, weight);
        len = (len + 1) % batch.len();
        if len == 0 {
            visit(&batch);
        }
    });
    visit(&batch[..len]);
}

pub struct DenseRows<W> {
    pub weights: Aligned<W>,
    /// The distance between rows. They end in zeros.
    pub stride: usize,
}

impl<W: Lane> DenseRows<W> {
    fn new(variables: usize, couplings: Couplings<'_>) -> Self {
        let stride = variables.next_multiple_of(GRAIN);
        let mut weights = Aligned::zeros(variables * stride);
        in_batches(couplings, |batch| {
            for &(first, second, weight) in batch {
                weights[first as usize * stride + second as usize] = W::wrap(weight);
                weights[second as usize * stride + first as usize] = W::wrap(weight);
            }
        });
        Self { weights, stride }
    }

    fn of_triangle(variables: usize, triangle: Triangle<'_>) -> Self {
        let stride = variables.next_multiple_of(GRAIN);
        let (mut aligned, mut line) = (Aligned::zeros(variables * stride), vec![0; variables]);
        let weights = &mut *aligned;
        for row in 0..variables {
            triangle(row, &mut line[row + 1..]);
            let later = weights[row * stride + row + 1..].iter_mut().zip(&line[row + 1..]);
            later.for_each(|(stored, &weight)| *stored = W::wrap(weight));
        }
        for (row, columns) in above_diagonal(variables) {
            columns.for_each(|column| weights[column * stride + row] = weights[row * stride + column]);
        }
        Self { weights: aligned, stride }
    }

    fn weights(&self, variable: usize) -> &[W] {
        &self.weights[variable * self.stride..][..self.stride]
    }

    fn append_row(&self, variable: usize, entries: &mut Vec<Entry>) {
        // Each is written whether it is wanted or not: a branch would be mispredicted.
        entries.resize(self.stride, (0, 0));
        let mut count = 0;
        for (weight, other) in self.weights(variable).iter().zip(0..) {
            entries[count] = (other, weight.wide());
            count += usize::from(weight.wide() != 0);
        }
        entries.truncate(count);
    }
}

pub struct SparseRows<W> {
    /// Where each row's entries start, and where the last row's end.
    starts: Vec<usize>,
    neighbours: Vec<u32>,
    weights: Vec<W>,
}

impl<W: Lane> SparseRows<W> {
    fn new(degrees: &[u32], couplings: Couplings<'_>) -> Self {
        // Each row's start is held one place late, and moves on to its end as the row fills.
        let (mut starts, mut entries) = (Vec::with_capacity(degrees.len() + 1), 0);
        starts.push(0);
        for &degree in degrees {
            starts.push(entries);
            entries += degree as usize;
        }
        let (mut neighbours, mut weights) = (vec![0; entries], vec![W::default(); entries]);
        in_batches(couplings, |batch| {
            for &(first, second, weight) in batch {
                for (variable, other) in [(first, second), (second, first)] {
                    let slot = &mut starts[variable as usize + 1];
                    (neighbours[*slot], weights[*slot]) = (other, W::wrap(weight));
                    *slot += 1;
                }
            }
        });
        Self { starts, neighbours, weights }
    }

    #[inline(always)]
    pub fn row(&self, variable: usize) -> (&[u32], &[W]) {
        let range = self.starts[variable]..self.starts[variable + 1];
        (&self.neighbours[range.clone()], &self.weights[range])
    }

    fn append_row(&self, variable: usize, entries: &mut Vec<Entry>) {
        let (neighbours, weights) = self.row(variable);
        entries.extend(neighbours.iter().zip(weights).map(|(&other, weight)| (other, weight.wide())));
    }
}

pub enum Storage {
    Dense(Width<DenseRows<i8>, DenseRows<i16>, DenseRows<i32>, DenseRows<i64>>),
    Sparse(Width<SparseRows<i8>, SparseRows<i16>, SparseRows<i32>, SparseRows<i64>>),
}

/// The narrowest `$rows` that hold weights up to `$largest`.
macro_rules! narrowest {
    ($largest:expr, $rows:expr) => {
        match $largest {
            ..=0x7f => Width::I8($rows),
            0x80..=0x7fff => Width::I16($rows),
            0x8000..=0x7fff_ffff => Width::I32($rows),
            _ => Width::I64($rows),
        }
    };
}

impl Storage {
    pub fn dense(variables: usize, largest_weight: i64, couplings: Couplings<'_>) -> Self {
        Self::Dense(narrowest!(largest_weight, DenseRows::new(variables, couplings)))
    }

    pub fn of_triangle(variables: usize, largest_weight: i64, triangle: Triangle<'_>) -> Self {
        Self::Dense(narrowest!(largest_weight, DenseRows::of_triangle(variables, triangle)))
    }

    pub fn sparse(degrees: &[u32], largest_weight: i64, couplings: Couplings<'_>) -> Self {
        Self::Sparse(narrowest!(largest_weight, SparseRows::new(degrees, couplings)))
    }

    /// That of the variable's row.
    pub fn spread(&self, variable: usize) -> Spread {
        match self {
            Self::Dense(width) => any_width!(width, rows => Spread::of(rows.weights(variable))),
            Self::Sparse(width) => any_width!(width, rows => Spread::of(rows.row(variable).1)),
        }
    }

    /// The Euclidean norm of the variable's row.
    pub fn norm(&self, variable: usize) -> f64 {
        fn norm<W: Lane>(weights: &[W]) -> f64 {
            weights.iter().map(|weight| (weight.wide() as f64).powi(2)).sum::<f64>().sqrt()
        }
        match self {
            Self::Dense(width) => any_width!(width, rows => norm(rows.weights(variable))),
            Self::Sparse(width) => any_width!(width, rows => norm(rows.row(variable).1)),
        }
    }

    /// How many cells the variable's row has. Those of dense storage include zeros.
    pub fn cells(&self, variable: usize) -> usize {
        match self {
            Self::Dense(width) => any_width!(width, rows => rows.stride),
            Self::Sparse(width) => any_width!(width, rows => rows.row(variable).0.len()),
        }
    }

    /// One of those.
    #[inline]
    pub fn cell(&self, variable: usize, position: usize) -> Entry {
        match self {
            Self::Dense(width) => {
                (position as u32, any_width!(width, rows => rows.weights[variable * rows.stride + position].wide()))
            }
            Self::Sparse(width) => any_width!(width, rows => {
                let (neighbours, weights) = rows.row(variable);
                (neighbours[position], weights[position].wide())
            }),
        }
    }

    /// The variable's entries, in place of what `entries` held.
    pub fn row<'e>(&self, variable: usize, entries: &'e mut Vec<Entry>) -> &'e [Entry] {
        entries.clear();
        match self {
            Self::Dense(width) => any_width!(width, rows => rows.append_row(variable, entries)),
            Self::Sparse(width) => any_width!(width, rows => rows.append_row(variable, entries)),
        }
        entries
    }
}
