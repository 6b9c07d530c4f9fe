//! Everything needed to go on with a tuning, or to report on it.

mod contents;
mod file;
mod format_1;

pub use contents::Checkpoint;
pub use file::WINNER;
