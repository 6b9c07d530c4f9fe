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
            (_, 1) => [24_000, 13_000, 15_000, 1_600, 18_000, 10_000],
            _ => [32_000, 19_000, 27_000, 2_900, 80_000, 190_000],
        };
        let [sweep, best_flip] = model.pick([350; 2], [650, 300]);
        let surcharges = Surcharges::new(cell, Sides([line; 2]), variables, model);
        Self { batch, variable, trial, entry, sweep, best_flip, oscillation: 950, surcharges }
    }
}
