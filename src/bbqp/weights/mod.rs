//! Q as it is stored, and shared by every run.

mod dense;
mod sparse;

pub(crate) use dense::any_width;
pub use dense::{DenseMatrix, MatrixBuilder, Weights, Width};
pub use sparse::SparseMatrix;
