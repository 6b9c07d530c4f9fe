//! The user's numbers as the integers that a search works in.

use super::scale::Scale;
use crate::error::{Error, Result};
use crate::formats::{Data, LARGEST_MAGNITUDE, Origin, Question, Value};
use crate::kernels::vectorised;
use crate::order::Order;
use crate::sides::Side;

/// The data's numbers as whole multiples of `10^exponent`.
pub struct Integers<'a> {
    pub data: &'a Data,
    pub exponent: i32,
    pub is_exact: bool,
    /// `10^-exponent`.
    factor: f64,
    /// How many cells are not zero.
    pub count: usize,
}

impl<'a> Integers<'a> {
    /// Exact if the instance's sums then fit. Otherwise the weights keep as many digits as fit.
    pub fn of(data: &'a Data, question: Question) -> Result<Self> {
        // Among floats, the unit that a penalty adds is too small to count.
        let unit = f64::from(u8::from(data.values.are_exact()));
        let (count, of_cells) = data.values.count_and_sum(data.first_cell()..data.values.len());
        let needed = needed_room(data, question, of_cells, |index| size(data, index), unit);
        let places = data.values.places();
        match places {
            Some(places) if needed <= ROOM => {
                Ok(Self { data, exponent: -(places as i32), is_exact: true, factor: 1.0, count })
            }
            Some(0) if !data.may_round => {
                let problem = format!(
                    "the weights and penalties sum to about {needed:.2e}, and exact arithmetic needs less than 2^62 (4.61e18)"
                );
                Err(Error::input(problem, "divide all weights by a common factor; decimals are fine"))
            }
            _ => Ok(Self::rounded(data, finest_exponent(needed) - places.unwrap_or(0) as i32, count)),
        }
    }

    /// As release 1 had them, if that was otherwise: it held 18 places at most, and gave the median weight eight digits.
    /// Its stored work has checksums of these.
    pub fn of_release_1(data: &'a Data, question: Question) -> Option<Self> {
        let places = data.values.places().filter(|&places| places <= 18);
        let size = |index| if places.is_some() { size(data, index) } else { data.values.get(index).to_f64().abs() };
        let (count, of_cells) = data.cells().fold((0, 0.0), |(count, sum), cell| (count + 1, sum + size(cell.2)));
        let needed = needed_room(data, question, of_cells, size, 1.0);
        if places.is_some() && needed <= ROOM {
            return None;
        }
        let nonzero = (0..data.values.len()).filter(|&index| !data.values.is_zero(index));
        let mut sample: Vec<f64> = nonzero.step_by(1 + count / 1000).map(size).collect();
        sample.order_by(f64::total_cmp);
        let wanted = sample.get(sample.len() / 2).map_or(0.0, |median| median.log10().floor() - 7.0);
        Some(Self::rounded(data, finest_exponent(needed).max(wanted as i32) - places.unwrap_or(0) as i32, count))
    }

    fn rounded(data: &'a Data, exponent: i32, count: usize) -> Self {
        let exponent = exponent.max(-300);
        Self { data, exponent, is_exact: false, factor: 10f64.powi(-exponent), count }
    }

    /// That of an objective which is a plain sum of these.
    pub fn scale(&self) -> Scale {
        Scale { exponent: self.exponent, constant: self.data.offset, is_exact: self.is_exact, ..Scale::IDENTITY }
    }

    #[inline]
    pub fn get(&self, index: usize) -> i64 {
        match self.data.values.get(index) {
            Value::Exact(digits, _) if self.is_exact => digits,
            value => (value.to_f64() * self.factor).round() as i64,
        }
    }

    /// For data that has every cell: fills `line` with a row's cells from a column on, times `factor`.
    pub fn copy_row(&self, row: usize, column: usize, factor: i64, line: &mut [i64]) {
        let (values, first) = (&self.data.values, self.data.row_start(row) + column);
        if self.is_exact {
            values.copy_digits(first, line)
        } else {
            values.copy_rounded(first, self.factor, line)
        }
        if factor != 1 {
            vectorised(
                #[inline(always)]
                || line.iter_mut().for_each(|weight| *weight *= factor),
            );
        }
    }

    /// The cells that are not zero in the data, in row order.
    pub fn cells(&self) -> impl Iterator<Item = (usize, usize, i64)> + Clone {
        self.data.cells().map(|(row, column, index)| (row, column, self.get(index)))
    }
}

const ROOM: f64 = LARGEST_MAGNITUDE as f64 * 0.999;

/// The magnitude of a value's digits, or of a float.
fn size(data: &Data, index: usize) -> f64 {
    match data.values.get(index) {
        Value::Exact(digits, _) => digits.unsigned_abs() as f64,
        Value::Float(float) => float.abs(),
    }
}

/// The most that the sizes of the instance's weights and penalties can sum to, given the sum of the cells'.
fn needed_room(data: &Data, question: Question, of_cells: f64, size: impl Fn(usize) -> f64 + Copy, unit: f64) -> f64 {
    let magnitude = of_cells + Side::BOTH.into_iter().flat_map(|side| data.linear(side)).map(size).sum::<f64>();
    match question {
        Question::Bbqp | Question::MaxInduced if data.origin != Origin::Terms => magnitude,
        Question::Biclique => {
            magnitude
                + data.size[Side::X] as f64 * data.size[Side::Y] as f64 * (data.least_largest_line_sum(size) + unit)
        }
        // No reduction grows the magnitudes more than this.
        _ => 20.0 * magnitude,
    }
}

/// The least power of ten in whose multiples that sum fits, with room for the rounding.
fn finest_exponent(needed: f64) -> i32 {
    (2.0 * needed / ROOM).log10().ceil().max(-1e3) as i32
}
