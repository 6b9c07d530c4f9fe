//! Users' files, read as [`Data`]: a matrix, a graph or terms, with labels. It knows no solver.

pub mod bbqp;
mod data;
mod declarations;
mod detect;
mod dimacs;
mod flags;
mod foreign;
mod json;
mod konect;
pub mod manifest;
mod market;
mod marks;
pub mod memory;
pub mod named_values;
mod names;
mod nested;
mod networkx;
mod npy;
mod npz;
mod options;
mod qbsolv;
mod records;
mod shape;
mod sized;
mod table;
mod value;
mod values;

pub use data::{Data, Labels, Origin};
pub use declarations::MAXIMISE;
pub use detect::read;
pub use options::{Format, Options, Pairs, Question};
pub use shape::{LARGEST_MAGNITUDE, MOST_VARIABLES, check_magnitude, check_shape};
pub use value::{Value, decimal};
pub use values::Values;
