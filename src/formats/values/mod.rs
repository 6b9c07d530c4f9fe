//! A file's numbers, kept exactly as long as one decimal scale and 64 bits can hold them all.

mod bulk;
mod square;

use super::value::Value;

#[derive(Clone, Debug)]
enum Store {
    Short(Vec<i16>),
    Medium(Vec<i32>),
    Long(Vec<i64>),
    Floats(Vec<f64>),
}

/// Evaluates `$body` with `$values` bound to the contents of a [`Store`].
macro_rules! any_store {
    ($store:expr, $values:ident => $body:expr) => {
        match $store {
            Store::Short($values) => $body,
            Store::Medium($values) => $body,
            Store::Long($values) => $body,
            Store::Floats($values) => $body,
        }
    };
}
use any_store;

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
        any_store!(&self.store, values => values.len())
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
