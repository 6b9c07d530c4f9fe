//! Conditional Markov Chain Search (CMCS), and a fast solver for the bipartite Boolean quadratic program.
//!
//! A [`Config`](config::Config) holds two transition matrices. A [`Search`](engine::Search) follows
//! them on any [`Problem`](engine::Problem), such as a [`bbqp::Instance`].
//!
//! ```
//! use cmcs::bbqp::{Instance, builtin_config};
//! use cmcs::engine::{Search, Stop};
//!
//! // c, d, then Q row by row.
//! let instance = Instance::new(&[1, -2], &[0, 0, -1], &[3, -4, 2, -1, 5, 2])?;
//! let config = builtin_config("paper-2row")?;
//! let run = Search::new(&instance, &config.chain, Stop::Steps(1_000)).seed(7).run()?;
//! assert_eq!(run.objective, 5);
//! # Ok::<(), cmcs::Error>(())
//! ```
//!
//! # References
//! Karapetyan, Punnen and Parkes (2017). Markov chain methods for the bipartite Boolean quadratic
//! programming problem.

pub mod bbqp;
#[cfg(feature = "cli")]
pub mod cli;
pub mod config;
pub mod engine;
mod error;
pub mod evaluate;
mod event;
mod files;
mod formats;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
pub mod instances;
#[allow(unsafe_code)]
mod kernels;
pub mod model;
mod number;
pub mod plot;
mod sides;
pub mod solve;
pub mod text;
mod threads;
pub mod tune;
pub mod workers;

pub use error::{Error, ErrorKind, Result};
pub use event::{Event, Progress};
pub use number::Number;
