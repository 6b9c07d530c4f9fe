//! Calibration, search, final and assessment, as steps that can be taken again.

mod advice;
mod assessment;
mod calibration;
mod final_round;
mod history;
mod lower_rungs;
mod rounds;
mod state;

pub use advice::budget_for;
pub use assessment::{Assessment, FEWEST_RUNS, Role, component_numbers};
pub use final_round::{FINALISTS, Final, Finalist};
pub use history::{History, HistoryPoint};
pub use state::{Contender, Phase, Standing, TuningState};
