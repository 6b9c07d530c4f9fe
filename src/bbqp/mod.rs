//! The bipartite Boolean quadratic program: maximise `x'Qy + cx + dy` over 0/1 vectors `x` and `y`.

pub(crate) mod classic;
pub(crate) mod components;
mod configs;
mod exact;
mod features;
mod file;
mod gains;
mod generate;
mod instance;
mod problem;
pub(crate) mod quadratic;
mod search;
mod solution;
#[cfg(test)]
mod testing;
mod weights;

pub use crate::kernels::Simd;
pub use components::Component;
pub use configs::builtin_config;
pub use generate::{Family, generate};
pub use instance::Instance;
pub use problem::SearchState;
pub use solution::Solution;

pub(crate) use generate::suites;
