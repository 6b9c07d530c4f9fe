//! Options that several subcommands share.

use std::str::FromStr;
use std::time::Duration;

use clap::ValueEnum;

use crate::engine::Clock;
use crate::error::Error;

pub const DEFAULT_SEED: u64 = 1;

/// A clap parser for a type whose errors are ours.
pub fn parsed<T: FromStr<Err = Error>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: Error| error.without_place())
}

pub fn duration(text: &str) -> Result<Duration, String> {
    crate::text::parse_duration(text).map_err(|error| error.without_place())
}

pub fn count_up_to(most: u64) -> clap::builder::RangedU64ValueParser<usize> {
    clap::builder::RangedU64ValueParser::new().range(1..=most)
}

pub fn threads() -> clap::builder::RangedU64ValueParser<usize> {
    count_up_to(4096)
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum ClockChoice {
    /// Real time
    #[default]
    Time,
    /// A fixed cost model: one seed gives one result on every machine
    Work,
}

impl ClockChoice {
    /// `real` is the clock that `time` stands for.
    pub fn or(self, real: Clock) -> Clock {
        if self == Self::Work { Clock::Work } else { real }
    }
}
