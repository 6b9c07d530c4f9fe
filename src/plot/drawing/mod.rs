//! What pictures are made of.

mod chart;
mod colours;
mod font;
pub mod geometry;
mod render;
mod ring;
mod scene;

pub use chart::{Axis, Chart};
pub use colours::{FAINT_INK, INK, RULE, series_colour};
pub use font::Font;
pub use render::ImageFormat;
pub use ring::{Arc, Ring};
#[cfg(test)]
pub use scene::Shape;
pub use scene::{Legend, Scene, percent};
