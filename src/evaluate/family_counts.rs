//! What a configuration's components did on each family of instances.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::engine::Statistics;

/// For each family and component: its executions, its successes and its seconds.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct FamilyCounts(pub BTreeMap<String, Vec<(u64, u64, f64)>>);

impl FamilyCounts {
    pub fn add(&mut self, family: &str, statistics: &Statistics) {
        let sums = self.0.entry(family.to_owned()).or_insert_with(|| vec![(0, 0, 0.0); statistics.components()]);
        for (id, (executions, successes, seconds)) in sums.iter_mut().enumerate() {
            *executions += statistics.executions(id);
            *successes += statistics.successes(id);
            *seconds += statistics.seconds(id);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
