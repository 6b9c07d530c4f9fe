//! How a picture is drawn, and where it goes.

use std::path::{Path, PathBuf};

use crate::Result;
use crate::cli::console::Console;
use crate::cli::options::{self, Given};
use crate::cli::outputs;
use crate::plot::{FileKind, Picture, Width};

#[derive(clap::Args)]
pub struct Output {
    /// The picture: .svg, .png or .pdf, or .csv for its data. Repeat it for several files from the same runs
    #[arg(short, long, value_name = "FILE", required = true)]
    output: Vec<PathBuf>,
    /// Lay it out for this width in print, such as 8.5cm or 3.3in
    #[arg(long, value_parser = options::parsed::<Width>)]
    width: Option<Width>,
    /// Replace its title
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// Leave its title out
    #[arg(long, conflicts_with = "title")]
    no_title: bool,
    /// Leave out the lines beneath it, which say how to read it and on what it was measured
    #[arg(long)]
    no_caption: bool,
}

impl Output {
    /// For before the work.
    pub fn check(&self, is_diagram: bool, inputs: &[impl AsRef<Path>]) -> Result<()> {
        self.output
            .iter()
            .try_for_each(|path| FileKind::of(path, is_diagram).and_then(|_| outputs::check_file(path, inputs)))
    }

    pub fn save(&self, picture: Picture, console: &Console) -> Result<()> {
        let mut picture = picture.given(self.width, Picture::width).given(self.title.as_ref(), Picture::title);
        if self.no_title {
            picture = picture.no_title();
        }
        if self.no_caption {
            picture = picture.no_caption();
        }
        for path in &self.output {
            picture.save(path)?;
            picture.warnings(path).iter().for_each(|warning| console.warn(format!("{}: {warning}", path.display())));
        }
        Ok(())
    }
}
