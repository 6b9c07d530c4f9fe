//! Users' files: reading them as [`Data`], and writing instances for other solvers.

pub mod bbqp;
mod columns;
mod data;
mod detect;
pub mod export;
mod headed;
mod list;
mod market;
mod marks;
mod matrix;
mod npy;
mod options;
mod records;
pub mod solution;
mod survey;
#[cfg(test)]
mod tests;
mod values;

pub use data::{Data, Labels, Origin};
pub use detect::read;
pub use options::{Format, Options, Pairs, Question};
pub use values::{Value, Values};
