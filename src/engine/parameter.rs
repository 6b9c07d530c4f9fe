//! The settings of a component.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

/// A number that steers a component.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Parameter {
    pub(crate) name: String,
    pub(crate) summary: String,
    pub(crate) value: f64,
    pub(crate) least: f64,
    pub(crate) most: f64,
    pub(crate) is_whole: bool,
    /// If there are any, the value is a position among these words.
    pub(crate) choices: Vec<String>,
}

impl Parameter {
    /// A parameter and its allowed values. The tuner moves it by ratios if they are all positive.
    pub fn new(name: impl Into<String>, default: f64, range: RangeInclusive<f64>, summary: impl Into<String>) -> Self {
        let (least, most) = range.into_inner();
        Self {
            name: name.into(),
            summary: summary.into(),
            value: default,
            least,
            most,
            is_whole: false,
            choices: Vec::new(),
        }
    }

    /// Allows only whole numbers.
    #[must_use]
    pub fn whole(self) -> Self {
        Self { is_whole: true, ..self }
    }

    pub(crate) fn choice(name: &str, default: &str, choices: &[&str], summary: &str) -> Self {
        let position = choices.iter().position(|choice| *choice == default).expect("the default is a choice");
        let numeric = Self::new(name, position as f64, 0.0..=(choices.len() - 1) as f64, summary).whole();
        Self { choices: choices.iter().map(ToString::to_string).collect(), ..numeric }
    }

    /// Its key in a configuration.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// A few words on what it does.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// The value, as a configuration spells it.
    pub fn text(&self) -> String {
        self.choices.get(self.value as usize).cloned().unwrap_or_else(|| self.value.to_string())
    }

    /// The allowed values, in words.
    pub fn range(&self) -> String {
        if self.choices.is_empty() { format!("{} to {}", self.least, self.most) } else { self.choices.join(", ") }
    }
}
