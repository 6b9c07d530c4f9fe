//! Pictures and pages, drawn from plain data.

mod chart;
pub mod convergence;
mod geometry;
pub mod landscape;
mod page;
pub mod progress;
mod render;
mod ring;
mod scene;
#[cfg(test)]
mod tests;
pub mod transitions;
pub mod usage;

pub use page::Page;
pub use render::Format;
pub use scene::{Scene, percent};
