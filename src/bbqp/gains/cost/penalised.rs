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
            if 2 * bytes * (opposite as u64) < 16_000_000 { [20, 2_600, 30_000] } else { [54, 3_600, 105_000] };
        let len = len as u64;
        Self {
            flip: 12_000,
            candidate: 7_500,
            visit: 2_600,
            trial: 9_000 + chunk * chunks,
            words: 19_000 + 2_200 * chunks,
            pass: 19_000 + 50 * len,
            line: 4_500 + byte * bytes,
            signs: 45_000 + 190 * len,
            counters: 19_000 + 9_000 * chunks,
            counted_line: 3_000 + (2_200 + chunk) * chunks,
            surcharges: Surcharges::new(cell, Sides([bytes * byte / 4; 2]), variables, CostModel::Second),
        }
    }

    /// Counting the conflicts of so many lines.
    #[inline]
    pub fn count(&self, lines: usize) -> u64 {
        self.counters + self.counted_line * lines as u64
    }
}
