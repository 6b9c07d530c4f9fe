//! Runs configurations on instances, and compares what they find.

mod backend;
mod case;
mod comparison;
mod estimate;
mod experiment;
mod gap;
mod journal;
mod subject;
mod workers;

pub use backend::{Backend, Batch, Job, Threads};
pub use case::{Case, Shelf, Source};
pub use comparison::Comparison;
pub use estimate::{Estimate, Moments};
pub use experiment::{Experiment, Finished};
pub use gap::Baseline;
pub use journal::Journal;
pub use subject::{Answer, Request, Subject, Trial};
pub use workers::{Flow, Workers};
