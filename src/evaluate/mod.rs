//! Runs configurations on instances, and compares what they find.

mod activity;
mod comparison;
pub mod curves;
mod estimate;
mod experiment;
mod gap;
mod journal;
mod ranks;
mod tables;

pub use activity::{Activity, ComponentActivity, Transition};
pub use comparison::Comparison;
pub use estimate::{Estimate, Moments};
pub use experiment::{Experiment, Finished};
pub use gap::Baseline;
pub use journal::Journal;
