//! What a tuning run was asked to do.

use std::collections::BTreeSet;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::budget::Budget;
use crate::engine::{Clock, CostModel};
use crate::instances::InstanceInfo;
use crate::tune::space::{Genome, Space};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Settings {
    /// The winner's name.
    pub name: String,
    pub space: Space,
    /// The most members that the winner may have, if it is to be a portfolio.
    #[serde(default)]
    pub portfolio: Option<usize>,
    pub budget: Budget,
    /// Of the first rung. `None` leaves it to the tuner.
    pub run_time: Option<Duration>,
    /// The run length that the winner is for. `None` keeps to one rung.
    pub goal_time: Option<Duration>,
    pub clock: Clock,
    #[serde(default = "CostModel::unnamed")]
    pub cost_model: CostModel,
    pub seed: u64,
    /// The new candidates in a generation. `None` leaves it to the tuner.
    pub generation_size: Option<usize>,
    #[serde(rename = "cases")]
    pub instances: Vec<InstanceInfo>,
    /// In the order in which candidates meet them. The last is like what the winner is for.
    pub sets: Vec<InstanceSet>,
    pub start_from: Vec<Genome>,
    /// A known configuration, to probe run lengths with and to compare the winner with. The search learns nothing from it.
    pub reference: (String, Genome),
    /// How the command line reads instance files.
    pub input: serde_json::Value,
    /// The first command, and each one that resumed it.
    #[serde(rename = "sittings")]
    pub invocations: Vec<Invocation>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Invocation {
    pub command: String,
    pub version: String,
    pub processor: String,
    pub workers: usize,
}

/// The instances of one or more rungs, as positions among all that the settings list.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct InstanceSet {
    pub training: Vec<usize>,
    /// Those to report on, if the ladder ends on this set.
    pub held_out: Vec<usize>,
    /// What the two are called, if they are suites.
    pub training_suite: Option<String>,
    pub held_out_suite: Option<String>,
    /// The mean size of the training instances.
    pub size: f64,
}

impl InstanceSet {
    /// Up to so many of the training instances, evenly spaced.
    pub fn sample(&self, most: usize) -> Vec<usize> {
        let (all, count) = (self.training.len(), most.min(self.training.len()));
        (0..count).map(|index| self.training[(2 * index + 1) * all / (2 * count)]).collect()
    }

    /// The instances that the result is reported on: the held-out ones, if there are any.
    pub fn assessed(&self) -> &[usize] {
        if self.held_out.is_empty() { &self.training } else { &self.held_out }
    }
}

impl Settings {
    /// For each instance, the number of its family. The search keeps a surrogate of each.
    ///
    /// What one rung shows can only carry to the next within a family, so sets with different families make one.
    pub fn families(&self) -> Vec<usize> {
        // Each costs time in every generation, so further families share a number.
        const MOST: usize = 8;
        let names = |set: &InstanceSet| {
            BTreeSet::from_iter(set.training.iter().map(|&instance| &self.instances[instance].family))
        };
        let first = names(&self.sets[0]);
        let is_shared = self.sets.iter().all(|set| names(set) == first);
        let number = |instance: &InstanceInfo| {
            first.iter().position(|name| is_shared && **name == instance.family).unwrap_or(0) % MOST
        };
        self.instances.iter().map(number).collect()
    }
}
