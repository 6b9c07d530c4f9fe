//! The tuner: it calibrates, searches by racing, holds a final, and assesses the winner on held-out instances.

mod breeding;
mod calibration;
mod checkpoint;
mod contest;
mod enumeration;
mod evolution;
mod genome;
mod history;
mod ledger;
mod mutation;
mod par;
mod population;
mod race;
mod record;
mod schedule;
mod schema;
mod settings;
mod space;
mod state;
mod summary;
#[cfg(test)]
mod tests;

pub use checkpoint::Checkpoint;
pub use genome::Genome;
pub use ledger::Host;
pub use schema::Schema;
pub use settings::{Budget, Settings, Sitting};
pub use space::Space;
pub use state::Phase;
pub use summary::{Assessed, Entry, Summary};

use crate::error::Result;
use ledger::Ledger;

/// The shares of the budget at which the search and the final end. The assessment has the rest.
const SEARCH_ENDS: f64 = 0.84;
const FINAL_ENDS: f64 = 0.94;
pub const FINALISTS: usize = 10;

pub enum Event {
    Note(String),
    Warning(String),
    Progress(Progress),
}

pub struct Progress {
    pub phase: Phase,
    /// The share of the budget that is gone.
    pub spent: f64,
    pub runs: u64,
    pub candidates: u64,
    /// The leader's mean gap on the training instances.
    pub gap: Option<f64>,
}

/// Goes on from `checkpoint` until the budget is spent or the host interrupts, saving on the way and at the end.
pub fn run(checkpoint: Checkpoint, host: Host<'_>) -> Result<Checkpoint> {
    let settings = checkpoint.settings.clone();
    let mut ledger = Ledger::new(checkpoint, host);
    ledger.save()?;
    while ledger.checkpoint.state.phase != Phase::Done {
        let mut state = ledger.checkpoint.state.clone();
        state.step(&settings, &mut ledger)?;
        // An interrupted step is dropped, and its runs are kept for when it is taken again.
        if ledger.is_interrupted() {
            break;
        }
        ledger.commit(state);
    }
    ledger.save()?;
    Ok(ledger.checkpoint)
}
