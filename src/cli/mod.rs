//! The command line. Each subcommand parses, checks, calls the library and prints.

mod bbqp;
mod console;
mod domain;
mod evaluate;
mod instances;
mod list;
mod options;
mod outputs;
mod plot;
mod solve;
mod tune;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::error::{ErrorKind, Result};
use bbqp::Bbqp;
use console::Console;
use domain::Domain;

const EXAMPLES: &str = "\
Examples:
  cmcs tune --schema cmcs-2row --budget 1m --out first
  cmcs evaluate first/best.yaml paper-2row --suite validation --runs 20
  cmcs plot usage first/best.yaml paper-2row -o usage.svg
  cmcs solve my.bbqp --time 1s";

#[derive(Parser)]
#[command(name = "cmcs", version, about, after_help = EXAMPLES, max_term_width = 110)]
struct Arguments {
    #[command(subcommand)]
    command: BbqpCommand,
}

#[derive(Subcommand)]
enum BbqpCommand {
    #[command(flatten)]
    General(Box<Command<Bbqp>>),
    #[command(flatten)]
    Own(bbqp::Command),
}

/// The subcommands that every problem has.
#[derive(Subcommand)]
enum Command<D: Domain> {
    /// Design a configuration, and write it with its diagrams and a report
    Tune(tune::Arguments<D>),
    /// Compare configurations on a suite or on files
    Evaluate(evaluate::Arguments<D>),
    /// Solve one instance
    Solve(solve::Arguments<D>),
    /// Draw what configurations do
    #[command(subcommand)]
    Plot(plot::Picture<D>),
    /// Rebuild the report and pictures of a tuning run from its checkpoint
    Report(tune::ReportArguments),
    /// Show what is built in
    List(list::Arguments),
}

impl<D: Domain> Command<D> {
    fn run(self, console: &Console) -> Result<()> {
        match self {
            Self::Tune(arguments) => arguments.run(console),
            Self::Evaluate(arguments) => arguments.run(console),
            Self::Solve(arguments) => arguments.run(console),
            Self::Plot(picture) => picture.run(console),
            Self::Report(arguments) => arguments.run(console),
            Self::List(arguments) => arguments.run::<D>(console),
        }
    }
}

/// Runs the `cmcs` command on this process's arguments.
pub fn main() -> ExitCode {
    conclude(|console| match Arguments::parse().command {
        BbqpCommand::General(command) => command.run(console),
        BbqpCommand::Own(command) => command.run(console),
    })
}

fn conclude(command: impl FnOnce(&Console) -> Result<()>) -> ExitCode {
    let console = Console::new();
    ExitCode::from(match command(&console) {
        Ok(()) if console.is_interrupted() => 130,
        Ok(()) => 0,
        Err(error) => {
            console.note(format!("error: {error}"));
            if error.kind() == ErrorKind::Input { 2 } else { 1 }
        }
    })
}
