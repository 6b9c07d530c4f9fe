//! Q as it is stored, and shared by every run.

mod dense;
mod sparse;

pub use dense::{DenseMatrix, MatrixBuilder, Weights};
pub use sparse::SparseMatrix;
