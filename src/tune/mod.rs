//! The tuner: it calibrates, searches up a ladder of rungs, holds a final, and assesses the winner on held-out instances.
//!
//! A [`Tuner`] says what to design and with how much effort, and a [`Tuned`] holds what it found.

mod checkpoint;
mod driver;
mod phases;
mod plan;
mod portfolio;
mod result;
mod runner;
mod search;
mod setup;
mod space;
#[cfg(test)]
mod tests;
mod tuner;

pub use plan::Budget;
pub use result::{Finding, Need, Tuned, Verdict};
pub use space::Schema;
pub use tuner::Tuner;
