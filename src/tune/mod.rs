//! The tuner: it calibrates, searches up a ladder of rungs, holds a final, and assesses the winner on held-out instances.

mod advice;
mod archive;
mod assessment;
mod breeding;
mod budget;
mod calibration;
mod checkpoint;
mod drawing;
mod enumeration;
mod evolution;
mod final_round;
mod format_1;
mod genome;
mod history;
mod ladder;
mod ledger;
mod model;
mod mutation;
mod plan;
mod quota;
mod ranking;
mod record;
mod schedule;
mod schema;
mod settings;
mod simplification;
mod space;
mod starts;
mod state;
mod summary;
#[cfg(test)]
mod tests;
mod verdict;

pub use budget::Budget;
pub use checkpoint::Checkpoint;
pub use genome::Genome;
pub use ladder::Rung;
pub use ledger::Host;
pub use schema::Schema;
pub use settings::{InstanceSet, Invocation, Settings};
pub use space::Space;
pub use state::Phase;
pub use summary::{Assessed, Entry, Summary};
pub use verdict::{Finding, Need, Verdict};

use crate::error::Result;
use ledger::Ledger;

pub const FINALISTS: usize = 10;

pub enum Event {
    Note(String),
    Warning(String),
    Progress(Progress),
}

pub struct Progress {
    pub phase: Phase,
    /// The share of the whole time that is gone.
    pub done: f64,
    pub candidates: u64,
    pub standing: Option<Standing>,
}

/// The mean gaps of the leader and of the reference, on the highest rung that has had runs.
#[derive(Clone, Copy)]
pub struct Standing {
    pub leader: f64,
    pub reference: Option<f64>,
}

/// Goes on from `checkpoint` until the budget is spent or the host interrupts, saving on the way and at the end.
pub fn run(checkpoint: Checkpoint, host: Host<'_>) -> Result<Checkpoint> {
    let settings = checkpoint.settings.clone();
    let mut ledger = Ledger::new(checkpoint, host)?;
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
