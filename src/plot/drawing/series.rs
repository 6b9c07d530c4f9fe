//! How the series of a chart are told apart: by colour, and for print by dashes and markers too.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

use plotters::style::RGBColor;

use super::colours::SERIES;
use super::geometry::{self, Point};
use super::scene::{Dash, Path, Scene};

/// A series, by its position.
#[derive(Clone, Copy)]
pub struct Series(pub usize);

impl Series {
    pub fn colour(self) -> RGBColor {
        SERIES[self.0 % SERIES.len()]
    }

    pub fn line(self, scene: &mut Scene, path: &[Point]) {
        let dashes = [None, Some((6.0, 3.0)), Some((2.0, 2.2)), Some((13.0, 2.5))];
        let dash = dashes[self.0 % 4].map(|(on, off)| Dash { on, off });
        scene.stroke(Path::Straight(path.to_vec()), 1.8, self.colour(), dash);
    }

    /// Marks the line at intervals. The series take turns, so that those which coincide can all be seen.
    pub fn markers(self, scene: &mut Scene, path: &[Point], count: usize) {
        let (length, interval) = (geometry::length(path), (14.0 * count as f64).max(64.0));
        let first = interval * (self.0 as f64 + 0.5) / count as f64;
        for distance in (0..).map(|step| first + interval * f64::from(step)).take_while(|distance| *distance < length) {
            geometry::stretch(path, 0.0, distance).last().into_iter().for_each(|&at| self.marker(scene, at));
        }
    }

    pub fn marker(self, scene: &mut Scene, at: Point) {
        let (corners, turn, radius) = match self.0 % 5 {
            0 => return scene.disc(at, 3.2, self.colour()),
            1 => (4, FRAC_PI_4, 4.2),
            2 => (3, -FRAC_PI_2, 4.8),
            3 => (4, PI, 4.4),
            _ => (3, FRAC_PI_2, 4.8),
        };
        let corner = |index: u32| at + Point::towards(turn + TAU * f64::from(index) / f64::from(corners)) * radius;
        scene.area(Vec::from_iter((0..corners).map(corner)), self.colour());
    }

    /// Four shades are all that grey keeps apart, so later series are striped.
    pub fn bar(self, scene: &mut Scene, ends: [Point; 2], thickness: f64) {
        let stripes = (self.0 >= 4).then(|| Dash { on: 5.0 / (self.0 / 4) as f64, off: 1.0 });
        scene.stroke(Path::Straight(ends.to_vec()), thickness, self.colour(), stripes);
    }
}
