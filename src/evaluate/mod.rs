//! Runs configurations on instances, and compares what they find.

mod activity;
mod activity_file;
mod best_known;
mod best_solutions;
mod comparison;
mod convergence;
mod description;
mod evaluation;
mod experiment;
mod family_counts;
mod journal;
mod landscape;
mod plan;
mod rows;
mod statistics;
mod tables;

pub use activity::{Activity, ComponentActivity, Transition};
pub use best_known::BestKnown;
pub use comparison::Comparison;
pub use evaluation::Evaluation;
pub use landscape::Landscape;
pub use rows::{PairRow, RunRow, SummaryRow};
pub use statistics::Estimate;

pub(crate) use convergence::convergence;
pub(crate) use description::runs_in_words;
pub(crate) use family_counts::FamilyCounts;
pub(crate) use statistics::{Baseline, Moments};
