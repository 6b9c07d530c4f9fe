//! `cmcs convert`.

use std::path::PathBuf;

use super::reading::{Reading, load};
use crate::Result;
use crate::cli::console::Console;
use crate::cli::outputs;
use crate::model::Export;

const EXAMPLES: &str = "\
Examples:
  cmcs convert plants.csv --problem biclique --to lp -o plants.lp
  cmcs convert my.bbqp --to qubo -o my.qubo";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The instance, or - for standard input
    file: PathBuf,
    /// The form to write
    #[arg(long, value_enum, ignore_case = true)]
    to: Target,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten, next_help_heading = "Instances")]
    reading: Reading,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Target {
    /// The BBQP that the problem reduces to
    Bbqp,
    /// That BBQP as a QUBO to maximise, in qbsolv's format
    Qubo,
    /// A mixed integer program with the problem's own optimum, in CPLEX's LP format
    Lp,
}

impl Arguments {
    pub fn run(self, console: &Console) -> Result<()> {
        outputs::check_file(&self.output, &[&self.file])?;
        let form = match self.to {
            Target::Bbqp => Export::Bbqp,
            Target::Qubo => Export::Qubo,
            Target::Lp => Export::Lp,
        };
        let comment = load(&self.file, self.reading.options(), console)?.export(form, &self.output)?;
        console.note(format!("wrote {}; {comment}", self.output.display()));
        Ok(())
    }
}
