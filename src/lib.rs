//! Designs optimisation algorithms automatically, as Conditional Markov Chain Searches (CMCS), and solves the bipartite
//! Boolean quadratic program (BBQP), QUBO, max-cut and Ising models fast.
//!
//! This tunes a search for max-cut, sets it against the published one on fresh instances, and draws both.
//!
//! ```
//! use cmcs::bbqp::{Family, builtin_config, generate};
//! use cmcs::{evaluate::Evaluation, instances::Instances, plot, tune::Tuner};
//! use std::time::Duration;
//!
//! # let folder = tempfile::tempdir().unwrap();
//! # std::env::set_current_dir(&folder).unwrap();
//! let cuts = |seeds: std::ops::Range<u64>| {
//!     let cuts = seeds.map(|seed| generate(Family::MaxCut, 100, 200, seed));
//!     Instances::new(cuts.collect::<cmcs::Result<Vec<_>>>()?)
//! };
//! let tuned = Tuner::new(cuts(0..10)?).budget(Duration::from_secs(2)).run()?;
//! println!("{tuned}");
//!
//! let configs = [tuned.best(), &builtin_config("paper-2row")?];
//! let evaluation = Evaluation::new(configs, cuts(10..15)?).time(Duration::from_millis(2));
//! let comparison = evaluation.runs(5).run()?;
//! println!("{comparison}");
//!
//! plot::transitions(tuned.activity()).save("transitions.svg")?;
//! plot::usage(&comparison).save("usage.svg")?;
//! # assert_eq!(comparison.run_counts(), (50, 50));
//! # assert!(std::fs::read_to_string("usage.svg").unwrap().contains("paper-2row"));
//! # Ok::<(), cmcs::Error>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | design a configuration | [`tune::Tuner`] |
//! | compare configurations | [`evaluate::Evaluation`] |
//! | draw what they do | [`plot`] |
//! | read, solve or prove a file or a matrix of your own | [`model::Model`] |
//! | say which instances to work on | [`instances::Instances`] |
//! | bring a problem of your own | [`engine::Problem`], then [`engine::check`] |
//! | solve an instance of it | [`solve::Solve`], or [`engine::Search`] for one bare run |
//!
//! Each builder's methods are the options of its command, so an error that names `--run-time` means `run_time`. The
//! library never prints or exits: an observer is told of each [`Event`], and a flag interrupts the work.
//!
//! The default feature `cli` adds the command, also for your own problem. The feature `mpi` adds clusters.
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
mod linear;
pub mod model;
mod number;
mod order;
pub mod plot;
pub mod qubo;
mod sides;
pub mod solve;
pub mod text;
mod threads;
pub mod tune;
pub mod workers;

pub use error::{Error, ErrorKind, Result};
pub use event::{Event, Progress};
pub use number::Number;
