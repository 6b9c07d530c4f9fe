//! One number of a file: a decimal if 64 bits hold its digits, and otherwise a float.

use crate::number::Number;

/// Within what a float can hold.
const MOST_PLACES: u32 = 300;
pub const LARGEST: f64 = 1e100;
/// Those that a float holds exactly.
pub const POWERS_OF_TEN: [f64; 23] = {
    let (mut powers, mut exponent) = ([1.0; 23], 1);
    while exponent < powers.len() {
        powers[exponent] = 10.0 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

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

    /// A float is taken as the shortest decimal that gives it, as NumPy prints it: 0.1 is a tenth. That takes time,
    /// and is left out for a double unless it `may_be_exact` among the values that it joins.
    pub fn of_float<F: Into<f64> + Copy + ToString>(float: F, may_be_exact: bool) -> Option<Self> {
        match float.into() {
            wide if wide.fract() == 0.0 && wide.abs() < 1e7 => Some(Self::Exact(wide as i64, 0)),
            wide if !may_be_exact && size_of::<F>() == 8 && wide.abs() <= 1e100 => Some(Self::Float(wide)),
            _ => Self::parse(&float.to_string()),
        }
    }

    pub fn of_number(number: Number, may_be_exact: bool) -> Option<Self> {
        match number {
            Number::Whole(whole) => Some(Self::scaled(whole.into(), 0)),
            Number::Real(real) => Self::of_float(real, may_be_exact),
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

    /// With no more places than it needs.
    pub fn reduced(self) -> Self {
        self.times(Self::ONE)
    }

    /// Exact if the sum can be.
    pub fn plus(self, other: Self) -> Self {
        let exact = || {
            let (Self::Exact(_, first), Self::Exact(_, second)) = (self, other) else { return None };
            let places = first.max(second);
            Some(Self::scaled(self.digits_at(places)?.checked_add(other.digits_at(places)?)?, -(places as i32)))
        };
        exact().unwrap_or_else(|| Self::Float(self.to_f64() + other.to_f64()))
    }

    /// Exact if the product can be.
    pub fn times(self, other: Self) -> Self {
        match (self, other) {
            (Self::Exact(first, first_places), Self::Exact(second, second_places)) => {
                Self::scaled(i128::from(first) * i128::from(second), -((first_places + second_places) as i32))
            }
            _ => Self::Float(self.to_f64() * other.to_f64()),
        }
    }

    /// Its digits when it is written with so many places, if it can be.
    pub fn digits_at(self, places: u32) -> Option<i128> {
        match self {
            Self::Exact(0, _) => Some(0),
            Self::Exact(digits, own) => 10i128.checked_pow(places.checked_sub(own)?)?.checked_mul(digits.into()),
            Self::Float(_) => None,
        }
    }

    pub fn exceeds(self, other: Self) -> bool {
        self.plus(other.negated()).to_f64() > 0.0
    }

    /// Digits, and the power of ten to multiply them by. A float gives its shortest decimal.
    pub fn to_decimal(self) -> (i64, i32) {
        match self {
            Self::Exact(digits, places) => (digits, -(places as i32)),
            Self::Float(float) => {
                let text = format!("{float:e}");
                let (mantissa, exponent) = text.split_once('e').unwrap_or(("0", "0"));
                let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
                (mantissa.replace('.', "").parse().unwrap_or(0), exponent.parse::<i32>().unwrap_or(0) - places)
            }
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Exact(digits, places) => Self::Exact(-digits, places),
            Self::Float(float) => Self::Float(-float),
        }
    }

    #[inline]
    pub fn to_f64(self) -> f64 {
        match self {
            // Both are exact as floats, so the quotient is correctly rounded.
            Self::Exact(digits, places @ ..=22) if digits.unsigned_abs() < 1 << 53 => {
                digits as f64 / POWERS_OF_TEN[places as usize]
            }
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
