//! The instances that work is done on, whatever their problem.

mod cache;
mod info;
mod solvable;

pub use cache::InstanceCache;
pub use info::{InstanceInfo, Source};
pub use solvable::{Request, SolutionView, Solvable, Trial};
