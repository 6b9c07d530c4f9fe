//! The budget to resume with, for a verdict of a given size.

use super::assessment::Assessment;
use crate::tune::plan::{Allocation, Budget, Rung, Settings, ladder};

/// A total whose assessment has this many pairs, when the settings' budget is spent. There must be a rung.
pub fn budget_for(pairs: f64, settings: &Settings, rungs: &[Rung], workers: usize) -> Budget {
    const STEP: f64 = 1.1;
    const MOST_STEPS: i32 = 200;
    let mut raised = settings.clone();
    for step in 1..=MOST_STEPS {
        let factor = STEP.powi(step);
        raised.budget = settings.budget.scaled(factor);
        // A larger budget may climb higher, where it buys fewer runs.
        let mut rungs = rungs.to_vec();
        while let Some(next) = ladder::affordable_above(&raised, &rungs, workers, 1.0 / factor) {
            rungs.push(next);
        }
        if Assessment::pairs_from(Allocation::new(raised.budget, workers, &rungs, 1.0 / factor).assessment_runs)
            >= pairs
        {
            break;
        }
    }
    raised.budget
}
