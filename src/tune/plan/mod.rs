//! What a tuning was asked to do, and how its budget is divided.

mod allocation;
mod budget;
pub mod ladder;
pub mod quota;
mod rung;
mod schedule;
mod settings;

pub use allocation::Allocation;
pub use budget::Budget;
pub use quota::{Quota, most_children, quotas};
pub use rung::Rung;
pub use schedule::{Pair, Schedule, Stream};
pub use settings::{InstanceSet, Invocation, Settings};
