//! `cmcs plot`.

mod landscape;

use std::path::{Path, PathBuf};

use super::console::Console;
use super::evaluate::{RunOptions, attended};
use super::options::{self, DomainArguments};
use super::outputs;
use crate::evaluate::{Activity, Comparison};
use crate::instances::Domain;
use crate::plot::{self, ImageFormat};
use crate::tune::Tuned;
use crate::workers::Workers;
use crate::{Error, Result};

const TRANSITIONS: &str = "\
Examples:
  cmcs plot transitions paper-2row -o paper.svg
  cmcs plot transitions first -o first.png
  cmcs plot transitions mine.yaml --suite medium --time 100ms -o mine.dot";

const USAGE: &str = "\
Examples:
  cmcs plot usage first/best.yaml paper-2row -o usage.svg";

const CONVERGENCE: &str = "\
Examples:
  cmcs plot convergence best paper-2row hybrid --suite medium --time 1s -o race.svg
  cmcs plot convergence my-evaluation -o race.png";

#[derive(clap::Subcommand)]
pub enum Kind<D: DomainArguments> {
    /// How often each transition is taken, after success and after failure (also as .dot)
    #[command(after_help = TRANSITIONS)]
    Transitions(Arguments<D>),
    /// Each component's share of the executions and of the time
    #[command(after_help = USAGE)]
    Usage(Arguments<D>),
    /// The mean gap against time, with its 95% band
    #[command(after_help = CONVERGENCE)]
    Convergence(Arguments<D>),
    /// How far local optima are from the best one, in distance and in value
    Landscape(landscape::Arguments<D>),
}

#[derive(clap::Args)]
pub struct Arguments<D: DomainArguments> {
    /// YAML files or built-in names to measure, or result folders to read
    #[arg(value_name = "CONFIG", required = true)]
    configs: Vec<PathBuf>,
    /// The picture: .svg or .png
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    runs: RunOptions<D>,
}

impl<D: DomainArguments> Kind<D> {
    pub fn run(self, console: &Console) -> Result<()> {
        match self {
            Self::Transitions(arguments) => arguments.transitions(console),
            Self::Convergence(arguments) => arguments.convergence(console),
            Self::Landscape(arguments) => arguments.run(console),
            Self::Usage(arguments) => {
                ImageFormat::of(&arguments.output)?;
                plot::usage(arguments.activities(console)?).save(&arguments.output)
            }
        }
    }
}

impl<D: DomainArguments> Arguments<D> {
    fn transitions(&self, console: &Console) -> Result<()> {
        if !self.output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("dot")) {
            ImageFormat::of(&self.output)?;
        }
        let too_many = |count| {
            Error::input(
                format!("a transition diagram shows one configuration, not {count}"),
                "give one YAML file, name or tuning folder",
            )
        };
        if self.configs.len() > 1 {
            return Err(too_many(self.configs.len()));
        }
        match &self.activities(console)?[..] {
            [activity] => plot::transitions(activity).save(&self.output),
            several => Err(too_many(several.len())),
        }
    }

    fn convergence(&self, console: &Console) -> Result<()> {
        // Fewer give no band on one or two instances.
        const RUNS: usize = 3;
        let (domain, workers) = self.connect(console)?;
        ImageFormat::of(&self.output)?;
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
        plot::convergence(&comparison).save(&self.output)
    }

    fn connect(&self, console: &Console) -> Result<(Domain, Workers)> {
        let connected = self.runs.connect(console)?;
        outputs::check_file(
            &self.output,
            &[&self.configs[..], &self.runs.instances, self.runs.best_known.as_slice()].concat(),
        )?;
        Ok(connected)
    }

    /// In the order of the arguments.
    fn activities(&self, console: &Console) -> Result<Vec<Activity>> {
        let (domain, workers) = self.connect(console)?;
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
