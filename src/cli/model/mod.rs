//! The subcommands and options that only the `cmcs` command has.

mod convert;
mod generate;
mod reading;
mod verify;

use super::console::Console;
use crate::Result;
pub use reading::ModelArguments;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write an instance of a built-in family
    Generate(generate::Arguments),
    /// Recompute the objective of a solution
    Verify(verify::Arguments),
    /// Write a file as .bbqp, as a QUBO or as a mixed integer program
    Convert(convert::Arguments),
}

impl Command {
    pub fn run(self, console: &Console) -> Result<()> {
        match self {
            Self::Generate(arguments) => arguments.run(console),
            Self::Verify(arguments) => arguments.run(console),
            Self::Convert(arguments) => arguments.run(console),
        }
    }
}
