//! What the ranks say to each other.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::instances::{InstanceInfo, Trial};
use crate::workers::backend::{Job, RunSettings};

/// What a rank says of itself first.
#[derive(Clone, Serialize, Deserialize)]
pub struct RankInfo {
    pub processor: String,
    /// Equal for ranks that share their cores.
    pub place: String,
    pub cores: usize,
    /// What `--threads` said there.
    pub threads: Option<usize>,
}

/// From rank 0.
#[derive(Serialize, Deserialize)]
pub enum Message {
    Begin {
        threads: usize,
        instances: Vec<InstanceInfo>,
        input: serde_json::Value,
    },
    /// The bytes of the instance's file follow, in so many messages.
    File {
        instance: usize,
        parts: usize,
    },
    Run(Chunk),
    /// Every job that is out still gets its result.
    Cancel,
    Release(usize),
    Quit,
}

#[derive(Serialize, Deserialize)]
pub struct Chunk {
    /// A new number makes earlier methods, and an earlier cancellation, void.
    pub batch: u64,
    pub settings: RunSettings,
    /// The YAML of those methods that the rank has not had in this batch.
    pub methods: Vec<(usize, String)>,
    pub jobs: Vec<(usize, Job)>,
}

/// A job's position in its batch, and its trial unless it was cancelled.
pub type JobResult = (usize, Result<Option<Trial>>);

/// A rank reports, and is given more, when it has fewer jobs than this. Short jobs are queued ahead, to hide the delay.
pub fn fewest_queued(threads: usize, time: Duration) -> usize {
    if time > Duration::from_millis(100) { threads } else { threads * (2 + (0.002 / time.as_secs_f64()) as usize) }
}
