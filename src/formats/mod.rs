//! Users' files, read as [`Data`]: a matrix, a graph or terms, with labels. It knows no solver.

pub mod bbqp;
mod columns;
mod data;
mod detect;
mod headed;
mod labels;
mod list;
pub mod manifest;
mod market;
mod marks;
mod matrix;
pub mod memory;
pub mod named_values;
mod npy;
mod options;
mod records;
mod shape;
mod survey;
mod value;
mod values;

pub use data::{Data, Labels, Origin};
pub use detect::read;
pub use headed::MAXIMISE;
pub use options::{Format, Options, Pairs, Question};
pub use shape::{LARGEST_MAGNITUDE, MOST_VARIABLES, check_magnitude, check_shape};
pub use value::{Value, decimal};
pub use values::Values;
