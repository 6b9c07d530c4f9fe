//! A picture as a list of shapes, in CSS pixels.

use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBAColor, RGBColor};

use super::geometry::{self, Point, point};
use super::render::text_width;
use crate::error::printable;

pub const INK: RGBColor = RGBColor(33, 37, 41);
pub const FAINT_INK: RGBColor = RGBColor(96, 103, 112);
pub const RULE: RGBColor = RGBColor(222, 226, 230);

/// After Okabe and Ito, whose colours stay distinct with every common kind of colour blindness.
pub fn series_colour(index: usize) -> RGBColor {
    const COLOURS: [(u8, u8, u8); 8] = [
        (0, 114, 178),
        (230, 159, 0),
        (0, 158, 115),
        (213, 94, 0),
        (204, 121, 167),
        (86, 180, 233),
        (60, 60, 60),
        (170, 160, 40),
    ];
    let (red, green, blue) = COLOURS[index % COLOURS.len()];
    // Each further round of the colours is paler.
    let pale = |channel: u8| 255 - ((255 - usize::from(channel)) / (1 + index / COLOURS.len())) as u8;
    RGBColor(pale(red), pale(green), pale(blue))
}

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

#[derive(Clone, Copy)]
pub struct Font {
    pub size: f64,
    pub colour: RGBColor,
    pub anchor: HPos,
    pub is_upright: bool,
}

impl Font {
    pub const TITLE: Self = Self { size: 16.0, colour: INK, anchor: HPos::Left, is_upright: true };
    pub const BODY: Self = Self { size: 13.0, ..Self::TITLE };
    pub const SMALL: Self = Self { size: 11.0, colour: FAINT_INK, ..Self::TITLE };

    pub fn centred(self) -> Self {
        Self { anchor: HPos::Center, ..self }
    }

    pub fn right(self) -> Self {
        Self { anchor: HPos::Right, ..self }
    }

    pub fn width(self, text: &str) -> f64 {
        text_width(text, self.size)
    }

    /// The text, with its middle left out if it is wider than `room`. Names often differ only at the end.
    pub fn fit(self, text: &str, room: f64) -> String {
        let characters: Vec<char> = printable(text).chars().collect();
        let shortened = |kept: usize| match characters.len() - kept {
            0 => characters.iter().collect(),
            cut => characters[..kept / 2].iter().chain(&['…']).chain(&characters[kept / 2 + cut..]).collect::<String>(),
        };
        (0..=characters.len().min(200)).rev().map(shortened).find(|text| self.width(text) <= room).unwrap_or_default()
    }
}

pub struct Scene {
    pub(super) width: f64,
    pub(super) height: f64,
    /// What the picture shows, for a reader who cannot see it.
    pub(super) title: String,
    pub(super) shapes: Vec<Shape>,
}

impl Scene {
    pub(super) const MARGIN: f64 = 20.0;

    /// A blank picture with its title at the top.
    pub(super) fn new(width: f64, height: f64, title: &str) -> Self {
        let mut scene =
            Self { width: width.ceil(), height: height.ceil(), title: title.to_owned(), shapes: Vec::new() };
        scene.text(point(Self::MARGIN, 24.0), &Font::TITLE.fit(title, width - 2.0 * Self::MARGIN), Font::TITLE);
        scene
    }

    pub(super) fn line(&mut self, path: impl Into<Vec<Point>>, width: f64, colour: RGBColor) {
        self.shapes.push(Shape::Line { path: path.into(), width, colour });
    }

    pub(super) fn dashed(&mut self, path: &[Point], width: f64, colour: RGBColor) {
        let (length, gap) = (geometry::length(path), 2.5 + 0.15 * width);
        // A whole number of dashes, so that the line reaches both of its ends.
        let count = ((length + gap) / (7.0 + 1.2 * width + gap)).round().max(1.0);
        let period = (length + gap) / count;
        for start in (0..count as usize).map(|dash| dash as f64 * period) {
            self.line(geometry::stretch(path, start, start + period - gap), width, colour);
        }
    }

    pub(super) fn area(&mut self, outline: impl Into<Vec<Point>>, colour: impl Color) {
        self.shapes.push(Shape::Area { outline: outline.into(), colour: colour.to_rgba() });
    }

    pub(super) fn rectangle(&mut self, corner: Point, size: Point, colour: impl Color) {
        self.area([corner, corner + point(size.x, 0.0), corner + size, corner + point(0.0, size.y)], colour);
    }

    pub(super) fn disc(&mut self, centre: Point, radius: f64, colour: impl Color) {
        self.shapes.push(Shape::Disc { centre, radius, colour: colour.to_rgba() });
    }

    pub(super) fn text(&mut self, at: Point, text: &str, font: Font) {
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
