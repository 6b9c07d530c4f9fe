//! A file's numbers, kept exactly as long as one decimal scale and 64 bits can hold them all.

use crate::number::Number;

const MOST_PLACES: u32 = 18;
const LARGEST: f64 = 1e100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    /// Digits, and how many of them follow the point.
    Exact(i64, u32),
    Float(f64),
}

impl Value {
    pub const ZERO: Self = Self::Exact(0, 0);
    pub const ONE: Self = Self::Exact(1, 0);

    /// A finite number of at most 10¹⁰⁰, with a point or a comma and any exponent. `true` and `false` are 1 and 0.
    #[inline]
    pub fn parse(text: &str) -> Option<Self> {
        match text.parse() {
            Ok(whole @ -0x7fff_ffff_ffff_ffff..) => Some(Self::Exact(whole, 0)),
            _ => Self::parse_decimal(text).or_else(|| Self::parse_truth(text)),
        }
    }

    /// A float is taken as the shortest decimal that gives it, as NumPy prints it: 0.1 is a tenth.
    pub fn of_float<F: Into<f64> + Copy + ToString>(float: F, so_far: &Values) -> Option<Self> {
        match float.into() {
            wide if wide.fract() == 0.0 && wide.abs() < 1e7 => Some(Self::Exact(wide as i64, 0)),
            wide if so_far.places().is_none() && size_of::<F>() == 8 && wide.abs() <= 1e100 => Some(Self::Float(wide)),
            _ => Self::parse(&float.to_string()),
        }
    }

    fn parse_truth(text: &str) -> Option<Self> {
        [("true", Self::ONE), ("false", Self::ZERO)]
            .into_iter()
            .find(|(word, _)| word.eq_ignore_ascii_case(text))
            .map(|pair| pair.1)
    }

    fn parse_decimal(text: &str) -> Option<Self> {
        if text.bytes().any(|byte| matches!(byte, b',' | b'd' | b'D' | 0xe2)) {
            let plain = text.replace(',', ".").replace(['d', 'D'], "e").replace('\u{2212}', "-");
            return plain.is_ascii().then(|| Self::parse_decimal(&plain))?;
        }
        let float = text.parse::<f64>().ok().filter(|float| float.abs() <= LARGEST)?;
        let exact = || {
            let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
            let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
            let fraction = fraction.trim_end_matches('0');
            let mut digits = whole.bytes().chain(fraction.bytes()).filter(u8::is_ascii_digit);
            let magnitude =
                digits.try_fold(0i128, |sum, digit| sum.checked_mul(10)?.checked_add((digit - b'0').into()))?;
            Self::from_digits(
                if float < 0.0 { -magnitude } else { magnitude },
                fraction.len() as i64 - i64::from(exponent.parse::<i32>().ok()?),
            )
        };
        Some(exact().unwrap_or(Self::Float(float)))
    }

    fn from_digits(mut digits: i128, mut places: i64) -> Option<Self> {
        if digits == 0 {
            return Some(Self::ZERO);
        }
        while places > 0 && digits % 10 == 0 {
            (digits, places) = (digits / 10, places - 1);
        }
        let digits = digits.checked_mul(10i128.checked_pow(u32::try_from(-places.min(0)).ok()?)?)?;
        let digits = i64::try_from(digits).ok().filter(|&digits| digits > i64::MIN)?;
        (places <= MOST_PLACES.into()).then_some(Self::Exact(digits, places.max(0) as u32))
    }

    /// `digits` times ten to the power `exponent`.
    pub fn scaled(digits: i128, exponent: i32) -> Self {
        Self::from_digits(digits, -i64::from(exponent)).unwrap_or_else(|| Self::Float(nearest_float(digits, exponent)))
    }

    /// Exact if the sum can be.
    pub fn plus(self, other: Self) -> Self {
        let (Self::Exact(first, first_places), Self::Exact(second, second_places)) = (self, other) else {
            return Self::Float(self.to_f64() + other.to_f64());
        };
        let places = first_places.max(second_places);
        let shifted = |digits: i64, own: u32| i128::from(digits) * 10i128.pow(places - own);
        Self::scaled(shifted(first, first_places) + shifted(second, second_places), -(places as i32))
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Exact(digits, places) => Self::Exact(-digits, places),
            Self::Float(float) => Self::Float(-float),
        }
    }

    pub fn to_f64(self) -> f64 {
        match self {
            // Both are exact as floats, so the quotient is correctly rounded.
            Self::Exact(digits, places) if digits.unsigned_abs() < 1 << 53 => digits as f64 / 10i64.pow(places) as f64,
            Self::Exact(digits, places) => nearest_float(digits.into(), -(places as i32)),
            Self::Float(float) => float,
        }
    }

    pub fn to_number(self) -> Number {
        if let Self::Exact(whole, 0) = self { Number::Whole(whole) } else { Number::Real(self.to_f64()) }
    }
}

/// `digits` times ten to the power `exponent`, exactly.
pub fn decimal(digits: i128, exponent: i32) -> String {
    if exponent >= 0 {
        return format!("{digits}{}", "0".repeat(if digits == 0 { 0 } else { exponent as usize }));
    }
    let places = exponent.unsigned_abs() as usize;
    let padded = format!("{:0width$}", digits.abs(), width = places + 1);
    let (whole, fraction) = padded.split_at(padded.len() - places);
    let unsigned = format!("{whole}.{}", fraction.trim_end_matches('0'));
    format!("{}{}", if digits < 0 { "-" } else { "" }, unsigned.trim_end_matches('.'))
}

fn nearest_float(digits: i128, exponent: i32) -> f64 {
    format!("{digits}e{exponent}").parse().expect("digits and an exponent make a float")
}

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
        let shifted = |value, wanted: u32| match value {
            Value::Exact(digits, places) => {
                digits.checked_mul(10i64.pow(wanted - places)).map(|digits| Value::Exact(digits, wanted))
            }
            Value::Float(_) => None,
        };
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
