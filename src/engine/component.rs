//! What configurations and the tuner know about a component.

use serde::{Deserialize, Serialize};

use super::parameter::{Parameter, Parameters};
use crate::error::{Error, Result};

/// How an execution of a component ended. An unchanged objective is a failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The objective improved.
    Success,
    /// It did not.
    Failure,
}

impl Outcome {
    pub(crate) const BOTH: [Self; 2] = [Self::Success, Self::Failure];

    pub(crate) fn matrix_name(self) -> &'static str {
        match self {
            Self::Success => "M_succ",
            Self::Failure => "M_fail",
        }
    }
}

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
    pub fn climbs(self) -> bool {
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

    /// What it guarantees.
    pub fn kind(&self) -> ComponentKind {
        self.kind
    }

    /// One line on what it does.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// Its parameters, with their values.
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    pub(crate) fn polishes(&self) -> bool {
        !self.kind.may_repeat_after(Outcome::Failure)
    }

    pub(crate) fn values(&self) -> Vec<f64> {
        Parameters(&self.parameters).values()
    }
}

/// The position of `name`, in any letter case.
pub(crate) fn find_component(components: &[ComponentInfo], name: &str) -> Result<usize> {
    components
        .iter()
        .position(|info| info.name.eq_ignore_ascii_case(name.trim()))
        .ok_or_else(|| Error::unknown("component", name, &components.iter().map(|info| &info.name).collect::<Vec<_>>()))
}
