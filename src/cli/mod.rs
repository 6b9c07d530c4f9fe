//! The command line. Each subcommand parses, checks, calls the library and prints.

mod console;
mod evaluate;
mod list;
mod model;
mod options;
mod outputs;
mod plot;
mod signals;
mod solve;
mod tune;
mod workers;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use serde::Serialize;

use crate::engine::Problem;
use crate::{ErrorKind, Result};
use console::Console;
use model::ModelArguments;
use options::{DomainArguments, ProblemArguments};

const EXAMPLES: &str = "\
Examples:
  cmcs tune --schema cmcs-2row --budget 1m --out first
  cmcs evaluate first/best.yaml paper-2row --suite medium-validation --time 100ms --runs 4
  cmcs plot usage first/best.yaml paper-2row -o usage.svg
  cmcs solve my.bbqp --time 1s";

#[derive(Parser)]
#[command(name = "cmcs", version, about, after_help = EXAMPLES, max_term_width = 110)]
struct Arguments {
    #[command(subcommand)]
    command: AnyCommand,
}

#[derive(Subcommand)]
enum AnyCommand {
    #[command(flatten)]
    General(Box<Command<ModelArguments>>),
    #[command(flatten)]
    Own(model::Command),
}

#[derive(Parser)]
#[command(about = "Designs, compares and runs Conditional Markov Chain Searches", max_term_width = 110)]
struct CustomArguments<D: DomainArguments> {
    #[command(subcommand)]
    command: Command<D>,
}

/// The subcommands that every problem has.
#[derive(Subcommand)]
enum Command<D: DomainArguments> {
    /// Design a configuration, and write it with its diagrams and a report
    Tune(tune::Arguments<D>),
    /// Compare configurations on a suite or on files
    Evaluate(evaluate::Arguments<D>),
    /// Solve one instance
    Solve(solve::Arguments<D>),
    /// Draw what configurations do
    #[command(subcommand)]
    Plot(plot::Kind<D>),
    /// Rebuild the report and pictures of a tuning run from its checkpoint
    Report(tune::ReportArguments),
    /// Show what is built in
    List(list::Arguments),
    /// Print a script that completes these commands in a shell
    #[command(after_help = "Example:\n  cmcs completions bash > ~/.local/share/bash-completion/completions/cmcs")]
    Completions { shell: clap_complete::Shell },
}

impl<D: DomainArguments> Command<D> {
    fn run<Whole: CommandFactory>(self, console: &Console) -> Result<()> {
        match self {
            Self::Tune(arguments) => arguments.run(console),
            Self::Evaluate(arguments) => arguments.run(console),
            Self::Solve(arguments) => arguments.run(console),
            Self::Plot(picture) => picture.run(console),
            Self::Report(arguments) => arguments.run(console),
            Self::List(arguments) => arguments.run::<D>(console),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Whole::command(), console.program(), &mut script);
                console.print(String::from_utf8_lossy(&script))
            }
        }
    }
}

/// Runs the `cmcs` command on this process's arguments.
pub fn main() -> ExitCode {
    run(std::env::args_os()).into()
}

/// The same on other arguments, of which the first is the program's name. Returns the exit status.
///
/// It is for a launcher that does nothing else: it catches signals, and after help or bad usage it ends the process.
pub fn run(arguments: impl IntoIterator<Item: Into<OsString>>) -> u8 {
    conclude(arguments, |console| match Arguments::parse_from(&console.arguments).command {
        AnyCommand::General(command) => command.run::<Arguments>(console),
        AnyCommand::Own(command) => command.run(console),
    })
}

/// Runs `tune`, `evaluate`, `solve`, `plot`, `report` and `list` for the problem `P`, on this process's arguments.
///
/// ```no_run
/// # type MyProblem = cmcs::bbqp::Instance;
/// fn main() -> std::process::ExitCode {
///     cmcs::cli::main_for::<MyProblem>()
/// }
/// ```
pub fn main_for<P: Problem<Solution: Serialize> + 'static>() -> ExitCode {
    type Whole<P> = CustomArguments<ProblemArguments<P>>;
    let command = |console: &Console| Whole::<P>::parse_from(&console.arguments).command.run::<Whole<P>>(console);
    conclude(std::env::args_os(), command).into()
}

fn conclude(arguments: impl IntoIterator<Item: Into<OsString>>, command: impl FnOnce(&Console) -> Result<()>) -> u8 {
    let console = Console::new(arguments.into_iter().map(Into::into).collect());
    match command(&console) {
        Ok(()) if console.is_interrupted() => 130,
        Ok(()) => 0,
        Err(error) => {
            console.note(format!("error: {error}"));
            match error.kind() {
                ErrorKind::Input => 2,
                _ if console.is_interrupted() => 130,
                _ => 1,
            }
        }
    }
}
