//! Quadratic unconstrained binary optimisation (QUBO): maximise a quadratic function of one set of 0/1 variables.
//!
//! Max-cut and Ising models are the same problem. A [`Model`](crate::model::Model) reads all three.

mod components;
mod configs;
mod cost;
mod file;
mod function;
mod generate;
mod instance;
mod problem;
mod search;
mod simplify;
mod solution;
mod storage;
mod tally;
#[cfg(test)]
mod testing;

pub use components::{Component, SearchState};
pub use configs::builtin_config;
pub use generate::{Family, generate};
pub use instance::Instance;
pub use solution::Solution;

pub(crate) use function::Function;
pub(crate) use generate::suites;
pub(crate) use simplify::Simplification;
