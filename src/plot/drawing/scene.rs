//! A picture as a list of shapes, in CSS pixels.

use plotters::style::{Color, RGBAColor, RGBColor};

use super::font::Font;
use super::geometry::{self, Point, point};
use crate::error::printable;

pub enum Shape {
    Line {
        path: Vec<Point>,
        width: f64,
        colour: RGBColor,
    },
    Area {
        outline: Vec<Point>,
        colour: RGBAColor,
    },
    Disc {
        centre: Point,
        radius: f64,
        colour: RGBAColor,
    },
    /// `at` lies on the text's middle line.
    Text {
        at: Point,
        text: String,
        font: Font,
    },
}

pub struct Scene {
    pub width: f64,
    pub height: f64,
    /// What the picture shows, for a reader who cannot see it.
    pub title: String,
    pub shapes: Vec<Shape>,
}

impl Scene {
    pub const MARGIN: f64 = 20.0;

    /// A blank picture with its title at the top.
    pub fn new(width: f64, height: f64, title: &str) -> Self {
        let mut scene =
            Self { width: width.ceil(), height: height.ceil(), title: title.to_owned(), shapes: Vec::new() };
        scene.text(point(Self::MARGIN, 24.0), &Font::TITLE.fit(title, width - 2.0 * Self::MARGIN), Font::TITLE);
        scene
    }

    pub fn line(&mut self, path: impl Into<Vec<Point>>, width: f64, colour: RGBColor) {
        self.shapes.push(Shape::Line { path: path.into(), width, colour });
    }

    pub fn dashed(&mut self, path: &[Point], width: f64, colour: RGBColor) {
        let (length, gap) = (geometry::length(path), 2.5 + 0.15 * width);
        // A whole number of dashes, so that the line reaches both of its ends.
        let count = ((length + gap) / (7.0 + 1.2 * width + gap)).round().max(1.0);
        let period = (length + gap) / count;
        for start in (0..count as usize).map(|dash| dash as f64 * period) {
            self.line(geometry::stretch(path, start, start + period - gap), width, colour);
        }
    }

    pub fn area(&mut self, outline: impl Into<Vec<Point>>, colour: impl Color) {
        self.shapes.push(Shape::Area { outline: outline.into(), colour: colour.to_rgba() });
    }

    pub fn rectangle(&mut self, corner: Point, size: Point, colour: impl Color) {
        self.area([corner, corner + point(size.x, 0.0), corner + size, corner + point(0.0, size.y)], colour);
    }

    pub fn disc(&mut self, centre: Point, radius: f64, colour: impl Color) {
        self.shapes.push(Shape::Disc { centre, radius, colour: colour.to_rgba() });
    }

    pub fn text(&mut self, at: Point, text: &str, font: Font) {
        self.shapes.push(Shape::Text { at, text: printable(text), font });
    }
}

/// Labels flowing in lines beneath the title, each with room for a sample on its left.
pub struct Legend {
    /// Where each sample starts, and its label.
    entries: Vec<(Point, String)>,
    pub bottom: f64,
}

impl Legend {
    pub const SAMPLE: f64 = 26.0;

    pub fn new<'a>(labels: impl IntoIterator<Item = &'a str>, width: f64) -> Self {
        let (mut at, mut entries) = (point(Scene::MARGIN, 52.0), Vec::new());
        for label in labels {
            let label = Font::BODY.fit(label, width - 2.0 * Scene::MARGIN - Self::SAMPLE - 6.0);
            let taken = Self::SAMPLE + 6.0 + Font::BODY.width(&label);
            if at.x + taken > width - Scene::MARGIN && at.x > Scene::MARGIN {
                at = point(Scene::MARGIN, at.y + 20.0);
            }
            entries.push((at, label));
            at.x += taken + 22.0;
        }
        Self { entries, bottom: at.y + 14.0 }
    }

    /// `sample` gets each entry's position, and the two ends of its sample.
    pub fn draw(&self, scene: &mut Scene, mut sample: impl FnMut(&mut Scene, usize, [Point; 2])) {
        for (index, (at, label)) in self.entries.iter().enumerate() {
            sample(scene, index, [*at, *at + point(Self::SAMPLE, 0.0)]);
            scene.text(*at + point(Self::SAMPLE + 6.0, 0.0), label, Font::BODY);
        }
    }
}

/// A share as a percentage, never rounded to nothing.
pub fn percent(share: f64) -> String {
    match 100.0 * share {
        0.0 => "0%".to_owned(),
        ..0.05 => "<0.1%".to_owned(),
        value @ ..9.95 => format!("{value:.1}%"),
        value => format!("{value:.0}%"),
    }
}
