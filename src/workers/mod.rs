//! Where runs are made: on threads, or on the ranks of an MPI world.

mod backend;
#[cfg(feature = "mpi")]
pub mod cluster;

pub use backend::{Backend, Batch, Job, LocalBackend, RunSettings};
