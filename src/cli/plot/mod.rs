//! `cmcs plot`.

mod landscape;

use std::path::{Path, PathBuf};

use super::console::Console;
use super::evaluate::{self, RunOptions};
use super::options::DomainArguments;
use super::outputs;
use super::site::Site;
use crate::config::Solver;
use crate::error::{Error, Result};
use crate::evaluate::{Activity, Comparison, Estimate, Experiment, Finished, curves};
use crate::files;
use crate::plot::{Format, convergence, transitions, usage};
use crate::tune::Checkpoint;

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
pub enum Picture<D: DomainArguments> {
    /// How often each transition is taken, after success and after failure (also as .dot)
    #[command(after_help = TRANSITIONS)]
    Transitions(Arguments<D>),
    /// Each component's share of the executions and of the time
    #[command(after_help = USAGE)]
    Usage(Arguments<D>),
    /// The mean gap against time, with its 95% band
    #[command(after_help = CONVERGENCE)]
    Convergence(Arguments<D>),
    /// How far local optima are from the best one, in variables and in value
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

impl<D: DomainArguments> Picture<D> {
    pub fn run(self, console: &Console) -> Result<()> {
        match self {
            Self::Transitions(arguments) => arguments.transitions(console),
            Self::Convergence(arguments) => arguments.convergence(console),
            Self::Landscape(arguments) => arguments.run(console),
            Self::Usage(arguments) => {
                Format::of(&arguments.output)?;
                let catalogue = D::default_domain().components().to_vec();
                let order: Vec<&str> = catalogue.iter().map(|info| info.name.as_str()).collect();
                usage::bars(&arguments.activities(console)?, &order).save(&arguments.output)
            }
        }
    }
}

impl<D: DomainArguments> Arguments<D> {
    fn transitions(&self, console: &Console) -> Result<()> {
        let is_dot = self.output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("dot"));
        if !is_dot {
            Format::of(&self.output)?;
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
            [activity] if is_dot => files::write(&self.output, transitions::dot(activity)),
            [activity] => transitions::diagram(activity).save(&self.output),
            several => Err(too_many(several.len())),
        }
    }

    fn convergence(&self, console: &Console) -> Result<()> {
        let site = self.connect(console)?;
        Format::of(&self.output)?;
        let (experiment, finished) = match &self.configs[..] {
            [folder] if folder.is_dir() && !Checkpoint::exists_in(folder) => {
                console
                    .note(format!("drawing the runs in {}; options that choose runs do not apply", folder.display()));
                evaluate::load::<D>(folder)?
            }
            configs => self.measure(site, D::default_domain().solvers(configs)?, 3, console)?,
        };
        let comparison = Comparison::new(&experiment, &finished);
        let curve = |(index, solver): (usize, &Solver)| {
            let sample = |(seconds, gap): (f64, Estimate)| convergence::Sample {
                seconds,
                gap: gap.mean,
                margin: gap.margin.unwrap_or(0.0),
            };
            convergence::Curve {
                name: solver.name.clone(),
                samples: curves::convergence(&comparison, index).into_iter().map(sample).collect(),
            }
        };
        convergence::chart(&experiment.solvers.iter().enumerate().map(curve).collect::<Vec<_>>()).save(&self.output)
    }

    fn connect(&self, console: &Console) -> Result<Site> {
        let site = self.runs.connect(console)?;
        outputs::check_file(&self.output, &[&self.configs[..], &self.runs.instances].concat())?;
        Ok(site)
    }

    fn measure(
        &self,
        site: Site,
        solvers: Vec<Solver>,
        default_runs: usize,
        console: &Console,
    ) -> Result<(Experiment, Vec<Finished>)> {
        let ((experiment, backend), mut finished) =
            (self.runs.prepare(site, solvers, default_runs, console)?, Vec::new());
        evaluate::carry_out(&experiment, &*backend, &mut finished, console, |_| Ok(()))?;
        Ok((experiment, finished))
    }

    /// In the order of the arguments.
    fn activities(&self, console: &Console) -> Result<Vec<Activity>> {
        let site = self.connect(console)?;
        let is_folder = |argument: &Path| {
            argument.is_dir() && D::default_domain().builtin_yaml(&argument.to_string_lossy()).is_err()
        };
        let stored = self
            .configs
            .iter()
            .map(|argument| is_folder(argument).then(|| read_folder(argument)).transpose())
            .collect::<Result<Vec<_>>>()?;
        let solvers = D::default_domain()
            .solvers(&self.configs.iter().filter(|argument| !is_folder(argument)).collect::<Vec<_>>())?;
        solvers.iter().try_for_each(|solver| solver.chain().map(drop))?;
        let mut measured = Vec::new().into_iter();
        if !solvers.is_empty() {
            let (experiment, finished) = self.measure(site, solvers, 1, console)?;
            measured = evaluate::activities(&Comparison::new(&experiment, &finished)).into_iter();
        }
        Ok(stored
            .into_iter()
            .flat_map(|stored| stored.unwrap_or_else(|| measured.next().into_iter().collect()))
            .collect())
    }
}

/// A tuning folder stands for its winner, and an evaluation's for all its configurations.
fn read_folder(folder: &Path) -> Result<Vec<Activity>> {
    if !Checkpoint::exists_in(folder) {
        return Activity::load(folder);
    }
    Ok(vec![super::tune::activity(&Checkpoint::load(folder)?.summary()?.finalists[0])])
}
