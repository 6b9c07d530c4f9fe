//! What every kind of picture can do.

use std::panic::{RefUnwindSafe, UnwindSafe};

use super::drawing::{Scene, Style};
use crate::evaluate::Activity;
use crate::text::Table;

/// The data of a picture. It is laid out when its width is known.
pub trait Figure: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn scene(&self, style: &Style) -> Scene;

    /// What it shows, at full precision.
    fn data(&self) -> Table;

    /// The same for Graphviz, if it is a graph.
    fn dot(&self, _: &Style) -> Option<String> {
        None
    }
}

/// A sentence on the runs behind each name, or nothing if they are not known.
pub fn measured_in<'a>(sources: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    let sources = Vec::from_iter(sources);
    match sources[..] {
        _ if sources.iter().all(|(_, runs)| runs.is_empty()) => String::new(),
        [(_, runs)] => format!("Measured in {runs}."),
        [(_, runs), ..] if sources.iter().all(|other| other.1 == runs) => format!("Each measured in {runs}."),
        _ => {
            let known = sources.iter().filter(|(_, runs)| !runs.is_empty());
            format!("Measured: {}.", Vec::from_iter(known.map(|(name, runs)| format!("{name} in {runs}"))).join("; "))
        }
    }
}

pub fn activities_measured_in(activities: &[Activity]) -> String {
    measured_in(activities.iter().map(|activity| (activity.config.as_str(), activity.measured_in.as_str())))
}

/// For a cell of data. It is empty if there is no value.
pub fn cell(value: Option<f64>) -> String {
    value.map_or(String::new(), |value| value.to_string())
}
