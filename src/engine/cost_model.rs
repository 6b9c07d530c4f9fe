//! The versions of the work clock's cost model.

use serde::{Deserialize, Serialize};

/// The figures that the work clock goes by. Stored work keeps those that it began with, so that its runs stay comparable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CostModel {
    /// That of release 1.
    First,
    #[default]
    Second,
}

impl CostModel {
    /// The model of stored work that names none.
    pub fn unnamed() -> Self {
        Self::First
    }

    /// This model's figure.
    #[inline]
    pub fn pick<T>(self, first: T, second: T) -> T {
        match self {
            Self::First => first,
            Self::Second => second,
        }
    }
}
