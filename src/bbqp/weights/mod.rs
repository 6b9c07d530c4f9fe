//! Q as it is stored, and shared by every run.

mod dense;
mod penalised;
mod sparse;

pub use dense::{DenseLines, DenseMatrix, MatrixBuilder, Weights};
pub use penalised::{BitLines, PenalisedMatrix, Tallies};
pub use sparse::SparseMatrix;
