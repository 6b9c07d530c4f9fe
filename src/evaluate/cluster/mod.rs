//! Runs jobs on the ranks of an MPI world. Rank 0 deals them out, and works on some itself.

mod coordinator;
mod crew;
mod link;
mod member;

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Case, Job, Terms, Trial};
use crate::error::Result;
pub use coordinator::{Cluster, Roster};
pub use link::Link;
pub use member::serve;

/// What a rank says of itself first.
#[derive(Clone, Serialize, Deserialize)]
pub struct Introduction {
    pub processor: String,
    /// Equal for ranks that share their cores.
    pub place: String,
    pub cores: usize,
    /// What `--threads` said there.
    pub threads: Option<usize>,
}

/// From rank 0.
#[derive(Serialize, Deserialize)]
enum Order {
    Begin {
        threads: usize,
        cases: Vec<Case>,
        input: serde_json::Value,
    },
    /// The bytes of the case's file follow, in so many messages.
    File {
        case: usize,
        parts: usize,
    },
    Run(Lot),
    /// Every job that is out still gets its outcome.
    Cancel,
    Release(usize),
    Quit,
}

#[derive(Serialize, Deserialize)]
struct Lot {
    /// A new number makes earlier methods, and an earlier cancellation, void.
    batch: u64,
    terms: Terms,
    /// The YAML of those methods that the rank has not had in this batch.
    methods: Vec<(usize, String)>,
    jobs: Vec<(usize, Job)>,
}

/// A job's position in its batch, and its trial unless it was cancelled.
type Outcome = (usize, Result<Option<Trial>>);

/// A rank reports, and is given more, when it has fewer jobs than this. Short jobs are queued ahead, to hide the delay.
fn low_water(threads: usize, time: Duration) -> usize {
    if time > Duration::from_millis(100) { threads } else { threads * (2 + (0.002 / time.as_secs_f64()) as usize) }
}
