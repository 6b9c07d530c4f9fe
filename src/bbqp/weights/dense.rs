//! Q, held in the narrowest integers that fit it, in both row and column order.

use crate::kernels::{Aligned, GRAIN, Lane, Level, Spread, Width, any_width, vectorised};
use crate::sides::{Side, Sides};

/// One line of weights for each variable of a side: Q's rows for `x`, its columns for `y`.
pub struct DenseLines<W> {
    pub weights: Aligned<W>,
    /// The distance between lines.
    pub stride: usize,
    /// The greatest magnitude in each line.
    pub reach: Vec<W>,
    /// The sums of each line's negative weights and of its positive ones.
    pub sums: Vec<[i64; 2]>,
    line_length: usize,
}

/// Short lines are left unpadded, so a thin matrix takes no more room than its weights.
fn stride_for(line_length: usize) -> usize {
    if line_length < GRAIN { line_length } else { line_length.next_multiple_of(GRAIN) }
}

impl<W: Lane> DenseLines<W> {
    fn new(weights: Aligned<W>, lines: usize, line_length: usize) -> Self {
        let mut table =
            Self { weights, stride: stride_for(line_length), reach: Vec::new(), sums: Vec::new(), line_length };
        let spreads = (0..lines).map(|index| Spread::of(table.line(index)));
        let (reach, sums) =
            spreads.map(|spread| (W::wrap(spread.largest()), [spread.negative, spread.positive])).unzip();
        (table.reach, table.sums) = (reach, sums);
        table
    }

    pub fn line(&self, index: usize) -> &[W] {
        &self.weights[index * self.stride..][..self.line_length]
    }

    /// The sum of the positive weights of the line that these lines add up to.
    pub fn potential(&self, lines: &[u32], level: Level) -> i64 {
        let mut merged = vec![0i64; self.line_length];
        level.run(
            #[inline(always)]
            || {
                for &index in lines {
                    let line = &self.line(index as usize)[..merged.len()];
                    (0..line.len())
                        .for_each(|position| merged[position] = merged[position].plus(line[position].wide()));
                }
                merged.iter().fold(0, |sum, weight| sum.plus(*weight.max(&0)))
            },
        )
    }

    fn transposed(&self) -> Self {
        const TILE: usize = 64;
        let lines = self.reach.len();
        let stride = stride_for(lines);
        let mut weights = Aligned::zeros(self.line_length * stride);
        let (source, target) = (&*self.weights, &mut *weights);
        for first in (0..lines).step_by(TILE) {
            for position in 0..self.line_length {
                let tile = &mut target[position * stride..][first..lines.min(first + TILE)];
                tile.iter_mut().zip(first..).for_each(|(weight, line)| *weight = source[line * self.stride + position]);
            }
        }
        Self::new(weights, self.line_length, lines)
    }
}

pub struct Weights<W> {
    pub tables: Sides<DenseLines<W>>,
    /// How many weights can be summed without overflowing `W`.
    pub batch: usize,
}

impl<W: Lane> Weights<W> {
    fn new(padded_rows: Aligned<W>, rows: usize, columns: usize) -> Self {
        let by_row = DenseLines::new(padded_rows, rows, columns);
        let largest = by_row.reach.iter().fold(1, |largest, reach| reach.wide().max(largest));
        let by_column = by_row.transposed();
        Self { tables: Sides([by_row, by_column]), batch: usize::try_from(W::MAX / largest).unwrap_or(usize::MAX) }
    }
}

pub type DenseMatrix = Width<Weights<i8>, Weights<i16>, Weights<i32>, Weights<i64>>;

impl DenseMatrix {
    pub fn line(&self, side: Side, index: usize) -> Vec<i64> {
        any_width!(self, weights => weights.tables[side].line(index).iter().map(|weight| weight.wide()).collect())
    }

