//! The `cmcs` command, driven as a user would.

mod bad_input;
mod evaluate;
#[cfg(unix)]
mod interruption;
mod sandbox;
mod solve;
mod tune;
