//! `cmcs plot`.

mod landscape;
mod output;

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::console::Console;
use super::evaluate::{RunOptions, attended};
use super::options::{self, DomainArguments};
use crate::evaluate::{Activity, Comparison};
use crate::instances::Domain;
use crate::plot::{self, Picture};
use crate::tune::Tuned;
use crate::workers::Workers;
use crate::{Error, Result};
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
        self.output.check(false, &with_results(std::slice::from_ref(&self.folder)))?;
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
                if let Some(folder) = configs.iter().find(|one| one.join("plan.json").is_file()) {
                    let cure = "give it alone, or give the configurations to measure them together";
                    return Err(Error::input("an evaluation's runs cannot join others", cure).at(folder.display()));
                }
                options::warn_of_hidden_configs(configs, &domain, console);
                attended(self.runs.evaluation(domain.solvers(configs)?, &domain, RUNS)?, workers, console).run()?
            }
        };
        self.output.save(plot::convergence(&comparison), console)
    }

    fn connect(&self, is_diagram: bool, console: &Console) -> Result<(Domain, Workers)> {
        let connected = self.runs.connect(console)?;
        let inputs =
            [&with_results(&self.configs)[..], &with_tables(&self.runs.instances), self.runs.best_known.as_slice()]
                .concat();
        self.output.check(is_diagram, &inputs)?;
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
        if stored.iter().any(Option::is_some) && self.runs.are_chosen() {
            console.warn("a folder stands for its stored runs, whatever the options\n  help: to measure a winner afresh, give its best.yaml");
        }
        if !solvers.is_empty() {
            let comparison = attended(self.runs.evaluation(solvers, &domain, 1)?, workers, console).run()?;
            measured = Vec::from(comparison.activities()).into_iter();
        }
        let groups = stored.into_iter().map(|stored| stored.unwrap_or_else(|| Vec::from_iter(measured.next())));
        Ok(named_apart(groups.collect(), &self.configs))
    }
}

/// The arguments, and the results in their folders that have the ending of a picture's data.
fn with_results(arguments: &[PathBuf]) -> Vec<PathBuf> {
    const RESULTS: [&str; 5] = ["history.csv", "pairs.csv", "runs.csv", "table.csv", "table.tex"];
    arguments.iter().flat_map(|argument| RESULTS.map(|name| argument.join(name))).chain(arguments.to_vec()).collect()
}

/// The instances, and those in their folders that have that ending.
fn with_tables(instances: &[PathBuf]) -> Vec<PathBuf> {
    let files = instances.iter().flat_map(WalkDir::new).flatten().map(DirEntry::into_path);
    files.filter(|file| file.extension().is_some_and(|ending| ending == "csv")).chain(instances.to_vec()).collect()
}

/// Each argument's activities. Those that share a name are called after their arguments.
fn named_apart(groups: Vec<Vec<Activity>>, arguments: &[PathBuf]) -> Vec<Activity> {
    let names = Vec::from_iter(groups.iter().flatten().map(|activity| activity.config.clone()));
    let mut activities = Vec::new();
    for (group, argument) in groups.into_iter().zip(arguments) {
        let is_alone = group.len() == 1;
        for mut activity in group {
            if names.iter().filter(|name| **name == activity.config).count() > 1 {
                let path = if is_alone { argument.clone() } else { argument.join(&activity.config) };
                activity.config = path.display().to_string();
            }
            activities.push(activity);
        }
    }
    activities
}

/// A tuning folder stands for its winner, and an evaluation's for all its configurations.
fn read_folder(folder: &Path, domain: &Domain) -> Result<Vec<Activity>> {
    if !Tuned::exists_in(folder) {
        return Activity::load(folder, domain);
    }
    Ok(vec![Tuned::load(folder)?.activity().clone()])
}
