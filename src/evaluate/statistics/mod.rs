//! Gaps, means with their intervals, and tests on ranks.

mod estimate;
mod gap;
pub mod ranks;

pub use estimate::{Estimate, Moments};
pub use gap::Baseline;
