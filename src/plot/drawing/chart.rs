//! Axes for charts.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

use super::colours::{INK, RULE};
use super::font::Font;
use super::geometry::{Point, point};
use super::scene::Scene;
use crate::text::significant;

pub struct Axis {
    title: String,
    least: f64,
    most: f64,
    is_logarithmic: bool,
}

impl Axis {
    /// From zero, or the least value if that is lower, to a little past the greatest.
    pub fn linear(title: &str, values: impl Iterator<Item = f64>) -> Self {
        let (least, most) =
            values.fold((0.0, 0.0), |(least, most): (f64, f64), value| (least.min(value), most.max(value)));
        Self {
            title: title.to_owned(),
            least,
            most: if most > least { most + 0.03 * (most - least) } else { least + 1.0 },
            is_logarithmic: false,
        }
    }

    /// Covers the positive values. Others are drawn at the low end.
    pub fn logarithmic(title: &str, values: impl Iterator<Item = f64>) -> Self {
        let range =
            values.filter(|value| *value > 0.0).map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (least, most) = range.unwrap_or((0.1, 1.0));
        let padding = (most / least).powf(0.03).max(1.15);
        Self { title: title.to_owned(), least: least / padding, most: most * padding, is_logarithmic: true }
    }

    /// Where the value lies, from 0 to 1.
    fn share(&self, value: f64) -> f64 {
        let scale = |value: f64| if self.is_logarithmic { value.ln() } else { value };
        (scale(value.clamp(self.least, self.most)) - scale(self.least)) / (scale(self.most) - scale(self.least))
    }

    fn ticks(&self) -> Vec<(f64, String)> {
        let decades = (self.most / self.least).log10();
        let values = if self.is_logarithmic && decades > 0.8 {
            let multiples: &[f64] = if decades > 3.0 { &[1.0] } else { &[1.0, 2.0, 5.0] };
            let powers =
                (self.least.log10().floor() as i32..=self.most.log10() as i32).step_by(1 + decades as usize / 9);
            powers.flat_map(|power| multiples.iter().map(move |multiple| multiple * 10f64.powi(power))).collect()
        } else {
            RangedCoordf64::from(self.least..self.most).key_points(8)
        };
        let label = |value: f64| match significant(value, 4) + 0.0 {
            rounded if rounded == 0.0 || (1e-6..1e6).contains(&rounded.abs()) => rounded.to_string(),
            rounded => format!("{rounded:e}"),
        };
        values
            .into_iter()
            .filter(|value| (self.least..=self.most).contains(value))
            .map(|value| (value, label(value)))
            .collect()
    }
}

/// A pair of axes that fills a scene beneath its legend.
pub struct Chart {
    x: Axis,
    y: Axis,
    origin: Point,
    size: Point,
}

impl Chart {
    pub const WIDTH: f64 = 720.0;
    pub const HEIGHT: f64 = 370.0;

    pub fn draw(scene: &mut Scene, top: f64, x: Axis, y: Axis) -> Self {
        let widest = y.ticks().iter().map(|(_, label)| Font::SMALL.width(label)).fold(0.0, f64::max);
        let origin = point(Scene::MARGIN + 28.0 + widest, scene.height - 56.0);
        let size = point(scene.width - Scene::MARGIN - 12.0 - origin.x, origin.y - top - 10.0);
        let (up, across) = (point(0.0, -size.y), point(size.x, 0.0));
        for (value, label) in x.ticks() {
            let foot = origin + across * x.share(value);
            scene.line([foot, foot + up], 0.8, RULE);
            scene.text(foot + point(0.0, 13.0), &label, Font::SMALL.centred());
        }
        for (value, label) in y.ticks() {
            let foot = origin + up * y.share(value);
            scene.line([foot, foot + across], 0.8, RULE);
            scene.text(foot - point(7.0, 0.0), &label, Font::SMALL.right());
        }
        scene.line([origin + up, origin, origin + across], 1.0, INK);
        scene.text(origin + across * 0.5 + point(0.0, 35.0), &x.title, Font::BODY.centred());
        scene.text(
            point(Scene::MARGIN + 5.0, origin.y - size.y / 2.0),
            &y.title,
            Font { is_upright: false, ..Font::BODY.centred() },
        );
        Self { x, y, origin, size }
    }

    pub fn place(&self, (x, y): (f64, f64)) -> Point {
        self.origin + point(self.size.x * self.x.share(x), -self.size.y * self.y.share(y))
    }
}
