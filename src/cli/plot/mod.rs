//! `cmcs plot`.

mod landscape;
mod output;

use std::path::{Path, PathBuf};

use super::console::Console;
use super::evaluate::{RunOptions, attended};
use super::options::{self, DomainArguments};
use crate::Result;
use crate::evaluate::{Activity, Comparison};
use crate::instances::Domain;
use crate::plot::{self, Picture};
use crate::tune::Tuned;
use crate::workers::Workers;
use output::Output;

const TRANSITIONS: &str = "\
Examples:
  cmcs plot transitions first -o first.png
  cmcs plot transitions paper-2row --probabilities --width 8.5cm --no-title -o paper.pdf -o paper.tex
  cmcs plot transitions paper-2row-reduced paper-2row --width 17cm -o both.pdf
  cmcs plot transitions mine.yaml --suite medium --time 100ms -o mine.dot";

const USAGE: &str = "\
Examples:
  cmcs plot usage first/best.yaml paper-2row -o usage.svg
  cmcs plot usage paper-2row --by-family -o families.pdf -o families.csv";

const CONVERGENCE: &str = "\
Examples:
  cmcs plot convergence best paper-2row hybrid --suite medium --time 1s -o race.svg
  cmcs plot convergence my-evaluation -o race.png";

#[derive(clap::Subcommand)]
pub enum Kind<D: DomainArguments> {
    /// How often each transition is taken, after success and after failure (also as .tex for TikZ, and .dot)
    #[command(after_help = TRANSITIONS)]
    Transitions {
        /// Label each arc with its probability
        #[arg(long)]
        probabilities: bool,
        #[command(flatten)]
        arguments: Arguments<D>,
    },
    /// Each component's share of the executions and of the time, and its success rate
    #[command(after_help = USAGE)]
    Usage {
        /// Give them for each family of instances
        #[arg(long)]
        by_family: bool,
        #[command(flatten)]
        arguments: Arguments<D>,
    },
    /// The mean gap against time, with its 95% band
    #[command(after_help = CONVERGENCE)]
    Convergence(Arguments<D>),
    /// How far local optima are from the best one, in distance and in value
    Landscape(landscape::Arguments<D>),
    /// The leader's gap against the reference's, as a tuning went on
    Progress(TuningArguments),
    /// How the finalists of a tuning rank on each rung
    Ladder(TuningArguments),
}

#[derive(clap::Args)]
pub struct Arguments<D: DomainArguments> {
    /// YAML files or built-in names to measure, or result folders to read
    #[arg(value_name = "CONFIG", required = true)]
    configs: Vec<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    runs: RunOptions<D>,
}

#[derive(clap::Args)]
pub struct TuningArguments {
    /// The folder that `tune` wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    #[command(flatten)]
    output: Output,
}

impl<D: DomainArguments> Kind<D> {
    pub fn run(self, console: &Console) -> Result<()> {
        match self {
            Self::Transitions { probabilities, arguments } => {
                let picture = plot::side_by_side(arguments.activities(true, console)?);
                arguments.output.save(if probabilities { picture.probabilities() } else { picture }, console)
            }
            Self::Usage { by_family, arguments } => {
                let activities = arguments.activities(false, console)?;
                let picture = if by_family { plot::usage_by_family(activities)? } else { plot::usage(activities) };
                arguments.output.save(picture, console)
            }
            Self::Convergence(arguments) => arguments.convergence(console),
            Self::Landscape(arguments) => arguments.run(console),
            Self::Progress(arguments) => arguments.run(|tuned| Ok(tuned.progress()), console),
            Self::Ladder(arguments) => arguments.run(Tuned::ladder, console),
        }
    }
}

impl TuningArguments {
    fn run(self, draw: fn(&Tuned) -> Result<Picture>, console: &Console) -> Result<()> {
        self.output.check(false, &[&self.folder])?;
        let picture = draw(&Tuned::load(&self.folder)?).map_err(|error| error.at(self.folder.display()))?;
        self.output.save(picture, console)
    }
}

impl<D: DomainArguments> Arguments<D> {
    fn convergence(&self, console: &Console) -> Result<()> {
        // Fewer give no band on one or two instances.
        const RUNS: usize = 3;
        let (domain, workers) = self.connect(false, console)?;
        let comparison = match &self.configs[..] {
            [folder] if folder.is_dir() && !Tuned::exists_in(folder) => {
                console
                    .note(format!("drawing the runs in {}; options that choose runs do not apply", folder.display()));
                Comparison::load(folder, &domain)?
            }
            configs => {
                options::warn_of_hidden_configs(configs, &domain, console);
                attended(self.runs.evaluation(domain.solvers(configs)?, &domain, RUNS)?, workers, console).run()?
            }
        };
        self.output.save(plot::convergence(&comparison), console)
    }

    fn connect(&self, is_diagram: bool, console: &Console) -> Result<(Domain, Workers)> {
        let connected = self.runs.connect(console)?;
        self.output
            .check(is_diagram, &[&self.configs[..], &self.runs.instances, self.runs.best_known.as_slice()].concat())?;
        Ok(connected)
    }

    /// In the order of the arguments.
    fn activities(&self, is_diagram: bool, console: &Console) -> Result<Vec<Activity>> {
        let (domain, workers) = self.connect(is_diagram, console)?;
        let is_folder =
            |argument: &Path| argument.is_dir() && domain.builtin_yaml(&argument.to_string_lossy()).is_err();
        options::warn_of_hidden_configs(&self.configs, &domain, console);
        let stored = (self.configs.iter())
            .map(|argument| is_folder(argument).then(|| read_folder(argument, &domain)).transpose())
            .collect::<Result<Vec<_>>>()?;
        let solvers = domain.solvers(&Vec::from_iter(self.configs.iter().filter(|argument| !is_folder(argument))))?;
        solvers.iter().try_for_each(|solver| solver.chain().map(drop))?;
        let mut measured = Vec::new().into_iter();
        if !solvers.is_empty() {
            let comparison = attended(self.runs.evaluation(solvers, &domain, 1)?, workers, console).run()?;
            measured = Vec::from(comparison.activities()).into_iter();
        }
        Ok(stored.into_iter().flat_map(|stored| stored.unwrap_or_else(|| Vec::from_iter(measured.next()))).collect())
    }
}

/// A tuning folder stands for its winner, and an evaluation's for all its configurations.
fn read_folder(folder: &Path, domain: &Domain) -> Result<Vec<Activity>> {
    if !Tuned::exists_in(folder) {
        return Activity::load(folder, domain);
    }
    Ok(vec![Tuned::load(folder)?.activity().clone()])
}
