//! What a tuning found, as data, sentences and pictures.

mod activities;
mod figures;
mod ladder;
mod pictures;
mod report;
mod sentences;
mod summary;
mod tuned;
mod verdict;

pub use tuned::Tuned;
pub use verdict::{Finding, Need, Verdict};
