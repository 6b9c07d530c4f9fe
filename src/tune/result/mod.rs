//! What a tuning found, as data, sentences and pictures.

mod figures;
mod pictures;
mod report;
mod sentences;
mod summary;
mod tuned;
mod verdict;

pub use tuned::Tuned;
pub use verdict::{Finding, Need, Verdict};
