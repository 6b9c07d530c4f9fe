//! A pair of axes, with their grid.

use super::axis::Axis;
use super::colours::{INK, PAPER, RULE};
use super::font::Font;
use super::geometry::{Point, point};
use super::scene::Scene;

pub struct Chart {
    x: Axis,
    y: Axis,
    origin: Point,
    size: Point,
}

impl Chart {
    /// The room that a chart takes on a screen.
    pub const WIDTH: f64 = 690.0;

    /// Adds it at the foot of the scene.
    pub fn draw(scene: &mut Scene, x: Axis, y: Axis) -> Self {
        let (font, height) = (scene.body(), (0.45 * scene.room()).clamp(190.0, 300.0));
        let bottom = scene.extend(8.0 + height + 37.0) + 8.0 + height;
        let y_ticks = y.ticks(height, false);
        let left = scene.margin + font.leading() + 10.0 + Font::SMALL.widest(y_ticks.iter().map(|tick| &tick.1));
        let (origin, size) = (point(left, bottom), point(scene.width - scene.margin - 6.0 - left, height));
        let (up, across) = (point(0.0, -size.y), point(size.x, 0.0));
        for (share, label) in x.ticks(size.x, true) {
            let (foot, half) = (origin + across * share, Font::SMALL.width(&label) / 2.0);
            scene.line([foot, foot + up], 0.7, RULE);
            scene.line([foot, foot + point(0.0, 4.0)], 0.8, INK);
            scene.text(point(foot.x.min(scene.width - half - 1.0), foot.y + 13.0), &label, Font::SMALL.centred());
        }
        for (share, label) in y_ticks {
            let foot = origin + up * share;
            scene.line([foot, foot + across], 0.7, RULE);
            scene.line([foot, foot - point(4.0, 0.0)], 0.8, INK);
            scene.text(foot - point(7.0, 0.0), &label, Font::SMALL.right());
        }
        for (axis, along, out) in [(&x, across, point(0.0, 2.2)), (&y, up, point(-2.2, 0.0))] {
            for foot in axis.minor_ticks(along.length()).into_iter().map(|share| origin + along * share) {
                scene.line([foot, foot + out], 0.6, INK);
            }
        }
        scene.line([origin + up, origin, origin + across], 0.9, INK);
        if let Some(middle) = y.break_share().map(|share| origin + up * share) {
            scene.line([middle - point(0.0, 1.5), middle + point(0.0, 1.5)], 2.0, PAPER);
            for at in [middle - point(0.0, 1.8), middle + point(0.0, 1.8)] {
                scene.line([at + point(-3.5, 1.2), at + point(3.5, -1.2)], 0.8, INK);
            }
        }
        scene.text(origin + across * 0.5 + point(0.0, 30.0), &font.fit(&x.title, size.x), font.centred());
        let beside = point(scene.margin + font.leading() / 2.0, bottom - height / 2.0);
        scene.text(beside, &font.fit(&y.title, height), font.centred().turned());
        Self { x, y, origin, size }
    }

    pub fn place(&self, (x, y): (f64, f64)) -> Point {
        self.origin + point(self.size.x * self.x.share(x), -self.size.y * self.y.share(y))
    }
}
