//! Runs jobs on the ranks of an MPI world. Rank 0 hands them out, and works on some itself.

mod connection;
mod coordinator;
mod message;
mod queue;
mod start;
mod worker;

pub use coordinator::{ClusterBackend, Ranks};
pub use start::{join, mixed_processors};
