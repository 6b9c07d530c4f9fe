//! The families of configurations that the tuner searches (2017 paper, sections 3.3 and 5.3).

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

/// The kind of configuration that the tuner designs. It parses from its name, such as `cmcs-2row`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Schema {
    /// At most this many transitions in each row.
    Rows(usize),
    /// Two in each row, from a pool without Repair.
    Reduced,
    /// Any matrices.
    Full,
    /// One matrix for success and failure: a static Markov chain hyper-heuristic.
    Mchh,
    /// One row for all of up to four components.
    OpProb,
    /// Hill climbers in order, then one mutation.
    Vns,
    /// Two chains with two transitions in each row: one explores, and the other then goes on from the best solution.
    TwoStage,
}

impl Schema {
    /// Those that `cmcs list schemas` shows.
    pub const LISTED: &[Self] = &[
        Self::Rows(1),
        Self::Rows(2),
        Self::Rows(3),
        Self::Reduced,
        Self::TwoStage,
        Self::Full,
        Self::Mchh,
        Self::OpProb,
        Self::Vns,
    ];

    /// One line on what it allows.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Rows(1) => "One transition in each row: a deterministic sequence",
            Self::Rows(2) => "At most two transitions in each row",
            Self::Rows(_) => "At most three; any cmcs-Krow works likewise",
            Self::Reduced => "cmcs-2row without Repair",
            Self::TwoStage => "Two cmcs-2row chains: one explores, then the other exploits the best solution",
            Self::Full => "Any matrices",
            Self::Mchh => "One matrix for success and failure: a static Markov chain hyper-heuristic",
            Self::OpProb => "One row for all of up to four components; enumerated",
            Self::Vns => "Hill climbers in order, then one mutation; enumerated",
        }
    }

    /// The component that the schema keeps out of the pool.
    pub(crate) fn excluded(self) -> Option<&'static str> {
        (self == Self::Reduced).then_some("Repair")
    }

    pub(crate) fn most_arcs(self) -> usize {
        match self {
            Self::Rows(arcs) => arcs,
            Self::Reduced | Self::TwoStage => 2,
            Self::Vns => 1,
            Self::Full | Self::Mchh | Self::OpProb => usize::MAX,
        }
    }
}

impl fmt::Display for Schema {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rows(arcs) => write!(formatter, "cmcs-{arcs}row"),
            Self::Reduced => formatter.write_str("cmcs-2row-reduced"),
            Self::TwoStage => formatter.write_str("cmcs-2stage"),
            Self::Full => formatter.write_str("cmcs-full"),
            Self::Mchh => formatter.write_str("mchh"),
            Self::OpProb => formatter.write_str("op-prob"),
            Self::Vns => formatter.write_str("vns"),
        }
    }
}

impl FromStr for Schema {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let lower = name.trim().to_lowercase();
        let arcs = lower
            .strip_prefix("cmcs-")
            .and_then(|rest| rest.strip_suffix("row")?.parse().ok())
            .filter(|&arcs| arcs > 0);
        let found =
            arcs.map(Self::Rows).or_else(|| Self::LISTED.iter().copied().find(|schema| schema.to_string() == lower));
        found.ok_or_else(|| Error::unknown("schema", name, &Vec::from_iter(Self::LISTED.iter().map(Self::to_string))))
    }
}
