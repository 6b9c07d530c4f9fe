//! A picture as a list of shapes. Its unit is the CSS pixel, until a width in print scales it.

use plotters::style::{Color, RGBAColor, RGBColor};

use super::font::{self, Font};
use super::geometry::{self, Curve, Point, Rectangle, point};

pub enum Path {
    Straight(Vec<Point>),
    Curved(Curve),
}

impl Path {
    pub fn points(&self) -> Vec<Point> {
        match self {
            Self::Straight(points) => points.clone(),
            Self::Curved(curve) => curve.points(),
        }
    }
}

/// The length of a dash, and of the gap after it.
#[derive(Clone, Copy)]
pub struct Dash {
    pub on: f64,
    pub off: f64,
}

pub enum Shape {
    Line {
        path: Path,
        width: f64,
        colour: RGBColor,
        dash: Option<Dash>,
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
    /// The edge, with its width, lies inside the bounds.
    Box {
        bounds: Rectangle,
        fill: RGBColor,
        edge: Option<(f64, RGBColor)>,
    },
    /// `at` lies on the text's middle line.
    Text {
        at: Point,
        text: String,
        font: Font,
    },
}

/// It grows downwards as it is drawn.
pub struct Scene {
    pub width: f64,
    pub height: f64,
    pub margin: f64,
    /// Its width in print, if one was asked for.
    pub inches: Option<f64>,
    /// What the picture shows, for a reader who cannot see it.
    pub title: String,
    pub shapes: Vec<Shape>,
    /// What had to be left out, each with its cure.
    pub warnings: Vec<String>,
}

impl Scene {
    /// How many points, of which 72 make an inch, one unit is in print.
    pub fn points_per_unit(&self) -> f64 {
        self.inches.map_or(0.75, |inches| 72.0 * inches / self.width)
    }

    /// The width between the margins.
    pub fn room(&self) -> f64 {
        self.width - 2.0 * self.margin
    }

    /// Adds room at the foot, and returns where that begins.
    pub fn extend(&mut self, height: f64) -> f64 {
        self.height += height;
        self.height - height
    }

    pub fn stroke(&mut self, path: Path, width: f64, colour: RGBColor, dash: Option<Dash>) {
        let length = geometry::length(&path.points());
        // A whole number of dashes, so that the line reaches both of its ends.
        let stretched = |Dash { on, off }: Dash| {
            let count = ((length + off) / (on + off)).round();
            (count > 1.0).then(|| Dash { on: (length + off) / count - off, off })
        };
        if length > 0.0 {
            self.shapes.push(Shape::Line { path, width, colour, dash: dash.and_then(stretched) });
        }
    }

    pub fn line(&mut self, path: impl Into<Vec<Point>>, width: f64, colour: RGBColor) {
        self.stroke(Path::Straight(path.into()), width, colour, None);
    }

    pub fn area(&mut self, outline: impl Into<Vec<Point>>, colour: impl Color) {
        let outline = outline.into();
        if outline.len() > 2 {
            self.shapes.push(Shape::Area { outline, colour: colour.to_rgba() });
        }
    }

    pub fn rectangle(&mut self, bounds: Rectangle, fill: RGBColor, edge: Option<(f64, RGBColor)>) {
        self.shapes.push(Shape::Box { bounds, fill, edge });
    }

    pub fn disc(&mut self, centre: Point, radius: f64, colour: impl Color) {
        self.shapes.push(Shape::Disc { centre, radius, colour: colour.to_rgba() });
    }

    pub fn text(&mut self, at: Point, text: &str, font: Font) {
        if !text.is_empty() {
            self.shapes.push(Shape::Text { at, text: font::shown(text), font });
        }
    }

    /// Lines of text, whose middle is at `at`.
    pub fn lines(&mut self, at: Point, lines: &[String], font: Font) {
        let step = if font.is_upright { point(0.0, font.leading()) } else { point(font.leading(), 0.0) };
        for (index, line) in lines.iter().enumerate() {
            self.text(at + step * (index as f64 - (lines.len() as f64 - 1.0) / 2.0), line, font);
        }
    }

    pub fn texts(&self) -> impl Iterator<Item = (&str, Font)> {
        self.shapes.iter().filter_map(|shape| match shape {
            Shape::Text { text, font, .. } => Some((text.as_str(), *font)),
            _ => None,
        })
    }
}

/// A share as a percentage, never rounded to nothing or to all.
pub fn percent(share: f64) -> String {
    match 100.0 * share {
        0.0 => "0%".to_owned(),
        ..0.05 => "<0.1%".to_owned(),
        99.95..99.999_999 => ">99.9%".to_owned(),
        value @ (..9.95 | 99.45..99.95) => format!("{value:.1}%"),
        value => format!("{value:.0}%"),
    }
}
