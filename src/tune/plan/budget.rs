//! The whole effort of a tuning run: a wall time, or a number of runs.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, quoted};
use crate::text;

/// The whole effort of a tuning. A [`Duration`] converts to one, and so does text such as `4h` or `20000runs`, with `parse`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Budget {
    /// Wall time, with every worker busy.
    Time(Duration),
    /// So many runs. Under the work clock, one seed then gives one winner on any machine.
    Runs(u64),
}

impl Budget {
    /// Fewer runs cannot hold a search, a final and an assessment.
    const FEWEST_RUNS: u64 = 200;
    /// More could not be counted exactly in a float.
    const MOST_RUNS: u64 = (1 << 50) - 1;

    /// How many runs of this length it buys.
    pub(crate) fn runs(self, seconds_each: f64, workers: usize) -> f64 {
        match self {
            Self::Time(time) => time.as_secs_f64() * workers as f64 / seconds_each,
            Self::Runs(runs) => runs as f64,
        }
    }

    /// Rounded up to two digits.
    pub(crate) fn scaled(self, factor: f64) -> Self {
        let round = |value: f64| {
            let unit = 10f64.powf((value.log10().floor() - 1.0).max(0.0));
            (value / unit).ceil() * unit
        };
        match self {
            Self::Time(time) => {
                let seconds = time.as_secs_f64() * factor;
                let unit = [3600.0, 60.0].into_iter().find(|unit| seconds >= 5.0 * unit).unwrap_or(1.0);
                Self::Time(Duration::try_from_secs_f64(round(seconds / unit) * unit).unwrap_or(Duration::MAX))
            }
            Self::Runs(runs) => Self::Runs(round(runs as f64 * factor) as u64),
        }
    }

    pub(crate) fn share(self, seconds: f64, runs: u64) -> f64 {
        match self {
            Self::Time(time) => seconds / time.as_secs_f64(),
            Self::Runs(all) => runs as f64 / all as f64,
        }
    }

    pub(crate) fn require_in_range(self) -> Result<()> {
        match self {
            Self::Time(time) => text::require_in_range(time, "--budget").map(drop),
            Self::Runs(1..=Self::MOST_RUNS) => Ok(()),
            Self::Runs(_) => Err(Error::input(
                format!("a budget of {self} is out of range"),
                format!("give a --budget of {} runs or more, and fewer than 10^15", Self::FEWEST_RUNS),
            )),
        }
    }

    pub(crate) fn require_enough(self, run_time: Option<Duration>, workers: usize) -> Result<()> {
        let runs = self.runs(run_time.map_or(1e-3, |time| time.as_secs_f64()), workers);
        if runs >= Self::FEWEST_RUNS as f64 {
            return Ok(());
        }
        let problem = format!("a budget of {self} buys only {runs:.0} runs, and tuning needs {}", Self::FEWEST_RUNS);
        Err(Error::input(problem, "raise --budget, or shorten --run-time"))
    }
}

impl From<Duration> for Budget {
    fn from(time: Duration) -> Self {
        Self::Time(time)
    }
}

impl FromStr for Budget {
    type Err = Error;

    fn from_str(budget: &str) -> Result<Self> {
        match budget.trim().to_lowercase().strip_suffix("runs") {
            Some(count) => {
                (count.trim().replace('_', "").parse().ok().filter(|&runs| runs <= Self::MOST_RUNS).map(Self::Runs))
                    .ok_or_else(|| {
                        Error::input(
                            format!("{} is not a number of runs", quoted(budget)),
                            "write a whole number, as in 20000runs",
                        )
                    })
            }
            None => text::parse_duration(budget).map(Self::Time),
        }
    }
}

impl fmt::Display for Budget {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Time(time) => formatter.write_str(&text::duration(*time)),
            Self::Runs(runs) => write!(formatter, "{runs}runs"),
        }
    }
}
