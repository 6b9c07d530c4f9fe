//! The evolutionary search, steered by a surrogate.

mod archive;
mod breeding;
mod evolution;
mod ranking;
mod record;
mod simplification;
mod starts;
mod surrogate;

pub use archive::Candidate;
pub use breeding::Breeder;
pub use evolution::{Evolution, Lead};
pub use ranking::Ranking;
pub use record::{Record, Tally};
pub use simplification::{simplified, with_penalty, without_idle_rows};
pub use surrogate::{Prediction, Surrogate};
