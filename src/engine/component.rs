//! What configurations and the tuner know about a component.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::{Outcome, Problem};
use crate::error::{Error, Result};

/// What a component guarantees, which decides the transitions that are prohibited.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ComponentKind {
    /// Never worsens, and a second run in a row changes nothing: it never follows itself.
    IdempotentClimber,
    /// Never worsens, and changes nothing when it fails: it never follows its own failure.
    DeterministicClimber,
    /// Never worsens, but may succeed where it has just failed.
    RandomClimber,
    /// May worsen the solution.
    Mutation,
}

impl ComponentKind {
    /// Whether the component never worsens the solution.
    pub(crate) fn climbs(self) -> bool {
        self != Self::Mutation
    }

    /// Whether running the component again straight after `outcome` can achieve anything.
    pub(crate) fn may_repeat_after(self, outcome: Outcome) -> bool {
        match self {
            Self::IdempotentClimber => false,
            Self::DeterministicClimber => outcome == Outcome::Success,
            Self::RandomClimber | Self::Mutation => true,
        }
    }
}

/// A component's entry in its problem's catalogue, or in a configuration.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ComponentInfo {
    /// Its name in matrices and pictures.
    pub(crate) name: String,
    /// Its name in the catalogue. A configuration that uses it twice names the two differently.
    pub(crate) base: String,
    pub(crate) kind: ComponentKind,
    pub(crate) summary: String,
    pub(crate) parameters: Vec<Parameter>,
}

impl ComponentInfo {
    /// Describes a component. `summary` is one line on what it does.
    ///
    /// Idempotent and deterministic climbers also polish the best solution of every run.
    pub fn new(name: impl Into<String>, kind: ComponentKind, summary: impl Into<String>) -> Self {
        let name = name.into();
        Self { base: name.clone(), name, kind, summary: summary.into(), parameters: Vec::new() }
    }

    /// Declares a parameter, which configurations may set and the tuner tunes.
    #[must_use]
    pub fn with(mut self, parameter: Parameter) -> Self {
        self.parameters.push(parameter);
        self
    }

    /// Its name in matrices and pictures.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn polishes(&self) -> bool {
        !self.kind.may_repeat_after(Outcome::Failure)
    }

    pub(crate) fn values(&self) -> Vec<f64> {
        self.parameters.iter().map(|parameter| parameter.value).collect()
    }
}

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

    /// The value, as a configuration spells it.
    pub(crate) fn text(&self) -> String {
        self.choices.get(self.value as usize).cloned().unwrap_or_else(|| self.value.to_string())
    }

    /// The allowed values, in words.
    pub(crate) fn range(&self) -> String {
        if self.choices.is_empty() { format!("{} to {}", self.least, self.most) } else { self.choices.join(", ") }
    }
}

pub(crate) fn catalogue<P: Problem>() -> Vec<ComponentInfo> {
    P::components().into_iter().map(|(info, _)| info).collect()
}

/// The position of `name`, in any letter case.
pub(crate) fn find_component(components: &[ComponentInfo], name: &str) -> Result<usize> {
    components
        .iter()
        .position(|info| info.name.eq_ignore_ascii_case(name.trim()))
        .ok_or_else(|| Error::unknown("component", name, &components.iter().map(|info| &info.name).collect::<Vec<_>>()))
}
