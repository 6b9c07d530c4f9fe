//! Runs configurations on instances, and compares what they find.

mod backend;
mod case;
#[cfg(feature = "mpi")]
pub mod cluster;
mod comparison;
pub mod curves;
mod estimate;
mod experiment;
mod gap;
mod journal;
mod ranks;
mod subject;
mod tables;
mod workers;

pub use backend::{Backend, Batch, Job, Terms, Threads};
pub use case::{Case, Shelf, Source};
pub use comparison::Comparison;
pub use estimate::{Estimate, Moments};
pub use experiment::{Experiment, Finished};
pub use gap::Baseline;
pub use journal::Journal;
pub use subject::{Answer, Request, Subject, Trial};
pub use workers::{Flow, Workers};
