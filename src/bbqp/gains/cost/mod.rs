//! The work clock's cost models, in picoseconds. `scripts/work_clock.py` measures the latest against real time.
//!
//! A cost depends on sizes and integer widths alone, never on the processor. A released model's figures never change,
//! since they decide what a seed gives under the work clock. The second model lies between a Zen 3 and a Zen 5 core.

mod dense;
mod penalised;
mod sparse;

use crate::engine::CostModel;
use crate::sides::Sides;
pub use dense::DenseCosts;
pub use penalised::PenalisedCosts;
pub use sparse::SparseCosts;

/// What components charge for their own work, beside that of the storage.
pub struct Surcharges {
    /// Drawing a random cell and reading its weight.
    pub cell: u64,
    /// Added to the cost of flipping a random variable.
    pub line: Sides<u64>,
    /// Beginning a step or a round.
    pub step: u64,
    /// Listing a variable, or passing over one in a loop.
    pub visit: u64,
    /// Drawing a random number, and deciding by it.
    pub draw: u64,
    /// Copying a whole solution, or comparing two.
    pub solution: u64,
}

impl Surcharges {
    fn new(cell: u64, line: Sides<u64>, variables: usize, model: CostModel) -> Self {
        let [step, visit, draw, solution] = model.pick([0; 4], [10_000, 2_000, 9_000, 28_000 + 22 * variables as u64]);
        Self { cell, line, step, visit, draw, solution }
    }
}
