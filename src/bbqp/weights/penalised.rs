//! A dense matrix of small weights and one large penalty, as a biclique has: the two are stored apart.
//!
//! A penalised cell is a *conflict* between its row and its column.

use std::sync::OnceLock;

use super::dense::{DenseMatrix, MatrixBuilder};
use crate::kernels::counters::{CHUNK, Chunk, Counters, Step};
use crate::kernels::{Aligned, WORD};
use crate::sides::{Side, Sides};

/// The weights are at most this share of the penalty.
const PENALTY_RATIO: i64 = 16;

pub struct PenalisedMatrix {
    /// With zero in the penalised cells. They have 8 or 16 bits, and their sums 32.
    pub weights: DenseMatrix,
    /// The greatest magnitude among them, and at least 1.
    pub largest: i64,
    /// The cells hold minus this. One conflict makes any gain negative.
    pub penalty: i64,
    pub conflicts: Sides<BitLines>,
    /// Each side's tallies when the other is all zeros, and when it is all ones.
    pub extremes: Sides<[Tallies; 2]>,
    whole: OnceLock<(DenseMatrix, i64)>,
}

/// For each variable of a side: its gain without penalties, and its conflicts with the ones opposite.
#[derive(Clone)]
pub struct Tallies {
    pub sums: Aligned<i32>,
    pub conflicts: Counters,
}

/// A bit for each cell, line by line.
pub struct BitLines {
    pub chunks: Vec<Chunk>,
    /// The distance between lines.
    pub stride: usize,
}

impl BitLines {
    fn zeros(lines: usize, length: usize) -> Self {
        let stride = length.div_ceil(CHUNK);
        Self { chunks: vec![Chunk::default(); lines * stride], stride }
    }

    #[inline(always)]
    pub fn chunks_of(&self, index: usize) -> &[Chunk] {
        &self.chunks[index * self.stride..][..self.stride]
    }

    #[inline]
    pub fn line(&self, index: usize) -> &[u64] {
        self.chunks_of(index).as_flattened()
    }

    fn line_mut(&mut self, index: usize) -> &mut [u64] {
        self.chunks[index * self.stride..][..self.stride].as_flattened_mut()
    }

    #[inline]
    pub fn has(&self, index: usize, position: usize) -> bool {
        self.line(index)[position / WORD] >> (position % WORD) & 1 == 1
    }

    fn transposed(&self, lines: usize, length: usize) -> Self {
        let mut turned = Self::zeros(length, lines);
        for (first, word) in
            (0..lines).step_by(WORD).flat_map(|first| (0..length.div_ceil(WORD)).map(move |word| (first, word)))
        {
            let mut square =
                std::array::from_fn(|line| if first + line < lines { self.line(first + line)[word] } else { 0 });
            transpose(&mut square);
            (word * WORD..length)
                .zip(square)
                .for_each(|(position, bits)| turned.line_mut(position)[first / WORD] = bits);
        }
        turned
    }
}

/// Swaps the two blocks off the diagonal, then does the same within each block.
fn transpose(square: &mut [u64; WORD]) {
    for half in [32, 16, 8, 4, 2, 1] {
        let low_halves = u64::MAX / ((1 << half) + 1);
        for line in (0..WORD).filter(|line| line & half == 0) {
            let differences = (square[line] >> half ^ square[line + half]) & low_halves;
            square[line] ^= differences << half;
            square[line + half] ^= differences;
        }
    }
}

impl PenalisedMatrix {
    /// A smaller matrix is searched faster as it is, since it stays near the core.
    pub const FEWEST_CELLS: usize = 150_000;

    /// `None` unless the least weight is a penalty that outweighs all that a variable could gain.
    pub fn of(matrix: &MatrixBuilder, linear: &Sides<Vec<i64>>) -> Option<Self> {
        let (penalty, [rows, columns]) = (-matrix.least(), [Side::X, Side::Y].map(|side| linear[side].len()));
        if penalty / PENALTY_RATIO < matrix.most().max(1) {
            return None;
        }
        let (mut weights, mut by_row) = (MatrixBuilder::new(rows, columns), BitLines::zeros(rows, columns));
        let mut line = vec![0; columns];
        for row in 0..rows {
            matrix.copy_row(row, &mut line);
            for (cells, word) in line.chunks_mut(WORD).zip(by_row.line_mut(row)) {
                *word =
                    cells.iter().enumerate().fold(0, |word, (bit, &cell)| word | u64::from(cell == -penalty) << bit);
                cells.iter_mut().for_each(|cell| *cell *= i64::from(*cell != -penalty));
            }
            weights.push_row(&line);
            if penalty / PENALTY_RATIO < -weights.least() || !weights.fits_16_bits() {
                return None;
            }
        }
        let largest = weights.most().max(-weights.least()).max(1);
        let (weights, by_column) = (weights.finish(), by_row.transposed(rows, columns));
        let conflicts = Sides([by_row, by_column]);
        let is_outweighed = |side| weights.gain_ranges(side, &linear[side]).all(|[_, most]| most < penalty);
        if !Side::BOTH.into_iter().all(is_outweighed) || weights.largest_gain(linear) > i32::MAX.into() {
            return None;
        }
        let extremes = Sides::new(|side| {
            let (opposite, lines) = (linear[side.other()].len(), &conflicts[side.other()]);
            let none = Counters::new(linear[side].len(), opposite);
            let mut all = none.clone();
            let steps = Vec::from_iter((0..opposite).map(|index| Step { offset: index * lines.stride, mask: 0 }));
            all.step(&lines.chunks, &steps);
            let totals = weights
                .gain_ranges(side, &linear[side])
                .zip(&linear[side])
                .map(|([least, most], own)| least + most - own);
            [
                Tallies { sums: Aligned::of(linear[side].iter().map(|&own| own as i32)), conflicts: none },
                Tallies { sums: Aligned::of(totals.map(|total| total as i32)), conflicts: all },
            ]
        });
        Some(Self { weights, largest, penalty, conflicts, extremes, whole: OnceLock::new() })
    }

    pub fn line(&self, side: Side, index: usize) -> Vec<i64> {
        let mut line = self.weights.line(side, index);
        for (cells, word) in line.chunks_mut(WORD).zip(self.conflicts[side].line(index)) {
            cells.iter_mut().enumerate().for_each(|(bit, cell)| *cell -= self.penalty * (word >> bit & 1) as i64);
        }
        line
    }

    /// The same matrix with its penalties in place, and its largest gain. It is built when it is first asked for.
    pub fn whole(&self, linear: &Sides<Vec<i64>>) -> (&DenseMatrix, i64) {
        let (matrix, largest_gain) = self.whole.get_or_init(|| {
            let mut matrix = MatrixBuilder::new(linear[Side::X].len(), linear[Side::Y].len());
            (0..linear[Side::X].len()).for_each(|row| matrix.push_row(&self.line(Side::X, row)));
            let matrix = matrix.finish();
            let largest_gain = matrix.largest_gain(linear);
            (matrix, largest_gain)
        });
        (matrix, *largest_gain)
    }
}
