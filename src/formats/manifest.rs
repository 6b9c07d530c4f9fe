//! The table of a built-in suite: a recipe for each instance, with its best known value and solution.

use std::fmt::Display;
use std::str::FromStr;
use std::time::Duration;

use serde::de::{Deserialize, DeserializeOwned, Deserializer, Error};

pub struct Manifest<R> {
    pub name: &'static str,
    /// The usual length of a run.
    pub time: Duration,
    pub recipes: Vec<R>,
}

impl<R: DeserializeOwned> Manifest<R> {
    pub fn read((name, milliseconds, table): (&'static str, u64, &str)) -> Self {
        let recipes = csv::Reader::from_reader(table.as_bytes()).into_deserialize().collect::<csv::Result<_>>();
        Self { name, time: Duration::from_millis(milliseconds), recipes: recipes.expect("the manifests are tested") }
    }
}

/// For a column that holds a name.
pub fn parsed<'de, D: Deserializer<'de>, T: FromStr<Err: Display>>(deserializer: D) -> Result<T, D::Error> {
    <&str>::deserialize(deserializer)?.parse().map_err(Error::custom)
}

/// A solution's column has four variables to a digit, the first in the highest bit.
#[cfg(test)]
pub fn bits(hex: &str, len: usize) -> Vec<bool> {
    hex.chars().flat_map(|digit| [8, 4, 2, 1].map(|bit| digit.to_digit(16).unwrap() & bit != 0)).take(len).collect()
}
