//! Between the user's objective and that of the search.

use crate::formats::{Value, decimal};
use crate::number::Number;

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
        self.without_constant(value).plus(self.constant).to_number()
    }

    fn without_constant(&self, value: i64) -> Value {
        Value::scaled(
            self.sign * (self.multiplier * i128::from(value) + self.offset).div_euclid(self.divisor),
            self.exponent,
        )
    }

    /// A bound beside a solution whose terms sum to `terms`. It equals their objective only if it does so exactly.
    ///
    /// Two decimals may have one nearest float. The bound then becomes the next float, which is a bound too.
    pub fn bound_beside(&self, bound: i64, terms: Value) -> Number {
        let number = self.to_user(bound);
        if self.without_constant(bound) == terms || number != terms.plus(self.constant).to_number() {
            return number;
        }
        Number::Real(if self.sign > 0 { number.to_f64().next_up() } else { number.to_f64().next_down() })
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
