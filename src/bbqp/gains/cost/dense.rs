//! Dense storage pays for the bytes that it reads, and more the further they lie from the core.

use super::Surcharges;
use crate::engine::CostModel;
use crate::sides::{Side, Sides};

pub struct DenseCosts {
    /// Adding one of the side's lines to the opposite gains.
    line: Sides<u64>,
    /// Beginning a batch of flips, and reading and writing the opposite gains once.
    batch: Sides<u64>,
    /// Comparing the side's own gains with zero.
    compare: Sides<u64>,
    /// One line's share of a scan of 64 variables.
    scan_line: u64,
    /// What a line costs more when it is read alone, since the processor cannot then fetch several at once.
    pub alone: Sides<u64>,
    /// Trying one floating flip, finding the best allowed flip, and moving the oscillators.
    pub trial: Sides<u64>,
    pub best_flip: Sides<u64>,
    pub oscillation: Sides<u64>,
    /// Drawing a sweep's noise.
    noise: Sides<u64>,
    pub model: CostModel,
    pub surcharges: Surcharges,
}

impl DenseCosts {
    pub fn new<W, S>(rows: usize, columns: usize, batch: usize, model: CostModel) -> Self {
        let (weight, sum) = (size_of::<W>() as u64, size_of::<S>() as u64);
        let lengths = Sides([rows as u64, columns as u64]);
        let [byte, cold_byte, cell] = match 2 * rows as u64 * columns as u64 * weight {
            ..1_000_000 => model.pick([12, 0, 4_000], [9, 2, 5_000]),
            1_000_000..16_000_000 => model.pick([15, 7, 18_000], [10, 6, 12_000]),
            _ => model.pick([34, 34, 150_000], [37, 28, 125_000]),
        };
        let pass = Sides::new(|side| lengths[side.other()] * sum * model.pick(14, 9));
        let bytes = Sides::new(|side| lengths[side.other()] * weight);
        let line = Sides::new(|side| model.pick(4_000, 3_000) + bytes[side] * byte + pass[side] / batch.min(16) as u64);
        let compare = Sides::new(|side| 8_000 + lengths[side] * (sum * 16 + model.pick(20, 8)));
        let cold = Sides::new(|side| bytes[side] * cold_byte);
        Self {
            batch: Sides::new(|side| 12_000 + pass[side]),
            scan_line: 64 * weight * model.pick(byte + 12, byte + cold_byte + 5),
            alone: Sides::new(|side| model.pick(0, cold[side])),
            trial: Sides::new(|side| line[side] + model.pick(2 * pass[side], 4_000 + pass[side] + cold[side] / 3)),
            best_flip: Sides::new(|side| 2 * (compare[side] + 10_000) + model.pick(0, 8_000 + 70 * lengths[side])),
            oscillation: Sides::new(|side| 26_000 + 340 * lengths[side]),
            noise: Sides::new(|side| model.pick(0, 15_000 + 30 * lengths[side])),
            line,
            compare,
            model,
            surcharges: Surcharges::new(cell, cold, rows + columns, model),
        }
    }

    #[inline]
    pub fn flip(&self, side: Side, variables: usize) -> u64 {
        self.batch[side] + self.line[side] * variables as u64
    }

    #[inline]
    pub fn select(&self, side: Side, selected: usize) -> u64 {
        self.compare[side] + 500 * selected as u64
    }

    pub fn scan(&self, lines: usize, words: usize) -> u64 {
        20_000 + 1_500 * lines as u64 + (6_000 + self.scan_line * lines as u64) * words as u64
    }

    pub fn sweep(&self, side: Side, excited: usize) -> u64 {
        self.noise[side] + 2 * self.select(side, excited / 2) + excited as u64 * self.surcharges.line[side]
    }
}
