//! On what something was measured, in a few words.

use std::time::Duration;

use crate::engine::Clock;
use crate::instances::{Domain, InstanceInfo};
use crate::text;

/// Such as `40 runs of 100ms on the suite validation`.
pub fn runs_in_words(runs: u64, time: Duration, clock: Clock, instances: &str) -> String {
    let clock = if clock == Clock::Work { " (work clock)" } else { "" };
    format!("{} of {}{clock} on {instances}", text::counted(runs as usize, "run"), text::duration(time))
}

/// The suite that they make up, or else their names, or else their number and families.
pub fn instances_in_words(instances: &[InstanceInfo], domain: &Domain) -> String {
    const MOST_NAMES: usize = 3;
    let is_same =
        |others: &[InstanceInfo]| others.iter().map(|one| &one.checksum).eq(instances.iter().map(|one| &one.checksum));
    if let Some(suite) = domain.suites().iter().find(|suite| is_same(&suite.instances)) {
        return format!("the {} instances of the suite {}", instances.len(), suite.name);
    }
    if instances.len() <= MOST_NAMES {
        return Vec::from_iter(instances.iter().map(|one| one.name.as_str())).join(", ");
    }
    let families = indexmap::IndexSet::<_>::from_iter(instances.iter().map(|one| one.family.as_str()));
    let families = match families.len() {
        count if count > MOST_NAMES => format!("{count} families"),
        _ => Vec::from_iter(families).join(", "),
    };
    format!("{} ({families})", text::counted(instances.len(), "instance"))
}
