//! Runs jobs on the ranks of an MPI world. Rank 0 hands them out, and works on some itself.

mod connection;
mod coordinator;
mod message;
mod queue;
mod worker;

pub use connection::Connection;
pub use coordinator::{ClusterBackend, Ranks};
pub use message::RankInfo;
pub use worker::serve;
