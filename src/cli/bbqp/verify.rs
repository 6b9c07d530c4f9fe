//! `cmcs verify`.

use std::path::PathBuf;

use crate::cli::console::Console;
use crate::error::{Error, Result};
use crate::formats::Options;
use crate::model::solution_file::SolutionFile;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  cmcs verify my.bbqp solution.json")]
pub struct Arguments {
    /// The instance
    file: PathBuf,
    /// What `solve -o` wrote, or `solve --json` printed
    solution: PathBuf,
    #[command(flatten, next_help_heading = "Instances (by default, as the solution file says)")]
    options: Options,
}

impl Arguments {
    pub fn run(self, console: &Console) -> Result<()> {
        let file = SolutionFile::load(&self.solution)?;
        let options = if self.options == Options::default() { file.options() } else { self.options };
        let model = super::load(&self.file, &options, console)?;
        let value =
            file.choice().and_then(|choice| model.value(&choice)).map_err(|error| error.at(self.solution.display()))?;
        console.print(format!("objective  {value}\n"))?;
        match file.objective.filter(|&claimed| claimed != value) {
            Some(claimed) => Err(Error::failure(
                format!("claims {claimed}, but is worth {value}"),
                "check that this is the instance it was found for",
            )
            .at(self.solution.display())),
            None => Ok(()),
        }
    }
}
