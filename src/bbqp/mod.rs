//! The bipartite Boolean quadratic program: maximise `x'Qy + cx + dy` over 0/1 vectors `x` and `y`.

pub(crate) mod classic;
pub(crate) mod components;
mod configs;
mod cost;
mod dense;
mod exact;
mod generate;
mod groups;
mod instance;
mod matrix;
mod noise;
mod problem;
pub(crate) mod quadratic;
mod solution;
mod sparse;
mod state;
pub(crate) mod suites;
mod tabu;
#[cfg(test)]
mod testing;
mod vectors;
mod walk;

pub use crate::kernels::Simd;
pub use configs::builtin_config;
pub use generate::{Family, generate};
pub use instance::Instance;
pub use problem::{Component, SearchState};
pub use solution::Solution;

pub(crate) use configs::BUILTIN_CONFIGS;
pub(crate) use instance::LARGEST_MAGNITUDE;
