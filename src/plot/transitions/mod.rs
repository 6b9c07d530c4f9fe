//! The transition-frequency diagram (Figure 7 of the 2017 paper).

mod arrow;
mod diagram;
mod dot;
mod labels;
mod layout;
mod node;
mod panel;
mod ring;
mod routing;

pub use diagram::Diagram;
