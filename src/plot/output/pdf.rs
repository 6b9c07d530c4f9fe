//! A [`Scene`] as a PDF of one page, which is as large as the picture.

use std::f64::consts::FRAC_PI_2;

use indexmap::IndexSet;
use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};
use plotters::style::{Color, RGBAColor, RGBColor};

use super::pdf_font::{Letters, deflated};
use crate::error::Result;
use crate::plot::drawing::geometry::{Curve, Point, Rectangle, point};
use crate::plot::drawing::{Dash, Font, Path, Scene, Shape, font};

const FONT: Name<'static> = Name(b"F");

impl Scene {
    pub fn pdf(&self) -> Result<Vec<u8>> {
        let scale = self.points_per_unit() as f32;
        let (width, height) = (scale * self.width as f32, scale * self.height as f32);
        let mut page = Page { content: Content::new(), letters: Letters::default(), opacities: IndexSet::new() };
        page.content.transform([scale, 0.0, 0.0, -scale, 0.0, height]).set_line_join(LineJoinStyle::RoundJoin);
        self.shapes.iter().for_each(|shape| page.draw(shape));

        let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
        // Pdflatex warns of a picture whose version is above its own.
        pdf.set_version(1, 4);
        let [catalogue, tree, leaf, contents, info] = [(); 5].map(|()| next.bump());
        let font = page.letters.embed(&mut pdf, &mut next)?;
        pdf.catalog(catalogue).pages(tree);
        pdf.pages(tree).kids([leaf]).count(1);
        pdf.document_info(info).title(TextStr(&font::shown(&self.title))).creator(TextStr("cmcs"));
        let mut entry = pdf.page(leaf);
        entry.parent(tree).media_box(Rect::new(0.0, 0.0, width, height)).contents(contents);
        let mut resources = entry.resources();
        resources.fonts().pair(FONT, font);
        let mut states = resources.ext_g_states();
        for &opacity in &page.opacities {
            states.insert(Name(state_name(opacity).as_bytes())).dict().pair(Name(b"ca"), f32::from(opacity) / 100.0);
        }
        states.finish();
        resources.finish();
        entry.finish();
        pdf.stream(contents, &deflated(&page.content.finish())).filter(Filter::FlateDecode);
        Ok(pdf.finish())
    }
}

fn state_name(opacity: u8) -> String {
    format!("A{opacity}")
}

fn channels(RGBColor(red, green, blue): RGBColor) -> [f32; 3] {
    [red, green, blue].map(|channel| (f32::from(channel) / 0.255).round() / 1000.0)
}

/// A hundredth of a unit is too little to see, and shortens the file.
fn coordinates(at: Point) -> [f32; 2] {
    [at.x, at.y].map(|value| ((100.0 * value).round() / 100.0) as f32)
}

struct Page {
    content: Content,
    letters: Letters,
    /// In percent.
    opacities: IndexSet<u8>,
}

impl Page {
    fn draw(&mut self, shape: &Shape) {
        self.content.save_state();
        match *shape {
            Shape::Line { ref path, width, colour, dash } => {
                self.set_pen(width, colour);
                if let Some(Dash { on, off }) = dash {
                    self.content.set_dash_pattern([on as f32, off as f32], 0.0);
                }
                match path {
                    Path::Straight(points) => self.trace(points),
                    Path::Curved(curve) => {
                        self.trace(&curve.0[..1]);
                        self.curve(*curve);
                    }
                }
                self.content.stroke();
            }
            Shape::Area { ref outline, colour } => {
                self.set_fill(colour);
                self.trace(outline);
                self.content.fill_nonzero();
            }
            Shape::Disc { centre, radius, colour } => {
                self.set_fill(colour);
                self.rectangle(Rectangle { centre, size: point(radius, radius) * 2.0, radius });
                self.content.fill_nonzero();
            }
            Shape::Box { bounds, fill, edge: Some((width, colour)) } => {
                self.set_fill(fill.to_rgba());
                self.set_pen(width, colour);
                self.rectangle(bounds.grown(-width / 2.0));
                self.content.fill_nonzero_and_stroke();
            }
            Shape::Box { bounds, fill, edge: None } => {
                self.set_fill(fill.to_rgba());
                self.rectangle(bounds);
                self.content.fill_nonzero();
            }
            Shape::Text { at, ref text, font } => self.text(at, text, font),
        }
        self.content.restore_state();
    }

    fn set_pen(&mut self, width: f64, colour: RGBColor) {
        let [red, green, blue] = channels(colour);
        self.content.set_stroke_rgb(red, green, blue).set_line_width(width as f32);
    }

    fn set_fill(&mut self, RGBAColor(red, green, blue, opacity): RGBAColor) {
        let ([red, green, blue], opacity) = (channels(RGBColor(red, green, blue)), (100.0 * opacity).round() as u8);
        self.content.set_fill_rgb(red, green, blue);
        if opacity < 100 {
            self.opacities.insert(opacity);
            self.content.set_parameters(Name(state_name(opacity).as_bytes()));
        }
    }

    fn trace(&mut self, points: &[Point]) {
        for (index, [x, y]) in points.iter().copied().map(coordinates).enumerate() {
            if index == 0 {
                self.content.move_to(x, y)
            } else {
                self.content.line_to(x, y)
            };
        }
    }

    /// Goes on from the curve's first point.
    fn curve(&mut self, Curve(points): Curve) {
        let [_, [a, b], [c, d], [x, y]] = points.map(coordinates);
        self.content.cubic_to(a, b, c, d, x, y);
    }

    fn rectangle(&mut self, bounds: Rectangle) {
        /// Control points at this share of the radius make a quarter of a circle.
        const REACH: f64 = 0.5523;
        for (index, (centre, angle)) in bounds.arcs().into_iter().enumerate() {
            let [from, to] = [angle, angle + FRAC_PI_2].map(|angle| Point::towards(angle) * bounds.radius);
            let [x, y] = coordinates(centre + from);
            if index == 0 {
                self.content.move_to(x, y)
            } else {
                self.content.line_to(x, y)
            };
            if bounds.radius > 0.0 {
                self.curve(Curve([from, from + to * REACH, to + from * REACH, to]).moved(centre));
            }
        }
        self.content.close_path();
    }

    fn text(&mut self, at: Point, text: &str, font: Font) {
        let along = if font.is_upright { point(1.0, 0.0) } else { point(0.0, -1.0) };
        let down = along.perpendicular();
        let start = at - along * (font.before_anchor() * font.width(text)) + down * (font::DROP * font.size);
        let [[a, b], [c, d], [x, y]] = [along, down * -1.0, start].map(coordinates);
        self.set_fill(font.colour.to_rgba());
        self.content.begin_text().set_font(FONT, font.size as f32).set_text_matrix([a, b, c, d, x, y]);
        self.content.show(Str(&self.letters.encode(text))).end_text();
    }
}
