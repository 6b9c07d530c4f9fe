//! `cmcs evaluate`.

mod plan;
mod records;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::console::Console;
use super::instances;
use super::options::{self, ClockChoice, DEFAULT_SEED, DomainArguments};
use super::outputs::{self, shell_word};
use super::site::{Machines, Site};
use crate::config::Solver;
use crate::engine::Clock;
use crate::error::{Error, Result};
use crate::evaluate::{Activity, Comparison, Experiment, Finished, Journal};
use crate::files::{self, Folder};
use crate::text::{self, Table};
use crate::workers::Backend;
use plan::Plan;
use records::Records;

const EXAMPLES: &str = "\
Examples:
  cmcs evaluate first/best.yaml paper-2row --suite validation --runs 20
  cmcs evaluate paper-vns paper-2row --suite medium --out medium
  cmcs evaluate --resume medium
  cmcs evaluate paper-2row --instances my-files/ --time 100ms --json";

const JOURNAL: &str = "runs.jsonl";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments<D: DomainArguments> {
    /// YAML files or built-in names
    #[arg(value_name = "CONFIG", required_unless_present = "resume")]
    configs: Vec<PathBuf>,
    /// Keep each run as it finishes, and the tables, in this new folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Go on with the evaluation in this folder
    #[arg(long, value_name = "DIR", conflicts_with_all = ["configs", "out", "suite", "instances", "time", "runs", "seed", "clock"])]
    resume: Option<PathBuf>,
    /// Print one JSON object, with every run
    #[arg(long, group = "style")]
    json: bool,
    /// Print CSV, with a row for every run
    #[arg(long, group = "style")]
    csv: bool,
    /// Print the tables as Markdown
    #[arg(long, group = "style")]
    markdown: bool,
    /// Print the tables as LaTeX
    #[arg(long, group = "style")]
    latex: bool,
    #[command(flatten)]
    runs: RunOptions<D>,
}

/// Which runs to make.
#[derive(clap::Args)]
pub struct RunOptions<D: DomainArguments> {
    /// A built-in suite of instances [default: validation]
    #[arg(long, value_name = "NAME")]
    suite: Option<String>,
    /// Instance files, or folders of them
    #[arg(long, value_name = "PATH", num_args = 1.., conflicts_with = "suite")]
    pub instances: Vec<PathBuf>,
    /// The length of each run [default: the suite's own (see `list suites`); 1s for files]
    #[arg(long, value_name = "DURATION", value_parser = options::duration)]
    time: Option<Duration>,
    /// Runs of each configuration on each instance [default: 1; 3 for a convergence plot]
    #[arg(long, value_name = "N", value_parser = options::count_up_to(1_000_000))]
    runs: Option<usize>,
    /// The seed that the runs' seeds come from
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// What --time is measured in
    #[arg(long, value_enum, default_value_t)]
    clock: ClockChoice,
    #[command(flatten)]
    machines: Machines,
    #[command(flatten)]
    input: D,
}

impl<D: DomainArguments> RunOptions<D> {
    pub fn connect(&self, console: &Console) -> Result<Site> {
        self.machines.connect::<D>(&self.input, console)
    }

    pub fn prepare(
        &self,
        site: Site,
        solvers: Vec<Solver>,
        default_runs: usize,
        console: &Console,
    ) -> Result<(Experiment, Box<dyn Backend>)> {
        let suite = self
            .instances
            .is_empty()
            .then(|| D::default_domain().suite(self.suite.as_deref().unwrap_or("validation")))
            .transpose()?;
        let time = self.time.or(suite.as_ref().map(|suite| suite.time)).unwrap_or(Duration::from_secs(1));
        let mut cache = instances::cache(suite.into_iter().flat_map(|suite| suite.instances), &self.input.domain());
        instances::add::<D>(&mut cache, &self.instances, &self.input, &site.workers, console)?;
        let kept = instances::without_repeats(&cache.instances, 0..cache.instances.len(), console);
        let cache = cache.select(&kept);
        let (instances, runs, clock) =
            (cache.instances.clone(), self.runs.unwrap_or(default_runs), self.clock.or(Clock::Processor));
        let experiment = Experiment { solvers, instances, runs, seed: self.seed, time, clock };
        if experiment.job_count() > Experiment::MOST_JOBS {
            return Err(Error::input(
                format!("that makes {}, and the limit is 5 million", text::counted(experiment.job_count(), "run")),
                "lower --runs",
            ));
        }
        Ok((experiment, site.into_backend(cache, &self.input.domain().reader.options(), clock, console)))
    }
}

