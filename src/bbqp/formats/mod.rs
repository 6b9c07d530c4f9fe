//! Instance and solution files.

pub mod bbqp;
pub mod solution;
mod tokens;
