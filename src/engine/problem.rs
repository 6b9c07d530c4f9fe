//! What the engine needs to know about a problem.

use std::fmt::{Debug, Display};

use serde::{Deserialize, Serialize};

use super::{Context, Outcome};
use crate::error::{Error, Result};

/// An instance of an optimisation problem, shared by every run on it.
pub trait Problem: Send + Sync {
    /// Tells [`State::apply`] which component to run, and holds any parameters.
    type Component: Clone;
    /// A solution without the search's bookkeeping. The default is an empty buffer for [`State::save`].
    type Solution: Clone + Default + Send;
    /// The objective's type.
    type Value: Objective;
    /// The current solution of one run, with whatever makes moves fast.
    type State<'a>: State<Self>
    where
        Self: 'a;

    /// Whether more or less is better.
    const SENSE: Sense = Sense::Maximise;

    /// Every component that a configuration may name. Polishing follows this order.
    fn components() -> Vec<(ComponentInfo, Self::Component)>;

    /// A starting state.
    fn start(&self, context: &mut Context) -> Self::State<'_>;

    /// The objective worked out from scratch. It is the only value that is ever reported.
    fn objective(&self, solution: &Self::Solution) -> Self::Value;
}

/// The current solution of a run.
pub trait State<P: Problem + ?Sized> {
    /// Runs one component once.
    fn apply(&mut self, component: &P::Component, context: &mut Context);

    /// The current objective. It is asked for after every step, so keep it up to date.
    fn value(&self) -> P::Value;

    /// Copies the current solution into `solution`.
    fn save(&self, solution: &mut P::Solution);

    /// Goes back to a saved solution.
    fn restore(&mut self, solution: &P::Solution);
}

/// A number that can be an objective value.
pub trait Objective: Copy + PartialOrd + Debug + Display + Send + Sync {
    /// The nearest float, for gaps.
    fn to_f64(self) -> f64;

    /// The exact value, if the type holds only whole numbers.
    fn to_whole(self) -> Option<i64> {
        None
    }
}

impl Objective for i64 {
    fn to_f64(self) -> f64 {
        self as f64
    }

    fn to_whole(self) -> Option<i64> {
        Some(self)
    }
}

impl Objective for f64 {
    fn to_f64(self) -> f64 {
        self
    }
}

/// The direction of optimisation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Sense {
    /// More is better.
    Maximise,
    /// Less is better.
    Minimise,
}

impl Sense {
    /// Whether `new` is strictly better than `old`.
    #[inline]
    pub fn improves<V: PartialOrd>(self, new: V, old: V) -> bool {
        match self {
            Self::Maximise => new > old,
            Self::Minimise => new < old,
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
    pub fn may_repeat_after(self, outcome: Outcome) -> bool {
        match self {
            Self::IdempotentClimber => false,
            Self::DeterministicClimber => outcome == Outcome::Success,
            Self::RandomClimber | Self::Mutation => true,
        }
    }
}

/// A component's entry in its problem's catalogue.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ComponentInfo {
    /// Its name in configurations.
    pub name: String,
    /// What it guarantees.
    pub kind: ComponentKind,
    /// One line on what it does.
    pub summary: String,
    /// Whether it takes part in polishing the best solution.
    pub polishes: bool,
}

impl ComponentInfo {
    /// Describes a component. Idempotent and deterministic climbers polish.
    pub fn new(name: impl Into<String>, kind: ComponentKind, summary: impl Into<String>) -> Self {
        Self { name: name.into(), kind, summary: summary.into(), polishes: !kind.may_repeat_after(Outcome::Failure) }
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
