//! The scale of an axis, and its ticks.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

use super::font::Font;
use crate::text::significant;

/// The share of a logarithmic axis that is set aside for zero.
const FOR_ZERO: f64 = 0.09;

pub struct Axis {
    pub title: String,
    least: f64,
    most: f64,
    is_logarithmic: bool,
    /// Whether it is logarithmic, and has a place for zero beyond a break.
    has_break: bool,
    label: fn(f64) -> String,
}

/// Where it lies, from 0 to 1, and its label.
pub type Tick = (f64, String);

impl Axis {
    /// From zero, or the least value if that is lower, to a little past the greatest.
    pub fn linear(title: &str, values: impl Iterator<Item = f64>) -> Self {
        let (least, most) =
            values.fold((0.0, 0.0), |(least, most): (f64, f64), value| (least.min(value), most.max(value)));
        let most = if most > least { most + 0.03 * (most - least) } else { least + 1.0 };
        Self { title: title.to_owned(), least, most, is_logarithmic: false, has_break: false, label: number }
    }

    pub fn logarithmic(title: &str, values: impl Iterator<Item = f64>) -> Self {
        let (positive, others): (Vec<f64>, Vec<f64>) = values.partition(|value| *value > 0.0);
        let range = positive.into_iter().map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (least, most) = range.unwrap_or((0.1, 1.0));
        let padding = (most / least).powf(0.02).max(1.1);
        let (least, most, has_break) = (least / padding, most * padding, !others.is_empty());
        Self { title: title.to_owned(), least, most, is_logarithmic: true, has_break, label: number }
    }

    /// A logarithmic axis of seconds, whose labels have their units.
    pub fn time(title: &str, seconds: impl Iterator<Item = f64>) -> Self {
        Self { label: duration, ..Self::logarithmic(title, seconds) }
    }

    /// Where the value lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        let scale = |value: f64| if self.is_logarithmic { value.ln() } else { value };
        let share =
            (scale(value.clamp(self.least, self.most)) - scale(self.least)) / (scale(self.most) - scale(self.least));
        match self.has_break {
            true if value <= 0.0 => 0.015,
            true => FOR_ZERO + (1.0 - FOR_ZERO) * share,
            false => share,
        }
    }

    /// Where it is broken, if it is.
    pub fn break_share(&self) -> Option<f64> {
        self.has_break.then_some(0.6 * FOR_ZERO)
    }

    /// The most round values whose labels stay well apart, on an axis of this length.
    pub fn ticks(&self, length: f64, is_level: bool) -> Vec<Tick> {
        let labelled = |values: Vec<f64>| {
            let inside = values.into_iter().filter(|value| (self.least..=self.most).contains(value));
            Vec::from_iter(inside.map(|value| (self.share(value), (self.label)(value))))
        };
        let are_apart = |ticks: &Vec<Tick>| {
            let needed = if is_level { Font::SMALL.widest(ticks.iter().map(|tick| &tick.1)) + 12.0 } else { 24.0 };
            ticks.len() <= 9 && ticks.windows(2).all(|pair| length * (pair[1].0 - pair[0].0) >= needed)
        };
        let mut choices = Vec::new();
        if self.is_logarithmic && self.most / self.least > 6.0 {
            choices.extend([&[1.0, 2.0, 5.0][..], &[1.0, 3.0]].map(|multiples| self.powers(multiples, 1)));
            choices.extend([1, 2, 3, 5, 10, 100].map(|step| self.powers(&[1.0], step)));
        } else {
            choices.extend((2..=9).rev().map(|count| RangedCoordf64::from(self.least..self.most).key_points(count)));
        }
        let ticks = choices.into_iter().map(labelled).find(are_apart).unwrap_or_default();
        self.has_break.then(|| (self.share(0.0), "0".to_owned())).into_iter().chain(ticks).collect()
    }

    /// Where the unlabelled marks of a logarithmic axis lie, if there is room for them.
    pub fn minor_ticks(&self, length: f64) -> Vec<f64> {
        let has_room = self.is_logarithmic && length / (self.most / self.least).log10() > 36.0;
        let values = if has_room { self.powers(&Vec::from_iter((1..10).map(f64::from)), 1) } else { Vec::new() };
        values.into_iter().filter(|value| (self.least..=self.most).contains(value)).map(|at| self.share(at)).collect()
    }

    /// The multiples of each power of ten whose exponent `step` divides.
    fn powers(&self, multiples: &[f64], step: i32) -> Vec<f64> {
        let exponents = self.least.log10().floor() as i32..=self.most.log10().ceil() as i32;
        let powers = exponents.filter(|exponent| exponent % step == 0).map(|exponent| 10f64.powi(exponent));
        powers.flat_map(|power| multiples.iter().map(move |multiple| multiple * power)).collect()
    }
}

fn number(value: f64) -> String {
    match significant(value, 4) + 0.0 {
        rounded if rounded == 0.0 || (1e-5..1e6).contains(&rounded.abs()) => rounded.to_string(),
        rounded => format!("{rounded:e}"),
    }
}

fn duration(seconds: f64) -> String {
    let (unit, name) = match significant(seconds, 4) {
        ..1e-6 => (1e-9, "ns"),
        ..1e-3 => (1e-6, "µs"),
        ..1.0 => (1e-3, "ms"),
        _ => (1.0, "s"),
    };
    format!("{} {name}", number(seconds / unit))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis, length: f64) -> String {
        Vec::from_iter(axis.ticks(length, true).into_iter().map(|tick| tick.1)).join(", ")
    }

    #[test]
    fn ticks_are_round_and_thin_out_on_a_short_axis() {
        let time = Axis::time("", [1e-4, 1.0].into_iter());
        assert_eq!(labels(&time, 320.0), "100 µs, 1 ms, 10 ms, 100 ms, 1 s");
        assert_eq!(labels(&time, 150.0), "100 µs, 10 ms, 1 s");
        assert_eq!(labels(&Axis::logarithmic("", [0.0, 0.1, 2.0].into_iter()), 400.0), "0, 0.1, 0.2, 0.5, 1, 2");
        assert_eq!(labels(&Axis::linear("", [100.0].into_iter()), 90.0), "0, 50, 100");
    }
}
