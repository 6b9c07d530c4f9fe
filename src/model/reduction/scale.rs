//! Between the user's numbers and the search's integers.

use crate::error::{Error, Result};
use crate::formats::{Data, LARGEST_MAGNITUDE, Origin, Question, Value, decimal};
use crate::number::Number;
use crate::sides::Side;

/// A search value `v` stands for `sign × (multiplier × v + offset) / divisor × 10^exponent + constant`.
#[derive(Clone, Debug, PartialEq)]
pub struct Scale {
    pub sign: i128,
    pub multiplier: i128,
    pub offset: i128,
    /// 1 or 2.
    pub divisor: i128,
    pub exponent: i32,
    /// The file's own, which may have more decimals than its weights.
    pub constant: Value,
    /// False if weights were rounded. Nothing can then be proven.
    pub is_exact: bool,
}

impl Scale {
    pub const IDENTITY: Self =
        Self { sign: 1, multiplier: 1, offset: 0, divisor: 1, exponent: 0, constant: Value::ZERO, is_exact: true };

    /// Rounded towards the worse, since no solution has a value in between.
    pub fn to_user(&self, value: i64) -> Number {
        Value::scaled(
            self.sign * (self.multiplier * i128::from(value) + self.offset).div_euclid(self.divisor),
            self.exponent,
        )
        .plus(self.constant)
        .to_number()
    }

    /// The least search value that is as good as `target`.
    pub fn to_search(&self, target: Number) -> i64 {
        let target = match target {
            Number::Whole(whole) => Value::scaled(whole.into(), 0),
            Number::Real(real) => Value::parse(&real.to_string()).unwrap_or(Value::Float(real)),
        };
        let target = target.plus(self.constant.negated()).to_number();
        let units = match target {
            Number::Whole(whole) if self.exponent == 0 => self.sign * i128::from(whole),
            _ => {
                let units = self.sign as f64 * target.to_f64() / 10f64.powi(self.exponent);
                (units - units.abs() * 1e-15).ceil().clamp(-1e30, 1e30) as i128
            }
        };
        (-(self.offset - units * self.divisor).div_euclid(self.multiplier)).clamp(i64::MIN.into(), i64::MAX.into())
            as i64
    }

    /// What one unit of the search is worth, in tenths of `10^exponent`.
    pub fn tenths_for_each(&self) -> i128 {
        10 * self.sign * self.multiplier / self.divisor
    }

    /// What a search value of zero is worth: its sign, and its magnitude with all its digits.
    pub fn at_zero(&self) -> (char, String) {
        let (tenths, exponent) = (10 * self.sign * self.offset / self.divisor, self.exponent - 1);
        let text = match Value::scaled(tenths, exponent).plus(self.constant) {
            _ if self.constant == Value::ZERO => decimal(tenths, exponent),
            Value::Exact(digits, places) => decimal(digits.into(), -(places as i32)),
            Value::Float(float) => float.to_string(),
        };
        text.strip_prefix('-').map_or(('+', text.clone()), |magnitude| ('-', magnitude.to_owned()))
    }

    /// The user's objective in terms of `v`, the objective of an instance written with its decimals.
    pub fn formula(&self) -> String {
        let factor = match self.tenths_for_each() {
            10 => String::new(),
            tenths => format!("{} * ", tenths as f64 / 10.0),
        };
        let (sign, magnitude) = self.at_zero();
        match Value::parse(&magnitude).unwrap_or_else(|| Value::Float(magnitude.parse().expect("it is a number"))) {
            Value::ZERO => format!("{factor}v"),
            constant => format!("{factor}v {sign} {}", constant.to_number()),
        }
    }
}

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
    /// Exact if the instance's sums then fit. Otherwise the median weight keeps eight digits, or as many as fit.
    pub fn of(data: &'a Data, question: Question) -> Result<Self> {
        let size = |index: usize| match data.values.get(index) {
            Value::Exact(digits, _) => digits.unsigned_abs() as f64,
            Value::Float(float) => float.abs(),
        };
        let (count, of_cells) = data.cells().fold((0, 0.0), |(count, sum), cell| (count + 1, sum + size(cell.2)));
        let magnitude = of_cells + Side::BOTH.into_iter().flat_map(|side| data.linear(side)).map(size).sum::<f64>();
        let needed = match question {
            Question::Bbqp | Question::MaxInduced if data.origin != Origin::Terms => magnitude,
            Question::Biclique => {
                let penalty = super::matrix::least_largest_line_sum(data, size) + 1.0;
                magnitude + data.size[Side::X] as f64 * data.size[Side::Y] as f64 * penalty
            }
            // No reduction grows the magnitudes more than this.
            _ => 20.0 * magnitude,
        };
        let (room, places) = (LARGEST_MAGNITUDE as f64 * 0.999, data.values.places());
        match places {
            Some(places) if needed <= room => {
                return Ok(Self { data, exponent: -(places as i32), is_exact: true, factor: 1.0, count });
            }
            Some(0) => {
                let problem = format!(
                    "the weights and penalties sum to about {needed:.2e}, and exact arithmetic needs less than 2^62 (4.61e18)"
                );
                return Err(Error::input(problem, "divide all weights by a common factor; decimals are fine"));
            }
            _ => {}
        }
        let nonzero = (0..data.values.len()).filter(|&index| !data.values.is_zero(index));
        let mut sample: Vec<f64> = nonzero.step_by(1 + count / 1000).map(size).collect();
        sample.sort_by(f64::total_cmp);
        let wanted = sample.get(sample.len() / 2).map_or(0.0, |median| median.log10().floor() - 7.0);
        let exponent = (wanted.max((2.0 * needed / room).log10().ceil()) as i32 - places.unwrap_or(0) as i32).max(-300);
        Ok(Self { data, exponent, is_exact: false, factor: 10f64.powi(-exponent), count })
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

    /// The cells that are not zero in the data, in row order.
    pub fn cells(&self) -> impl Iterator<Item = (usize, usize, i64)> + Clone {
        self.data.cells().map(|(row, column, index)| (row, column, self.get(index)))
    }
}
