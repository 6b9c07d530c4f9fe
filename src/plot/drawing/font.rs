//! The embedded font, and how text is fitted to a width in it.

use std::sync::LazyLock;

use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;
use ttf_parser::Face;
use unicode_normalization::UnicodeNormalization;

use super::colours::{FAINT_INK, INK};
use crate::error::printable;

pub static FACE: LazyLock<Face<'static>> =
    LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).expect("the embedded font is sound"));

/// How far the baseline lies below a text's middle line, in ems.
pub const DROP: f64 = 0.34;

/// In ems. A letter that the font lacks gets the room that a viewer's own font may need.
pub fn advance(letter: char) -> f64 {
    let units = FACE.glyph_index(letter).and_then(|glyph| FACE.glyph_hor_advance(glyph));
    units.map_or(1.0, |units| f64::from(units) / f64::from(FACE.units_per_em()))
}

/// Whether the font has the letter, and it is of a script that is written from left to right.
pub fn can_set(letter: char) -> bool {
    let runs_leftwards = matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}');
    FACE.glyph_index(letter).is_some() && !runs_leftwards
}

/// Accents are joined to their letters, since nothing here would place them.
pub fn shown(text: &str) -> String {
    printable(&text.replace(['\n', '\r', '\t'], " ")).nfc().collect()
}

#[derive(Clone, Copy)]
pub struct Font {
    pub size: f64,
    pub colour: RGBColor,
    pub anchor: HPos,
    pub is_upright: bool,
}

impl Font {
    pub const TITLE: Self = Self { size: 15.0, colour: INK, anchor: HPos::Left, is_upright: true };
    pub const BODY: Self = Self { size: 12.5, ..Self::TITLE };
    pub const LABEL: Self = Self { size: 11.0, ..Self::TITLE };
    pub const SMALL: Self = Self { colour: FAINT_INK, ..Self::LABEL };

    pub fn centred(self) -> Self {
        Self { anchor: HPos::Center, ..self }
    }

    pub fn right(self) -> Self {
        Self { anchor: HPos::Right, ..self }
    }

    /// Reading upwards.
    pub fn turned(self) -> Self {
        Self { is_upright: false, ..self }
    }

    pub fn coloured(self, colour: RGBColor) -> Self {
        Self { colour, ..self }
    }

    /// The share of a text that lies before its anchor.
    pub fn before_anchor(self) -> f64 {
        match self.anchor {
            HPos::Left => 0.0,
            HPos::Center => 0.5,
            HPos::Right => 1.0,
        }
    }

    /// From one line to the next.
    pub fn leading(self) -> f64 {
        1.25 * self.size
    }

    pub fn width(self, text: &str) -> f64 {
        self.size * text.chars().map(advance).sum::<f64>()
    }

    pub fn widest<T: AsRef<str>>(self, texts: impl IntoIterator<Item = T>) -> f64 {
        texts.into_iter().map(|text| self.width(text.as_ref())).fold(0.0, f64::max)
    }

    /// The text, with its middle left out if it is wider than `room`. Names often differ only at the end.
    pub fn fit(self, text: &str, room: f64) -> String {
        let characters: Vec<char> = shown(text).chars().collect();
        let shortened = |kept: usize| match characters.len() - kept {
            0 => characters.iter().collect(),
            cut => characters[..kept / 2].iter().chain(&['…']).chain(&characters[kept / 2 + cut..]).collect::<String>(),
        };
        (0..=characters.len().min(400)).rev().map(shortened).find(|text| self.width(text) <= room).unwrap_or_default()
    }

    /// Up to so many lines, broken after a space or a hyphen where there is one. The last is [fitted](Self::fit).
    pub fn wrap(self, text: &str, room: f64, most_lines: usize) -> Vec<String> {
        let (text, mut lines) = (shown(text), Vec::new());
        let mut rest = text.trim();
        while lines.len() + 1 < most_lines {
            let mut width = 0.0;
            let overflows = |&(index, letter): &(usize, char)| {
                width += self.size * advance(letter);
                width > room && index > 0 && letter != ' '
            };
            let Some((end, _)) = rest.char_indices().find(overflows) else { break };
            let after = |signs: &[char]| rest[..end].rfind(signs).map(|index| index + 1);
            let (line, later) = rest.split_at(after(&[' ']).or_else(|| after(&['-', '_', '/'])).unwrap_or(end));
            lines.push(line.trim_end().to_owned());
            rest = later.trim_start();
        }
        lines.extend((!rest.is_empty()).then(|| self.fit(rest, room)));
        lines
    }
}
