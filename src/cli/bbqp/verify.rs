//! `cmcs verify`.

use std::path::PathBuf;

use crate::bbqp::{Instance, formats};
use crate::cli::console::Console;
use crate::error::{Error, Result};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  cmcs verify my.bbqp solution.json")]
pub struct Arguments {
    /// The instance
    file: PathBuf,
    /// What `solve -o` wrote, or `solve --json` printed
    solution: PathBuf,
}

impl Arguments {
    pub fn run(self, console: &Console) -> Result<()> {
        let (solution, claimed) = formats::solution::load(&self.solution)?;
        let value =
            Instance::load(&self.file)?.value_of(&solution).map_err(|error| error.at(self.solution.display()))?;
        console.print(format!("objective  {value}\n"))?;
        match claimed.filter(|&claimed| claimed != value) {
            Some(claimed) => Err(Error::failure(
                format!("claims {claimed}, but is worth {value}"),
                "check that this is the instance it was found for",
            )
            .at(self.solution.display())),
            None => Ok(()),
        }
    }
}
