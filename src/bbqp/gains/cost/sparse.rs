//! Sparse storage pays for each variable and each entry that it touches.

use super::Surcharges;
use crate::engine::CostModel;
use crate::sides::Sides;

pub struct SparseCosts {
    /// Beginning a batch of flips, flipping a variable, and trying its floating flip. Entries come on top.
    pub batch: u64,
    pub variable: u64,
    pub trial: u64,
    pub entry: u64,
    /// One variable's share of a sweep, of a search for the best flip, and of a step of the oscillators.
    pub sweep: u64,
    pub best_flip: u64,
    pub oscillation: u64,
    pub surcharges: Surcharges,
}

impl SparseCosts {
    pub fn new(entries: usize, variables: usize, model: CostModel) -> Self {
        let far = if entries < 100_000 { 1 } else { 2 };
        let [batch, variable, trial, entry, cell, line] = match (model, far) {
            (CostModel::First, _) => [6_000, 3_000, 3_000, 1_000, 12_000, 4_000].map(|cost| cost * far),
            (_, 1) => [30_000, 16_000, 18_000, 2_000, 22_000, 13_000],
            _ => [40_000, 24_000, 32_000, 3_600, 100_000, 250_000],
        };
        let [sweep, best_flip] = model.pick([350; 2], [900, 450]);
        let surcharges = Surcharges::new(cell, Sides([line; 2]), variables, model);
        Self { batch, variable, trial, entry, sweep, best_flip, oscillation: 1_400, surcharges }
    }
}
