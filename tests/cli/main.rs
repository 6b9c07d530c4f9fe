//! The `cmcs` command, driven as a user would.

mod bad_input;
#[cfg(all(feature = "mpi", target_os = "linux"))]
mod cluster;
mod docs;
mod evaluate;
mod files;
#[cfg(unix)]
mod interruption;
mod moved;
mod names;
#[cfg(unix)]
mod outputs;
mod own_problem;
mod pictures;
mod routes;
mod sandbox;
mod solve;
mod stored;
mod tune;
