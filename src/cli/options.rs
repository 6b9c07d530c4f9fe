//! Options that several subcommands share.

use std::marker::PhantomData;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use clap::ValueEnum;
use serde::Serialize;

use super::console::Console;
use crate::Error;
use crate::engine::{Clock, Problem};
use crate::instances::{Domain, Instances};

pub const DEFAULT_SEED: u64 = 1;

/// The options that say how a problem's instances are read and run.
pub trait DomainArguments: clap::Args {
    /// What `plot landscape` finds local optima with, unless told otherwise.
    const LOCAL_SEARCH: Option<&str> = None;

    /// Whether `tune` has a user's code to check.
    const IS_CHECKED: bool = false;

    /// The domain without any options.
    fn default_domain() -> Domain;

    fn domain(&self) -> Domain {
        Self::default_domain()
    }
}

/// A user's own problem has no such options.
#[derive(clap::Args)]
pub struct ProblemArguments<P> {
    #[arg(skip)]
    problem: PhantomData<P>,
}

impl<P: Problem<Solution: Serialize> + 'static> DomainArguments for ProblemArguments<P> {
    const IS_CHECKED: bool = true;

    fn default_domain() -> Domain {
        Domain::of::<P>()
    }
}

/// Without any paths, the domain stands for its usual suite.
pub fn instances(domain: &Domain, paths: &[PathBuf]) -> crate::Result<Instances> {
    if paths.is_empty() { Ok(domain.into()) } else { Instances::files(domain, paths) }
}

/// The places that `--files-in` gives for the files of resumed work. None of them is a suite.
pub fn places(domain: &Domain, paths: &[PathBuf]) -> crate::Result<Instances> {
    match paths.iter().find(|path| !path.exists()) {
        Some(path) => {
            Err(Error::input("there is nothing here", "give the files, or a folder above them").at(path.display()))
        }
        None => instances(domain, &Vec::from_iter(paths.iter().map(|path| Path::new(".").join(path)))),
    }
}

/// Warns of each built-in configuration that is taken in place of the user's file or folder.
pub fn warn_of_hidden_configs<'a>(names: impl IntoIterator<Item = &'a PathBuf>, domain: &Domain, console: &Console) {
    let is_hidden = |name: &&PathBuf| name.exists() && domain.builtin_yaml(&name.to_string_lossy()).is_ok();
    for name in names.into_iter().filter(is_hidden).map(|name| name.display()) {
        console.warn(format!("`{name}` is the built-in configuration, though you have a file or folder of that name\n  help: for your own, write ./{name}"));
    }
}

/// A clap parser for a type whose errors are ours.
pub fn parsed<T: FromStr<Err = Error>>(text: &str) -> Result<T, String> {
    text.parse().map_err(refusal)
}

pub fn duration(text: &str) -> Result<Duration, String> {
    crate::text::parse_duration(text).map_err(refusal)
}

pub fn count_up_to(most: u64) -> clap::builder::RangedU64ValueParser<usize> {
    clap::builder::RangedU64ValueParser::new().range(1..=most)
}

pub fn threads() -> clap::builder::RangedU64ValueParser<usize> {
    count_up_to(4096)
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum ClockChoice {
    /// Real time: wall time for `solve`, otherwise each run's own processor time
    #[default]
    Time,
    /// Wall time, for components that start threads or processes
    Wall,
    /// A fixed cost model: one seed gives one result on every machine
    Work,
}

impl ClockChoice {
    /// `real` is the clock that `time` stands for.
    pub fn or(self, real: Clock) -> Clock {
        match self {
            Self::Time => real,
            Self::Wall => Clock::Wall,
            Self::Work => Clock::Work,
        }
    }
}

/// Clap names the option itself.
pub fn refusal(error: Error) -> String {
    format!("{}\n  help: {}", error.problem(), error.help())
}

/// For builders.
pub trait Given: Sized {
    /// Calls `set` if the option was given.
    fn given<T>(self, option: Option<T>, set: impl FnOnce(Self, T) -> Self) -> Self {
        match option {
            Some(value) => set(self, value),
            None => self,
        }
    }
}

impl<B> Given for B {}
