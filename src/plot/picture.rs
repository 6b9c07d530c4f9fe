//! A figure with the way that it is to be drawn.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use indexmap::IndexSet;

use super::drawing::{Scene, Style, Title, font};
use super::figure::Figure;
use super::output::{FileKind, ImageFormat};
use super::width::Width;
use crate::error::Result;
use crate::files;

/// A picture, ready to be saved.
#[derive(Clone)]
pub struct Picture {
    pub(super) figure: Arc<dyn Figure>,
    pub(super) style: Style,
}

impl Picture {
    pub(super) fn of(figure: impl Figure + 'static) -> Self {
        Self { figure: Arc::new(figure), style: Style::default() }
    }

    /// Lays it out for this width in print. From 6.7 cm up, its smallest text has 7 points or more.
    #[must_use]
    pub fn width(mut self, width: Width) -> Self {
        self.style.inches = Some(width.inches);
        self
    }

    /// Replaces its title.
    #[must_use]
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.style.title = Title::Given(title.into());
        self
    }

    /// Leaves its title out.
    #[must_use]
    pub fn no_title(mut self) -> Self {
        self.style.title = Title::Hidden;
        self
    }

    /// Leaves out the lines beneath it, which say how to read it and on what it was measured.
    #[must_use]
    pub fn no_caption(mut self) -> Self {
        self.style.hides_caption = true;
        self
    }

    /// Labels the arcs of a transition diagram with their probabilities.
    #[must_use]
    pub fn probabilities(mut self) -> Self {
        self.style.shows_probabilities = true;
        self
    }

    fn scene(&self) -> Scene {
        self.figure.scene(&self.style)
    }

    /// Writes an `.svg`, `.png` or `.pdf` file, or its data as `.csv`. A transition diagram can also be written for
    /// TikZ, as `.tex`, and for Graphviz, as `.dot`.
    ///
    /// # Errors
    /// If the name has another ending, or the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let (path, dot) = (path.as_ref(), self.figure.dot(&self.style));
        match FileKind::of(path, dot.is_some())? {
            FileKind::Image(ImageFormat::Svg) => files::write(path, self.to_svg()?),
            FileKind::Image(ImageFormat::Png) => files::write(path, self.scene().png()?),
            FileKind::Image(ImageFormat::Pdf) => files::write(path, self.scene().pdf()?),
            FileKind::Data => files::write(path, self.to_csv()),
            FileKind::Dot => files::write(path, dot.unwrap_or_default()),
            FileKind::Tikz => files::write(path, self.scene().tikz()),
        }
    }

    /// What would disappoint in a file of this name, each with its cure.
    pub fn warnings(&self, path: impl AsRef<Path>) -> Vec<String> {
        const FEWEST_POINTS: f64 = 5.95;
        const PAGE_INCHES: f64 = 10.0;
        let kind = FileKind::of(path.as_ref(), true);
        if !matches!(kind, Ok(FileKind::Image(_) | FileKind::Tikz)) {
            return Vec::new();
        }
        let scene = self.scene();
        let mut warnings = scene.warnings.clone();
        let letters = scene.texts().flat_map(|(text, _)| text.chars());
        let lacking = IndexSet::<char>::from_iter(letters.filter(|letter| !font::can_set(*letter)));
        if !lacking.is_empty() && matches!(kind, Ok(FileKind::Image(ImageFormat::Png | ImageFormat::Pdf))) {
            let lacking = String::from_iter(lacking.into_iter().take(12));
            warnings.push(format!("the font cannot set `{lacking}`\n  help: save it as .svg, or use other names"));
        }
        let Some(inches) = scene.inches else { return warnings };
        let points = scene.points_per_unit() * scene.texts().map(|(_, font)| font.size).fold(f64::MAX, f64::min);
        if points < FEWEST_POINTS {
            warnings.push(format!("its smallest text has {points:.1} points\n  help: give a larger width"));
        }
        let height = inches * scene.height / scene.width;
        if height > PAGE_INCHES && inches < 0.8 * PAGE_INCHES {
            let cure = "give a larger width, or draw fewer configurations";
            warnings.push(format!("it is {:.0} cm high, which is more than a page\n  help: {cure}", 2.54 * height));
        }
        warnings
    }

    /// An `svg` element, which can stand in a page.
    ///
    /// # Errors
    /// If it cannot be drawn, which is a fault of this crate's.
    pub fn to_svg(&self) -> Result<String> {
        self.scene().svg()
    }

    /// The data that it shows.
    pub fn to_csv(&self) -> String {
        String::from_utf8_lossy(&self.figure.data().csv()).into_owned()
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Picture({})", self.scene().title)
    }
}
