//! The Markov chain search, for any [`Problem`].

mod action;
mod chain;
mod check;
mod clock;
mod component;
mod context;
mod cost_model;
mod episode;
mod feature;
pub(crate) mod noise;
mod parameter;
mod portfolio;
mod presets;
mod problem;
mod random;
mod rule;
mod run;
mod search;
mod statistics;
#[cfg(test)]
pub(crate) mod testing;
mod walk;
mod wheel;

pub use chain::Chain;
pub use check::check;
pub use clock::Clock;
pub use component::{ComponentInfo, ComponentKind, Outcome};
pub use context::{Context, Stop, StopReason};
pub use feature::Feature;
pub use parameter::{Parameter, Parameters};
pub use presets::Presets;
pub use problem::{Objective, Problem, Sense};
pub use random::Random;
pub use run::Run;
pub use search::Search;
pub use statistics::Statistics;

pub(crate) use action::{Catalogue, catalogue};
pub(crate) use chain::{Member, Part, Portfolio};
pub(crate) use check::{Doubts, inspect};
pub(crate) use component::find_component;
pub(crate) use context::Limits;
pub(crate) use cost_model::CostModel;
pub(crate) use episode::Episode;
pub(crate) use problem::sealed::Convert;
pub(crate) use random::derive_seed;
pub(crate) use rule::{Choice, Comparison, Condition, Line, Rule};
pub(crate) use run::Incumbent;
