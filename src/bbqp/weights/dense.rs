//! Q, held in the narrowest integers that fit it, in both row and column order.

use crate::kernels::{Aligned, GRAIN, Lane, Level, Width, any_width};
use crate::sides::{Side, Sides};

/// One line of weights for each variable of a side: Q's rows for `x`, its columns for `y`.
pub struct DenseLines<W> {
    pub weights: Aligned<W>,
    /// The distance between lines.
    pub stride: usize,
    /// The greatest magnitude in each line.
    pub reach: Vec<W>,
    line_length: usize,
}

/// Short lines are left unpadded, so a thin matrix takes no more room than its weights.
fn stride_for(line_length: usize) -> usize {
    if line_length < GRAIN { line_length } else { line_length.next_multiple_of(GRAIN) }
}

impl<W: Lane> DenseLines<W> {
    fn new(weights: Aligned<W>, lines: usize, line_length: usize) -> Self {
        let mut table = Self { weights, stride: stride_for(line_length), reach: Vec::new(), line_length };
        let magnitude = |weight: &W| (*weight).max(W::default().minus(*weight));
        table.reach =
            (0..lines).map(|index| table.line(index).iter().map(magnitude).fold(W::default(), W::max)).collect();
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
    fn new(padded_rows: Vec<W>, columns: usize) -> Self {
        let rows = padded_rows.len() / stride_for(columns);
        let by_row = DenseLines::new(Aligned::from_vec(padded_rows), rows, columns);
        let largest = by_row.reach.iter().fold(1, |largest, reach| reach.wide().max(largest));
        let by_column = by_row.transposed();
        Self { tables: Sides([by_row, by_column]), batch: usize::try_from(W::MAX / largest).unwrap_or(usize::MAX) }
    }

    /// The greatest magnitude that any variable's gain can reach.
    pub fn largest_gain(&self, linear: &Sides<Vec<i64>>) -> i64 {
        let extreme = |side: Side, index: usize| {
            let own = linear[side][index];
            let line = self.tables[side].line(index).iter().map(|weight| weight.wide());
            let (total, magnitude) =
                line.fold((0, 0), |(total, magnitude), weight| (total + weight, magnitude + weight.abs()));
            let positive = (magnitude + total) / 2;
            (own + positive).abs().max((own + total - positive).abs())
        };
        Side::BOTH
            .into_iter()
            .flat_map(|side| (0..linear[side].len()).map(move |index| extreme(side, index)))
            .max()
            .unwrap_or(0)
    }
}

pub type DenseMatrix = Width<Weights<i8>, Weights<i16>, Weights<i32>, Weights<i64>>;

/// Collects Q row by row, widening its integers only when a weight demands it.
pub struct MatrixBuilder {
    rows: Width<Vec<i8>, Vec<i16>, Vec<i32>, Vec<i64>>,
    columns: usize,
    largest: u64,
    magnitude: u128,
}

impl MatrixBuilder {
    pub fn new(columns: usize) -> Self {
        Self { rows: Width::I8(Vec::new()), columns, largest: 0, magnitude: 0 }
    }

    pub fn push_row(&mut self, row: &[i64]) {
        assert_eq!(row.len(), self.columns);
        for weight in row {
            self.largest = self.largest.max(weight.unsigned_abs());
            self.magnitude += u128::from(weight.unsigned_abs());
        }
        while let Some(wider) = self.widened() {
            self.rows = wider;
        }
        any_width!(&mut self.rows, rows => append(rows, row, stride_for(self.columns)));
    }

    /// The sum of the weights' magnitudes.
    pub fn magnitude(&self) -> u128 {
        self.magnitude
    }

    pub fn finish(self) -> DenseMatrix {
        match self.rows {
            Width::I8(rows) => Width::I8(Weights::new(rows, self.columns)),
            Width::I16(rows) => Width::I16(Weights::new(rows, self.columns)),
            Width::I32(rows) => Width::I32(Weights::new(rows, self.columns)),
            Width::I64(rows) => Width::I64(Weights::new(rows, self.columns)),
        }
    }

    #[allow(clippy::type_complexity)]
    fn widened(&self) -> Option<Width<Vec<i8>, Vec<i16>, Vec<i32>, Vec<i64>>> {
        /// A width is kept while eight weights can be summed in it; fewer would not repay the widening.
        fn widen<A: Lane, B: Lane>(rows: &[A], largest: u64) -> Option<Vec<B>> {
            (largest > A::MAX.unsigned_abs() / 8).then(|| rows.iter().map(|weight| weight.cast()).collect())
        }
        match &self.rows {
            Width::I8(rows) => widen(rows, self.largest).map(Width::I16),
            Width::I16(rows) => widen(rows, self.largest).map(Width::I32),
            Width::I32(rows) => widen(rows, self.largest).map(Width::I64),
            Width::I64(_) => None,
        }
    }
}

fn append<W: Lane>(rows: &mut Vec<W>, row: &[i64], stride: usize) {
    let end = rows.len() + stride;
    rows.extend(row.iter().map(|&weight| W::wrap(weight)));
    rows.resize(end, W::default());
}
