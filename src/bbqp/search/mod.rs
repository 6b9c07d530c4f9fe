//! What components and algorithms are made of.

pub mod groups;
mod state;
mod tabu;
mod walk;

pub use state::{BestSoFar, State};
pub use tabu::TabuList;
pub use walk::Walk;
