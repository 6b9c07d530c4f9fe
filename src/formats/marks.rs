//! Tells decimal marks from separators between thousands, over a whole file.

use super::value::Value;
use crate::error::{Error, Result};

const POINT: usize = 0;
const COMMA: usize = 1;

/// Whether it is a number only once its groups of three digits are joined, as `1,250.25` and `12'000` are.
pub fn has_thousands(cell: &str) -> bool {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = cell.trim_start_matches(['+', '-']);
    let Some((at, separator)) = unsigned.char_indices().find(|(_, c)| !c.is_ascii_digit()) else { return false };
    if !(1..=3).contains(&at) || !",.'’ \u{a0}\u{202f}".contains(separator) {
        return false;
    }
    let (whole, fraction) = unsigned.split_once(|c| c != separator && matches!(c, '.' | ',')).unwrap_or((unsigned, ""));
    let is_grouped = whole.split(separator).skip(1).all(|group| group.len() == 3 && is_digits(group));
    is_grouped && is_digits(fraction) && Value::parse(cell).is_none()
}

#[derive(Clone, Default)]
pub struct Marks {
    /// The first places with a point, and with a comma.
    pub firsts: [Option<String>; 2],
    /// For each of the two, whether it has been seen where it cannot be between thousands.
    is_decimal: [bool; 2],
    has_unmarked_number: bool,
}

impl Marks {
    /// Looks at a number. If it has the first mark of its kind, returns the entry of `firsts` to fill in.
    #[inline]
    pub fn note(&mut self, number: &str) -> Option<usize> {
        let Some(position) = number.bytes().position(|byte| byte == b'.' || byte == b',') else {
            self.has_unmarked_number = true;
            return None;
        };
        let (whole, rest) = number.split_at(position);
        let (mark, whole) = (if rest.starts_with(',') { COMMA } else { POINT }, whole.trim_start_matches(['+', '-']));
        self.is_decimal[mark] |= !(rest.len() == 4 && (1..=3).contains(&whole.len()) && !whole.starts_with('0'));
        self.firsts[mark].is_none().then_some(mark)
    }

    /// Refuses marks that may stand between thousands. Returns a note if there were decimal commas.
    ///
    /// Semicolons come from the locales that have a decimal comma.
    pub fn check(&self, has_semicolons: bool) -> Result<Option<String>> {
        let help = "save the numbers without separators between thousands, and with one kind of decimal mark";
        let doubt = |mark: &str, place: &String| {
            let help = "save the numbers without separators between thousands, or with other than three decimals";
            Err(Error::input(format!("the {mark} may be a decimal mark or stand between thousands"), help).at(place))
        };
        match &self.firsts {
            [Some(point), Some(comma)] => {
                Err(Error::input(format!("this number has a comma, but the one at {point} has a point"), help)
                    .at(comma))
            }
            [None, Some(comma)] if !self.is_decimal[COMMA] && !has_semicolons => doubt("comma", comma),
            [Some(point), None] if !self.is_decimal[POINT] && has_semicolons && self.has_unmarked_number => {
                doubt("point", point)
            }
            [_, comma] => Ok(comma.as_ref().map(|_| "decimal commas".to_owned())),
        }
    }
}
