//! A scene as a file.

mod format;
mod pdf;
mod pdf_font;
mod plotters;
mod tikz;

pub use format::{FileKind, ImageFormat};
