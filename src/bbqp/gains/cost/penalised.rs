//! Penalised storage pays for its lines as dense storage does, and for bit operations. The first model has none of it.

use super::Surcharges;
use crate::engine::CostModel;
use crate::kernels::counters::CHUNK;
use crate::sides::Sides;

/// For the work on one side.
pub struct PenalisedCosts {
    /// Flipping a variable, deciding on one in a sweep, and reading one sum.
    pub flip: u64,
    pub candidate: u64,
    pub visit: u64,
    /// Counting the conflicts of a variable opposite.
    pub trial: u64,
    /// A look at the bits of the whole side.
    pub words: u64,
    /// Reading and writing the sums, adding a line to them, and comparing them with zero.
    pub pass: u64,
    pub line: u64,
    pub signs: u64,
    counters: u64,
    counted_line: u64,
    pub surcharges: Surcharges,
}

impl PenalisedCosts {
    pub fn new<W>(len: usize, opposite: usize) -> Self {
        let (chunks, bytes, variables) = (len.div_ceil(CHUNK) as u64, (len * size_of::<W>()) as u64, len + opposite);
        let [byte, chunk, cell] =
            if 2 * bytes * (opposite as u64) < 16_000_000 { [26, 3_500, 40_000] } else { [75, 5_000, 140_000] };
        let len = len as u64;
        Self {
            flip: 16_000,
            candidate: 10_000,
            visit: 3_500,
            trial: 12_000 + chunk * chunks,
            words: 25_000 + 3_000 * chunks,
            pass: 25_000 + 70 * len,
            line: 6_000 + byte * bytes,
            signs: 60_000 + 250 * len,
            counters: 25_000 + 12_000 * chunks,
            counted_line: 4_000 + (3_000 + chunk) * chunks,
            surcharges: Surcharges::new(cell, Sides([bytes * byte / 4; 2]), variables, CostModel::Second),
        }
    }

    /// Counting the conflicts of so many lines.
    #[inline]
    pub fn count(&self, lines: usize) -> u64 {
        self.counters + self.counted_line * lines as u64
    }
}
