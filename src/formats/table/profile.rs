//! What the cells of one row or column look like.

use std::collections::HashSet;

use crate::formats::Value;
use crate::formats::records::is_text;

#[derive(Default)]
pub struct Profile {
    pub len: usize,
    pub gaps: usize,
    words: usize,
    /// The words that are numbers in a wrong form, such as `$5` or `3kg`.
    quantities: usize,
    /// The numbers that are negative or not whole, and their stand-ins.
    pub measures: usize,
    points: usize,
    pub is_distinct: bool,
    /// Each with its position in the line.
    numbers: Vec<(usize, f64)>,
}

/// A whole number of zero or more, of any length.
pub fn is_id(cell: &str) -> bool {
    matches!(Value::parse(cell), Some(Value::Exact(0.., 0)))
        || (!cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit()))
}

/// pandas writes the id `7` as `7.0` in a column that has a gap.
pub fn as_name(cell: &str) -> &str {
    cell.strip_suffix(".0").filter(|whole| is_id(whole)).unwrap_or(cell)
}

/// Whether a word begins as a number does, and is no date or time of day.
pub fn is_quantity(word: &str) -> bool {
    let unsigned = word.trim_start_matches(|c: char| !c.is_alphanumeric());
    let is_date = unsigned.contains(':') || unsigned.matches(['-', '/', '.']).count() > 1;
    unsigned.starts_with(|c: char| c.is_ascii_digit()) && !is_date
}

impl Profile {
    pub fn of<'a>(cells: impl Iterator<Item = (usize, &'a str)>) -> Self {
        let (mut profile, mut seen) = (Self::default(), HashSet::new());
        for (position, cell) in cells {
            profile.len += 1;
            seen.insert(cell);
            if cell.is_empty() {
                profile.gaps += 1;
            } else if is_text(cell) {
                profile.words += 1;
                profile.quantities += usize::from(is_quantity(cell));
            } else {
                profile.points += usize::from(cell.contains(['.', ',']));
                profile.measures += usize::from(!is_id(cell));
                profile.numbers.extend(Value::parse(cell).map(|value| (position, value.to_f64())));
            }
        }
        Self { is_distinct: seen.len() == profile.len, ..profile }
    }

    /// Whether most are words, so that the rest are names too, and not the other way round.
    pub fn is_words(&self) -> bool {
        2 * self.words > self.len - self.gaps
    }

    pub fn is_quantities(&self) -> bool {
        self.is_words() && self.quantities == self.words
    }

    pub fn is_blank(&self) -> bool {
        self.gaps == self.len
    }

    /// How many cells could not be a vertex among the others.
    pub fn non_vertices(&self) -> usize {
        self.gaps + if self.is_words() { 0 } else { self.words + self.measures }
    }

    pub fn is_whole(&self) -> bool {
        self.len > 0 && self.gaps + self.words + self.measures == 0
    }

    /// Whether the numbers could label the lines that cross this one.
    pub fn is_ids(&self) -> bool {
        self.is_whole() && self.is_distinct
    }

    pub fn values(&self) -> impl Iterator<Item = f64> + Clone {
        self.numbers.iter().map(|number| number.1)
    }

    /// Whether most are written with a decimal mark.
    pub fn has_points(&self) -> bool {
        2 * self.points > self.len
    }

    pub fn largest(&self) -> f64 {
        self.values().map(f64::abs).fold(0.0, f64::max)
    }

    pub fn rises(&self) -> bool {
        self.values().is_sorted_by(|a, b| a < b)
    }

    /// What each number adds to the one before, if that is always the same and not zero.
    pub fn step(&self) -> Option<f64> {
        let mut steps = self.numbers.windows(2).map(|pair| (pair[1].1 - pair[0].1) / (pair[1].0 - pair[0].0) as f64);
        steps.next().filter(|&step| step != 0.0 && steps.all(|other| other == step))
    }

    /// The first number, if the others count on from it.
    pub fn counts_from(&self) -> Option<f64> {
        self.values().next().filter(|_| self.is_whole() && self.step() == Some(1.0))
    }

    pub fn is_years(&self) -> bool {
        self.is_whole() && self.values().all(|year| (1800.0..2200.0).contains(&year))
    }

    /// Seconds or milliseconds since 1970, from 1985 to 2039, or dates such as 20240131.
    pub fn is_times(&self) -> bool {
        let is_date = |date: f64| {
            (19e6..21e6).contains(&date) && (1.0..32.0).contains(&(date % 1e2)) && (1e2..13e2).contains(&(date % 1e4))
        };
        let is_time = |time: f64| (4.8e8..2.2e9).contains(&time) || (4.8e11..2.2e12).contains(&time) || is_date(time);
        // A penalty is a round number.
        self.gaps + self.words == 0 && self.values().all(is_time) && self.values().any(|time| time % 1e3 != 0.0)
    }
}
