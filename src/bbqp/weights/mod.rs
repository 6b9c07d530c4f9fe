//! Q as it is stored, and shared by every run.

mod dense;
mod penalised;
mod sparse;
mod storage;

pub use dense::{DenseLines, MatrixBuilder, Weights};
pub use penalised::{BitLines, PenalisedMatrix, Tallies};
pub use sparse::SparseMatrix;
pub use storage::Storage;
