//! x
#![allow(dead_code, unused_imports)]
pub mod bbqp;
pub mod config;
pub mod engine;
mod error;
mod files;

pub use error::{Error, ErrorKind, Result};
