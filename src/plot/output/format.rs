//! The kinds of file that a picture is saved as.

use std::path::Path;

use crate::error::{Error, Result};

/// A kind of file that every picture can be saved as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ImageFormat {
    /// Vector graphics, with real text.
    Svg,
    /// Pixels.
    Png,
    /// Vector graphics, with real text and its font.
    Pdf,
}

impl ImageFormat {
    /// That of a file name.
    ///
    /// # Errors
    /// If the name does not end in `.svg`, `.png` or `.pdf`.
    pub fn of(path: &Path) -> Result<Self> {
        match ending(path).as_str() {
            "svg" => Ok(Self::Svg),
            "png" => Ok(Self::Png),
            "pdf" => Ok(Self::Pdf),
            _ => Err(unknown(path, "")),
        }
    }
}

/// What a picture is saved as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    /// The picture itself.
    Image(ImageFormat),
    /// Its data, as CSV.
    Data,
    /// A transition diagram for Graphviz.
    Dot,
    /// A transition diagram for LaTeX.
    Tikz,
}

impl FileKind {
    /// That of a file name. Ask before long work whose picture will be saved there.
    ///
    /// # Errors
    /// If its ending is unknown, or is for a transition diagram and the picture is none.
    pub fn of(path: &Path, is_diagram: bool) -> Result<Self> {
        match (ending(path).as_str(), is_diagram) {
            ("csv", _) => Ok(Self::Data),
            ("dot", true) => Ok(Self::Dot),
            ("tex", true) => Ok(Self::Tikz),
            ("dot" | "tex", false) => {
                let problem = "only a transition diagram can be written for Graphviz or TikZ";
                Err(Error::input(problem, "end it with .pdf, which LaTeX includes").at(path.display()))
            }
            _ => {
                let others = if is_diagram {
                    "; .tex gives TikZ, .dot Graphviz, and .csv the data"
                } else {
                    "; .csv gives the data"
                };
                ImageFormat::of(path).map(Self::Image).map_err(|_| unknown(path, others))
            }
        }
    }
}

fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn unknown(path: &Path, others: &str) -> Error {
    Error::input(
        "the name does not say which kind of picture to write",
        format!("end it with .svg, .png or .pdf{others}"),
    )
    .at(path.display())
}

pub fn failed(cause: impl std::fmt::Display) -> Error {
    Error::failure(format!("cannot draw the picture: {cause}"), "please report this")
}
