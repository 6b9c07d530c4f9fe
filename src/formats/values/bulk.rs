//! Many values at a time, in loops that the compiler vectorises.

use std::ops::Range;

use super::{Store, Values, any_store};
use crate::formats::cell::sealed::Digits;
use crate::formats::cell::{Cell, Precision};
use crate::formats::value::{POWERS_OF_TEN, Value};
use crate::kernels::{vectorised, zeros};

impl Values {
    /// Adds an array's cells. If it has several `lines` of one length, that is the first of each, the second of each,
    /// and so on. The error is the position of a cell that is out of range.
    pub fn append<C: Cell>(&mut self, cells: &[C], lines: usize) -> Result<(), usize> {
        let (widest, places) = match vectorised(
            #[inline(always)]
            || C::precision(cells),
        )? {
            Precision::Decimal { places, largest } => (Value::Exact(largest, places), places),
            Precision::Float => (Value::Float(0.0), 0),
        };
        // It makes the store wide and fine enough, and is then overwritten.
        self.push(widest);
        let (kept, power) = (self.len() - 1, POWERS_OF_TEN[places as usize]);
        // Only zeros can be shifted further than 64 bits hold.
        let shift = 10i64.saturating_pow(self.places.saturating_sub(places));
        let digits = |cell: C| if shift == 1 { cell.digits(power) } else { cell.digits(power) * shift };
        match &mut self.store {
            Store::Short(values) => *values = joined(&values[..kept], cells, lines, |cell| digits(cell) as i16),
            Store::Medium(values) => *values = joined(&values[..kept], cells, lines, |cell| digits(cell) as i32),
            Store::Long(values) => *values = joined(&values[..kept], cells, lines, digits),
            Store::Floats(values) => *values = joined(&values[..kept], cells, lines, C::to_f64),
        }
        Ok(())
    }

    /// How many of these are not zero, and the sum of the magnitudes of their digits, or of the floats.
    pub fn count_and_sum(&self, range: Range<usize>) -> (usize, f64) {
        any_store!(&self.store, values => vectorised(#[inline(always)] || count_and_sum(&values[range])))
    }

    /// Fills `line` with the digits of exact values, from position `first` on.
    pub fn copy_digits(&self, first: usize, line: &mut [i64]) {
        any_store!(&self.store, values => line.iter_mut().zip(&values[first..]).for_each(|(to, from)| *to = from.digits(1.0)));
    }

    /// Fills `line` with the nearest whole numbers to the values times `factor`, from position `first` on.
    pub fn copy_rounded(&self, first: usize, factor: f64, line: &mut [i64]) {
        let rounded = |value: f64| (value * factor).round() as i64;
        match &self.store {
            Store::Floats(values) => vectorised(
                #[inline(always)]
                || line.iter_mut().zip(&values[first..]).for_each(|(to, &from)| *to = rounded(from)),
            ),
            _ => line.iter_mut().zip(first..).for_each(|(to, index)| *to = rounded(self.get(index).to_f64())),
        }
    }
}

#[inline(always)]
fn count_and_sum<C: Cell>(values: &[C]) -> (usize, f64) {
    // The compiler may not reorder a sum of floats, so several are kept.
    const SUMS: usize = 16;
    let (mut counts, mut sums) = ([0; SUMS], [0.0; SUMS]);
    let (blocks, rest) = values.as_chunks::<SUMS>();
    let mut add = |lane: usize, value: C| {
        counts[lane] += usize::from(value.to_f64() != 0.0);
        sums[lane] += value.to_f64().abs();
    };
    for block in blocks {
        (0..SUMS).for_each(|lane| add(lane, block[lane]));
    }
    rest.iter().for_each(|&value| add(0, value));
    (counts.iter().sum(), sums.iter().sum())
}

/// The `head`, and then the cells in the order of [`Values::append`].
fn joined<C: Copy, T: Copy + Default>(head: &[T], cells: &[C], lines: usize, convert: impl Fn(C) -> T) -> Vec<T> {
    // So many lines are read side by side: enough to fill cache lines, and few enough to stay in the cache.
    const TILE: usize = 64;
    let mut values = zeros(head.len() + cells.len());
    let (start, rest) = values.split_at_mut(head.len());
    start.copy_from_slice(head);
    if lines == 1 {
        rest.iter_mut().zip(cells).for_each(|(value, &cell)| *value = convert(cell));
        return values;
    }
    let length = cells.len() / lines;
    for first in (0..lines).step_by(TILE) {
        for (position, row) in rest.chunks_exact_mut(lines).enumerate() {
            let tile = row[first..lines.min(first + TILE)].iter_mut().zip(first..);
            tile.for_each(|(value, line)| *value = convert(cells[line * length + position]));
        }
    }
    values
}
