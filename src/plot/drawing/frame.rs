//! What surrounds a figure: its title, its legend and its caption.

use super::font::Font;
use super::geometry::{Point, point};
use super::scene::Scene;

/// In print, the smallest text has this many points. Publishers ask for 6 or 7.
const SMALLEST_POINTS: f64 = 7.0;
/// Nothing is laid out in fewer units. A narrower picture is scaled down.
const NARROWEST: f64 = 300.0;
/// A picture that has no use for more units, which fill a page, is scaled up.
const PAGE: f64 = 800.0;

#[derive(Clone, Debug, Default)]
pub enum Title {
    #[default]
    Usual,
    Given(String),
    Hidden,
}

/// How the user wants a figure drawn.
#[derive(Clone, Debug, Default)]
pub struct Style {
    /// The width in print.
    pub inches: Option<f64>,
    /// The width on a screen, in CSS pixels. Without either, the figure takes what it needs.
    pub pixels: Option<f64>,
    pub title: Title,
    pub hides_caption: bool,
    pub shows_probabilities: bool,
}

impl Style {
    /// A blank scene beneath its title, for a figure that would take this much room between its margins.
    pub fn scene(&self, wanted_room: f64, usual_title: &str) -> Scene {
        let in_print = |inches: f64| (72.0 * inches * Font::SMALL.size / SMALLEST_POINTS).min(wanted_room.max(PAGE));
        let given = self.inches.map(in_print).or(self.pixels).map(|width| width.max(NARROWEST));
        // A document has margins of its own.
        let margin = if given.is_some() { 2.0 } else { 16.0 };
        let title = if let Title::Given(title) = &self.title { title } else { usual_title };
        let mut scene = Scene {
            width: given.unwrap_or(wanted_room + 2.0 * margin).floor(),
            height: margin,
            margin,
            inches: self.inches,
            title: title.to_owned(),
            shapes: Vec::new(),
            warnings: Vec::new(),
        };
        if !matches!(self.title, Title::Hidden) {
            scene.paragraph(title, if scene.is_narrow() { Font::BODY } else { Font::TITLE }, 4);
            scene.extend(6.0);
        }
        scene
    }

    /// Ends the scene with its caption.
    pub fn finish(&self, mut scene: Scene, caption: &str) -> Scene {
        if !self.hides_caption && !caption.is_empty() {
            scene.extend(8.0);
            scene.paragraph(caption, Font::SMALL, 12);
        }
        scene.height = (scene.height + scene.margin).ceil();
        scene
    }
}

impl Scene {
    /// Like one column of a paper, or a phone.
    pub fn is_narrow(&self) -> bool {
        self.width < 500.0
    }

    /// For names and the titles of axes.
    pub fn body(&self) -> Font {
        if self.is_narrow() { Font::LABEL } else { Font::BODY }
    }

    pub fn paragraph(&mut self, text: &str, font: Font, most_lines: usize) {
        for line in font.wrap(text, self.room(), most_lines) {
            let top = self.extend(font.leading());
            self.text(point(self.margin, top + font.leading() / 2.0), &line, font);
        }
    }

    /// Labels that flow in lines. `sample` gets each one's position, and the two ends of the room on its left.
    pub fn legend<'a>(
        &mut self,
        labels: impl IntoIterator<Item = &'a str>,
        mut sample: impl FnMut(&mut Self, usize, [Point; 2]),
    ) {
        const SAMPLE: f64 = 24.0;
        const LINE: f64 = 17.0;
        let (font, mut at) = (self.body(), point(f64::INFINITY, 0.0));
        for (index, label) in labels.into_iter().enumerate() {
            let label = font.fit(label, self.room() - SAMPLE - 5.0);
            let taken = SAMPLE + 5.0 + font.width(&label);
            if at.x + taken > self.width - self.margin {
                at = point(self.margin, self.extend(LINE) + LINE / 2.0);
            }
            sample(self, index, [at, at + point(SAMPLE, 0.0)]);
            self.text(at + point(SAMPLE + 5.0, 0.0), &label, font);
            at.x += taken + font.size * 1.2;
        }
    }
}
