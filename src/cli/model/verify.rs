//! `cmcs verify`.

use std::path::PathBuf;

use super::reading::{Reading, load};
use crate::cli::console::Console;
use crate::model::{Options, SolutionFile};
use crate::{Error, Result};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  cmcs verify my.bbqp solution.json")]
pub struct Arguments {
    /// The instance
    file: PathBuf,
    /// What `solve -o` wrote, or `solve --json` printed
    solution: PathBuf,
    #[command(flatten, next_help_heading = "Instances (by default, as the solution file says)")]
    reading: Reading,
}

impl Arguments {
    pub fn run(self, console: &Console) -> Result<()> {
        let file = SolutionFile::load(&self.solution)?;
        let options = Some(self.reading.options()).filter(|given| *given != Options::default());
        let model = load(&self.file, options.unwrap_or_else(|| file.options()), console)?;
        let value = file
            .assignment()
            .and_then(|assignment| model.value(&assignment))
            .map_err(|error| error.at(self.solution.display()))?;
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
