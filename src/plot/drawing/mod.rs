//! What pictures are made of.

mod axis;
mod chart;
mod colours;
pub mod font;
mod frame;
pub mod geometry;
mod scene;
mod series;

pub use axis::Axis;
pub use chart::Chart;
#[cfg(test)]
pub use colours::lightness;
pub use colours::{FAILURE, FAINT_INK, INK, PALE_INK, PAPER, RULE, SHADE, SUCCESS};
pub use font::Font;
pub use frame::{Style, Title};
pub use scene::{Dash, Path, Scene, Shape, percent};
pub use series::Series;