    /// The least and the most that each of a side's variables can add by being 1.
    pub fn gain_ranges<'a>(&'a self, side: Side, linear: &'a [i64]) -> impl ExactSizeIterator<Item = [i64; 2]> {
        let sums = any_width!(self, weights => &weights.tables[side].sums);
        linear.iter().zip(sums).map(|(own, sums)| sums.map(|sum| own + sum))
    }

    /// The greatest magnitude that any variable's gain can reach.
    pub fn largest_gain(&self, linear: &Sides<Vec<i64>>) -> i64 {
        Side::BOTH
            .into_iter()
            .flat_map(|side| self.gain_ranges(side, &linear[side]))
            .flatten()
            .fold(0, |most, gain| gain.abs().max(most))
    }
}

type Rows = Width<Aligned<i8>, Aligned<i16>, Aligned<i32>, Aligned<i64>>;

/// Collects Q row by row, widening its integers only when a weight demands it.
pub struct MatrixBuilder {
    weights: Rows,
    rows: usize,
    columns: usize,
    rows_done: usize,
    /// The extremes of the weights, with zero among them.
    least: i64,
    most: i64,
    magnitude: u128,
}

impl MatrixBuilder {
    pub fn new(rows: usize, columns: usize) -> Self {
        let weights = Width::I8(Aligned::zeros(rows * stride_for(columns)));
        Self { weights, rows, columns, rows_done: 0, least: 0, most: 0, magnitude: 0 }
    }

    pub fn push_row(&mut self, row: &[i64]) {
        assert!(row.len() == self.columns && self.rows_done < self.rows);
        // Halves of magnitudes add up in 64 bits.
        let add = |(least, most, high, low): (i64, i64, u64, u64), &weight: &i64| {
            let size = weight.unsigned_abs();
            (least.min(weight), most.max(weight), high + (size >> 32), low + (size & 0xffff_ffff))
        };
        let (least, most, high, low) = vectorised(
            #[inline(always)]
            || row.iter().fold((self.least, self.most, 0, 0), add),
        );
        (self.least, self.most) = (least, most);
        self.magnitude += (u128::from(high) << 32) + u128::from(low);
        while let Some(wider) = self.widened() {
            self.weights = wider;
        }
        let start = self.rows_done * stride_for(self.columns);
        any_width!(&mut self.weights, weights => copy(row, &mut weights[start..]));
        self.rows_done += 1;
    }

    pub fn copy_row(&self, row: usize, line: &mut [i64]) {
        any_width!(&self.weights, weights => copy(&weights[row * stride_for(self.columns)..], line));
    }

    pub fn least(&self) -> i64 {
        self.least
    }

    pub fn most(&self) -> i64 {
        self.most
    }

    pub fn fits_16_bits(&self) -> bool {
        matches!(self.weights, Width::I8(_) | Width::I16(_))
    }

    /// The sum of the weights' magnitudes.
    pub fn magnitude(&self) -> u128 {
        self.magnitude
    }

    pub fn finish(self) -> DenseMatrix {
        let Self { weights, rows, columns, .. } = self;
        match weights {
            Width::I8(weights) => Width::I8(Weights::new(weights, rows, columns)),
            Width::I16(weights) => Width::I16(Weights::new(weights, rows, columns)),
            Width::I32(weights) => Width::I32(Weights::new(weights, rows, columns)),
            Width::I64(weights) => Width::I64(Weights::new(weights, rows, columns)),
        }
    }

    fn widened(&self) -> Option<Rows> {
        match &self.weights {
            Width::I8(weights) => self.widen(weights).map(Width::I16),
            Width::I16(weights) => self.widen(weights).map(Width::I32),
            Width::I32(weights) => self.widen(weights).map(Width::I64),
            Width::I64(_) => None,
        }
    }

    /// A width is kept while eight weights can be summed in it; fewer would not repay the widening.
    fn widen<A: Lane, B: Lane>(&self, weights: &Aligned<A>) -> Option<Aligned<B>> {
        (self.most > A::MAX / 8 || self.least < -(A::MAX / 8)).then(|| {
            let stride = stride_for(self.columns);
            let mut wider = Aligned::zeros(self.rows * stride);
            copy(&weights[..self.rows_done * stride], &mut wider);
            wider
        })
    }
}

fn copy<A: Lane, B: Lane>(source: &[A], target: &mut [B]) {
    target.iter_mut().zip(source).for_each(|(to, from)| *to = from.cast());
}
