//! A set of instances and a run length, on which candidates are compared.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::settings::Settings;
use crate::text;

/// A rung on which the reference always solves more than this share of the instances ranks candidates by noise.
const SATURATED: f64 = 0.7;
/// Longer runs on the same instances add nothing once it solves this share.
const SOLVED: f64 = 0.9;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Rung {
    /// Its position among the settings' sets of instances.
    pub set: usize,
    pub run_time: Duration,
    /// What a run really takes, with its start and its polishing.
    pub seconds_each: f64,
    /// The share of the probed instances on which every run reached the best known value.
    pub solved: f64,
}

impl Rung {
    pub fn unprobed(set: usize, run_time: Duration) -> Self {
        Self { set, run_time, seconds_each: run_time.as_secs_f64(), solved: 0.0 }
    }

    /// Such as `2ms on training`, or `10ms on 12 instances`.
    pub fn describe(&self, settings: &Settings) -> String {
        let set = &settings.sets[self.set];
        let instances = set.training_suite.clone().unwrap_or_else(|| text::counted(set.training.len(), "instance"));
        format!("{} on {instances}", text::duration(self.run_time))
    }

    pub fn is_saturated(&self) -> bool {
        self.solved > SATURATED
    }

    pub fn is_solved(&self) -> bool {
        self.solved > SOLVED
    }
}
