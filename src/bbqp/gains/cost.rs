//! The work clock's cost model, in picoseconds. `scripts/work_clock.py` measures it against real time.
//!
//! A cost depends on sizes and integer widths alone, never on the processor. Changing a figure here
//! changes what a seed gives under the work clock.

use crate::engine::CostModel;
use crate::sides::{Side, Sides};

/// What components charge for reaching into the matrix at random, where the cache does not help.
pub struct Surcharges {
    /// Drawing a random cell and reading its weight.
    pub cell: u64,
    /// Added to the cost of flipping a random variable.
    pub line: Sides<u64>,
}

pub struct DenseCosts {
    /// Adding one of the side's lines to the opposite gains.
    line: Sides<u64>,
    /// Reading and writing the opposite gains once.
    pass: Sides<u64>,
    /// Comparing the side's own gains with zero.
    compare: Sides<u64>,
    /// One line's share of a scan of 64 variables.
    scan_line: u64,
    /// Trying one floating flip, and finding the best allowed flip.
    pub trial: Sides<u64>,
    pub best_flip: Sides<u64>,
    pub model: CostModel,
    pub surcharges: Surcharges,
}

impl DenseCosts {
    pub fn new<W, S>(rows: usize, columns: usize, batch: usize, model: CostModel) -> Self {
        let (weight, sum) = (size_of::<W>() as u64, size_of::<S>() as u64);
        let lengths = Sides([rows as u64, columns as u64]);
        // The larger the matrix, the further from the core it lies.
        let (byte, cold_byte, cell) = match 2 * rows as u64 * columns as u64 * weight {
            ..1_000_000 => (12, 0, 4_000),
            1_000_000..16_000_000 => (15, 7, 18_000),
            _ => (34, 34, 150_000),
        };
        let pass = Sides::new(|side| lengths[side.other()] * sum * 14);
        let line = Sides::new(|side| 4_000 + lengths[side.other()] * weight * byte + pass[side] / batch.min(16) as u64);
        let compare = Sides::new(|side| 8_000 + lengths[side] * (sum * 16 + 20));
        Self {
            trial: Sides::new(|side| line[side] + 2 * pass[side]),
            best_flip: Sides::new(|side| 2 * (compare[side] + 10_000)),
            model,
            line,
            pass,
            compare,
            scan_line: 64 * weight * (byte + 12),
            surcharges: Surcharges { cell, line: Sides::new(|side| lengths[side.other()] * weight * cold_byte) },
        }
    }

    #[inline]
    pub fn flip(&self, side: Side, variables: usize) -> u64 {
        12_000 + self.pass[side] + self.line[side] * variables as u64
    }

    #[inline]
    pub fn select(&self, side: Side, selected: usize) -> u64 {
        self.compare[side] + 500 * selected as u64
    }

    pub fn scan(&self, lines: usize, words: usize) -> u64 {
        20_000 + 1_500 * lines as u64 + (6_000 + self.scan_line * lines as u64) * words as u64
    }

    pub fn sweep(&self, side: Side, excited: usize) -> u64 {
        2 * self.select(side, excited / 2) + excited as u64 * self.surcharges.line[side]
    }
}

/// For one side of penalised storage, or where the side does not matter.
pub struct PenalisedCosts {
    /// Working out one gain, and the same in a run through the side with no lines waiting.
    pub gain: u64,
    pub candidate: u64,
    /// Beginning to judge a floating flip, and each word of its conflicts.
    pub trial: u64,
    pub word: u64,
    /// A look at the bits of the whole side.
    pub words: u64,
    /// Reading and writing the side's sums, adding a line to them, and comparing them with zero.
    pub pass: u64,
    pub line: u64,
    pub signs: u64,
    counters: u64,
    counted_line: u64,
    pub surcharges: Surcharges,
}

impl PenalisedCosts {
    pub fn new<W>(len: usize, _opposite: usize) -> Self {
        let (len, chunks) = (len as u64, len.div_ceil(256) as u64);
        let surcharges = Surcharges { cell: 5_000, line: Sides([0; 2]) };
        Self {
            gain: 8_000,
            candidate: 3_000,
            trial: 8_000,
            word: 600,
            words: 10_000 + 30 * len,
            pass: 20_000 + 60 * len,
            line: 4_000 + 30 * len,
            signs: 30_000 + 120 * len,
            counters: 15_000 + 10_000 * chunks,
            counted_line: 3_000 + 2_000 * chunks,
            surcharges,
        }
    }

    /// Counting the conflicts of so many lines.
    #[inline]
    pub fn count(&self, lines: usize) -> u64 {
        self.counters + self.counted_line * lines as u64
    }
}

/// Sparse storage pays for each variable and each entry that it touches.
pub struct SparseCosts {
    pub variable: u64,
    pub entry: u64,
    /// One variable's share of a vector pass over its side.
    pub lane: u64,
    pub surcharges: Surcharges,
}

impl SparseCosts {
    pub fn new(entries: usize) -> Self {
        let distance = if entries < 100_000 { 1 } else { 2 };
        let surcharges = Surcharges { cell: 12_000 * distance, line: Sides([4_000 * distance; 2]) };
        Self { variable: 3_000 * distance, entry: 1_000 * distance, lane: 350, surcharges }
    }
}
