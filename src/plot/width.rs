//! The width of a picture in print.

use std::str::FromStr;

use crate::error::{Error, Result, quoted};

const CENTIMETRES_IN_AN_INCH: f64 = 2.54;
const CURE: &str = "write a width such as 8.5cm, 85mm, 3.3in or 240pt, from 3cm to 200cm";

/// The width of a picture in print. Text such as `8.5cm`, `85mm`, `3.3in` or `240pt` converts to one, with `parse`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Width {
    pub(super) inches: f64,
}

impl Width {
    /// # Errors
    /// Unless it is from 3 to 200.
    pub fn centimetres(centimetres: f64) -> Result<Self> {
        if !(3.0..=200.0).contains(&centimetres) {
            return Err(Error::input(format!("a width of {centimetres:.1}cm is out of range"), CURE));
        }
        Ok(Self { inches: centimetres / CENTIMETRES_IN_AN_INCH })
    }
}

impl FromStr for Width {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_lowercase();
        let number = lower.trim_end_matches(|letter: char| letter.is_alphabetic() || letter == '"');
        let refusal = |problem: &str| Error::input(format!("{} {problem}", quoted(text)), CURE);
        let value: f64 = number.trim().parse().map_err(|_| refusal("is not a width"))?;
        let unit = match &lower[number.len()..] {
            "cm" => 1.0,
            "mm" => 0.1,
            "in" | "inch" | "inches" | "\"" => CENTIMETRES_IN_AN_INCH,
            // TeX's, in which `\the\columnwidth` is given.
            "pt" => CENTIMETRES_IN_AN_INCH / 72.27,
            "" => return Err(refusal("has no unit")),
            _ => return Err(refusal("has an unknown unit")),
        };
        Self::centimetres(value * unit).map_err(|_| refusal("is out of range"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn widths_read_in_the_units_of_publishers() {
        for text in ["5.08cm", "50.8 mm", "2in", "2 Inches", "2\"", "144.54pt"] {
            assert!((text.parse::<Width>().unwrap().inches - 2.0).abs() < 1e-12, "{text}");
        }
        for text in ["", "8.5", "cm", "8,5cm", "-8cm", "1cm", "1e9cm", "nancm", "infcm", "300px"] {
            assert!(text.parse::<Width>().is_err(), "{text}");
        }
    }
}
