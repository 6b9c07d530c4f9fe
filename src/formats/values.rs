//! A file's numbers, kept exactly as long as one decimal scale and 64 bits can hold them all.

use super::cell::{Cell, Precision};
use super::value::{POWERS_OF_TEN, Value};
use crate::kernels::zeros;

#[derive(Clone, Debug)]
enum Store {
    Short(Vec<i16>),
    Medium(Vec<i32>),
    Long(Vec<i64>),
    Floats(Vec<f64>),
}

#[derive(Clone, Debug)]
pub struct Values {
    store: Store,
    /// The decimal places of all exact values.
    places: u32,
}

impl Default for Values {
    fn default() -> Self {
        Self { store: Store::Short(Vec::new()), places: 0 }
    }
}

impl Values {
    pub fn len(&self) -> usize {
        match &self.store {
            Store::Short(values) => values.len(),
            Store::Medium(values) => values.len(),
            Store::Long(values) => values.len(),
            Store::Floats(values) => values.len(),
        }
    }

    pub fn are_exact(&self) -> bool {
        self.places().is_some()
    }

    /// The decimal places, if the values are exact.
    pub fn places(&self) -> Option<u32> {
        (!matches!(self.store, Store::Floats(_))).then_some(self.places)
    }

    #[inline]
    pub fn get(&self, index: usize) -> Value {
        match &self.store {
            Store::Short(values) => Value::Exact(values[index].into(), self.places),
            Store::Medium(values) => Value::Exact(values[index].into(), self.places),
            Store::Long(values) => Value::Exact(values[index], self.places),
            Store::Floats(values) => Value::Float(values[index]),
        }
    }

    /// The value at each position, if all are whole.
    pub fn whole_numbers(&self) -> Option<impl Fn(usize) -> i64> {
        let digits = |index| match self.get(index) {
            Value::Exact(digits, _) => digits,
            Value::Float(float) => float as i64,
        };
        (self.places() == Some(0)).then_some(digits)
    }

    #[inline]
    pub fn is_zero(&self, index: usize) -> bool {
        matches!(self.get(index), Value::Exact(0, _) | Value::Float(0.0))
    }

    #[inline]
    pub fn push(&mut self, value: Value) {
        match (&mut self.store, value) {
            (Store::Short(values), Value::Exact(digits @ -0x7fff..=0x7fff, places)) if places == self.places => {
                values.push(digits as i16)
            }
            (Store::Medium(values), Value::Exact(digits @ -0x7fff_ffff..=0x7fff_ffff, places))
                if places == self.places =>
            {
                values.push(digits as i32)
            }
            (Store::Long(values), Value::Exact(digits, places)) if places == self.places => values.push(digits),
            (Store::Floats(values), _) => values.push(value.to_f64()),
            _ => self.make_room_for(value),
        }
    }

    /// Adds an array's cells. If it has several `lines` of one length, that is the first of each, the second of each,
    /// and so on. The error is the position of a cell that is out of range.
    pub fn append<C: Cell>(&mut self, cells: &[C], lines: usize) -> Result<(), usize> {
        let (widest, places) = match C::precision(cells)? {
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

    fn make_room_for(&mut self, value: Value) {
        fn widened<A: Copy, B: From<A>>(values: &[A]) -> Vec<B> {
            values.iter().map(|&value| value.into()).collect()
        }
        let shifted = |value: Value, wanted| Some(Value::Exact(value.digits_at(wanted)?.try_into().ok()?, wanted));
        let earlier = || (0..self.len()).map(|index| self.get(index));
        match (value, &self.store) {
            (Value::Exact(_, places), _) if places < self.places => {
                return self.push(shifted(value, self.places).unwrap_or(Value::Float(value.to_f64())));
            }
            (Value::Exact(_, places), _)
                if places > self.places && earlier().all(|value| shifted(value, places).is_some()) =>
            {
                let mut finer = Self { places, ..Self::default() };
                earlier().filter_map(|value| shifted(value, places)).for_each(|value| finer.push(value));
                *self = finer;
            }
            (Value::Exact(_, places), Store::Short(values)) if places == self.places => {
                self.store = Store::Medium(widened(values))
            }
            (Value::Exact(_, places), Store::Medium(values)) if places == self.places => {
                self.store = Store::Long(widened(values))
            }
            _ => self.store = Store::Floats(earlier().map(Value::to_f64).collect()),
        }
        self.push(value);
    }

    /// The values of a matrix of this size, column by column.
    pub fn transposed(&self, rows: usize, columns: usize) -> Self {
        let mut turned = Self::default();
        (0..rows * columns).for_each(|cell| turned.push(self.get(cell % rows * columns + cell / rows)));
        turned
    }

    /// The sum of values, by position, times small whole numbers. It is exact, or else compensated for rounding.
    pub fn total(&self, terms: impl Iterator<Item = (usize, i64)>) -> Value {
        let (mut digits, mut sum, mut lost) = (0i128, 0f64, 0f64);
        terms.for_each(|(index, factor)| match self.get(index) {
            Value::Exact(value, _) => digits += i128::from(value) * i128::from(factor),
            Value::Float(value) => {
                let (term, before) = (value * factor as f64, sum);
                sum += term;
                lost += if before.abs() >= term.abs() { before - sum + term } else { term - sum + before };
            }
        });
        self.places().map_or(Value::Float(sum + lost), |places| Value::scaled(digits, -(places as i32)))
    }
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
