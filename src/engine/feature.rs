//! Figures about an instance, by which a portfolio chooses among its chains.

use serde::{Deserialize, Serialize};

/// A number that is quick to work out from an instance. See [`Problem::features`](super::Problem::features).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Feature {
    /// One word, by which a rule refers to it.
    pub name: String,
    /// A finite number.
    pub value: f64,
}

impl Feature {
    /// A feature and its value on one instance.
    pub fn new(name: impl Into<String>, value: f64) -> Self {
        Self { name: name.into(), value }
    }

    /// Whether a rule can spell this name.
    pub(crate) fn is_name(name: &str) -> bool {
        !name.eq_ignore_ascii_case("and")
            && name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c))
    }
}
