//! The embedded font, and how wide text is in it.

use std::sync::Once;

use plotters::style::text_anchor::HPos;
use plotters::style::{FontDesc, FontFamily, FontStyle, RGBColor};

use super::colours::{FAINT_INK, INK};
use crate::error::printable;

/// PNG uses the embedded DejaVu Sans. An SVG viewer that lacks it falls back on fonts that are no wider.
const FONT: &str = "DejaVu Sans, Verdana, sans-serif";
/// The embedded font's sizes count its whole height, which is this many ems.
pub const HEIGHT_OF_AN_EM: f64 = 1.164;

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

pub fn font(size: f64) -> FontDesc<'static> {
    static REGISTER: Once = Once::new();
    REGISTER.call_once(|| {
        assert!(plotters::style::register_font(FONT, FontStyle::Normal, dejavu::sans::regular()).is_ok())
    });
    FontDesc::new(FontFamily::Name(FONT), size, FontStyle::Normal)
}

pub fn text_width(text: &str, size: f64) -> f64 {
    const PRECISION: f64 = 10.0;
    font(size * HEIGHT_OF_AN_EM * PRECISION).box_size(text).map_or(0.0, |(width, _)| f64::from(width) / PRECISION)
}
