//! A [`Scene`] as SVG or PNG, through plotters and the embedded font.

use std::sync::Once;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{Pos, VPos};

use super::format::{ImageFormat, failed};
use crate::error::Result;
use crate::plot::drawing::geometry::{self, Point, point};
use crate::plot::drawing::{Dash, Font, Scene, Shape};
use crate::text::escape_markup;

/// PNG uses the embedded DejaVu Sans. An SVG viewer that lacks it falls back on fonts that are no wider.
const FAMILY: &str = "DejaVu Sans, Verdana, sans-serif";
/// In a bitmap, a font's size counts its whole height, which is this many ems.
const HEIGHT_OF_AN_EM: f64 = 1.164;

impl Scene {
    pub fn svg(&self) -> Result<String> {
        // Plotters takes whole coordinates, so the picture is drawn large and shown small.
        const SCALE: f64 = 20.0;
        // Plotters divides font sizes by this when it writes SVG.
        const FONT_SCALE: f64 = 1.24;
        let (mut text, (width, height)) = (String::new(), ((self.width * SCALE) as u32, (self.height * SCALE) as u32));
        self.draw(
            &SVGBackend::with_string(&mut text, (width, height)).into_drawing_area(),
            SCALE,
            FONT_SCALE,
            ImageFormat::Svg,
        )?;
        let length = |units: f64| match self.inches {
            Some(_) => format!("{:.2}pt", units * self.points_per_unit()),
            None => units.to_string(),
        };
        Ok(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{}\" height=\"{}\" viewBox=\"0 0 {width} {height}\" stroke-linejoin=\"round\">\n<title>{}</title>{}",
            length(self.width),
            length(self.height),
            escape_markup(&self.title),
            text.split_once('>').map_or("", |(_, shapes)| shapes)
        ))
    }

    /// Two pixels for each unit, or four for print. Plotters does not smooth edges, so each is the mean of several.
    pub fn png(&self) -> Result<Vec<u8>> {
        const MOST_SAMPLES: f64 = 1e8;
        let area = self.width * self.height;
        let pixels_per_unit = (MOST_SAMPLES / area).sqrt().min(if self.inches.is_some() { 4.0 } else { 2.0 });
        let samples = (((MOST_SAMPLES / area).sqrt() / pixels_per_unit) as usize).clamp(1, 3);
        let [width, height] = [self.width, self.height].map(|units| (units * pixels_per_unit) as usize);
        let mut fine = vec![0; 3 * width * height * samples * samples];
        let size = ((width * samples) as u32, (height * samples) as u32);
        self.draw(
            &BitMapBackend::with_buffer(&mut fine, size).into_drawing_area(),
            pixels_per_unit * samples as f64,
            HEIGHT_OF_AN_EM,
            ImageFormat::Png,
        )?;
        let mut pixels = Vec::with_capacity(3 * width * height);
        for band in fine.chunks_exact(3 * width * samples * samples) {
            for (column, channel) in (0..width).flat_map(|column| [0, 1, 2].map(|channel| (column, channel))) {
                let sample = |index: usize| {
                    usize::from(band[3 * ((index / samples * width + column) * samples + index % samples) + channel])
                };
                pixels.push(((0..samples * samples).map(sample).sum::<usize>() / (samples * samples)) as u8);
            }
        }
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_pixel_dims(self.inches.map(|inches| {
            let per_metre = (width as f64 / (0.0254 * inches)).round() as u32;
            png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter }
        }));
        encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&pixels).and_then(|()| writer.finish()))
            .map_err(failed)?;
        Ok(bytes)
    }

    fn draw<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        scale: f64,
        font_scale: f64,
        format: ImageFormat,
    ) -> Result<()> {
        let place = |at: Point| ((at.x * scale).round() as i32, (at.y * scale).round() as i32);
        let places = |path: &[Point]| path.iter().copied().map(place).collect::<Vec<_>>();
        let fill = |outline: &[Point], colour: RGBAColor| area.draw(&Polygon::new(places(outline), colour));
        area.fill(&WHITE).map_err(failed)?;
        for shape in &self.shapes {
            let drawn = match shape {
                Shape::Line { path, width, colour, dash } => {
                    dashes(path.points(), *dash).iter().try_for_each(|piece| {
                        if format == ImageFormat::Svg {
                            return area
                                .draw(&PathElement::new(places(piece), colour.stroke_width((width * scale) as u32)));
                        }
                        // Plotters' own thick lines grow spikes at sharp bends.
                        strips(piece, *width).try_for_each(|strip| fill(&strip, colour.to_rgba()))
                    })
                }
                Shape::Area { outline, colour } => fill(outline, *colour),
                Shape::Disc { centre, radius, colour } => {
                    area.draw(&Circle::new(place(*centre), radius * scale, colour.filled()))
                }
                Shape::Box { bounds, fill: inner, edge } => {
                    let layers = [edge.map(|edge| (0.0, edge.1)), Some((edge.map_or(0.0, |edge| edge.0), *inner))];
                    (layers.into_iter().flatten())
                        .try_for_each(|(inset, colour)| fill(&bounds.grown(-inset).outline(), colour.to_rgba()))
                }
                Shape::Text { at, text, font } => {
                    let style = text_style(*font, scale * font_scale);
                    if format == ImageFormat::Svg {
                        area.draw_text(text, &style.pos(Pos::new(font.anchor, VPos::Center)), place(*at))
                    } else {
                        area.draw_text(text, &style, place(corner_of_text(*at, text, *font)))
                    }
                }
            };
            drawn.map_err(failed)?;
        }
        area.present().map_err(failed)
    }
}

fn text_style(font: Font, scale: f64) -> TextStyle<'static> {
    static REGISTER: Once = Once::new();
    REGISTER.call_once(|| {
        assert!(plotters::style::register_font(FAMILY, FontStyle::Normal, dejavu::sans::regular()).is_ok())
    });
    let turn = if font.is_upright { FontTransform::None } else { FontTransform::Rotate270 };
    FontDesc::new(FontFamily::Name(FAMILY), font.size * scale, FontStyle::Normal).transform(turn).color(&font.colour)
}

/// Plotters would set bitmap text lower than the same text in SVG.
fn corner_of_text(at: Point, text: &str, font: Font) -> Point {
    let along = if font.is_upright { point(1.0, 0.0) } else { point(0.0, -1.0) };
    at - along * (font.before_anchor() * font.width(text))
        - along.perpendicular() * (0.24 * HEIGHT_OF_AN_EM * font.size)
}

fn dashes(path: Vec<Point>, dash: Option<Dash>) -> Vec<Vec<Point>> {
    let Some(Dash { on, off }) = dash else { return vec![path] };
    let starts = (0..(geometry::length(&path) / (on + off)).ceil() as u32).map(|index| f64::from(index) * (on + off));
    starts.map(|start| geometry::stretch(&path, start, start + on)).collect()
}

/// A thick line as a rectangle for each piece, and a wedge for each bend.
fn strips(path: &[Point], width: f64) -> impl Iterator<Item = [Point; 4]> {
    let side = move |from: Point, to: Point| (to - from).unit().perpendicular() * (width / 2.0);
    let pieces = path.windows(2).map(move |ends| {
        let side = side(ends[0], ends[1]);
        [ends[0] + side, ends[1] + side, ends[1] - side, ends[0] - side]
    });
    pieces.chain(path.windows(3).map(move |bend| {
        let (before, after) = (side(bend[0], bend[1]), side(bend[1], bend[2]));
        [bend[1] + before, bend[1] + after, bend[1] - before, bend[1] - after]
    }))
}
