//! A [`Scene`] as SVG or PNG, through plotters and an embedded font.

use std::path::Path;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::font::{HEIGHT_OF_AN_EM, font, text_width};
use super::geometry::{Point, point};
use super::scene::{Scene, Shape};
use crate::error::{Error, Result};
use crate::text::escape_markup;

/// A kind of file that every picture can be saved as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ImageFormat {
    /// Vector graphics, with real text.
    Svg,
    /// Pixels.
    Png,
}

impl ImageFormat {
    /// That of a file name. Ask before long work whose picture will be saved there.
    ///
    /// # Errors
    /// If the name ends in neither `.svg` nor `.png`.
    pub fn of(path: &Path) -> Result<Self> {
        match path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
            Some("svg") => Ok(Self::Svg),
            Some("png") => Ok(Self::Png),
            _ => Err(Error::input("the name does not say which kind of picture to write", "end it with .svg or .png")
                .at(path.display())),
        }
    }
}

fn failed(cause: impl std::fmt::Display) -> Error {
    Error::failure(format!("cannot draw the picture: {cause}"), "please report this")
}

impl Scene {
    pub fn svg(&self) -> Result<String> {
        // Plotters takes whole coordinates, so the picture is drawn large and shown small.
        const SCALE: f64 = 20.0;
        // Plotters divides font sizes by this when it writes SVG.
        const FONT_SCALE: f64 = 1.24;
        let (mut text, (width, height)) = (String::new(), self.size(SCALE));
        self.draw(
            &SVGBackend::with_string(&mut text, (width, height)).into_drawing_area(),
            SCALE,
            FONT_SCALE,
            ImageFormat::Svg,
        )?;
        Ok(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{}\" height=\"{}\" viewBox=\"0 0 {width} {height}\" stroke-linejoin=\"round\">\n<title>{}</title>{}",
            self.width,
            self.height,
            escape_markup(&self.title),
            text.split_once('>').map_or("", |(_, shapes)| shapes)
        ))
    }

    /// Two pixels for each CSS pixel. Plotters does not smooth edges, so each is the mean of several.
    pub fn png(&self) -> Result<Vec<u8>> {
        const SAMPLES: usize = 3;
        let scale = 2.0 * SAMPLES as f64;
        let size = self.size(scale);
        let (width, height) = (size.0 as usize, size.1 as usize);
        let mut fine = vec![0; 3 * width * height];
        self.draw(
            &BitMapBackend::with_buffer(&mut fine, size).into_drawing_area(),
            scale,
            HEIGHT_OF_AN_EM,
            ImageFormat::Png,
        )?;
        let mut pixels = Vec::with_capacity(fine.len() / (SAMPLES * SAMPLES));
        for band in fine.chunks_exact(3 * width * SAMPLES) {
            for (column, channel) in
                (0..width).step_by(SAMPLES).flat_map(|column| [0, 1, 2].map(|channel| (column, channel)))
            {
                let sample = |index: usize| {
                    usize::from(band[3 * (index / SAMPLES * width + column + index % SAMPLES) + channel])
                };
                pixels.push(((0..SAMPLES * SAMPLES).map(sample).sum::<usize>() / (SAMPLES * SAMPLES)) as u8);
            }
        }
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, (width / SAMPLES) as u32, (height / SAMPLES) as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&pixels).and_then(|()| writer.finish()))
            .map_err(failed)?;
        Ok(bytes)
    }

    fn size(&self, scale: f64) -> (u32, u32) {
        ((self.width * scale) as u32, (self.height * scale) as u32)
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
        area.fill(&WHITE).map_err(failed)?;
        for shape in &self.shapes {
            let drawn = match shape {
                Shape::Line { path, width, colour } if format == ImageFormat::Svg => {
                    area.draw(&PathElement::new(places(path), colour.stroke_width((width * scale) as u32)))
                }
                // Plotters' own thick lines grow spikes at sharp bends.
                Shape::Line { path, width, colour } => {
                    strips(path, *width).try_for_each(|strip| area.draw(&Polygon::new(places(&strip), colour)))
                }
                Shape::Area { outline, colour } => area.draw(&Polygon::new(places(outline), colour)),
                Shape::Disc { centre, radius, colour } => {
                    area.draw(&Circle::new(place(*centre), radius * scale, colour.filled()))
                }
                Shape::Text { at, text, font: look } => {
                    let turn = if look.is_upright { FontTransform::None } else { FontTransform::Rotate270 };
                    let style = font(look.size * scale * font_scale).transform(turn).color(&look.colour);
                    if format == ImageFormat::Svg {
                        area.draw_text(text, &style.pos(Pos::new(look.anchor, VPos::Center)), place(*at))
                    } else {
                        draw_glyphs(area, text, &style, *at * scale, look.anchor, look.is_upright)
                    }
                }
            };
            drawn.map_err(failed)?;
        }
        area.present().map_err(failed)
    }
}

type Drawn<B> = std::result::Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

/// Places the text itself, since plotters sets bitmap text lower than the same text in SVG.
fn draw_glyphs<B: DrawingBackend>(
    area: &DrawingArea<B, Shift>,
    text: &str,
    style: &TextStyle<'_>,
    at: Point,
    anchor: HPos,
    is_upright: bool,
) -> Drawn<B> {
    let size = style.font.get_size();
    let before = match anchor {
        HPos::Left => 0.0,
        HPos::Center => 0.5,
        HPos::Right => 1.0,
    };
    let along = if is_upright { point(1.0, 0.0) } else { point(0.0, -1.0) };
    let corner =
        at - along * (before * text_width(text, size / HEIGHT_OF_AN_EM)) - along.perpendicular() * (0.24 * size);
    area.draw_text(text, style, (corner.x as i32, corner.y as i32))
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