/// Makes the runs that `finished` lacks, and shows each batch of them to `keep`.
pub fn carry_out(
    experiment: &Experiment,
    backend: &dyn Backend,
    finished: &mut Vec<Finished>,
    console: &Console,
    mut keep: impl FnMut(&[Finished]) -> Result<()>,
) -> Result<()> {
    let (all, left) = (experiment.job_count(), experiment.job_count() - finished.len());
    let length =
        experiment.instances.iter().map(|instance| instance.length).sum::<f64>() / experiment.instances.len() as f64;
    let expected = |runs: usize| {
        text::duration(
            Duration::try_from_secs_f64(
                experiment.time.as_secs_f64() * length * runs.div_ceil(backend.workers()) as f64,
            )
            .unwrap_or_default(),
        )
    };
    let (runs, workers) = (text::counted(left, "run"), text::counted(backend.workers(), "worker"));
    console.note(format!(
        "{runs} of {} on {workers}: about {}, and the time to load",
        text::duration(experiment.time),
        expected(left)
    ));
    console.catch_interrupts();
    let done: HashSet<usize> = finished.iter().map(|run| run.job).collect();
    experiment.run(backend, &done, |mut runs| {
        keep(&runs)?;
        runs.iter_mut().for_each(|run| run.trial.solution = None);
        finished.extend(runs);
        console.progress(finished.len() as f64 / all as f64, &{
            format!("{} of {all} runs, about {} left", finished.len(), expected(all - finished.len()))
        });
        Ok(console.flow())
    })?;
    console.end_progress();
    Ok(())
}

/// The experiment in a folder that `evaluate --out` wrote, and its finished runs.
pub fn load<D: DomainArguments>(folder: &Path) -> Result<(Experiment, Vec<Finished>)> {
    let (experiment, path) = (Plan::load::<D>(folder)?.0, folder.join(JOURNAL));
    let parsed = crate::files::bytes::load(&path).and_then(|bytes| Journal::parse(&bytes, &experiment));
    Ok((experiment, parsed.map_err(|error| error.at(path.display()))?.0))
}

/// What each CMCS configuration's components did.
pub fn activities(comparison: &Comparison<'_>) -> Vec<Activity> {
    let activity = |(index, solver): (usize, &Solver)| {
        let chain = solver.chain().ok()?;
        Some(Activity::new(&solver.name, chain, &comparison.statistics(index, chain.components().len())))
    };
    comparison.experiment.solvers.iter().enumerate().filter_map(activity).collect()
}

impl<D: DomainArguments> Arguments<D> {
    pub fn run(self, console: &Console) -> Result<()> {
        let (experiment, backend, folder) = self.prepare(console)?;
        let opened = folder.as_ref().map(|folder| Journal::open(&folder.join(JOURNAL), &experiment)).transpose()?;
        let (mut journal, finished) = opened.unzip();
        let mut finished: Vec<Finished> = finished.unwrap_or_default();
        if self.resume.is_some() {
            console.note(format!("restored {} of {}", finished.len(), text::counted(experiment.job_count(), "run")));
        }
        let mut records = Records::new(&experiment, &finished, folder.as_ref().map(Folder::path));
        carry_out(&experiment, &*backend, &mut finished, console, |runs| {
            records.take(runs, console)?;
            journal.as_mut().map_or(Ok(()), |journal| journal.append(runs))
        })?;
        records.announce(console);

        let comparison = Comparison::new(&experiment, &finished);
        if finished.len() < experiment.job_count() {
            let resume = |folder: &Folder| {
                format!("\n  help: go on with `{} evaluate --resume {}`", outputs::program(), shell_word(folder.path()))
            };
            let help = folder.as_ref().map_or(String::new(), resume);
            console.warn(format!(
                "interrupted after {} of {}{help}",
                finished.len(),
                text::counted(experiment.job_count(), "run")
            ));
        }
        let printed = console.print(if self.json {
            format!("{}\n", comparison.json())
        } else if self.csv {
            String::from_utf8_lossy(&comparison.run_table().csv()).into_owned()
        } else if self.markdown {
            comparison.document(Table::markdown)
        } else if self.latex {
            comparison.document(Table::latex)
        } else {
            comparison.document(Table::captioned)
        });
        folder.map_or(Ok(()), |folder| save(&comparison, folder.path())).and(printed)
    }

    fn prepare(&self, console: &Console) -> Result<(Experiment, Box<dyn Backend>, Option<Folder>)> {
        let site = self.runs.connect(console)?;
        if let Some(path) = &self.resume {
            let (experiment, stored) = Plan::load::<D>(path)?;
            let cache = instances::cache(experiment.instances.clone(), &self.runs.input.domain().resumed(&stored)?);
            let backend = site.into_backend(cache, &stored, experiment.clock, console);
            return Ok((experiment, backend, Some(Folder::open(path)?)));
        }
        let (experiment, backend) = self.runs.prepare(site, D::default_domain().solvers(&self.configs)?, 1, console)?;
        let folder = self
            .out
            .as_ref()
            .map(|path| Folder::create(path, "go on with the evaluation in it with --resume"))
            .transpose()?;
        if let Some(folder) = &folder {
            Plan::save(folder.path(), &experiment, &self.runs.input.domain().reader.options())?;
        }
        Ok((experiment, backend, folder))
    }
}

fn save(comparison: &Comparison<'_>, folder: &Path) -> Result<()> {
    files::write(&folder.join("table.txt"), comparison.document(Table::captioned))?;
    files::write(&folder.join("table.md"), comparison.document(Table::markdown))?;
    files::write(&folder.join("table.tex"), comparison.document(Table::latex))?;
    files::write(&folder.join("pairs.csv"), comparison.pair_table().csv())?;
    files::write(&folder.join("table.csv"), comparison.gap_table().csv())?;
    files::write(&folder.join("runs.csv"), comparison.run_table().csv())?;
    files::write_json(&folder.join("results.json"), &comparison.json())?;
    Activity::save(folder, &activities(comparison))
}
