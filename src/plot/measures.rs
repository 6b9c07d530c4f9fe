//! What the pictures of usage show of each component.

use super::figure::cell;
use crate::evaluate::{Activity, ComponentActivity};
use crate::order::Order;
use crate::text::Table;

pub struct Measure {
    pub title: &'static str,
    /// From 0 to 1. It has no value for a rate of no executions.
    value: fn(&Activity, &ComponentActivity) -> Option<f64>,
}

pub const MEASURES: [Measure; 3] = [
    Measure { title: "Share of executions", value: |activity, one| Some(activity.share_of_steps(one.executions)) },
    Measure { title: "Share of time", value: |activity, one| Some(activity.share_of_time(one.seconds)) },
    Measure { title: "Success rate", value: |_, one| one.success_rate() },
];

impl Measure {
    /// `None` if the configuration lacks the component, too.
    pub fn of(&self, activity: &Activity, component: &str) -> Option<f64> {
        (self.value)(activity, activity.components.iter().find(|one| one.name == component)?)
    }
}

/// Components come in the catalogue's order, and renamed ones after those.
pub fn component_names(activities: &[Activity]) -> Vec<&str> {
    let components = || activities.iter().flat_map(|activity| &activity.components);
    let mut names = Vec::from_iter(components().map(|component| component.name.as_str()));
    let position = |name: &str| components().filter(|one| one.name == name).find_map(|one| one.position);
    names.order_by_key(|name| (position(name).unwrap_or(usize::MAX), *name));
    names.dedup();
    names
}

/// A row for each component of each activity. That has a family, or stands for all.
pub fn table<'a>(activities: impl Iterator<Item = (Option<&'a str>, Activity)>, has_families: bool) -> Table {
    let names = ["config", "family", "component"].into_iter().filter(|name| has_families || *name != "family");
    let figures = ["executions", "successes", "seconds", "share_of_executions", "share_of_time", "success_rate"];
    let mut table = Table::new(2 + usize::from(has_families), names.chain(figures));
    for (family, activity) in activities {
        for one in &activity.components {
            let names = [Some(&*activity.config), family, Some(&one.name)].into_iter().flatten().map(str::to_owned);
            let counts = [one.executions.to_string(), one.successes.to_string(), one.seconds.to_string()];
            table.push(names.chain(counts).chain(MEASURES.map(|measure| cell((measure.value)(&activity, one)))));
        }
    }
    table
}
